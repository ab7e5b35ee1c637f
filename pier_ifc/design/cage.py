"""Where the longitudinal bars sit in a section."""

from functools import lru_cache

import numpy as np
import shapely
from scipy.spatial.distance import pdist

from pier_ifc.arrays import Floats
from pier_ifc.geometry.section import Section, regular_polygon
from pier_ifc.pier.materials import Cage


class CageError(ValueError):
    """The bars cannot be placed."""


@lru_cache(maxsize=256)
def bar_positions(section: Section, cage: Cage) -> Floats:
    """Centres in the section's y and z: on a circle, or round the faces with one in each corner."""
    inset = cage.cover + cage.tie_diameter + cage.diameter / 2
    core = shapely.Polygon(section.outline.exterior).buffer(-inset, join_style="mitre")
    if core.is_empty or core.geom_type != "Polygon":
        raise CageError(f"a cover of {cage.cover * 1e3:g} mm leaves no room for the bars")
    left, bottom, right, top = section.outline.bounds
    if section.round or section.shape == "octagon":
        bars = regular_polygon(min(section.width, section.depth) - 2 * inset, cage.count)
    elif section.shape == "rectangle":
        bars = _round_rectangle((right - left) / 2 - inset, (top - bottom) / 2 - inset, cage.count)
    else:
        shares = np.arange(cage.count) / cage.count
        places = shapely.line_interpolate_point(core.exterior, shares, normalized=True)
        bars = shapely.get_coordinates(places)
    if not shapely.contains_xy(section.outline.buffer(-cage.diameter / 2), *bars.T).all():
        raise CageError(f"a cover of {cage.cover * 1e3:g} mm puts the bars outside the wall")
    if pdist(bars).min() < cage.diameter:
        raise CageError(f"{cage.count} bars of {cage.diameter * 1e3:g} mm do not fit side by side")
    return bars


def _round_rectangle(half_width: float, half_depth: float, count: int) -> Floats:
    if count % 2:
        raise CageError(f"a rectangle takes an even number of bars, not {count}")
    gaps = count // 2
    along_y = int(np.clip(round(gaps * half_width / (half_width + half_depth)), 1, gaps - 1))
    y = np.linspace(-half_width, half_width, along_y + 1)[:-1]
    z = np.linspace(-half_depth, half_depth, gaps - along_y + 1)[:-1]
    half = np.array([*((each, -half_depth) for each in y), *((half_width, each) for each in z)])
    return np.vstack([half, -half])
