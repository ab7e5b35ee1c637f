"""The energy of a berthing ship."""

from math import asin, cos, hypot, pi

import numpy as np

from pier_ifc.loads.ships.vessel import TONNE, Vessel
from pier_ifc.loads.tables import table

SLOWEST = 0.08  # m/s: makers advise no less


def berthing_energy(mass: float, velocity: float, *factors: float) -> float:
    """PIANC 2002 4.2.1, and the Chilean guide's Eq. 3-1."""
    return 0.5 * mass * velocity**2 * float(np.prod(factors))


def added_mass(method: str, ship: Vessel, clearance: float) -> float:
    """Cm. `clearance` is under the keel."""
    return {
        # PIANC 2002 4.2.5
        "pianc": float(np.clip(1.875 - 0.75 * clearance / ship.draught, 1.5, 1.8)),
        "vasco_costa": 1 + 2 * ship.draught / ship.beam,
        "ueda": 1 + pi * ship.draught / (2 * ship.block * ship.beam),
        # A cylinder of water as wide as the draught: Mexican manual Eq. 2.3
        "cylinder": 1 + ship.density * pi * ship.draught**2 * ship.length / (4 * ship.mass),
    }[method]


def eccentricity(ship: Vessel, from_midships: float, angle: float) -> float:
    """Ce, by PIANC 2002 4.2.4."""
    gyration, arm = (0.19 * ship.block + 0.11) * ship.length, hypot(from_midships, ship.beam / 2)
    gamma = pi / 2 - angle - asin(ship.beam / (2 * arm))
    return (gyration**2 + (arm * cos(gamma)) ** 2) / (gyration**2 + arm**2)


def brolsma_velocity(exposure: str, deadweight: float) -> float:
    curves = table("berths")["velocity"]
    logs = np.log(curves["deadweight"]), np.log(curves[exposure])
    return max(float(np.exp(np.interp(np.log(deadweight / TONNE), *logs))), SLOWEST)


def widest_spacing(ship: Vessel, standoff: float) -> float:
    """The chord of the bow's curve that just reaches the deck between two fenders."""
    radius = (ship.beam / 2 + ship.length**2 / (8 * ship.beam)) / 2
    return float(2 * np.sqrt(radius**2 - (radius - min(max(standoff, 0), radius)) ** 2))
