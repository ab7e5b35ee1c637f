"""The stages of a run, in order."""

from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any

import numpy as np

from pier_ifc.basis.defaults import LIVE_LOAD, default_basis
from pier_ifc.basis.loading import BasisSource, basis_text, load_basis, parse_basis
from pier_ifc.basis.schema import Basis
from pier_ifc.design.checks import NO_CAPACITY
from pier_ifc.drawing.bodies import bodies_of
from pier_ifc.drawing.drawing import Drawing
from pier_ifc.fingerprint import fingerprint
from pier_ifc.idealise.structure import Structure, idealise
from pier_ifc.ifc.opening import ModelSource, Source, open_model
from pier_ifc.ifc.own_sets import Stored
from pier_ifc.ifc.survey import survey_model
from pier_ifc.loads.combinations import combine
from pier_ifc.loads.generate import generate_loads
from pier_ifc.notes import Notes
from pier_ifc.recognise.pier import recognise
from pier_ifc.report.inspection import describe_pier
from pier_ifc.response import respond
from pier_ifc.results import Buckling, CaseTotals, Results
from pier_ifc.staleness import NO_RESULTS, Currency, compare_with_stored
from pier_ifc.verdicts import element_results
from pier_ifc.version import __version__
from pier_ifc.vibration import find_modes

Progress = Callable[[str, float], None]


def analyse(
    model: ModelSource, basis: BasisSource | None = None, *, progress: Progress | None = None
) -> Results:
    """Analyse and check the pier in a model, which is left as it is.

    `model` is a path or an open `ifcopenshell.file`. `basis` is the path of a TOML file, a
    dictionary with the same keys, or a `Basis`. With none, the one stored in the model is used,
    else the defaults. `progress` is told each stage and the share that is done; an exception that
    it raises stops the run. Raises `InputError` or `UnstableError`.
    """
    notes, tell = Notes(), progress or (lambda stage, done: None)
    tell("Reading the model", 0.0)
    source = open_model(model)
    given = _given_basis(source, basis, notes)
    used = given or default_basis()
    survey = survey_model(source, used, notes)
    tell("Recognising the pier", 0.1)
    pier = recognise(survey, used, notes)
    tell("Building the analysis model", 0.2)
    structures = idealise(pier, used, notes, bowing=used.model.second_order)
    tell("Generating loads", 0.3)
    cases = generate_loads(pier, used, notes)
    if given is None:
        notes.assume(
            f"With no basis, the live load is {LIVE_LOAD / 1e3:.1f} kPa, for general cargo "
            "(UFC 4-152-01 Table 3-2). No ship, sea or earthquake load acts."
        )
        guess = "the live load is a guess"
        cases = [replace(c, doubt=guess) if c.category == "live" else c for c in cases]
    elif not any(case.category == "live" for case in cases):
        notes.assume("The basis names no live load, so none acts.")
    combinations = combine(cases, used.design.combinations, notes)

    def solving(done: int) -> None:
        tell(
            f"Solving structure {done + 1} of {len(structures)}",
            0.35 + 0.45 * done / len(structures),
        )

    responses = respond(pier, structures, cases, combinations, used.model.second_order, solving)
    if used.model.second_order:
        notes.assume(
            "Each strength combination is solved to second order by itself. A load case shows "
            "what it adds to self-weight and buoyancy, so the cases do not add up to a combination."
        )
    bowed: list[Structure] = []
    if used.model.modal_mass:
        tell("Finding modes", 0.8)
        bowed = structures if used.model.second_order else idealise(pier, used, notes, bowing=True)
    modes, shapes = (
        find_modes(pier, bowed, cases, used.model.modal_mass or 0, notes) if bowed else ((), [])
    )
    tell("Checking members", 0.9)
    elements = element_results(pier, responses, cases, used, notes)

    applied = np.sum([each.applied for each in responses], axis=0)
    reactions = np.sum([each.states.reactions[:, : len(cases)] for each in responses], axis=0)
    totals = zip(cases, applied.T.tolist(), reactions.T.tolist(), strict=True)
    return Results(
        elements=elements,
        structures=tuple(tuple(pier.keys(part.members)) for part in pier.parts),
        load_cases={
            case.name: CaseTotals(case.category, tuple(a), tuple(r)) for case, a, r in totals
        },
        combinations={each.name: each for each in combinations},
        assumptions=notes.assumptions,
        warnings=notes.warnings,
        basis=basis_text(given) if given else "",
        fingerprint=fingerprint(survey, pier, used),
        drawing=Drawing(survey, pier, cases, combinations, responses, shapes),
        version=__version__,
        timestamp=datetime.now(UTC).isoformat(timespec="seconds"),
        modes=modes,
        buckling=tuple(
            Buckling(number, each.buckling[0], min(each.buckling[1], NO_CAPACITY))
            for number, each in enumerate(responses)
            if each.buckling
        ),
    )


def inspect(
    model: ModelSource, basis: BasisSource | None = None, *, bodies: bool = False
) -> dict[str, Any]:
    """What is recognised in a model, without analysing it: the content of `inspect --json`.

    With `bodies`, that key holds a `Figure` for each GlobalId.
    """
    notes = Notes()
    source = open_model(model)
    used = _given_basis(source, basis, notes) or default_basis()
    survey = survey_model(source, used, notes)
    found = describe_pier(recognise(survey, used, notes), notes)
    return found | {"bodies": bodies_of(survey)} if bodies else found


def verify(model: ModelSource, basis: BasisSource | None = None) -> Currency:
    """Whether the results in a model hold for it as it is now, under its stored basis or this."""
    notes = Notes()
    source = open_model(model)
    stored = Stored(source.file)
    if not stored.input_hash:
        return NO_RESULTS
    used = _given_basis(source, basis, notes) or default_basis()
    survey = survey_model(source, used, notes)
    pier = recognise(survey, used, notes)
    return compare_with_stored(stored, fingerprint(survey, pier, used), pier)


def read_stored(model: ModelSource) -> Stored:
    """The basis and the results that a model holds."""
    return Stored(open_model(model).file)


def _given_basis(source: Source, basis: BasisSource | None, notes: Notes) -> Basis | None:
    if basis is not None:
        return load_basis(basis)
    if text := Stored(source.file).basis:
        notes.assume("The basis is the one stored in the model by an earlier run.")
        return parse_basis(text, f"The basis stored in {source.name}")
    return None
