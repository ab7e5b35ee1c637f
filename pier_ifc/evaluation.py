"""From a recognised pier to its results: load it, find what governs, solve and check."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from pier_ifc.arrays import Floats
from pier_ifc.basis.schema import Basis
from pier_ifc.design.families import check_families
from pier_ifc.design.ground.slopes import check_slopes
from pier_ifc.design.ground.working import layer_workings
from pier_ifc.design.job import Job
from pier_ifc.design.vortex import screen_vortices
from pier_ifc.forces import pile_ends
from pier_ifc.governing.search import Picks, actions_on, search
from pier_ifc.idealise.bench import Bench, benches_for
from pier_ifc.idealise.structure import idealise
from pier_ifc.loads.cases import LoadCase, PointLoad
from pier_ifc.loads.catalogue import Catalogue
from pier_ifc.loads.choices import Action, Member, leaves
from pier_ifc.loads.combinations import combination_columns
from pier_ifc.loads.generate import generate_actions, joined, lost_loads
from pier_ifc.loads.ledger import Ledger, ListedCase
from pier_ifc.loads.local import local_loads
from pier_ifc.loads.setting import Setting
from pier_ifc.loads.soil import liquefied_action
from pier_ifc.loads.working import Working
from pier_ifc.notes import Notes
from pier_ifc.pier.elements import Pier
from pier_ifc.pier.products import Survey
from pier_ifc.response import Response, on_ground
from pier_ifc.results import CaseTotals, ElementResult, Mode
from pier_ifc.seismic.action import earthquake
from pier_ifc.seismic.movement import check_movements
from pier_ifc.seismic.vibration import dead_loads, listed_modes, vibrate
from pier_ifc.soil.ground import grounds_for
from pier_ifc.solving import Combined, solve_structure
from pier_ifc.verdicts import (
    by_key,
    governing_combinations,
    member_results,
    unanalysed,
    with_findings,
)
from pier_solver import Model, SolverError

Progress = Callable[[str, float], None]


@dataclass(frozen=True, eq=False)
class Evaluation:
    setting: Setting
    ledger: Ledger
    responses: list[Response]
    elements: dict[str, ElementResult]
    modes: tuple[Mode, ...]
    mode_shapes: list[tuple[Model, Floats]]
    layers: tuple[Working, ...]

    def totals(self, case: ListedCase) -> CaseTotals:
        responses = on_ground(self.responses, case.liquefied)
        applied = sum(each.applied @ each.factors_of(case.vector) for each in responses)
        reactions = sum(
            each.states.reactions @ each.case_weights(case.vector) for each in responses
        )
        return CaseTotals(
            case.category,
            tuple(np.array(applied).tolist()),
            tuple(np.array(reactions).tolist()),
            case.parts,
        )


def evaluate(
    survey: Survey, pier: Pier, basis: Basis, guessed: bool, notes: Notes, tell: Progress
) -> Evaluation:
    tell("Building the analysis model", 0.15)
    bowing = basis.model.second_order or bool(basis.loads.seismic)

    def flexibility(loads: Sequence[PointLoad]) -> float:
        loaded = [
            (bench, own) for bench in benches if (own := [e for e in loads if bench.own([e])])
        ]
        total = 0.0
        for bench, own in loaded:
            with bench.in_use():
                total += bench.flexibility(own)
        return total

    setting = Setting(pier, basis, survey.marine, notes, flexibility, guessed)
    ground, weakened = grounds_for(
        pier, basis, setting.water.high if setting.water else None, notes
    )
    setting = replace(setting, ground=ground)
    benches = benches_for(pier, idealise(pier, basis, notes, bowing, ground))
    tell("Generating loads", 0.2)
    actions = generate_actions(setting)
    if not any(each.category == "live" for each in actions):
        notes.assume("The basis names no live load, so none acts.")
    # Modes need bars in pieces, whose bowing would add to the Q of a first-order run.
    apart = basis.model.modal_mass and not bowing
    pieces = benches_for(pier, idealise(pier, basis, notes, True, ground)) if apart else benches
    vibrating = vibrate(setting, pieces, actions)
    dead, raised = dead_loads(actions), [e for each in actions for e in each.raised]
    for bench in benches:
        screen_vortices(setting, bench.structure, bench.own(dead))
    quakes = [earthquake(setting, vibrating, raised)]
    if quakes[0]:
        benches = [each.bench for each in vibrating]  # whose springs may be softer now
    shaking = [quakes[0].action] if quakes[0] else []
    if weakened:
        weak = benches_for(pier, idealise(pier, basis, notes, bowing, weakened))
        shaken = vibrate(setting, weak, actions) if basis.loads.seismic else []
        quakes.append(earthquake(setting, shaken, raised))
        benches = [*benches, *([each.bench for each in shaken] or weak)]
        shaking.append(liquefied_action(setting, weakened, quakes[1].action if quakes[1] else None))
    actions = joined([*actions, *shaking])
    ledger = Ledger(Catalogue(actions), combination_columns(actions, basis, notes))
    check_slopes(setting, _slope_cases(actions))
    for verdicts in setting.found.verdicts.values():  # so that their cases are solved
        for _, member in verdicts.checks:
            ledger.combination_with(member)

    responses, found = _solve(setting, benches, ledger, tell)
    for liquefied, quake in enumerate(quakes):
        if quake:
            check_movements(setting, quake, ledger.catalogue, on_ground(responses, bool(liquefied)))
    found = with_findings(unanalysed(pier) | found, setting.found, ledger)
    ledger.close()
    for index, ends in pile_ends(responses, ledger.cases).items():
        found[index] = replace(found[index], cases=ends)
    layers = tuple(layer_workings(setting))
    return Evaluation(
        setting, ledger, responses, by_key(pier, found), *listed_modes(vibrating), layers
    )


def _slope_cases(actions: Sequence[Action]) -> list[Member]:
    """Self-weight, the earthquake and the liquefied ground, or self-weight where there is none."""
    quakes = [each for each in actions if each.category == "seismic"]
    own = [next((a for a in quakes if a.liquefied == state), actions[0]) for state in (False, True)]
    return [
        next(e for e in leaves(a.choice) if isinstance(e, LoadCase)) for a in (actions[0], *own)
    ]


def _standing(
    bench: Bench, solve: Callable[[bool], Combined], second_order: bool, notes: Notes
) -> Combined:
    """A structure that buckles in soil that has lost its hold fails, and the run goes on."""
    try:
        return solve(second_order)
    except SolverError as error:
        soil, piles = bench.structure.ground, list(bench.structure.fixities)
        if not (
            second_order
            and soil
            and any((soil.piles[i].profile.lateral_share < 1).any() for i in piles)
        ):
            raise
        notes.warn(
            f"In soil that liquefies or is squeezed, {error} It was solved to first order.",
            bench.pier.keys(piles),
        )
    combined = solve(False)
    assert combined.stability is not None
    return replace(combined, gave_way=dict.fromkeys(piles, int(combined.stability.argmax())))


def _solve(
    setting: Setting, benches: Sequence[Bench], ledger: Ledger, tell: Progress
) -> tuple[list[Response], dict[int | str, ElementResult]]:
    """`benches` has each structure, and then each again if its ground liquefies."""
    pier, basis, notes, catalogue = setting.pier, setting.basis, setting.notes, ledger.catalogue
    families, picks, count = check_families(pier, basis, setting.water), [], len(pier.parts)
    for number, bench in enumerate(benches):
        tell(
            f"Finding what governs in structure {number % count + 1} of {count}",
            0.3 + 0.35 * number / len(benches),
        )
        with bench.in_use():
            bench.set_stations(catalogue.fixed)
            picks.append(search(bench, ledger, families))
    if basis.model.second_order:
        notes.assume(
            "Combinations are solved to second order. A load case shows what it adds to "
            "self-weight and buoyancy, so the cases do not add up to a combination."
        )
    local = local_loads(setting.found, ledger, basis.loads.point)
    job = Job(pier, basis, setting.water, local, lost_loads(setting))
    users = Counter(number for each in picks for number in set(each.vectors.indices.tolist()))
    kept = ledger.numbers() | set(range(len(catalogue.fixed)))

    def solved(bench: Bench, own: Picks) -> Combined:
        with bench.in_use(last=True):
            acting = actions_on(bench, ledger)
            wanted = {each for each in kept | users.keys() if catalogue.action(each) in acting}
            governing = partial(governing_combinations, job)
            solve = partial(solve_structure, bench, ledger, own, wanted, governing, notes)
            return _standing(bench, solve, basis.model.second_order, notes)

    responses, found = [], dict[int | str, ElementResult]()
    for number in range(count):
        tell(f"Solving structure {number + 1} of {count}", 0.65 + 0.33 * number / count)
        states = [
            solved(*each) for each in zip(benches[number::count], picks[number::count], strict=True)
        ]
        found.update(member_results(job, states, notes).items())
        for combined in states:
            # A case that only this structure tried, and that governs nothing, is not needed again.
            tried = {each for each in combined.picks.vectors.indices.tolist() if users[each] == 1}
            responses.append(combined.response.without(tried - kept - ledger.numbers()))
    return sorted(responses, key=lambda each: each.structure.liquefied), found
