from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from pier_solver import (
    Displacement,
    Influence,
    Loads,
    Reaction,
    SectionForce,
    ShellForce,
    factorise,
    solve,
)
from tests.solver.test_properties import random_frame
from verification.models import beam, sheet

DOWN = -np.eye(6)[2]


def test_two_span_beam():
    spans = beam(20, {0: (0, 1, 2, 3), 1: (2,), 2: (1, 2)}, 2)
    lines = Influence(
        factorise(spans), [Reaction(1, 2), SectionForce(0, 1.0, 4), SectionForce(0, 0.4, 4)]
    )
    x = np.linspace(0.05, 0.95, 10)
    reaction, support, span = lines.on_members(np.zeros(10, int), 10 * x, DOWN).T
    hogging = 2.5 * x * (1 - x * x)  # by three moments
    assert (reaction, support) == (approx(x * (3 - x * x) / 2), approx(hogging))
    assert span == approx(0.4 * hogging - 10 * np.minimum(0.6 * x, 0.4 * (1 - x)))


@pytest.mark.parametrize("seed", range(3))
def test_any_response_is_what_a_direct_solve_gives(seed):
    model, loads = random_frame(seed)
    springs = np.zeros((15, 6))
    springs[2, 1] = 1e6
    system = factorise(replace(model, springs=springs))
    points = replace(loads.points, case=np.arange(10))
    solution = solve(system, Loads(np.zeros((15, 6, 10)), points))
    probes = [Displacement(7, 3), Reaction(11, 4), Reaction(2, 1)]
    probes += [SectionForce(member, 0.6, component) for member in (1, 5) for component in range(6)]
    expected = [solution.displacements[7, 3], solution.reactions[11, 4], solution.reactions[2, 1]]
    expected += list(solution.forces_at(np.array([0.6]))[[1, 5], 0].reshape(12, 10))
    found = Influence(system, probes).on_members(points.member, points.at, points.value)
    for line, direct in zip(found.T, expected, strict=True):
        assert line == approx(direct, abs=1e-8 * np.abs(direct).max() + 1e-12)


def test_influence_surface_of_a_plate_moment():
    plate = sheet((4, 3), (6, 4), 0.2, modulus=3e10, poisson=0.2, thickness=0.3)
    plate.fixed[:5] = True
    system, shares = factorise(plate), np.array([[0.2, 0.3, 0.5]])
    nodal = np.zeros((35, 6, 1))
    nodal[plate.shells.nodes[40], 2, 0] = -shares[0]
    surface = Influence(system, [ShellForce(9, 3)])
    assert surface.on_shells(np.array([40]), shares, DOWN)[0] == approx(
        solve(system, Loads(nodal)).shell_forces()[9, 3]
    )
