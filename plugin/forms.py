"""The forms of the basis, made from its JSON Schema, so that a new key needs nothing here."""

import tomllib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any, Literal

import pier_ifc

from .draft import Path, spelt

Schema = dict[str, Any]
LATE = ("group", "category", "situation")  # seldom set, so they end a form
SEPARATORS = (" | ", "; ")  # between the rows of a table, and the values of a list


@dataclass(frozen=True)
class Row:
    kind: Literal["text", "choice", "heading", "add"]
    path: Path
    label: str
    help: str = ""
    value: str = ""
    hint: str = ""  # what holds while it is left empty
    choices: tuple[str, ...] = ()
    required: bool = False
    schema: Schema = field(default_factory=dict)

    @property
    def format(self) -> str:
        return str(self.schema.get("format", ""))

    def read(self, typed: str) -> object:
        """The TOML value of what was typed."""
        return _value(self.schema, typed.strip()) if typed.strip() else None


@cache
def _schema() -> Schema:
    return pier_ifc.basis_schema()


def _plain(node: Schema) -> Schema:
    """With its reference followed, and without the null that marks it as optional."""
    options = [each for each in node.get("anyOf", ()) if each.get("type") != "null"]
    if len(options) == 1:
        node = options[0] | {key: node[key] for key in node.keys() - {"anyOf"}} | {"optional": True}
    if "$ref" in node:
        node = _schema()["$defs"][node["$ref"].rsplit("/", 1)[1]] | node
    return node


def _entry(node: Schema) -> Schema | None:
    """The schema of each entry, if this is a list of tables."""
    item = _plain(node.get("items", {}))
    return item if "properties" in item else None


def _is_table(node: Schema) -> bool:
    return "properties" in node or _entry(node) is not None


def _title(key: object) -> str:
    return str(key).replace("_", " ").capitalize()


@cache
def sections() -> dict[str, tuple[str, Schema]]:
    """Each heading of the TOML, with its title. A table of nothing but tables is opened out."""
    found: dict[str, tuple[str, Schema]] = {}
    for key, given in _schema()["properties"].items():
        node = _plain(given)
        inner = {name: _plain(each) for name, each in node.get("properties", {}).items()}
        if inner and all(map(_is_table, inner.values())):
            found |= {
                f"{key}.{n}": (f"{_title(key)}: {n.replace('_', ' ')}", s) for n, s in inner.items()
            }
        else:
            found[key] = _title(key), node
    return found


def _at(data: Any, path: Path) -> Any:
    for step in path:
        data = data.get(spelt(data, str(step))) if isinstance(data, dict) else None
    return data


@lru_cache(maxsize=4)
def content(text: str) -> dict[str, Any] | None:
    """None if it is not TOML."""
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return None


def given_in(text: str, section: str) -> Any:
    return _at(content(text), tuple(section.split(".")))


@lru_cache(maxsize=4)
def rows(text: str, section: str) -> tuple[Row, ...]:
    if content(text) is None or section not in sections():
        return ()
    return tuple(_rows(sections()[section][1], tuple(section.split(".")), given_in(text, section)))


@lru_cache(maxsize=4)
def problem(text: str) -> str:
    try:
        pier_ifc.parse_basis(text, "Basis")
    except pier_ifc.InputError as error:
        return str(error)
    return ""


def _rows(node: Schema, path: Path, data: Any, required: bool = False) -> Iterator[Row]:
    label, about = _title(path[-1]), str(node.get("description", ""))
    if entry := _entry(node):
        for number, each in enumerate(data if isinstance(data, list) else ()):
            name = _at(each, ("name",))
            yield Row("heading", (*path, number), str(name or f"{label} {number + 1}"), about)
            yield from _keys(entry, (*path, number), each)
        yield Row(
            "add", path, label, about or entry.get("description", ""), schema=entry | {"list": True}
        )
    elif "properties" not in node:
        yield _field(node, path, data, required)
    elif node.get("optional") and data is None:
        yield Row("add", path, label, about, schema=node)
    else:
        if node.get("optional"):
            yield Row("heading", path, label, about)
        yield from _keys(node, path, data)


def _keys(table: Schema, path: Path, data: Any) -> Iterator[Row]:
    keys = {key: _plain(node) for key, node in table["properties"].items()}
    for key in sorted(keys, key=lambda key: (_is_table(keys[key]), key != "name", key in LATE)):
        yield from _rows(
            keys[key], (*path, key), _at(data, (key,)), key in table.get("required", ())
        )


def _field(node: Schema, path: Path, data: Any, required: bool) -> Row:
    choices = node.get("enum") or [node["const"]] if node.keys() & {"enum", "const"} else []
    if node.get("type") == "boolean":
        choices = [True, False]
    about = [node.get("description", "")]
    if "limits" in node:
        about.append(f"Give {node['limits']}, with its unit.")
    words = [word for each in node.get("anyOf", ()) for word in each.get("enum", ())]
    if words:
        about.append(f"The names are: {', '.join(words)}.")
    if node.get("type") == "object":
        about.append("Write name = number, with ; between them.")
    if node.get("type") == "array":
        about.append("Put ; between values" + ", and | between rows." * (_depth(node) > 1))
    hint = _shown(node["default"]) if "default" in node else "needed" * required
    return Row(
        "choice" if choices else "text",
        path,
        _title(path[-1]),
        " ".join(about).strip().rstrip("."),
        _shown(data),
        hint or ("; ".join("xyz"[: node["maxItems"]]) if node.get("format") == "point" else ""),
        tuple(map(_shown, choices)),
        required,
        node,
    )


def _inner(node: Schema, number: int = 0) -> Schema:
    fixed = node.get("prefixItems")
    return _plain(fixed[min(number, len(fixed) - 1)] if fixed else node.get("items", {}))


def _depth(node: Schema) -> int:
    return 1 + _depth(_inner(node)) if node.get("type") == "array" else 0


def _shown(value: Any) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{name} = {_shown(each)}" for name, each in value.items())
    if isinstance(value, list):
        return SEPARATORS[not any(isinstance(each, list) for each in value)].join(
            map(_shown, value)
        )
    return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def _value(node: Schema, typed: str) -> object:
    """What does not fit stays text, for the basis to refuse with its own message."""
    types = {each.get("type") for each in (node, *node.get("anyOf", ()))}
    if node.get("type") == "array":
        parts = typed.split(SEPARATORS[_depth(node) == 1].strip())
        return [_value(_inner(node, number), part.strip()) for number, part in enumerate(parts)]
    if node.get("type") == "object":
        pairs = (part.rpartition("=") for part in typed.split(";"))
        return {
            name.strip(): _value(node["additionalProperties"], v.strip()) for name, _, v in pairs
        }
    if "boolean" in types and typed in ("true", "false"):
        return typed == "true"
    for number in (int, float) if types & {"integer", "number"} else ():
        with suppress(ValueError):
            return number(typed)
    return typed
