"""Stands in for Bonsai, which no package registry has. It does what the add-on relies on:

objects linked to entities, a false origin for far-off models, placements that lag behind their
objects until they are synced, and IFC transactions that follow Blender's undo.
"""

import bpy
import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.placement
import ifcopenshell.util.unit
import numpy as np
from bpy.props import BoolProperty, IntProperty, PointerProperty, StringProperty
from mathutils import Matrix

from bonsai import tool
from bonsai.bim.export_ifc import IfcExporter
from bonsai.bim.ifc import IfcStore


class SceneProperties(bpy.types.PropertyGroup):
    last_transaction: StringProperty()


class Georeference(bpy.types.PropertyGroup):
    has_blender_offset: BoolProperty()
    blender_offset_x: StringProperty(default="0")  # in the project's unit
    blender_offset_y: StringProperty(default="0")
    blender_offset_z: StringProperty(default="0")
    blender_x_axis_abscissa: StringProperty(default="1")
    blender_x_axis_ordinate: StringProperty(default="0")


class ObjectProperties(bpy.types.PropertyGroup):
    ifc_definition_id: IntProperty()
    placed: StringProperty()


class LoadProject(bpy.types.Operator):
    bl_idname = "bim.load_project"
    bl_label = "Load"
    filepath: StringProperty()
    should_start_fresh_session: BoolProperty()

    def execute(self, context):
        IfcStore.path, IfcStore.file = self.filepath, ifcopenshell.open(self.filepath)
        site = ifcopenshell.util.placement.get_local_placement(
            IfcStore.file.by_type("IfcSite")[0].ObjectPlacement
        )
        if np.abs(site[:3, 3]).max() * tool.unit() > 1000:
            props = context.scene.BIMGeoreferenceProperties
            props.has_blender_offset = True
            for axis, value in zip("xyz", site[:3, 3], strict=True):
                setattr(props, f"blender_offset_{axis}", str(value))
            props.blender_x_axis_abscissa, props.blender_x_axis_ordinate = map(str, site[:2, 0])
        for element in IfcStore.file.by_type("IfcElement"):
            shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), element)
            mesh = bpy.data.meshes.new("body")
            vertices, faces = shape.geometry.verts, shape.geometry.faces
            mesh.from_pydata(np.reshape(vertices, (-1, 3)), [], np.reshape(faces, (-1, 3)).tolist())
            obj = bpy.data.objects.new(f"{element.is_a()}/{element.Name}", mesh)
            place = np.reshape(shape.transformation.matrix, (4, 4)).T
            obj.matrix_world = Matrix(np.linalg.solve(tool.false_origin(), place))
            obj.BIMObjectProperties.ifc_definition_id = element.id()
            context.scene.collection.objects.link(obj)
            tool.record_place(obj)
        return {"FINISHED"}


class SaveProject(bpy.types.Operator):
    bl_idname = "bim.save_project"
    bl_label = "Save"
    filepath: StringProperty()

    def execute(self, context):
        IfcExporter(None).sync_all_objects()
        IfcStore.file.write(self.filepath)
        IfcStore.path = self.filepath
        return {"FINISHED"}


@bpy.app.handlers.persistent
def _undone(*_):
    IfcStore.go_to(bpy.context.scene.BIMProperties.last_transaction)


@bpy.app.handlers.persistent
def _loaded(*_):
    IfcStore.purge()


def register():
    for each in (SceneProperties, Georeference, ObjectProperties, LoadProject, SaveProject):
        bpy.utils.register_class(each)
    bpy.types.Scene.BIMProperties = PointerProperty(type=SceneProperties)
    bpy.types.Scene.BIMGeoreferenceProperties = PointerProperty(type=Georeference)
    bpy.types.Object.BIMObjectProperties = PointerProperty(type=ObjectProperties)
    bpy.app.handlers.undo_post.append(_undone)
    bpy.app.handlers.redo_post.append(_undone)
    bpy.app.handlers.load_post.append(_loaded)
