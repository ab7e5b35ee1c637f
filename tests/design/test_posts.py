"""Steel and prestressed piles, their heads, hinges and handling."""

import tomllib
from math import pi, sqrt
from pathlib import Path

import pytest
from pytest import approx

import pier_ifc
from pier_ifc import Status
from pier_ifc.report.entries import basis_entries
from sample_models.builder import Round, rectangle
from tests.piers import BARS, SEA, analyse, basis, block, check_of, named, pushed

SAMPLES = Path(__file__).parents[2] / "sample_models"
QUAKE = {"code": "NCh2369:2003", "zone": 1, "soil": "II", "reduction": 3}


def pipes(wall=0.02):
    return block(pile=Round(1.0, wall), material="S355")


def test_steel_pipe_by_hand():
    given = pushed((400, 0, 0), steel=[{"corrosion": "none"}])
    found = check_of(named(analyse(pipes(), given), "P2"), "steel.axial_bending")
    modulus, elastic = 200e9, pi / 32 * (1 - 0.96**4)
    strength = 0.9 * min((0.021 * modulus / 50 + 355e6) * elastic, 355e6 * (1 - 0.96**3) / 6)
    assert found.values["Mc_major"] == approx(strength, rel=0.005)
    moment = (found.values["Mr_major"] ** 2 + found.values["Mr_minor"] ** 2) ** 0.5
    assert 1 < moment / (1.6 * 1e5 * 18.5 / 2) < 1.1
    pressed = found.values["Pr"] / found.values["Pc"]
    expected = max(pressed / 2 + moment / strength, pressed + 8 / 9 * moment / strength)
    assert found.utilisation == approx(expected, rel=0.01)


def test_corrosion_protection_and_fill_rank_as_they_should():
    def bending(**steel):
        given = pushed((400, 0, 0), site=SEA, steel=[steel])
        return check_of(named(analyse(pipes(), given), "P2"), "steel.axial_bending")

    bare, coated, sound = bending(), bending(protected_for=25), bending(corrosion="none")
    assert bare.values["corrosion"] == approx(3.75e-3)
    assert bare.utilisation > coated.utilisation > sound.utilisation
    filled = bending(corrosion="none", fill_strength="30 MPa")
    assert filled.values["Mc_major"] > 1.1 * sound.values["Mc_major"]


def test_a_pipe_that_rusts_through_fails():
    given = pushed((100, 0, 0), site=SEA, design={"life": 100})
    assert named(analyse(pipes(0.007), given), "P1").status is Status.FAIL


def test_a_plug_is_proposed_and_holds_once_accepted():
    given = pushed((400, 0, 0))
    first = analyse(pipes(), given)
    assert check_of(named(first, "P1"), "connection.axial_bending").status is Status.INCOMPLETE
    entries = tomllib.loads(basis_entries(first.reinforcement))
    pile = named(analyse(pipes(), given | {"connections": entries["connections"]}), "P1")
    assert {e.status for e in pile.checks if e.id.startswith("connection")} == {Status.PASS}
    short = [each | {"length": "0.5 m"} for each in entries["connections"]]
    pile = named(analyse(pipes(), given | {"connections": short}), "P1")
    assert check_of(pile, "connection.bond").status is Status.FAIL


@pytest.mark.parametrize(("count", "status"), [(6, Status.FAIL), (16, Status.PASS)])
def test_dowels_are_half_a_percent_of_the_plug_however_light_the_load(count, status):
    plug = {"count": count, "diameter": "20 mm", "tie_diameter": "12 mm", "tie_spacing": "0.1 m"}
    plug |= {"cover": "40 mm", "yield_strength": "420 MPa", "length": "3 m"}
    pile = named(analyse(pipes(), pushed((10, 0, 0), connections=[plug])), "P1")
    assert check_of(pile, "connection.axial_bending").status is status


def test_handling_by_hand():
    def handling(points):
        given = basis(precast=[{"select": "IfcPile", "lifting_points": points}])
        return check_of(named(analyse(block(), given), "P1"), "precast.handling")

    weight = 1.4 * 1.5 * 25e3 * pi / 4
    assert handling(2).demand == approx(0.0214 * weight * 30.6**2, rel=0.005)
    assert handling(1).utilisation == approx(2 * handling(2).utilisation, rel=0.005)


def test_prestressed_pile_by_hand():
    strands = {"select": "IfcPile", "strands": 28, "strand_area": "140 mm2", "depth": "100 mm"}
    given = pushed(
        (100, 0, 0), prestress=[strands | {"transfer_strength": "30 MPa"}], reinforcement=[]
    )
    pile = named(analyse(block(pile=rectangle(0.8, 0.8)), given), "P1")
    transfer, ratio = check_of(pile, "ps.transfer"), 197e9 / (4700e6 * sqrt(30))
    steel, jacked = 28 * 140e-6 / 0.64, 0.75 * 1860e6 - 13.6e6  # after a day's relaxation
    assert transfer.demand == approx(steel * jacked / (1 + ratio * steel), rel=0.002)
    made = {each.id for each in pile.checks}
    assert {"ps.service", "precast.handling", "connection.axial_bending"} <= made


@pytest.mark.parametrize(("reduction", "hinged"), [(1, False), (3, True)])
def test_hinges_are_checked_where_the_earthquake_is_reduced(reduction, hinged):
    quake = {"seismic": QUAKE | {"reduction": reduction}}
    pile = named(analyse(block(), basis(loads=quake)), "P1")
    made = {each.id: each for each in pile.checks}
    assert ("rc.confinement" in made) == ("rc.capacity_shear" in made) == hinged
    if hinged:
        needed = 0.45 * (1 / 0.85**2 - 1) * 35 / 420  # ACI 318-19 Table 18.7.5.4
        provided = 4 * pi * 0.006**2 / (0.85 * 0.15)
        assert made["rc.confinement"].utilisation == approx(needed / provided, rel=0.005)
        shear = made["rc.capacity_shear"]
        plastic = 2 * shear.values["Mpr"] / shear.values["l"]
        assert shear.demand == approx(min(plastic, 3 * shear.values["Vu"]))


def test_a_spiral_raises_the_axial_limit():
    def limit(**more):
        bars = BARS | {"tie_diameter": "20 mm", "tie_spacing": "75 mm"} | more
        pile = named(analyse(block(), basis(reinforcement=[bars])), "P1")
        return check_of(pile, "rc.axial_bending").values["phi_Pn_max"]

    assert limit(spiral=True) / limit() == approx(0.85 * 0.75 / (0.8 * 0.65))


@pytest.mark.parametrize(
    ("bars", "concrete", "failing"),
    [
        ({"count": 8, "diameter": "20 mm"}, {}, "rc.detailing"),
        ({"diameter": "50 mm", "anchorage": "straight"}, {}, "rc.anchorage"),
        ({"cover": "40 mm"}, {}, "durability.cover"),
        ({}, {"strength": "25 MPa"}, "durability.strength"),
        ({}, {"water_cement_ratio": 0.55}, "durability.water_cement"),
    ],
)
def test_each_fault_of_a_pile_fails_its_own_check(bars, concrete, failing):
    given = basis(site=SEA, reinforcement=[BARS | bars], concrete=[concrete])
    assert check_of(named(analyse(block(), given), "P1"), failing).status is Status.FAIL


@pytest.mark.slow
def test_the_steel_sample_fails_by_corrosion_alone():
    given = tomllib.loads((SAMPLES / "steel-pier.toml").read_text("utf-8"))
    results = pier_ifc.analyse(SAMPLES / "steel-pier.ifc", given)
    failed = [each for each in results.elements.values() if each.status is Status.FAIL]
    assert {each.governing.id for each in failed} == {"steel.axial_bending"}
    results = pier_ifc.analyse(
        SAMPLES / "steel-pier.ifc", given | {"steel": [{"protected_for": 50}]}
    )
    assert Status.FAIL not in {each.status for each in results.elements.values()}
