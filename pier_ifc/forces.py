"""Forces by element: the extremes over the strength combinations, and each pile's ends by case."""

from collections.abc import Sequence

import numpy as np

from pier_ifc.arrays import Floats
from pier_ifc.idealise.recovery import DeckForces
from pier_ifc.idealise.runs import Run
from pier_ifc.idealise.shell_deck import ShellDeck
from pier_ifc.pier.elements import PLATES, Pier
from pier_ifc.response import Response
from pier_ifc.results import End, Extreme, PileEnds

TOTALS = ("compression", "tension", "shear", "moment", "torsion")
PER_WIDTH = ("shear_per_width", "moment_per_width")
BLOCK = 2_000_000  # values combined at a time, which bounds the memory used


def extreme_forces(pier: Pier, response: Response) -> dict[int, dict[str, Extreme]]:
    structure = response.structure
    forces = response.member_forces()
    widths = np.zeros(len(forces))
    for grillage in structure.grillages:
        widths[grillage.members] = grillage.widths
    values, which = _peaks(forces, response.weights)
    per_width = values[:, 2:4] / np.where(widths > 0, widths, np.inf)[:, None]
    values, which = np.hstack([values, per_width]), np.hstack([which, which[:, 2:4]])

    members: dict[int, list[int]] = {}
    for member, owners in enumerate(structure.owners):
        for index in owners:
            members.setdefault(index, []).append(member)
    found = {}
    for index, own in members.items():
        role = pier.elements[index].role
        rows, places = values[own], which[own]
        if len(runs := structure.runs.get(index, ())) > 1:
            rows, places = _peaks(_whole_wall(response, list(runs)), response.weights)
        names = TOTALS * (role != "slab") + PER_WIDTH * (role in PLATES)
        every = _named(TOTALS + PER_WIDTH, rows, places, response)
        found[index] = {name: every[name] for name in names}
    for deck, own_forces in zip(structure.shell_decks, response.states.decks, strict=True):
        found |= _shell_extremes(deck, own_forces, response)
    return found


def _shell_extremes(
    deck: ShellDeck, forces: DeckForces, response: Response
) -> dict[int, dict[str, Extreme]]:
    """Per width, the greatest shear and principal moment. For a cap, also the totals across it."""
    weights = response.weights
    found: dict[int, dict[str, Extreme]] = {index: {} for index in deck.places}
    for index, totals in forces.sections.items():
        found[index] = _named(TOTALS, *_peaks(totals[None], weights), response)
    for index, (places, faces) in deck.places.items():
        sizes = np.abs(forces.faces[faces] @ weights).max(axis=0, initial=0)
        for block in np.array_split(places, len(places) * 5 * max(weights.shape) // BLOCK + 1):
            per_width = deck.fits.per_width(forces.moments, block) @ weights
            mx, my, mxy, qx, qy = np.moveaxis(per_width, 1, 0)
            principal = np.abs(mx + my) / 2 + np.hypot((mx - my) / 2, mxy)
            sizes = np.maximum(sizes, np.max([np.hypot(qx, qy), principal], axis=1, initial=0))
        if len(places) or len(faces):
            largest = sizes.max(axis=1)[None], sizes.argmax(axis=1)[None]
            found[index] |= _named(PER_WIDTH, *largest, response)
    return found


def _named(
    names: Sequence[str], values: Floats, which: Floats, response: Response
) -> dict[str, Extreme]:
    """The greatest of each column."""
    best = values.argmax(axis=0).tolist()
    return {
        name: Extreme(float(values[row, i]), response.combinations[int(which[row, i])])
        for i, (name, row) in enumerate(zip(names, best, strict=False))
    }


def _peaks(forces: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """The five totals of each member, and the combination that gives each."""
    values, which = [], []
    step = max(BLOCK // (6 * forces.shape[1] * weights.shape[1]), 1)
    for start in range(0, max(len(forces), 1), step):
        n, vy, vz, t, my, mz = np.moveaxis(forces[start : start + step] @ weights, 2, 0)
        sizes = np.stack([-n, n, np.hypot(vy, vz), np.hypot(my, mz), np.abs(t)], 1).max(axis=2)
        values.append(np.maximum(sizes.max(axis=2), 0) + 0.0)
        which.append(sizes.argmax(axis=2))
    return np.concatenate(values), np.concatenate(which)


def _whole_wall(response: Response, runs: list[Run]) -> Floats:
    """The strips of a wall together, at its foot and its head."""
    runs = [run for run in runs if run.members]
    ends = np.array(
        [
            (response.states.forces[r.members[0], 0], response.states.forces[r.members[-1], -1])
            for r in runs
        ]
    )
    offset = np.array([(run.bar.start - runs[0].bar.start) @ run.bar.y_axis for run in runs])
    offset = (offset - offset.mean())[:, None, None]
    ends[:, :, 3] += offset * ends[:, :, 2]
    ends[:, :, 5] -= offset * ends[:, :, 0]
    return np.asarray(ends.sum(axis=0)[None])


def pile_ends(response: Response, run: Run, cases: Sequence[str]) -> dict[str, PileEnds]:
    def ends(side: int) -> list[End]:
        forces = response.states.forces[run.members[side], side].T.tolist()
        moves = response.states.displacements[run.nodes[side], :3].T.tolist()
        return [
            End(n, (vy**2 + vz**2) ** 0.5, (my**2 + mz**2) ** 0.5, t, tuple(move))
            for (n, vy, vz, t, my, mz), move in zip(forces, moves, strict=True)
        ]

    return {name: PileEnds(*pair) for name, *pair in zip(cases, ends(-1), ends(0), strict=False)}
