"""The operators that take time: recognise, set a role, and analyse."""

from functools import partial
from pathlib import Path
from typing import Any, ClassVar

import bpy
from bpy.props import BoolProperty, EnumProperty, StringProperty

import pier_ifc

from .. import bonsai_link, draft, findings, meshes, needs, overlays, palette, project, staleness
from ..blender_types import Context, Outcome
from ..job import Job
from ..session import session
from .basis import load_text

HIDDEN = {"SKIP_SAVE", "HIDDEN"}


class LongOperator(bpy.types.Operator):
    """Runs a job. In a window it is modal, so that all it changes is one step to undo."""

    bl_options: ClassVar = {"UNDO"}
    task: ClassVar[str]

    @classmethod
    def poll(cls, context: Context) -> bool:
        busy = "Wait for the work under way, or cancel it." if session.job else ""
        cause = needs.missing() or busy or "Leave edit mode first." * (context.mode != "OBJECT")
        cls.poll_message_set(cause)
        return not cause

    def prepare(self, context: Context) -> None:
        """May raise `InputError`."""

    def take(self, context: Context, answer: dict[str, Any]) -> None:
        inspection = answer["inspection"]
        context.scene.pier_ifc.basis_text = answer["basis"]
        _show(context, inspection)
        findings.take_inspection(context.scene, inspection)
        context.scene.pier_ifc.colour_by = "ROLE"

    def execute(self, context: Context) -> Outcome:
        scene = context.scene
        session.error, session.at_fault = "", ()
        try:
            staleness.follow(scene)
            self.prepare(context)
            _gather(context)
        except pier_ifc.PierError as error:
            return self._fail(context, {"error": str(error)})
        session.stop_checking()
        session.seen = None
        self._revision = project.revision(scene)
        self._file_stamp = project.file_stamp(scene)
        model, text = partial(project.snapshot, scene), scene.pier_ifc.basis_text
        session.job = self._job = Job(self.task, model, text, not project.in_bonsai())
        if bpy.app.background or getattr(self, "wait", False):
            return self._finish(context)
        self._timer = context.window_manager.event_timer_add(0.2, window=context.window)
        context.window_manager.modal_handler_add(self)
        return {"RUNNING_MODAL"}

    def modal(self, context: Context, event: Any) -> Outcome:
        if event.type != "TIMER":
            return {"PASS_THROUGH"}
        meshes.redraw()
        # Results wait while a mesh is being edited, since an undo step cannot be made then.
        if not self._job.cancelled and (not self._job.finished or context.mode != "OBJECT"):
            return {"PASS_THROUGH"}
        context.window_manager.event_timer_remove(self._timer)
        return {"CANCELLED"} if self._job.cancelled else self._finish(context)

    def cancel(self, context: Context) -> None:
        context.window_manager.event_timer_remove(self._timer)
        self._job.cancel()
        session.job = None

    def _finish(self, context: Context) -> Outcome:
        try:
            answer = self._job.answer()
        finally:
            session.job = None
        if "error" in answer:
            return self._fail(context, answer)
        self.take(context, answer)
        return {"FINISHED"}

    def _fail(self, context: Context, answer: dict[str, Any]) -> Outcome:
        if inspection := answer.get("inspection"):
            _show(context, inspection)
        session.error, session.at_fault = answer["error"], tuple(answer.get("elements", ()))
        project.select(context, session.at_fault)
        # A script gets an exception. In a window the panel says it, with no pop-up over it.
        scripted = bpy.app.background or getattr(self, "wait", False)
        self.report({"ERROR" if scripted else "WARNING"}, session.error)
        return {"CANCELLED"}


def _gather(context: Context) -> None:
    """Bring Bonsai's IFC up to date with the scene."""
    if not project.in_bonsai():
        if not context.scene.pier_ifc.filepath:
            raise pier_ifc.InputError("Open a project in Bonsai, or choose an IFC file here.")
        return
    context.view_layer.update()
    if project.unsynced(context.scene):
        bonsai_link.edit(bonsai_link.sync)
        context.view_layer.update()


def _show(context: Context, inspection: dict[str, Any]) -> None:
    if "bodies" in inspection:
        names = {key.partition("#")[0]: e["name"] for key, e in inspection["elements"].items()}
        project.show(context, inspection["bodies"], names)


def _use_file(context: Context, filepath: str) -> bool:
    """Whether it is another file than the one in use."""
    path, current = Path(bpy.path.abspath(filepath)).resolve(), project.file_of(context.scene)
    if current and current.resolve() == path:
        return False
    if project.in_bonsai():
        raise pier_ifc.InputError(
            f"Bonsai has a project open, and that is what is analysed. Open {path.name} in Bonsai."
        )
    if not path.is_file():
        raise pier_ifc.InputError(f"There is no file {path}.")
    context.scene.pier_ifc.filepath = str(path)
    findings.forget(context.scene)
    overlays.draw(context.scene)
    return current is not None


class Recognise(LongOperator):
    """Find the piles, beams and slabs, and colour them by role"""

    bl_idname = "pier_ifc.recognise"
    bl_label = "Recognise"
    task = "inspect"


class OpenModel(LongOperator):
    """Show the pier in an IFC file. The file is only read"""

    bl_idname = "pier_ifc.open"
    bl_label = "Open IFC"
    task = "inspect"
    filepath: StringProperty(subtype="FILE_PATH", options={"SKIP_SAVE"})
    filter_glob: StringProperty(default="*.ifc;*.ifczip", options={"HIDDEN"})

    def invoke(self, context: Context, event: Any) -> Outcome:
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def cancel(self, context: Context) -> None:
        if hasattr(self, "_timer"):  # closing the file browser comes here too
            super().cancel(context)

    def prepare(self, context: Context) -> None:
        if _use_file(context, self.filepath):
            context.scene.pier_ifc.basis_text = ""


class SetRole(LongOperator):
    """Give the selected objects a role, by an entry in the basis"""

    bl_idname = "pier_ifc.set_role"
    bl_label = "Set Role"
    task = "inspect"
    role: EnumProperty(name="Role", items=[(r, r.capitalize(), "") for r in palette.ROLES])

    def prepare(self, context: Context) -> None:
        settings, chosen = context.scene.pier_ifc, project.selected(context)
        if not chosen:
            raise pier_ifc.InputError("Select the objects whose role is wrong.")
        entry = {"select": ", ".join(chosen), "role": self.role}
        settings.basis_text = draft.with_entry(settings.basis_text, ("roles",), entry)


class Analyse(LongOperator):
    """Load, solve and check the pier. In Bonsai, write the results as property sets"""

    bl_idname = "pier_ifc.analyse"
    bl_label = "Analyse"
    task = "analyse"
    filepath: StringProperty(description="An IFC file, if Bonsai has none open", options=HIDDEN)
    basis: StringProperty(description="A TOML file to load as the basis first", options=HIDDEN)
    wait: BoolProperty(description="Return when it is done, as in the background", options=HIDDEN)

    def prepare(self, context: Context) -> None:
        settings = context.scene.pier_ifc
        text = load_text(self.basis) if self.basis else None
        if self.filepath and _use_file(context, self.filepath):
            settings.basis_text = ""
        if text is not None:
            settings.basis_text, settings.basis_file = text, self.basis

    def take(self, context: Context, answer: dict[str, Any]) -> None:
        scene, results = context.scene, answer["results"]
        settings, unchanged = scene.pier_ifc, project.revision(scene) == self._revision
        text = results.basis if unchanged else settings.basis_text
        if (model := bonsai_link.model()) is not None:

            def write() -> None:
                pier_ifc.write_results(model, results)
                if text != results.basis:  # it was edited during the run
                    pier_ifc.write_basis(model, text)

            bonsai_link.edit(write)
        else:
            names = {each.global_id: each.name for each in results.elements.values()}
            project.show(context, results.drawing.bodies(), names)
            settings.analysed_file, settings.analysed_basis = self._file_stamp, results.basis
        session.results, settings.basis_text = results, text
        findings.take_results(scene, results)
        if unchanged:
            staleness.vouch(scene)
        if settings.loading not in results.drawing.loadings:
            settings.loading = results.drawing.loadings[0]
        if settings.colour_by != "STATUS":
            settings.colour_by = "UTILISATION"
        overlays.draw(scene)


class Cancel(bpy.types.Operator):
    """Stop the work under way. The model and earlier results stay as they were"""

    bl_idname = "pier_ifc.cancel"
    bl_label = "Cancel"

    @classmethod
    def poll(cls, context: Context) -> bool:
        return session.job is not None

    def execute(self, context: Context) -> Outcome:
        if session.job:
            session.job.cancel()
        session.job = None
        return {"FINISHED"}


class Verify(bpy.types.Operator):
    """Compare the model with its results now. Edits made by a script are found only this way"""

    bl_idname = "pier_ifc.verify"
    bl_label = "Check for Changes"

    @classmethod
    def poll(cls, context: Context) -> bool:
        return not needs.missing() and not session.job

    def execute(self, context: Context) -> Outcome:
        context.view_layer.update()
        session.seen = None
        staleness.follow(context.scene)
        staleness.check(context.scene, wait=bpy.app.background)
        if bpy.app.background and (cause := staleness.reason(context.scene)):
            self.report({"WARNING"}, cause)
            return {"CANCELLED"}
        return {"FINISHED"} if context.scene.pier_ifc.run else {"CANCELLED"}


CLASSES = (Recognise, OpenModel, SetRole, Analyse, Cancel, Verify)
