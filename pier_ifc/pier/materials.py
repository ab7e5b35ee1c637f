"""Materials and reinforcement. Each value remembers where it came from."""

from dataclasses import dataclass
from typing import Literal

Origin = Literal["basis", "IFC", "default"]
MaterialKind = Literal["concrete", "steel", "timber", "rubber", "asphalt", "plastic"]


@dataclass(frozen=True)
class Sourced:
    value: float
    origin: Origin


@dataclass(frozen=True)
class Material:
    kind: MaterialKind
    name: str
    strength: Sourced  # f'c of concrete, or the yield stress of steel
    modulus: Sourced
    unit_weight: Sourced
    poisson: float

    @property
    def shear_modulus(self) -> float:
        return self.modulus.value / (2 * (1 + self.poisson))


@dataclass(frozen=True)
class Cage:
    """Longitudinal bars round a section, inside ties."""

    count: int
    diameter: float
    tie_diameter: float
    tie_spacing: float
    cover: float  # to the ties
    yield_strength: float
    guessed: tuple[str, ...] = ()  # the values that nobody gave
