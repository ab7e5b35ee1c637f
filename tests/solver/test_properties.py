"""Laws that hold for any frame, on seeded random ones."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

from pier_solver import Diaphragm, EquilibriumError, LineLoads, Loads, PointLoads, factorise, solve
from tests.solver.frames import released
from verification import models

pytestmark = pytest.mark.parametrize("seed", range(5))


def random_frame(seed):
    """Five raked legs, linked up to a diaphragm that a ring of beams joins."""
    rng = np.random.default_rng(seed)
    deck = np.column_stack([rng.uniform(-9, 9, (5, 2)), np.zeros(5)])
    heads = deck + rng.uniform(-0.5, 0.5, (5, 3)) - (0, 0, 1)
    feet = heads + rng.uniform(-2, 2, (5, 3)) - (0, 0, 10)
    members = [(i, (i + 1) % 5) for i in range(5)] + [(10 + i, 5 + i) for i in range(5)]
    frame = models.frame(
        np.vstack([deck, heads, feet]),
        members,
        dict.fromkeys(range(10, 15), models.CLAMPED),
        y_axis=rng.normal(size=(10, 3)),
        shear_area=0.2,
        releases=released(10, (5, (10, 11)), (1, (4,))),
        links=np.column_stack([np.arange(5, 10), np.arange(5)]),
        diaphragms=(Diaphragm(np.arange(5)),),
    )
    length = factorise(frame).members.length
    member, case = np.arange(10), np.arange(10) % 2
    values = rng.normal(size=(3, 10, 6)) * 1e3
    loads = Loads(
        rng.normal(size=(15, 6, 2)) * 1e3,
        PointLoads(member, case, 0.37 * length, values[0]),
        LineLoads(member, case, 0.2 * length, 0.9 * length, values[1], values[2]),
    )
    return frame, loads


def test_statics_along_a_member_arrives_at_its_far_end_forces(seed):
    frame, loads = random_frame(seed)
    solution = solve(factorise(frame), loads)
    assert solution.forces_at(np.ones(1))[:, 0] == approx(solution.end_forces[:, 6:], abs=1e-5)
    assert solution.imbalance.max() < 1e-9


def test_reciprocity(seed):
    frame, loads = random_frame(seed)
    movement = solve(factorise(frame), Loads(loads.nodal)).displacements
    work = np.einsum("nda,ndb->ab", loads.nodal, movement)
    assert work[0, 1] == approx(work[1, 0])


def test_forces_are_the_same_turned_and_far_away(seed):
    frame, loads = random_frame(seed)
    turn = Rotation.random(random_state=seed).as_matrix()
    both = np.kron(np.eye(2), turn)
    moved = replace(
        frame,
        points=frame.points @ turn.T + (4e5, 6e6, 0),
        frames=replace(frame.frames, y_axis=frame.frames.y_axis @ turn.T),
        diaphragms=(Diaphragm(np.arange(5), tuple(turn[:, 2])),),
    )
    turned = Loads(
        both @ loads.nodal,
        replace(loads.points, value=loads.points.value @ both.T),
        replace(
            loads.lines,
            start_value=loads.lines.start_value @ both.T,
            end_value=loads.lines.end_value @ both.T,
        ),
    )
    expected = solve(factorise(frame), loads).end_forces
    assert solve(factorise(moved), turned).end_forces == approx(expected, abs=1e-2)


def test_forces_are_the_same_renumbered(seed):
    frame, loads = random_frame(seed)
    order = np.random.default_rng(seed).permutation(15)
    new = np.argsort(order)
    renumbered = replace(
        frame,
        points=frame.points[order],
        fixed=frame.fixed[order],
        frames=replace(frame.frames, nodes=new[frame.frames.nodes]),
        links=new[frame.links],
        diaphragms=(Diaphragm(new[:5]),),
    )
    forces = solve(factorise(renumbered), replace(loads, nodal=loads.nodal[order])).end_forces
    assert forces == approx(solve(factorise(frame), loads).end_forces, abs=1e-4)


def test_a_wrong_solution_is_caught_by_the_equilibrium_check(seed):
    frame, loads = random_frame(seed)
    softer = replace(frame, frames=replace(frame.frames, modulus=frame.frames.modulus * 0.999))
    with pytest.raises(EquilibriumError):
        solve(replace(factorise(frame), factor=factorise(softer).factor), loads)
