"""Beams, slabs and caps, from the model to their checks."""

import tomllib
from itertools import product
from math import pi, sqrt

import pytest
from ifcopenshell.util.element import get_pset
from pytest import approx

import pier_ifc
from pier_ifc import InputError, Status
from pier_ifc.report.entries import basis_entries
from sample_models.builder import Builder, Round, box, rectangle
from tests.piers import BARS, analyse, basis, block, check_of, named, point_load

STEEL = {"cover": "65 mm", "yield_strength": "420 MPa"}
TIES = {"tie_diameter": "12 mm", "tie_spacing": "150 mm"}
BEAM = {"top": "3 x 20 mm", "bottom": "4 x 25 mm", **TIES, **STEEL}
MAT = {"top": "20 mm @ 150 mm", "bottom": "20 mm @ 150 mm", **STEEL}
CONCRETE = {"strength": "35 MPa", "modulus": "30 GPa", "unit_weight": "25 kN/m3"}
STRANDS = {"strand_area": "140 mm2", "transfer_strength": "30 MPa"}


def span(length=8.0, width=0.4, depth=0.8, material="Concrete C35/45", shape=None):
    """One beam, on two sticks of timber that barely hold it from turning."""
    model = Builder("span")
    ends = (-0.2, 0, 3 + depth / 2), (length + 0.2, 0, 3 + depth / 2)
    model.beam("Beam", shape or rectangle(width, depth), *ends, material=material)
    for x in (0, length):
        model.pile(f"P{x:g}", Round(0.2), (x, 0, 3), (x, 0, -9), material="Timber")
    return model


def simply(load, bars=BEAM, length=8.0, top=3.8, **tables):
    """With a live load at midspan."""
    return basis(
        site={"seabed": "-6 m"},
        model={"fixity_depth": "1 m"},
        concrete=[CONCRETE | {"water_cement_ratio": 0.4, "exposure": "seawater"}],
        reinforcement=[bars] * bool(bars),
        loads={
            "uniform": [],
            "point": [point_load((0, 0, -load), (length / 2, 0, top), "Load", "live")],
        },
        **tables,
    )


def jetty():
    model = Builder("jetty")
    model.slab("Deck", box(-1, -1, 11, 6), 3.1, 3.5)
    for x in (0, 5, 10):
        model.beam(f"Beam {x}", rectangle(1.0, 0.7), (x, -1, 2.75), (x, 6, 2.75))
        for y in (0, 5):
            model.pile(f"P{x},{y}", Round(0.7), (x, y, 2.5), (x, y, -20))
    return model


def flat():
    model = Builder("flat")
    model.slab("Deck", box(-1, -1, 11, 11), 3, 3.4)
    for x, y in product((0, 5, 10), repeat=2):
        model.pile(f"P{x},{y}", rectangle(0.6, 0.6), (x, y, 3), (x, y, -20))
    return model


def on_deck(pressure=30, deck="shell", **tables):
    cargo = {"name": "Cargo", "pressure": f"{pressure} kPa", "pattern": False}
    return basis(
        site={"seabed": "-5 m"},
        model={"deck": deck},
        concrete=[CONCRETE | {"water_cement_ratio": 0.4}],
        loads={"uniform": [cargo]},
        **{"reinforcement": []} | tables,
    )


@pytest.fixture(scope="module")
def simple():
    return named(analyse(span(), simply(100)), "Beam")


def test_simple_beam_in_flexure_by_hand(simple):
    found, area, depth = check_of(simple, "rc.flexure"), 4 * pi * 0.0125**2, 0.8 - 0.0895
    assert found.demand == approx(1.2 * 8e3 * 8**2 / 8 + 1.6 * 1e5 * 8 / 4, rel=0.03)
    strength = 0.9 * area * 420e6 * (depth - area * 420 / (1.7 * 35 * 0.4))
    assert found.values["phi_Mn"] == approx(strength, rel=0.015)  # the top bars add a little
    assert found.location[0] == approx(4, abs=0.05)
    assert simple.status is Status.PASS


def test_simple_beam_in_shear_by_hand(simple):
    found, depth = check_of(simple, "rc.shear"), 0.8 - 0.0895
    strength = 0.75 * depth * (0.17e6 * sqrt(35) * 0.4 + 2 * pi * 0.006**2 * 420e6 / 0.15)
    assert found.capacity == approx(strength, rel=0.01)
    assert found.demand == approx(1.2 * 8e3 * 3.9 + 1.6 * 5e4, rel=0.02)


def test_simple_beam_in_service_by_hand(simple):
    area, depth, ratio, moment = 4 * pi * 0.0125**2, 0.7105, 200 / 30, 64e3 + 200e3
    steel = ratio * area / (0.4 * depth)
    k = sqrt(2 * steel + steel**2) - steel
    stress = moment / (area * depth * (1 - k / 3))
    assert check_of(simple, "rc.cracking").demand == approx(stress, rel=0.03)
    least, gross = 0.4 * (k * depth) ** 3 / 3 + ratio * area * (depth - k * depth) ** 2, 0.01707
    cracking = 0.62e6 * sqrt(35) * gross / 0.4
    inertia = least / (1 - (2 / 3 * cracking / moment) ** 2 * (1 - least / gross))
    live = check_of(simple, "rc.deflection").values["live"]
    assert abs(live) == approx(1e5 * 8**3 / (48 * 30e9 * inertia), rel=0.06)


@pytest.mark.parametrize(
    ("change", "failing"),
    [
        ({"bottom": "2 x 20 mm"}, "rc.flexure"),
        ({"tie_spacing": "500 mm"}, "rc.shear"),
        ({"cover": "30 mm"}, "durability.cover"),
        ({"bottom": "9 x 36 mm"}, "rc.detailing"),
    ],
)
def test_each_fault_of_a_beam_fails_its_own_check(change, failing):
    beam = named(analyse(span(), simply(100, BEAM | change)), "Beam")
    assert (beam.status, check_of(beam, failing).status) == (Status.FAIL, Status.FAIL)


@pytest.mark.parametrize(
    ("change", "message"),
    [({"bottom": "40 x 32 mm"}, "do not fit"), ({"cover": "200 mm"}, "no room")],
)
def test_bars_that_a_beam_cannot_hold_are_bad_input(change, message):
    with pytest.raises(InputError, match=f'for the beam "Beam".*{message}'):
        analyse(span(), simply(100, BEAM | change))


def test_deep_beam_has_a_tie_and_struts():
    bars = BEAM | {"side": "16 mm @ 150 mm"}
    beam = named(analyse(span(3, depth=1.5), simply(400, bars, 3, 4.5)), "Beam")
    found = check_of(beam, "rc.strut_and_tie")
    assert found.values["z"] == approx(0.2 * (3 + 1.5 * 1.5), rel=0.01)
    assert found.utilisation > check_of(beam, "rc.flexure").utilisation


def test_prestressed_beam_by_hand():
    strands = {"select": "IfcBeam", "strands": 4, "depth": "220 mm", **STRANDS}
    beam = named(analyse(span(), simply(150, prestress=[strands])), "Beam")
    losses = check_of(beam, "ps.transfer").values
    assert losses["shrinkage"] == approx(117e6 - 1.03e6 * 75)
    assert 0.75 < losses["fpe"] / losses["fpj"] < 0.92
    force, modulus = 4 * 140e-6 * losses["fpe"], 0.4 * 0.8**2 / 6
    tension = 364e3 / modulus - force / 0.32 - force * 0.18 / modulus
    assert check_of(beam, "ps.service").demand == approx(tension, rel=0.02)
    plain = check_of(named(analyse(span(), simply(100)), "Beam"), "rc.flexure")
    added = check_of(beam, "rc.flexure").values["phi_Mn"] - plain.values["phi_Mn"]
    assert added == approx(0.9 * 4 * 140e-6 * 1820e6 * (0.58 - 0.11), rel=0.05)


@pytest.mark.parametrize("code", ["ACI 318-19", "AASHTO LRFD"])
@pytest.mark.parametrize("sizes", ["metric", "us"])
def test_proposals_pass_once_they_are_accepted(code, sizes):
    given = on_deck(design={"concrete": code, "bar_sizes": sizes})
    first = analyse(jetty(), given)
    assert {each.status for each in first.elements.values()} == {Status.INCOMPLETE}
    assert max(each.utilisation for each in first.elements.values()) <= 1
    assert 3 <= len(first.reinforcement) <= 5
    text = basis_entries(first.reinforcement)
    assert ("#5" in text or "#4" in text) == (sizes == "us")
    second = analyse(jetty(), given | tomllib.loads(text))
    assert not second.reinforcement
    for key, each in second.elements.items():
        assert {check.status for check in each.checks} == {Status.PASS}
        assert each.utilisation == approx(first.elements[key].utilisation, rel=0.01)
        assert each.status is (Status.INCOMPLETE if each.role == "pile" else Status.PASS)


def test_a_member_that_no_bars_can_save_fails_and_says_so():
    results = analyse(span(), simply(1500, None))
    beam = named(results, "Beam")
    assert beam.status is Status.FAIL
    assert "no buildable reinforcement is enough" in beam.reason
    assert "is not enough" in basis_entries(results.reinforcement)


def test_proposals_go_into_the_property_sets():
    file = span().finish()
    pier_ifc.write_results(file, pier_ifc.analyse(file, simply(100, None)))
    written = get_pset(file.by_type("IfcBeam")[0], "PierIFC_Design")
    assert "tie_spacing" in written["ProposedReinforcement"]
    assert written["ReinforcementType"] == "B1"


def test_flat_slab_punches_at_its_middle_pile():
    results = analyse(flat(), on_deck(reinforcement=[MAT]))
    found, depth = check_of(named(results, "Deck"), "rc.punching"), 0.4 - 0.065 - 0.02
    factors, pile = results.combinations[found.combination].factors, named(results, "P5,5")
    reaction = -sum(f * pile.cases[name].head.N for name, f in factors.items())
    assert found.demand == approx(reaction / (4 * (0.6 + depth) * depth), rel=0.01)
    size_effect = sqrt(2 / (1 + 4 * depth))
    assert found.capacity == approx(0.75 * 0.33e6 * sqrt(35) * size_effect)


def test_a_pile_out_of_position_adds_to_punching_and_to_its_own_moment():
    exact, astray = (
        analyse(flat(), on_deck(reinforcement=[MAT, BARS], design={"pile_tolerance": f"{e} mm"}))
        for e in (0, 150)
    )
    punching = [check_of(named(each, "Deck"), "rc.punching") for each in (exact, astray)]
    assert punching[1].demand > 1.15 * punching[0].demand
    bending = check_of(named(astray, "P5,5"), "rc.axial_bending").values
    assert bending["first_order_moment"] == approx(0.15 * bending["Pu"], rel=0.02)


def test_strips_of_a_rigid_flat_slab_lie_between_the_direct_design_method_and_the_peak():
    shell, rigid = (
        check_of(named(analyse(flat(), on_deck(deck=e, reinforcement=[MAT])), "Deck"), "rc.flexure")
        for e in ("shell", "rigid")
    )
    static = (1.2 * 10e3 + 1.6 * 30e3) * 5 * 4.4**2 / 8
    assert 0.7 * 0.75 * static / 2.5 < rigid.demand < shell.demand  # ACI 318-14 8.10


def test_a_rigid_deck_with_beams_cannot_pass():
    results = analyse(jetty(), on_deck(5, "rigid", reinforcement=[MAT, BEAM | {"tie_legs": 3}]))
    for name in ("Deck", "Beam 5"):
        assert 'deck = "shell"' in " ".join(check_of(named(results, name), "rc.flexure").limits)


def test_an_outrigger_punches_on_its_own_pad():
    axle = [{"at": "0 m", "load": "1200 kN", "gauge": "4 m"}]
    vehicle = {"name": "Crane", "axles": axle, "impact": 0, "contact": ["0.2 m", "0.2 m"]}
    vehicle["path"] = [["2.4 m", "2.5 m"], ["2.6 m", "2.5 m"]]
    given = on_deck(reinforcement=[MAT]) | {"loads": {"vehicle": [vehicle]}}
    found = check_of(named(analyse(jetty(), given), "Deck"), "rc.punching")
    assert found.demand == approx(1.6 * 600e3 / (4 * 0.515 * 0.315), rel=0.001)


def test_precast_beam_carries_its_wet_slab_alone():
    bars = [MAT, BEAM | {"tie_legs": 3}]
    results = analyse(jetty(), on_deck(reinforcement=bars, precast=[{"select": "IfcBeam"}]))
    found = check_of(named(results, "Beam 5"), "precast.wet_deck")
    weight = 25e3 * (0.7 + 0.4 * 5)
    assert found.values["M_dead"] == approx(weight * 4.35**2 / 8, rel=0.12)


def test_thick_cap_has_ties_between_its_piles():
    cap = named(analyse(block(), on_deck(reinforcement=[MAT])), "Cap")
    assert check_of(cap, "rc.strut_and_tie").utilisation > check_of(cap, "rc.flexure").utilisation


def test_sag_limit():
    given = on_deck(reinforcement=[MAT], design={"sag_limit": "1 mm"})
    assert check_of(named(analyse(flat(), given), "Deck"), "service.sag").status is Status.FAIL


def test_steel_beam_by_hand():
    flange, web = box(-0.1, 0, 0.1, 0.02), 0.012
    half = [(0.1, -0.4), (0.1, -0.38), (web / 2, -0.38), (web / 2, 0.38), (0.1, 0.38), (0.1, 0.4)]
    shape = type(flange)([*half, *((-y, -z) for y, z in half)])
    steel = {"corrosion": "none", "unbraced_length": "1 m"}
    results = analyse(span(material="S355", shape=shape), simply(100, None, steel=[steel]))
    beam, plastic = named(results, "Beam"), 0.2 * 0.02 * 0.78 + web * 0.76**2 / 4
    found = check_of(beam, "steel.axial_bending")
    assert found.values["Mc_major"] == approx(0.9 * 355e6 * plastic, rel=0.001)
    inertia = (0.2 * 0.8**3 - 0.188 * 0.76**3) / 12
    sag = 1e5 * 8**3 / (48 * beam.inputs["modulus"].value * inertia)
    assert check_of(beam, "steel.deflection").demand == approx(sag, rel=0.04)
    assert beam.status is Status.PASS


def test_plank_carries_its_topping_alone():
    model = Builder("planks")
    for x in (0, 6):
        model.beam(f"Beam {x}", rectangle(1.0, 0.7), (x, 0, 2.75), (x, 4, 2.75))
        for y in (0.5, 3.5):
            model.pile(f"P{x},{y}", Round(0.7), (x, y, 2.5), (x, y, -20))
    for y in (0, 2):
        model.slab(f"Plank {y}", box(-0.5, y, 6.5, y + 2), 3.1, 3.35)
    model.slab("Topping", box(-0.5, 0, 6.5, 4), 3.35, 3.5)
    strands = {"select": "IfcSlab, Name=/Plank.*/", "strands": 12, "depth": "85 mm", **STRANDS}
    plank = named(analyse(model, on_deck(10, prestress=[strands])), "Plank 0")
    load = 1.25 * 25e3 * 0.4 + 1.6 * 2400
    assert check_of(plank, "precast.wet_deck").demand == approx(load * 7**2 / 8)
    assert {"ps.transfer", "ps.service"} <= {each.id for each in plank.checks}
