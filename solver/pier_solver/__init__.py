"""A sparse 3D structural solver. It knows nothing of piers, design codes or IFC."""

from pier_solver.bedded import solve_bedded
from pier_solver.buckling import buckling_factor, stability_index
from pier_solver.errors import ConvergenceError, EquilibriumError, MechanismError, SolverError
from pier_solver.geometric import Stress, stress_of
from pier_solver.influence import Displacement, Influence, Reaction, SectionForce, ShellForce
from pier_solver.loads import LineLoads, Loads, PointLoads
from pier_solver.model import BedCurves, Beds, Diaphragm, Frames, Model, Shells, Springs
from pier_solver.modes import Modes, natural_modes
from pier_solver.nonlinear import solve_nonlinear
from pier_solver.second_order import solve_second_order
from pier_solver.spectrum import respond_to_spectrum
from pier_solver.statics import Solution, solve
from pier_solver.system import System, factorise

__all__ = [
    "BedCurves",
    "Beds",
    "ConvergenceError",
    "Diaphragm",
    "Displacement",
    "EquilibriumError",
    "Frames",
    "Influence",
    "LineLoads",
    "Loads",
    "MechanismError",
    "Model",
    "Modes",
    "PointLoads",
    "Reaction",
    "SectionForce",
    "ShellForce",
    "Shells",
    "Solution",
    "SolverError",
    "Springs",
    "Stress",
    "System",
    "buckling_factor",
    "factorise",
    "natural_modes",
    "respond_to_spectrum",
    "solve",
    "solve_bedded",
    "solve_nonlinear",
    "solve_second_order",
    "stability_index",
    "stress_of",
]
