"""The level of the seabed, from the basis or else from the model's terrain."""

import numpy as np

from pier_ifc.arrays import Floats
from pier_ifc.basis.schema import Site
from pier_ifc.geometry.bar import Bar
from pier_ifc.pier.elements import Pier


def seabed_under(pier: Pier, site: Site, point: Floats) -> float | None:
    """Beyond its ends, a section stays level."""
    if site.seabed_section:
        section = np.array(site.seabed_section)
        run = (section[-1] - section[0])[:2]
        return float(np.interp(point[:2] @ run, section[:, :2] @ run, section[:, 2]))
    return (
        site.seabed if site.seabed is not None or not pier.terrain else pier.terrain.level_at(point)
    )


def seabed_at(pier: Pier, site: Site, bar: Bar) -> float | None:
    """Where a bar's axis meets it."""
    point = bar.point(bar.length / 2)
    if site.seabed is not None or bar.axis[2] < 0.2:
        return seabed_under(pier, site, point)
    for _ in range(8):  # a raked pile meets a slope neither under its head nor over its toe
        if (level := seabed_under(pier, site, point)) is None:
            return None
        point = bar.point(bar.distance_at_level(level))
    return level
