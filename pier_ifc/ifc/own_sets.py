"""The property sets that an earlier run wrote."""

from dataclasses import dataclass

from pier_ifc.ifc import Entity, IfcFile

FORCES, CHECKS, RUN = "PierIFC_Forces", "PierIFC_Checks", "PierIFC_Run"


@dataclass(frozen=True)
class Earlier:
    entities: list[Entity]  # ours, each before those that it refers to
    users: list[Entity]  # other people's entities that refer to ours


def _own_sets(file: IfcFile) -> list[Entity]:
    return [each for each in file.by_type("IfcPropertySet") if each.Name in (FORCES, CHECKS, RUN)]


def stored_basis(file: IfcFile) -> str:
    for each in _own_sets(file):
        for single in each.HasProperties or () if each.Name == RUN else ():
            if single.Name == "Basis" and getattr(single, "NominalValue", None):
                return str(single.NominalValue.wrappedValue)
    return ""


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
