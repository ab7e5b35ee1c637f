"""The forces in piles that share a section, as arrays for a code to check."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pier_ifc.arrays import Floats
from pier_ifc.design.checks import Check
from pier_ifc.idealise.runs import Run
from pier_ifc.response import Response


@dataclass(frozen=True, eq=False)
class PileForces:
    """Concurrent forces in piles with as many stations each, from the base to the head."""

    forces: Floats  # (piles, combinations, stations, 6), with compression positive
    first_order: Floats  # (piles, combinations, stations, 2): the moments of a linear analysis
    braced_moments: Floats | None  # the part that sway does not cause; None in second order
    sustained_axial: Floats  # (piles, combinations)
    points: Floats  # (piles, stations, 3)
    length: Floats  # (piles,), unsupported
    stability: Floats  # (combinations,): Q, or zero in second order
    sustained_sway: Floats  # (combinations,): βds
    cracked: bool
    combinations: tuple[str, ...]
    pinned_base: bool


def pile_forces(response: Response, runs: list[Run], pinned_base: bool) -> PileForces:
    members = np.array([run.members for run in runs])
    count = len(runs)

    def combined(states: Floats, weights: Floats) -> Floats:
        own = states[members].reshape(count, -1, *states.shape[2:])
        return np.asarray(np.moveaxis(own @ weights, -1, 1))

    model = response.structure.model
    start, end = (model.points[model.frames.nodes[members, side]][:, :, None] for side in (0, 1))
    points = start + response.stations[members][..., None] * (end - start)
    return PileForces(
        combined(response.states.forces, response.weights) * [-1, 1, 1, 1, 1, 1],
        combined(response.first_order[:, :, 4:], response.factors),
        None if response.braced is None else combined(response.braced[:, :, 4:], response.factors),
        -combined(response.first_order[:, :, 0], response.sustained).min(axis=2),
        points.reshape(count, -1, 3),
        np.array([run.stops[-1] - run.stops[0] for run in runs]),
        0 * response.sustained_sway if response.stability is None else response.stability,
        response.sustained_sway,
        model is response.structure.cracked,
        response.combinations,
        pinned_base,
    )


@dataclass(frozen=True, eq=False)
class Measure:
    """A check at every pile, combination and station. Its arrays broadcast to that shape."""

    id: str
    clause: str
    formula: str
    unit: ArrayLike
    demand: ArrayLike
    capacity: ArrayLike
    utilisation: Floats
    values: Mapping[str, ArrayLike]
    limits: tuple[str, ...] = ()

    def governing(self, piles: PileForces) -> list[Check]:
        """The worst instance in each pile."""
        shape = piles.forces.shape[:3]
        usage = np.where(np.isnan(self.utilisation), np.inf, self.utilisation)
        pile = np.arange(shape[0])
        worst = np.broadcast_to(usage, shape).reshape(shape[0], -1).argmax(axis=1)
        combination, station = np.divmod(worst, shape[2])

        def there(value: ArrayLike) -> list[Any]:
            return list(np.broadcast_to(value, shape)[pile, combination, station].tolist())

        values = {name: there(value) for name, value in self.values.items()}
        rows = zip(*map(there, (self.demand, self.capacity, self.unit, usage)), strict=True)
        return [
            Check(
                self.id,
                self.clause,
                self.formula,
                demand,
                capacity,
                unit,
                utilisation,
                piles.combinations[combination[i]],
                tuple(piles.points[i, station[i]].tolist()),
                {name: column[i] for name, column in values.items()},
                limits=self.limits,
            ).finite()
            for i, (demand, capacity, unit, utilisation) in enumerate(rows)
        ]
