"""A check at every place and combination of some elements, and its worst instance in each."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pier_ifc.arrays import Floats, Ints
from pier_ifc.checks import Check
from pier_ifc.plot import Plot

NEGLIGIBLE = 1.0  # N, or N·m: round-off, which must not fail a section that has no capacity
Places = tuple[Ints, ...]
Values = dict[str, ArrayLike]


@dataclass(frozen=True, eq=False)
class Rows:
    """When flattened, those of each element follow each other. Arrays broadcast to `shape`."""

    elements: Sequence[int]
    shape: tuple[int, ...]
    starts: Ints
    combinations: Ints
    points: Floats  # with one more axis
    name: Callable[[int], str]

    @classmethod
    def joined(
        cls,
        elements: Sequence[int],
        combinations: Sequence[Ints],
        points: Sequence[Floats],
        name: Callable[[int], str],
    ) -> "Rows":
        """From a flat list for each element."""
        ends = np.cumsum([0, *map(len, combinations)])
        return cls(
            elements,
            (int(ends[-1]),),
            ends[:-1],
            np.concatenate(combinations),
            np.vstack(points),
            name,
        )

    def spread(self, each: ArrayLike) -> Floats:
        """A value of each element, on all its rows."""
        return np.repeat(np.asarray(each, float), self._counts).reshape(self.shape)

    @cached_property
    def _counts(self) -> Ints:
        return np.diff(self.starts, append=np.prod(self.shape))

    @cached_property
    def once(self) -> "Rows":
        """One row to an element, for what depends on no force."""
        first = np.unravel_index(self.starts, self.shape)
        combinations = np.broadcast_to(self.combinations, self.shape)[first]
        points = np.broadcast_to(self.points, (*self.shape, 3))[first]
        count = len(self.elements)
        return Rows(self.elements, (count,), np.arange(count), combinations, points, self.name)


@dataclass(frozen=True, eq=False)
class Measure:
    id: str
    clause: str
    formula: str
    rows: Rows
    unit: ArrayLike
    demand: ArrayLike
    capacity: ArrayLike
    values: Mapping[str, ArrayLike] = field(default_factory=dict)
    utilisation: ArrayLike | None = None  # where it is not demand over capacity
    cure: ArrayLike = ""  # the bars of which more would help
    limits: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    is_rule: bool = False  # of detailing: met or not, and no measure of how hard a member works
    beside: Callable[[Places], Mapping[str, Floats]] | None = None  # values too dear for every row
    plotted: tuple[Plot, ArrayLike, ArrayLike] | None = None  # a chart, and each row's point on it

    @cached_property
    def usage(self) -> Floats:
        usage = self.utilisation
        if usage is None:
            demand, capacity = np.asarray(self.demand, float), np.asarray(self.capacity, float)
            usage = np.where(demand <= 0, 0.0, demand / np.maximum(capacity, 1e-30))
        usage = np.where(np.isnan(usage), np.inf, usage)
        if self.is_rule:
            usage = np.where(usage < 1 + 1e-6, np.minimum(usage, 1), usage)
        return np.broadcast_to(usage, self.rows.shape)

    @cached_property
    def worst(self) -> Places:
        flat = self.usage.ravel()
        bounds = pairwise([*self.rows.starts.tolist(), len(flat)])
        return np.unravel_index([a + int(flat[a:b].argmax()) for a, b in bounds], self.rows.shape)

    def at_worst(self, value: ArrayLike) -> list[Any]:
        if isinstance(value, float | str):
            return [value] * len(self.rows.elements)
        return list(np.broadcast_to(value, self.rows.shape)[self.worst].tolist())

    def failing(self) -> dict[str, float]:
        """The highest utilisation over one, for each cure."""
        if not (over := self.usage > 1).any():
            return {}
        if isinstance(self.cure, str):
            return {self.cure: float(self.usage.max())}
        cures, usage = np.broadcast_to(self.cure, self.rows.shape)[over], self.usage[over]
        return {str(each): float(usage[cures == each].max()) for each in np.unique(cures)}

    def checks(self, wanted: Sequence[int]) -> Iterable[Check]:
        """Of the elements at some places in the list."""
        rows, given = self.rows, (self.demand, self.capacity, self.unit, self.usage)
        demand, capacity, unit, usage = map(self.at_worst, given)
        values = {name: self.at_worst(each) for name, each in self.values.items()}
        values |= {k: v.tolist() for k, v in self.beside(self.worst).items()} if self.beside else {}
        combinations = self.at_worst(rows.combinations)
        points = np.broadcast_to(rows.points, (*rows.shape, 3))[self.worst].tolist()
        plot, *place = self.plotted or (None,)
        on_plot = list(zip(*map(self.at_worst, place), strict=True))
        for n in wanted:
            check = Check(
                self.id,
                self.clause,
                self.formula,
                float(demand[n]),
                float(capacity[n]),
                unit[n],
                usage[n],
                rows.name(combinations[n]),
                tuple(points[n]),
                {name: float(each[n]) for name, each in values.items()},
                self.doubts,
                self.limits,
                plot=plot,
                point=on_plot[n] if plot else None,
            ).finite()
            if self.is_rule and check.utilisation <= 1:
                sides = {"required": check.demand, "provided": check.capacity}
                check = replace(
                    check,
                    demand=0.0,
                    capacity=1.0,
                    unit="1",
                    utilisation=0.0,
                    values={**check.values, **sides},
                    units=dict.fromkeys(sides, check.unit),
                )
            yield check


def rule(
    name: str,
    clause: str,
    text: str,
    rows: Rows,
    sides: tuple[ArrayLike, ArrayLike, str],
    cure: ArrayLike = "",
) -> Measure:
    """`sides` is what must be the lesser, what must be the greater, and their unit."""
    return Measure(name, clause, text, rows, sides[2], sides[0], sides[1], cure=cure, is_rule=True)


def governing(measures: Sequence[Measure]) -> dict[int, list[Check]]:
    """For each element, the worst of the measures that share an id."""

    def rank(measure: Measure, usage: float) -> tuple[bool, bool, float]:
        return usage > 1 and not measure.doubts, not measure.is_rule or usage > 1, usage

    best: dict[tuple[int, str], tuple[tuple[bool, bool, float], Measure, int]] = {}
    limits: dict[tuple[int, str], dict[str, None]] = {}
    for measure in measures:
        for place, (element, usage) in enumerate(
            zip(measure.rows.elements, measure.at_worst(measure.usage), strict=True)
        ):
            key, own = (element, measure.id), rank(measure, usage)
            if key not in best or own > best[key][0]:
                best[key] = own, measure, place
            limits.setdefault(key, {}).update(dict.fromkeys(measure.limits))
    wanted: dict[Measure, dict[int, tuple[int, str]]] = {}
    for key, (_, measure, place) in best.items():
        wanted.setdefault(measure, {})[place] = key
    made = {
        key: replace(check, limits=tuple(limits[key])) if limits[key] else check
        for measure, own in wanted.items()
        for key, check in zip(own.values(), measure.checks(list(own)), strict=True)
    }
    found: dict[int, list[Check]] = {}
    for key in best:
        found.setdefault(key[0], []).append(made[key])
    return found
