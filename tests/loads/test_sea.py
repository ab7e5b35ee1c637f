import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

import pier_ifc
from pier_ifc.loads.sea import ice_formulas, theories
from sample_models.builder import Builder, Round, box
from tests.piers import (
    GRAVITY,
    analyse,
    at_sea,
    block,
    check_of,
    forces_in,
    largest,
    messages,
    named,
    point_load,
)

RHO = 1025


def wave(**more):
    given = {"name": "Storm", "height": "2 m", "period": "8 s", "direction": "0 deg"}
    return {"wave": [given | {"drag_coefficient": 1.0, "inertia_coefficient": 2.0} | more]}


def one_pile(toe=(0, 0, -28)):
    model = Builder("pile")
    model.cap("Cap", box(-1, -1, 1, 1), 6, 7)
    model.pile("P", Round(1.0), (0, 0, 6), toe)
    return model


@pytest.mark.parametrize(
    ("cd", "cm", "force", "moment"),
    [(0, 2, 22.414, 118.87), (1, 0, 16.292, 91.48), (1, 2, 24.00, 130.10)],
)
def test_airy_forces_on_a_pile_match_the_closed_forms(cd, cm, force, moment):
    """H 4 m, T 8 s, d 10 m, D 1 m, with the moment about the seabed."""
    loads = wave(height="4 m", stretching="none", drag_coefficient=cd, inertia_coefficient=cm)
    results = analyse(
        one_pile(), at_sea({"seabed": "-10 m"}, model={"fixity_depth": "0 m"}, loads=loads)
    )
    assert abs(largest(results, "wave")[0]) == approx(force * 1e3, rel=5e-3)
    ends = named(results, "P").cases
    assert max(ends[name].base.M for name in forces_in(results, "wave")) == approx(
        moment * 1e3, rel=5e-3
    )


def test_largest_wave_case_matches_an_independent_sweep():
    height, period, depth = 3.0, 5.0, 12.0
    omega = 2 * np.pi / period
    k = brentq(lambda k: GRAVITY * k * np.tanh(k * depth) - omega**2, 0.01, 2)

    def on_pile(phase):
        eta = height / 2 * np.cos(phase)

        def force(z):  # Wheeler
            speed = (
                omega
                * height
                / 2
                * np.cosh(k * depth * (z + depth) / (depth + eta))
                / np.sinh(k * depth)
            )
            u = speed * np.cos(phase)
            return RHO * (u * abs(u) / 2 + 2 * np.pi / 4 * omega * speed * np.sin(phase))

        return quad(force, -depth, eta)[0]

    totals = [2 * on_pile(t) + 2 * on_pile(t + 4 * k) for t in np.radians(range(360))]
    results = analyse(block(), at_sea(loads=wave(height="3 m", period="5 s")))
    assert abs(largest(results, "wave")[0]) == approx(np.abs(totals).max(), rel=2e-3)


@pytest.mark.parametrize(
    ("given", "length", "crest", "speed", "rising"),
    [
        ((3, 9, 12), 89.92514, 1.799416, 1.518517, 0.745486),
        ((5, 10, 8), 95.31344, 3.981240, 3.031724, 1.169950),
    ],
)
def test_stream_function_matches_raschii(given, length, crest, speed, rising):
    found = theories.stream(*given)
    u, w, *_ = found.flow(np.array([0, np.pi / 4]), np.array([-2.0, -2.0]))
    assert (found.length, found.crest, u[0], w[1]) == approx(
        (length, crest, speed, rising), rel=1e-4
    )


def test_low_stream_wave_loads_like_an_airy_one():
    both = [
        largest(analyse(block(), at_sea(loads=wave(height="0.2 m", theory=t))), "wave")
        for t in ("airy", "stream")
    ]
    assert abs(both[1][0]) == approx(abs(both[0][0]), rel=5e-3)


CURRENT = {"speed": "2 knots", "direction": "90 deg", "drag_coefficient": 1.1}
DRAG = RHO * 1.1 * (2 * 1852 / 3600) ** 2 / 2


def test_current_is_drag_on_the_wet_length_with_growth_and_lift():
    assert largest(analyse(block(), at_sea(loads={"current": CURRENT})), "current") == approx(
        [0, DRAG * 48, 0], abs=1e-3
    )
    given = at_sea(
        {"marine_growth": "100 mm"}, loads={"current": CURRENT | {"lift_coefficient": 0.55}}
    )
    force = forces_in(analyse(block(), given), "current")["Current, lift to the left"]
    assert force == approx(np.array([-0.5, 1, 0]) * DRAG * 48 * 1.2, abs=1e-3)


def test_raked_pile_feels_the_flow_normal_to_it():
    results = analyse(one_pile((0, 8.5, -28)), at_sea(loads={"current": CURRENT}))
    cos, sin = 4 / 17**0.5, 1 / 17**0.5
    assert largest(results, "current") == approx(
        DRAG * cos**2 * 12 / cos * np.array([0, cos, sin]), abs=1e-3
    )


def test_each_pile_has_its_own_depth_on_a_slope():
    given = at_sea(loads={"current": CURRENT})
    given["site"] = {
        "high_water": "0 m",
        "seabed_section": [["-4 m", "0 m", "-14 m"], ["4 m", "0 m", "-2 m"]],
    }
    assert largest(analyse(block(), given), "current")[1] == approx(DRAG * 2 * (11 + 5))


def test_crest_that_reaches_the_deck_lifts_it():
    given = at_sea(
        {"low_water": "1.5 m", "high_water": "1.5 m"},
        loads=wave(
            height="3 m", period="30 s", air_gap="0.5 m", drag_coefficient=0, inertia_coefficient=0
        ),
    )
    results = analyse(block(), given)
    assert largest(results, "wave")[2] == approx(RHO * GRAVITY * 0.5 * 36, rel=0.01)
    assert check_of(named(results, "Cap"), "wave.air_gap").utilisation == approx(2.0)
    assert "slam" in named(results, "P1").reason


def test_breaking_and_diffraction_are_flagged():
    assert "breaks" in messages(analyse(block(), at_sea({"seabed": "-2 m"}, loads=wave())).warnings)
    assert (
        "Morison"
        in named(analyse(block(), at_sea(loads=wave(height="0.2 m", period="1.5 s"))), "P1").reason
    )


def test_slender_pile_in_a_fast_current_is_flagged_for_lock_in():
    results = analyse(
        block(pile=Round(0.4)),
        at_sea(reinforcement=[], loads={"current": CURRENT | {"speed": "3 m/s"}}),
    )
    check = check_of(named(results, "P1"), "pile.vortex_shedding")
    mass = np.pi * 0.04 * (25e3 / GRAVITY + RHO)
    frequency = 3.56 / 18.5**2 * (0.7 * 30e9 * np.pi * 0.4**4 / 64 / mass) ** 0.5
    assert check.values["fn_bowing"] == approx(frequency, rel=1e-3)
    swaying = 54 * 25e3 / GRAVITY + 13 / 35 * 4 * 18.5 * mass
    stiffness = 4 * 12 * 30e9 * np.pi * 0.4**4 / 64 / 18.5**3
    assert check.demand == approx(3 * 2 * np.pi * (swaying / stiffness) ** 0.5 / 0.4, rel=0.03)
    assert check.utilisation > 1 and check.status == "INCOMPLETE"


def test_wind_on_cap_piles_and_a_stated_area():
    area = {"at": ["0 m", "0 m", "9 m"], "area": "132 m2"}
    results = analyse(
        block(), at_sea(loads={"wind": {"speed": "80 km/h", "direction": "0°", "areas": [area]}})
    )
    # Torres Ayala has 4.89 t on 132 m². The cap shows 9 m², and each pile 2.6.
    assert largest(results, "wind")[0] == approx(
        4890 * GRAVITY * (132 + 9 + 4 * 2.6) / 132, rel=2e-3
    )


def test_ice_crushes_thrusts_and_is_limited_by_what_drives_it():
    ice = {
        "thickness": "0.5 m",
        "crushing_strength": "1.4 MPa",
        "direction": "0 deg",
        "thermal": "150 kN/m",
    }
    found = forces_in(analyse(block(), at_sea(loads={"ice": ice})), "ice")
    assert found["Ice, crushing to 0°"][0] == approx(4 * 3.5**0.5 * 0.9 * 1.4e6 * 0.5)
    assert found["Ice, warming to 0°"][0] == approx(150e3 * 5)
    driven = {"ice": ice | {"floe_area": "1000 m2"}, "current": CURRENT | {"speed": "1 m/s"}}
    found = forces_in(analyse(block(), at_sea(loads=driven)), "ice")
    # On all four piles, or all on one of the two in front.
    for where in ("", ", at (-2.0, -2.0) m", ", at (-2.0, 2.0) m"):
        assert found[f"Ice, crushing to 0°{where}"][0] == approx(0.008 * RHO * 1000)


def test_ice_uplift_tends_to_a_point_load_and_to_a_clamped_wall():
    unit = RHO * GRAVITY * 0.1
    assert ice_formulas.uplift_on_pile(1e-3, 0.1, 5.0, RHO) == approx(
        8 * unit * 25, rel=1e-3
    )  # Hertz
    assert ice_formulas.uplift_on_pile(250, 0.1, 1.0, RHO) == approx(
        2**0.5 * unit * 500 * np.pi, rel=5e-3
    )  # Hetényi


def test_ice_on_a_smooth_slope_of_45_degrees():
    level, down = ice_formulas.on_slope(1.0, 1.0, 0.7e6, 5e9, np.pi / 4, 0.0, 0.0, RHO)
    assert level == approx(down)
    assert level == approx(0.68 * 0.7e6 * (RHO * GRAVITY / 5e9) ** 0.25)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (at_sea(loads=wave(period="0 s")), "period"),
        (at_sea(loads=wave(direction="90 m")), "not an angle"),
        (at_sea({"seabed": "1 m"}, loads=wave()), "no member stands in the water"),
        (at_sea(loads=wave()) | {"site": {"seabed": "-9 m"}}, "needs the level of the water"),
    ],
)
def test_impossible_sea_is_refused(given, words):
    with pytest.raises(pier_ifc.InputError, match=words):
        analyse(block(), given)


def test_load_that_shares_a_generated_actions_name_acts_with_it():
    loads = {
        "wind": {"speed": "30 m/s", "direction": "0°"},
        "point": [point_load((100, 0, 0), name="Wind", category="wind")],
    }
    every = analyse(block(), at_sea(loads=loads)).combinations.values()
    assert {sum(name.startswith("Wind") for name in each.factors) for each in every} == {0, 2}
