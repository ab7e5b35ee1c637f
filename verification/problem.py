"""One row of the table."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    problem: str
    source: str
    reference: float
    ours: float
    limit: float  # on the relative error
    worst: float | None = None  # the error over a whole field, where the values are one sample

    @property
    def error(self) -> float:
        return abs(self.ours / self.reference - 1) if self.worst is None else self.worst
