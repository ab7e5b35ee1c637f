"""The results: colours, the list, the active element's checks, and the notes."""

import json
from typing import Any, ClassVar

import bpy

import pier_ifc

from .. import palette, project, staleness, swatches
from ..blender_types import Context, Layout
from ..session import session
from .common import PierPanel, legend, paragraph, select_button

ICONS = {"FAIL": "CANCEL", "INCOMPLETE": "QUESTION", "PASS": "CHECKMARK", "NOT_ANALYSED": "DOT"}
FORCE_UNITS = {
    "moment": "N*m",
    "torsion": "N*m",
    "shear_per_width": "N/m",
    "moment_per_width": "N*m/m",
}
MOST_MEMBERS = 4  # of one object


def _words(name: str) -> str:
    return name.replace("_", " ").capitalize()


def _ratio(utilisation: float) -> str:
    """Never 1.00 for something over one."""
    return "> 1.00" if 1 < utilisation < 1.005 else f"{utilisation:.2f}"


class ElementList(bpy.types.UIList):
    bl_idname = "PIER_IFC_UL_elements"

    def draw_item(
        self,
        context: Context,
        layout: Layout,
        data: Any,
        item: Any,
        icon: int,
        active_data: Any,
        active_property: str,
    ) -> None:
        checked = item.utilisation >= 0
        colour = palette.UTILISATION[palette.band(item.utilisation if checked else None)]
        split = layout.split(factor=0.7)
        split.label(text=item.name, icon=ICONS[item.status], translate=False)
        split.label(
            text=_ratio(item.utilisation) if checked else "–", icon_value=swatches.icon(colour)
        )


class ResultsPanel(PierPanel):
    bl_idname = "PIER_IFC_PT_results"
    bl_label = "Results"

    def draw(self, context: Context) -> None:
        layout, settings = self.layout, context.scene.pier_ifc
        row = layout.row(align=True)
        for key in ("UTILISATION", "STATUS", "ROLE"):
            row.prop_enum(settings, "colour_by", key)
        row.operator("pier_ifc.restore", text="", icon="LOOP_BACK")
        if not settings.run:
            layout.label(text="Not analysed yet")
            return
        if settings.colour_by in ("STATUS", "UTILISATION"):
            legend(context, layout)
        tally = json.loads(settings.tally).items()
        paragraph(context, layout, ", ".join(f"{n} {_words(s).lower()}" for s, n in tally))
        rows = layout.column()
        rows.active = not staleness.reason(context.scene)
        rows.template_list(
            ElementList.bl_idname, "", settings, "elements", settings, "active_element", rows=6
        )
        row = layout.row(align=True)
        row.operator("pier_ifc.report", text="Report", icon="URL")
        row.operator("pier_ifc.write", text="Files", icon="FILE_FOLDER")
        row.prop(settings, "units", text="")
        results = session.results_of(context.scene)
        if results and results.reinforcement:
            layout.operator("pier_ifc.accept", text="Accept All Proposed Bars", icon="CHECKMARK")


class ElementPanel(PierPanel):
    bl_idname = "PIER_IFC_PT_element"
    bl_label = "Active Element"

    @classmethod
    def poll(cls, context: Context) -> bool:
        return bool(context.scene.pier_ifc.run) and super().poll(context)

    def draw(self, context: Context) -> None:
        layout, settings = self.layout, context.scene.pier_ifc
        active = project.global_id(context.view_layer.objects.active)
        members = [row for row in settings.elements if row.global_id == active]
        if not members:
            layout.label(text="Select an element of the pier")
        layout.active = not staleness.reason(context.scene)
        for row in members[:MOST_MEMBERS]:
            record = json.loads(row.record)
            layout.label(text=f"{row.name}: {row.status}", icon=ICONS[row.status], translate=False)
            paragraph(context, layout, record["reason"])
            _proposed(context, layout, row.global_id)
            for check in sorted(record["checks"], key=lambda c: c["id"] != record["governing"]):
                _check(context, layout.box().column(align=True), check)
            column = layout.column(align=True)
            for name, peak in record.get("forces", {}).items():
                value = pier_ifc.format_value(
                    peak["value"], FORCE_UNITS.get(name, "N"), settings.units
                )
                _pair(column, _words(name), value)
        if len(members) > MOST_MEMBERS:
            layout.label(text=f"The report has its {len(members) - MOST_MEMBERS} other members")


def _pair(layout: Layout, name: str, value: str, icon: str = "NONE") -> None:
    row = layout.row()
    row.label(text=name, icon=icon, translate=False)
    right = row.row()
    right.alignment = "RIGHT"
    right.label(text=value, translate=False)


def _proposed(context: Context, layout: Layout, global_id: str) -> None:
    results = session.results_of(context.scene)
    for each in results.reinforcement if results else ():
        if global_id in each.elements:
            column = layout.box().column(align=True)
            column.label(text=f"Proposed: {each.name}", translate=False)
            for key, value in each.keys.items():
                _pair(column, _words(key), str(value))
            column.operator("pier_ifc.accept", text="Accept for the Selection").for_selection = True


def _check(context: Context, layout: Layout, check: dict[str, Any]) -> None:
    _pair(
        layout,
        check["id"],
        _ratio(check["utilisation"]),
        ICONS.get(check.get("status", ""), "NONE"),
    )
    lines = [check["clause"]]
    if "demand" in check:
        demand, capacity = (
            pier_ifc.format_value(check[key], check["unit"], context.scene.pier_ifc.units)
            for key in ("demand", "capacity")
        )
        lines.append(f"{demand} against {capacity}")
    paragraph(context, layout, "\n".join([*lines, check["combination"]]))
    results = session.results_of(context.scene)
    if results and check["combination"] in results.drawing.loadings:
        show = layout.operator("pier_ifc.show_loading", text="Show This Combination", icon="GRAPH")
        show.loading = check["combination"]


class NotesPanel(PierPanel):
    bl_idname = "PIER_IFC_PT_notes"
    bl_label = "Warnings and Assumptions"
    bl_options: ClassVar = {"DEFAULT_CLOSED"}

    @classmethod
    def poll(cls, context: Context) -> bool:
        return len(context.scene.pier_ifc.notes) > 0 and super().poll(context)

    def draw_header(self, context: Context) -> None:
        if any(note.warning for note in context.scene.pier_ifc.notes):
            self.layout.label(icon="ERROR")

    def draw(self, context: Context) -> None:
        for note in context.scene.pier_ifc.notes:
            box = self.layout.box()
            paragraph(context, box, note.message, "ERROR" if note.warning else "INFO")
            if note.elements:
                select_button(box, note.elements, f"Select {len(note.elements.split())}")


CLASSES = (ElementList, ResultsPanel, ElementPanel, NotesPanel)
