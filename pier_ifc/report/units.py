"""The unit systems in which results are shown."""

from pier_ifc.constants import FOOT, GRAVITY, POUND_FORCE

TONNE_FORCE, KIP = 1000 * GRAVITY, 1000 * POUND_FORCE
# For each SI unit, the name and the size of the one shown in its place.
SYSTEMS = {
    "si": {"N": ("kN", 1e3), "N*m": ("kN·m", 1e3), "m": ("m", 1.0)},
    "mks": {"N": ("tf", TONNE_FORCE), "N*m": ("tf·m", TONNE_FORCE), "m": ("m", 1.0)},
    "us": {"N": ("kip", KIP), "N*m": ("kip·ft", KIP * FOOT), "m": ("ft", FOOT)},
}


def shown(value: float, unit: str, system: str) -> tuple[str, str]:
    """The number and the name of its unit."""
    if unit == "1":
        return f"{value:.2f}", ""
    name, size = SYSTEMS[system][unit]
    return f"{round(value / size, 1) + 0.0:,.1f}", name
