"""Assembly and the one factorisation that every load case shares."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from pier_solver.arrays import Floats, Sparse, block_matrix, node_dofs
from pier_solver.constraints import Constraints, constrain
from pier_solver.errors import MechanismError
from pier_solver.frame import Members, prepare_members, rotation
from pier_solver.model import Model

# Strain energy of the softest movement, over its nodes' stiffness. Round-off alone gives 1e-16.
MECHANISM_ENERGY = 1e-14


@dataclass(frozen=True, eq=False)
class System:
    """A model with its stiffness factored."""

    model: Model
    members: Members
    constraints: Constraints
    stiffness: Sparse  # of the members, over every degree of freedom
    expand: Sparse  # from the unknowns that have stiffness
    slack: Sparse  # from those that have none, such as the turn of a pinned joint
    factor: SuperLU

    def displace(self, forces: Floats) -> Floats:
        """Movements under nodal forces, both (6 nodes, cases)."""
        movement: Floats = self.expand @ self.factor.solve(self.expand.T @ forces)
        return movement


def factorise(model: Model) -> System:
    members = prepare_members(model.points, model.frames)
    constraints = constrain(model)
    turn = rotation(members.axes)
    dofs = node_dofs(model.frames.nodes)
    size = 6 * len(model.points)
    blocks = turn.transpose(0, 2, 1) @ members.stiffness @ turn
    stiffness = block_matrix(dofs, dofs, blocks, (size, size))
    total = stiffness
    if model.springs is not None:
        total = sparse.csr_array(total + sparse.diags_array(model.springs.ravel()))
    reduced = sparse.csr_array(constraints.expand.T @ total @ constraints.expand)
    # Only a turn that moves nothing may go without stiffness: a sway with none is a mechanism.
    squares = constraints.expand.power(2).T
    moves = squares @ (np.arange(size) % 6 < 3) > 0
    active = moves | (reduced.diagonal() > 0)
    expand = constraints.expand[:, active]
    # What the diagonal would be if nothing in it cancelled, and so the size of its round-off.
    scale = squares @ np.repeat(total.diagonal().reshape(-1, 3).max(axis=1), 3)
    scale = np.where(scale > 0, scale, 1.0)[active]
    factor = _factor_stable(model, reduced[active][:, active], expand, scale)
    slack = constraints.expand[:, ~active]
    return System(model, members, constraints, stiffness, expand, slack, factor)


def _factor(matrix: Sparse) -> SuperLU:
    return splu(
        sparse.csc_array(matrix),
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0.0,
        options={"SymmetricMode": True},
    )


def _factor_stable(model: Model, matrix: Sparse, expand: Sparse, diagonal: Floats) -> SuperLU:
    try:
        factor = _factor(matrix)
        shape = _softest(factor, diagonal)
        if not len(shape) or shape @ (matrix @ shape) > MECHANISM_ENERGY:
            return factor
    except RuntimeError:  # an exactly zero pivot
        pass
    stiffened = _factor(sparse.csr_array(matrix + sparse.diags_array(1e-13 * diagonal)))
    raise mechanism(model, expand @ _softest(stiffened, diagonal))


def _softest(factor: SuperLU, diagonal: Floats) -> Floats:
    """The movement with the least stiffness, by inverse iteration."""
    shape = np.random.default_rng(0).standard_normal(len(diagonal)) / np.sqrt(diagonal)
    with np.errstate(all="ignore"):
        for _ in range(2):
            shape = factor.solve(diagonal * shape)
            shape /= np.sqrt(shape @ (diagonal * shape))
    return shape


def mechanism(model: Model, movement: Floats) -> MechanismError:
    """Name the nodes, the members and the main direction of a movement that nothing resists."""
    extent = max(float(np.ptp(model.points, axis=0).max()), 1e-9)
    motion = movement.reshape(-1, 6) * np.repeat([1.0, 0.01 * extent], 3)
    size = np.abs(motion)
    nodes = np.flatnonzero(size.max(axis=1) > 0.05 * size.max())
    members = np.flatnonzero(np.isin(model.frames.nodes, nodes).any(axis=1))
    # Something that turns about its own middle goes nowhere on the whole.
    drift = np.abs(motion[nodes, :3].mean(axis=0))
    turn = 3 + int(np.argmax(size[:, 3:].max(axis=0)))
    directions = [int(np.argmax(drift))] * bool(drift.max() > 0.1 * size.max())
    directions += [turn] * bool(not directions or size[:, turn].max() > 0.005 * size.max())
    return MechanismError(nodes, members, directions)
