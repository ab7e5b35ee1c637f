"""The stages of a run, in order."""

import hashlib
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any

import numpy as np

from pier_ifc.basis.defaults import LIVE_LOAD, default_basis
from pier_ifc.basis.loading import BasisSource, basis_text, load_basis, parse_basis
from pier_ifc.basis.schema import Basis
from pier_ifc.design.checks import NO_CAPACITY
from pier_ifc.idealise.structure import idealise
from pier_ifc.ifc.opening import ModelSource, Source, open_model
from pier_ifc.ifc.own_sets import stored_basis
from pier_ifc.ifc.survey import survey_model
from pier_ifc.loads.combinations import combine
from pier_ifc.loads.generate import generate_loads
from pier_ifc.notes import Notes
from pier_ifc.pier.products import Survey
from pier_ifc.recognise.pier import recognise
from pier_ifc.report.inspection import describe_pier
from pier_ifc.response import respond
from pier_ifc.results import Buckling, CaseTotals, Mode, Results
from pier_ifc.verdicts import element_results
from pier_ifc.version import __version__
from pier_ifc.vibration import find_modes


def analyse(model: ModelSource, basis: BasisSource | None = None) -> Results:
    """Analyse and check the pier in a model, which is left as it is.

    `model` is a path or an open `ifcopenshell.file`. `basis` is the path of a TOML file, a
    dictionary with the same keys, or a `Basis`. With none, the one stored in the model is used,
    else the defaults. Raises `InputError` or `UnstableError`.
    """
    notes = Notes()
    source = open_model(model)
    given = _given_basis(source, basis, notes)
    used = given or default_basis()
    survey = survey_model(source, used, notes)
    pier = recognise(survey, used, notes)
    structures = idealise(pier, used, notes, bowing=used.model.second_order)
    cases = generate_loads(pier, used, notes)
    if given is None:
        notes.assume(
            f"With no basis, the live load is {LIVE_LOAD / 1e3:.1f} kPa, for general cargo "
            "(UFC 4-152-01 Table 3-2). No ship, sea or earthquake load acts."
        )
        guess = "the live load is a guess"
        cases = [replace(c, doubt=guess) if c.category == "live" else c for c in cases]
    combinations = combine(cases, used.design.combinations, notes)
    responses = respond(pier, structures, cases, combinations, used.model.second_order)
    if used.model.second_order:
        notes.assume(
            "Each strength combination is solved to second order by itself. A load case shows "
            "what it adds to self-weight and buoyancy, so the cases do not add up to a combination."
        )
    modes: tuple[Mode, ...] = ()
    if used.model.modal_mass:
        bowed = structures if used.model.second_order else idealise(pier, used, notes, bowing=True)
        modes = find_modes(pier, bowed, cases, used.model.modal_mass, notes)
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
        input_hash=_input_hash(survey, used),
        version=__version__,
        timestamp=datetime.now(UTC).isoformat(timespec="seconds"),
        modes=modes,
        buckling=tuple(
            Buckling(number, each.buckling[0], min(each.buckling[1], NO_CAPACITY))
            for number, each in enumerate(responses)
            if each.buckling
        ),
    )


def inspect(model: ModelSource, basis: BasisSource | None = None) -> dict[str, Any]:
    """What is recognised in a model, without analysing it: the content of `inspect --json`."""
    notes = Notes()
    source = open_model(model)
    used = _given_basis(source, basis, notes) or default_basis()
    return describe_pier(recognise(survey_model(source, used, notes), used, notes), notes)


def _given_basis(source: Source, basis: BasisSource | None, notes: Notes) -> Basis | None:
    if basis is not None:
        return load_basis(basis)
    if text := stored_basis(source.file):
        notes.assume("The basis is the one stored in the model by an earlier run.")
        return parse_basis(text, f"The basis stored in {source.name}")
    return None


def _input_hash(survey: Survey, basis: Basis) -> str:
    """Of the geometry to a tenth of a millimetre, the materials, and the values of the basis."""
    digest = hashlib.sha256(repr(basis.model_dump(exclude_defaults=True)).encode())
    for product in sorted(survey.products, key=lambda product: product.global_id):
        digest.update(repr((product.global_id, product.ifc_class, product.material)).encode())
        for mesh in (*(solid.mesh for solid in product.solids), *product.surfaces):
            digest.update(np.round(mesh.vertices * 1e4 + 0.123).astype("<i8").tobytes())
    return digest.hexdigest()
