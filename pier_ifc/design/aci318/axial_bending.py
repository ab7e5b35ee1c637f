"""Axial load with biaxial bending, by strain compatibility. Compression is positive."""

from dataclasses import dataclass

import numpy as np
import shapely

from pier_ifc.arrays import Floats
from pier_ifc.constants import MPA
from pier_ifc.design.stress_block import block_integrals, covered_share
from pier_ifc.design.surface import Surface
from pier_ifc.geometry.section import Section

CRUSHING_STRAIN = 0.003  # 22.2.2.1
STEEL_MODULUS = 200e9  # 20.2.2.2
PHI_COMPRESSION, PHI_TENSION = 0.65, 0.90  # Table 21.2.2, with ties
AXIAL_CAP = 0.80  # Table 22.4.2.1, with ties
HIGHEST_YIELD_IN_SQUASH = 550 * MPA  # 22.4.2.1
ANGLES = 144
# Depths of the neutral axis over the section's, from pure tension to pure compression.
DEPTHS = np.r_[1e-9, np.linspace(0.005, 1.3, 150), np.geomspace(1.35, 12, 16), 1e9]


@dataclass(frozen=True, eq=False)
class Reinforced:
    section: Section
    bars: Floats  # (bars, 2)
    bar_diameter: float
    fc: float
    fy: float

    @property
    def bar_area(self) -> float:
        return np.pi * self.bar_diameter**2 / 4

    @property
    def steel_area(self) -> float:
        return len(self.bars) * self.bar_area


def beta_1(fc: float) -> float:
    """Table 22.2.2.4.3."""
    return 0.65 if fc >= 55 * MPA else min(0.85 - 0.05 * (fc / MPA - 28) / 7, 0.85)


def strength_factor(tensile_strain: Floats, fy: float) -> Floats:
    """Table 21.2.2."""
    ductility = np.clip((tensile_strain - fy / STEEL_MODULUS) / 0.003, 0, 1)
    return PHI_COMPRESSION + (PHI_TENSION - PHI_COMPRESSION) * ductility


def axial_limit(member: Reinforced) -> float:
    """φPn,max, by 22.4.2.1 and 22.4.2.2."""
    steel = member.steel_area
    squash = 0.85 * member.fc * (member.section.area - steel)
    return PHI_COMPRESSION * AXIAL_CAP * (squash + min(member.fy, HIGHEST_YIELD_IN_SQUASH) * steel)


def nominal_strengths(member: Reinforced, angles: Floats) -> tuple[Floats, Floats]:
    """Pn, Mny, Mnz for each angle and depth of the neutral axis (22.2), and φ for each.

    The moments have the signs of section forces: compression on the +y side is a positive Mz.
    """
    towards = np.column_stack([np.cos(angles), np.sin(angles)])
    reach = towards @ shapely.get_coordinates(member.section.outline).T
    top = reach.max(axis=1, keepdims=True)
    depth = np.ptp(reach, axis=1, keepdims=True) * DEPTHS
    edge = np.maximum(top - beta_1(member.fc) * depth, reach.min(axis=1, keepdims=True) - 1)
    stress = 0.85 * member.fc  # 22.2.2.4.1
    sums = stress * block_integrals(member.section.outline, towards, edge)

    place = (towards @ member.bars.T)[:, None]
    strain = CRUSHING_STRAIN * (1 - (top[..., None] - place) / depth[..., None])
    displaced = stress * covered_share(place - edge[..., None], member.bar_diameter)
    force = member.bar_area * (np.clip(STEEL_MODULUS * strain, -member.fy, member.fy) - displaced)
    sums += force @ np.column_stack([np.ones(len(member.bars)), member.bars])
    return sums[..., [0, 2, 1]] * [1, -1, 1], strength_factor(-strain.min(axis=2), member.fy)


class Interaction:
    """The design surface of one section, built once for all its demands."""

    def __init__(self, member: Reinforced) -> None:
        nominal, phi = nominal_strengths(member, 2 * np.pi * np.arange(ANGLES) / ANGLES)
        self._surface = Surface(nominal * phi[..., None], any_azimuth=member.section.round)
        self.axial_limit = axial_limit(member)

    def utilisation(self, demands: Floats) -> Floats:
        """Along the ray through each demand, whose last axis is Pu, Muy, Muz."""
        return np.fmax(self._surface.utilisation(demands), demands[..., 0] / self.axial_limit)

    def tangents(self, azimuths: int, elevations: int) -> Floats:
        """Planes that touch the surface. The largest of them, on a demand, is its utilisation."""
        turn, rise = np.meshgrid(
            2 * np.pi * np.arange(azimuths) / azimuths, np.radians(np.linspace(-82, 76, elevations))
        )
        rays = np.stack(
            [np.sin(rise), np.cos(rise) * np.cos(turn), np.cos(rise) * np.sin(turn)], -1
        )
        rays = rays.reshape(-1, 3)
        size = np.ones((len(rays), 3)) / self.utilisation(np.eye(3))
        size[rays[:, 0] < 0, 0] = tension = 1 / self.utilisation(-np.eye(3)[:1])[0]
        nudges = 0.03 * np.eye(3)[:, None] * size
        above, below = (self.utilisation(rays * size + sign * nudges) for sign in (1, -1))
        slopes = (above - below).T / (0.06 * size)
        slopes *= (self.utilisation(rays * size) / (slopes * rays * size).sum(axis=1))[:, None]
        return np.vstack([slopes, [1 / self.axial_limit, 0, 0], [-1 / tension, 0, 0]])
