"""The tables of the basis for the sea, the weather and the ground."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from pier_ifc.basis import fields
from pier_ifc.basis.fields import Selecting, Table


class Flow(Table):
    drag_coefficient: fields.Coefficient | None = None
    """Cd. Left out, by the shape of each member."""


class Current(Flow):
    speed: fields.CurrentSpeed
    """The same at every depth."""
    direction: fields.Direction | None = None
    """Where it flows to. Left out, all round the compass."""
    reverses: bool = False
    """Whether it also flows the other way, as a tide does."""
    lift_coefficient: fields.Coefficient | None = None
    """CL, for a force across the flow, to either side."""


class Wave(Flow):
    name: fields.Name
    """Its cases begin with this."""
    height: fields.WaveHeight
    """Of the design wave, from trough to crest."""
    period: fields.Period
    """From one crest to the next."""
    direction: fields.Direction
    """Where it travels to."""
    theory: Literal["airy", "stream"] = "airy"
    """Linear, or the stream function for steep waves and shallow water."""
    stretching: Literal["wheeler", "none"] = "wheeler"
    """Of an Airy wave. With none, members are loaded up to still water."""
    inertia_coefficient: fields.Coefficient | None = None
    """Cm. Left out, by the shape of each member."""
    impact: Annotated[float, Field(ge=0, le=20)] | None = None
    """Slam under the deck, as a multiple of the slowly varying uplift."""
    air_gap: fields.Travel | None = None
    """If given, each soffit is checked to clear the crest by this."""


class WindArea(Table):
    at: fields.Point
    """Its centre, over the deck."""
    area: fields.Area
    """That it shows to the wind, from any side."""
    drag_coefficient: fields.Coefficient | None = None
    """Left out, that of the structure."""


class Wind(Flow):
    speed: fields.WindSpeed
    """The 30 s mean at 10 m, at service level."""
    direction: fields.Direction | None = None
    """Where it blows to. Left out, all round the compass."""
    areas: tuple[WindArea, ...] = ()
    """Sheds, stacks and equipment that the model lacks."""


class Snow(Selecting):
    pressure: fields.Weight
    """On the deck."""


class Ice(Table):
    thickness: fields.Size
    """Of the sheet."""
    crushing_strength: fields.IceStrength | None = None
    """From 0.7 MPa for rotten ice to 2.8 MPa for cold sheets. Left out, it does not move."""
    direction: fields.Direction | None = None
    """Where it moves to. Left out, all round the compass."""
    floe_area: fields.Area | None = None
    """If given, the force is at most the drag of wind and current on this much ice."""
    slope: fields.Slope | None = None
    """Of cones on the piles, from the level, on which the ice bends and breaks."""
    flexural_strength: fields.IceStrength | None = None
    """For ice on a slope."""
    friction: fields.Friction | None = None
    """Of ice on the slope."""
    ride_up: fields.Travel | None = None
    """How high the ice climbs the slope."""
    thermal: fields.LineWeight | None = None
    """The thrust of a warming sheet, per length of the structure's front."""
    water_rise: fields.Travel | None = None
    """How far the water lifts or drops a sheet that is frozen to the piles."""
    modulus: fields.IceModulus | None = None
    """Of the ice."""

    @model_validator(mode="after")
    def _does_something(self) -> Self:
        if not (self.crushing_strength or self.slope or self.thermal or self.water_rise):
            raise ValueError("give crushing_strength, slope, thermal or water_rise.")
        return self


class Temperature(Selecting):
    change: fields.TemperatureChange | None = None
    """A rise and a fall, each of this much, from the temperature at construction."""
    rise: fields.TemperatureChange | None = None
    """In place of the change."""
    fall: fields.TemperatureChange | None = None
    """In place of the change."""
    gradient: fields.TemperatureChange | None = None
    """How much warmer the top of the deck is than its soffit."""
    reverse_gradient: fields.TemperatureChange | None = None
    """How much colder."""
    expansion: Annotated[float, Field(gt=1e-6, lt=1e-4)] | None = None
    """Strain per kelvin. Left out, by the material."""

    @model_validator(mode="after")
    def _does_something(self) -> Self:
        if not (self.change or self.rise or self.fall or self.gradient or self.reverse_gradient):
            raise ValueError("give a change, rise, fall or gradient.")
        return self


class Shrinkage(Selecting):
    strain: Annotated[float, Field(ge=0, lt=0.003)]
    """The free shortening of the deck's concrete after it is joined to the piles."""
    creep_strain: Annotated[float, Field(ge=0, lt=0.003)] = 0.0
    """Further shortening, under prestress."""
    creep_coefficient: Annotated[float, Field(ge=0, le=6)] = 0.0
    """φ, by which creep relaxes the forces."""


class Earth(Table):
    name: fields.Name
    """The load case."""
    start: fields.Plan
    """One end of the face that holds the fill back."""
    end: fields.Plan
    """Its other end."""
    top: fields.Level
    """Of the fill."""
    bottom: fields.Level
    """Of the face."""
    unit_weight: fields.UnitWeight
    """Of the fill, total."""
    friction_angle: fields.FrictionAngle
    """Of the fill."""
    state: Literal["at_rest", "active"] = "at_rest"
    """Active only if the structure can move away from the fill."""
    wall_friction: fields.Angle = 0.0
    """δ, for active pressure."""
    surcharge: fields.Weight = 0.0
    """On the fill."""
    water_level: fields.Level | None = None
    """In the fill. The sea in front is at low water."""

    @model_validator(mode="after")
    def _has_a_face(self) -> Self:
        if self.bottom >= self.top or self.start == self.end:
            raise ValueError(
                "the face has no area: bottom must be below top, and end away from start."
            )
        return self


class Equipment(Table):
    at: fields.Point
    """Its centre of gravity."""
    mass: fields.Mass
    """Its weight is added as a dead load, so leave it out of the other loads."""


SeismicCode = Literal[
    "NCh2369:2003", "NCh2369:2025", "E.030:2003", "E.030:2018", "ASCE 7", "EN 1998-1", "Mexico"
]


class Seismic(Table):
    method: Literal["spectrum", "static"] = "spectrum"
    """Modes and a response spectrum, or a static coefficient."""
    code: SeismicCode | None = None
    """Gives the spectrum and the rules that go with it."""
    spectrum: tuple[tuple[fields.NotNegative, fields.NotNegative], ...] | None = None
    """Points of period in seconds and elastic acceleration in g, in place of a code."""
    coefficient: Annotated[float, Field(gt=0, le=3)] | None = None
    """Elastic base shear over weight, in place of a code; it is multiplied by I / R. For Mexico,
    the regional coefficient."""
    zone: Annotated[int, Field(ge=1, le=4)] | None = None
    """For NCh2369 and E.030."""
    soil: fields.Name | None = None
    """The code's class of ground, such as II, C or S2."""
    importance: fields.Factor | None = None
    """I, U, Ie or γI."""
    reduction: Annotated[float, Field(ge=1, le=8)] = 1.0
    """R or q."""
    damping: Annotated[float, Field(ge=0.005, le=0.3)] = 0.05
    """As a share of critical. It scales the spectra of NCh2369, and of EN 1998-1 with q = 1."""
    sds: fields.Acceleration | None = None
    """For ASCE 7, in g."""
    sd1: fields.Acceleration | None = None
    """For ASCE 7, in g."""
    long_period: fields.Period | None = None
    """TL, for ASCE 7."""
    ground_acceleration: fields.Acceleration | None = None
    """agR, for EN 1998-1, in g."""
    spectrum_type: Annotated[int, Field(ge=1, le=2)] = 1
    """For EN 1998-1."""
    direction: fields.Direction | None = None
    """Of the first of the two axes. Left out, along the pier or across it."""
    live_share: Annotated[float, Field(ge=0, le=1)] | None = None
    """The share of the cargo that is in the seismic mass."""
    eccentricity: Annotated[float, Field(ge=0, le=0.3)] | None = None
    """Accidental, as a share of the structure's width across the shaking."""
    vertical: Annotated[float, Field(gt=0, le=2)] | None = None
    """If given, a static vertical coefficient."""
    drift_limit: Annotated[float, Field(gt=0, le=0.2)] | None = None
    """On the sway of the deck over its height above the seabed."""
    equipment: tuple[Equipment, ...] = ()

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        given = [
            self.code not in (None, "Mexico"),
            self.spectrum is not None,
            self.coefficient is not None,
        ]
        if sum(given) != 1:
            raise ValueError(
                'give one of code, spectrum and coefficient. "Mexico" takes a coefficient.'
            )
        if self.coefficient and "method" in self.model_fields_set and self.method != "static":
            raise ValueError('a coefficient goes with method = "static".')
        points = self.spectrum
        if points is not None and (len(points) < 2 or not any(each for _, each in points)):
            raise ValueError("spectrum needs two points or more, and some acceleration.")
        for (before, _), (after, _) in pairwise(points or ()):
            if after <= before:
                raise ValueError(f"spectrum is out of order: {after:g} s follows {before:g} s.")
        if points and max(each for _, each in points) > 5:
            raise ValueError("spectrum goes over 5 g. Give accelerations in g, not in m/s².")
        return self
