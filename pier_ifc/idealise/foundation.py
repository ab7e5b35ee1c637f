"""Where the ground holds each pile."""

from dataclasses import dataclass

from pier_ifc.basis.defaults import FIXITY_WIDTHS
from pier_ifc.basis.schema import Basis
from pier_ifc.errors import InputError
from pier_ifc.notes import Notes
from pier_ifc.pier.elements import Element, Pier
from pier_ifc.pier.seabed import seabed_at


@dataclass(frozen=True)
class Fixity:
    distance: float  # along the pile from its toe
    seabed: float | None
    doubts: tuple[str, ...] = ()


def point_of_fixity(pier: Pier, pile: Element, head: float, basis: Basis, notes: Notes) -> Fixity:
    bar = pile.axis
    seabed = seabed_at(pier, basis.site, bar)
    if seabed is None:
        notes.assume("With no seabed, piles are fixed at their toes and stand in air.", pile.keys)
        return Fixity(0.0, None, ("the seabed is not known",))
    if basis.site.seabed is None and not basis.site.seabed_section:
        notes.assume("The seabed at each pile is taken from the model's terrain.", pile.keys)
    if seabed < bar.start[2]:
        raise InputError(
            f"The {pile.label} ends at {bar.start[2]:.2f} m, above the seabed at {seabed:.2f} m. "
            "Check [site] seabed against the model's levels, or give the element another role.",
            pile.keys,
        )
    doubts = []
    depth = basis.model.fixity_depth
    if depth is None:
        depth = FIXITY_WIDTHS * bar.section.size
        doubts.append("the depth of fixity is a guess")
        notes.assume(
            f"With no fixity_depth, piles are fixed {FIXITY_WIDTHS:g} widths below the seabed.",
            pile.keys,
        )
    soffit = float(bar.point(head)[2])
    if seabed > soffit + 1e-3:
        notes.assume("Where a pile's head is buried, its fixity is measured from there.", pile.keys)
    distance = bar.distance_at_level(min(seabed, soffit) - depth)
    if distance < -1e-3:
        doubts.append("it ends above its point of fixity")
        notes.warn(
            "Some piles end above their point of fixity, and were fixed at the toe.", pile.keys
        )
    if head - max(distance, 0) < 0.1:
        raise InputError(
            f"The {pile.label} has no length to bend: it is fixed where it meets the deck. "
            "Check [site] seabed and [model] fixity_depth.",
            pile.keys,
        )
    return Fixity(max(distance, 0.0), seabed, tuple(doubts))
