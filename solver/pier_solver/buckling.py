"""Elastic stability: buckling factors, and the stability index of a sway frame."""

import numpy as np
from scipy.sparse.linalg import LinearOperator, eigsh

from pier_solver.arrays import Floats
from pier_solver.geometric import Geometric, Stress
from pier_solver.system import System

TRIAL_SHAPES = 8
ITERATIONS = 6
ENVELOPED = 400  # of the cases, for the trial shapes
SMALL = 60  # unknowns, below which the eigenproblem is solved as a dense one


def buckling_factor(system: System, stress: Stress) -> float:
    """The least factor on one case at which the structure buckles; infinite if it never does."""
    softening = -Geometric(system).matrix(stress)
    if not softening.count_nonzero():
        return np.inf
    size = softening.shape[0]
    if size <= 6 * SMALL:
        largest = np.linalg.eigvals(system.displace(softening.toarray())).real.max()
    else:
        # Over every degree of freedom, the flexibility keeps each vector within the constraints.
        flexibility = LinearOperator(
            (size, size), lambda f: system.displace(f.reshape(-1, 1)), dtype=float
        )
        start = flexibility @ (softening @ np.random.default_rng(0).standard_normal(size))
        if not start.any():
            return np.inf
        largest = eigsh(
            softening, 1, system.stiffness, Minv=flexibility, which="LA", v0=start, tol=1e-6
        )[0][0]
    return float(1 / largest) if largest > 1e-12 else np.inf


def stability_index(
    system: System, stress: Stress, bowing: bool = False, factors: Floats | None = None
) -> Floats:
    """Q for each case: the share of the stiffness that its forces use up, in the softest sway.

    For one storey this is ΣP Δ / (V h). In general it is the largest eigenvalue of the P-Δ
    stiffness against the elastic one, which also finds a deck that twists or is braced one way.
    With `bowing` it estimates one over the buckling factor. All cases share one set of trial
    shapes, those of their greatest compressions. With `factors`, Q is of each column of them.
    """
    geometric = Geometric(system, bowing)
    cases = stress.axial.shape[1]
    factors = np.eye(cases) if factors is None else factors
    some = factors[:, :: factors.shape[1] // ENVELOPED + 1]
    softening = -geometric.matrix(geometric.envelope(stress.combined(some)))
    shapes = np.random.default_rng(0).standard_normal((softening.shape[0], TRIAL_SHAPES))
    for _ in range(ITERATIONS):
        forces = softening @ shapes
        shapes = system.displace(forces)
        energy, mix = np.linalg.eigh(shapes.T @ forces)
        keep = energy > 1e-10 * max(energy[-1], 1e-290)
        if not keep.any():
            return np.zeros(factors.shape[1])
        shapes = shapes @ (mix[:, keep] / np.sqrt(energy[keep]))
    each = geometric.between(stress, shapes) @ factors
    index: Floats = np.maximum(np.linalg.eigvalsh(-each.transpose(2, 0, 1))[:, -1], 0)
    return index
