"""Keeping up with edits: whether the results on show still describe the model."""

import time
from functools import partial

import pier_ifc

from . import bonsai_link, findings, meshes, overlays, project
from .blender_types import Scene
from .job import Job
from .session import run_name, session

LULL = 1.5  # s without an edit, before the model is compared with its results


def reason(scene: Scene) -> str:
    """Why the results are stale, or an empty text."""
    if not scene.pier_ifc.run:
        return ""
    if count := len(session.moved):
        objects = "1 object was" if count == 1 else f"{count} objects were"
        return f"{objects} moved or reshaped since the analysis."
    return session.stale


def is_checking() -> bool:
    return session.check is not None or session.check_due is not None


def vouch(scene: Scene) -> None:
    """The results are those of the model as it is now."""
    session.stop_checking()
    session.seen = project.revision(scene), scene.pier_ifc.run
    session.stale, session.changed, session.touched = "", (), True


def follow(scene: Scene) -> None:
    """Notice what has changed since the last call. It is cheap when nothing has."""
    settings = scene.pier_ifc
    if session.seen != (project.revision(scene), settings.run):
        session.stop_checking()
        if project.in_bonsai():
            _adopt_stored(scene)
            session.check_due = time.monotonic() + LULL if settings.run else None
        else:
            session.stale, session.changed = _against_file(scene), ()
        if settings.overlaid() and not session.results_of(scene):
            overlays.draw(scene)
        session.seen, session.touched = (project.revision(scene), settings.run), True
        meshes.redraw()
    if session.touched and settings.run:
        moved = project.unsynced(scene)
        if moved != session.moved:
            meshes.redraw()
        session.moved, session.touched = moved, False


def check(scene: Scene, wait: bool = False) -> None:
    """Start or finish the comparison of Bonsai's model with its stored results."""
    if session.check_due is not None and (wait or time.monotonic() > session.check_due):
        text = scene.pier_ifc.basis_text
        session.check = Job("verify", partial(project.snapshot, scene), text, False)
        session.check_due = None
    if session.check and (wait or session.check.finished):
        answer, session.check = session.check.answer(), None
        if found := answer.get("currency"):
            session.stale, session.changed = "" if found.current else found.reason, found.elements
        else:
            session.stale = "The model or the basis has changed, and cannot be read as it is."
            session.changed = ()
        meshes.redraw()


def _adopt_stored(scene: Scene) -> None:
    """The IFC has the last word, since it is what is saved."""
    settings, stored = scene.pier_ifc, pier_ifc.read_stored(bonsai_link.model())
    if stored.basis and stored.basis != settings.basis_text:
        settings.basis_text = stored.basis
    if run_name(stored) != settings.run:
        findings.take_stored(scene, stored)
        overlays.draw(scene)


def _against_file(scene: Scene) -> str:
    settings = scene.pier_ifc
    if project.file_stamp(scene) != settings.analysed_file:
        return "The file has changed since the analysis."
    return (
        ""
        if _values(settings.basis_text) == _values(settings.analysed_basis)
        else "The basis has changed since the analysis."
    )


def _values(text: str) -> object:
    try:
        return text and pier_ifc.parse_basis(text).model_dump()
    except pier_ifc.InputError:
        return text
