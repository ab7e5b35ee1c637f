"""The process that runs IfcOpenShell's geometry kernel, which can crash on a bad element."""

import os
import pickle
import sys
from typing import Any

import ifcopenshell
import ifcopenshell.geom


def tessellate(entity: Any) -> tuple[Any, Any, Any]:
    """Vertices, faces and, for a product, its placement by columns."""
    shape: Any = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), entity)
    if entity.is_a("IfcProduct"):
        return shape.geometry.verts, shape.geometry.faces, tuple(shape.transformation.matrix)
    return shape.verts, shape.faces, None


def serve() -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # the kernel prints
    text, numbers = pickle.load(sys.stdin.buffer)
    file = ifcopenshell.file.from_string(text)
    pickle.dump("ready", answers)
    for number in numbers:
        answers.flush()
        try:
            pickle.dump(tessellate(file.by_id(number)), answers)
        except Exception as error:  # reported against the element
            pickle.dump(str(error).splitlines()[0][:120] if str(error) else "no shape", answers)
    answers.flush()
