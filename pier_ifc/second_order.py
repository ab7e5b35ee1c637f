"""Which loads are solved to second order by themselves, and solving them."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from pier_ifc.arrays import Bools, Floats, Ints
from pier_ifc.basis.schema import OWN_CASES
from pier_ifc.idealise.bench import Bench
from pier_ifc.idealise.placing import place_loads
from pier_ifc.idealise.recovery import States
from pier_ifc.idealise.strains import free_movement
from pier_ifc.loads.cases import LoadCase, SpectralLoad
from pier_ifc.notes import Notes
from pier_ifc.response import Direct, Response
from pier_solver import (
    ConvergenceError,
    SolverError,
    buckling_factor,
    solve_second_order,
    stability_index,
)
from pier_solver.geometric import Stress

MOST_SOLVES, FEWEST_SOLVES = 400, 48  # of combinations
NODE_SOLVES = 150_000  # nodes times solves, which sets how many between those two
MOST_CASES = 24  # that are reported to second order
SAMPLED_PILES = 60
AT_A_TIME = 64


def solve_directly(
    bench: Bench,
    linear: Response,
    cases: Sequence[LoadCase],
    factors: Floats,
    urgency: Floats,
    stress: Stress,
    name: Callable[[int], str],
    notes: Notes,
) -> Response:
    spectral = np.array([any(isinstance(e, SpectralLoad) for e in case.loads) for case in cases])
    static = factors * ~spectral[:, None]
    softest = stability_index(bench.system, stress, bowing=True, factors=static)
    worst = int(np.argmax(softest))
    likeness = _likeness(linear, static) * ~spectral
    chosen = _spread(likeness @ static, urgency, worst, len(bench.structure.model.points))
    if len(chosen) < len(np.unique(static.round(9), axis=1).T):
        notes.assume(
            "Too many combinations can govern for each to be solved to second order. The worst for "
            "the piles are, with others spread among the rest. Each of the rest is the nearest of "
            "those, plus linearly what it differs by."
        )
    over_permanent, increments = _over_permanent(cases, spectral, len(chosen))
    solves = np.hstack([static[:, chosen], over_permanent])

    blocks = [linear.states]
    for start in range(0, solves.shape[1], AT_A_TIME):
        block = solves[:, start : start + AT_A_TIME]
        used = np.flatnonzero(block.any(axis=1))
        loads = [bench.own(cases[place].loads) for place in used.tolist()]
        try:
            solution = solve_second_order(
                bench.system, place_loads(bench.structure, loads).combined(block[used])
            )
        except ConvergenceError as error:
            failed = start + error.case
            titles = {own: cases[place].name for place, (own, _) in increments.items()}
            title = titles.get(failed) or name(int(chosen[failed]))
            raise SolverError(
                f'under "{title}", {error.cause}. Stiffen it, or lighten the load.'
            ) from None
        free = free_movement(bench.structure, loads)
        blocks.append(bench.recover(solution, None if free is None else free @ block[used]))

    gains = np.ones(len(cases))
    if (shaken := factors[spectral].any(axis=0)).any():
        gains[spectral] = 1 / (1 - softest[shaken].max())
        notes.assume(
            "To second order, spectral forces are raised by 1 / (1 − 1/λ), for the least buckling "
            "factor λ among the combinations that they are in."
        )
    return replace(
        linear,
        states=States.joined(blocks),
        direct=Direct(solves, len(chosen), likeness, gains, increments),
        buckling=(name(worst), buckling_factor(bench.system, stress.combined(static[:, [worst]]))),
    )


def _likeness(linear: Response, factors: Floats) -> Floats:
    """Second-order effects go with sway and axial load, so these tell like loads from unlike."""
    structure = linear.structure
    runs = [run for index in structure.fixities for run in structure.runs[index]]
    runs = runs or [run for own in structure.runs.values() for run in own if run.members]
    runs = runs[:: len(runs) // SAMPLED_PILES + 1]
    nodes = [run.nodes[place] for run in runs for place in (len(run.nodes) // 2, -1)]
    sway = linear.states.displacements[nodes, :2].reshape(-1, len(factors))
    axial = linear.states.forces[[run.members[0] for run in runs], 0, 0]
    scaled = [each / (np.abs(each @ factors).max(initial=0) + 1e-30) for each in (sway, axial)]
    # A little of every case, so that a combination that was solved is nearest to itself.
    return np.vstack([*scaled, 1e-3 * np.eye(len(factors))])


def _spread(features: Floats, urgency: Floats, worst: int, nodes: int) -> Ints:
    """The most urgent combinations, and then each time the one that is furthest from all so far."""
    budget = int(np.clip(NODE_SOLVES // nodes, FEWEST_SOLVES, MOST_SOLVES))
    queue = [
        worst,
        *(n for n in np.argsort(-urgency)[: 2 * budget // 3].tolist() if urgency[n] > 0),
    ]
    squares = (features**2).sum(axis=0)
    distance, chosen = np.full(len(urgency), np.inf), list[int]()
    while len(chosen) < budget and distance.max() > 1e-10:
        if distance[next_one := queue.pop(0) if queue else int(distance.argmax())] > 1e-10:
            chosen.append(next_one)
            apart = squares + squares[next_one] - 2 * features[:, next_one] @ features
            distance = np.minimum(distance, apart)
    return np.sort(chosen)


def _over_permanent(
    cases: Sequence[LoadCase], spectral: Bools, first: int
) -> tuple[Floats, dict[int, tuple[int, int]]]:
    """A case is what it adds to self-weight and buoyancy; buoyancy, what it adds to self-weight.
    Gives the loads to solve, and for each case its solves with and without it."""
    places = [n for n, case in enumerate(cases) if not (case.hidden or spectral[n])][:MOST_CASES]
    water = [order for order, n in enumerate(places) if cases[n].name in OWN_CASES[1:]]
    loads, increments = np.eye(len(cases))[:, places], {0: (first, -1)}
    for order in range(1, len(places)):
        base = water[0] if water and order not in water else 0
        loads[:, order] += loads[:, base]
        increments[places[order]] = (first + order, first + base)
    return loads, increments
