"""Assembly and the one factorisation that every load case shares."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from pier_solver.arrays import Bools, Floats, Ints, Sparse, gathering, node_dofs, row_matrix
from pier_solver.beds import bed_stiffness
from pier_solver.constraints import Constraints, constrain
from pier_solver.errors import MechanismError
from pier_solver.factor import Factor
from pier_solver.frame import Members, from_global, prepare_members
from pier_solver.model import Model
from pier_solver.shell import Surfaces, prepare_shells
from pier_solver.springs import Curves

# Strain energy of the softest movement, over its nodes' stiffness. Round-off alone gives 1e-16.
MECHANISM_ENERGY = 1e-14
LONGEST_CHAIN = 32  # nodes; a longer one is cheaper in the sparse solver


@dataclass(frozen=True, eq=False)
class System:
    """A model with its stiffness factored. Springs on curves count at their stiffest."""

    model: Model
    members: Members
    surfaces: Surfaces
    constraints: Constraints
    curves: Curves | None
    stiffness: Sparse  # of all but the springs on curves, over every degree of freedom
    ground: Sparse  # the part of that in linear springs and beds
    end_forces: Sparse  # (12 members, 6 nodes)
    to_nodes: Sparse  # (6 nodes, 12 members): end forces in local axes, summed in global ones
    expand: Sparse  # from the unknowns that have stiffness, but for those of the chains
    chains: list[Ints]
    slack: Sparse  # from the unknowns that have none, such as the turn of a pinned joint
    factor: Factor

    def displace(self, forces: Floats) -> Floats:
        return self.factor.displace(forces)

    def refactored(self, extra: Sparse) -> Factor:
        """With springs on curves at another tangent, or with a geometric stiffness."""
        return Factor(sparse.csr_array(self.stiffness + extra), self.expand, self.chains)

    def with_springs(self, springs: Floats) -> "System":
        """The same with more springs to the ground, without forming its elements again."""
        extra = sparse.diags_array(springs.ravel())
        total = springs if self.model.springs is None else springs + self.model.springs
        return replace(
            self,
            model=replace(self.model, springs=total),
            stiffness=sparse.csr_array(self.stiffness + extra),
            ground=sparse.csr_array(self.ground + extra),
            factor=self.refactored(extra),
        )


def factorise(model: Model) -> System:
    members = prepare_members(model.points, model.frames)
    surfaces = prepare_shells(model.points, model.shells)
    constraints = constrain(model)
    dofs, size = node_dofs(model.frames.nodes), 6 * len(model.points)
    end_forces = row_matrix(dofs, from_global(members.stiffness, members.axes), size)
    turns = row_matrix(dofs.reshape(-1, 3), np.repeat(members.axes, 4, axis=0), size)
    to_nodes = sparse.csr_array(turns.T)
    stiffness = to_nodes @ end_forces
    if len(model.shells):
        stiffness = (
            stiffness
            + gathering(node_dofs(model.shells.nodes).ravel(), size) @ surfaces.corner_forces
        )
    ground = bed_stiffness(model.beds, size) if model.beds else sparse.csr_array((size, size))
    if model.springs is not None:
        ground = sparse.csr_array(ground + sparse.diags_array(model.springs.ravel()))
    stiffness = sparse.csr_array(stiffness + ground)
    curves = Curves(model.curves, len(model.points)) if model.curves else None
    total = sparse.csr_array(stiffness + curves.matrix(curves.stiffest)) if curves else stiffness

    diagonal = total.diagonal()
    chains = _chains(model, (diagonal.reshape(-1, 6) > 0).all(axis=1))
    inner = np.zeros(size)
    for chain in chains:
        inner[chain] = 1
    reach = abs(constraints.expand).T
    # Only a turn that moves nothing may go without stiffness: a sway with none is a mechanism.
    active = reach @ ((np.arange(size) % 6 < 3) | (diagonal > 0)) > 0
    expand = constraints.expand[:, active & (reach @ inner == 0)]
    factor = _factor_stable(model, total, expand, chains)
    slack = constraints.expand[:, ~active]
    return System(
        model,
        members,
        surfaces,
        constraints,
        curves,
        stiffness,
        ground,
        end_forces,
        to_nodes,
        expand,
        chains,
        slack,
        factor,
    )


def _chains(model: Model, stiff: Bools) -> list[Ints]:
    """The degrees of freedom of runs of free nodes that only two members meet, by their length."""
    count, ends = len(model.points), model.frames.nodes
    plain = stiff & (np.bincount(ends.ravel(), minlength=count) == 2) & ~model.fixed.any(axis=1)
    tied = [model.links, model.shells.nodes, *(each.nodes for each in model.diaphragms)]
    if model.curves:
        tied.append(model.curves.nodes[model.curves.nodes[:, 0] >= 0])
    for nodes in tied:
        plain[nodes] = False
    inside = ends[plain[ends].all(axis=1)]
    graph = sparse.coo_array((np.ones(len(inside)), tuple(inside.T)), shape=(count, count))
    label = connected_components(graph, directed=False)[1]
    nodes = np.flatnonzero(plain)
    nodes = nodes[np.argsort(label[nodes], kind="stable")]
    length = np.bincount(label)[label[nodes]]
    sizes = np.unique(length[length <= LONGEST_CHAIN])
    return [node_dofs(nodes[length == size].reshape(-1, size)) for size in sizes]


def _factor_stable(model: Model, stiffness: Sparse, expand: Sparse, chains: list[Ints]) -> Factor:
    # What each term would be if nothing in it cancelled, and so the size of its round-off.
    scale = np.repeat(stiffness.diagonal().reshape(-1, 3).max(axis=1), 3)
    try:
        factor = Factor(stiffness, expand, chains)
        shape = _softest(factor, scale)
        if not shape.any() or shape @ (stiffness @ shape) > MECHANISM_ENERGY:
            return factor
    except (RuntimeError, np.linalg.LinAlgError):  # an exactly zero pivot
        pass
    scale = np.maximum(scale, 1e-6 * scale.max(initial=1.0))
    stiffened = sparse.csr_array(stiffness + sparse.diags_array(1e-13 * scale))
    raise mechanism(model, _softest(Factor(stiffened, expand, chains), scale))


def _softest(factor: Factor, scale: Floats) -> Floats:
    """The movement with the least stiffness, by inverse iteration."""
    forces = np.random.default_rng(0).standard_normal(len(scale)) * np.sqrt(scale)
    with np.errstate(all="ignore"):
        for _ in range(2):
            shape = factor.displace(forces[:, None])[:, 0]
            shape /= np.sqrt(shape @ (scale * shape)) or 1.0
            forces = scale * shape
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
