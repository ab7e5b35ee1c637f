"""From a solution to the forces that elements are designed for. All of it is linear."""

from dataclasses import dataclass

import numpy as np

from pier_ifc.arrays import Floats
from pier_ifc.idealise.shell_deck import ShellDeck
from pier_ifc.idealise.structure import Structure
from pier_solver import Solution

STATES_AT_A_TIME = 8  # corner forces are large, so they are never held for all states


@dataclass(frozen=True, eq=False)
class DeckForces:
    moments: Floats  # (shells, 3, states): mx, my, mxy at the centres, in deck axes
    faces: Floats  # (nodes, 2, states): shear and moment per width at the faces of piles and beams
    sections: dict[int, Floats]  # (cuts, 6, states), right across each cap

    def mixed(self, factors: Floats) -> "DeckForces":
        sections = {index: forces @ factors for index, forces in self.sections.items()}
        return DeckForces(self.moments @ factors, self.faces @ factors, sections)


@dataclass(frozen=True, eq=False)
class States:
    """The last axis of each array runs over the states."""

    forces: Floats  # (members, stations, 6, states): N, Vy, Vz, T, My, Mz
    displacements: Floats  # (nodes, 6, states)
    reactions: Floats  # (3, states)
    decks: list[DeckForces]  # of the shell decks

    def mixed(self, factors: Floats) -> "States":
        arrays = (each @ factors for each in (self.forces, self.displacements, self.reactions))
        forces, displacements, reactions = arrays
        return States(
            forces, displacements, reactions, [deck.mixed(factors) for deck in self.decks]
        )


def recover(structure: Structure, solution: Solution, stations: Floats) -> States:
    forces, decks = solution.forces_at(stations), []
    if structure.shell_decks:
        moments = solution.shell_forces()[:, 3:6].copy()
        count = solution.displacements.shape[2]
        nodal, blocks = solution.loading.loads.nodal, []
        for start in range(0, count, STATES_AT_A_TIME):
            corners = solution.corner_forces(slice(start, start + STATES_AT_A_TIME))
            blocks.append([_on_cuts(structure, deck, corners) for deck in structure.shell_decks])
        for deck, own in zip(structure.shell_decks, zip(*blocks, strict=True), strict=True):
            flanges, faces, *caps = (
                np.concatenate(each, axis=2) for each in zip(*own, strict=True)
            )
            deck.flanges.add_to(forces, stations, flanges)
            sections = dict(zip(deck.sections, caps, strict=True))
            decks.append(
                DeckForces(moments[deck.shells], deck.faces.per_width(faces, nodal), sections)
            )
    return States(forces, solution.displacements, solution.reactions[:, :3].sum(axis=0), decks)


def _on_cuts(structure: Structure, deck: ShellDeck, corners: Floats) -> list[Floats]:
    model = structure.model
    own = corners[deck.shells].reshape(-1, *corners.shape[2:])
    arm = model.points[model.shells.nodes[deck.shells].ravel()] - deck.deck.centre
    own[:, 3:] += np.cross(arm[:, :, None], own[:, :3], axis=1)
    return [
        cuts.forces(own) for cuts in (deck.flanges.cuts, deck.faces.cuts, *deck.sections.values())
    ]
