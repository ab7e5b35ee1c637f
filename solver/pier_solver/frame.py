"""The two-node frame member: axes, stiffness, shape functions and end releases."""

from dataclasses import dataclass

import numpy as np

from pier_solver.arrays import Floats, Ints
from pier_solver.errors import MechanismError
from pier_solver.model import Frames

# Each plane of bending: its local degrees of freedom, and the sign of a turn against the slope.
PLANES = ((np.array([1, 5, 7, 11]), 1.0), (np.array([2, 4, 8, 10]), -1.0))


@dataclass(frozen=True, eq=False)
class Members:
    """What the solver derives once from the frames."""

    length: Floats
    axes: Floats  # (members, 3, 3): the rows are local x, y and z
    shear_ratio: Floats  # (members, 2): 12 EI / (G As L²), in the xy and the xz plane
    stiffness: Floats  # (members, 12, 12), in local axes, with releases
    released: Ints
    condense: Floats  # (released, 12, 12): from clamped end forces to released ones


def prepare_members(points: Floats, frames: Frames) -> Members:
    length, axes = _local_axes(points, frames)
    rigidity = frames.modulus[:, None] * np.column_stack([frames.inertia_z, frames.inertia_y])
    shear_area = np.column_stack([frames.shear_area_y, frames.shear_area_z])
    ratio = 12 * rigidity / (shear_area * (frames.shear_modulus * length**2)[:, None])
    stiffness = _clamped_stiffness(frames, length, rigidity, ratio)
    released = np.flatnonzero(frames.releases.any(axis=1))
    stiffness[released], condense = _release(stiffness[released], frames, released)
    return Members(length, axes, ratio, stiffness, released, condense)


def _local_axes(points: Floats, frames: Frames) -> tuple[Floats, Floats]:
    span = points[frames.nodes[:, 1]] - points[frames.nodes[:, 0]]
    length = np.linalg.norm(span, axis=1)
    if not (length > 0).all():
        raise ValueError(f"Member {np.argmin(length > 0)} has no length.")
    x = span / length[:, None]
    z = np.cross(x, frames.y_axis)
    size = np.linalg.norm(z, axis=1)
    square = size > 1e-9 * np.linalg.norm(frames.y_axis, axis=1)
    if not square.all():
        raise ValueError(f"Member {np.argmin(square)} lies along its own y_axis.")
    z /= size[:, None]
    return length, np.stack([x, np.cross(z, x), z], axis=1)


def _clamped_stiffness(frames: Frames, length: Floats, rigidity: Floats, ratio: Floats) -> Floats:
    """The exact Timoshenko stiffness, which is Euler-Bernoulli's when the ratio is zero."""
    k = np.zeros((len(length), 12, 12))
    for dof, value in (
        (0, frames.modulus * frames.area / length),
        (3, frames.shear_modulus * frames.torsion / length),
    ):
        k[:, dof, dof] = k[:, dof + 6, dof + 6] = value
        k[:, dof, dof + 6] = k[:, dof + 6, dof] = -value
    for plane, (dofs, sign) in enumerate(PLANES):
        phi = ratio[:, plane]
        base = rigidity[:, plane] / ((1 + phi) * length)
        shear, couple = 12 * base / length**2, 6 * sign * base / length
        near, far = (4 + phi) * base, (2 - phi) * base
        block = np.array(
            [
                [shear, couple, -shear, couple],
                [couple, near, -couple, far],
                [-shear, -couple, shear, -couple],
                [couple, far, -couple, near],
            ]
        )
        k[:, dofs[:, None], dofs] = block.transpose(2, 0, 1)
    return k


def _release(stiffness: Floats, frames: Frames, released: Ints) -> tuple[Floats, Floats]:
    """Static condensation, one released degree of freedom at a time."""
    scale = np.sqrt(np.einsum("mii->mi", stiffness))
    condense = np.tile(np.eye(12), (len(released), 1, 1))
    for dof in range(12):
        rows = np.flatnonzero(frames.releases[released, dof])
        pivot = stiffness[rows, dof, dof]
        loose = released[rows[pivot <= 1e-12 * scale[rows, dof] ** 2]]
        if len(loose):
            raise MechanismError(frames.nodes[loose].ravel(), loose, [dof % 6])
        share = (stiffness[rows, :, dof] / pivot[:, None])[:, :, None]
        condense[rows] -= share * condense[rows, dof][:, None, :]
        stiffness[rows] -= share * stiffness[rows, dof][:, None, :]
    # Round-off must not pass for stiffness, or it would hide a mechanism.
    stiffness[np.abs(stiffness) < 1e-13 * scale[:, :, None] * scale[:, None, :]] = 0.0
    return stiffness, condense


def from_global(matrices: Floats, axes: Floats) -> Floats:
    """Matrices that act on an element's local vector, made to act on its global one."""
    count, rows, size = matrices.shape
    return (matrices.reshape(count, rows * size // 3, 3) @ axes).reshape(count, rows, size)


def to_global(values: Floats, axes: Floats) -> Floats:
    """Columns of local vectors, in global axes."""
    count, size, columns = values.shape
    turned = axes.transpose(0, 2, 1)[:, None] @ values.reshape(count, size // 3, 3, columns)
    return turned.reshape(count, size, columns)


def clamped_end_loads(members: Members, member: Ints, at: Floats, load: Floats) -> Floats:
    """End loads equivalent to concentrated local loads.

    These shape functions solve the unloaded member exactly, so by reciprocity the result is exact.
    """
    length = members.length[member]
    x = at / length
    ends = np.zeros((len(member), 12))
    for dof in (0, 3):
        ends[:, dof], ends[:, dof + 6] = (1 - x) * load[:, dof], x * load[:, dof]
    bulge = x - x**2
    for plane, (dofs, sign) in enumerate(PLANES):
        phi = members.shear_ratio[member, plane]
        force, moment = load[:, dofs[0]] / (1 + phi), sign * load[:, dofs[1]] / (1 + phi)
        far = 3 * x**2 - 2 * x**3 + phi * x
        ends[:, dofs[0]] = force * (1 + phi - far) - moment * 6 * bulge / length
        ends[:, dofs[2]] = force * far + moment * 6 * bulge / length
        ends[:, dofs[1]] = sign * (
            force * length * bulge * (1 - x + phi / 2) + moment * (1 - x) * (1 - 3 * x + phi)
        )
        ends[:, dofs[3]] = sign * (
            -force * length * bulge * (x + phi / 2) + moment * x * (3 * x - 2 + phi)
        )
    return ends
