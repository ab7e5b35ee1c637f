"""Structural analysis of pile-supported marine piers, from IFC and back into it.

The public API is the names in `__all__`. The modules behind them may change in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from pier_ifc.errors import InputError, PierError, UnstableError
from pier_ifc.version import __version__

if TYPE_CHECKING:
    from pier_ifc.analysis import analyse, inspect
    from pier_ifc.basis.loading import load_basis
    from pier_ifc.basis.schema import Basis
    from pier_ifc.design.checks import Status
    from pier_ifc.ifc.writing import write_results
    from pier_ifc.results import Results

__all__ = [
    "Basis",
    "InputError",
    "PierError",
    "Results",
    "Status",
    "UnstableError",
    "__version__",
    "analyse",
    "inspect",
    "load_basis",
    "write_results",
]

# Loaded on first use, so that `pier-ifc --help` imports nothing heavy.
_HOMES = {
    "Basis": "basis.schema",
    "Results": "results",
    "Status": "design.checks",
    "analyse": "analysis",
    "inspect": "analysis",
    "load_basis": "basis.loading",
    "write_results": "ifc.writing",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
