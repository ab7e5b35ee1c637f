"""Colouring the elements' objects. Materials stay as they are, since Bonsai would export them."""

import json
from collections import Counter
from typing import Any

import bpy

from . import meshes, palette, project
from .blender_types import Object, Scene

ROLE, STATUS, UTILISATION = "pier_ifc_role", "pier_ifc_status", "pier_ifc_utilisation"
OWN_COLOUR, OWN_SHADING = "pier_ifc_own_colour", "pier_ifc_own_shading"
KEYS = {"ROLE": palette.ROLES, "STATUS": palette.STATUS, "UTILISATION": palette.UTILISATION}
FADED = (0.8, 0.8, 0.8, 0.03)
# Flat light shows each colour as the legend has it. Vertex colours fall back on the object's.
SHADING = {"type": "SOLID", "color_type": "VERTEX", "light": "FLAT", "show_object_outline": True}


def group_of(obj: Object, by: str) -> str | None:
    """The line of the legend that it comes under."""
    if by == "UTILISATION":
        return palette.band(obj.get(UTILISATION)) if STATUS in obj else None
    group = obj.get({"ROLE": ROLE, "STATUS": STATUS}.get(by, ""))
    return group if group in KEYS.get(by, ()) else None


def paint(scene: Scene) -> None:
    """As the settings ask."""
    settings = scene.pier_ifc
    by, overlaid = settings.colour_by, settings.overlaid()
    settings.legend.clear()
    if by == "NONE" and not overlaid:
        restore(scene)
        return
    counts: Counter[str | None] = Counter()
    for own in project.objects(scene).values():
        group = group_of(own[0], by)
        counts[group] += 1
        for obj in own:
            if OWN_COLOUR not in obj:
                obj[OWN_COLOUR] = list(obj.color)
            if settings.fade and overlaid:
                obj.color = FADED
            elif by == "NONE":
                obj.color = list(obj[OWN_COLOUR])
            else:
                obj.color = palette.linear(palette.srgb(KEYS[by].get(group or "", palette.GREY)))
    for group, colour in KEYS.get(by, {}).items():
        if counts[group] or (by != "ROLE" and counts.keys() - {None}):
            line = settings.legend.add()
            line.name, line.colour, line.count = group, colour, counts[group]
    shade(scene, True)


def restore(scene: Scene) -> None:
    for obj in scene.objects:
        if OWN_COLOUR in obj:
            obj.color = list(obj[OWN_COLOUR])
            del obj[OWN_COLOUR]
    shade(scene, False)


def shade(scene: Scene, ours: bool) -> None:
    _shade(scene, [scene.display.shading], ours)
    in_use = [window.screen for window in bpy.context.window_manager.windows]
    for screen in in_use if ours else bpy.data.screens:
        spaces = (area.spaces.active for area in screen.areas if area.type == "VIEW_3D")
        _shade(screen, [space.shading for space in spaces], ours)
    meshes.redraw()


def _shade(keeper: Any, shadings: list[Any], ours: bool) -> None:
    if ours:
        if OWN_SHADING not in keeper:
            own = [{name: getattr(each, name) for name in SHADING} for each in shadings]
            keeper[OWN_SHADING] = json.dumps(own)
        wanted = [SHADING] * len(shadings)
    else:
        wanted = json.loads(keeper.pop(OWN_SHADING, "[]"))
    for shading, values in zip(shadings, wanted, strict=False):
        # The type goes first when ours is set and last when theirs is: it limits the other choices.
        for name in list(values)[:: 1 if ours else -1]:
            if getattr(shading, name) != values[name]:
                setattr(shading, name, values[name])
