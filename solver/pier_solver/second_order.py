"""Second-order statics (P-Δ and P-δ). Each case is solved in full, yet all share one factorisation.

The elastic stiffness preconditions conjugate gradients on each case's own tangent stiffness.
"""

from dataclasses import replace

import numpy as np

from pier_solver.arrays import Floats
from pier_solver.buckling import buckling_factor
from pier_solver.errors import ConvergenceError
from pier_solver.geometric import Geometric, Stress, stress_under
from pier_solver.loads import Loads
from pier_solver.statics import Loading, Solution, assemble, finish, linear_movement
from pier_solver.system import System

TOLERANCE = 1e-9  # on the movement, in the norm of strain energy
MOST_UPDATES = 40  # of the axial forces
MOST_STEPS = 200  # of conjugate gradients


def solve_second_order(system: System, loads: Loads) -> Solution:
    """The cases do not superpose. Raises `ConvergenceError` for one that buckles the structure."""
    if system.curves:
        raise ValueError("For springs on curves, use solve_nonlinear with second_order.")
    loading = assemble(system, loads)
    geometric = Geometric(system)
    linear = linear_movement(system, loading)
    goal = TOLERANCE**2 * np.abs(dot(linear, system.stiffness @ linear))
    movement = linear.copy()
    carried = np.zeros_like(linear)  # the forces that make the movement differ from the linear one
    for update in range(MOST_UPDATES):
        stress = stress_under(system, loading, movement)
        if not update:
            refuse_buckled(system, geometric, stress)
        residual = -geometric.forces(stress, movement) - carried
        if not (
            unsettled := _correct(system, geometric, stress, residual, goal, movement, carried)
        ).any():
            return finish_second_order(system, loading, geometric, stress, movement)
    raise ConvergenceError(
        int(np.argmax(unsettled)), "its axial forces do not settle, so it is close to buckling"
    )


def finish_second_order(
    system: System,
    loading: Loading,
    geometric: Geometric,
    stress: Stress,
    movement: Floats,
    inner: Floats | float = 0.0,
    ground: Floats | None = None,
) -> Solution:
    solution = finish(system, loading, movement, inner - geometric.forces(stress, movement), ground)
    end_forces = solution.end_forces + geometric.end_forces(stress, movement)
    return replace(solution, end_forces=end_forces, axial=stress.axial)


def dot(a: Floats, b: Floats) -> Floats:
    return np.asarray(np.einsum("dc,dc->c", a, b))


def refuse_buckled(system: System, geometric: Geometric, stress: Stress) -> None:
    """A symmetric load has a solution past buckling too, so finding one proves nothing."""
    if buckling_factor(system, geometric.envelope(stress)) > 1.1:
        return
    for case in range(stress.axial.shape[1]):
        if (factor := buckling_factor(system, stress.case(case))) <= 1:
            raise ConvergenceError(case, f"the structure buckles at {factor:.2f} times its load")


def _correct(
    system: System,
    geometric: Geometric,
    stress: Stress,
    residual: Floats,
    goal: Floats,
    movement: Floats,
    carried: Floats,
) -> Floats:
    """Improves `movement` and `carried` in place. Gives the error that each case started with,
    or zero where that was within the goal."""
    search = system.displace(residual)
    push = residual.copy()  # the elastic forces of the search direction
    error = dot(residual, search)
    unsettled = error * (error > goal)
    enough = np.maximum(goal / 4, 1e-6 * error)
    for _ in range(MOST_STEPS):
        if not (active := error > enough).any():
            break
        resisted = push + geometric.forces(stress, search)
        curvature = dot(search, resisted)
        if (buckled := active & (curvature <= 0)).any():
            raise ConvergenceError(int(np.argmax(buckled)), "the structure buckles under it")
        step = np.divide(error, curvature, out=np.zeros_like(error), where=active)
        movement += step * search
        carried += step * push
        residual -= step * resisted
        moved = system.displace(residual)
        before, error = error, dot(residual, moved)
        keep = np.divide(error, before, out=np.zeros_like(error), where=active)
        search, push = moved + keep * search, residual + keep * push
    return unsettled
