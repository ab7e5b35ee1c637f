"""pier-ifc in Blender. It holds no engineering: every number comes from the public API."""

import bpy

from . import bonsai_link, captions, colours, overlays, properties, swatches, watcher
from .operators import basis, output, proposals, run, view
from .panels import basis as basis_panels
from .panels import overlays as overlay_panels
from .panels import pier, review
from .session import session

CLASSES = (
    *properties.CLASSES,
    bonsai_link.EditModel,
    *run.CLASSES,
    *basis.CLASSES,
    *view.CLASSES,
    *output.CLASSES,
    *proposals.CLASSES,
    *pier.CLASSES,
    *basis_panels.CLASSES,
    *overlay_panels.CLASSES,
    *review.CLASSES,
)


def register() -> None:
    for each in CLASSES:
        bpy.utils.register_class(each)
    bpy.types.Scene.pier_ifc = bpy.props.PointerProperty(type=properties.PierSettings)
    for part in (swatches, captions, watcher):
        part.register()


def unregister() -> None:
    for part in (watcher, captions, swatches):
        part.unregister()
    session.reset()
    for scene in getattr(bpy.data, "scenes", ()):  # Blender hides them while it starts and stops
        overlays.remove(scene)
        colours.restore(scene)
    del bpy.types.Scene.pier_ifc
    for each in reversed(CLASSES):
        bpy.utils.unregister_class(each)
