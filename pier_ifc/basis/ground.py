"""The tables of the basis that describe the ground, and how piles go into it."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from pier_ifc.basis import fields
from pier_ifc.basis.fields import Selecting, Table

TipMethod = Literal["api", "meyerhof", "berezantsev", "vesic", "janbu", "coyle_castello", "spt"]
SandMethod = Literal["api", "k_delta", "spt"]
ClayMethod = Literal["alpha", "beta", "lambda"]
DrivingFormula = Literal["hiley", "delmag", "enr", "modified_enr"]
Safety = Annotated[float, Field(ge=1, le=10)]
BearingFactor = Annotated[float, Field(ge=1, le=1000)]
STRENGTHS = {
    "sand": ("friction_angle", "spt"),
    "clay": ("undrained_strength", "spt"),
    "rock": ("compressive_strength",),
}
ONLY_FOR = {
    "sand": ("liquefiable", "berezantsev_factor", "coyle_castello_factor"),
    "clay": ("undrained_strength", "strain_50", "curves"),
    "rock": ("compressive_strength", "rqd"),
}


def in_order_along(points: Sequence[Sequence[float]]) -> bool:
    run = [b - a for a, b in zip(points[0][:2], points[-1][:2], strict=True)]
    return all((b[0] - a[0]) * run[0] + (b[1] - a[1]) * run[1] > 0 for a, b in pairwise(points))


class Layer(Table):
    kind: Literal["sand", "clay", "rock"]
    """Gravel and silt that drains are sand."""
    bottom: fields.Level
    """Where it ends. It begins where the layer before it ends, or at the seabed."""
    unit_weight: fields.SoilWeight
    """Total, not submerged."""
    name: fields.Name | None = None
    """For messages and the report."""
    borehole: fields.Name | None = None
    """The one of [[boreholes]] in which it was found."""
    spt: Annotated[float, Field(ge=0, le=200)] | None = None
    """N60, from which a strength that is left out is worked out."""
    friction_angle: fields.FrictionAngle | None = None
    """φ′. In clay it is for the β method and the drained slope."""
    cohesion: fields.Weight = 0.0
    """c′, for the slope alone."""
    undrained_strength: fields.ClayStrength | None = None
    """Of clay."""
    compressive_strength: fields.RockStrength | None = None
    """Of rock, unconfined."""
    rqd: Annotated[float, Field(ge=0, le=100)] | None = None
    """Of rock, in per cent."""
    subgrade_modulus: fields.SubgradeModulus | None = None
    """A spring is this times the depth in sand, and times the pile's width in clay and rock."""
    strain_50: Annotated[float, Field(ge=0.001, le=0.05)] | None = None
    """Of clay: the strain at half its strength."""
    curves: Literal["soft", "stiff", "stiff_no_free_water"] | None = None
    """Which p-y curves a clay follows."""
    py_curve: (
        Annotated[tuple[tuple[fields.Travel, fields.LineWeight], ...], Field(min_length=1)] | None
    ) = None
    """Your own points of deflection and force per length of pile, for the whole layer."""
    shaft_resistance: fields.Weight | None = None
    """Ultimate, in place of any method's."""
    tip_resistance: fields.TipResistance | None = None
    """Ultimate, in place of any method's."""
    wall_friction: fields.FrictionAngle | None = None
    """δ, between sand and pile."""
    earth_coefficient: fields.Factor | None = None
    """K on the shaft, for the method k_delta."""
    berezantsev_factor: BearingFactor | None = None
    """Nq, read from Berezantsev's chart."""
    coyle_castello_factor: BearingFactor | None = None
    """Nq*, read from Coyle and Castello's chart."""
    rigidity_index: Annotated[float, Field(ge=10, le=500)] | None = None
    """Irr, for Vesic's method."""
    overconsolidation: Annotated[float, Field(ge=1, le=50)] = 1.0
    """OCR."""
    modulus: fields.SoilModulus | None = None
    """Drained and constrained, for settlement. Of rock, that of the mass."""
    compression_ratio: Annotated[float, Field(gt=0, le=0.8)] | None = None
    """Cc / (1 + e0), in place of a modulus."""
    recompression_ratio: Annotated[float, Field(gt=0, le=0.3)] | None = None
    """Cr / (1 + e0), up to the preconsolidation pressure."""
    settling: bool = False
    """Whether it sinks past the piles, and drags them down with all that lies on it."""
    fines: Annotated[float, Field(ge=0, le=100)] = 0.0
    """In per cent, for liquefaction."""
    liquefiable: bool | None = None
    """Your own finding, in place of the screening."""
    liquefied_multiplier: Annotated[float, Field(ge=0, le=1)] | None = None
    """The share of its lateral resistance that it keeps once liquefied."""
    residual_strength: fields.Weight | None = None
    """Once liquefied, for the slope."""

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if all(getattr(self, key) is None for key in STRENGTHS[self.kind]):
            raise ValueError(f"{self.kind} needs {' or '.join(STRENGTHS[self.kind])}.")
        for kind, keys in ONLY_FOR.items():
            if kind != self.kind and (odd := [k for k in keys if getattr(self, k) is not None]):
                raise ValueError(f"{odd[0]} is for {kind}, and this layer is {self.kind}.")
        if self.kind == "clay" and not (self.undrained_strength or self.spt):
            raise ValueError("an spt of zero gives clay no strength. Give undrained_strength.")
        stretches = [y for y, _ in self.py_curve or ()]
        if any(b <= a for a, b in pairwise(stretches)):
            raise ValueError("the points of py_curve must be in order of rising deflection.")
        if self.py_curve and (not stretches[-1] or any(p and not y for y, p in self.py_curve)):
            raise ValueError("py_curve must start from no force, and go on to some deflection.")
        return self


class Borehole(Table):
    name: fields.Name
    """What its layers call it."""
    at: fields.Plan
    """Each pile takes the nearest."""


def check_layers(layers: Sequence[Layer], boreholes: Sequence[Borehole]) -> None:
    """Raises ValueError."""
    names = [each.name for each in boreholes]
    above: dict[str | None, Layer] = {}
    for number, layer in enumerate(layers, 1):
        place = f'[[soil]] "{layer.name}"' if layer.name else f"[[soil]] {number}"
        if (names or layer.borehole) and layer.borehole not in names:
            there = f"one of {', '.join(names)}" if names else "among [[boreholes]]: add it"
            raise ValueError(f"{place}: its borehole must be {there}.")
        if (last := above.get(layer.borehole)) and layer.bottom >= last.bottom:
            raise ValueError(
                f"{place}: its bottom at {layer.bottom:g} m is not below that of the layer before "
                f"it, at {last.bottom:g} m. List layers from the top down, by level and not depth."
            )
        above[layer.borehole] = layer
    if empty := [name for name in names if name not in above]:
        raise ValueError(f'[[boreholes]] "{empty[0]}" has no [[soil]] layer that names it.')


class Foundation(Table):
    loading: Literal["static", "cyclic"] | None = None
    """For p-y curves. Left out, cyclic if there are waves or an earthquake."""
    p_multiplier: fields.Share | None = None
    """On every p-y curve, in place of the group multipliers."""
    water_level: fields.Level | None = None
    """In the ground, where it rises above the sea."""
    installation: Literal["driven", "bored"] = "driven"
    """The methods of capacity in soil are for driven piles."""
    pile_end: Literal["open", "closed"] = "open"
    """Of hollow piles."""
    tip: TipMethod = "api"
    """The method that governs the tip in sand."""
    shaft_in_sand: SandMethod = "api"
    """The method that governs."""
    shaft_in_clay: ClayMethod = "alpha"
    """The method that governs."""
    janbu_angle: fields.JanbuAngle | None = None
    """η′, from 70° in soft ground to 105° in dense sand."""
    group_efficiency: fields.Share | None = None
    """On the shaft and the tip. Left out, Converse and Labarre's, on the shaft in clay."""
    tip_factor: fields.Share = 0.35
    """Resistance factor on the tip."""
    friction_factor: fields.Share = 0.45
    """Resistance factor on the shaft in sand and rock."""
    adhesion_factor: fields.Share = 0.6
    """Resistance factor on the shaft in clay."""
    uplift_factor: fields.Share = 0.4
    """Resistance factor on the shaft in tension."""
    lateral_factor: fields.Share = 0.67
    """Resistance factor on the lateral capacity."""
    safety_factor: Safety | None = None
    """If given, capacities are divided by this and checked under the service combinations."""
    settlement_limit: fields.Size | None = None
    """On the total settlement of a pile."""
    differential_limit: Annotated[float, Field(gt=0, le=0.05)] | None = None
    """On the difference between neighbours, over their distance."""


class Hammer(Selecting):
    ram: fields.Capacity
    """Its weight."""
    energy: fields.Energy | None = None
    """Rated, of one blow."""
    drop: fields.Size | None = None
    """Of the ram, in place of the energy."""
    kind: Literal["powered", "drop"] = "powered"
    """Steam, diesel and hydraulic hammers are powered."""
    efficiency: fields.Share = 0.8
    """The share of the energy that is delivered."""
    restitution: Annotated[float, Field(ge=0, le=1)] = 0.25
    """Of the blow on the helmet."""
    elasticity: Annotated[float, Field(gt=0, le=2)] = 0.3
    """Delmag's c, in millimetres for each metre of pile."""
    formula: DrivingFormula = "hiley"
    """The one that governs."""
    safety_factor: Safety | None = None
    """On the greatest service load. Left out, the formula's own."""
    least_set: fields.Gap = 0.0025
    """The smallest set to which a pile can be driven in practice."""

    @model_validator(mode="after")
    def _has_energy(self) -> Self:
        if (self.energy is None) == (self.drop is None):
            raise ValueError("give either energy or drop.")
        return self


class Liquefaction(Table):
    peak_acceleration: fields.Acceleration | None = None
    """Of the ground's surface, in g."""
    magnitude: Annotated[float, Field(ge=5, le=9.6)] | None = None
    """Mw."""
    safety_factor: Safety = 1.1
    """Sand with less is taken as liquefied."""
    spreading: (
        Annotated[tuple[tuple[fields.Level, fields.Travel], ...], Field(min_length=2)] | None
    ) = None
    """Points of level and movement of the soil, from the top down."""
    direction: fields.Direction | None = None
    """In which the soil spreads."""
    inertia_share: Annotated[float, Field(ge=0, le=1)] | None = None
    """Of the earthquake's forces, acting together with the spreading."""
    select: fields.Selector | None = None
    """The piles in the spreading soil. Left out, all."""

    @model_validator(mode="after")
    def _in_pairs(self) -> Self:
        for pair in (("peak_acceleration", "magnitude"), ("spreading", "direction")):
            if (getattr(self, pair[0]) is None) != (getattr(self, pair[1]) is None):
                raise ValueError(f"give {pair[0]} and {pair[1]} together.")
        if any(b[0] >= a[0] for a, b in pairwise(self.spreading or ())):
            raise ValueError("the points of spreading must go from the top down.")
        return self


class Surcharge(Table):
    pressure: fields.Weight
    """On the ground."""
    start: fields.Plan
    """Where it begins on the section."""
    end: fields.Plan
    """Where it ends."""

    @model_validator(mode="after")
    def _has_a_width(self) -> Self:
        if self.start == self.end:
            raise ValueError("its end must be away from its start.")
        return self


class Slope(Table):
    section: Annotated[tuple[fields.Point, ...], Field(min_length=2)] | None = None
    """Points of the ground on a line down the slope. Left out, those of the seabed."""
    method: Literal["bishop", "fellenius"] = "bishop"
    """The one that governs."""
    seismic_coefficient: Annotated[float, Field(gt=0, le=1)] | None = None
    """kh. Left out, half the peak acceleration under [liquefaction]."""
    safety_factor: Safety = 1.5
    """The least, with no earthquake."""
    seismic_safety_factor: Safety = 1.1
    """The least, in an earthquake and after liquefaction."""
    least_depth: fields.Depth = 0.5
    """A shallower slide is passed over."""
    surcharge: tuple[Surcharge, ...] = ()

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.section and not in_order_along(self.section):
            raise ValueError("the points of section must be in order along their line.")
        return self


class SoilThrust(Selecting):
    name: fields.Name
    """The load case."""
    surcharge: fields.Weight
    """The vertical pressure that a fill or a stockpile close by puts on the clay."""
    direction: fields.Direction
    """In which the clay is squeezed."""
