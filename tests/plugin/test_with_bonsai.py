import shutil

import bpy
import ifcopenshell
import pytest
from blender import (
    choose,
    field,
    fresh,
    named,
    ops,
    overlay_objects,
    points_of,
    session,
    settings,
    sidebar,
)
from ifcopenshell.util.element import get_pset
from places import SAMPLES
from pytest import approx

DOLPHIN = str(SAMPLES / "dolphin.toml")


@pytest.fixture
def load(bonsai, tmp_path):
    def load(path):
        fresh()
        copy = path if path.parent == tmp_path else shutil.copy(path, tmp_path)
        bpy.ops.bim.load_project(filepath=str(copy), should_start_fresh_session=False)
        bpy.context.view_layer.update()
        bpy.ops.ed.undo_push()
        return bonsai.tool.Ifc.get()

    return load


def verdicts(model):
    sets = {each.GlobalId: get_pset(each, "PierIFC_Checks") for each in model.by_type("IfcElement")}
    return {key: (own["Status"], own["Utilisation"]) for key, own in sets.items() if own}


def stored_basis(model):
    return get_pset(model.by_type("IfcProject")[0], "PierIFC_Run", "Basis")


def test_wharf_is_written_saved_and_reopened(load, tmp_path, command_line):
    model = load(SAMPLES / "wharf.ifc")
    products = len(model.by_type("IfcProduct"))
    ops.analyse(basis=str(SAMPLES / "wharf.toml"))
    every = command_line["elements"].items()
    expected = {key: (e["status"], approx(e["utilisation"])) for key, e in every}
    assert verdicts(model) == expected
    assert "wharf.ifc, in Bonsai" in sidebar()["Pier"]
    worst = settings().elements[0].utilisation

    ops.overlay(kind="DIAGRAM")
    bpy.ops.bim.save_project(filepath=str(tmp_path / "saved.ifc"))
    assert len(ifcopenshell.open(tmp_path / "saved.ifc").by_type("IfcProduct")) == products
    assert verdicts(load(tmp_path / "saved.ifc")) == expected
    assert ops.verify() == {"FINISHED"}
    assert settings().basis_text == (SAMPLES / "wharf.toml").read_text("utf-8")
    assert settings().elements[0].utilisation == approx(worst)
    choose("Pile A1-1")
    assert named("Pile A1-1")["pier_ifc_utilisation"] > 0
    assert "ACI 318-19" in sidebar()["Active Element"]


def test_each_analysis_is_one_step_to_undo(load):
    model = load(SAMPLES / "dolphin.ifc")
    untouched = sorted(map(str, model))
    ops.analyse(basis=DOLPHIN)
    bpy.ops.ed.undo_push()
    first, lines = verdicts(model), sorted(map(str, model))
    settings().section = "site"
    field("Seabed").text = "-15 m"
    ops.analyse()
    bpy.ops.ed.undo_push()
    second = verdicts(model)
    assert second != first and len(list(model)) == len(lines)

    bpy.ops.ed.undo()
    assert sorted(map(str, model)) == lines
    assert ops.verify() == {"FINISHED"}
    bpy.ops.ed.undo()
    assert sorted(map(str, model)) == untouched
    assert not settings().elements and "pier_ifc_status" not in named("Pile 1")
    bpy.ops.ed.redo()
    bpy.ops.ed.redo()
    assert verdicts(model) == second


def test_basis_is_stored_as_it_is_typed(load):
    model = load(SAMPLES / "dolphin.ifc")
    settings().section = "site"
    field("Seabed").text = "-7 m"
    assert stored_basis(model) == '[site]\nseabed = "-7 m"\n'


def test_unsaved_move_is_noticed_and_analysed(load, tmp_path):
    load(SAMPLES / "dolphin.ifc")
    ops.analyse(basis=DOLPHIN)
    before = named("Pile 1")["pier_ifc_utilisation"]
    named("Pile 1").location.x -= 0.4
    assert ops.verify() == {"CANCELLED"}
    assert "1 object was moved" in sidebar()["Pier"]

    bpy.ops.bim.save_project(filepath=str(tmp_path / "moved.ifc"))
    assert ops.verify() == {"CANCELLED"}
    assert "1 element is new, changed or removed" in sidebar()["Pier"]
    assert session().changed == (settings().elements["Pile 1"].global_id,)

    named("Pile 1").location.x += 0.4
    ops.analyse()
    assert named("Pile 1")["pier_ifc_utilisation"] == approx(before, rel=1e-3)
    named("Pile 1").location.x -= 0.4
    ops.analyse()
    assert named("Pile 1")["pier_ifc_utilisation"] != approx(before, rel=1e-2)
    assert ops.verify() == {"FINISHED"}


def test_overlays_line_up_on_a_shifted_model(load, far_dolphin):
    load(far_dolphin)
    assert bpy.context.scene.BIMGeoreferenceProperties.has_blender_offset
    ops.analyse()
    ops.overlay(kind="MODEL")
    cap = points_of(named("Cap"))
    deck = points_of(next(obj for obj in overlay_objects() if obj.name == "Analysis model"))
    assert deck.min(axis=0) == approx([*cap.min(axis=0)[:2], 3.1], abs=1e-3)
    assert deck.max(axis=0) == approx([*cap.max(axis=0)[:2], 3.1], abs=1e-3)


def test_another_file_is_refused_while_a_project_is_open(load):
    load(SAMPLES / "dolphin.ifc")
    with pytest.raises(RuntimeError, match="Bonsai has a project open"):
        ops.analyse(filepath=str(SAMPLES / "wharf.ifc"))
