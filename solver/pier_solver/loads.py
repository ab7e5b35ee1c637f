"""Loads for many cases at once. Every value is three forces and three moments, in global axes."""

from dataclasses import dataclass, field

import numpy as np

from pier_solver.arrays import Floats, Ints


def _no_index() -> Ints:
    return np.zeros(0, np.int64)


def _no_values() -> Floats:
    return np.zeros((0, 6))


def _no_places() -> Floats:
    return np.zeros(0)


@dataclass(frozen=True, eq=False)
class PointLoads:
    """Concentrated loads, at a distance from the first node of a member."""

    member: Ints = field(default_factory=_no_index)
    case: Ints = field(default_factory=_no_index)
    at: Floats = field(default_factory=_no_places)
    value: Floats = field(default_factory=_no_values)


@dataclass(frozen=True, eq=False)
class LineLoads:
    """Loads per length of member, varying linearly between two distances from its first node."""

    member: Ints = field(default_factory=_no_index)
    case: Ints = field(default_factory=_no_index)
    start: Floats = field(default_factory=_no_places)
    end: Floats = field(default_factory=_no_places)
    start_value: Floats = field(default_factory=_no_values)
    end_value: Floats = field(default_factory=_no_values)


@dataclass(frozen=True, eq=False)
class Loads:
    """All the load cases of a model."""

    nodal: Floats  # (nodes, 6, cases)
    points: PointLoads = field(default_factory=PointLoads)
    lines: LineLoads = field(default_factory=LineLoads)

    @property
    def cases(self) -> int:
        return int(self.nodal.shape[2])
