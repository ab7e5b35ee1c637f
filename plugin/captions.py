"""Text in the viewport: the legend, the peaks of an overlay, and the warning of stale results."""

import json
from collections.abc import Iterator
from typing import Any

import blf
import bpy
from bpy_extras.view3d_utils import location_3d_to_region_2d

from . import meshes, overlays, palette, staleness
from .blender_types import Scene

WHITE, ALARM = "#ffffff", "#ffb347"
_handles: list[Any] = []


def lines(scene: Scene) -> Iterator[tuple[str, str, str]]:
    """From the top down: the colour of a swatch, the text, and its colour."""
    settings = scene.pier_ifc
    overlaid = settings.overlaid()
    if staleness.reason(scene) and (overlaid or settings.colour_by in ("STATUS", "UTILISATION")):
        yield "", "Stale results: analyse again", ALARM
    if settings.caption:
        yield "", settings.caption, WHITE
    yield from ((line.colour, line.name, WHITE) for line in settings.scale)
    if len(settings.legend) and not (overlaid and settings.fade):
        yield "", settings.legend_title(), WHITE
        yield from (
            (each.colour, f"{each.title()} ({each.count})", WHITE) for each in settings.legend
        )


def _write(x: float, y: float, text: str, colour: str) -> None:
    blf.color(0, *palette.srgb(colour), 1.0)
    blf.position(0, x, y, 0)
    blf.draw(0, text)


def _draw() -> None:
    context = bpy.context
    if not context.space_data.overlay.show_overlays:
        return
    size = 14 * context.preferences.system.ui_scale
    blf.size(0, size)
    blf.enable(0, blf.SHADOW)
    blf.shadow(0, 6, 0.0, 0.0, 0.0, 1.0)  # 6 is an outline
    blf.shadow_offset(0, 0, 0)
    left = size + sum(each.width for each in context.area.regions if each.type == "TOOLS")
    for row, (swatch, text, colour) in enumerate(reversed(list(lines(context.scene))), 1):
        if swatch:
            _write(left, 1.4 * size * row, "█", swatch)
        _write(left + 1.4 * size * bool(swatch), 1.4 * size * row, text, colour)
    home = meshes.find_collection(context.scene, overlays.HOME)
    taken: list[tuple[float, float]] = []
    for obj in home.objects if home else ():
        for point, text in json.loads(obj.get(overlays.LABELS, "[]")) if obj.visible_get() else ():
            if place := location_3d_to_region_2d(context.region, context.region_data, point):
                x, y = place.x - size / 4, place.y - size / 3
                _write(x, y, "•", WHITE)
                while any(abs(x - a) < 7 * size and abs(y - b) < size for a, b in taken):
                    y -= size / 2
                taken.append((x, y))
                _write(x + size, y, text, WHITE)
    blf.disable(0, blf.SHADOW)


def register() -> None:
    if not bpy.app.background:
        _handles.append(bpy.types.SpaceView3D.draw_handler_add(_draw, (), "WINDOW", "POST_PIXEL"))


def unregister() -> None:
    while _handles:
        bpy.types.SpaceView3D.draw_handler_remove(_handles.pop(), "WINDOW")
