"""Each element's checks, and the status that they add up to."""

from collections.abc import Sequence
from dataclasses import replace

from pier_ifc.basis.schema import Basis
from pier_ifc.design import aci318
from pier_ifc.design.aci318.piles import check_piles
from pier_ifc.design.cage import CageError
from pier_ifc.design.checks import Check, Status
from pier_ifc.design.piles import pile_forces
from pier_ifc.design.required import required_checks
from pier_ifc.errors import InputError
from pier_ifc.forces import extreme_forces, pile_ends
from pier_ifc.idealise.runs import Run
from pier_ifc.loads.cases import LoadCase
from pier_ifc.notes import Notes
from pier_ifc.pier.elements import Element, Pier
from pier_ifc.pier.materials import Cage
from pier_ifc.response import Response
from pier_ifc.results import ElementResult

CONCRETE_PILES = {aci318.CODE: check_piles}
Checked = tuple[list[Check], tuple[str, ...]]  # the checks made, and the ids of those not needed


def element_results(
    pier: Pier, responses: Sequence[Response], cases: Sequence[LoadCase], basis: Basis, notes: Notes
) -> dict[str, ElementResult]:
    found = {
        index: _unanalysed(pier.elements[index], f"Left out: {reason}.")
        for index, reason in pier.left_out.items()
    }
    for burden in pier.burdens:
        element = pier.elements[burden.element]
        found[burden.element] = _unanalysed(
            element, f"Only its weight is counted: {element.reason}."
        )
    for response in responses:
        found |= _members(pier, response, cases, basis, notes)
    return {
        identity.key: replace(found[index], global_id=identity.global_id, name=identity.name)
        for index, element in enumerate(pier.elements)
        for identity in element.identities
    }


def _unanalysed(element: Element, reason: str) -> ElementResult:
    return ElementResult("", "", element.role, Status.NOT_ANALYSED, reason)


def _members(
    pier: Pier, response: Response, cases: Sequence[LoadCase], basis: Basis, notes: Notes
) -> dict[int, ElementResult]:
    structure = response.structure
    forces = extreme_forces(pier, response)
    checked = _check_piles(pier, response, basis, notes)
    # One pile's support decides what the others carry, so a doubt about it is everybody's.
    ground = [doubt for fixity in structure.fixities.values() for doubt in fixity.doubts]
    shared = (*structure.doubts, *dict.fromkeys(ground), *(c.doubt for c in cases if c.doubt))
    results = {}
    for index in structure.part.members:
        element = pier.elements[index]
        made, waived = checked.get(index, ([], ()))
        doubts = tuple(dict.fromkeys((*_guesses(element), *element.doubts, *shared)))
        checks = tuple(replace(check, doubts=doubts) for check in made)
        own = forces.get(index, {})
        pulled = "tension" in own and own["tension"].value > 1.0
        covered = {*waived, *(check.id for check in checks)}
        missing = tuple(name for name in required_checks(element, pulled) if name not in covered)
        material = element.material
        inputs = {name: getattr(material, name) for name in ("strength", "modulus", "unit_weight")}
        is_pile = element.role == "pile"
        ends = (
            pile_ends(response, structure.runs[index][0], [c.name for c in cases])
            if is_pile
            else {}
        )
        status, reason = verdict(checks, missing)
        results[index] = ElementResult(
            "", "", element.role, status, reason, checks, missing, own, ends, inputs
        )
    return results


def verdict(checks: Sequence[Check], missing: Sequence[str]) -> tuple[Status, str]:
    if failed := [check for check in checks if check.status is Status.FAIL]:
        listed = ", ".join(f"{check.id} at {check.utilisation:.2f}" for check in failed)
        return Status.FAIL, f"It fails {listed}."
    reasons = []
    if doubts := dict.fromkeys(doubt for check in checks for doubt in check.doubts):
        reasons.append(f"Its checks cannot be relied on: {'; '.join(doubts)}.")
    if limits := dict.fromkeys(limit for check in checks for limit in check.limits):
        reasons.append(f"A formula is outside its range: {'; '.join(limits)}.")
    if missing or not checks:
        reasons.append(f"Not checked: {', '.join(missing) or 'anything'}.")
    return (
        (Status.INCOMPLETE, " ".join(reasons)) if reasons else (Status.PASS, "Every check passes.")
    )


def _guesses(element: Element) -> list[str]:
    guesses = ["its strength is a guess"] * (element.material.strength.origin == "default")
    return guesses + ["its reinforcement is a guess"] * bool(element.cage and element.cage.guessed)


def _check_piles(pier: Pier, response: Response, basis: Basis, notes: Notes) -> dict[int, Checked]:
    """Piles that are alike are checked together."""
    alike: dict[object, list[Run]] = {}
    for index in response.structure.fixities:
        element, run = pier.elements[index], response.structure.runs[index][0]
        if element.cage:
            kind = (element.axis.section, element.material, element.cage, len(run.members))
            alike.setdefault(kind, []).append(run)
    checked: dict[int, Checked] = {}
    for runs in alike.values():
        indices = [run.element for run in runs]
        pile = pier.elements[indices[0]]
        assert pile.cage
        forces = pile_forces(response, runs, basis.model.pile_base == "pinned")
        try:
            code = CONCRETE_PILES[basis.design.concrete]
            found = code(forces, pile.axis.section, pile.material, pile.cage)
        except CageError as error:
            if len(pile.cage.guessed) < len(vars(pile.cage)) - 1:
                message = f"[[reinforcement]] for the {pile.label}: {error}. Change the bars."
                raise InputError(message, pier.keys(indices)) from None
            notes.warn("No likely bars fit some piles: give [[reinforcement]].", pier.keys(indices))
            continue
        checked |= dict(zip(indices, found, strict=True))
        if pile.cage.guessed:
            notes.assume(_guessed_cage(pile.cage), pier.keys(indices))
    return checked


def _guessed_cage(cage: Cage) -> str:
    return (
        f"Reinforcement is taken as {cage.count} bars of {cage.diameter * 1e3:g} mm, with ties of "
        f"{cage.tie_diameter * 1e3:g} mm at {cage.tie_spacing * 1e3:g} mm, {cage.cover * 1e3:g} mm "
        f"of cover and fy of {cage.yield_strength / 1e6:.0f} MPa. "
        f"Guessed: {', '.join(cage.guessed)}."
    )
