"""New entities, and a record of them."""

import time
import uuid
from functools import cached_property
from typing import Any

import ifcopenshell.guid

from pier_ifc.ifc import Entity, IfcFile
from pier_ifc.version import __version__

NAMESPACE = uuid.uuid5(uuid.NAMESPACE_OID, "pier-ifc")
MARK = "0PierIFC"  # begins the GlobalIds of the analysis model, by which a later run finds it


def global_id(seed: str) -> str:
    """The same on every run, so that a comparison of two files sees changed values only."""
    return str(ifcopenshell.guid.compress(uuid.uuid5(NAMESPACE, seed).hex))


class Maker:
    def __init__(self, file: IfcFile) -> None:
        self.file = file
        self.created: list[Entity] = []
        self._project, self._roots = file.by_type("IfcProject")[0].GlobalId, 0

    def new(self, name: str, *values: Any, **named: Any) -> Entity:
        self.created.append(self.file.create_entity(name, *values, **named))
        return self.created[-1]

    def root(self, name: str, **named: Any) -> Entity:
        self._roots += 1
        marked = MARK + global_id(f"{self._project} {self._roots}")[len(MARK) :]
        return self.new(name, GlobalId=marked, OwnerHistory=self.history, **named)

    @cached_property
    def history(self) -> Entity | None:
        """IFC2X3 needs an owner history on every object. Ours is made once, and found again."""
        if self.file.schema != "IFC2X3":
            return None
        for history in self.file.by_type("IfcOwnerHistory"):
            if history.OwningApplication and history.OwningApplication[3] == "pier-ifc":
                return history
        maker = self.new("IfcOrganization", Name="pier-ifc")
        user = self.new(
            "IfcPersonAndOrganization", self.new("IfcPerson", FamilyName="pier-ifc"), maker
        )
        program = self.new("IfcApplication", maker, __version__, "pier-ifc", "pier-ifc")
        return self.new(
            "IfcOwnerHistory", user, program, ChangeAction="ADDED", CreationDate=int(time.time())
        )
