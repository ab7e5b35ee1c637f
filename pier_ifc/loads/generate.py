"""Every load case of a pier."""

from collections.abc import Callable

from pier_ifc.basis.schema import Basis
from pier_ifc.loads.cases import LoadCase
from pier_ifc.loads.imposed import imposed_cases
from pier_ifc.loads.weight import weight_cases
from pier_ifc.notes import Notes
from pier_ifc.pier.elements import Pier

ACTIONS: tuple[Callable[[Pier, Basis, Notes], list[LoadCase]], ...] = (weight_cases, imposed_cases)


def generate_loads(pier: Pier, basis: Basis, notes: Notes) -> list[LoadCase]:
    return [case for action in ACTIONS for case in action(pier, basis, notes)]
