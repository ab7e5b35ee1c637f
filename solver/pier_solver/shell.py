"""The flat shell: a membrane and a plate together, perhaps offset from its nodes."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from pier_solver.arrays import Floats, Sparse, node_dofs, row_matrix
from pier_solver.frame import from_global, to_global
from pier_solver.membrane import mean_strain, membrane_stiffness, plane_stress
from pier_solver.model import Shells
from pier_solver.plate import CENTRE, Plates

MEMBRANE = np.array([0, 1, 5, 6, 7, 11, 12, 13, 17])
PLATE = np.array([2, 3, 4, 8, 9, 10, 14, 15, 16])
SHEAR_FACTOR = 5 / 6
BATCH = 4000  # shells worked on at a time, which bounds the memory used


@dataclass(frozen=True, eq=False)
class Surfaces:
    """What the solver derives once from the shells.

    A shell has eight resultants per width, at its centre, in its own axes and about its own
    mid-plane: nx, ny, nxy, mx, my, mxy, qx, qy. A positive moment stretches the +z face.
    """

    corner_forces: Sparse  # (18 shells, 6 nodes): what the nodes put on each, in global axes
    resultants: Sparse  # (8 shells, 6 nodes)
    # What a unit free strain, and a unit free curvature, take off each of those two.
    corner_relief: Floats  # (shells, 18, 2)
    relief: Floats  # (shells, 8, 2)


def prepare_shells(points: Floats, shells: Shells) -> Surfaces:
    starts = range(0, max(len(shells), 1), BATCH)
    batches = [_batch(points, shells, slice(start, start + BATCH)) for start in starts]
    return Surfaces(
        sparse.vstack([each.corner_forces for each in batches], format="csr"),
        sparse.vstack([each.resultants for each in batches], format="csr"),
        np.concatenate([each.corner_relief for each in batches]),
        np.concatenate([each.relief for each in batches]),
    )


def _batch(points: Floats, shells: Shells, own: slice) -> Surfaces:
    axes, corners, area = _local_corners(points[shells.nodes[own]], shells.x_axis[own], own.start)
    modulus, poisson, thickness = shells.modulus[own], shells.poisson[own], shells.thickness[own]
    stretching = (modulus * thickness)[:, None, None] * plane_stress(poisson)
    bending = stretching * (shells.bending_factor[own] * thickness**2 / 12)[:, None, None]
    shear = SHEAR_FACTOR * stretching[:, 2, 2]
    plates = Plates(corners, area, bending[:, 0, 0], shear)
    x, y = shells.rib[own].T
    across = (
        np.column_stack([x * x, y * y, x * y]) / np.maximum(np.hypot(x, y), 1e-100)[:, None] ** 1.5
    )
    bending = bending + across[:, :, None] * across[:, None]

    stiffness, resultants = np.zeros((len(area), 18, 18)), np.zeros((len(area), 8, 18))
    stiffness[:, MEMBRANE[:, None], MEMBRANE] = membrane_stiffness(
        corners, area, stretching, poisson
    )
    stiffness[:, PLATE[:, None], PLATE] = plates.stiffness(area, bending, shear)
    resultants[:, :3, MEMBRANE] = stretching @ mean_strain(corners, area)
    resultants[:, 3:6, PLATE] = bending @ plates.curvature(CENTRE)
    resultants[:, 6:, PLATE] = shear[:, None, None] * plates.shear_strain(CENTRE)
    offset = shells.offset[own][:, None, None]
    for matrix in (stiffness, stiffness.transpose(0, 2, 1), resultants):
        matrix[:, :, 4::6] += offset * matrix[:, :, 0::6]
        matrix[:, :, 3::6] -= offset * matrix[:, :, 1::6]

    restrained = np.zeros((len(area), 8, 2))
    restrained[:, :3, 0], restrained[:, 3:6, 1] = (
        each[:, :, :2].sum(axis=2) for each in (stretching, bending)
    )
    dofs, size = node_dofs(shells.nodes[own]), 6 * len(points)
    resultants = from_global(resultants, axes)
    work = np.stack([resultants[:, :2].sum(axis=1), resultants[:, 3:5].sum(axis=1)], axis=2)
    return Surfaces(
        row_matrix(dofs, to_global(from_global(stiffness, axes), axes), size),
        row_matrix(dofs, resultants, size),
        work * area[:, None, None],
        restrained,
    )


def _local_corners(corners: Floats, x_axis: Floats, first: int) -> tuple[Floats, Floats, Floats]:
    corners = corners - corners[:, :1]
    z = np.cross(corners[:, 1], corners[:, 2])
    twice_area = np.linalg.norm(z, axis=1)
    y = np.cross(z, x_axis)
    sound = np.linalg.norm(y, axis=1) > 1e-9 * (corners**2).sum(axis=(1, 2))
    if not sound.all():
        raise ValueError(
            f"Shell {first + np.argmin(sound)} has no area, or faces along its x_axis."
        )
    z, y = z / twice_area[:, None], y / np.linalg.norm(y, axis=1, keepdims=True)
    axes = np.stack([np.cross(y, z), y, z], axis=1)
    return axes, (corners @ axes.transpose(0, 2, 1))[..., :2], twice_area / 2
