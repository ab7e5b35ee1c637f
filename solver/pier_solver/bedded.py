"""Statics on beds that follow their curves. All the cases share one factorisation.

The stiffness with linear beds preconditions nonlinear conjugate gradients on each case's energy.
"""

from dataclasses import dataclass

import numpy as np

from pier_solver.arrays import Bools, Floats, Ints, node_dofs
from pier_solver.beds import excess
from pier_solver.errors import ConvergenceError
from pier_solver.geometric import Geometric, Stress, stress_under
from pier_solver.loads import Loads
from pier_solver.second_order import dot, finish_second_order, refuse_buckled
from pier_solver.statics import Solution, assemble, finish, linear_movement
from pier_solver.system import System

TOLERANCE = 1e-5  # on the movement, in the norm of strain energy
MOST_STEPS = 400
MOST_UPDATES = 30  # of the axial forces
MOST_TRIALS = 6  # of the length of one step


@dataclass(frozen=True, eq=False)
class Bedded:
    """A case that the beds cannot carry is solved on their linear springs instead."""

    solution: Solution
    first_order: Solution
    overrun: Floats  # (beds, cases): how far each had gone when a case gave way; else zero


def solve_bedded(system: System, loads: Loads, second_order: bool = False) -> Bedded:
    """Each case from no load, with beds that unload along their curves."""
    search = _Search(system, loads)
    search.settle()
    first_order = search.solution()
    if not second_order:
        return Bedded(first_order, first_order, search.overrun)
    search.geometric = Geometric(system)
    for update in range(MOST_UPDATES):
        search.stress = stress_under(system, search.loading, search.movement)
        if not update:
            refuse_buckled(system, search.geometric, search.stress)
        if not (moved := search.settle()).any():
            return Bedded(search.solution(), first_order, search.overrun)
    raise ConvergenceError(
        int(moved.argmax()), "its axial forces do not settle, so it is close to buckling"
    )


class _Search:
    def __init__(self, system: System, loads: Loads) -> None:
        beds = system.model.beds
        if beds is None or beds.curves is None:
            raise ValueError("The model has no beds on curves: use solve, or solve_second_order.")
        self._system, self._beds = system, beds
        self._dofs = node_dofs(beds.nodes[:, None])[:, :3]
        self.loading = assemble(system, loads)
        self._linear = linear_movement(system, self.loading)
        self._goal = TOLERANCE**2 * np.abs(dot(self._linear, system.stiffness @ self._linear))
        self._ground = np.zeros((len(beds.nodes), 3, loads.cases))
        if loads.imposed is not None:
            self._ground = loads.imposed[beds.nodes, :3]
        self._furthest = beds.curves.furthest + 2 * np.abs(self._ground).max(axis=(0, 1))
        self.movement = self._linear.copy()
        self._carried = np.zeros_like(self._linear)  # what makes it differ from the linear one
        self._held = np.ones(loads.cases, bool)
        self.overrun = np.zeros((len(beds.nodes), loads.cases))
        self.geometric: Geometric | None = None
        self.stress: Stress | None = None

    def _excess(self, at_beds: Floats, cases: Ints) -> Floats:
        return excess(self._beds, at_beds - self._ground[..., cases]) * self._held[cases]

    def _softening(self, movement: Floats, cases: Ints) -> Floats:
        if not (self.geometric and self.stress):
            return np.zeros_like(movement)
        own = Stress(self.stress.axial[:, cases], self.stress.on_links[..., cases])
        return self.geometric.forces(own, movement)

    def settle(self) -> Bools:
        """Gives the cases that were not in equilibrium already."""
        before = self._carried.copy()
        for _ in range(2):  # the second time for those that gave way, on linear springs
            if not len(lost := self._descend()):
                break
            if not self._held[lost].all():
                case = int(lost[np.argmin(self._held[lost])])
                raise ConvergenceError(case, "the structure buckles under it")
            at_beds = self.movement[self._dofs][..., lost]
            self.overrun[:, lost] = np.linalg.norm(at_beds, axis=1)
            self._held[lost] = False
            self.movement[:, lost], self._carried[:, lost] = self._linear[:, lost], 0
        return np.asarray((before != self._carried).any(axis=0))

    def _descend(self) -> Ints:
        """Gives the cases that run away, or find no equilibrium."""
        cases, lost = np.arange(len(self._held)), []
        at_beds = self.movement[self._dofs]
        resisting = self._excess(at_beds, cases)
        residual = -self._carried - self._softening(self.movement, cases)
        residual[self._dofs] -= resisting
        # `push` is the elastic force of the search direction.
        search, push, earlier = np.zeros((3, *residual.shape))
        before = np.ones(len(cases))
        for step in range(MOST_STEPS):
            moved = self._system.displace(residual)
            error = dot(residual, moved)
            away = ~(np.abs(at_beds).max(axis=(0, 1)) < self._furthest[cases]) & self._held[cases]
            away &= step > 0
            lost += cases[away].tolist()
            if not (going := (error > self._goal[cases]) & ~away).all():
                if not going.any():
                    return np.array(lost, int)
                cases, error, before = cases[going], error[going], before[going]
                at_beds, resisting, residual, search, push, earlier, moved = (
                    np.compress(going, each, axis=-1)
                    for each in (at_beds, resisting, residual, search, push, earlier, moved)
                )
            keep = np.maximum(error - dot(residual, earlier), 0) / before  # Polak and Ribière
            keep *= keep * dot(search, residual) > -error / 2
            search, push = moved + keep * search, residual + keep * push
            resisted = push + self._softening(search, cases)
            along = search[self._dofs]
            slopes = dot(search, residual), dot(search, resisted), dot(search, push)
            length, reached = self._step(cases, at_beds, along, resisting, *slopes)
            self.movement[:, cases] += length * search
            self._carried[:, cases] += length * push
            residual -= length * resisted
            residual[self._dofs] -= reached - resisting
            at_beds, resisting, earlier, before = at_beds + length * along, reached, moved, error
        return np.array([*lost, *cases], int)

    def _step(
        self,
        cases: Ints,
        at_beds: Floats,
        along: Floats,
        resisting: Floats,
        work: Floats,
        tangent: Floats,
        elastic: Floats,
    ) -> tuple[Floats, Floats]:
        """To about where the residual does no work along the search, and the excess there."""
        low, high = np.zeros(len(cases)), np.full(len(cases), np.inf)
        at_low, at_high = work, -work
        length, reached = work / elastic, resisting.copy()
        open_ = np.arange(len(cases))
        for trial in range(MOST_TRIALS):
            reached[..., open_] = self._excess((at_beds + length * along)[..., open_], cases[open_])
            left = work - length * tangent - np.einsum("bdc,bdc->c", along, reached - resisting)
            rough = np.abs(left) > 0.1 * work
            if trial == MOST_TRIALS - 1 or not len(open_ := np.flatnonzero(rough)):
                break
            short = left > 0
            onward = length * work / np.maximum(work - left, work / 4)
            low, at_low = np.where(short, length, low), np.where(short, left, at_low)
            high, at_high = np.where(short, high, length), np.where(short, at_high, left)
            within = low + (np.minimum(high, 1e30) - low) * at_low / (at_low - at_high)
            length = np.where(rough, np.where(np.isinf(high), onward, within), length)
        return length, reached

    def solution(self) -> Solution:
        """One more step, with the forces of the beds as they are, makes equilibrium exact."""
        cases, ground = np.arange(len(self._held)), np.zeros_like(self.movement)
        ground[self._dofs] = -self._excess(self.movement[self._dofs], cases)
        softening = self._softening(self.movement, cases)
        movement = self._linear + self._system.displace(ground - softening)
        if not (self.geometric and self.stress):
            return finish(self._system, self.loading, movement, ground=ground)
        lag = self._softening(movement, cases) - softening
        return finish_second_order(
            self._system, self.loading, self.geometric, self.stress, movement, lag, ground
        )
