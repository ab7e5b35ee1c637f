"""What things are, whatever they are called."""

from math import pi

import pytest
from pytest import approx

from pier_ifc import InputError
from sample_models.builder import Outline, Round, box, rectangle
from tests.piers import (
    CORNERS,
    Exporter,
    analyse,
    basis,
    block,
    inspect,
    messages,
    named,
    piles,
    pushed,
    roles,
    weight,
)

BLOCK_WEIGHT = 25e3 * (54 + pi * 30.5)


@pytest.mark.parametrize(
    "ifc_class", ["IfcColumn", "IfcBeam", "IfcSlab", "IfcFooting", "IfcMember"]
)
def test_piles_of_any_class(ifc_class):
    model = Exporter()
    model.proxy("Thing", box(-3, -3, 3, 3), 2.5, 4)
    for x, y in CORNERS:
        model.post("Thing", Round(1), (x, y, -28), (x, y, 2.5), ifc_class)
    assert roles(inspect(model)) == {"cap": 1, "pile": 4}


@pytest.mark.parametrize(
    ("name", "role"),
    [("Defensa 3", "fender"), ("Bita-1", "bollard"), ("ConeFender", "fender"), ("Box", "other")],
)
def test_fenders_and_bollards_by_name(name, role):
    model = block(Exporter())
    model.proxy(name, box(0, 0, 0.5, 0.6), 4, 4.5)
    assert named(inspect(model), name)["role"] == role


@pytest.mark.parametrize(
    "name",
    [
        "Fender pile",
        "Pilote de defensa",
        "Sea side 3",
        "Anchor pile",
        "Pilote del estribo",
        "P1 with reinforcement",
        "Pile 3, crane rail",
    ],
)
def test_a_pile_is_a_pile_whatever_else_its_name_says(name):
    model = block(Exporter())
    model.pile(name, Round(0.6), (0, 0, 2.5), (0, 0, -20))
    assert named(inspect(model), name)["role"] == "pile"


def test_unnamed_fender_and_bollard_by_their_shape_and_place():
    model = block(Exporter(anonymous=True))
    model.post("Bollard", Round(0.4), (0, -2, 4), (0, -2, 4.6), material="")
    model.post("Fender", Round(1.1), (0, -3, 3.2), (0, -4, 3.2), material="")
    assert roles(inspect(model)) == {"cap": 1, "pile": 4, "bollard": 1, "fender": 1}


@pytest.mark.parametrize(
    ("name", "ifc_class", "plan", "bottom", "top"),
    [
        ("Terreno", "IfcFooting", box(-40, -40, 40, 40), -40, -12),
        ("Object", "IfcFooting", box(-40, -40, 40, 40), -40, -12),
        ("Object", "IfcBuildingElementProxy", box(-40, -40, 40, 40), -40, -28),
        ("Object", "IfcBuildingElementProxy", box(-40, -40, 40, 40), -12, 0),
        ("Object", "IfcBuildingElementProxy", box(-40, -40, 40, 40), -12, 3),
        ("Object", "IfcSlab", box(-40, -40, 40, 40), -12.3, -12),
        ("Agua", "IfcSlab", box(-40, -40, 40, 40), -0.1, 0),
        ("Design ship", "IfcBuildingElementProxy", box(-50, 3, 50, 20), -8, 9),
        ("Object", "IfcBuildingElementProxy", box(-50, 3.02, 50, 20), -8, 9),
        ("Berth", "IfcSpace", box(-3, -3, 3, 3), 4, 9),
        ("Bar", "IfcReinforcingBar", box(0, 0, 0.2, 0.2), -5, 3),
        ("Borehole 2", "IfcSlab", box(0, 0, 0.3, 0.3), -30, 2.5),
        ("BH-2", "IfcSlab", box(9, 0, 9.3, 0.3), -30, -12),
    ],
)
def test_scenery_is_neither_structure_nor_weight(name, ifc_class, plan, bottom, top):
    model = block(Exporter(anonymous=name == "Object"))
    model.anonymous = False
    solid = model.prism(plan, (0, 0, bottom), (0, 0, top))
    if ifc_class == "IfcSpace":
        shape = model.new("IfcProductDefinitionShape", None, None, [model.body([solid])])
        model.root(ifc_class, Name=name, Representation=shape)
    else:
        model.add(ifc_class, name, [solid], "")
    results = analyse(model)
    assert (weight(results), len(piles(results)), len(results.structures[0])) == (
        approx(BLOCK_WEIGHT),
        4,
        5,
    )


@pytest.mark.parametrize(
    ("ifc_class", "name"), [("IfcGeographicElement", "A"), ("IfcBuildingElementProxy", "A")]
)
def test_seabed_from_a_sloping_terrain(ifc_class, name):
    model = block(Exporter())
    slope = [(-20, -20, -22), (20, -20, -2), (20, 20, -2), (-20, 20, -22)]
    model.add(ifc_class, name, [model.mesh(slope, [(0, 1, 2), (0, 2, 3)])], "")
    given = pushed((200, 0, 0))
    del given["site"]
    ends = [pile.cases["Push"] for pile in piles(analyse(model, given))]
    assert [(each.head.M + each.base.M) / each.head.V for each in ends] == approx(
        [19.5, 17.5, 17.5, 19.5]
    )


@pytest.mark.parametrize(
    ("plan", "top"),
    [
        (box(-2.9, -1, 2.9, 1), 6.6),
        (box(-2.9, 2, 2.9, 2.3), 4.3),
        (box(0, 0, 0.3, 0.3), 12),
        (box(0, 0, 1, 1), 5),
    ],
)
def test_what_stands_on_the_deck_is_weight_whatever_its_shape(plan, top):
    model = block(Exporter())
    model.proxy("Object", plan, 4, top, "Timber")
    (left, bottom), _, (right, back), _ = plan.points
    results = analyse(model)
    assert named(results, "Object").status == "NOT_ANALYSED"
    assert weight(results) - BLOCK_WEIGHT == approx(
        8e3 * (right - left) * (back - bottom) * (top - 4)
    )
    assert weight(results, "Cargo") == approx(360e3)


def test_stacked_things_all_count():
    model = block(Exporter())
    for bottom in (4, 6):
        model.proxy("Object", box(-2.9, -1, 2.9, 1), bottom, bottom + 2, "Timber")
    results = analyse(model)
    assert (len(results.structures[0]), weight(results) - BLOCK_WEIGHT) == (5, approx(8e3 * 46.4))


def test_basis_overrides_a_role_and_excludes_an_element():
    given = {"roles": [{"select": "IfcFooting", "role": "slab"}], "model": {"exclude": "Name=P4"}}
    found = inspect(block(), given)
    assert (roles(found), named(found, "Cap")["reason"]) == (
        {"slab": 1, "pile": 3},
        "set by the basis",
    )


def test_role_that_the_body_cannot_take_is_refused():
    model = block(Exporter())
    model.beam("B", rectangle(0.4, 0.4), (-3, 0, 2.3), (3, 0, 2.3))
    with pytest.raises(InputError, match="not a straight standing bar"):
        inspect(model, {"roles": [{"select": "IfcBeam", "role": "pile"}]})


def test_piles_that_clash_are_reported():
    model = block(Exporter())
    model.pile("Raked", Round(0.6), (0, -2, 2.5), (6, -2, -25))
    results = analyse(model, basis(reinforcement=[]))
    assert "run through each other" in messages(results.warnings)
    assert set(results.warnings[0].elements) == {model.names["Raked"], model.names["P2"]}


@pytest.mark.parametrize("name", ["Landing", "Object"])
def test_lower_deck_that_the_piles_pass_through_is_structure(name):
    model = block(Exporter())
    model.proxy(name, box(-4, -4, 4, 4), -1.3, -1)
    results = analyse(model)
    assert weight(results) - BLOCK_WEIGHT == approx(25e3 * 0.3 * (64 - pi), rel=1e-4)
    assert weight(results, "Cargo") == approx(10e3 * (36 + 64))


def test_steel_headstock_called_a_cap_is_a_beam():
    model = block(Exporter())
    half = [(0.2, -0.2), (0.2, -0.17), (0.01, -0.17), (0.01, 0.17), (0.2, 0.17), (0.2, 0.2)]
    model.beam("Cabezal", Outline(half + [(-y, -z) for y, z in half]), (-3, 0, 2.3), (3, 0, 2.3))
    found = named(inspect(model), "Cabezal")
    assert (found["role"], found["section"]["shape"]) == ("beam", "I")


def test_block_cast_on_the_face_of_the_deck_hangs_from_it():
    model = block(Exporter())
    model.proxy("Object", box(-1.5, -4.5, 1.5, -3), 1.5, 4, "Concrete")
    results = analyse(model)
    assert weight(results) - BLOCK_WEIGHT == approx(25e3 * 11.25)
    assert "weighed as solid" in messages(results.warnings)


def test_concrete_plug_in_a_pipe_is_weight_not_a_pile():
    model = block(Exporter(), Round(1.0, 0.02), head=2.5, material="S355")
    bare = weight(analyse(model))
    model.post("Plug", Round(0.96), (2, 2, -0.5), (2, 2, 2.5))
    results = analyse(model)
    assert (len(piles(results)), weight(results) - bare) == (4, approx(25e3 * pi * 0.48**2 * 3))


def test_planks_side_by_side_are_a_deck():
    model = Exporter(anonymous=True)
    for y in (-1.2, 0, 1.2):
        model.beam("Plank", rectangle(1.19, 0.45), (-4, y, 3.725), (4, y, 3.725))
    for x in (-3, 3):
        model.beam("Cross", rectangle(1, 1), (x, -1.8, 3), (x, 1.8, 3))
        for y in (-1.2, 1.2):
            model.pile("P", Round(0.9), (x, y, 2.5), (x, y, -28))
    assert weight(analyse(model), "Cargo") == approx(10e3 * 3 * 1.19 * 8)


def test_monopile_is_a_structure_once_it_is_loaded():
    model = Exporter()
    model.pile("Mono", Round(2), (0, 0, 5), (0, 0, -30))
    push = named(analyse(model, pushed((100, 0, 0), (0, 0, 3))), "Mono").cases["Push"]
    assert approx(100e3 * 19) == push.base.M


def test_abutment_on_piles_is_structure():
    model = Exporter()
    model.proxy("Abutment", box(-3, -3, 3, 3), 2.5, 4, ifc_class="IfcWall")
    for x, y in CORNERS:
        model.post("Abutment pile", Round(1), (x, y, -28), (x, y, 2.5), "IfcBuildingElementProxy")
    assert roles(inspect(model)) == {"cap": 1, "pile": 4}


def test_sheet_piles_under_the_deck_are_not_bearing_piles():
    model = block(Exporter())
    model.post("Sheet pile 1", rectangle(0.6, 0.3), (0, 2.8, -15), (0, 2.8, 2.5), "IfcPile")
    assert roles(inspect(model)) == {"cap": 1, "pile": 4, "other": 1}


def test_concrete_post_called_a_bollard():
    model = block(Exporter())
    model.post("Bollard 1", Round(0.4), (0, -2, 4), (0, -2, 4.6))
    assert named(inspect(model), "Bollard 1")["role"] == "bollard"


def test_enlarged_base_does_not_make_a_pile_a_column():
    model = Exporter(sides=12)
    model.cap("Cap", box(-3, -3, 3, 3), 2.5, 4)
    for x, y in CORNERS:
        parts = [
            model.prism(Round(size), (x, y, -28), (x, y, top))
            for size, top in ((1, 2.5), (2.4, -27.2))
        ]
        model.add("IfcBuildingElementProxy", "Object", [model.fused(parts)])
    results = analyse(model)
    assert len(piles(results)) == len(results.elements) - 1 == 4
    assert weight(results) == approx(BLOCK_WEIGHT + 25e3 * pi * 0.8 * (2.4**2 - 1), rel=0.01)
