"""Springs on curves: their stretch, force and tangent."""

import numpy as np
from scipy import sparse

from pier_solver.arrays import Floats, Sparse, node_dofs, row_matrix
from pier_solver.model import Springs


class Curves:
    def __init__(self, springs: Springs, nodes: int) -> None:
        steps = np.diff(springs.stretch, axis=1)
        if not (steps > 0).all():
            raise ValueError("The points of a spring's curve must be in order of rising stretch.")
        self._springs = springs
        self._slopes = np.diff(springs.force, axis=1) / steps
        self.stiffest: Floats = self._slopes.max(axis=1)
        self.grounded = springs.nodes[:, 0] < 0
        rows = np.hstack([-springs.direction * ~self.grounded[:, None], springs.direction])
        self.stretching: Sparse = row_matrix(
            node_dofs(springs.nodes.clip(0)), rows[:, None], 6 * nodes
        )

    def at(self, stretch: Floats) -> tuple[Floats, Floats]:
        """Force and tangent. On a corner, the tangent is that of the stiffer side."""
        points, each = self._springs.stretch, np.arange(len(stretch))
        before = (stretch[:, None] > points[:, 1:-1]).sum(axis=1)
        after = (stretch[:, None] >= points[:, 1:-1]).sum(axis=1)
        slope = self._slopes[each, before]
        force = self._springs.force[each, before] + slope * (stretch - points[each, before])
        return force, np.maximum(slope, self._slopes[each, after])

    def matrix(self, tangent: Floats) -> Sparse:
        return self.stretching.T @ sparse.diags_array(tangent) @ self.stretching
