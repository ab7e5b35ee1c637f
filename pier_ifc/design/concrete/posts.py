"""The checks of concrete piles, columns, braces and walls."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial

import numpy as np
from numpy.typing import ArrayLike

from pier_ifc.arrays import Floats
from pier_ifc.constants import MPA
from pier_ifc.design.concrete import ladders, slenderness
from pier_ifc.design.concrete.cage import Cage, bar_positions, hoop_of, ring_of
from pier_ifc.design.concrete.code import Shear
from pier_ifc.design.concrete.durability import durability
from pier_ifc.design.concrete.heads import Head, anchorage, is_anchored, joint_shear
from pier_ifc.design.concrete.hinges import hinge_measures, probable_moment
from pier_ifc.design.concrete.interaction import Interaction
from pier_ifc.design.concrete.ladders import Keys, Rung
from pier_ifc.design.concrete.making import Making
from pier_ifc.design.concrete.post_moments import DesignMoments, design_moments
from pier_ifc.design.concrete.post_rules import counts_as_spiral, detailing, is_round
from pier_ifc.design.concrete.precast_piles import handling, prestress_measures, strands_in
from pier_ifc.design.concrete.section import Reinforced
from pier_ifc.design.concrete.shear import biaxial_utilisation, ratio, torsion, web_of
from pier_ifc.design.demands.posts import PostForces
from pier_ifc.design.measure import NEGLIGIBLE, Measure, Places
from pier_ifc.geometry.section import Section

KEYS = ("count", "diameter", "tie_diameter", "tie_spacing", "cover", "yield_strength")


@dataclass(frozen=True, eq=False)
class Standing:
    """How some posts are held and made."""

    k: float  # with sway prevented
    heads: Sequence[Head | None]  # where each is fixed into concrete
    hinge_length: Floats  # between the places where each can yield
    pieces: Floats  # the longest length in which each is handled
    reduction: float  # R of the earthquake
    pinned_ends: int


def reinforced(making: Making, section: Section, cage: Cage) -> tuple[Reinforced, Interaction]:
    """The spacing of its ties matters only if they are a spiral."""
    spiral = counts_as_spiral(making, section, cage)
    plain = Cage(cage.count, cage.diameter, cage.tie_diameter, 1.0, cage.cover, cage.yield_strength)
    return _reinforced(making, section, plain, spiral)


@lru_cache(maxsize=64)
def _reinforced(
    making: Making, section: Section, cage: Cage, spiral: bool
) -> tuple[Reinforced, Interaction]:
    bars, strands = bar_positions(section, cage), strands_in(making, section)
    member = Reinforced(
        section, bars, cage.diameter, making.fc, cage.yield_strength, 1.0, strands, spiral
    )
    return member, Interaction(making.code, member)


def post_ladders(
    making: Making, section: Section, given: Keys, heads: Sequence[Head | None] = ()
) -> dict[str, list[Rung]]:
    inset = given["cover"] + given.get("tie_diameter", making.stock.ties[-1])

    def place(count: int, diameter: float) -> Floats:
        return ring_of(section, count, diameter, inset + diameter / 2, given["cover"])

    if making.details.prestress and "count" not in given:
        bars = [Rung(0.0, {"count": 0, "diameter": making.stock.main[0]})]
    elif "count" in given and "diameter" in given:
        bars = [Rung(0.0, {})]
    else:
        bars = ladders.for_posts(
            making.stock, given, section.area, place, partial(is_anchored, making, heads, given)
        )
    fixed = is_round(section) or making.role == "wall" or "tie_legs" in given
    legs = [Rung(0.0, {})] if fixed else [Rung(n, {"tie_legs": n}) for n in range(2, 17)]
    return {"bars": bars, "ties": ladders.for_ties(making.stock, given, 2), "legs": legs}


class Posts:
    table = "reinforcement"

    def __init__(
        self,
        making: Making,
        section: Section,
        posts: PostForces,
        service: PostForces | None,
        standing: Standing,
    ) -> None:
        self.making, self._section, self._posts = making, section, posts
        self._service, self._standing, self._code = service, standing, making.code
        self.elements, self.given = posts.rows.elements, making.details.given_bars
        self.keys = KEYS[2:] if making.details.prestress and "count" not in self.given else KEYS

    def defaults(self) -> Keys:
        wall = 2 * self._section.area / self._section.outline.length
        return self.making.defaults(0.45 * wall)

    def ladders(self, given: Keys) -> dict[str, list[Rung]]:
        return post_ladders(self.making, self._section, given, self._standing.heads)

    @cached_property
    def _moments(self) -> DesignMoments:
        straight = self.making.role != "wall"
        return design_moments(
            self._posts, self._section, self.making.modulus, self._standing.k, straight
        )

    def measures(self, keys: Keys) -> Iterator[Measure]:
        making, posts, standing = self.making, self._posts, self._standing
        cage, once = Cage(**{"count": 0, "diameter": 0.012, **keys}), posts.rows.once
        member, interaction = reinforced(making, self._section, cage)
        stress = posts.forces[..., 0] / self._section.area + member.precompression
        shear, resisting = self._shear(member, cage, stress)
        hull = self._section.outline.exterior
        twisted = torsion(
            self._code,
            posts.rows,
            (
                min(web_of(member, 0), web_of(member, 1), key=lambda e: e.width * e.depth),
                hoop_of(self._section, cage.cover + cage.tie_diameter / 2),
                cage.ties,
            ),
            making.fc,
            (np.linalg.norm(posts.forces[..., 1:3], axis=3), np.abs(posts.forces[..., 3])),
            resisting,
            self._code.torsion_threshold(self._section.area, hull.length, making.fc, stress),
        )
        yield self._axial_bending(member, interaction, twisted.pull)
        if share := self._code.second_order_share:
            yield self._slenderness(member, share)
        yield from (shear, twisted.measure, *detailing(making, once, member, cage))
        at_head = np.linalg.norm(self._moments.magnified[..., -1:, :], axis=4).max(axis=0)
        if standing.reduction > 1 and making.role in ("pile", "column"):
            at_head = np.broadcast_to(probable_moment(member, posts)[:, None, None], at_head.shape)
            yield from hinge_measures(
                making,
                posts,
                member,
                cage,
                (standing.hinge_length, standing.pinned_ends, standing.reduction),
            )
        if not making.details.prestress:  # whose dowels do this
            yield from anchorage(making, once, standing.heads, cage, member.bars)
            yield from joint_shear(making, posts.at_head, standing.heads, self._section, at_head)
        if making.role == "pile":
            yield from handling(making, once, member, standing.pieces)
        yield from prestress_measures(making, once, member, self._service)
        yield from durability(making, once, cage.cover)

    def _axial_bending(self, member: Reinforced, interaction: Interaction, pull: Floats) -> Measure:
        moments, axial = self._moments, self._posts.forces[..., 0]
        design = np.where(moments.buckled[..., None], moments.first_order, moments.magnified)
        each = interaction.utilisation(np.insert(design, 0, axial, axis=4))
        if pull.any():
            each = np.maximum(
                each, interaction.utilisation(np.insert(design, 0, axial - pull, axis=4))
            )
        design = np.take_along_axis(design, each.argmax(axis=0)[None, ..., None], axis=0)[0]
        usage = np.where(moments.buckled, np.inf, each.max(axis=0))
        moment = np.linalg.norm(design, axis=3)
        by_axial = (axial >= (1 - 1e-9) * usage * interaction.axial_limit) | (moment < NEGLIGIBLE)
        demand = np.where(by_axial, np.abs(axial), moment)
        values: dict[str, ArrayLike] = {
            "Pu": axial,
            "Muy": design[..., 0],
            "Muz": design[..., 1],
            "torsion_pull": pull,
            "phi_Pn_max": interaction.axial_limit,
            "fc": member.fc,
            "fy": member.fy,
            "Ag": member.section.area,
            "Ast": member.steel_area,
        }

        def beside(worst: Places) -> dict[str, Floats]:
            demands = np.column_stack([axial[worst], design[worst]])
            return {
                "bresler": interaction.bresler(demands),
                "load_contour": interaction.load_contour(demands),
            }

        return Measure(
            "rc.axial_bending",
            self._code.clause("rc.axial_bending"),
            "(Pu, Mu) ≤ φ(Pn, Mn) along their ray; Mu = δ (Mns + δs Ms), and at least δ M2,min",
            self._posts.rows,
            np.where(by_axial, "N", "N*m"),
            demand,
            demand / np.maximum(usage, 1e-12),
            {**values, **moments.working},
            usage,
            "bars",
            self._limits(member),
            beside=beside,
            plotted=(interaction.plot, moment, axial),
        )

    def _slenderness(self, member: Reinforced, most: float) -> Measure:
        posts, moments = self._posts, self._moments
        before = np.linalg.norm(moments.first_order, axis=4).max(axis=(0, 3))[..., None]
        after = np.linalg.norm(moments.magnified, axis=4).max(axis=0)
        share = np.where(moments.buckled, np.inf, np.maximum(after / (before + NEGLIGIBLE) - 1, 0))
        # The ratio peaks where loads cancel and there is next to no moment, which shows nothing. So
        # it is taken under the greatest compression, and under the greatest moment.
        sizes = (
            posts.forces[..., 0].max(axis=2),
            np.linalg.norm(posts.first_order, axis=3).max(axis=2),
        )
        decisive = np.any(
            [e >= (e - 1e-9 * np.abs(e)).max(axis=1, keepdims=True) for e in sizes], 0
        )
        return Measure(
            "rc.slenderness",
            self._code.clause("rc.slenderness"),
            f"Mu / (first-order Mu) − 1 ≤ {most}",
            posts.rows,
            "1",
            share,
            most,
            {"Pu": posts.forces[..., 0], "Mu": after, "first_order_Mu": before, **moments.working},
            np.where(decisive[..., None], share / most, -1.0),
            limits=self._limits(member),
        )

    def _limits(self, member: Reinforced) -> tuple[str, ...]:
        posts, section = self._posts, self._section
        index = slenderness.softened_index(posts.stability, posts.sustained_sway)
        too_soft = index.max() > slenderness.HIGHEST_STABILITY_INDEX
        direct = posts.braced_moments is None
        radius = np.sqrt(min(section.inertia_y, section.inertia_z) / section.area)
        slender = self._standing.k * posts.length.max() / radius > 100
        outside = {
            "the sway magnifier is over 1.5, past the range of its formula": too_soft,
            "over k l / r = 100 it needs second_order": slender
            and not (direct or self._code.second_order_share),
            "a second-order analysis needs cracked stiffness": direct and not posts.cracked,
            "the second-order analysis has no creep, though part of the sway load lasts": (
                direct and posts.sustained_sway.max() > 0.05
            ),
            "f'c is under 17 MPa": member.fc < 17 * MPA,
            "fy is over 690 MPa": member.fy > 690 * MPA,
        }
        return tuple(limit for limit, passed in outside.items() if passed)

    def _shear(self, member: Reinforced, cage: Cage, stress: Floats) -> tuple[Measure, Shear]:
        posts, section = self._posts, self._section
        forces, moments = (
            np.moveaxis(np.abs(posts.forces[..., own]), 3, 0) for own in ([1, 2], [5, 4])
        )
        as_circle = section.round or section.shape == "octagon"
        demands, moments = (
            np.stack([np.hypot(*e)] * 2) if as_circle else e for e in (forces, moments)
        )
        webs, ties = [web_of(member, axis) for axis in (0, 1)], [cage.ties, cage.ties]
        if self.making.role == "wall":  # its ties are the level bars, and none cross its thickness
            thin = int(section.width > section.depth)
            webs[thin], ties[thin] = replace(webs[thin], is_slab=True), replace(cage.ties, area=0.0)
        if member.strands:  # which a code counts either as a stress or as a force
            stress = stress - member.precompression * (not self._code.prestress_is_axial)
        found = [
            self._code.shear(webs[n], ties[n], member.fc, stress, moments[n], demands[n])
            for n in (0, 1)
        ]
        ratios = np.array([ratio(demands[n], found[n].design) for n in (0, 1)])
        usage = ratios.max(axis=0) if as_circle else biaxial_utilisation(ratios[0], ratios[1])
        along_y = ratios[0] >= ratios[1]
        both = Shear(
            *(
                np.where(along_y, a, b)
                for a, b in zip(*(vars(e).values() for e in found), strict=True)
            )
        )
        values: dict[str, ArrayLike] = {
            "phi_Vn": both.design,
            "Vc": both.concrete,
            "Vs": both.steel,
            "cot_theta": both.cot,
        }
        values |= {
            "bw": np.where(along_y, webs[0].width, webs[1].width),
            "d": np.where(along_y, webs[0].depth, webs[1].depth),
        }
        # Shear the other way uses up part of the capacity this way.
        left = np.divide(ratios.max(axis=0), usage, out=np.ones_like(usage), where=usage > 0)
        measure = Measure(
            "rc.shear",
            self._code.clause("rc.shear"),
            f"{self._code.shear_formula}, or 0.5 φ Vc without minimum ties; both ways together",
            posts.rows,
            "N",
            np.where(along_y, demands[0], demands[1]),
            left * both.design,
            values
            | {"Vuy": forces[0], "Vuz": forces[1], "Nu": posts.forces[..., 0], "fc": member.fc}
            | {
                "Av": cage.ties.area,
                "s": cage.tie_spacing,
                "fyt": min(member.fy, self._code.highest_tie_yield),
                "Ag": section.area,
                "phi": self._code.phi_shear,
            },
            usage,
            "ties",
        )
        return measure, both
