import json

import bpy
import ifcopenshell.util.unit
import numpy as np

from bonsai.bim.ifc import IfcStore


def unit():
    return ifcopenshell.util.unit.calculate_unit_scale(IfcStore.file)


def false_origin():
    """From Blender's coordinates to the project's, in metres."""
    props, matrix = bpy.context.scene.BIMGeoreferenceProperties, np.eye(4)
    x, y = float(props.blender_x_axis_abscissa), float(props.blender_x_axis_ordinate)
    matrix[:2, :2] = [[x, -y], [y, x]]
    matrix[:3, 3] = [float(getattr(props, f"blender_offset_{axis}")) * unit() for axis in "xyz"]
    return matrix


def record_place(obj):
    obj.BIMObjectProperties.placed = json.dumps(np.array(obj.matrix_world).tolist())


class Ifc:
    @staticmethod
    def get():
        return IfcStore.file

    @staticmethod
    def get_path():
        return IfcStore.path

    @staticmethod
    def get_entity(obj):
        number = obj.BIMObjectProperties.ifc_definition_id
        return IfcStore.file.by_id(number) if number and IfcStore.file else None

    @staticmethod
    def is_moved(obj):
        placed = obj.BIMObjectProperties.placed
        return bool(placed) and not np.allclose(json.loads(placed), obj.matrix_world, atol=1e-4)

    @staticmethod
    def is_edited(obj):
        return not np.allclose(obj.scale, 1, atol=1e-4)
