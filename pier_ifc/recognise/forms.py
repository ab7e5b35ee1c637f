"""What a solid could be, by its proportions alone."""

from math import radians

import numpy as np

from pier_ifc.geometry.solid import Solid

STEEPEST_BEAM = radians(50)  # from the vertical: anything steeper stands
SMALLEST_MEMBER = 0.075  # m across; less is a rod, a rail or a fitting
LARGEST_BEAM = 30.0  # m² of section
LARGEST_RAIL = 0.3
THINNEST_PLATE = 0.045


def is_standing_bar(solid: Solid, slenderness: float = 2.4) -> bool:
    bar = solid.bar
    return bool(
        bar
        and bar.rake < STEEPEST_BEAM
        and bar.length >= slenderness * bar.section.size
        and min(bar.section.width, bar.section.depth) >= SMALLEST_MEMBER
        and bar.section.size <= 4 * min(bar.section.width, bar.section.depth)
    )


def is_lying_bar(solid: Solid, slenderness: float = 2.0, flatness: float = 3.0) -> bool:
    bar = solid.bar
    return bool(
        bar
        and bar.rake >= STEEPEST_BEAM
        and bar.length >= max(slenderness * bar.section.size, 0.5)
        and min(bar.section.width, bar.section.depth) >= 0.04
        and bar.section.size >= SMALLEST_MEMBER
        and bar.section.area <= LARGEST_BEAM
        and bar.section.width <= flatness * bar.section.depth
    )


def is_flat(solid: Solid, spread: float = 2.5, thinnest: float = THINNEST_PLATE) -> bool:
    if solid.footprint.area < 0.05:
        return False
    plate = solid.plate
    rise = solid.top - solid.bottom - np.linalg.norm(plate.slope) * np.hypot(*solid.plan[1:])
    return bool(
        plate.thickness >= thinnest
        and np.linalg.norm(plate.slope) < 0.35
        and solid.plan[2] >= spread * max(plate.thickness, rise)
        and 4 * plate.outline.area / plate.outline.length >= 0.4 * spread * plate.thickness
    )


def is_wall(solid: Solid, lowest: float = 2.0) -> bool:
    height = solid.top - solid.bottom
    _, length, thickness = solid.plan
    return bool(
        thickness >= 0.1
        and height >= max(lowest, 1.5 * thickness * lowest)
        and length >= 3 * thickness
        and solid.volume > 0.5 * height * length * thickness
    )
