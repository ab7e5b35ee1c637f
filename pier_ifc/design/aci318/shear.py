"""One-way shear, 22.5, and the threshold of torsion, 22.7.4. Compression is positive."""

from dataclasses import dataclass
from math import pi, sqrt

import numpy as np
import shapely

from pier_ifc.arrays import Floats
from pier_ifc.constants import MPA
from pier_ifc.design.aci318.axial_bending import Reinforced
from pier_ifc.pier.materials import Cage

PHI = 0.75  # Table 21.2.1
HIGHEST_TIE_YIELD = 420 * MPA  # Table 20.2.2.4(a)


@dataclass(frozen=True)
class Web:
    """A section as it resists shear one way."""

    width: float  # bw
    depth: float  # d
    steel_ratio: float  # ρw


def root_fc(fc: float) -> float:
    """√f'c as a stress, limited by 22.5.3.1."""
    return min(sqrt(fc / MPA), 8.3) * MPA


def web_of(member: Reinforced, axis: int) -> Web:
    """For shear along y (0) or z (1). A circle follows 22.5.2.2, and so does an octagon."""
    section, along = member.section, member.bars[:, axis]
    size = (section.width, section.depth)[axis]
    low, high = np.reshape(section.outline.bounds, (2, 2))[:, axis]
    if section.round or section.shape == "octagon":
        depth = 0.8 * size
    else:  # to the centre of the bars in the half that is in tension, whichever way it bends
        depth = float(min(high - along[along < -1e-6].mean(), along[along > 1e-6].mean() - low))
    if section.round:
        width = section.width - section.bore
    else:
        cuts = np.empty((9, 2, 2))
        cuts[:, :, axis] = np.linspace(0.7 * low + 0.3 * high, 0.3 * low + 0.7 * high, 9)[:, None]
        cuts[:, :, 1 - axis] = [-section.size, section.size]
        width = float(
            shapely.length(shapely.intersection(shapely.linestrings(cuts), section.outline)).min()
        )
    # R22.5.5.1: the bars more than two thirds of the depth from the compressed face.
    far = min((along < low + size / 3).sum(), (along > high - size / 3).sum())
    return Web(width, depth, float(far * member.bar_area / (width * depth)))


def tie_area(cage: Cage) -> float:
    """Av: two legs, which 22.5.8.5.6 also gives a circular tie."""
    return 2 * pi * cage.tie_diameter**2 / 4


def has_minimum_ties(web: Web, cage: Cage, fc: float) -> bool:
    """Av,min by 10.6.2.2, at no more than the spacing of Table 10.7.6.5.2."""
    least = max(0.062 * sqrt(fc / MPA), 0.35) * MPA * web.width * cage.tie_spacing
    enough = tie_area(cage) * min(cage.yield_strength, HIGHEST_TIE_YIELD) >= least
    return enough and cage.tie_spacing <= min(web.depth / 2, 0.6)


def concrete_shear(web: Web, fc: float, axial_stress: Floats, tied: bool) -> Floats:
    """Vc, by Table 22.5.5.1(a) with minimum ties and (c) without, within 22.5.5.1.1 and .2."""
    size_effect = min(sqrt(2 / (1 + 4 * web.depth)), 1)  # 22.5.5.1.3
    factor = 0.17 if tied else 0.66 * size_effect * web.steel_ratio ** (1 / 3)
    stress = factor * root_fc(fc) + np.minimum(axial_stress / 6, 0.05 * fc)
    shear: Floats = np.clip(stress, 0, 0.42 * root_fc(fc)) * web.width * web.depth
    return shear


def tie_shear(web: Web, cage: Cage, fc: float) -> float:
    """Vs, by 22.5.8.5.3, within 22.5.1.2. Past half that limit, ties must be twice as close."""
    close = cage.tie_spacing <= min(web.depth / 4, 0.3)  # Table 10.7.6.5.2
    limit = (0.66 if close else 0.33) * root_fc(fc) * web.width * web.depth
    strength = tie_area(cage) * min(cage.yield_strength, HIGHEST_TIE_YIELD)
    return min(strength * web.depth / cage.tie_spacing, limit)


def design_shear(
    web: Web, cage: Cage, fc: float, axial_stress: Floats
) -> tuple[Floats, Floats, float]:
    """φVn, Vc and Vs. Without minimum ties, 10.6.2.1 allows only half of φVc."""
    tied = has_minimum_ties(web, cage, fc)
    concrete = concrete_shear(web, fc, axial_stress, tied)
    ties = tie_shear(web, cage, fc) if tied else 0.0
    return PHI * (concrete + ties) * (1 if tied else 0.5), concrete, ties


def biaxial_utilisation(along_y: Floats, along_z: Floats) -> Floats:
    """22.5.1.10 and 22.5.1.11. The sum governs only when both ratios pass a half."""
    return np.maximum(np.maximum(along_y, along_z), (along_y + along_z) / 1.5)


def threshold_torsion(member: Reinforced, axial_stress: Floats) -> Floats:
    """φTth, below which torsion may be ignored: 22.7.1.1, and Table 22.7.4.1(a) and (b)."""
    root, section = root_fc(member.fc), member.section
    gain = np.sqrt(np.maximum(1 + axial_stress / (0.33 * root), 0))
    torque: Floats = PHI * 0.083 * root * section.area**2 / section.outline.exterior.length * gain
    return torque
