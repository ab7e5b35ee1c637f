"""The BCF, the workbook and the comparison of runs, read back by other programs."""

import io
import json
import zipfile
from math import radians, tan
from xml.etree import ElementTree

import ifcopenshell
import numpy as np
import openpyxl
import pytest
from PIL import Image
from pytest import approx

import pier_ifc
from pier_ifc.report.topics import topics
from tests.piers import analyse, basis, block, check_of, named
from tests.report.conftest import HOSTILE, dolphin, dolphin_basis


def read_topics(path):
    with zipfile.ZipFile(path) as archive:
        assert ElementTree.fromstring(archive.read("bcf.version")).get("VersionId") == "2.1"
        found = {}
        for folder in (name[:-11] for name in archive.namelist() if name.endswith("/markup.bcf")):
            markup = ElementTree.fromstring(archive.read(f"{folder}/markup.bcf"))
            view, picture = (
                archive.read(f"{folder}/{markup.findtext(f'Viewpoints/{each}')}")
                for each in ("Viewpoint", "Snapshot")
            )
            assert markup.find("Topic").get("Guid") == folder
            found[folder] = (
                markup.find("Topic"),
                ElementTree.fromstring(view),
                Image.open(io.BytesIO(picture)),
            )
        return found


def test_topics_select_and_frame_what_is_not_passed(run):
    folder, results = run
    model, bodies = ifcopenshell.open(folder / "dolphin.analysed.ifc"), results.drawing.bodies()
    found, selected = read_topics(folder / "issues.bcf"), set()
    for _, view, picture in found.values():
        ids = [each.get("IfcGuid") for each in view.findall("Components/Selection/Component")]
        assert ids and all(model.by_guid(each) for each in ids)
        selected.update(ids)
        camera = view.find("PerspectiveCamera")
        eye, way = (
            np.array([float(e.text) for e in camera.find(f"Camera{n}")])
            for n in ("ViewPoint", "Direction")
        )
        rays = np.vstack([bodies[each].points for each in ids]) - eye
        off_axis = np.linalg.norm(np.cross(rays, way), axis=1) / (rays @ way)
        assert 0 < off_axis.max() < tan(radians(float(camera.findtext("FieldOfView")) / 2))
        assert np.ptp(np.asarray(picture).astype(int), axis=2).max() > 100  # something is coloured
    assert selected == {
        k for k, e in results.elements.items() if e.status in ("FAIL", "INCOMPLETE")
    }
    teams = {
        topic.findtext("Title").rpartition("(")[2][:-1]: topic.findtext("Labels")
        for topic, *_ in found.values()
    }
    assert (teams["fender.energy"], teams["rc.axial_bending"]) == ("marine", "structural")
    assert teams["soil.uplift"] == "geotechnical"
    text = "\n".join(topic.findtext("Description") for topic, *_ in found.values())
    assert all(name in text for name in HOSTILE)


@pytest.fixture(scope="module")
def later(tmp_path_factory):
    """With a smaller push, one pile renamed, and no bollard."""
    folder, model = tmp_path_factory.mktemp("later"), dolphin()
    model.file.by_type("IfcPile")[0].Name = "Renamed\x07"
    given = dolphin_basis(1100)
    given["model"]["exclude"] = "Name=Bollard"
    path = model.save(folder / "other name.ifc")
    pier_ifc.write_outputs(path, pier_ifc.analyse(path, given), folder, units="us")
    return folder


def test_topic_ids_last_from_run_to_run(run, later):
    def ids(folder):
        return {
            t.findtext("Title"): key for key, (t, *_) in read_topics(folder / "issues.bcf").items()
        }

    first, second = ids(run[0]), ids(later)
    assert len(shared := first.keys() & second.keys()) > 2
    assert all(first[title] == second[title] for title in shared)


def test_a_guess_about_the_model_is_the_modellers():
    found = topics(analyse(block(material=""), basis(concrete=[])), "si")
    assert next(each.team for each in found if "strength is a guess" in each.title) == "modelling"


def rows_of(folder, sheet):
    head, *rows = openpyxl.load_workbook(folder / "tables.xlsx")[sheet].iter_rows()
    return [{h.value: cell for h, cell in zip(head, row, strict=True)} for row in rows]


def test_the_workbook_has_numbers_as_numbers_and_names_as_text(run, later):
    folder, results = run
    piles = rows_of(folder, "Piles")
    assert [(row["Name"].value, row["Name"].data_type) for row in piles] == [
        (e, "s") for e in HOSTILE
    ]
    pile = named(results, "=1+1")
    assert [piles[1][n].value for n in ("Head X (m)", "Toe Z (m)")] == approx([2, -28])
    assert piles[1]["Moment (kN·m)"].value == approx(pile.forces["moment"].value / 1e3)
    assert rows_of(later, "Piles")[1]["Toe Z (ft)"].value == approx(-28 / 0.3048)
    listed = [row for row in rows_of(folder, "Checks") if row["Name"].value == "=1+1"]
    assert len(listed) == len(pile.checks) + len(pile.missing)
    shear = next(row for row in listed if row["Check"].value == "rc.shear")
    assert (shear["Demand"].value, shear["Unit"].value) == (
        approx(check_of(pile, "rc.shear").demand / 1e3),
        "kN",
    )
    fender, bollard = rows_of(folder, "Fenders and bollards")
    assert fender["Reaction (kN)"].value == approx(110)
    assert bollard["Factored load (kN)"].value == approx(1.6 * 300)
    volumes = {row["Role"].value: row["Volume (m³)"].value for row in rows_of(folder, "Quantities")}
    assert volumes == approx({"cap": 54, "pile": np.pi * 30.6}, rel=1e-3)


def test_compare_lists_what_changed(run, later):
    assert pier_ifc.compare(run[0], run[0]) == []
    changes = {each.name: each for each in pier_ifc.compare(run[0], later)}
    assert (changes["Bollard"].kind, changes["Bollard"].status[1]) == ("removed", None)
    assert (
        changes["=1+1"].utilisation[0]
        == named(run[1], "=1+1").utilisation
        != changes["=1+1"].utilisation[1]
    )
    assert "added" in {each.kind for each in pier_ifc.compare(later, run[0])}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "cannot be read"),
        ("[1", "not the results"),
        ("{}", "not the results"),
        (json.dumps({"format": 9}), "newer"),
    ],
)
def test_compare_refuses_what_is_not_a_run(run, tmp_path, content, message):
    if content:
        (tmp_path / "results.json").write_text(content)
    with pytest.raises(pier_ifc.InputError, match=message):
        pier_ifc.compare(run[0], tmp_path)
