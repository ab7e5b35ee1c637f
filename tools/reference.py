"""Writes what follows from the code: `python -m tools.reference`."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pier_ifc
from tools.set_templates import templates_file

DOCS = Path(__file__).resolve().parents[1] / "docs"
Schema = dict[str, Any]
HEAD = """\
# Keys

Every table of [the basis](basis.md). Keys in bold are needed. [Loads](loads.md), [Soil](soil.md)
and [Checks](checks.md) give the methods, and the defaults that are worked out. `python dev.py docs`
writes this page and [the JSON Schema](basis.schema.json) from the code.
"""


def _options(key: Schema) -> list[Schema]:
    return [key, *(inner for each in key.get("anyOf", ()) for inner in _options(each))]


def _table_of(key: Schema) -> tuple[str, bool] | None:
    """The name of the table that a key holds, and whether it holds a list of them."""
    for each in _options(key):
        if reference := each.get("$ref") or each.get("items", {}).get("$ref"):
            return reference.rpartition("/")[2], "items" in each
    return None


def _takes(key: Schema) -> str:
    found = []
    for each in _options(key):
        if words := [each["const"]] if "const" in each else each.get("enum"):
            found.append(", ".join(f"`{word}`" for word in words))
        elif "limits" in each:
            found.append(each["limits"])
        elif each.get("type") in ("number", "integer"):
            low = each.get("minimum", each.get("exclusiveMinimum"))
            high = each.get("maximum", each.get("exclusiveMaximum"))
            over = "over " * ("exclusiveMinimum" in each)
            found.append("a number" if None in (low, high) else f"{over}{low:g} to {high:g}")
        elif each.get("type") not in (None, "null"):
            kinds = {"boolean": "true or false", "string": "text", "array": "a list"}
            kinds["object"] = "a table of numbers"
            found.append(f"a {each['format']}" if "format" in each else kinds.get(each["type"], ""))
    return "; or ".join(filter(None, found))


def _tables(schema: Schema, table: Schema, path: str) -> Iterator[str]:
    keys = table["properties"]
    for name, (kind, listed) in ((n, t) for n, key in keys.items() if (t := _table_of(key))):
        own, full = schema["$defs"][kind], f"{path}{name}"
        if plain := {n: key for n, key in own["properties"].items() if not _table_of(key)}:
            yield f"## `[[{full}]]`\n" if listed else f"## `[{full}]`\n"
            yield "| Key | Meaning | Takes | Default |\n|---|---|---|---|"
            for label, key in plain.items():
                bold, default = "**" * (label in own.get("required", ())), key.get("default")
                shown = (
                    "" if default in (None, []) else f"`{json.dumps(default, ensure_ascii=False)}`"
                )
                meaning = " ".join(key["description"].split())
                yield f"| {bold}`{label}`{bold} | {meaning} | {_takes(key)} | {shown} |"
            yield ""
        yield from _tables(schema, own, f"{full}.")


def pages() -> dict[Path, str]:
    schema = pier_ifc.basis_schema()
    return {
        DOCS / "keys.md": "\n".join([HEAD, *_tables(schema, schema, "")]),
        DOCS / "basis.schema.json": json.dumps(schema, indent=1, ensure_ascii=False) + "\n",
        DOCS.parent / "pier_ifc" / "exchange" / "PierIFC_Psets.ifc": templates_file(),
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_bytes(text.encode())
