"""Loads on a shell deck, shared among the corners of the shells that they act on."""

import numpy as np
import shapely

from pier_ifc.arrays import Floats, Ints
from pier_ifc.idealise.shell_deck import ShellDeck
from pier_ifc.idealise.tributary import overlaps
from pier_ifc.loads.cases import AreaLoad, PointLoad


def _shares(deck: ShellDeck, shell: Ints, places: Floats) -> Floats:
    """Area coordinates."""
    corners = deck.plan.mesh.points[deck.plan.mesh.corners[shell]] - places[:, None]
    a, b = corners[:, [1, 2, 0]], corners[:, [2, 0, 1]]
    areas = a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]
    return np.asarray(areas / areas.sum(axis=1, keepdims=True))


def press_on_shells(nodal: Floats, deck: ShellDeck, load: AreaLoad) -> None:
    """Adds to `nodal`, which is (nodes, 6)."""
    plan = deck.plan
    _, shell, area, centres = overlaps(deck.cells, [plan.local(load.region)])
    nodes = deck.nodes[plan.mesh.corners[shell]]
    np.add.at(nodal[:, 2], nodes, -load.pressure * area[:, None] * _shares(deck, shell, centres))
    # The mesh may trim a sliver off the outline. Its load still counts, where it was.
    middle = shapely.get_coordinates(plan.local(load.region.centroid))[0]
    x, y = area @ (middle - centres) @ plan.axes
    rest = np.array([0, 0, -load.pressure * (load.region.area - area.sum())])
    point = deck.deck.lift(plan.in_project(middle[None]))[0]
    push_on_shells(
        nodal, deck, PointLoad(load.element, point, rest, load.pressure * np.array([-y, x, 0]))
    )


def push_on_shells(nodal: Floats, deck: ShellDeck, load: PointLoad) -> None:
    plan = deck.plan
    place = (load.point[:2] - plan.origin) @ plan.axes.T
    shell = np.array([deck.cells.nearest(shapely.Point(place))])
    shares = _shares(deck, shell, place[None])[0].clip(0)
    shares /= shares.sum()
    corners = plan.mesh.corners[shell[0]]
    foot = deck.deck.lift(plan.in_project(shares[None] @ plan.mesh.points[corners]))[0]
    moment = load.moment + np.cross(load.point - foot, load.force)
    nodal[deck.nodes[corners]] += np.outer(shares, np.r_[load.force, moment])
