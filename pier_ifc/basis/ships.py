"""The tables of the basis for ships, and for what they berth and moor against."""

from itertools import pairwise
from typing import Literal, Self

from pydantic import model_validator

from pier_ifc.basis import fields
from pier_ifc.basis.fields import Selecting, Table

ShipType = Literal[
    "cargo",
    "bulk",
    "tanker",
    "container",
    "passenger",
    "roro",
    "car_carrier",
    "ferry",
    "lpg",
    "lng",
]
AddedMass = Literal["pianc", "vasco_costa", "ueda", "cylinder"]
Exposure = Literal[
    "easy_sheltered", "difficult_sheltered", "easy_exposed", "good_exposed", "difficult_exposed"
]


class Ship(Table):
    name: fields.Name
    """By which a berth names it."""
    type: ShipType | None = None
    """With its deadweight or gross tonnage, gives the dimensions that are left out."""
    deadweight: fields.Mass | None = None
    """DWT."""
    gross_tonnage: fields.Positive | None = None
    """GT."""
    displacement: fields.Mass | None = None
    """Laden."""
    length: fields.ShipSize | None = None
    """Between perpendiculars."""
    beam: fields.ShipSize | None = None
    """Breadth."""
    draught: fields.ShipSize | None = None
    """Laden."""
    ballast_draught: fields.ShipSize | None = None
    """In ballast."""
    depth: fields.ShipSize | None = None
    """From the keel to the main deck."""
    wind_area_side: fields.Area | None = None
    """Above the water, laden, seen from the side."""
    wind_area_end: fields.Area | None = None
    """Above the water, laden, seen from ahead."""
    windage: Literal["hull", "typical", "extensive"] = "typical"
    """How much superstructure it has, for UFC 4-159-03."""
    superstructure: Literal["aft", "centre", "forward"] = "aft"
    """Where it is, for the Chilean guide."""
    bulbous_bow: bool = False
    """For the Chilean guide."""
    hull_pressure: fields.HullPressure | None = None
    """The most that its side can take. Left out, by its type."""


class Fitting(Selecting):
    at: fields.Point | None = None
    """Places one that the model lacks: a fender's face, or a bollard's head."""
    name: fields.Name | None = None
    """Of one that is placed."""
    direction: fields.Direction | None = None
    """Towards the ship. Left out, square to the nearest edge of the deck."""
    base: fields.Size | None = None
    """The side of a square as large as what it is bolted on by. Left out, from the model."""

    @model_validator(mode="after")
    def _one_place(self) -> Self:
        if self.select and self.at:
            raise ValueError("give select or at, but not both.")
        return self


class Fender(Fitting):
    type: Literal["cone", "cell", "arch", "cylindrical"] | None = None
    """Gives a generic curve of reaction against deflection."""
    height: fields.Size | None = None
    """How far it stands out; of a cylinder, its diameter."""
    energy: fields.Energy | None = None
    """Rated."""
    reaction: fields.Capacity | None = None
    """Rated."""
    curve: tuple[tuple[fields.Travel, fields.Reaction], ...] | None = None
    """The maker's points of deflection and reaction, up to the rated deflection."""
    friction: fields.Friction | None = None
    """Between the hull and its face."""
    tolerance: fields.Tolerance | None = None
    """On its energy and its reaction, such as 0.1."""
    angle_factors: tuple[tuple[fields.Angle, fields.Factor], ...] | None = None
    """The maker's factors on its energy, each after its berthing angle."""
    energy_factor: fields.Factor | None = None
    """Any further factor on its energy, as for warmth."""
    reaction_factor: fields.Factor | None = None
    """Any further factor on its reaction, as for cold or speed."""
    panel_area: fields.Area | None = None
    """That touches the hull. Left out, the area of its face in the model."""

    @model_validator(mode="after")
    def _points_in_order(self) -> Self:
        for key, points in (("curve", self.curve), ("angle_factors", self.angle_factors)):
            if points is not None and (
                not points or any(a[0] >= b[0] for a, b in pairwise(points))
            ):
                raise ValueError(f"the points of {key} must be in rising order.")
        if self.curve and (
            self.curve[-1][0] == 0 or any((x == 0) != (y == 0) for x, y in self.curve)
        ):
            raise ValueError("curve needs a reaction at each deflection, and none without one.")
        return self


class Bollard(Fitting):
    capacity: fields.Capacity | None = None
    """Its rated pull."""
    line_breaking_load: fields.Capacity | None = None
    """If given, it is pulled with this for each of its lines, and not at its rating."""
    lines: fields.Count | None = None
    """How many lines break on it together."""
    spread: fields.Spread | None = None
    """Of the fan of pulls, each side of its direction."""
    slope: fields.Angle | None = None
    """Of the steepest pull, above the level."""


class Rope(Table):
    breaking_load: fields.Capacity | None = None
    """Of one line."""
    stretch: fields.Stretch | None = None
    """Its strain at the breaking load, such as 0.1."""
    pretension: fields.Reaction | None = None
    """Of one line, with the ship at rest on its fenders."""
    count: fields.Count | None = None
    """Lines side by side."""


class Line(Rope):
    bollard: fields.Name
    """Its name or its GlobalId."""
    fairlead: fields.Offset
    """Forward of midships; aft is negative."""
    inboard: fields.Travel = 0.0
    """Of the fairlead, from the ship's side."""
    height: fields.Offset = 0.0
    """Of the fairlead, above the main deck."""


class Mooring(Rope):
    method: Literal["UFC 4-159-03", "Chilean guide"] = "UFC 4-159-03"
    """For wind and current on the ship."""
    wind_speed: fields.WindSpeed | None = None
    """The most at which the ship stays. Left out, that of [loads.wind]."""
    wave_height: fields.Travel | None = None
    """Significant, for drift. Left out, the height of each [[loads.wave]]."""
    allowable: fields.Share | None = None
    """The share of its breaking load that a line may carry."""
    lines: tuple[Line, ...] = ()
    """Left out, head, stern, breast and spring lines go to the bollards that suit them best."""


class Berth(Selecting):
    name: fields.Name
    """Its cases begin with this."""
    ship: fields.Name
    """One of [[ships]]."""
    velocity: fields.BerthingSpeed | None = None
    """Square to the berth."""
    exposure: Exposure | None = None
    """Gives the velocity, where that is left out."""
    angle: fields.Angle | None = None
    """Between the ship and the berth."""
    added_mass: AddedMass | fields.MassFactor | None = None
    """Cm: a method, or a number."""
    eccentricity: fields.Share | None = None
    """Ce. Left out, it is worked out."""
    softness: fields.Share | None = None
    """Cs."""
    cushion: fields.Share | None = None
    """Cc."""
    abnormal_factor: fields.MassFactor | None = None
    """On the energy."""
    heading: fields.Direction | None = None
    """Roughly where the bow points. Left out, the berth is to starboard."""
    offset: fields.Offset = 0.0
    """Of midships, forward of the middle of the fenders."""
    mooring: Mooring | None = None
    """Left out, each bollard is pulled at its rating."""
