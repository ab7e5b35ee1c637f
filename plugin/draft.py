"""Edits to the TOML of a basis that keep the user's comments and layout."""

from collections.abc import Mapping
from typing import Any

import tomlkit
from tomlkit.items import AoT, InlineTable

Path = tuple[str | int, ...]


def spelt(table: Mapping[str, Any], name: str) -> str:
    """The key as the table has it, since a basis takes any letter case."""
    return next((key for key in table if key.strip().lower() == name), name)


def _holder(document: Any, path: Path) -> tuple[Any, Any]:
    """What holds the last step, and its key. Tables on the way are made."""
    node = document
    for step in path[:-1]:
        key = step if isinstance(step, int) else spelt(node, step)
        if isinstance(key, str) and key not in node:
            node[key] = {}
        node = node[key]
    last = path[-1]
    return node, last if isinstance(last, int) else spelt(node, last)


def with_value(text: str, path: Path, value: object) -> str:
    """None takes out a key, a table or an entry."""
    document = tomlkit.parse(text)
    node, key = _holder(document, path)
    if value is not None:
        if isinstance(value, dict) and value:  # a table of its own would end the entry's keys
            value, given = tomlkit.inline_table(), value
            value.update(given)
        node[key] = value
    elif isinstance(key, int) or key in node:
        del node[key]
    return tomlkit.dumps(document)


def with_entry(text: str, path: Path, values: Mapping[str, object]) -> str:
    """A new last entry in a list of tables."""
    document = tomlkit.parse(text)
    node, key = _holder(document, path)
    if key not in node:
        node[key] = tomlkit.array() if isinstance(node, InlineTable) else tomlkit.aot()
    entry: Any = tomlkit.table() if isinstance(node[key], AoT) else tomlkit.inline_table()
    entry.update(values)
    node[key].append(entry)
    return tomlkit.dumps(document)
