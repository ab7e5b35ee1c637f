"""Linear statics: all cases at once, each checked for equilibrium."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pier_solver.arrays import Floats, Ints, node_dofs, sum_rows
from pier_solver.constraints import rigid_body
from pier_solver.errors import EquilibriumError
from pier_solver.frame import clamped_end_loads, from_global
from pier_solver.loads import Loads, PointLoads
from pier_solver.spans import concentrate, end_loads, station_forces
from pier_solver.system import System, mechanism

EQUILIBRIUM_TOLERANCE = 1e-6


@dataclass(frozen=True, eq=False)
class Loading:
    """Loads as assembled."""

    loads: Loads
    along: PointLoads
    on_ends: Floats | None  # (members, 12, cases), in local axes
    forces: Floats  # (6 nodes, cases)
    settled: Floats | None  # (6 nodes, cases): imposed on the supports and what follows them


@dataclass(frozen=True, eq=False)
class Solution:
    system: System
    loading: Loading
    displacements: Floats  # (nodes, 6, cases)
    held: Ints  # the degrees of freedom that have a support or a spring to the ground
    held_forces: Floats  # (held, cases)
    end_forces: Floats  # (members, 12, cases): what the nodes put on each member, in its axes
    imbalance: Floats  # (cases,): loads plus reactions, over the size of the loads
    axial: Floats | None = None  # (members, cases), in a second-order solution
    spring_forces: Floats | None = None  # (springs, cases), of those on curves

    @cached_property
    def reactions(self) -> Floats:
        """What the supports and springs put on the structure: (nodes, 6, cases)."""
        each = sum_rows(self.held, self.held_forces, 6 * len(self.displacements))
        return each.reshape(self.displacements.shape)

    def forces_at(self, stations: Floats) -> Floats:
        """Section forces at fractions of the length, the same for all members or a row each."""
        forces = station_forces(self.system.members, self.loading.loads, self.end_forces, stations)
        if self.axial is not None:
            bow = self._bow(np.broadcast_to(stations, forces.shape[:2]))
            forces[:, :, 5] += self.axial[:, None] * bow[0]
            forces[:, :, 4] -= self.axial[:, None] * bow[1]
        return forces

    def _bow(self, stations: Floats) -> list[Floats]:
        """How far each station has moved along y, and along z, from the member's first end."""
        members = self.system.members
        member = np.repeat(np.arange(len(stations)), stations.shape[1])
        at = (stations * members.length[:, None]).ravel()
        moves = self.displacements[self.system.model.frames.nodes].reshape(len(stations), 12, -1)
        bows = []
        for dof in (1, 2):
            unit = np.broadcast_to(np.eye(6)[dof], (len(at), 6))
            shapes = clamped_end_loads(members, member, at, unit).reshape(*stations.shape, 12)
            shapes[:, :, dof] -= 1
            shapes[members.released] = shapes[members.released] @ members.condense.transpose(
                0, 2, 1
            )
            bows.append(from_global(shapes, members.axes) @ moves)
        return bows

    def shell_forces(self) -> Floats:
        """nx, ny, nxy, mx, my, mxy, qx, qy at the centre of each shell: (shells, 8, cases)."""
        surfaces, cases = self.system.surfaces, self.loading.loads.cases
        forces: Floats = (surfaces.resultants @ self.displacements.reshape(-1, cases)).reshape(
            -1, 8, cases
        )
        if (strain := self.loading.loads.shell_strain) is not None:
            forces -= surfaces.relief @ strain
        return forces

    def corner_forces(self, cases: slice) -> Floats:
        """What the nodes put on each shell, in global axes: (shells, 3, 6, cases).

        Unlike the resultants these are in exact equilibrium, so free bodies are summed from them.
        """
        surfaces, movement = self.system.surfaces, self.displacements[:, :, cases]
        count = movement.shape[2]
        forces: Floats = (surfaces.corner_forces @ movement.reshape(-1, count)).reshape(
            -1, 18, count
        )
        if (strain := self.loading.loads.shell_strain) is not None:
            forces -= surfaces.corner_relief @ strain[:, :, cases]
        return forces.reshape(-1, 3, 6, count)


def solve(system: System, loads: Loads) -> Solution:
    if system.curves:
        raise ValueError("Springs on curves do not superpose: use solve_nonlinear.")
    loading = assemble(system, loads)
    return finish(system, loading, linear_movement(system, loading))


def linear_movement(system: System, loading: Loading) -> Floats:
    if loading.settled is None:
        return system.displace(loading.forces)
    return loading.settled + system.displace(loading.forces - system.stiffness @ loading.settled)


def assemble(system: System, loads: Loads) -> Loading:
    model, cases = system.model, loads.cases
    along = concentrate(system.members, loads)
    forces, on_ends, settled = loads.nodal.reshape(-1, cases), None, None
    if len(along.member) or loads.member_strain is not None:
        on_ends = end_loads(model.frames, system.members, along, loads.member_strain, cases)
        forces = forces + system.to_nodes @ on_ends.reshape(-1, cases)
    if loads.shell_strain is not None:
        on_corners = (system.surfaces.corner_relief @ loads.shell_strain).reshape(-1, cases)
        forces = forces + sum_rows(node_dofs(model.shells.nodes).ravel(), on_corners, len(forces))
    if loads.imposed is not None:
        settled = system.constraints.links @ (loads.imposed * model.fixed[..., None]).reshape(
            -1, cases
        )
        forces = forces + system.ground @ loads.imposed.reshape(-1, cases)
    if not np.isfinite(forces.sum()):
        raise ValueError("A load is not a finite number.")
    if system.slack.shape[1]:
        unresisted = np.abs(system.slack.T @ forces)
        if (unresisted > 1e-9 * np.abs(forces).max(axis=0)).any():
            raise mechanism(model, system.slack @ unresisted.max(axis=1))
    return Loading(loads, along, on_ends, forces, settled)


def finish(
    system: System,
    loading: Loading,
    movement: Floats,
    inner: Floats | None = None,
    ground: Floats | None = None,
) -> Solution:
    """Forces and reactions for a movement. A nonlinear solution also has forces on the nodes from
    within the structure, and from springs on curves to the ground."""
    model, loads = system.model, loading.loads
    shape = (len(model.points), 6, loads.cases)
    end_forces = (system.end_forces @ movement).reshape(-1, 12, loads.cases)
    if loading.on_ends is not None:
        end_forces -= loading.on_ends

    held = np.flatnonzero(model.fixed)
    to_supports = system.constraints.links[:, held].T.tocsr()
    on_supports = (to_supports @ system.stiffness) @ movement - to_supports @ loading.forces
    for extra in (inner, ground):
        if extra is not None:
            on_supports -= to_supports @ extra
    parts = [(held, on_supports)]
    if len(sprung := np.flatnonzero(system.ground.diagonal())):
        slip = 0 if loads.imposed is None else loads.imposed.reshape(movement.shape)[sprung]
        parts.append((sprung, system.ground[sprung][:, sprung] @ (slip - movement[sprung])))
    if ground is not None:
        parts.append((np.arange(len(ground)), ground))
    held, reactions = (np.concatenate(each) for each in zip(*parts, strict=True))

    imbalance = _imbalance(system, loading, (held, reactions), inner)
    if not (imbalance <= EQUILIBRIUM_TOLERANCE).all():
        case = int(np.argmin(imbalance <= EQUILIBRIUM_TOLERANCE))
        raise EquilibriumError(
            f"Case {case} is out of balance by {imbalance[case]:.1e} of its load: "
            "the model is close to a mechanism, or its stiffnesses differ too widely."
        )
    return Solution(
        system, loading, movement.reshape(shape), held, reactions, end_forces, imbalance
    )


def _imbalance(
    system: System, loading: Loading, reactions: tuple[Ints, Floats], inner: Floats | None
) -> Floats:
    """Sum the loads as they were given, not as assembled, so that assembly is checked too."""
    model, loads, along = system.model, loading.loads, loading.along
    arm = model.points - model.points.mean(axis=0)
    weight = np.repeat([1.0, 1 / max(float(np.abs(arm).max()), 1e-9)], 3)
    about_middle = rigid_body(arm).reshape(-1, 6).T
    nodal = loads.nodal.reshape(-1, loads.cases)
    total = about_middle @ nodal + about_middle[:, reactions[0]] @ reactions[1]
    if inner is not None:
        total += about_middle @ inner
    place = arm[model.frames.nodes[along.member, 0]]
    place = place + along.at[:, None] * system.members.axes[along.member, 0]
    moved = along.value.copy()
    moved[:, 3:] += np.cross(place, along.value[:, :3])
    total += sum_rows(along.case, moved, loads.cases).T

    forces = loading.forces
    if loading.settled is not None:
        forces = np.abs(forces) + np.abs(system.stiffness @ loading.settled)
    each = forces.reshape(-1, 6, loads.cases)
    size = weight @ np.sqrt(np.einsum("ndc,ndc->dc", each, each))
    size += weight[reactions[0] % 6] @ np.abs(reactions[1])
    size += sum_rows(along.case, np.abs(along.value) @ weight, loads.cases)
    imbalance: Floats = weight @ np.abs(total) / np.maximum(size, 1e-300)
    return imbalance
