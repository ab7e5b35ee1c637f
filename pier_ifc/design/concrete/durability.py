"""Cover, strength and the ratio of water to cement, by exposure."""

from collections.abc import Iterator
from dataclasses import replace

from pier_ifc.design.concrete.making import Making
from pier_ifc.design.measure import Measure, Rows, rule

UNKNOWN = "its exposure is a guess"


def durability(making: Making, rows: Rows, cover: float) -> Iterator[Measure]:
    need, clause = making.durability, making.code.clause("durability")
    where = making.exposure.replace("_", " ")
    found = [
        rule(
            "durability.cover",
            clause,
            f"least cover in {where} ≤ cover",
            rows,
            (need.cover, cover, "m"),
        ),
        rule(
            "durability.strength",
            clause,
            f"least f'c in {where} ≤ f'c",
            rows,
            (need.strength, making.fc, "Pa"),
        ),
    ]
    if given := making.details.water_cement_ratio:
        sides = given, need.water_cement_ratio, "1"
        found.append(
            rule("durability.water_cement", clause, f"w/c ≤ the most in {where}", rows, sides)
        )
    for each in found:
        yield replace(
            each, doubts=(UNKNOWN,) * (making.exposure_guessed and bool(each.usage.max() > 1))
        )
