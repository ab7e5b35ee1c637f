"""Results into a model. Only our own entities are added or replaced."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from pier_ifc.errors import InputError
from pier_ifc.ifc import Entity, IfcFile, colours, step
from pier_ifc.ifc.extras import earlier_extras
from pier_ifc.ifc.making import Maker, global_id
from pier_ifc.ifc.opening import Source
from pier_ifc.ifc.own_sets import CHECKS, DESIGN, FORCES, RUN, earlier_results, run_set
from pier_ifc.ifc.properties import (
    Property,
    check_properties,
    design_properties,
    force_properties,
    run_properties,
    status_of,
)
from pier_ifc.ifc.result_units import declare_model_units, declare_units
from pier_ifc.ifc.structural import StructuralModel
from pier_ifc.results import ElementResult, ReinforcementType, Results


@dataclass(frozen=True)
class Extras:
    structural_model: bool = False
    colour: bool = False


NO_EXTRAS = Extras()


def write_results(
    ifc_file: IfcFile, results: Results, *, structural_model: bool = False, colour: bool = False
) -> None:
    """Write our property sets into an open `ifcopenshell.file`, in place of earlier ones. The
    analysis model and colours by status are written on request, and removed otherwise."""
    products = _products(ifc_file, results)
    for entity in earlier_extras(ifc_file).entities:
        ifc_file.remove(entity)
    # Each removal searches the whole file, so earlier entities are used again instead.
    writer = _Writer(ifc_file, earlier_results(ifc_file).entities)
    writer.write(results, products, None, Extras(structural_model, colour))
    for entity in writer.unused():
        ifc_file.remove(entity)


def _products(file: IfcFile, results: Results) -> list[Entity]:
    wanted = {each.global_id for each in results.elements.values()}
    if not (found := [each for each in file.by_type("IfcProduct") if each.GlobalId in wanted]):
        raise InputError("None of the results' elements is in this model. Analyse it first.")
    return found


def write_basis(ifc_file: IfcFile, text: str) -> None:
    """Store the TOML of a basis in an open file. Results that it holds stay, and may be stale."""
    stored = run_set(ifc_file)
    if stored is None:
        _Writer(ifc_file).add_set(
            ifc_file.by_type("IfcProject")[0], RUN, [("Basis", "IfcText", text)]
        )
        return
    value = ifc_file.create_entity("IfcText", text)
    others = [each for each in stored.HasProperties or () if each.Name != "Basis"]
    own = [each for each in stored.HasProperties or () if each.Name == "Basis"]
    if own and own[0].is_a("IfcPropertySingleValue") and ifc_file.get_total_inverses(own[0]) == 1:
        own[0].NominalValue = value
    else:
        single = ifc_file.create_entity("IfcPropertySingleValue", "Basis", None, value)
        stored.HasProperties = [*others, single]


def analysed_file(source: Source, results: Results, extras: Extras = NO_EXTRAS) -> bytes:
    """The file that was read, with the results in it.

    Our lines are spliced into its text, so every other line stays exactly as it was, even one
    that IfcOpenShell does not understand. The source is spent afterwards.
    """
    file = source.file
    assert source.text is not None
    writer, products = _LineWriter(file), _products(file, results)
    earlier = earlier_results(file), earlier_extras(file)
    dropped = {entity.id() for each in earlier for entity in each.entities}
    users = [user for each in earlier for user in each.users if user.id() not in dropped]
    # Removal is slow, and needed only to take our entities out of other people's lists.
    for number in {each.id() for user in users for each in file.traverse(user, 1)} & dropped:
        file.remove(file.by_id(number))
    file.create_entity("IfcPerson", id=source.last_id + 1)  # new ids follow those it did not read

    project = file.by_type("IfcProject")[0]
    before = {each.id(): each.to_string() for each in (project, project.UnitsInContext) if each}
    users += writer.write(
        results,
        products,
        step.splice(source.text, dropped, {}, ()) if earlier[1].entities else source.text,
        extras,
        dropped,
    )
    changed = {n: line for n in before if (line := file.by_id(n).to_string()) != before[n]}
    changed |= {user.id(): user.to_string() for user in users}
    added = (*(entity.to_string() for entity in writer.created), *writer.lines())
    return step.splice(source.text, dropped, changed, added).encode(source.encoding)


class _Writer(Maker):
    def __init__(self, file: IfcFile, spare: Sequence[Entity] = ()) -> None:
        super().__init__(file)
        self._spare: dict[tuple[str, str], list[Entity]] = {}
        for entity in reversed(spare):
            self._spare.setdefault((entity.is_a(), entity[0]), []).append(entity)

    def unused(self) -> Iterator[Entity]:
        """Each before those that it refers to."""
        for ifc_class in ("IfcRelDefinesByProperties", "IfcPropertySet"):
            for key in [key for key in self._spare if key[0] == ifc_class]:
                yield from self._spare.pop(key)
        yield from (entity for spare in self._spare.values() for entity in spare)

    def _put(self, ifc_class: str, *values: Any) -> Entity:
        """A spare entity of the same name or GlobalId, set to these values, or else a new one."""
        if not (spare := self._spare.get((ifc_class, values[0]))):
            return self.new(ifc_class, *values)
        entity = spare.pop()
        for index, value in enumerate(values[1:], 1):
            if value is not None or entity[index] is not None:
                entity[index] = value
        return entity

    def write(
        self,
        results: Results,
        products: Sequence[Entity],
        text: str | None,
        extras: Extras,
        gone: Collection[int] = (),
    ) -> list[Entity]:
        """Gives other people's entities that it changed, beyond the project and its units."""
        members: dict[str, list[ElementResult]] = {}
        for result in results.elements.values():
            members.setdefault(result.global_id, []).append(result)
        units = declare_units(self.file, text, self.new)
        seen: dict[str, int] = {}
        types: dict[str, list[ReinforcementType]] = {}
        for kind in results.reinforcement:
            for each in kind.elements:
                types.setdefault(each, []).append(kind)
        for product in products:
            own, digest = members[product.GlobalId], results.fingerprint.objects[product.GlobalId]
            seen[product.GlobalId] = copy = seen.get(product.GlobalId, 0) + 1
            self.add_set(product, FORCES, force_properties(own, units), copy)
            self.add_set(product, CHECKS, check_properties(own, digest), copy)
            self.add_set(
                product,
                DESIGN,
                design_properties(own, units, types.get(product.GlobalId, ())),
                copy,
            )
        self.add_set(self.file.by_type("IfcProject")[0], RUN, run_properties(results))
        if extras.structural_model:
            units |= declare_model_units(self.file, text, self.new, gone)
            StructuralModel(
                self, results, {each.GlobalId: each for each in products}, units
            ).write()
        worst = ((each, status_of(members[each.GlobalId])[0]) for each in products)
        return colours.colour(self, dict(worst), gone) if extras.colour else []

    def add_set(self, owner: Entity, name: str, properties: list[Property], copy: int = 1) -> None:
        if not properties:
            return
        typed, history = self.file.create_entity, self.history
        values = ((label, v if v is None else typed(kind, v)) for label, kind, v in properties)
        singles = [self._put("IfcPropertySingleValue", label, None, v, None) for label, v in values]
        set_id, relation_id = _ids(owner, name, copy)
        made = self._put("IfcPropertySet", set_id, history, name, None, singles)
        self._put("IfcRelDefinesByProperties", relation_id, history, None, None, [owner], made)


def _ids(owner: Entity, name: str, copy: int) -> list[str]:
    return [global_id(f"{owner.GlobalId} {copy} {name} {part}") for part in ("set", "relation")]


class _LineWriter(_Writer):
    """Writes the sets straight to text, which is ten times as fast as making their entities."""

    def __init__(self, file: IfcFile) -> None:
        super().__init__(file)
        self._sets: list[tuple[int, str, list[Property], list[str]]] = []
        self._owner = "$"

    def add_set(self, owner: Entity, name: str, properties: list[Property], copy: int = 1) -> None:
        self._owner = f"#{self.history.id()}" if self.history else "$"
        if properties:
            self._sets.append((owner.id(), name, properties, _ids(owner, name, copy)))

    def lines(self) -> Iterator[str]:
        """Numbered after every entity."""
        number = self.file.create_entity("IfcPerson").id()
        for owner, name, properties, (set_id, relation_id) in self._sets:
            first = number
            for label, kind, value in properties:
                typed = "$" if value is None else f"{kind.upper()}({step.literal(value)})"
                yield f"#{number}=IFCPROPERTYSINGLEVALUE('{label}',$,{typed},$)"
                number += 1
            own = ",".join(f"#{each}" for each in range(first, number))
            yield f"#{number}=IFCPROPERTYSET('{set_id}',{self._owner},'{name}',$,({own}))"
            head = f"#{number + 1}=IFCRELDEFINESBYPROPERTIES('{relation_id}',{self._owner}"
            yield f"{head},$,$,(#{owner}),#{number})"
            number += 2
