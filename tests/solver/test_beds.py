from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from pier_solver import (
    BedCurves,
    Beds,
    Frames,
    Loads,
    Model,
    Springs,
    factorise,
    solve_bedded,
    solve_nonlinear,
)

NODES, BURIED = 21, 15
STRETCH, FORCE = np.array([0, 0.002, 0.01, 0.05]), np.array([0, 20e3, 50e3, 70e3])


def pile():
    points = np.outer(np.arange(NODES), [0, 0, 1.0])
    ends = np.column_stack([np.arange(NODES - 1), np.arange(1, NODES)])
    sizes = {"area": 0.3, "inertia_y": 0.007, "inertia_z": 0.007, "torsion": 0.014}
    frames = Frames.of(ends, y_axis=(1, 0, 0), modulus=30e9, shear_modulus=12e9, **sizes)
    forces = np.tile(FORCE, (BURIED, 1))
    curves = BedCurves(STRETCH, forces, forces, 2 * forces, 1.0)
    beds = Beds(
        np.arange(BURIED), np.tile([0, 0, 1.0], (BURIED, 1)), np.full((BURIED, 3), 5e6), curves
    )
    return Model(points, frames, np.zeros((NODES, 6), bool), beds=beds)


def on_springs():
    """The same in the XZ plane, for Newton's method."""
    stretch = np.r_[-9, -STRETCH[:0:-1], STRETCH, 9]
    forces = [np.r_[-back * FORCE[[-1, 3, 2, 1]], FORCE, FORCE[-1]] for back in (1, 2)]
    nodes = np.column_stack([np.full(2 * BURIED, -1), np.tile(np.arange(BURIED), 2)])
    ways = np.repeat(np.eye(6)[[0, 2]], BURIED, axis=0)
    springs = Springs(nodes, ways, np.tile(stretch, (2 * BURIED, 1)), np.repeat(forces, BURIED, 0))
    return replace(
        pile(), beds=None, curves=springs, fixed=np.tile([0, 1, 0, 1, 0, 1], (NODES, 1)) > 0
    )


def at_head(*forces):
    nodal = np.zeros((NODES, 6, len(forces)))
    nodal[-1, :3] = np.transpose(forces)
    return Loads(nodal)


@pytest.mark.parametrize("second_order", [False, True])
def test_agrees_with_newtons_method_in_any_direction(second_order):
    imposed = np.zeros((NODES, 6, 3))
    imposed[10:, 0, 2] = 0.1
    loads = replace(at_head((80e3, 0, -6e5), (-50e3, 0, 9e5), (0, 0, -3e5)), imposed=imposed)
    exact = solve_nonlinear(factorise(on_springs()), loads, second_order).displacements
    turn = np.kron(np.eye(2), [[0.6, -0.8, 0], [0.8, 0.6, 0], [0, 0, 1]])
    turned = Loads(turn @ loads.nodal, imposed=turn @ imposed)
    found = solve_bedded(factorise(pile()), turned, second_order)
    assert found.solution.displacements == approx(turn @ exact, abs=2e-5)
    assert not found.overrun.any()


def test_too_much_load_is_flagged_and_the_other_cases_are_solved():
    loads = at_head((0, 0, 1.04e6), (0, 0, 1.06e6), (0, 0, -1.06e6), (4e5, 0, 0))
    found = solve_bedded(factorise(pile()), loads)
    assert found.overrun.any(axis=0).tolist() == [False, True, False, True]
    assert found.solution.reactions[:, :3].sum(axis=0) == approx(-loads.nodal[-1, :3], abs=1e-3)


def test_the_compass_weakens_one_direction():
    model = pile()
    curves = replace(model.beds.curves, compass=np.tile([1, 1, 0.5, 1.0], (BURIED, 1)))
    system = factorise(replace(model, beds=replace(model.beds, curves=curves)))
    sway = solve_bedded(system, at_head((6e4, 0, 0), (-6e4, 0, 0), (0, 6e4, 0))).solution
    east, west, north = np.linalg.norm(sway.displacements[-1, :2], axis=0)
    assert west > 1.1 * east > 1.1 * north
