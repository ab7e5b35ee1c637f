"""Solving a structure for its cases, and for the combinations that were picked for it."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace

import numpy as np

from pier_ifc.arrays import Floats, Ints
from pier_ifc.governing.search import Picks
from pier_ifc.idealise.bench import Bench
from pier_ifc.idealise.recovery import States
from pier_ifc.loads.cases import Load, LoadCase, SpectralLoad
from pier_ifc.loads.combinations import SUSTAINED
from pier_ifc.loads.ledger import Ledger
from pier_ifc.notes import Notes
from pier_ifc.response import Response
from pier_ifc.second_order import solve_directly
from pier_solver import EquilibriumError, factorise, solve, stability_index, stress_of
from pier_solver.geometric import Stress


@dataclass(frozen=True, eq=False)
class Combined:
    """A response with its strength combinations, as the checks read it.

    A combination is a column of `weights` on the states. Checks need not know whether it superposes
    cases or was solved directly.
    """

    response: Response
    cases: list[LoadCase]
    chosen: Mapping[int, Ints]  # the combinations of each element
    name: Callable[[int], str]  # of a combination, which is then listed in the results
    factors: Floats  # (cases, combinations)
    weights: Floats  # (states, combinations)
    lasting: Floats  # (cases,): one for those that are sustained
    braced: Floats | None = None  # in a linear analysis: the cases' moments with sway prevented
    stability: Floats | None = None  # and the stability index Q of each combination

    @property
    def sustained_sway(self) -> Floats:
        """βds of each combination: the lasting share of its horizontal load."""
        sideways = self.response.applied[:2]
        lasting, whole = (
            np.hypot(*each @ self.factors) for each in (sideways * self.lasting, sideways)
        )
        return np.asarray(np.minimum(lasting / np.maximum(whole, 1.0), 1))


def solve_structure(
    bench: Bench,
    ledger: Ledger,
    picks: Picks,
    wanted: Collection[int],
    second_order: bool,
    notes: Notes,
) -> Combined:
    """`wanted` has the numbers of the cases to solve, if they load this structure."""
    catalogue, structure = ledger.catalogue, bench.structure
    shares = {n: own for n in sorted(wanted) if (own := bench.own(catalogue.case(n).loads))}
    numbers, loads = np.array(list(shares)), list(shares.values())
    cases = [catalogue.case(number) for number in shares]
    factors = picks.vectors.tocsr()[numbers].toarray()

    held = None if second_order else bench.system.with_springs(structure.bracing)
    blocks, stresses, braced = [], [], []
    for _, solved in bench.solve_in_blocks(loads):
        blocks.append(solved.states)
        stresses.append(stress_of(solved.solution))
        if held:
            braced.append(solve(held, solved.loads).forces_at(bench.stations)[:, :, 4:].copy())
    states = States.joined(blocks)
    del blocks, held
    stress = Stress(
        *(
            np.concatenate(e, axis=-1)
            for e in zip(*(vars(s).values() for s in stresses), strict=True)
        )
    )
    response = Response(structure, bench.stations, numbers, states, _applied(loads, states, cases))

    def name(combination: int) -> str:
        return ledger.name(int(picks.columns[combination]), picks.vector(combination))

    lasting = np.array([case.category in SUSTAINED for case in cases], float)
    combined = Combined(response, cases, picks.chosen, name, factors, factors, lasting)
    if second_order:
        response = solve_directly(
            bench, response, cases, factors, picks.urgency, stress, name, notes
        )
        return replace(combined, response=response, weights=response.weights(factors))
    system = bench.system if structure.cracked is structure.model else factorise(structure.cracked)
    stability = stability_index(system, stress, factors=factors)
    return replace(combined, braced=np.concatenate(braced, axis=-1), stability=stability)


def _applied(on_elements: list[list[Load]], states: States, cases: list[LoadCase]) -> Floats:
    """Summed as the loads were generated, so that one lost on its way to the members shows."""
    applied = -states.reactions
    for number, loads in enumerate(on_elements):
        if isinstance(loads[0], SpectralLoad):
            continue
        totals = np.reshape([load.total for load in loads], (-1, 3))
        lost = np.abs(totals.sum(axis=0) - applied[:, number]).max()
        if lost > 1e-5 * np.abs(totals).sum() + 10.0:
            raise EquilibriumError(f'"{cases[number].name}" is out of balance by {lost:.3g} N.')
        applied[:, number] = totals.sum(axis=0)
    return applied
