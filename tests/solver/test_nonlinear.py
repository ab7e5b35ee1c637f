from dataclasses import replace
from math import pi

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from pier_solver import (
    ConvergenceError,
    Loads,
    Springs,
    buckling_factor,
    factorise,
    solve,
    solve_nonlinear,
    solve_second_order,
    stability_index,
    stress_of,
)
from pier_solver.geometric import Geometric
from tests.solver.frames import released
from tests.solver.test_properties import random_frame
from verification.models import CLAMPED, IY, IZ, E, beam, frame, nodal

EULER = pi**2 * E * IZ / 400


def test_load_past_buckling_is_refused_even_with_nothing_to_bend_it():
    column = beam(10, {0: CLAMPED}, 4)
    loads = nodal(column, {(-1, 0): -EULER}).combined(np.array([[0.5, 1.25]]))
    with pytest.raises(ConvergenceError, match=r"Case 1: the structure buckles at 0\.80"):
        solve_second_order(factorise(column), loads)


def test_tension_stiffens_and_never_buckles():
    tie, u = beam(10, {0: CLAMPED}, 4), pi / 2
    system, loads = factorise(tie), nodal(tie, {(-1, 0): EULER, (-1, 1): 1e3})
    moment = solve_second_order(system, loads).reactions[0, 5, 0]
    assert moment == approx(-1e4 * np.tanh(u) / u, rel=1e-4)
    assert buckling_factor(system, stress_of(solve(system, loads))) == np.inf


def test_long_column_with_a_hinge_buckles_at_eulers_load():
    column = beam(
        10,
        {0: CLAMPED, -1: (1, 2, 3, 4, 5)},
        90,
        releases=released(90, (0, (4, 5)), (89, (10, 11))),
    )
    system = factorise(column)
    stress = stress_of(solve(system, nodal(column, {(-1, 0): -1.0})))
    assert buckling_factor(system, stress) == approx(4 * EULER, rel=1e-5)
    assert stability_index(system, stress, bowing=True) == approx(1 / (4 * EULER), rel=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_second_order_balances_along_members_and_agrees_with_newton(seed):
    model, loads = random_frame(seed)
    loads.nodal[:5, 2] -= 1.5e6
    solution = solve_second_order(factorise(model), loads)
    assert solution.forces_at(np.ones(1))[:, 0] == approx(solution.end_forces[:, 6:], abs=1e-2)
    linear = solve(factorise(model), loads).displacements
    assert np.abs(solution.displacements - linear).max() > 0.01 * np.abs(linear).max()
    idle = replace(model, curves=Springs.one_way([(-1, 0)], (1, 0, 0), 1e-6, 1))
    newton = solve_nonlinear(factorise(idle), loads, second_order=True)
    assert newton.displacements == approx(solution.displacements, abs=1e-8)


@pytest.mark.parametrize("seed", range(3))
def test_geometric_stiffness_in_a_few_shapes_is_that_of_the_whole_matrix(seed):
    model, loads = random_frame(seed)
    system = factorise(model)
    geometric, stress = Geometric(system), stress_of(solve(system, loads))
    shapes = np.random.default_rng(seed).normal(size=(6 * len(model.points), 4))
    for case in range(loads.cases):
        whole = shapes.T @ geometric.matrix(stress.case(case)) @ shapes
        assert geometric.between(stress, shapes)[..., case] == approx(whole, rel=1e-9)


def on_a_curve(stretch, force, supports):
    curve = Springs(np.array([(-1, 1)]), np.eye(6)[[2]], np.array([stretch]), np.array([force]))
    return beam(4, supports, curves=curve)


def test_softening_spring_matches_the_root_of_its_equation():
    stretch = np.linspace(-0.05, 0.05, 41)
    force = 3e5 * np.tanh(stretch / 0.004)
    model = on_a_curve(stretch, force, {0: CLAMPED})
    solution = solve_nonlinear(factorise(model), nodal(model, {(1, 2): 4e5}))
    tip = brentq(lambda w: 3 * E * IY / 64 * w + np.interp(w, stretch, force) - 4e5, 0, 0.05)
    assert solution.displacements[1, 2, 0] == approx(tip)
    assert (
        solution.spring_forces[0, 0]
        == approx(-solution.reactions[1, 2, 0])
        == np.interp(tip, stretch, force)
    )


def test_load_beyond_what_the_springs_can_carry_says_how_far_it_got():
    model = on_a_curve([-1, -1e-3, 1e-3, 1], [-6e4, -6e4, 6e4, 6e4], {0: (0, 1, 2, 3, 5)})
    with pytest.raises(ConvergenceError, match="beyond 60% of its load"):
        solve_nonlinear(factorise(model), nodal(model, {(1, 2): 1e5}))


def test_gap_closes_and_ground_that_moves_pushes_through_its_spring():
    own = 3 * E * IY / 64
    model = on_a_curve([-1, -0.01, 0, 1], [-0.99 * own, 0, 0, 0], {0: CLAMPED})
    ground = nodal(model, {(1, 2): 1.0}).nodal * [0.005, 0.03]
    solution = solve_nonlinear(factorise(model), Loads(np.zeros((2, 6, 2)), imposed=ground))
    assert solution.displacements[1, 2] == approx([0, 0.01], abs=1e-9)


def test_compression_only_link_between_two_members():
    points = [(0, 0, 0), (4, 0, 0), (0, 0, 1), (4, 0, 1)]
    strut = Springs.one_way([(1, 3)], (0, 0, 1), 1e13, -1)
    pair = frame(points, [(0, 1), (2, 3)], {0: CLAMPED, 2: CLAMPED}, curves=strut)
    loads = nodal(pair, {(3, 2): 1e3}).combined(np.array([[-1.0, 1.0]]))
    solution = solve_nonlinear(factorise(pair), loads)
    assert solution.reactions[0, 2] == approx([500, 0], abs=0.01)
    with pytest.raises(ValueError, match="do not superpose"):
        solve(factorise(pair), loads)
