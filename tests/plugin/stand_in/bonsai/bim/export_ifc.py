import bpy
import ifcopenshell.api.geometry
import numpy as np

from bonsai import tool


class IfcExportSettings:
    @staticmethod
    def factory(context, output_file, logger):
        return IfcExportSettings()


class IfcExporter:
    def __init__(self, settings):
        self.settings = settings

    def sync_all_objects(self):
        for obj in filter(tool.Ifc.is_moved, bpy.data.objects):
            place = tool.false_origin() @ np.array(obj.matrix_world)
            product = tool.Ifc.get_entity(obj)
            ifcopenshell.api.geometry.edit_object_placement(tool.Ifc.get(), product, place)
            tool.record_place(obj)
