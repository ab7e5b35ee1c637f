"""Results into a model. Only our own entities are added or replaced."""

import time
import uuid
from typing import Any

import ifcopenshell.guid

from pier_ifc.errors import InputError
from pier_ifc.ifc import Entity, IfcFile, step
from pier_ifc.ifc.opening import Source
from pier_ifc.ifc.own_sets import CHECKS, FORCES, RUN, earlier_results
from pier_ifc.ifc.properties import Property, check_properties, force_properties, run_properties
from pier_ifc.ifc.result_units import declare_units
from pier_ifc.results import ElementResult, Results

NAMESPACE = uuid.uuid5(uuid.NAMESPACE_OID, "pier-ifc")


def write_results(ifc_file: IfcFile, results: Results) -> None:
    """Write the three property sets into an open `ifcopenshell.file`, in place of earlier ones."""
    writer = _Writer(ifc_file, results)
    for entity in earlier_results(ifc_file).entities:
        ifc_file.remove(entity)
    writer.write(None)


def analysed_file(source: Source, results: Results) -> bytes:
    """The file that was read, with the results in it.

    Our lines are spliced into its text, so every other line stays exactly as it was, even one
    that IfcOpenShell does not understand. The source is spent afterwards.
    """
    file = source.file
    assert source.text is not None
    writer = _Writer(file, results)
    earlier = earlier_results(file)
    dropped = {entity.id() for entity in earlier.entities}
    # Removal is slow, and needed only to take our entities out of other people's lists.
    for entity in earlier.entities if earlier.users else ():
        file.remove(entity)
    file.create_entity("IfcPerson", id=source.last_id + 1)  # new ids follow those it did not read

    project = file.by_type("IfcProject")[0]
    before = {each.id(): each.to_string() for each in (project, project.UnitsInContext) if each}
    writer.write(source.text)
    changed = {n: line for n in before if (line := file.by_id(n).to_string()) != before[n]}
    changed |= {user.id(): user.to_string() for user in earlier.users}
    added = (entity.to_string() for entity in writer.created)
    return step.splice(source.text, dropped, changed, added).encode(source.encoding)


class _Writer:
    def __init__(self, file: IfcFile, results: Results) -> None:
        self._file, self._results = file, results
        self.created: list[Entity] = []
        self._members: dict[str, list[ElementResult]] = {}
        for result in results.elements.values():
            self._members.setdefault(result.global_id, []).append(result)
        self._products = [p for p in file.by_type("IfcProduct") if p.GlobalId in self._members]
        if not self._products:
            raise InputError("None of the results' elements is in this model. Analyse it first.")

    def _create(self, name: str, *values: Any, **named: Any) -> Entity:
        self.created.append(self._file.create_entity(name, *values, **named))
        return self.created[-1]

    def write(self, text: str | None) -> None:
        units = declare_units(self._file, text, self._create)
        history = self._history()
        seen: dict[str, int] = {}
        for product in self._products:
            members = self._members[product.GlobalId]
            seen[product.GlobalId] = copy = seen.get(product.GlobalId, 0) + 1
            self._add_set(product, FORCES, force_properties(members, units), history, copy)
            self._add_set(product, CHECKS, check_properties(members), history, copy)
        project = self._file.by_type("IfcProject")[0]
        self._add_set(project, RUN, run_properties(self._results), history, 1)

    def _add_set(
        self, owner: Entity, name: str, properties: list[Property], history: Entity, copy: int
    ) -> None:
        if not properties:
            return
        typed = self._file.create_entity
        singles = [
            self._create(
                "IfcPropertySingleValue", label, None, None if value is None else typed(kind, value)
            )
            for label, kind, value in properties
        ]
        # The same ids on every run, so that a comparison of two files sees changed values only.
        set_id, relation_id = (
            ifcopenshell.guid.compress(
                uuid.uuid5(NAMESPACE, f"{owner.GlobalId} {copy} {name} {part}").hex
            )
            for part in ("set", "relation")
        )
        made = self._create("IfcPropertySet", set_id, history, name, None, singles)
        self._create("IfcRelDefinesByProperties", relation_id, history, None, None, [owner], made)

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
        program = self._create(
            "IfcApplication", maker, self._results.version, "pier-ifc", "pier-ifc"
        )
        return self._create(
            "IfcOwnerHistory", user, program, ChangeAction="ADDED", CreationDate=int(time.time())
        )
