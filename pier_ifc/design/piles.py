"""The forces in piles that share a section, as arrays for a code to check."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pier_ifc.arrays import Floats
from pier_ifc.checks import Check
from pier_ifc.idealise.runs import Run
from pier_ifc.solving import Combined


@dataclass(frozen=True, eq=False)
class PileForces:
    """Concurrent forces in piles with as many stations each, from the base to the head."""

    forces: Floats  # (piles, combinations, stations, 6), with compression positive
    first_order: Floats  # (piles, combinations, stations, 2): the moments of a linear analysis
    braced_moments: Floats | None  # the part that sway does not cause; None in second order
    sustained_axial: Floats  # (piles, combinations)
    points: Floats  # (piles, stations, 3)
    length: Floats  # (piles,), unsupported
    along: Floats  # (piles, stations): the share of that length, from the point of fixity
    free: int  # the first station that is not on soil springs
    stability: Floats  # (piles, combinations): Q, or zero in second order
    sustained_sway: Floats  # (piles, combinations): βds
    cracked: bool
    name: Callable[[int, int], str]  # of a pile's combination
    pinned_base: bool


def pile_forces(combined: Combined, runs: list[Run], pinned_base: bool) -> PileForces:
    """Each pile has its own combinations. A shorter list of them is repeated to fill the array."""
    response = combined.response
    members, count = np.array([run.members for run in runs]), len(runs)
    most = max(len(combined.chosen[run.element]) for run in runs)
    own = np.array([np.resize(combined.chosen[run.element], most) for run in runs])

    fixities = [response.structure.fixities[run.element] for run in runs]
    buried = min(fixities[0].buried, members.shape[1] - 1)
    kept = np.ones((members.shape[1], response.stations.shape[1]), bool)
    kept[:buried, 1:-1] = False  # between springs the forces are straight
    place, station = np.nonzero(kept)
    members = members[:, place]

    def under(states: Floats, weights: Floats) -> Floats:
        """From (piles, stations, components, states)."""
        sums = states.reshape(count, -1, len(weights)) @ weights[:, own].transpose(1, 0, 2)
        return np.moveaxis(sums.reshape(*states.shape[:3], most), 3, 1)

    model, factors = response.structure.model, combined.factors
    start, end = (model.points[model.frames.nodes[members, side]] for side in (0, 1))
    points = start + response.stations[members, station, None] * (end - start)
    length = np.array([r.stops[-1] - f.distance for r, f in zip(runs, fixities, strict=True)])
    forces = response.states.forces[members, station]
    linear = forces[..., : len(factors)]
    moments, weights = linear[:, :, 4:], factors
    if combined.first_order:
        solved, weights = combined.first_order
        moments = np.concatenate([moments, solved[members, station]], axis=-1)
    sway = combined.sustained_sway[own]
    return PileForces(
        under(forces, combined.weights) * [-1, 1, 1, 1, 1, 1],
        under(moments, weights),
        None if combined.braced is None else under(combined.braced[members, station], factors),
        -under(linear[:, :, :1] * combined.lasting, factors).min(axis=(2, 3)),
        points,
        length,
        1 - np.linalg.norm(points - points[:, -1:], axis=2) / length[:, None],
        2 * buried,
        0 * sway if combined.stability is None else combined.stability[own],
        sway,
        model is response.structure.cracked,
        lambda pile, combination: combined.name(int(own[pile, combination])),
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
                piles.name(i, combination[i]),
                tuple(piles.points[i, station[i]].tolist()),
                {name: column[i] for name, column in values.items()},
                limits=self.limits,
            ).finite()
            for i, (demand, capacity, unit, utilisation) in enumerate(rows)
        ]
