"""The text of a STEP file, which lets us add to a model without rewriting anybody's lines."""

import re
from collections.abc import Iterable, Iterator, Mapping, Set

_SKIPPED = r"'[^']*+'|/\*.*?\*/"
STATEMENT = re.compile(
    rf"#(\d+)\s*=\s*(\w*)(?:[^';/]++|{_SKIPPED}|/)*+;(?:[ \t]*\r?\n)?|{_SKIPPED}", re.DOTALL
)
SCHEMA = re.compile(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)


def statements(text: str) -> Iterator[re.Match[str]]:
    """Each entity's statement: group 1 is its id, and group 2 its class."""
    return (match for match in STATEMENT.finditer(text) if match[1])


def escape(text: str) -> str:
    """Accents that a file holds raw, as STEP escapes. IfcOpenShell would drop them."""
    if text.isascii():
        return text
    return re.sub(
        r"[^\x00-\x7f]+",
        lambda run: f"\\X4\\{run[0].encode('utf-32-be').hex().upper()}\\X0\\",
        text,
    )


def splice(text: str, dropped: Set[int], changed: Mapping[int, str], added: Iterable[str]) -> str:
    newline = "\r\n" if "\r\n" in text[:2000] else "\n"
    pieces, position, last = [], 0, 0
    for match in statements(text):
        number, last = int(match[1]), match.end()
        if number in dropped or number in changed:
            pieces.append(text[position : match.start()])
            if number in changed:
                pieces.append(f"{changed[number]};{newline}")
            position = last
    lines = "".join(f"{line};{newline}" for line in added)
    return "".join([*pieces, text[position:last], lines, text[last:]])
