"""The text of a STEP file, which lets us add to a model without rewriting anybody's lines."""

import re
from collections.abc import Iterable, Iterator, Mapping, Set
from functools import lru_cache

_SKIPPED = r"'[^']*+'|/\*.*?\*/"
STATEMENT = re.compile(
    rf"#(\d+)\s*=\s*(\w*)(?:[^';/]++|{_SKIPPED}|/)*+;(?:[ \t]*\r?\n)?|{_SKIPPED}", re.DOTALL
)
REFERENCE = re.compile(r"#(\d{1,18})")
NOT_A_NUMBER = re.compile(r"[(,] *[-+]?(?:[Nn][Aa][Nn]|[Ii][Nn][Ff]|1\.#)")
OVERFLOW = re.compile(r"E\+?0*(?:309|3[1-9]\d|[4-9]\d\d|[1-9]\d{3,}) *[,)]")
SCHEMA = re.compile(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)


def statements(text: str) -> Iterator[re.Match[str]]:
    """Each entity's statement: group 1 is its id, and group 2 its class."""
    return (match for match in STATEMENT.finditer(text) if match[1])


def broken_references(text: str, defined: Set[int]) -> Iterator[tuple[int, int]]:
    """Each entity that refers to one that is not there, and that one."""
    if set(map(int, set(REFERENCE.findall(text)))) <= defined:
        return
    for match in statements(text):
        targets = REFERENCE.findall(re.sub(_SKIPPED, "", match[0], flags=re.DOTALL))
        yield from ((int(match[1]), each) for each in map(int, targets) if each not in defined)


def not_numbers(text: str) -> Iterator[int]:
    """The entities that hold NaN or infinity, as some programs write them."""
    for pattern in (NOT_A_NUMBER, OVERFLOW):
        for match in statements(text) if pattern.search(text) else ():
            if pattern.search(re.sub(_SKIPPED, "", match[0], flags=re.DOTALL)):
                yield int(match[1])


def escape(text: str) -> str:
    """Accents that a file holds raw, as STEP escapes. IfcOpenShell would drop them."""
    if text.isascii():
        return text
    return re.sub(
        r"[^\x00-\x7f]+",
        lambda run: f"\\X4\\{run[0].encode('utf-32-be').hex().upper()}\\X0\\",
        text,
    )


def _escaped(run: re.Match[str]) -> str:
    wide = max(run[0]) > "\uffff"
    code = run[0].encode("utf-32-be" if wide else "utf-16-be", "replace").hex().upper()
    return f"\\X{4 if wide else 2}\\{code}\\X0\\"


@lru_cache(maxsize=4096, typed=True)
def literal(value: str | float | int) -> str:
    if isinstance(value, str):
        quoted = value.replace("\\", "\\\\").replace("'", "''")
        return f"'{re.sub(r'[^ -~]+', _escaped, quoted)}'"
    if isinstance(value, int):
        return str(value)
    digits, _, power = repr(float(value)).partition("e")
    return digits + "." * ("." not in digits) + f"E{power}" * bool(power)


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
