"""Results into a model. Only our own entities are added or replaced."""

import time
import uuid
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import ifcopenshell.guid

from pier_ifc.errors import InputError
from pier_ifc.ifc import Entity, IfcFile, step
from pier_ifc.ifc.opening import Source
from pier_ifc.ifc.own_sets import CHECKS, DESIGN, FORCES, RUN, earlier_results, run_set
from pier_ifc.ifc.properties import (
    Property,
    check_properties,
    design_properties,
    force_properties,
    run_properties,
)
from pier_ifc.ifc.result_units import declare_units
from pier_ifc.results import ElementResult, ReinforcementType, Results
from pier_ifc.version import __version__

NAMESPACE = uuid.uuid5(uuid.NAMESPACE_OID, "pier-ifc")


def write_results(ifc_file: IfcFile, results: Results) -> None:
    """Write our property sets into an open `ifcopenshell.file`, in place of earlier ones."""
    # Each removal searches the whole file, so earlier entities are used again instead.
    writer = _Writer(ifc_file, earlier_results(ifc_file).entities)
    writer.write(results, None)
    for entity in writer.unused():
        ifc_file.remove(entity)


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


def analysed_file(source: Source, results: Results) -> bytes:
    """The file that was read, with the results in it.

    Our lines are spliced into its text, so every other line stays exactly as it was, even one
    that IfcOpenShell does not understand. The source is spent afterwards.
    """
    file = source.file
    assert source.text is not None
    writer = _Writer(file)
    earlier = earlier_results(file)
    dropped = {entity.id() for entity in earlier.entities}
    # Removal is slow, and needed only to take our entities out of other people's lists.
    for entity in earlier.entities if earlier.users else ():
        file.remove(entity)
    file.create_entity("IfcPerson", id=source.last_id + 1)  # new ids follow those it did not read

    project = file.by_type("IfcProject")[0]
    before = {each.id(): each.to_string() for each in (project, project.UnitsInContext) if each}
    writer.write(results, source.text)
    changed = {n: line for n in before if (line := file.by_id(n).to_string()) != before[n]}
    changed |= {user.id(): user.to_string() for user in earlier.users}
    added = (entity.to_string() for entity in writer.created)
    return step.splice(source.text, dropped, changed, added).encode(source.encoding)


class _Writer:
    def __init__(self, file: IfcFile, spare: Sequence[Entity] = ()) -> None:
        self._file = file
        self.created: list[Entity] = []
        self._spare: dict[tuple[str, str], list[Entity]] = {}
        for entity in reversed(spare):
            self._spare.setdefault((entity.is_a(), entity[0]), []).append(entity)

    def unused(self) -> Iterator[Entity]:
        """Each before those that it refers to."""
        for ifc_class in ("IfcRelDefinesByProperties", "IfcPropertySet"):
            for key in [key for key in self._spare if key[0] == ifc_class]:
                yield from self._spare.pop(key)
        yield from (entity for spare in self._spare.values() for entity in spare)

    def _create(self, name: str, *values: Any, **named: Any) -> Entity:
        self.created.append(self._file.create_entity(name, *values, **named))
        return self.created[-1]

    def _put(self, ifc_class: str, *values: Any) -> Entity:
        """A spare entity of the same name or GlobalId, set to these values, or else a new one."""
        if not (spare := self._spare.get((ifc_class, values[0]))):
            return self._create(ifc_class, *values)
        entity = spare.pop()
        for index, value in enumerate(values[1:], 1):
            if value is not None or entity[index] is not None:
                entity[index] = value
        return entity

    def write(self, results: Results, text: str | None) -> None:
        members: dict[str, list[ElementResult]] = {}
        for result in results.elements.values():
            members.setdefault(result.global_id, []).append(result)
        products = [each for each in self._file.by_type("IfcProduct") if each.GlobalId in members]
        if not products:
            raise InputError("None of the results' elements is in this model. Analyse it first.")
        units = declare_units(self._file, text, self._create)
        seen: dict[str, int] = {}
        types: dict[str, list[ReinforcementType]] = {}
        for kind in results.reinforcement:
            for global_id in kind.elements:
                types.setdefault(global_id, []).append(kind)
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
        self.add_set(self._file.by_type("IfcProject")[0], RUN, run_properties(results))

    def add_set(self, owner: Entity, name: str, properties: list[Property], copy: int = 1) -> None:
        if not properties:
            return
        typed, history = self._file.create_entity, self._history
        values = ((label, v if v is None else typed(kind, v)) for label, kind, v in properties)
        singles = [self._put("IfcPropertySingleValue", label, None, v, None) for label, v in values]
        # The same ids on every run, so that a comparison of two files sees changed values only.
        set_id, relation_id = (
            ifcopenshell.guid.compress(
                uuid.uuid5(NAMESPACE, f"{owner.GlobalId} {copy} {name} {part}").hex
            )
            for part in ("set", "relation")
        )
        made = self._put("IfcPropertySet", set_id, history, name, None, singles)
        self._put("IfcRelDefinesByProperties", relation_id, history, None, None, [owner], made)

    @cached_property
    def _history(self) -> Entity | None:
        """IFC2X3 needs an owner history on every set. Ours is made once, and found again."""
        if self._file.schema != "IFC2X3":
            return None
        for history in self._file.by_type("IfcOwnerHistory"):
            if history.OwningApplication and history.OwningApplication[3] == "pier-ifc":
                return history
        maker = self._create("IfcOrganization", Name="pier-ifc")
        user = self._create(
            "IfcPersonAndOrganization", self._create("IfcPerson", FamilyName="pier-ifc"), maker
        )
        program = self._create("IfcApplication", maker, __version__, "pier-ifc", "pier-ifc")
        return self._create(
            "IfcOwnerHistory", user, program, ChangeAction="ADDED", CreationDate=int(time.time())
        )
