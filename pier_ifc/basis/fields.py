"""The kinds of value that a basis holds."""

from typing import Annotated, Any

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    StringConstraints,
    model_validator,
)
from pydantic_core import CoreSchema, core_schema

from pier_ifc.basis import quantities
from pier_ifc.basis.quantities import Kind, as_written, parse_quantity


class Measured:
    """Marks a float that is written as text with a unit, and must be within a plausible range."""

    def __init__(self, kind: Kind, least: str, most: str) -> None:
        self.kind, self.least, self.most = kind, least, most

    def read(self, value: object) -> float:
        number = parse_quantity(value, self.kind)
        if not (
            parse_quantity(self.least, self.kind) <= number <= parse_quantity(self.most, self.kind)
        ):
            raise ValueError(
                f'"{value}" is outside {self.least} to {self.most}. Check its sign and its unit.'
            )
        return number

    def write(self, number: float) -> str:
        usual = as_written(number, self.kind.unit)
        return (
            usual if parse_quantity(usual, self.kind) == number else f"{number!r} {self.kind.unit}"
        )

    def __get_pydantic_core_schema__(self, source: Any, _: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(
            self.read,
            json_schema_input_schema=core_schema.str_schema(),
            serialization=core_schema.plain_serializer_function_ser_schema(self.write),
        )

    def __get_pydantic_json_schema__(self, *_: object) -> dict[str, Any]:
        limits = f"{self.kind.name} from {self.least} to {self.most}"
        return {"type": "string", "format": "quantity", "limits": limits, "unit": self.kind.unit}


def _tidy(words: object) -> object:
    """One plain space between words, so that names that look alike are alike."""
    return " ".join(words.split()) if isinstance(words, str) else words


Level = Annotated[float, Measured(quantities.LENGTH, "-6000 m", "6000 m")]
Coordinate = Annotated[float, Measured(quantities.LENGTH, "-1e8 m", "1e8 m")]
Depth = Annotated[float, Measured(quantities.LENGTH, "0 m", "100 m")]
Gap = Annotated[float, Measured(quantities.LENGTH, "0 m", "2 m")]
MeshSize = Annotated[float, Measured(quantities.LENGTH, "0.1 m", "3 m")]
BarSize = Annotated[float, Measured(quantities.LENGTH, "4 mm", "75 mm")]
Spacing = Annotated[float, Measured(quantities.LENGTH, "20 mm", "2 m")]
Cover = Annotated[float, Measured(quantities.LENGTH, "10 mm", "1 m")]
Force = Annotated[float, Measured(quantities.FORCE, "-1e7 kN", "1e7 kN")]
Moment = Annotated[float, Measured(quantities.MOMENT, "-1e8 kN*m", "1e8 kN*m")]
Pressure = Annotated[float, Measured(quantities.PRESSURE, "-10 MPa", "10 MPa")]
ConcreteStrength = Annotated[float, Measured(quantities.STRESS, "5 MPa", "200 MPa")]
ConcreteModulus = Annotated[float, Measured(quantities.STRESS, "1 GPa", "100 GPa")]
SteelStrength = Annotated[float, Measured(quantities.STRESS, "150 MPa", "1000 MPa")]
UnitWeight = Annotated[float, Measured(quantities.UNIT_WEIGHT, "5 kN/m3", "60 kN/m3")]
WaterDensity = Annotated[float, Measured(quantities.DENSITY, "900 kg/m3", "1400 kg/m3")]
Point = Annotated[
    tuple[Coordinate, Coordinate, Coordinate], Field(json_schema_extra={"format": "point"})
]
Name = Annotated[str, StringConstraints(min_length=1, max_length=80), BeforeValidator(_tidy)]
Selector = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=500_000),
    Field(json_schema_extra={"format": "selector"}),
]


class Table(BaseModel):
    """A TOML table. Its keys, and its choices among fixed words, may be in any letter case."""

    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True)

    @model_validator(mode="before")
    @classmethod
    def _fold_case(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        folded: dict[str, Any] = {}
        for key, value in given.items():
            name = str(key).strip().lower()
            if name in folded:
                raise ValueError(f'"{name}" is given twice. Keep one.')
            if isinstance(value, str) and name in cls.model_fields:
                words = getattr(cls.model_fields[name].annotation, "__args__", ())
                choices = {word.lower(): word for word in words if isinstance(word, str)}
                value = choices.get(" ".join(value.lower().split()), value)
            folded[name] = value
        return folded
