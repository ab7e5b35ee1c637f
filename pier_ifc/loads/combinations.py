"""Load combinations, from a table of factors by category."""

import tomllib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import resources
from itertools import product
from math import prod
from typing import Any

from pier_ifc.errors import InputError
from pier_ifc.loads.cases import LoadCase
from pier_ifc.notes import Notes

PERMANENT = ("dead", "buoyancy")
# These last, but may help, so they are tried absent too. Their cases act together.
LASTING = ("earth", "shrinkage")
SUSTAINED = PERMANENT + LASTING
MOST_CHOICES = 2000  # in one column of the table


@dataclass(frozen=True)
class Combination:
    name: str
    limit_state: str  # "strength" or "service"
    factors: Mapping[str, float]  # by the name of the case


@cache
def _tables() -> dict[str, dict[str, Any]]:
    files = (resources.files("pier_ifc.loads") / "data").iterdir()
    tables = [
        tomllib.loads(file.read_text("utf-8")) for file in files if file.name.endswith(".toml")
    ]
    return {table["name"]: table for table in tables}


def combine(cases: Sequence[LoadCase], table_name: str, notes: Notes) -> list[Combination]:
    """Every column, with each variable action present and absent, since its absence may govern."""
    table = _tables()[table_name]
    by_category: dict[str, list[LoadCase]] = {}
    for case in cases:
        by_category.setdefault(case.category, []).append(case)
    _note_assumptions(table, by_category, notes)

    found: dict[tuple[str, frozenset[tuple[str, float]]], Combination] = {}
    for block in table["blocks"]:
        for place, column in enumerate(block["columns"]):
            row = {name: factors[place] for name, factors in block["factors"].items()}
            row |= {name: row[lender] for name, lender in table["like"].items()}
            for factors, variable in _choices(by_category, row):
                name = f"{block['name']} {column}" + (
                    f" ({', '.join(variable)})" if variable else ""
                )
                combination = Combination(name, block["limit_state"], factors)
                found.setdefault((combination.limit_state, frozenset(factors.items())), combination)
    used = {name for combination in found.values() for name in combination.factors}
    if unused := [case.name for case in cases if case.name not in used]:
        raise InputError(
            f'The load case "{unused[0]}" enters no combination of {table_name}. '
            "Give it another category."
        )
    return list(found.values())


def _note_assumptions(
    table: dict[str, Any], by_category: dict[str, list[LoadCase]], notes: Notes
) -> None:
    for category, cases in by_category.items():
        if category in table["assumptions"]:
            notes.assume(table["assumptions"][category])
        if len(cases) > 1 and category == "live":
            notes.assume("Live cases act all together, each alone, or not at all.")
        elif len(cases) > 1 and category not in SUSTAINED:
            notes.assume(
                f"The {category} cases act one at a time. Loads that act together share a name."
            )
    if "live" in by_category:
        notes.assume("A uniform live load covers all its area at once; it is not patterned.")


def _choices(
    by_category: dict[str, list[LoadCase]], row: dict[str, float]
) -> Iterator[tuple[dict[str, float], list[str]]]:
    """The factors of each way to fill one column, with the names of its variable cases."""
    # Water lightens the structure: the heaviest state has it low, and never counts on more of it
    # than there is. The lightest state has it high.
    heavy = row["dead"] >= 1
    permanent = {
        case.name: min(row[category], 1.0) if category == "buoyancy" else row[category]
        for category in PERMANENT
        for case in by_category.get(category, ())
        if row.get(category) and case.tide in ("", "low" if heavy else "high")
    }
    options: list[list[list[LoadCase]]] = []
    for category, cases in by_category.items():
        if category in LASTING and row.get(category):
            options.append([[], cases])
        elif category not in PERMANENT and row.get(category):
            together = [cases] if category == "live" and len(cases) > 1 else []
            options.append([[], *([case] for case in cases), *together])
    if prod(map(len, options)) > MOST_CHOICES:
        raise InputError(
            f"The load cases make over {MOST_CHOICES} combinations in one column of the table. "
            "Give loads that act together one name, or run the basis in parts."
        )
    for choice in product(*options):
        variable = {case.name: row[case.category] for cases in choice for case in cases}
        yield permanent | variable, list(variable)
