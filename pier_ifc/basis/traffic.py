"""The tables of the basis for cargo, plant and vehicles."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from pier_ifc.basis import fields
from pier_ifc.basis.fields import Category, Selecting, Table

Route = Annotated[tuple[fields.Plan, ...], Field(min_length=2)]
Polygon = Annotated[tuple[fields.Plan, ...], Field(min_length=3)]
Use = Literal[
    "general_cargo",
    "containers",
    "carrier_berthing",
    "berthing",
    "submarines",
    "repair",
    "fuelling",
    "heavy_storage",
    "light_storage",
    "dolphin",
    "walkway",
    "light_pier",
]
VehicleType = Literal[
    "HL-93",
    "H15",
    "H20",
    "HS15",
    "HS20",
    "E-80",
    "forklift",
    "reach stacker",
    "mobile crane",
    "gantry crane 25 t",
    "container crane 38 t",
    "container crane 53 t",
]


class Named(Table):
    name: fields.Name
    """The load case, or the start of its cases' names."""
    group: fields.Name | None = None
    """Live loads of one group never act together."""


class Imposed(Named):
    category: Category = "live"
    """Which factors the case takes in the combinations."""
    situation: Literal["service", "construction", "test"] = "service"
    """A live load for construction or a test acts with no load of service."""


class UniformLoad(Imposed, Selecting):
    pressure: fields.Pressure | None = None
    """Downward, on the plan of the slabs and caps."""
    use: Use | None = None
    """Gives the pressure, where that is left out."""
    polygon: Polygon | None = None
    """Its corners in plan, if it covers only part of them."""
    pattern: bool = True
    """Whether a live load is put on just the bays where it does most harm."""

    @model_validator(mode="after")
    def _has_pressure(self) -> Self:
        if self.pressure is None and self.use is None:
            raise ValueError("give a pressure or a use.")
        return self


class PointLoad(Imposed):
    at: fields.Point
    """Where it acts, on or near the structure."""
    force: tuple[fields.Force, fields.Force, fields.Force]
    """Along X, Y and Z. Z is up, so a weight is negative."""
    moment: tuple[fields.Moment, fields.Moment, fields.Moment] = (0.0, 0.0, 0.0)
    """About X, Y and Z."""
    contact: tuple[fields.Size, fields.Size] | None = None
    """The length and the width of what it stands on, for punching."""


class LineLoad(Imposed):
    path: Route
    """Its points in plan, on the deck."""
    load: fields.LineForce
    """Downward, per length."""


class Carried(Named):
    path: Route
    """Its points in plan, on the deck."""
    support_spacing: fields.ShipSize | None = None
    """Left out, it bears on the deck all along."""


class Conveyor(Carried):
    weight: fields.LineWeight
    """Empty, per length."""
    throughput: fields.Throughput
    """The most that it carries."""
    speed: fields.CurrentSpeed
    """Of the belt."""
    pull: fields.Reaction = 0.0
    """Of the running belt, between its two ends."""


class Pipe(Carried):
    diameter: fields.Size
    """Outside."""
    wall: fields.Size
    """Its thickness."""
    contents: fields.Density
    """The density of what it holds."""
    density: fields.Density = 7850.0
    """Of its wall."""
    pressure: fields.Weight = 0.0
    """Inside, for the thrust at bends that are anchored to the deck."""

    @model_validator(mode="after")
    def _has_a_bore(self) -> Self:
        if 2 * self.wall >= self.diameter:
            raise ValueError("the wall leaves no bore.")
        return self


class Ramp(Named):
    start: fields.Plan
    """One end of the line on which the ship's ramp lands."""
    end: fields.Plan
    """Its other end."""
    weight: fields.Capacity
    """Of the ramp, half of which the ship carries."""
    load: fields.Reaction
    """The most that traffic on the ramp puts on its shore end."""
    friction: fields.Friction | None = None
    """Between the ramp and the deck."""


class Axle(Table):
    at: fields.Offset
    """Behind the first axle."""
    load: fields.Capacity
    """On its two wheels together."""
    gauge: fields.Travel
    """Between its wheels."""


class Outriggers(Table):
    length: fields.ShipSize
    """Between the front and the rear outriggers."""
    width: fields.ShipSize
    """Between those of the two sides."""
    weight: fields.Capacity
    """Of the crane, taken to act at their middle."""
    lift: fields.Capacity
    """On the hook."""
    radius: fields.ShipSize
    """Of the hook."""


class Portal(Table):
    gauge: fields.ShipSize
    """Between its rails."""
    base: fields.ShipSize
    """Between its corners, along the rails."""
    wheels: fields.Count
    """At each corner."""
    wheel_spacing: fields.Size
    """Along the rail."""
    corner: fields.Capacity
    """The greatest working load on a corner. Either rail may have it."""
    far_corner: fields.Reaction | None = None
    """The load on the other rail's corners then. Left out, anything from none to the same."""
    stowed_corner: fields.Capacity | None = None
    """The greatest load on a corner in a storm."""
    storm_wind: tuple[fields.Reaction, fields.Reaction] | None = None
    """On the stowed crane, along the rails and across them."""
    weight: fields.Capacity | None = None
    """Of the crane, for the seismic mass."""
    height: fields.ShipSize | None = None
    """Of its centre of gravity above the rails, for an earthquake."""


class Vehicle(Named, Selecting):
    type: VehicleType | None = None
    """One from the library. Or give axles, outriggers or a portal."""
    path: Route | None = None
    """Its centre line in plan. Left out, it roams the deck."""
    area: Polygon | None = None
    """The part of the deck that it roams."""
    lanes: Annotated[int, Field(ge=1, le=12)] | None = None
    """Side by side, for a highway load. Left out, one on a path, and else as many as fit."""
    scale: fields.Factor = 1.0
    """On all its loads: 0.75 makes E-80 into E-60."""
    impact: Annotated[float, Field(ge=0, le=1)] | None = None
    """The share added to its wheel loads."""
    braking: fields.Friction | None = None
    """Along its way, as a share of its weight."""
    side_force: fields.Friction | None = None
    """Across its way, as a share of its weight."""
    step: fields.Step | None = None
    """Between the positions that are tried."""
    contact: tuple[fields.Size, fields.Size] | None = None
    """The length and the width of a tyre's print or an outrigger's pad, for punching."""
    fatigue_factor: Annotated[float, Field(ge=0, le=2)] = 0.75
    """On one vehicle with its impact, for the fatigue of bars."""
    axles: tuple[Axle, ...] = ()
    outriggers: Outriggers | None = None
    portal: Portal | None = None

    @model_validator(mode="after")
    def _is_one_thing(self) -> Self:
        if sum(map(bool, (self.type, self.axles, self.outriggers, self.portal))) != 1:
            raise ValueError("give one of type, axles, outriggers and portal.")
        if self.path and self.area:
            raise ValueError("give a path or an area, but not both.")
        return self
