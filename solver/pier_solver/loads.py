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
    # Free strains, as from temperature. A positive curvature lengthens the +z or +y side.
    member_strain: Floats | None = None  # (members, 3, cases): axial, and curvatures across z and y
    shell_strain: Floats | None = None  # (shells, 2, cases): of the mid-plane, and its curvature
    # Movements of the supports, and of the ground at the far end of springs.
    imposed: Floats | None = None  # (nodes, 6, cases)

    @property
    def cases(self) -> int:
        return int(self.nodal.shape[2])

    def combined(self, factors: Floats) -> "Loads":
        """New cases, one for each column of factors on these."""

        def scaled(case: Ints) -> tuple[Ints, Ints, Floats]:
            row, column = np.nonzero(factors[case])
            return row, column, factors[case[row], column][:, None]

        p, q = self.points, self.lines
        row, case, factor = scaled(p.case)
        points = PointLoads(p.member[row], case, p.at[row], p.value[row] * factor)
        row, case, factor = scaled(q.case)
        values = q.start_value[row] * factor, q.end_value[row] * factor
        lines = LineLoads(q.member[row], case, q.start[row], q.end[row], *values)
        others = (self.member_strain, self.shell_strain, self.imposed)
        strain, shell_strain, imposed = (
            None if each is None else each @ factors for each in others
        )
        return Loads(self.nodal @ factors, points, lines, strain, shell_strain, imposed)
