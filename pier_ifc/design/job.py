"""What all the checks of a run share."""

from dataclasses import dataclass

from pier_ifc.basis.schema import Basis
from pier_ifc.design.concrete.making import Making, making_of
from pier_ifc.loads.local import LocalLoads
from pier_ifc.loads.setting import Water
from pier_ifc.pier.elements import Pier


@dataclass(frozen=True, eq=False)
class Job:
    pier: Pier
    basis: Basis
    water: Water | None
    local: LocalLoads
    limits: tuple[str, ...]  # on every check

    def making(self, index: int) -> Making:
        return making_of(self.pier.elements[index], self.basis, self.water)
