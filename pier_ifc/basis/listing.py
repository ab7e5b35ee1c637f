"""Every value of a basis, with its unit and where it came from."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from pier_ifc.basis.loading import basis_schema
from pier_ifc.basis.schema import Basis

Schema = dict[str, Any]


@dataclass(frozen=True)
class Quantity:
    value: float
    unit: str


@dataclass(frozen=True)
class Listed:
    table: str
    key: str
    value: object  # a `Quantity`, a tuple of such values, or what is shown as it is
    origin: str
    meaning: str


def listing(basis: Basis) -> list[Listed]:
    """The defaults of a table that was left out are listed only if every run uses it."""
    return list(_listed(basis_schema()["$defs"], basis, "", {"site", "model", "design"}))


def _listed(tables: Schema, owner: BaseModel, path: str, always: set[str]) -> Iterator[Listed]:
    keys = tables.get(type(owner).__name__, {}).get("properties", {})
    inner = []
    for name, value in owner:
        given = name in owner.model_fields_set
        if isinstance(value, BaseModel):
            inner += [(name, value)] * (given or name in always)
        elif isinstance(value, tuple | list) and value and isinstance(value[0], BaseModel):
            inner += [(f"{name} {n}", each) for n, each in enumerate(value, 1)]
        elif value is not None and value != () and value != []:
            origin, key = "basis" if given else "default", keys[name]
            yield Listed(path, name, _with_units(value, key), origin, key.get("description", ""))
    for name, table in inner:
        yield from _listed(tables, table, f"{path}.{name}".strip("."), set())


def _with_units(value: object, key: Schema) -> object:
    options = key.get("anyOf", [key])
    if isinstance(value, float):
        return Quantity(value, next((each["unit"] for each in options if "unit" in each), "1"))
    if isinstance(value, tuple | list):
        own: Schema = next((each for each in options if each.get("type") == "array"), {})
        items = own.get("prefixItems") or [own.get("items", {})] * len(value)
        return tuple(_with_units(*pair) for pair in zip(value, items, strict=True))
    return value
