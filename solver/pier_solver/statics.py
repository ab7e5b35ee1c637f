"""Linear statics: all cases at once, each checked for equilibrium."""

from dataclasses import dataclass

import numpy as np

from pier_solver.arrays import Floats, node_dofs, sum_rows
from pier_solver.errors import EquilibriumError
from pier_solver.frame import rotation
from pier_solver.loads import Loads, PointLoads
from pier_solver.spans import concentrate, end_loads, station_forces
from pier_solver.system import System, mechanism

EQUILIBRIUM_TOLERANCE = 1e-6


@dataclass(frozen=True, eq=False)
class Solution:
    system: System
    loads: Loads
    displacements: Floats  # (nodes, 6, cases)
    reactions: Floats  # (nodes, 6, cases): what the supports and springs put on the structure
    end_forces: Floats  # (members, 12, cases): what the nodes put on each member, in its axes
    imbalance: Floats  # (cases,): loads plus reactions, over the size of the loads

    def forces_at(self, stations: Floats) -> Floats:
        """Section forces at fractions of the length, the same for all members or a row each."""
        return station_forces(self.system.members, self.loads, self.end_forces, stations)


def solve(system: System, loads: Loads) -> Solution:
    model, members = system.model, system.members
    shape = (len(model.points), 6, loads.cases)
    dofs = node_dofs(model.frames.nodes)
    turn = rotation(members.axes)
    along = concentrate(members, loads)
    equivalent = end_loads(members, along, loads.cases)
    on_nodes = (turn.transpose(0, 2, 1) @ equivalent).reshape(-1, loads.cases)
    forces = loads.nodal.reshape(-1, loads.cases) + sum_rows(dofs.ravel(), on_nodes, 6 * shape[0])
    if not np.isfinite(forces).all():
        raise ValueError("A load is not a finite number.")
    unresisted = np.abs(system.slack.T @ forces)
    if (unresisted > 1e-9 * np.abs(forces).max(axis=0)).any():
        raise mechanism(model, system.slack @ unresisted.max(axis=1))

    movement = system.displace(forces)
    end_forces = (members.stiffness @ turn) @ movement[dofs] - equivalent
    unbalanced = system.constraints.links.T @ (system.stiffness @ movement - forces)
    reactions = unbalanced.reshape(shape) * model.fixed[:, :, None]
    displacements = movement.reshape(shape)
    if model.springs is not None:
        reactions -= model.springs[:, :, None] * displacements
    imbalance = _imbalance(system, loads, along, reactions)
    if not (imbalance <= EQUILIBRIUM_TOLERANCE).all():
        case = int(np.argmin(imbalance <= EQUILIBRIUM_TOLERANCE))
        raise EquilibriumError(
            f"Case {case} is out of balance by {imbalance[case]:.1e} of its load: "
            "the model is close to a mechanism, or its stiffnesses differ too widely."
        )
    return Solution(system, loads, displacements, reactions, end_forces, imbalance)


def _imbalance(system: System, loads: Loads, along: PointLoads, reactions: Floats) -> Floats:
    """Sum the loads as they were given, not as assembled, so that assembly is checked too."""
    model = system.model
    arm = model.points - model.points.mean(axis=0)
    radius = max(float(np.abs(arm).max()), 1e-9)
    weight = np.repeat([1.0, 1 / radius], 3)

    on_nodes = loads.nodal + reactions
    total = on_nodes.sum(axis=0)
    total[3:] += np.cross(arm[:, :, None], on_nodes[:, :3], axis=1).sum(axis=0)
    place = arm[model.frames.nodes[along.member, 0]]
    place = place + along.at[:, None] * system.members.axes[along.member, 0]
    moved = along.value.copy()
    moved[:, 3:] += np.cross(place, along.value[:, :3])
    total += sum_rows(along.case, moved, loads.cases).T

    size = weight @ np.abs(loads.nodal).sum(axis=0)
    size = size + sum_rows(along.case, np.abs(along.value) @ weight, loads.cases)
    imbalance: Floats = weight @ np.abs(total) / np.maximum(size, 1e-300)
    return imbalance
