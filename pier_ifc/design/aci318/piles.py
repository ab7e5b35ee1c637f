"""The checks of reinforced concrete piles."""

from dataclasses import replace
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from pier_ifc.arrays import Floats
from pier_ifc.checks import Check
from pier_ifc.constants import MPA
from pier_ifc.design.aci318 import CODE, shear, slenderness
from pier_ifc.design.aci318.axial_bending import Interaction, Reinforced
from pier_ifc.design.aci318.pile_moments import DesignMoments, design_moments
from pier_ifc.design.cage import bar_positions
from pier_ifc.design.piles import Measure, PileForces
from pier_ifc.geometry.section import Section
from pier_ifc.governing.families import AZIMUTHS, Family, compass, resultant
from pier_ifc.pier.materials import Cage, Material

MAGNIFIERS = (1.0, 1.4)  # the range of the growth in moment that 6.2.5.3 allows
RIVALS = 4  # the planes do not know each combination's own magnifier, so near ties are kept
NEGLIGIBLE = 1.0  # N, or N·m: round-off, which must not fail a section that has no capacity


@lru_cache(maxsize=64)
def _resistance(section: Section, cage: Cage, fc: float) -> tuple[Reinforced, Interaction]:
    member = Reinforced(
        section, bar_positions(section, cage), cage.diameter, fc, cage.yield_strength
    )
    return member, Interaction(member)


def pile_families(section: Section, material: Material, cage: Cage) -> tuple[Family, ...]:
    """What the search for governing combinations needs to know of these checks."""
    return _families(section, cage, material.strength.value)


@lru_cache(maxsize=64)
def _families(section: Section, cage: Cage, fc: float) -> tuple[Family, ...]:
    interaction = _resistance(section, cage, fc)[1]
    planes = [interaction.tangents(*counts) * [-1, 1, 1] for counts in ((AZIMUTHS, 15), (8, 5))]
    bending = [
        Family(
            (0, 4, 5),
            planes[0] * [1, gain, gain],
            planes[1] * [1, gain, gain],
            3 if gain == 1 else 1,
            gain == 1,
            rivals=RIVALS,
        )
        for gain in MAGNIFIERS
    ]
    # Tension takes from Vc about a tenth of itself (22.5.5.1), and from Tth more (22.7.4.1).
    fine, coarse = compass(2 * AZIMUTHS), compass(8)
    shear = [
        Family((0, 1, 2), np.insert(fine, 0, share, 1), np.insert(coarse, 0, share, 1), rivals=2)
        for share in (0.01, 0.04, 0.12)
    ]
    twist = np.array([[0.02 * section.size, 1], [0.02 * section.size, -1]])
    moment = replace(resultant(4, 5), planes=compass(4 * AZIMUTHS), rivals=2)  # for 6.2.5.3
    return (*bending, *shear, moment, Family((0, 3), twist, twist))


def check_piles(
    piles: PileForces, section: Section, material: Material, cage: Cage
) -> list[tuple[list[Check], tuple[str, ...]]]:
    """Each pile's checks, and the ids of the checks that it turns out not to need."""
    member, interaction = _resistance(section, cage, material.strength.value)
    moments = design_moments(piles, section, material.modulus.value)
    stress = piles.forces[..., 0] / section.area
    measures = (
        _axial_bending(piles, moments, member, interaction),
        _slenderness(piles, moments, member),
        _shear(piles, member, cage, stress),
    )
    threshold = shear.threshold_torsion(member, stress) + NEGLIGIBLE
    slight = (np.abs(piles.forces[..., 3]) - threshold).max(axis=(1, 2)) <= 0
    checks = zip(*(measure.governing(piles) for measure in measures), strict=True)
    return [(list(own), ("rc.torsion",) * bool(no)) for own, no in zip(checks, slight, strict=True)]


def _axial_bending(
    piles: PileForces, moments: DesignMoments, member: Reinforced, interaction: Interaction
) -> Measure:
    axial = piles.forces[..., 0]
    design = np.where(moments.buckled[..., None], moments.first_order, moments.magnified)
    each = interaction.utilisation(np.insert(design, 0, axial, axis=4))
    design = np.take_along_axis(design, each.argmax(axis=0)[None, ..., None], axis=0)[0]
    usage = np.where(moments.buckled, np.inf, each.max(axis=0))
    moment = np.linalg.norm(design, axis=3)
    by_axial = (axial >= (1 - 1e-9) * usage * interaction.axial_limit) | (moment < NEGLIGIBLE)
    demand = np.where(by_axial, np.abs(axial), moment)
    values: dict[str, ArrayLike] = {
        "Pu": axial,
        "Muy": design[..., 0],
        "Muz": design[..., 1],
        "phi_Pn_max": interaction.axial_limit,
        "fc": member.fc,
        "fy": member.fy,
        "Ag": member.section.area,
        "Ast": member.steel_area,
    }
    return Measure(
        "rc.axial_bending",
        f"{CODE} 22.2, 22.4, 6.6.4",
        "(Pu, Mu) ≤ φ(Pn, Mn) along their ray; Mu = δ (Mns + δs Ms), and at least δ M2,min",
        np.where(by_axial, "N", "N*m"),
        demand,
        demand / np.maximum(usage, 1e-12),
        usage,
        {**values, **moments.working},
        _limits(piles, member),
    )


def _slenderness(piles: PileForces, moments: DesignMoments, member: Reinforced) -> Measure:
    before = np.linalg.norm(moments.first_order, axis=4).max(axis=(0, 3))[..., None]
    after = np.linalg.norm(moments.magnified, axis=4).max(axis=0)
    share = np.where(moments.buckled, np.inf, np.maximum(after / (before + NEGLIGIBLE) - 1, 0))
    # The ratio peaks where loads cancel and there is next to no moment, which shows nothing. So it
    # is taken under the greatest compression, and under the greatest moment.
    sizes = piles.forces[..., 0].max(axis=2), np.linalg.norm(piles.first_order, axis=3).max(axis=2)
    decisive = np.any([e >= (e - 1e-9 * np.abs(e)).max(axis=1, keepdims=True) for e in sizes], 0)
    share = np.where(decisive[..., None], share, -1.0)
    return Measure(
        "rc.slenderness",
        f"{CODE} 6.2.5.3",
        "Mu / (first-order Mu) − 1 ≤ 0.4",
        "1",
        share,
        slenderness.SECOND_ORDER_SHARE,
        share / slenderness.SECOND_ORDER_SHARE,
        {"Pu": piles.forces[..., 0], "Mu": after, "first_order_Mu": before, **moments.working},
        _limits(piles, member),
    )


def _limits(piles: PileForces, member: Reinforced) -> tuple[str, ...]:
    index = slenderness.softened_index(piles.stability, piles.sustained_sway)
    too_soft = index.max() > slenderness.HIGHEST_STABILITY_INDEX
    direct = piles.braced_moments is None
    outside = {
        "the sway magnifier is over 1.5, past the range of 6.6.4.6.2(a)": too_soft,
        "a second-order analysis needs cracked stiffness, by 6.7.1.1": direct and not piles.cracked,
        "the second-order analysis has no creep, though part of the sway load lasts": (
            direct and piles.sustained_sway.max() > 0.05
        ),
        "f'c is under the 17 MPa of Table 19.2.1.1": member.fc < 17 * MPA,
        "fy is over the 690 MPa of Table 20.2.2.4(a)": member.fy > 690 * MPA,
    }
    return tuple(limit for limit, passed in outside.items() if passed)


def _shear(piles: PileForces, member: Reinforced, cage: Cage, stress: Floats) -> Measure:
    forces = np.moveaxis(np.abs(piles.forces[..., 1:3]), 3, 0)
    as_circle = member.section.round or member.section.shape == "octagon"
    demands = np.stack([np.hypot(*forces)] * 2) if as_circle else forces
    webs = [shear.web_of(member, axis) for axis in (0, 1)]
    capacity, concrete, ties = zip(
        *(shear.design_shear(web, cage, member.fc, stress) for web in webs), strict=True
    )
    ratios = np.where(demands > NEGLIGIBLE, demands / np.maximum(capacity, 1e-9), 0.0)
    usage = ratios.max(axis=0) if as_circle else shear.biaxial_utilisation(ratios[0], ratios[1])
    along_y = ratios[0] >= ratios[1]
    pairs = {"phi_Vn": capacity, "Vc": concrete, "Vs": ties}
    pairs |= {"bw": tuple(web.width for web in webs), "d": tuple(web.depth for web in webs)}
    values: dict[str, ArrayLike] = {name: np.where(along_y, *pair) for name, pair in pairs.items()}
    # Shear the other way uses up part of the capacity this way.
    left = np.divide(ratios.max(axis=0), usage, out=np.ones_like(usage), where=usage > 0)
    return Measure(
        "rc.shear",
        f"{CODE} 22.5",
        "Vu ≤ φ (Vc + Vs), or 0.5 φ Vc without minimum ties; both ways together by 22.5.1.11",
        "N",
        np.where(along_y, demands[0], demands[1]),
        left * values["phi_Vn"],
        usage,
        values
        | {"Vuy": forces[0], "Vuz": forces[1], "Nu": piles.forces[..., 0], "fc": member.fc}
        | {"Av": shear.tie_area(cage), "s": cage.tie_spacing},
    )
