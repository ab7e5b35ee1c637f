import math
import random

import pytest
from pytest import approx

from pier_ifc.basis.quantities import (
    DENSITY,
    FORCE,
    LENGTH,
    MOMENT,
    PRESSURE,
    UNIT_WEIGHT,
    parse_quantity,
)


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [  # the factors are NIST SP 811's
        ("350 kg/cm2", PRESSURE, 350 * 98066.5),
        ("350 Kgf/cm^2", PRESSURE, 350 * 98066.5),
        ("3 t/m2", PRESSURE, 29419.95),
        ("3 T/m²", PRESSURE, 29419.95),
        ("5 ksi", PRESSURE, 5 * 6.894757e6),
        ("600 psf", PRESSURE, 600 * 47.88026),
        ("35MPa", PRESSURE, 35e6),
        ("35 mpa", PRESSURE, 35e6),
        ("35 N/mm2", PRESSURE, 35e6),
        ("20 t", FORCE, 196133.0),
        ("20 tf", FORCE, 196133.0),
        ("2 short_ton", FORCE, 4000 * 4.448222),
        ("2 long_ton", FORCE, 4480 * 4.448222),
        ("10 kips", FORCE, 44482.22),
        ("1.2e3 KN", FORCE, 1.2e6),
        ("1 500 kN", FORCE, 1.5e6),
        ("1,500.5 kN", FORCE, 1500.5e3),
        ("1.500,5 kN", FORCE, 1500.5e3),
        ("3 t·m", MOMENT, 29419.95),
        ("2 kip-ft", MOMENT, 2 * 1355.818),
        ("5 kNm", MOMENT, 5e3),
        ("25 kN/m³", UNIT_WEIGHT, 25e3),
        ("2400 kg/m3", UNIT_WEIGHT, 23535.96),
        ("150 pcf", UNIT_WEIGHT, 150 * 157.0875),
        ("10 kN/m3", DENSITY, 1019.716),
        ("1,5 m", LENGTH, 1.5),
        ("0,075 m", LENGTH, 0.075),
        ("−12\u00a0m", LENGTH, -12.0),
        ("3 in", LENGTH, 0.0762),
    ],
)
def test_units_as_engineers_write_them(text, kind, expected):
    assert parse_quantity(text, kind) == approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "kind", "message"),
    [
        ("20 ton", FORCE, "ambiguous.*tf.*short_ton.*long_ton"),
        ("2 tons/m2", PRESSURE, "ambiguous"),
        ("1,500 kN", FORCE, "ambiguous.*1500 or 1.500"),
        (20, FORCE, "needs a unit"),
        ("20", FORCE, "needs a unit"),
        ("20 m", FORCE, "not a force"),
        ("20 kg", LENGTH, "not a length"),
        ("20 furlongz", LENGTH, "unknown unit"),
        ("20 mN", FORCE, "capitals"),
        ("nan kN", FORCE, "not a number"),
        ("1e999 kN", FORCE, "too large"),
        ("2 m + 3 m", LENGTH, "cannot be read"),
        ("1 1/2 in", LENGTH, "cannot be read"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(text, kind, message):
    with pytest.raises(ValueError, match=message):
        parse_quantity(text, kind)


def test_any_text_is_a_finite_number_or_a_clear_refusal():
    rng = random.Random(1)
    tokens = [*"0123456789.,-+e*/^ ²'\"", "kN", "m", "t", "degC", "dB", "**", "pi", "inf", "cm"]
    for _ in range(3000):
        text = "1" + "".join(rng.choices(tokens, k=rng.randint(0, 7)))
        try:
            assert math.isfinite(parse_quantity(text, PRESSURE))
        except ValueError as error:
            assert text in str(error)
