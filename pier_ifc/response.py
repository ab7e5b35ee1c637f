"""Solving each structure for every load case."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import block_diag

from pier_ifc.arrays import Floats
from pier_ifc.basis.schema import OWN_CASES
from pier_ifc.errors import UnstableError
from pier_ifc.idealise.placing import place_loads
from pier_ifc.idealise.recovery import States, recover
from pier_ifc.idealise.structure import Structure
from pier_ifc.loads.cases import Load, LoadCase
from pier_ifc.loads.combinations import SUSTAINED, Combination
from pier_ifc.pier.elements import Pier
from pier_solver import (
    ConvergenceError,
    EquilibriumError,
    Loads,
    MechanismError,
    SolverError,
    buckling_factor,
    factorise,
    solve,
    solve_second_order,
    stability_index,
    stress_of,
)

STATIONS = 11  # a peak between two of them is missed by at most 1% of wL²/8


@dataclass(frozen=True, eq=False)
class Response:
    """One structure's answer. Its first states are the load cases.

    A combination is a column of `weights`: the factors of the cases that it superposes, or a one
    against a state of its own where it had to be solved directly. Checks need not know which.
    """

    structure: Structure
    stations: Floats  # (members, stations), as fractions of the length
    states: States
    applied: Floats  # (3, cases)
    combinations: tuple[str, ...]  # of the strength limit state
    weights: Floats  # (states, combinations)
    factors: Floats  # (cases, combinations)
    sustained: Floats  # the same, for the lasting loads alone
    sustained_sway: Floats  # (combinations,): βds, the lasting share of the horizontal load
    first_order: Floats  # like the states' forces, for the cases in a linear analysis
    braced: Floats | None = None  # in a linear analysis: the same with sway prevented
    stability: Floats | None = None  # and the stability index Q of each combination
    buckling: tuple[str, float] | None = None  # in second order: the least factor, and where

    def member_forces(self, weights: Floats | None = None) -> Floats:
        """The states' forces, or sums of them, without what a rigid deck's own plane carries."""
        forces = self.states.forces.copy() if weights is None else self.states.forces @ weights
        for grillage in self.structure.grillages:
            forces[grillage.members[:, None], :, [0, 1, 5]] = 0
        return forces


def respond(
    pier: Pier,
    structures: Sequence[Structure],
    cases: Sequence[LoadCase],
    combinations: Sequence[Combination],
    second_order: bool,
    tell: Callable[[int], None] = lambda solved: None,
) -> list[Response]:
    strength = [each for each in combinations if each.limit_state == "strength"]
    responses: list[Response] = []
    for structure, loads in zip(structures, share_loads(structures, cases), strict=True):
        tell(len(responses))
        with explained(pier, structure):
            responses.append(_respond(structure, loads, cases, strength, second_order))
    return responses


def share_loads(
    structures: Sequence[Structure], cases: Sequence[LoadCase]
) -> list[list[list[Load]]]:
    """The loads of each case on each structure."""
    home = {index: n for n, each in enumerate(structures) for index in each.part.members}
    shares: list[list[list[Load]]] = [[[] for _ in cases] for _ in structures]
    for number, case in enumerate(cases):
        for load in case.loads:
            shares[home[load.element]][number].append(load)
    return shares


@contextmanager
def explained(pier: Pier, structure: Structure) -> Iterator[None]:
    """Gives the solver's errors in terms of elements."""
    try:
        yield
    except MechanismError as error:
        raise _mechanism(pier, structure, error) from None
    except SolverError as error:
        label = pier.elements[structure.part.members[0]].label
        keys = pier.keys(structure.part.members)
        raise UnstableError(f"The structure with the {label}: {error}", keys) from None


def _respond(
    structure: Structure,
    on_elements: list[list[Load]],
    cases: Sequence[LoadCase],
    combinations: Sequence[Combination],
    second_order: bool,
) -> Response:
    loads = place_loads(structure, on_elements)
    system = factorise(structure.model)
    stations = _stations(system.members.length, loads)
    linear = solve(system, loads)
    states = recover(structure, linear, stations)
    applied = _applied(on_elements, states.reactions, cases)
    names = tuple(each.name for each in combinations)
    factors = np.array(
        [[each.factors.get(case.name, 0.0) for each in combinations] for case in cases]
    )
    sustained = factors * np.array([[case.category in SUSTAINED] for case in cases])
    lasting, whole = (np.hypot(*applied[:2] @ each) for each in (sustained, factors))
    sway = np.minimum(lasting / np.maximum(whole, 1.0), 1)
    response = Response(
        structure,
        stations,
        states,
        applied,
        names,
        factors,
        factors,
        sustained,
        sway,
        states.forces,
    )
    stress = stress_of(linear).combined(factors)
    if not second_order:
        braced = solve(system.with_springs(structure.bracing), loads).forces_at(stations)
        if structure.cracked is not structure.model:
            del system, linear  # so that two large factorisations are not held for long
            system = factorise(structure.cracked)
        return replace(response, braced=braced, stability=stability_index(system, stress))

    solved, reported = _over_permanent(cases)
    try:
        solution = solve_second_order(system, loads.combined(np.hstack([solved, factors])))
    except ConvergenceError as error:
        name = (*(case.name for case in cases), *names)[error.case]
        raise SolverError(
            f'under "{name}", {error.cause}. Stiffen it, or lighten the load.'
        ) from None
    mixing = block_diag(reported, np.eye(len(names)))
    worst = int(np.argmax(stability_index(system, stress, bowing=True)))
    return replace(
        response,
        states=recover(structure, solution, stations).mixed(mixing),
        weights=np.eye(len(mixing))[:, len(cases) :],
        buckling=(names[worst], buckling_factor(system, stress.case(worst))),
    )


def _over_permanent(cases: Sequence[LoadCase]) -> tuple[Floats, Floats]:
    """A nonlinear case is what it adds to self-weight and buoyancy; buoyancy, what it adds to
    self-weight. Gives the loads to solve, and the sums of those solutions that are the cases."""
    solved, reported = np.eye(len(cases)), np.eye(len(cases))
    water = [i for i, case in enumerate(cases) if case.name in OWN_CASES[1:]]
    for number in range(1, len(cases)):
        base = water[0] if water and number not in water else 0
        solved[:, number] += solved[:, base]
        reported[base, number] = -1
    return solved, reported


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
    if structure.shell_decks:
        moving = [each for each in structure.shell_decks if np.isin(each.nodes, error.nodes).any()]
        loose = [*(index for each in moving for index in each.deck.plates), *loose]
    loose = loose or list(structure.part.members)
    named = "; ".join(pier.elements[index].label for index in loose[:6])
    more = f"; and {len(loose) - 6} more" if len(loose) > 6 else ""
    return UnstableError(
        f"The structure is a mechanism. These elements are free to {error.motion}: {named}{more}. "
        "Fix the pile heads or bases, rake some piles, or change the bearings or supports.",
        pier.keys(loose),
    )
