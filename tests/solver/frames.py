"""Loads and releases for the solver's tests."""

import numpy as np

from pier_solver import LineLoads, Loads, PointLoads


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
