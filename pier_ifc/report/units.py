"""The unit systems in which results are shown."""

from math import pi

from pier_ifc.constants import FOOT, GRAVITY, POUND_FORCE
from pier_ifc.errors import InputError

TONNE_FORCE, KIP, INCH = 1000 * GRAVITY, 1000 * POUND_FORCE, FOOT / 12
NAMES = ("si", "mks", "us")
# For each SI unit, the name and the size of the one shown in its place, in each system.
SHOWN = {
    "N": (("kN", 1e3), ("tf", TONNE_FORCE), ("kip", KIP)),
    "N*m": (("kN·m", 1e3), ("tf·m", TONNE_FORCE), ("kip·ft", KIP * FOOT)),
    "N/m": (("kN/m", 1e3), ("tf/m", TONNE_FORCE), ("kip/ft", KIP / FOOT)),
    "N*m/m": (("kN·m/m", 1e3), ("tf·m/m", TONNE_FORCE), ("kip·ft/ft", KIP)),
    "Pa": (("kPa", 1e3), ("tf/m²", TONNE_FORCE), ("psf", POUND_FORCE / FOOT**2)),
    "J": (("kJ", 1e3), ("tf·m", TONNE_FORCE), ("kip·ft", KIP * FOOT)),
    "kg": (("t", 1e3), ("t", 1e3), ("kip", KIP / GRAVITY)),
    "m2": (("m²", 1.0), ("m²", 1.0), ("ft²", FOOT**2)),
    "m2/m": (("mm²/m", 1e-6), ("cm²/m", 1e-4), ("in²/ft", INCH**2 / FOOT)),
    "m/s": (("m/s", 1.0), ("m/s", 1.0), ("ft/s", FOOT)),
    "m/N": (("mm/MN", 1e-9), ("mm/ktf", 1e-6 / TONNE_FORCE), ("in/1000 kip", INCH / KIP / 1e3)),
    "N/m3": (("kN/m³", 1e3), ("tf/m³", TONNE_FORCE), ("pcf", POUND_FORCE / FOOT**3)),
    "rad": (("°", pi / 180),) * 3,
    "m": (("m", 1.0), ("m", 1.0), ("ft", FOOT)),
}
SMALL_LENGTH = (("mm", 1e-3), ("mm", 1e-3), ("in", INCH))


def shown(value: float, unit: str, system: str) -> tuple[str, str]:
    """The number and the name of its unit. A length under a metre is in millimetres or inches."""
    if system not in NAMES:
        raise InputError(f'There are no units "{system}". Choose si, mks or us.')
    if unit not in SHOWN:
        return f"{value:.2f}" if not 0 < abs(
            value
        ) < 0.005 or unit == "1" else f"{value:.3g}", "" if unit == "1" else unit
    name, size = (SMALL_LENGTH if unit == "m" and abs(value) < 1 else SHOWN[unit])[
        NAMES.index(system)
    ]
    digits = 2 if 0 < abs(value / size) < 10 else 1
    return f"{round(value / size, digits) + 0.0:,.{digits}f}", name


def format_value(value: float, unit: str, units: str = "si") -> str:
    """A value of a check or a figure, with its unit, in the system si, mks or us."""
    return " ".join(shown(value, unit, units)).strip()
