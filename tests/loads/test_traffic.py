"""Beam values are those of Ramírez Coria and León Ávila (2010), chapter 4, recomputed."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import pier_ifc
from pier_ifc.basis.traffic import Outriggers
from pier_ifc.loads.traffic.vehicles import outrigger_loads
from sample_models.builder import Builder, Round, box, rectangle
from tests.piers import GRAVITY, analyse, at_sea, basis, block, forces_in, largest, named, worked

TRUCK = [(0, 35), (4.3, 145), (8.6, 145)]
TANDEM = [(0, 110), (1.2, 110)]


def plan(*points):
    return [[f"{x} m", f"{y} m"] for x, y in points]


def axles(loads, gauge=0):
    return [{"at": f"{at} m", "load": f"{load} kN", "gauge": f"{gauge} m"} for at, load in loads]


def on_beam(spans, loads, factors=None):
    """A slender beam on rigid supports, under the live load alone."""
    model, stops = Builder("beam"), np.r_[0, np.cumsum(spans)].tolist()
    for number, (a, b) in enumerate(pairwise(stops), 1):
        model.beam(f"Span {number}", rectangle(0.5, 0.4), (a, 0, 0), (b, 0, 0))
    supports = [
        {"at": [f"{x} m", "0 m", "0 m"], "kind": "sliding" if x else "pinned"} for x in stops
    ]
    given = {
        "supports": supports,
        "loads": {
            "vehicle": [
                {"name": "V", "path": plan((0, 0), (stops[-1], 0)), "impact": 0, "braking": 0}
                | loads
            ]
        },
        "combinations": [{"name": "Live", "factors": {"live": 1, "dead": 1e-9}}],
        "design": {"combinations": "none"},
    }
    # A stub to one side keeps it from rolling over.
    model.beam("Stub", rectangle(0.1, 0.1), (0.05, 0.25, 0), (0.05, 1.5, 0))
    supports.append({"at": ["0.05 m", "1.5 m", "0 m"]})
    return analyse(model, given)


@pytest.mark.parametrize(
    ("vehicle", "shear", "moment"), [(TRUCK, 238.34, 495.91), (TANDEM, 207.63, 522.60)]
)
def test_simple_span(vehicle, shear, moment):
    forces = named(on_beam([10.668], {"axles": axles(vehicle), "step": "0.05 m"}), "Span 1").forces
    assert forces["moment"].value == approx(moment * 1e3, rel=0.01)
    assert forces["shear"].value == approx(shear * 1e3, rel=0.01)


@pytest.mark.parametrize(("vehicle", "sagging"), [(TRUCK, 1700.5), (TANDEM, 1329.2)])
def test_three_continuous_spans(vehicle, sagging):
    forces = named(on_beam([30.48, 36.576, 30.48], {"axles": axles(vehicle)}), "Span 1").forces
    assert forces["moment"].value == approx(sagging * 1e3, rel=0.01)


def trestle(length=24, width=8):
    model = Builder("trestle")
    model.slab("Deck", box(0, 0, length, width), 3, 3.5)
    for x in np.arange(1, length, 5.5):
        for y in (1, width - 1):
            model.pile(f"P{x:g},{y}", Round(0.9), (x, y, 3), (x, y, -28))
    return model


def vehicles(*entries, **tables):
    return basis(
        loads={"uniform": [], "vehicle": [{"name": "V"} | each for each in entries]}, **tables
    )


def test_hl93_has_impact_lane_load_and_multiple_presence():
    model = Builder("pad")
    model.cap("Cap", box(-8, -3.7, 8, 3.7), 2, 4)
    model.pile("P", Round(2.5), (0, 0, 2), (0, 0, -28))
    own = {
        "combinations": [{"name": "Live", "factors": {"live": 1, "dead": 1e-9}}],
        "design": {"combinations": "none"},
    }
    lane = 1.33 * 325e3 + 9.3e3 * 16
    for entry, total in (({"path": plan((-8, 0), (8, 0))}, 1.2 * lane), ({}, 2 * lane)):
        results = analyse(model, vehicles({"type": "HL-93"} | entry, reinforcement=[], **own))
        peak = named(results, "P").forces["compression"]
        assert peak.value == approx(total, rel=1e-6)
        (case,) = (
            name for name in results.combinations[peak.combination].factors if name != "Dead"
        )
        assert (
            "truck" in results.load_cases[case].parts[-1]
            and "centred on" in results.load_cases[case].parts[-1]
        )


@pytest.mark.parametrize("kind", ["H15", "HS20", "forklift", "reach stacker", "mobile crane"])
def test_library_vehicle_roams_and_is_in_balance(kind):
    results = analyse(trestle(13, 9), vehicles({"type": kind, "step": "1.5 m"}))
    assert len(forces_in(results, "live")) > 3
    for case in results.load_cases.values():
        assert case.reactions == approx(-np.array(case.applied), abs=1)
    assert ("typical" in named(results, "P1,1").reason) == (kind[0] != "H")


def test_cooper_e80_weighs_568_kips_a_locomotive():
    given = vehicles(
        {"type": "E-80", "path": plan((0, 4), (24, 4)), "scale": 0.5, "impact": 0, "braking": 0}
    )
    # The heaviest 24 m has one locomotive and all the drivers of the other.
    heaviest = max(-force[2] for force in forces_in(analyse(trestle(), given), "live").values())
    assert heaviest == approx(0.5 * (568 + 320) * 4448.2, rel=0.05)


def test_rail_crane_works_and_is_stowed():
    portal = {
        "gauge": "6 m",
        "base": "5 m",
        "wheels": 2,
        "wheel_spacing": "1 m",
        "corner": "400 kN",
        "far_corner": "100 kN",
        "storm_wind": ["50 kN", "80 kN"],
    }
    results = analyse(trestle(), vehicles({"portal": portal, "path": plan((0, 4), (24, 4))}))
    assert np.abs(list(forces_in(results, "live").values())).max(axis=0) == approx(
        [1e6 / 7, 1e5, 1.25e6]
    )
    assert np.linalg.norm(largest(results, "wind")) == approx(80e3)


def test_outriggers_keep_statics_and_never_pull():
    legs = Outriggers(length="8 m", width="6 m", weight="600 kN", lift="300 kN", radius="8 m")
    for slew in np.radians(range(0, 360, 20)):
        places, loads = outrigger_loads(legs, slew)
        assert loads.min() > -1e-6 and loads.sum() == approx(900e3)
        assert loads @ places == approx(2400e3 * np.array([np.cos(slew), np.sin(slew)]), abs=1e-3)


def test_cargo_by_use_over_a_polygon_and_a_line():
    loads = {
        "uniform": [
            {"name": "Boxes", "use": "containers", "polygon": plan((0, 0), (9, 0), (0, 9))}
        ],
        "line": [
            {"name": "Wall", "path": plan((-2, -2), (2, 1)), "load": "2 t/m", "category": "dead"}
        ],
        "snow": {"pressure": "1 kPa"},
    }
    results = analyse(block(), basis(loads=loads))
    totals = [-results.load_cases[name].applied[2] for name in ("Boxes", "Wall", "Snow")]
    assert totals == approx([47880.3 * 9, 10e3 * GRAVITY, 36e3])


def test_conveyor_pipe_and_ramp():
    bend = plan((-2, -2), (2, -2), (2, 2))
    loads = {
        "conveyor": [
            {
                "name": "Belt",
                "path": bend,
                "weight": "2 kN/m",
                "throughput": "720 t/h",
                "speed": "2 m/s",
                "pull": "20 kN",
            }
        ],
        "pipe": [
            {
                "name": "Main",
                "path": bend,
                "diameter": "520 mm",
                "wall": "10 mm",
                "contents": "1000 kg/m3",
                "pressure": "1 MPa",
                "support_spacing": "2 m",
            }
        ],
        "ramp": [
            {"name": "Ramp", "start": bend[0], "end": bend[1], "weight": "200 kN", "load": "400 kN"}
        ],
    }
    results, bore = analyse(block(), basis(loads=loads)), np.pi * 0.25**2
    found = forces_in(results, "live")
    assert found["Belt, contents"] == approx([0, 0, -1.1 * 100 * GRAVITY * 8], abs=1e-6)
    assert found["Main, contents"] == approx(bore * np.array([1e6, -1e6, -8e3 * GRAVITY]))
    assert found["Ramp, even, sliding to 0°"] == approx([150e3, 0, -500e3])


def test_construction_load_acts_with_no_load_of_service():
    loads = {
        "uniform": [
            {"name": "Cargo", "pressure": "10 kPa"},
            {
                "name": "Falsework",
                "pressure": "5 kPa",
                "situation": "construction",
                "pattern": False,
            },
        ]
    }
    sets = [each.factors for each in analyse(block(), basis(loads=loads)).combinations.values()]
    assert [each for each in sets if "Falsework" in each] == [{"Dead": 1.2, "Falsework": 1.6}]


def test_earth_surcharge_and_water_push_towards_the_deck():
    fill = {
        "name": "Fill",
        "start": ["3 m", "-3 m"],
        "end": ["3 m", "3 m"],
        "top": "4 m",
        "bottom": "1 m",
        "unit_weight": "20 kN/m3",
        "friction_angle": "30 deg",
        "state": "active",
        "surcharge": "15 kPa",
        "water_level": "2 m",
    }
    water = 1025 * GRAVITY / 2
    force = largest(analyse(block(), at_sea(loads={"earth": [fill]})), "earth")
    assert force == approx(
        [-6 * ((20e3 * 4.5 + 45e3 - water) / 3 + water), 0, 0], rel=1e-4, abs=1e-6
    )  # Rankine


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"type": "HL-93", "path": plan((0, 20), (24, 20))}, "off the deck"),
        ({"type": "HL-93", "path": plan((0, 0.2), (24, 0.2))}, "off the deck"),
        ({"type": "E-80"}, "runs on rails"),
        ({"type": "HL93x"}, 'did you mean "HL-93"'),
        ({"type": "forklift", "area": plan((0, 0), (1, 0), (1, 1))}, "does not fit"),
    ],
)
def test_impossible_traffic_is_refused(entry, words):
    with pytest.raises(pier_ifc.InputError, match=words):
        analyse(trestle(), vehicles(entry))


def test_braking_on_a_long_deck_is_a_twentieth_of_the_lane_load():
    given = vehicles({"type": "HS20", "path": plan((0, 4), (104, 4))})
    found = worked(analyse(trestle(104), given), "braking of one lane")
    assert found == approx(0.05 * (9.34e3 * 104 + 80.1e3))
