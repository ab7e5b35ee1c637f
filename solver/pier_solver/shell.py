"""The flat shell: a membrane and a plate together, perhaps offset from its nodes."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from pier_solver.arrays import Floats, Sparse, block_matrix, node_dofs, row_matrix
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

    area: Floats
    stiffness: Sparse
    resultants: Sparse  # (8 shells, 6 nodes)
    restrained: Floats  # (shells, 8, 2): what a unit free strain, and curvature, would relieve


def prepare_shells(points: Floats, shells: Shells) -> Surfaces:
    size = 6 * len(points)
    batches = [_batch(points, shells, slice(i, i + BATCH)) for i in range(0, len(shells), BATCH)]
    if not batches:
        return Surfaces(
            np.zeros(0),
            sparse.csr_array((size, size)),
            sparse.csr_array((0, size)),
            np.zeros((0, 8, 2)),
        )
    parts = [each.stiffness for each in batches]
    while len(parts) > 1:  # in pairs, so that the cost stays linear
        parts = [sum(parts[i + 1 : i + 2], parts[i]) for i in range(0, len(parts), 2)]
    return Surfaces(
        np.concatenate([each.area for each in batches]),
        parts[0],
        sparse.vstack([each.resultants for each in batches], format="csr"),
        np.concatenate([each.restrained for each in batches]),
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
    return Surfaces(
        area,
        block_matrix(dofs, dofs, to_global(from_global(stiffness, axes), axes), (size, size)),
        row_matrix(dofs, from_global(resultants, axes), size),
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


def strain_loads(surfaces: Surfaces, strain: Floats) -> Floats:
    """Nodal forces equivalent to free strains, (shells, 2, cases), that are alike in x and y."""
    work = np.zeros((len(strain), 8, strain.shape[2]))
    work[:, [0, 1, 3, 4]] = np.repeat(strain, 2, axis=1) * surfaces.area[:, None, None]
    return np.asarray(surfaces.resultants.T @ work.reshape(-1, strain.shape[2]))
