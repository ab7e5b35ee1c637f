"""The natural modes of each structure, under the mass of its dead load."""

from collections.abc import Sequence

import numpy as np

from pier_ifc.arrays import Floats
from pier_ifc.constants import GRAVITY
from pier_ifc.idealise.placing import place_loads
from pier_ifc.idealise.structure import Structure
from pier_ifc.loads.cases import LoadCase
from pier_ifc.notes import Notes
from pier_ifc.pier.elements import Pier
from pier_ifc.response import explained, share_loads
from pier_ifc.results import Mode
from pier_solver import Model, factorise, natural_modes
from pier_solver.statics import assemble


def find_modes(
    pier: Pier,
    structures: Sequence[Structure],
    cases: Sequence[LoadCase],
    target: float,
    notes: Notes,
) -> tuple[tuple[Mode, ...], list[tuple[Model, Floats]]]:
    """With their shapes, longest period first.

    Each mode's mass is a fraction of that of all the structures.
    """
    notes.assume("Modes have the mass of the dead load alone, with no cargo and no water.")
    dead = [case for case in cases if case.category == "dead"]
    found, total = [], np.zeros(3)
    for number, (structure, loads) in enumerate(
        zip(structures, share_loads(structures, dead), strict=True)
    ):
        with explained(pier, structure):
            system = factorise(structure.model)
        weight = -assemble(system, place_loads(structure, loads)).forces[2::6].sum(axis=1)
        mass = np.outer(np.maximum(weight, 0) / GRAVITY, [1, 1, 1, 0, 0, 0])
        modes = natural_modes(system, mass, target=(target, target, 0))
        if (reached := modes.mass_fractions[:, :2].sum(axis=0).min()) < target - 1e-6:
            keys = pier.keys(structure.part.members)
            notes.warn(
                f"The {len(modes.periods)} modes found hold only {reached:.0%} of the mass.", keys
            )
        total += modes.mass[:, :3].sum(axis=0)
        shapes = np.moveaxis(modes.shapes[:, :3], 2, 0)
        each = zip(modes.periods.tolist(), modes.participation**2, shapes, strict=True)
        found += [(*mode, number) for mode in each]
    found.sort(key=lambda mode: -mode[0])
    return (
        tuple(Mode(period, tuple((mass / total).tolist()), n) for period, mass, _, n in found),
        [(structures[number].model, shape) for *_, shape, number in found],
    )
