"""Statics with springs on curves: Newton's method with a line search, in steps of load."""

from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from pier_solver.arrays import Floats
from pier_solver.errors import ConvergenceError
from pier_solver.geometric import Geometric, stress_under
from pier_solver.loads import Loads
from pier_solver.second_order import finish_second_order
from pier_solver.statics import Loading, Solution, assemble, finish
from pier_solver.system import System

TOLERANCE = 1e-9  # on the movement, in the norm of strain energy
MOST_ITERATIONS = 40
SMALLEST_STEP = 1 / 256  # of the load
SLACK = 1e-8  # a slack or yielded spring keeps this share of its stiffness in the tangent alone


def solve_nonlinear(system: System, loads: Loads, second_order: bool = False) -> Solution:
    """Each case by itself, from no load. Springs unload along their curves."""
    if system.curves is None:
        raise ValueError("The model has no springs on curves: use solve, or solve_second_order.")
    geometric = Geometric(system) if second_order else None
    paths = [_Path(system, loads, case, geometric) for case in range(loads.cases)]
    movement = np.hstack([path.follow() for path in paths])
    pull = np.column_stack([path.springs(movement[:, [i]], 1.0)[0] for i, path in enumerate(paths)])
    curves, loading = system.curves, assemble(system, loads)
    inner, ground = (
        -curves.stretching.T @ (pull * side[:, None])
        for side in (~curves.grounded, curves.grounded)
    )
    if geometric is None:
        solution = finish(system, loading, movement, inner, ground)
    else:
        stress = stress_under(system, loading, movement)
        solution = finish_second_order(system, loading, geometric, stress, movement, inner, ground)
    return replace(solution, spring_forces=pull)


class _Path:
    """One case, as its load grows."""

    def __init__(
        self, system: System, loads: Loads, case: int, geometric: Geometric | None
    ) -> None:
        assert system.curves
        self._system, self._curves, self._geometric, self._case = (
            system,
            system.curves,
            geometric,
            case,
        )
        self._loads = loads.combined(np.eye(loads.cases)[:, [case]])
        self._slip = np.zeros(len(self._curves.grounded))
        if self._loads.imposed is not None:
            self._slip = (
                self._curves.stretching @ self._loads.imposed.ravel()
            ) * self._curves.grounded

    def springs(self, movement: Floats, level: float) -> tuple[Floats, Floats]:
        return self._curves.at(self._curves.stretching @ movement[:, 0] - level * self._slip)

    def follow(self) -> Floats:
        """Steps are halved when they fail, and doubled when they succeed."""
        free = np.zeros((self._system.stiffness.shape[0], 1))  # less what the supports impose
        level, step = 0.0, 1.0
        while level < 1:
            target = min(level + step, 1.0)
            loading = assemble(self._system, self._loads.combined(np.array([[target]])))
            settled = 0.0 if loading.settled is None else loading.settled
            found = self._balance(loading, free + settled, target)
            if found is not None:
                free, level, step = found - settled, target, 2 * step
            elif (step := step / 2) < SMALLEST_STEP:
                raise ConvergenceError(
                    self._case, f"it finds no equilibrium beyond {level:.0%} of its load"
                )
        return free + settled

    def _balance(self, loading: Loading, movement: Floats, level: float) -> Floats | None:
        system, curves = self._system, self._curves
        scale = 0.0
        for _ in range(MOST_ITERATIONS):
            pull, tangent = self.springs(movement, level)
            extra = curves.matrix(np.maximum(tangent, SLACK * curves.stiffest))
            linear = system.stiffness
            if self._geometric:
                softening = self._geometric.matrix(stress_under(system, loading, movement))
                linear, extra = linear + softening, extra + softening
            residual = loading.forces - linear @ movement - curves.stretching.T @ pull[:, None]
            try:
                factor = system.refactored(extra)
            except (RuntimeError, np.linalg.LinAlgError):
                return None
            # Measured on the unchanging stiffness, so that a runaway cannot loosen its own test.
            error = abs(np.vdot(residual, system.displace(residual)))
            scale = scale or error + abs(np.vdot(loading.forces, system.displace(loading.forces)))
            if error <= TOLERANCE**2 * scale:
                return movement if factor.positive else None
            search = factor.displace(residual)
            movement = movement + search * self._step_length(
                movement, search, residual, linear @ search, level
            )
        return None

    def _step_length(
        self, movement: Floats, search: Floats, residual: Floats, resisted: Floats, level: float
    ) -> float:
        """To where the residual does no work along the search direction, if that is within it."""
        stretch = self._curves.stretching @ movement[:, 0] - level * self._slip
        along = self._curves.stretching @ search[:, 0]
        start = np.vdot(search, residual) + along @ self._curves.at(stretch)[0]
        stiffness = np.vdot(search, resisted)

        def work(length: float) -> float:
            return float(
                start - length * stiffness - along @ self._curves.at(stretch + length * along)[0]
            )

        if work(0.0) <= 0 or work(1.0) >= 0:
            return 1.0
        return float(brentq(work, 0.0, 1.0, xtol=1e-16))
