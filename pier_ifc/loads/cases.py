"""Loads as they act on elements, whatever the analysis model."""

from dataclasses import dataclass, field

import numpy as np

from pier_ifc.arrays import Floats
from pier_ifc.basis.schema import Category
from pier_ifc.geometry.bar import Bar
from pier_ifc.geometry.mesh import Region


@dataclass(frozen=True, eq=False)
class PointLoad:
    element: int
    point: Floats
    force: Floats
    moment: Floats = field(default_factory=lambda: np.zeros(3))

    @property
    def total(self) -> Floats:
        return self.force


@dataclass(frozen=True, eq=False)
class BarLoad:
    """A force per length, between two distances along a bar."""

    element: int
    bar: Bar
    start: float
    end: float
    force: Floats

    @property
    def total(self) -> Floats:
        return self.force * (self.end - self.start)

    def resultant(self) -> PointLoad:
        return PointLoad(self.element, self.bar.point((self.start + self.end) / 2), self.total)


@dataclass(frozen=True, eq=False)
class AreaLoad:
    """A downward pressure on a region of a deck's plan."""

    element: int
    region: Region
    pressure: float

    @property
    def total(self) -> Floats:
        return np.array([0.0, 0.0, -self.pressure * self.region.area])


Load = PointLoad | BarLoad | AreaLoad


@dataclass(frozen=True, eq=False)
class LoadCase:
    name: str
    category: Category
    loads: tuple[Load, ...]
    tide: str = ""  # "low" or "high", for a buoyancy case that holds only then
    doubt: str = ""  # why a check that rests on it cannot pass
