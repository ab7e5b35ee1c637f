"""What the tests of the add-on share."""

from importlib import import_module
from types import SimpleNamespace

import bpy
import numpy as np
from places import SAMPLES

MODULE = "bl_ext.user_default.pier_ifc"
ops = bpy.ops.pier_ifc


def part(name):
    return import_module(f"{MODULE}.{name}")


def session():
    return part("session").session


def settings():
    return bpy.context.scene.pier_ifc


def fresh():
    bpy.ops.wm.read_homefile(use_empty=True)


def analyse_sample(name):
    files = {"filepath": str(SAMPLES / f"{name}.ifc"), "basis": str(SAMPLES / f"{name}.toml")}
    assert ops.analyse(**files) == {"FINISHED"}


def named(name):
    return next(obj for obj in bpy.data.objects if obj.name.split("/")[-1] == name)


def choose(*names):
    for obj in bpy.context.view_layer.objects:
        obj.select_set(obj.name.split("/")[-1] in names)
    bpy.context.view_layer.objects.active = named(names[0])


def chosen():
    return {obj.name.split("/")[-1] for obj in bpy.context.view_layer.objects.selected}


def overlay_objects():
    home = bpy.data.collections.get("Pier overlays")
    return list(home.objects) if home else []


def points_of(obj):
    bpy.context.view_layer.update()
    return np.array([obj.matrix_world @ vertex.co for vertex in obj.data.vertices])


def field(label, entry=0):
    """Of the open form."""
    return [each for each in settings().form if each.row().label == label][entry]


def row_of(kind, number=0):
    return [i for i, row in enumerate(settings().form_rows()) if row.kind == kind][number]


def panels():
    return [each for each in import_module(MODULE).CLASSES if issubclass(each, bpy.types.Panel)]


def drawn(draw, *arguments):
    """Runs a drawing function on a real layout, and gives the text of its labels and buttons."""
    manager = bpy.context.window_manager
    window = manager.windows[0]
    area = next(area for area in window.screen.areas if area.type == "VIEW_3D")
    region = next(region for region in area.regions if region.type == "UI")
    with bpy.context.temp_override(window=window, area=area, region=region):
        layout = manager.popmenu_begin__internal("").layout  # the one layout that needs no screen
        if arguments:
            draw(None, bpy.context, layout, *arguments)
        else:
            draw(SimpleNamespace(layout=layout), bpy.context)
        return " ".join(" ".join(_texts(layout.introspect())).split())


def _texts(items):
    for item in items:
        yield item.get("draw_string", "")
        yield from _texts(item.get("items", ()))


def sidebar():
    """The text of every panel that is on show, by its title."""
    return {each.bl_label: drawn(each.draw) for each in panels() if each.poll(bpy.context)}
