"""Each element's checks, and the status that they add up to."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from pier_ifc.basis.schema import Basis
from pier_ifc.checks import Check, Status
from pier_ifc.design import aci318
from pier_ifc.design.aci318 import piles as aci318_piles
from pier_ifc.design.cage import CageError
from pier_ifc.design.ground.piles import InGround, check_ground, ground_families
from pier_ifc.design.piles import pile_forces
from pier_ifc.design.required import required_checks
from pier_ifc.errors import InputError
from pier_ifc.forces import extreme_forces
from pier_ifc.governing.families import Family
from pier_ifc.idealise.runs import Run
from pier_ifc.loads.ledger import Ledger
from pier_ifc.loads.setting import Findings
from pier_ifc.notes import Notes
from pier_ifc.pier.elements import Element, Pier
from pier_ifc.pier.materials import Cage
from pier_ifc.results import ElementResult, Proposal
from pier_ifc.solving import Combined

CONCRETE_PILES = {aci318.CODE: aci318_piles}
PILES_AT_A_TIME = 200
GAVE_WAY = "the soil gives way under a combination, whose forces are those on linear springs"
Checked = tuple[list[Check], tuple[str, ...]]  # the checks made, and the ids of those not needed


def check_families(pier: Pier, basis: Basis) -> dict[int, Sequence[Family]]:
    found: dict[int, Sequence[Family]] = {}
    code = CONCRETE_PILES[basis.design.concrete]
    for index, pile in enumerate(pier.elements):
        if pile.cage and index not in pier.left_out:
            with suppress(CageError):  # which the check itself reports
                found[index] = code.pile_families(pile.axis.section, pile.material, pile.cage)
        if basis.soil and pile.role == "pile":
            found[index] = (*found.get(index, ()), *ground_families(basis))
    return found


def unanalysed(pier: Pier) -> dict[int | str, ElementResult]:
    reasons = {index: f"Left out: {reason}." for index, reason in pier.left_out.items()}
    for burden in pier.burdens:
        reasons[burden.element] = (
            f"Only its weight is counted: {pier.elements[burden.element].reason}."
        )
    return {
        index: ElementResult("", "", pier.elements[index].role, Status.NOT_ANALYSED, reason)
        for index, reason in reasons.items()
    }


def by_key(pier: Pier, found: Mapping[int | str, ElementResult]) -> dict[str, ElementResult]:
    """A fender or a bollard that the basis places has its name for a key, and no GlobalId."""
    return {
        identity.key: replace(found[index], global_id=identity.global_id, name=identity.name)
        for index, element in enumerate(pier.elements)
        for identity in element.identities
    } | {key: replace(each, name=key) for key, each in found.items() if isinstance(key, str)}


def with_findings(
    found: Mapping[int | str, ElementResult], findings: Findings, ledger: Ledger
) -> dict[int | str, ElementResult]:
    """With the checks that need no member's forces. Of several of one kind, the worst is kept."""
    results = dict(found)
    for owner, own in findings.verdicts.items():
        before = results.get(owner) or ElementResult("", "", own.role, Status.NOT_ANALYSED, "")
        ranked = sorted(
            own.checks, key=lambda pair: (pair[0].status is Status.FAIL, pair[0].utilisation)
        )
        worst = {check.id: (check, member) for check, member in ranked}.values()
        made = sorted(
            (replace(c, combination=ledger.combination_with(m)) for c, m in worst),
            key=lambda c: c.id,
        )
        checks, missing = (*before.checks, *made), (*before.missing, *sorted(own.missing))
        status, reason = verdict(checks, missing)
        proposals = {name: Proposal(*each) for name, each in own.proposals.items()}
        results[owner] = replace(
            before,
            status=status,
            reason=reason,
            checks=checks,
            missing=missing,
            proposals={**before.proposals, **proposals},
        )
    return results


def member_results(
    pier: Pier, combined: Combined, basis: Basis, notes: Notes
) -> dict[int, ElementResult]:
    structure = combined.response.structure
    forces = extreme_forces(pier, combined)
    checked = _check_piles(pier, combined, basis, notes)
    # One pile's support decides what the others carry, so a doubt about it is everybody's.
    ground = [doubt for fixity in structure.fixities.values() for doubt in fixity.doubts]
    shared = (*structure.doubts, *ground, *(case.doubt for case in combined.cases if case.doubt))
    shared = tuple(dict.fromkeys(shared))
    limits = tuple(
        dict.fromkeys(
            (
                *(limit for fixity in structure.fixities.values() for limit in fixity.limits),
                *(case.limit for case in combined.cases if case.limit),
                *[GAVE_WAY] * bool(combined.gave_way),
            )
        )
    )
    in_ground = check_ground(pier, combined, basis, notes)
    results = {}
    for index in structure.part.members:
        element = pier.elements[index]
        made, waived = checked.get(index, ([], ()))
        doubts = tuple(dict.fromkeys((*_guesses(element), *element.doubts, *shared)))
        checks = tuple(replace(each, doubts=doubts, limits=each.limits + limits) for each in made)
        soil = in_ground.get(index, InGround([], {}))
        checks += tuple(
            replace(
                each, doubts=(*each.doubts, *element.doubts, *shared), limits=each.limits + limits
            )
            for each in soil.checks
        )
        proposals = {name: Proposal(*each) for name, each in soil.proposals.items()}
        own = forces.get(index, {})
        pulled = "tension" in own and own["tension"].value > 1.0
        covered = {*waived, *(check.id for check in checks)}
        missing = tuple(name for name in required_checks(element, pulled) if name not in covered)
        material = element.material
        inputs = {name: getattr(material, name) for name in ("strength", "modulus", "unit_weight")}
        status, reason = verdict(checks, missing)
        results[index] = ElementResult(
            "", "", element.role, status, reason, checks, missing, own, {}, inputs, proposals
        )
    return results


def governing_combinations(pier: Pier, basis: Basis, combined: Combined) -> list[int]:
    """Of the piles' checks, the most used first, and then of their greatest forces."""
    results = member_results(pier, replace(combined, name=str), basis, Notes())
    piles = [results[index] for index in combined.response.structure.fixities]
    checks = sorted((c for each in piles for c in each.checks), key=lambda c: -c.utilisation)
    extremes = (e for each in piles for name, e in each.forces.items() if name != "torsion")
    return [*(int(c.combination) for c in checks), *(int(e.combination) for e in extremes)]


def worse_of(intact: ElementResult, liquefied: ElementResult) -> ElementResult:
    """Check by check, and force by force."""
    found = {check.id: check for check in intact.checks}
    for check in liquefied.checks:
        pair = (found.get(check.id, check), check)
        worst = max(pair, key=lambda c: (c.status is Status.FAIL, c.utilisation))
        found[check.id] = replace(worst, limits=tuple(dict.fromkeys(pair[0].limits + check.limits)))
    # What only the intact ground is checked for is not missing from the other.
    lacking = [name for name in liquefied.missing if name not in found]
    missing, checks = tuple(dict.fromkeys((*intact.missing, *lacking))), tuple(found.values())
    forces = {
        name: max(each, liquefied.forces[name], key=lambda extreme: extreme.value)
        for name, each in intact.forces.items()
    }
    proposals = {
        name: min(each, liquefied.proposals.get(name, each), key=lambda proposal: proposal.value)
        for name, each in intact.proposals.items()
        if name not in ("toe_level", "driving_set") or name in liquefied.proposals
    }
    status, reason = verdict(checks, missing)
    return replace(
        intact,
        status=status,
        reason=reason,
        checks=checks,
        missing=missing,
        forces=forces,
        proposals=proposals,
    )


def verdict(checks: Sequence[Check], missing: Sequence[str]) -> tuple[Status, str]:
    if failed := [check for check in checks if check.status is Status.FAIL]:
        listed = ", ".join(f"{check.id} at {check.utilisation:.2f}" for check in failed)
        return Status.FAIL, f"It fails {listed}."
    reasons = []
    if doubts := dict.fromkeys(doubt for check in checks for doubt in check.doubts):
        reasons.append(f"Its checks cannot be relied on: {'; '.join(doubts)}.")
    if limits := dict.fromkeys(limit for check in checks for limit in check.limits):
        reasons.append(f"A method is outside its range: {'; '.join(limits)}.")
    if missing or not checks:
        reasons.append(f"Not checked: {', '.join(missing) or 'anything'}.")
    return (
        (Status.INCOMPLETE, " ".join(reasons)) if reasons else (Status.PASS, "Every check passes.")
    )


def _guesses(element: Element) -> list[str]:
    guesses = ["its strength is a guess"] * (element.material.strength.origin == "default")
    return guesses + ["its reinforcement is a guess"] * bool(element.cage and element.cage.guessed)


def _check_piles(pier: Pier, combined: Combined, basis: Basis, notes: Notes) -> dict[int, Checked]:
    """Piles that are alike are checked together."""
    alike: dict[object, list[Run]] = {}
    structure = combined.response.structure
    for index in structure.fixities:
        element, run = pier.elements[index], structure.runs[index][0]
        if element.cage:
            pieces = len(run.members), structure.fixities[index].buried
            kind = (element.axis.section, element.material, element.cage, pieces)
            alike.setdefault(kind, []).append(run)
    checked: dict[int, Checked] = {}
    batches = (
        own[n : n + PILES_AT_A_TIME]
        for own in alike.values()
        for n in range(0, len(own), PILES_AT_A_TIME)
    )
    for runs in batches:
        indices = [run.element for run in runs]
        pile = pier.elements[indices[0]]
        assert pile.cage
        forces = pile_forces(combined, runs, basis.model.pinned_base)
        try:
            code = CONCRETE_PILES[basis.design.concrete]
            found = code.check_piles(forces, pile.axis.section, pile.material, pile.cage)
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
