"""One check of one element, and how checks add up to a status."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from math import isfinite

from pier_ifc.plot import Plot

NO_CAPACITY = 999.0


class Status(StrEnum):
    """In order, worst first."""

    FAIL = "FAIL"
    INCOMPLETE = "INCOMPLETE"
    PASS = "PASS"
    NOT_ANALYSED = "NOT_ANALYSED"

    @property
    def rank(self) -> int:
        return list(Status).index(self)


@dataclass(frozen=True)
class Check:
    """The governing instance of a check. All values are in N, m and Pa."""

    id: str
    clause: str
    formula: str
    demand: float
    capacity: float
    unit: str
    utilisation: float
    combination: str
    location: tuple[float, float, float]
    values: Mapping[str, float] = field(default_factory=dict)
    doubts: tuple[str, ...] = ()  # guesses that it rests on
    limits: tuple[str, ...] = ()  # ranges of validity that it is outside, on the unsafe side
    # For the report alone: units that its values do not usually have, a chart, and its point.
    units: Mapping[str, str] = field(default_factory=dict, compare=False, repr=False)
    plot: Plot | None = field(default=None, compare=False, repr=False)
    point: tuple[float, float] | None = field(default=None, compare=False, repr=False)

    @property
    def status(self) -> Status:
        if self.doubts:
            return Status.INCOMPLETE
        if not self.utilisation <= 1:
            return Status.FAIL
        return Status.INCOMPLETE if self.limits else Status.PASS

    def finite(self) -> "Check":
        """With no NaN or infinity. A utilisation that is not a number is no capacity at all."""
        usable = isfinite(self.utilisation) and self.utilisation < NO_CAPACITY
        if usable and isfinite(self.demand + self.capacity + sum(self.values.values())):
            return self
        return replace(
            self,
            utilisation=self.utilisation if usable else NO_CAPACITY,
            demand=self.demand if isfinite(self.demand) else NO_CAPACITY * self.capacity,
            capacity=self.capacity if isfinite(self.capacity) else 0.0,
            values={name: value for name, value in self.values.items() if isfinite(value)},
        )


def severity(check: Check) -> tuple[bool, float]:
    """A failure on given data comes after any other, and else the more used comes later."""
    return check.status is Status.FAIL, check.utilisation


def simple_check(
    name: str,
    clause: str,
    formula: str,
    demand: float,
    capacity: float,
    unit: str,
    place: Iterable[float],
    values: Mapping[str, float],
) -> Check:
    """Demand over capacity. Its combination is named later."""
    x, y, z = map(float, place)
    usage = float(demand / capacity) if capacity > 0 else NO_CAPACITY
    own = {key: float(value) for key, value in values.items()}
    return Check(
        name, clause, formula, float(demand), float(capacity), unit, usage, "", (x, y, z), own
    ).finite()
