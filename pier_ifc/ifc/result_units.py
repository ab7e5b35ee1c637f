"""Units for the measures that we write. Viewers read them from the project, not the property."""

from collections.abc import Callable, Collection
from functools import cache

from ifcopenshell import ifcopenshell_wrapper

from pier_ifc.ifc import Entity, IfcFile
from pier_ifc.ifc.units import project_units, size_of

# Each measure's unit type, and the powers of the metre that go with the force.
MEASURES = {
    "IfcForceMeasure": ("FORCEUNIT", ()),
    "IfcTorqueMeasure": ("TORQUEUNIT", (1,)),
    "IfcLinearForceMeasure": ("LINEARFORCEUNIT", (-1,)),
    "IfcLinearMomentMeasure": ("LINEARMOMENTUNIT", (1, -1)),
}
OF_MODEL = {
    "IfcPlanarForceMeasure": ("PLANARFORCEUNIT", -2),
    "IfcLinearStiffnessMeasure": ("LINEARSTIFFNESSUNIT", -1),
    "IfcRotationalStiffnessMeasure": ("ROTATIONALSTIFFNESSUNIT", 1),  # which needs a radian too
}
OWN_UNIT = "pier-ifc"


def declare_units(
    file: IfcFile, text: str | None, create: Callable[..., Entity]
) -> dict[str, float]:
    """The size of each measure's unit, after declaring those that the file lacks.

    A value with no declared unit is in SI, so kilonewtons are declared only where there is none.
    """
    units = project_units(file)
    lacking = [measure for measure, (unit_type, _) in MEASURES.items() if unit_type not in units]
    content = (text or file.to_string()).upper() if lacking else ""

    @cache
    def si(unit_type: str, prefix: str | None, name: str) -> Entity:
        return create("IfcSIUnit", UnitType=unit_type, Prefix=prefix, Name=name)

    added = []
    for measure in lacking:
        unit_type, powers = MEASURES[measure]
        in_use = measure.upper() in content or _in_attributes(file, measure)
        unit = si("FORCEUNIT", None if in_use else "KILO", "NEWTON")
        if powers:
            factors = [(unit, 1), *((si("LENGTHUNIT", None, "METRE"), power) for power in powers)]
            elements = [create("IfcDerivedUnitElement", *factor) for factor in factors]
            unit = create("IfcDerivedUnit", elements, unit_type)
        units[unit_type] = unit
        added.append(unit)
    project = file.by_type("IfcProject")[0]
    if added and project.UnitsInContext is None:
        project.UnitsInContext = create("IfcUnitAssignment", added)
    elif added:
        project.UnitsInContext.Units = [*(project.UnitsInContext.Units or ()), *added]
    sizes = {measure: size_of(units[unit_type]) for measure, (unit_type, _) in MEASURES.items()}
    return sizes | {"IfcLengthMeasure": size_of(units.get("LENGTHUNIT"))}


def declare_model_units(
    file: IfcFile, text: str | None, create: Callable[..., Entity], gone: Collection[int]
) -> dict[str, float]:
    """The same for the analysis model, from the project's own force and length. A later run
    removes them. One that would change the meaning of a value stays undeclared, and so SI."""
    units, content, sizes = project_units(file), (text or file.to_string()).upper(), {}
    for measure, (unit_type, power) in OF_MODEL.items():
        usable = "LENGTHUNIT" in units and unit_type != "ROTATIONALSTIFFNESSUNIT"
        if (
            unit_type not in units
            and usable
            and not (measure.upper() in content or _in_attributes(file, measure, gone))
        ):
            factors = (units["FORCEUNIT"], 1), (units["LENGTHUNIT"], power)
            elements = [create("IfcDerivedUnitElement", *each) for each in factors]
            units[unit_type] = create("IfcDerivedUnit", elements, unit_type, OWN_UNIT)
            assignment = file.by_type("IfcProject")[0].UnitsInContext
            assignment.Units = [*assignment.Units, units[unit_type]]
        sizes[measure] = size_of(units.get(unit_type))
    return sizes


def _in_attributes(file: IfcFile, measure: str, gone: Collection[int] = ()) -> bool:
    """Whether some attribute holds this measure without naming it, as a structural load does."""
    return any(
        getattr(entity, attribute) is not None and entity.id() not in gone
        for name, attribute in _attributes_of(file.schema_identifier).get(measure, ())
        for entity in file.by_type(name)
    )


@cache
def _attributes_of(schema: str) -> dict[str, list[tuple[str, str]]]:
    found: dict[str, list[tuple[str, str]]] = {}
    for entity in ifcopenshell_wrapper.schema_by_name(schema).entities():
        for attribute in entity.attributes():
            if named := attribute.type_of_attribute().as_named_type():
                holders = found.setdefault(named.declared_type().name(), [])
                holders.append((entity.name(), attribute.name()))
    return found
