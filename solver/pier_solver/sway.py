"""The stability index of a frame: the share of its sway stiffness that axial loads use up."""

import numpy as np

from pier_solver.arrays import Floats, sum_rows
from pier_solver.system import System

TRIAL_SHAPES = 8
ITERATIONS = 6


def stability_index(system: System, axial: Floats) -> Floats:
    """Q for each column of member axial forces (tension positive), in the softest sway.

    For one storey this is ΣP Δ / (V h). In general it is the largest eigenvalue of the P-Δ
    stiffness against the elastic one, which also finds a deck that twists or is braced one way.
    It is evaluated on the sway shapes of the greatest compressions.
    """
    length = system.members.length[:, None]
    weight = np.maximum(-axial, 0).max(axis=1)[:, None] / length
    if not weight.any():
        return np.zeros(axial.shape[1])
    drift = np.random.default_rng(0).standard_normal((len(length), 3, TRIAL_SHAPES))
    for _ in range(ITERATIONS):
        drift = _next_drifts(system, weight[:, :, None] * _across(system, drift))
        if not drift.shape[2]:
            return np.zeros(axial.shape[1])
    softening = np.tensordot(-axial / length, drift.transpose(0, 2, 1) @ drift, axes=(0, 0))
    index: Floats = np.maximum(np.linalg.eigvalsh(softening)[:, -1], 0)
    return index


def _across(system: System, vectors: Floats) -> Floats:
    axis = system.members.axes[:, 0, :, None]
    across: Floats = vectors - axis * (axis * vectors).sum(axis=1, keepdims=True)
    return across


def _next_drifts(system: System, shear: Floats) -> Floats:
    """Drifts under these pairs of end shears, made orthonormal in strain energy."""
    first, second = system.model.frames.nodes.T
    count = len(system.model.points)
    forces = np.zeros((count, 6, shear.shape[2]))
    forces[:, :3] = sum_rows(second, shear, count) - sum_rows(first, shear, count)
    flat = forces.reshape(6 * count, -1)
    movement = system.displace(flat)
    energy, mix = np.linalg.eigh(movement.T @ flat)
    keep = energy > 1e-10 * max(energy[-1], 1e-290)
    shapes = (movement @ (mix[:, keep] / np.sqrt(energy[keep]))).reshape(count, 6, keep.sum())
    return _across(system, shapes[second, :3] - shapes[first, :3])
