"""Solving each structure for every load case."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pier_ifc.arrays import Floats
from pier_ifc.errors import UnstableError
from pier_ifc.idealise.placing import place_loads
from pier_ifc.idealise.structure import Structure
from pier_ifc.loads.cases import Load, LoadCase
from pier_ifc.loads.combinations import SUSTAINED, Combination
from pier_ifc.pier.elements import Pier
from pier_solver import (
    EquilibriumError,
    Loads,
    MechanismError,
    factorise,
    solve,
    stability_index,
    stress_of,
)

STATIONS = 11  # a peak between two of them is missed by at most 1% of wL²/8


@dataclass(frozen=True, eq=False)
class Response:
    """One structure's answer. Its last axis runs over states, of which each load case is one.

    A combination is a column of `weights`: the factors of the cases that it superposes, or a one
    against a state of its own where it had to be solved directly. Checks need not know which.
    """

    structure: Structure
    stations: Floats  # (members, stations), as fractions of the length
    forces: Floats  # (members, stations, 6, states): N, Vy, Vz, T, My, Mz
    displacements: Floats  # (nodes, 6, states)
    braced_forces: Floats  # like `forces`, with sway prevented
    applied: Floats  # (3, cases)
    reactions: Floats  # (3, cases)
    combinations: tuple[str, ...]  # of the strength limit state
    weights: Floats  # (states, combinations)
    sustained: Floats  # the same, for the permanent loads alone
    stability: Floats  # (combinations,): the stability index Q


def respond(
    pier: Pier,
    structures: Sequence[Structure],
    cases: Sequence[LoadCase],
    combinations: Sequence[Combination],
) -> list[Response]:
    home = {index: n for n, each in enumerate(structures) for index in each.part.members}
    shares: list[list[list[Load]]] = [[[] for _ in cases] for _ in structures]
    for number, case in enumerate(cases):
        for load in case.loads:
            shares[home[load.element]][number].append(load)
    strength = [each for each in combinations if each.limit_state == "strength"]
    responses = []
    for structure, loads in zip(structures, shares, strict=True):
        try:
            responses.append(_respond(structure, loads, cases, strength))
        except MechanismError as error:
            raise _mechanism(pier, structure, error) from None
        except EquilibriumError as error:
            label = pier.elements[structure.part.members[0]].label
            keys = pier.keys(structure.part.members)
            raise UnstableError(f"The structure with the {label}: {error}", keys) from None
    return responses


def _respond(
    structure: Structure,
    on_elements: list[list[Load]],
    cases: Sequence[LoadCase],
    combinations: Sequence[Combination],
) -> Response:
    loads = place_loads(structure, on_elements)
    system = factorise(structure.model)
    solution = solve(system, loads)
    reactions = solution.reactions[:, :3].sum(axis=0)
    applied = _applied(on_elements, reactions, cases)
    stations = _stations(system.members.length, loads)
    forces = solution.forces_at(stations)

    weights = np.array(
        [[each.factors.get(case.name, 0.0) for each in combinations] for case in cases]
    )
    cracked = system if structure.cracked is structure.model else factorise(structure.cracked)
    return Response(
        structure,
        stations,
        forces,
        solution.displacements,
        solve(factorise(structure.braced), loads).forces_at(stations),
        applied,
        reactions,
        tuple(each.name for each in combinations),
        weights,
        weights * np.array([[case.category in SUSTAINED] for case in cases]),
        stability_index(cracked, stress_of(solution).combined(weights)),
    )


def _applied(on_elements: list[list[Load]], reactions: Floats, cases: Sequence[LoadCase]) -> Floats:
    """Summed as the loads were generated, so that one lost on its way to the members shows."""
    applied = np.zeros_like(reactions)
    for number, loads in enumerate(on_elements):
        totals = np.reshape([load.total for load in loads], (-1, 3))
        applied[:, number] = totals.sum(axis=0)
        lost = np.abs(applied[:, number] + reactions[:, number]).max()
        if lost > 1e-5 * np.abs(totals).sum() + 1.0:
            raise EquilibriumError(f'"{cases[number].name}" is out of balance by {lost:.3g} N.')
    return applied


def _stations(length: Floats, loads: Loads) -> Floats:
    """Evenly spaced, but moved onto the point loads, where the moment peaks."""
    stations = np.tile(np.linspace(0, 1, STATIONS), (len(length), 1))
    points = loads.points
    order = np.argsort(np.abs(points.value).sum(axis=1))  # the largest has the last word
    member, share = points.member[order], (points.at / length[points.member])[order]
    inside = (share > 0) & (share < 1)
    nearest = np.clip(np.round(share * (STATIONS - 1)), 1, STATIONS - 2).astype(int)
    stations[member[inside], nearest[inside]] = share[inside]
    return stations


def _mechanism(pier: Pier, structure: Structure, error: MechanismError) -> UnstableError:
    loose = list(dict.fromkeys(i for member in error.members for i in structure.owners[member]))
    loose = loose or list(structure.part.members)
    named = "; ".join(pier.elements[index].label for index in loose[:6])
    more = f"; and {len(loose) - 6} more" if len(loose) > 6 else ""
    return UnstableError(
        f"The structure is a mechanism. These elements are free to {error.motion}: {named}{more}. "
        "Fix the pile heads or bases, rake some piles, or change the bearings or supports.",
        pier.keys(loose),
    )
