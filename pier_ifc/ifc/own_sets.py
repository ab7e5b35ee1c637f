"""The property sets that an earlier run wrote."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pier_ifc.ifc import Entity, IfcFile

FORCES, CHECKS, RUN = "PierIFC_Forces", "PierIFC_Checks", "PierIFC_Run"
DESIGN = "PierIFC_Design"


@dataclass(frozen=True)
class Earlier:
    entities: list[Entity]  # ours, each before those that it refers to
    users: list[Entity]  # other people's entities that refer to ours


def _own_sets(file: IfcFile) -> list[Entity]:
    return [
        each
        for each in file.by_type("IfcPropertySet")
        if each.Name in (FORCES, CHECKS, DESIGN, RUN)
    ]


def run_set(file: IfcFile) -> Entity | None:
    return next((each for each in file.by_type("IfcPropertySet") if each.Name == RUN), None)


def _values(own_set: Entity | None) -> dict[str, Any]:
    singles = own_set.HasProperties or () if own_set else ()
    values = ((each.Name, getattr(each, "NominalValue", None)) for each in singles)
    return {name: value.wrappedValue for name, value in values if value is not None}


class Stored:
    """What a model holds of ours. A text that it lacks is empty."""

    def __init__(self, file: IfcFile) -> None:
        self._file = file
        run = _values(run_set(file))
        self.basis, self.timestamp, self.input_hash, self.basis_hash = (
            str(run.get(name, "")) for name in ("Basis", "Timestamp", "InputHash", "BasisHash")
        )
        lists = (str(text) for name, text in run.items() if name.startswith("Elements"))
        self.analysed = [each for text in lists for each in text.split()]

    @cached_property
    def elements(self) -> dict[str, dict[str, Any]]:
        """The properties of PierIFC_Checks and the element's Name, by GlobalId."""
        return {
            owner.GlobalId: _values(relation[5]) | {"Name": owner.Name or ""}
            for relation in self._file.by_type("IfcRelDefinesByProperties")
            if getattr(relation[5], "Name", None) == CHECKS
            for owner in relation.RelatedObjects
        }


def earlier_results(file: IfcFile) -> Earlier:
    sets = _own_sets(file)
    numbers = {each.id() for each in sets}
    relations: dict[int, Entity] = {}
    users: dict[int, Entity] = {}
    properties: dict[int, Entity] = {}
    for each in sets:
        for user in file.get_inverse(each):
            defines = user.is_a("IfcRelDefinesByProperties") and user[5] == each
            (relations if defines else users)[user.id()] = user
        properties |= {single.id(): single for single in each.HasProperties or ()}
    # A tool that merges equal entities may have made one of ours somebody else's too.
    unshared = [
        single
        for single in properties.values()
        if file.get_total_inverses(single) == 1
        or all(user.id() in numbers for user in file.get_inverse(single))
    ]
    return Earlier([*relations.values(), *sets, *unshared], list(users.values()))
