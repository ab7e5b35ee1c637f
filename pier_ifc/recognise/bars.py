"""From the bars that a model draws to the keys of [[reinforcement]] for the member round them.

The checks take one arrangement from end to end, so the least of several sections is kept.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from pier_ifc.arrays import UP, Floats, cross
from pier_ifc.basis.bars import Bars
from pier_ifc.geometry.bar import Bar
from pier_ifc.geometry.mesh import plan_box
from pier_ifc.geometry.solid import Plate
from pier_ifc.pier.products import DrawnBar

SECTIONS = (0.103, 0.297, 0.503, 0.697, 0.903)
CURTAILED = "its bars in the model vary along it, and the least of them were used throughout"
SLAB_OVER = 0.8  # m above a beam, in which its top bars may lie
Found = tuple[dict[str, Any], tuple[str, ...]]  # the keys, and the doubts


class Drawn:
    def __init__(self, bars: Sequence[DrawnBar]) -> None:
        self._bars = bars
        corners = [each.segments.reshape(-1, 3) for each in bars]
        self._low, self._high = (
            np.reshape([f(each, axis=0) for each in corners], (-1, 3)) for f in (np.min, np.max)
        )

    def near(self, low: Floats, high: Floats) -> list[DrawnBar]:
        touching = ((self._low <= high + SLAB_OVER * UP) & (self._high >= low)).all(axis=1)
        return [self._bars[each] for each in np.flatnonzero(touching).tolist()]


def _crossings(segments: Floats, at: float) -> Floats:
    """Where segments that run along the first axis pass it."""
    start, run = segments[:, 0], segments[:, 1] - segments[:, 0]
    along = np.abs(run[:, 0]) > 0.9 * np.linalg.norm(run, axis=1)
    start, run = start[along], run[along]
    share = (at - start[:, 0]) / run[:, 0]
    return np.asarray((start + share[:, None] * run)[(share >= 0) & (share < 1), 1:])


def _counted(diameters: Sequence[float]) -> Bars:
    """Mixed sizes become as many of the largest as have no more area."""
    return Bars(max(diameters), int(sum(d**2 for d in diameters) / max(diameters) ** 2 + 1e-6))


def _strength(bars: Sequence[DrawnBar]) -> dict[str, Any]:
    known = [each.yield_strength for each in bars if each.yield_strength]
    return {"yield_strength": min(known)} if bars and len(known) == len(bars) else {}


def in_bar(bar: Bar, drawn: Sequence[DrawnBar], is_beam: bool) -> Found:
    axes, outline = (
        np.array([bar.axis, bar.y_axis, cross(bar.axis, bar.y_axis)]),
        bar.section.outline,
    )
    local = [(each, (each.segments - bar.start) @ axes.T) for each in drawn]
    left, bottom, right, top = outline.bounds
    ties, room = [], outline.buffer(0.005)
    if is_beam:
        room |= shapely.box(left, 0, right, top + SLAB_OVER)
    for each, segments in local:
        points = segments.reshape(-1, 3)
        hull = shapely.MultiPoint(points[:, 1:]).convex_hull
        within = points[:, 0].max() > 0 and points[:, 0].min() < bar.length
        if within and hull.area > 0.15 * outline.area and room.covers(hull):
            ties.append((each, segments, hull))
    cage = shapely.union_all([hull for *_, hull in ties]).convex_hull if ties else outline
    sections = [
        [
            (each, point)
            for each, segments in local
            for point in _crossings(segments, share * bar.length)
            if shapely.intersects_xy(cage, *point)
        ]
        for share in SECTIONS
    ]
    main = [pair for own in sections for pair in own]
    if not main:
        return {}, ()
    found = _ties(ties, bar.length) | _strength(
        [each[0] for each in main] + [each[0] for each in ties]
    )
    edge = shapely.LineString([(left, bottom), (right, bottom)]) if is_beam else outline.exterior
    cover = min(edge.distance(shapely.Point(point)) - each.diameter / 2 for each, point in main)
    found["cover"] = round(cover - found.get("tie_diameter", 0.0), 4)
    low, high = cage.bounds[1::2]
    faces = {"bottom": (low, (3 * low + high) / 4), "top": ((low + 3 * high) / 4, high)}
    varies = False
    for face, (a, b) in faces.items() if is_beam else [("", (low, high))]:
        layers = [[each.diameter for each, point in own if a <= point[1] <= b] for own in sections]
        if counted := [_counted(each) for each in layers if each]:
            least = min(counted, key=lambda each: each.area)
            varies |= len(counted) < len(layers) or len(set(counted)) > 1
            found |= (
                {face: least} if is_beam else {"count": least.count, "diameter": least.diameter}
            )
    if not is_beam and found["count"] < 4:
        return {}, ()
    return found, (CURTAILED,) * varies


def _ties(
    ties: Sequence[tuple[DrawnBar, Floats, shapely.Polygon]], length: float
) -> dict[str, Any]:
    """Their greatest spacing. One that winds on along the member is a spiral."""
    if not ties:
        return {}
    found: dict[str, Any] = {"tie_diameter": min(each.diameter for each, *_ in ties)}
    pitches = []
    for _, segments, hull in ties:
        ends = (segments[..., 1] - hull.centroid.x) + 1j * (segments[..., 2] - hull.centroid.y)
        turns = abs(np.angle(ends[:, 1] * ends[:, 0].conj()).sum()) / (2 * np.pi)
        pitches += [float(np.ptp(segments[..., 0]) / turns)] * bool(turns > 3)
    stops = np.unique([round(float(segments[..., 0].mean()), 3) for _, segments, _ in ties])
    spacing = max(pitches) if pitches else np.diff(np.r_[0, stops, length]).max()
    return found | {"tie_spacing": round(float(spacing), 4), "spiral": bool(pitches)}


def in_plate(plate: Plate, drawn: Sequence[DrawnBar], along: Floats) -> Found:
    """`along` is the longer side of its deck."""
    found: dict[str, Any] = {}
    covers, used, varies = [], [], False
    outline = shapely.transform(plate.outline, lambda plan: plan - plate.centre[:2])
    for suffix, way in (("", along), ("_across", along[::-1] * [-1, 1])):
        axes = np.array([[*way, 0], [-way[1], way[0], 0], [*-plate.slope, 1]])
        local = [(each, (each.segments - plate.centre) @ axes.T) for each in drawn]
        turned = shapely.transform(outline, lambda plan, turn=axes[:2, :2]: plan @ turn.T)
        first, low, last, high = turned.bounds
        for face, sign in (("top", 1), ("bottom", -1)):
            layers = []
            for at in first + (last - first) * np.array(SECTIONS):
                own = [
                    (each, point)
                    for each, segments in local
                    for point in _crossings(segments, at)
                    if 0 < sign * point[1] < plate.thickness / 2
                    and shapely.intersects_xy(turned, at, point[0])
                ]
                if len(own) > 1:
                    width = (shapely.LineString([(at, low), (at, high)]) & turned).length
                    bars = _counted([each.diameter for each, _ in own])
                    spread = np.ptp([point[0] for _, point in own]) * len(own) / (len(own) - 1)
                    spacing = max(spread, width - 0.3) / bars.count
                    layers.append(Bars(bars.diameter, spacing=round(float(spacing), 3)))
                    covers += [plate.thickness / 2 - abs(p[1]) - e.diameter / 2 for e, p in own]
                    used += [each for each, _ in own]
            if layers:
                found[face + suffix] = least = min(layers, key=lambda each: each.area)
                varies |= (
                    len(layers) < len(SECTIONS) or max(e.area for e in layers) > 1.1 * least.area
                )
    if not found:
        return {}, ()
    return found | {"cover": round(float(min(covers)), 4)} | _strength(used), (CURTAILED,) * varies


def longer_side(plates: Sequence[Plate]) -> Floats:
    return plan_box(shapely.GeometryCollection([each.outline for each in plates]))[0][:2]
