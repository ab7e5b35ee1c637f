"""Arrangements in which a simpler reading of the model would pass what should not."""

from cmath import exp
from itertools import product
from math import pi

import pytest
from pytest import approx

from pier_ifc import InputError, Status
from sample_models.builder import Builder, Outline, Round, box, rectangle
from tests.design.test_decks import BEAM, MAT, STRANDS, flat, jetty, on_deck, simply, span
from tests.design.test_posts import QUAKE, pipes
from tests.piers import BARS, analyse, basis, block, check_of, named, point_load, pushed

HEAVY = MAT | {"top": "25 mm @ 100 mm", "bottom": "25 mm @ 100 mm"}
WIDE = BEAM | {"top": "7 x 25 mm", "tie_legs": 3}


def found(model, given, name, check):
    return check_of(named(analyse(model, given), name), check)


def loaded(*points, **tables):
    loads = [point_load(force, at, "Load", kind) for force, at, kind in points]
    return on_deck(**tables) | {"loads": {"point": loads}}


def i_section(depth, width, top, bottom, web):
    low, high = bottom - depth / 2, depth / 2 - top
    half = [(width, -depth / 2), (width, low), (web, low), (web, high), (width, high)]
    half = [(y / 2, z) for y, z in (*half, (width, depth / 2))]
    return Outline([*half, *((-y, z) for y, z in reversed(half))])


def test_a_pile_near_the_corner_of_a_cap_punches():
    check = found(block(), on_deck(300, reinforcement=[HEAVY]), "Cap", "rc.punching")
    assert check.values["b0"] == approx(2 * (1 + pi**0.5 / 4 + check.values["d"] / 2), rel=0.01)
    assert check.status is Status.FAIL


def drop_caps():
    model = Builder("drops")
    model.slab("Deck", box(-1, -1, 11, 11), 3, 3.3)
    for x, y in product((0, 5, 10), repeat=2):
        model.cap(f"C{x},{y}", box(x - 0.9, y - 0.9, x + 0.9, y + 0.9), 2.4, 3.0)
        model.pile("Pile", Round(0.6), (x, y, 2.4), (x, y, -20))
    return model


def test_a_point_load_punches_the_slab_between_drop_caps_whose_top_bars_are_their_own():
    given = loaded(((0, 0, -700), (2.5, 2.5, 3.3), "live"), reinforcement=[MAT])
    given["loads"]["point"][0]["contact"] = ["0.15 m", "0.15 m"]
    results = analyse(drop_caps(), given)
    check = check_of(named(results, "Deck"), "rc.punching")
    assert check.demand == approx(1.6 * 700e3 / (4 * 0.365 * 0.215))
    hogging = found(drop_caps(), on_deck(reinforcement=[MAT]), "C5,5", "rc.flexure")
    assert hogging.values["d"] < 0.6


def test_a_load_at_a_free_edge_has_three_sides():
    given = loaded(((0, 0, -900), (2.5, -0.85, 3.4), "live"), reinforcement=[MAT])
    given["loads"]["point"][0]["contact"] = ["0.2 m", "0.2 m"]
    check = found(flat(), given, "Deck", "rc.punching")
    assert check.values["b0"] == approx(0.515 + 2 * (0.25 + 0.315 / 2))


@pytest.mark.parametrize(
    ("drawn", "given", "depth"), [(0.15, None, 0.165), (0.4, None, 0.315), (0.2, "50 mm", 0.265)]
)
def test_what_a_pile_goes_into_a_slab_is_lost_to_punching(drawn, given, depth):
    model = Builder("flat")
    model.slab("Deck", box(-1, -1, 6, 6), 3, 3.4)
    for x, y in product((0, 5), repeat=2):
        model.pile("Pile", rectangle(0.6, 0.6), (x, y, 3 + drawn), (x, y, -20))
    given = on_deck(reinforcement=[MAT], connections=[{"embedment": given}] * bool(given))
    assert found(model, given, "Deck", "rc.punching").values["d"] == approx(depth)


def test_a_pile_punches_through_a_band_beam():
    model = Builder("bands")
    model.slab("Deck", box(-1, -1, 6, 6), 3, 3.4)
    for x in (0, 5):
        model.beam("Band", rectangle(2.0, 0.45), (x, -1, 3.175), (x, 6, 3.175))
        for y in (0, 5):
            model.pile("Pile", rectangle(0.4, 0.4), (x, y, 2.95), (x, y, -20))
    assert found(model, on_deck(reinforcement=[MAT]), "Deck", "rc.punching").values["d"] == approx(
        0.365
    )


def projecting(material="Concrete C35/45", shape=None):
    model = Builder("projecting")
    model.slab("Deck", box(-1, -1, 6, 6), 3.1, 3.5)
    for x in (0, 5):
        model.beam(
            f"B{x}", shape or rectangle(1.0, 0.7), (x, -1, 2.75), (x, 9, 2.75), material=material
        )
        for y in (0, 5):
            model.pile("Pile", Round(0.7), (x, y, 2.4), (x, y, -20))
    return model


def test_a_beam_beyond_its_slab_has_its_own_depth_and_bends_sideways():
    down = loaded(((0, 0, -165), (0, 9, 3.1), "live"), reinforcement=[MAT, WIDE])
    check = found(projecting(), down, "B0", "rc.flexure")
    assert (check.values["d"], check.status) == (approx(0.6105), Status.FAIL)
    aside = loaded(((250, 0, 0), (0, 9, 2.75), "berthing"), reinforcement=[MAT, WIDE])
    check = found(projecting(), aside, "B0", "rc.flexure")
    assert abs(check.values["Muz"]) == approx(1.6 * 250e3 * 3, rel=0.12)
    steel = projecting("S355", i_section(0.7, 0.25, 0.02, 0.02, 0.012))
    check = found(steel, aside, "B0", "steel.axial_bending")
    assert check.values["Mr_minor"] > 1.6 * 250e3 * 2.9


def test_a_beam_on_the_tips_of_cantilevers_does_not_hold_them_up():
    def deflection(fascia):
        model = Builder("tips")
        for x in (0, 4):
            model.beam(f"B{x}", rectangle(0.6, 0.6), (x, -0.5, 3.3), (x, 9, 3.3))
            for y in (0, 5):
                model.pile("Pile", Round(0.5), (x, y, 3), (x, y, -20))
        for y in (0, 8.85)[: 1 + fascia]:
            model.beam("Tie", rectangle(0.3, 0.3), (0.3, y, 3.3), (3.7, y, 3.3))
        tips = [((0, 0, -70), (x, 8.9, 3.6), "live") for x in (0, 4)]
        given = loaded(*tips, reinforcement=[WIDE | {"select": "IfcBeam, Name=/B.*/"}])
        return found(model, given, "B0", "rc.deflection").utilisation

    assert deflection(True) == approx(deflection(False), rel=0.15)


def planks():
    model = Builder("planks")
    for x in (0, 7, 14):
        model.beam("Beam", rectangle(1.0, 0.7), (x, 0, 2.75), (x, 4, 2.75))
        for y in (0.5, 3.5):
            model.pile("Pile", Round(0.7), (x, y, 2.4), (x, y, -20))
    for x in (0, 7):
        model.slab("Plank", box(x, 0, x + 7, 4), 3.1, 3.35)
    model.slab("Topping", box(0, 0, 14, 4), 3.35, 3.5)
    return model


def test_planks_carry_their_topping_on_a_simple_span_and_have_its_strength():
    bars, only = MAT | {"cover": "40 mm", "top": "10 mm @ 250 mm"}, "IfcSlab, Name=Plank"
    given = on_deck(1, reinforcement=[bars], precast=[{"select": only}])
    given["concrete"].append({"select": only, "strength": "60 MPa"})
    results = analyse(planks(), given)
    check = check_of(named(results, "Plank"), "rc.flexure")
    assert check.demand > 1.2 * 25e3 * 0.4 * 7**2 / 8
    assert check.values["fc"] == 35e6
    stress = 25e3 * 0.4 * 7**2 / 8 / (0.9 * 0.2 * pi * 0.01**2 / 0.15)
    assert check_of(named(results, "Plank"), "rc.cracking").demand == approx(stress, rel=0.06)
    least = check_of(named(results, "Topping"), "rc.detailing")
    assert least.utilisation == approx(0.0018 * 0.4 / (pi * 0.005**2 / 0.25))


def test_level_loads_on_a_deck_grow_with_sway_in_first_order_too():
    def moment(second):
        given = loaded(((0, 300, 0), (5, 2.5, 3.3), "berthing"), reinforcement=[MAT, WIDE])
        given["loads"]["uniform"] = [{"name": "Cargo", "pressure": "60 kPa", "pattern": False}]
        given["model"] |= {"second_order": second, "stiffness": "cracked"}
        given["site"] = {"seabed": "-11 m"}
        return found(jetty(), given, "Beam 0", "rc.flexure").demand

    assert 0.98 < moment(False) / moment(True) < 1.1


def test_unbraced_length_does_not_shorten_a_strut():
    beam = span(material="S355", shape=i_section(0.8, 0.2, 0.02, 0.02, 0.012))
    given = simply(100, None, steel=[{"unbraced_length": "1 m"}])
    values = found(beam, given, "Beam", "steel.axial_bending").values
    assert (values["Lc"], values["Lb"]) == approx((8, 1))


def test_an_i_with_unequal_flanges_is_not_checked():
    beam = span(material="S355", shape=i_section(0.8, 0.35, 0.014, 0.026, 0.012))
    assert "steel.axial_bending" in named(analyse(beam, simply(100, None)), "Beam").missing


def test_a_plug_is_a_hinge_and_has_the_strength_of_the_fill():
    plug = BARS | {"tie_spacing": "400 mm", "length": "3 m"}
    given = basis(loads={"seismic": QUAKE}, connections=[plug], steel=[{"fill_strength": "20 MPa"}])
    pile = named(analyse(pipes(), given), "P1")
    assert check_of(pile, "rc.confinement").status is Status.FAIL
    assert check_of(pile, "connection.axial_bending").values["fc"] == 20e6


def test_a_sag_limit_that_a_rigid_deck_cannot_show_is_missing():
    given = on_deck(deck="rigid", reinforcement=[MAT], design={"sag_limit": "1 mm"})
    assert named(analyse(flat(), given), "Deck").missing == ("service.sag",)


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"reinforcement": [BARS | {"top": "6 x 25 mm", "bottom": "20 mm @ 150 mm"}]}, "mixes"),
        (
            {
                "prestress": [
                    STRANDS | {"strands": 20, "depth": "0.1 m", "transfer_strength": "90 MPa"}
                ]
            },
            "over the f'c",
        ),
    ],
)
def test_contradictions_are_refused(tables, message):
    with pytest.raises(InputError, match=message):
        analyse(block(), pushed((1, 0, 0), **tables))


@pytest.mark.parametrize(
    ("first", "second", "factored"),
    [
        (("Leg", "live"), ("Leg", "live"), 1.6 * 1200e3),
        (("Own", "dead"), ("Leg", "live"), (1.2 + 1.6) * 600e3),
        (("East", "wind"), ("West", "wind"), 1.6 * 600e3),
    ],
)
def test_point_loads_on_one_spot_punch_together(first, second, factored):
    pad = {"contact": ["0.1 m", "0.1 m"]}
    loads = [point_load((0, 0, -600), (2.5, 2.5, 3.4), *each) | pad for each in (first, second)]
    given = on_deck(reinforcement=[HEAVY]) | {"loads": {"point": loads}}
    assert found(flat(), given, "Deck", "rc.punching").values["Vu"] == approx(factored)


def test_a_wheel_punches_alike_however_the_pier_is_turned():
    def punching(turn):
        model = Builder("turned", angle=turn)
        model.slab("Deck", box(-1, -1, 11, 6), 3, 3.3)
        for x, y in product((0, 5, 10), (0, 5)):
            model.pile("Pile", Round(1.0), (x, y, 3), (x, y, -20))
        ends = (complex(x, 2.5) * exp(1j * turn) for x in (-1, 11))
        crane = {
            "name": "Crane",
            "path": [[f"{each.real:.9f} m", f"{each.imag:.9f} m"] for each in ends],
            "axles": [{"at": "0 m", "load": "900 kN", "gauge": "3 m"}],
            "contact": ["0.1 m", "0.3 m"],
        }
        given = on_deck(deck="rigid", reinforcement=[HEAVY]) | {"loads": {"vehicle": [crane]}}
        return found(model, given, "Deck", "rc.punching")

    square = punching(0)
    assert square.values["Mu"] == 0  # so it is the wheel's, and not a pile's
    assert [punching(each).utilisation for each in (0.6, pi / 2)] == approx(
        [square.utilisation] * 2, rel=1e-3
    )
