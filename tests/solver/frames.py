"""Small models for the solver's tests."""

import numpy as np

from pier_solver import Frames, LineLoads, Loads, Model, PointLoads

E, G, AREA, IY, IZ, J = 30e9, 12.5e9, 0.24, 7.2e-3, 3.2e-3, 7.5e-3
CLAMPED = (0, 1, 2, 3, 4, 5)


def model(points, members, supports, y_axis=(0, 1, 0), shear_area=np.inf, releases=False, **more):
    frames = Frames.of(
        members,
        y_axis=y_axis,
        modulus=E,
        shear_modulus=G,
        area=AREA,
        inertia_y=IY,
        inertia_z=IZ,
        torsion=J,
        shear_area_y=shear_area,
        shear_area_z=shear_area,
        releases=releases,
    )
    fixed = np.zeros((len(points), 6), bool)
    for node, dofs in supports.items():
        fixed[node, list(dofs)] = True
    return Model(np.array(points, dtype=float), frames, fixed, **more)


def beam(length, supports, **more):
    return model([(0, 0, 0), (length, 0, 0)], [(0, 1)], supports, **more)


def nodal(structure, values):
    forces = np.zeros((len(structure.points), 6, 1))
    for (node, dof), value in values.items():
        forces[node, dof, 0] = value
    return Loads(forces)


def point_load(structure, at, dof, value):
    first = np.zeros(1, int)
    load = PointLoads(first, first, np.array([at]), value * np.eye(6)[[dof]])
    return Loads(np.zeros((len(structure.points), 6, 1)), points=load)


def line_load(structure, start, end, dof, first_value, last_value):
    first, unit = np.zeros(1, int), np.eye(6)[[dof]]
    load = LineLoads(
        first, first, np.array([start]), np.array([end]), first_value * unit, last_value * unit
    )
    return Loads(np.zeros((len(structure.points), 6, 1)), lines=load)


def released(count, *ends):
    releases = np.zeros((count, 12), bool)
    for member, dofs in ends:
        releases[member, list(dofs)] = True
    return releases
