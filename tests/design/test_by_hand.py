"""The lesser checks, each beside a hand calculation."""

from math import pi, sqrt

from pytest import approx

from pier_ifc import Status
from sample_models.builder import Round, box
from tests.design.test_posts import QUAKE, pipes
from tests.loads.test_ships import berthed, quay
from tests.piers import (
    CORNERS,
    analyse,
    basis,
    block,
    check_of,
    forces_in,
    largest,
    messages,
    named,
    pushed,
)
from tests.soils import in_soil, sand

LENGTH = 18.5  # from the soffit to the point of fixity
SOUND = [{"corrosion": "none"}]
YIELD_IN_SHEAR = 0.9 * 0.6 * 355e6
PIPE = pi / 4 * (1 - 0.96**2)


def two_storeys():
    model = block()
    for number, (x, y) in enumerate(CORNERS, 1):
        model.add("IfcColumn", f"C{number}", [model.prism(Round(0.7), (x, y, 4), (x, y, 12))])
    model.slab("Deck", box(-3, -3, 3, 3), 12, 13.5)
    return model


def clamped(force, length, diameter):
    return force * length**3 / (12 * 30e9 * pi * diameter**4 / 64)


def test_sway_is_checked_on_every_storey():
    given = pushed((200, 0, 0), (0, 0, 12.7), design={"sway_limit": "30 mm"})
    results = analyse(two_storeys(), given)
    pile, column = (check_of(named(results, each), "service.sway") for each in ("P1", "C1"))
    # The caps rock too, which the closed form leaves out.
    assert 1 < pile.demand / clamped(50e3, LENGTH, 1.0) < 1.4
    assert 1 < (column.demand - pile.demand) / clamped(50e3, 8, 0.7) < 2.2
    assert (pile.status, column.status) == (Status.PASS, Status.FAIL)


def test_drift_is_checked_on_every_storey_against_the_limit_given():
    quake = {"coefficient": 0.1, "drift_limit": 0.002}
    results = analyse(two_storeys(), basis(loads={"seismic": quake}))
    pile, column = (check_of(named(results, each), "seismic.drift") for each in ("P1", "C1"))
    assert (pile.capacity, column.capacity) == approx((0.002 * 14.5, 0.002 * 24))
    assert column.demand > pile.demand


def test_drift_on_a_guessed_stiffness_does_not_fail():
    given = basis(concrete=[], loads={"seismic": {"coefficient": 1.0}})
    drift = check_of(named(analyse(block(material=""), given), "P1"), "seismic.drift")
    assert drift.utilisation > 1 and drift.status is Status.INCOMPLETE


def test_a_wall_lacks_its_hinge_checks_where_the_earthquake_is_reduced():
    model = block()
    model.add("IfcWall", "Wall", [model.prism(box(-2.5, -0.3, 2.5, 0.3), (0, 0, 4), (0, 0, 7))])
    model.slab("Deck", box(-3, -1.5, 3, 1.5), 7, 7.5)
    results = analyse(model, basis(loads={"seismic": {"coefficient": 0.1, "reduction": 3}}))
    assert {"rc.capacity_shear", "rc.confinement"} <= set(named(results, "Wall").missing)
    assert "rc.confinement" not in named(results, "P1").missing
    assert "divided by R = 3" in messages(results.warnings)


def test_buckling_of_the_embedded_pile():
    given = in_soil(sand(), model={"fixity_depth": "4 m"})
    check = check_of(named(analyse(block(), given), "P1"), "soil.buckling")
    assert check.capacity == approx(0.75 * pi**2 * 0.7 * 30e9 * pi / 64 / (0.7 * LENGTH) ** 2)


def test_joint_shear():
    check = check_of(named(analyse(block(), pushed((400, 0, 0))), "P2"), "rc.joint_shear")
    assert check.capacity == approx(0.75 * sqrt(35) * 1e6 * pi / 4, rel=0.005)
    assert check.demand == approx(160e3 * LENGTH / 2 / (0.8 * 1.5), rel=0.1)


def test_shear_and_torsion_of_a_pipe_and_its_plug():
    plug = {"count": 20, "diameter": "25 mm", "tie_diameter": "12 mm", "tie_spacing": "0.1 m"}
    plug |= {"cover": "40 mm", "yield_strength": "420 MPa", "length": "3 m"}
    pile = named(analyse(pipes(), pushed((400, 0, 0), steel=SOUND, connections=[plug])), "P2")
    shear, joint = check_of(pile, "steel.shear"), check_of(pile, "connection.shear")
    assert (shear.demand, joint.demand) == approx((160e3, 160e3), rel=0.01)
    assert shear.capacity == approx(YIELD_IN_SHEAR * PIPE / 2, rel=0.005)  # G5
    twist = YIELD_IN_SHEAR * pi * 0.98**2 * 0.02 / 2  # H3.1
    assert check_of(pile, "steel.torsion").values["Tc"] == approx(twist, rel=0.005)
    assert joint.values["Vs"] == approx(2 * pi * 0.006**2 * 420e6 * 0.8 * 0.96 / 0.1, rel=0.005)


def test_hinge_of_a_pipe():
    pile = named(analyse(pipes(), basis(steel=SOUND, loads={"seismic": QUAKE})), "P1")
    stocky = 0.062 * 200e9 / (1.4 * 355e6)
    assert check_of(pile, "steel.ductility").utilisation == approx(50 / stocky, rel=0.005)
    hinge = check_of(pile, "steel.capacity_shear")
    assert hinge.capacity == approx(YIELD_IN_SHEAR * PIPE / 2, rel=0.005)
    assert hinge.demand == approx(3 * check_of(pile, "steel.shear").demand, rel=0.005)


def test_bearing_under_a_fender():
    results = analyse(quay(), berthed(fender={"base": "0.8 m"}))
    check = check_of(named(results, "Deck"), "connection.fitting")
    blows = forces_in(results, "berthing").items()
    normal = max(force[1] for name, force in blows if "abnormal" not in name)
    assert (check.demand, check.capacity) == approx((1.6 * normal, 0.65 * 0.85 * 35e6 * 0.64))


def test_the_fenders_share_a_moored_ships_push():
    results = analyse(quay(), berthed(loads={"wind": {"speed": "20 m/s", "direction": "90 deg"}}))
    each = [check_of(named(results, f"Fender {x}"), "fender.moored_ship") for x in (-15, 0, 15)]
    assert [check.capacity for check in each] == approx([700e3] * 3)
    assert sum(check.demand for check in each) == approx(largest(results, "mooring")[1], rel=0.01)
