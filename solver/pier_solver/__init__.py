"""A sparse 3D structural solver. It knows nothing of piers, design codes or IFC."""

from pier_solver.errors import EquilibriumError, MechanismError, SolverError
from pier_solver.loads import LineLoads, Loads, PointLoads
from pier_solver.model import Diaphragm, Frames, Model
from pier_solver.statics import Solution, solve
from pier_solver.sway import stability_index
from pier_solver.system import System, factorise

__all__ = [
    "Diaphragm",
    "EquilibriumError",
    "Frames",
    "LineLoads",
    "Loads",
    "MechanismError",
    "Model",
    "PointLoads",
    "Solution",
    "SolverError",
    "System",
    "factorise",
    "solve",
    "stability_index",
]
