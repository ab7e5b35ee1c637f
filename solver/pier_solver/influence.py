"""Influence lines and surfaces. By reciprocity, one solve gives a response under every load."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from pier_solver.arrays import Floats, Ints, Sparse
from pier_solver.frame import clamped_end_loads, from_global
from pier_solver.spans import about_station, to_local
from pier_solver.system import System


@dataclass(frozen=True)
class Displacement:
    node: int
    dof: int


@dataclass(frozen=True)
class Reaction:
    node: int
    dof: int


@dataclass(frozen=True)
class SectionForce:
    member: int
    station: float  # as a fraction of its length
    component: int  # of N, Vy, Vz, T, My, Mz


@dataclass(frozen=True)
class ShellForce:
    shell: int
    component: int  # of nx, ny, nxy, mx, my, mxy, qx, qy


Probe = Displacement | Reaction | SectionForce | ShellForce


class Influence:
    def __init__(self, system: System, probes: Sequence[Probe]) -> None:
        if system.curves:
            raise ValueError("Springs on curves do not superpose, so they have no influence lines.")
        self._system, self._probes = system, probes
        of_movement, of_load = (
            sparse.vstack(rows).toarray().T for rows in zip(*map(self._rows, probes), strict=True)
        )
        each = system.displace(np.ascontiguousarray(of_movement)) + of_load
        #: (nodes, 6, probes): each response to a unit load on each degree of freedom
        self.nodal: Floats = each.reshape(-1, 6, len(probes))

    def _rows(self, probe: Probe) -> tuple[Sparse, Sparse]:
        """The response as a row on the movements, and a row on the nodal loads."""
        system = self._system
        size = system.stiffness.shape[0]
        nothing = sparse.csr_array((1, size))
        if isinstance(probe, ShellForce):
            return system.surfaces.resultants[[8 * probe.shell + probe.component]], nothing
        if isinstance(probe, SectionForce):
            first_end = system.end_forces[12 * probe.member : 12 * probe.member + 6]
            return sparse.csr_array(
                self._at_station(probe, np.eye(6), 0.0)[None]
            ) @ first_end, nothing
        dof = 6 * probe.node + probe.dof
        unit = sparse.csr_array(([1.0], ([0], [dof])), shape=(1, size))
        if isinstance(probe, Displacement):
            return unit, nothing
        model = system.model
        gather = unit @ system.constraints.links.T * bool(model.fixed[probe.node, probe.dof])
        spring = 0.0 if model.springs is None else model.springs[probe.node, probe.dof]
        return gather @ system.stiffness - spring * unit, -gather

    def _at_station(self, probe: SectionForce, local: Floats, at: Floats | float) -> Floats:
        """The probe's response to local loads on its member, by statics from the first end."""
        arm = np.reshape(probe.station * self._system.members.length[probe.member] - at, (-1, 1))
        return np.asarray(-about_station(local, local * arm)[:, probe.component])

    def on_members(self, member: Ints, at: Floats, load: Floats) -> Floats:
        """Each response to each of some concentrated loads, (loads, 6) in global axes."""
        members = self._system.members
        local = to_local(members, member, np.broadcast_to(load, (len(member), 6)))
        ends = clamped_end_loads(members, member, at, local)
        released = np.isin(member, members.released)
        condense = members.condense[np.searchsorted(members.released, member[released])]
        ends[released] = (condense @ ends[released, :, None])[..., 0]
        nodal = self.nodal[self._system.model.frames.nodes[member]].reshape(len(member), 12, -1)
        values: Floats = (from_global(ends[:, None], members.axes[member]) @ nodal)[:, 0]
        for column, probe in enumerate(self._probes):
            if isinstance(probe, SectionForce) and (own := member == probe.member).any():
                passed = at[own] < probe.station * members.length[probe.member] - 1e-9
                values[own, column] += passed * self._at_station(probe, local[own], at[own])
                values[own, column] -= self._at_station(probe, ends[own, :6], 0.0)
        return values

    def on_shells(self, shell: Ints, shares: Floats, load: Floats) -> Floats:
        """The same for loads at area coordinates, (loads, 3), of shells."""
        corners = self.nodal[self._system.model.shells.nodes[shell]]
        return np.asarray(
            np.einsum("lc,ld,lcdp->lp", shares, np.broadcast_to(load, (len(shell), 6)), corners)
        )
