"""A small writer of IFC piers from extrusions. Every size given to it is in metres."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.guid
import numpy as np
from numpy.typing import ArrayLike

Entity = Any
Ring = Sequence[Sequence[float]]
UNITS = {"m": 1.0, "mm": 1e-3, "ft": 0.3048}
CONCRETE = "Concrete C35/45"


@dataclass(frozen=True)
class Round:
    diameter: float
    wall: float = 0.0


@dataclass(frozen=True)
class Outline:
    points: Ring
    holes: Sequence[Ring] = ()


def box(left: float, bottom: float, right: float, top: float) -> Outline:
    return Outline([(left, bottom), (right, bottom), (right, top), (left, top)])


def rectangle(width: float, depth: float) -> Outline:
    return box(-width / 2, -depth / 2, width / 2, depth / 2)


class Builder:
    def __init__(
        self,
        name: str,
        schema: str = "IFC4X3_ADD2",
        unit: str = "m",
        origin: ArrayLike = (0, 0, 0),
        angle: float = 0.0,
    ) -> None:
        self.name, self.scale = name, UNITS[unit]
        factory: Any = ifcopenshell.file
        self.file = factory(schema=schema)
        self.new = self.file.create_entity
        self._roots = 0
        self._materials: dict[str, list[Entity]] = {}
        self._contained: list[Entity] = []
        self.history = self._history() if schema == "IFC2X3" else None
        world = self.axes((0, 0, 0))
        self.context = self.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, world)
        self.project = self.root(
            "IfcProject",
            Name=name,
            RepresentationContexts=[self.context],
            UnitsInContext=self.new("IfcUnitAssignment", [self._length_unit(unit)]),
        )
        turned = self.axes(origin, x=(np.cos(angle), np.sin(angle), 0))
        place = self.new("IfcLocalPlacement", None, turned)
        self.site = self.root(
            "IfcSite", Name="Site", ObjectPlacement=place, CompositionType="ELEMENT"
        )
        self.root("IfcRelAggregates", RelatingObject=self.project, RelatedObjects=[self.site])

    def root(self, ifc_class: str, **attributes: Any) -> Entity:
        """With a GlobalId that is the same on every build."""
        self._roots += 1
        seed = uuid.uuid5(uuid.NAMESPACE_OID, f"{self.name} {self._roots}")
        global_id = ifcopenshell.guid.compress(seed.hex)
        return self.new(ifc_class, GlobalId=global_id, OwnerHistory=self.history, **attributes)

    def lengths(self, values: ArrayLike) -> Any:
        return (np.asarray(values, dtype=float) / self.scale).round(9).tolist()

    def point(self, place: ArrayLike) -> Entity:
        return self.new("IfcCartesianPoint", self.lengths(place))

    def direction(self, ratios: ArrayLike) -> Entity:
        return self.new("IfcDirection", (np.asarray(ratios, dtype=float).round(12) + 0.0).tolist())

    def axes(self, origin: ArrayLike, z: ArrayLike = (0, 0, 1), x: ArrayLike = (1, 0, 0)) -> Entity:
        return self.new(
            "IfcAxis2Placement3D", self.point(origin), self.direction(z), self.direction(x)
        )

    def profile(self, shape: Round | Outline) -> Entity:
        if isinstance(shape, Round):
            centre = self.new("IfcAxis2Placement2D", self.point((0, 0)))
            sizes = self.lengths([shape.diameter / 2, shape.wall][: 2 if shape.wall else 1])
            kind = "IfcCircleHollowProfileDef" if shape.wall else "IfcCircleProfileDef"
            return self.new(kind, "AREA", None, centre, *sizes)
        outer, *inner = (self.polyline(ring) for ring in (shape.points, *shape.holes))
        if inner:
            return self.new("IfcArbitraryProfileDefWithVoids", "AREA", None, outer, inner)
        return self.new("IfcArbitraryClosedProfileDef", "AREA", None, outer)

    def polyline(self, ring: Ring) -> Entity:
        points = [self.point(each) for each in ring]
        return self.new("IfcPolyline", [*points, points[0]])

    def prism(self, shape: Round | Outline, start: ArrayLike, end: ArrayLike) -> Entity:
        """The profile's first axis is level; along a vertical prism it is X."""
        span = np.subtract(end, start, dtype=float)
        length = np.linalg.norm(span)
        across = np.cross((0, 0, 1), span) if span[:2].any() else np.eye(3)[0]
        position = self.axes(start, span / length, across / np.linalg.norm(across))
        along = self.direction((0, 0, 1))
        return self.new(
            "IfcExtrudedAreaSolid", self.profile(shape), position, along, self.lengths(length)
        )

    def body(self, items: list[Entity], kind: str = "SweptSolid") -> Entity:
        return self.new("IfcShapeRepresentation", self.context, "Body", kind, items)

    def add(
        self, ifc_class: str, name: str, items: list[Entity], material: str = CONCRETE, **more: Any
    ) -> Entity:
        element = self.root(
            ifc_class,
            Name=name,
            ObjectPlacement=self.new(
                "IfcLocalPlacement", self.site.ObjectPlacement, self.axes((0, 0, 0))
            ),
            Representation=self.new("IfcProductDefinitionShape", None, None, [self.body(items)])
            if items
            else None,
            **more,
        )
        self._contained.append(element)
        if material:
            self._materials.setdefault(material, []).append(element)
        return element

    def pile(
        self, name: str, shape: Round | Outline, head: ArrayLike, toe: ArrayLike, **more: Any
    ) -> Entity:
        return self.add(
            "IfcPile", name, [self.prism(shape, toe, head)], PredefinedType="COHESION", **more
        )

    def beam(
        self, name: str, shape: Round | Outline, start: ArrayLike, end: ArrayLike, **more: Any
    ) -> Entity:
        return self.add("IfcBeam", name, [self.prism(shape, start, end)], **more)

    def slab(self, name: str, plan: Outline, bottom: float, top: float, **more: Any) -> Entity:
        return self.add("IfcSlab", name, [self.prism(plan, (0, 0, bottom), (0, 0, top))], **more)

    def cap(self, name: str, plan: Outline, bottom: float, top: float, **more: Any) -> Entity:
        solid = self.prism(plan, (0, 0, bottom), (0, 0, top))
        return self.add("IfcFooting", name, [solid], PredefinedType="PILE_CAP", **more)

    def finish(self) -> Any:
        """The file, with what has been added so far placed on the site and given its material."""
        if self._contained:
            contents = {"RelatedElements": self._contained, "RelatingStructure": self.site}
            self.root("IfcRelContainedInSpatialStructure", **contents)
        for name, elements in self._materials.items():
            material = self.new("IfcMaterial", name)
            self.root(
                "IfcRelAssociatesMaterial", RelatedObjects=elements, RelatingMaterial=material
            )
        self._contained, self._materials = [], {}
        return self.file

    def save(self, path: Path) -> Path:
        text = self.finish().to_string()
        header = (
            f"FILE_NAME('{path.name}','2026-01-01T00:00:00',(''),(''),'','pier-ifc samples','');"
        )
        lines = [header if line.startswith("FILE_NAME(") else line for line in text.splitlines()]
        path.write_bytes("\n".join([*lines, ""]).encode())
        return path

    def _length_unit(self, unit: str) -> Entity:
        prefix = "MILLI" if unit == "mm" else None
        metre = self.new("IfcSIUnit", UnitType="LENGTHUNIT", Prefix=prefix, Name="METRE")
        if unit != "ft":
            return metre
        factor = self.new("IfcMeasureWithUnit", self.new("IfcLengthMeasure", UNITS[unit]), metre)
        length = self.new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
        return self.new("IfcConversionBasedUnit", length, "LENGTHUNIT", "FOOT", factor)

    def _history(self) -> Entity:
        maker = self.new("IfcOrganization", Name="Samples")
        user = self.new(
            "IfcPersonAndOrganization", self.new("IfcPerson", FamilyName="Samples"), maker
        )
        program = self.new("IfcApplication", maker, "1", "Sample builder", "samples")
        return self.new("IfcOwnerHistory", user, program, ChangeAction="ADDED", CreationDate=0)
