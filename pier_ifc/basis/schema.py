"""The design basis. In Python every value is in N, m, kg and Pa."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, PrivateAttr, model_validator

from pier_ifc.basis import fields
from pier_ifc.basis.environment import (
    Current,
    Earth,
    Ice,
    Seismic,
    Shrinkage,
    Snow,
    Temperature,
    Wave,
    Wind,
)
from pier_ifc.basis.fields import Table
from pier_ifc.basis.ground import (
    Borehole,
    Foundation,
    Hammer,
    Layer,
    Liquefaction,
    Slope,
    SoilThrust,
    check_layers,
    in_order_along,
)
from pier_ifc.basis.members import (
    Concrete,
    Connection,
    Design,
    Precast,
    Prestress,
    Reinforcement,
    Steel,
)
from pier_ifc.basis.ships import Berth, Bollard, Fender, Ship
from pier_ifc.basis.traffic import (
    Conveyor,
    Imposed,
    LineLoad,
    Pipe,
    PointLoad,
    Ramp,
    UniformLoad,
    Vehicle,
)

RoleName = Literal[
    "pile", "column", "beam", "slab", "cap", "wall", "brace", "fender", "bollard", "other"
]
Restraint = Literal["fixed", "pinned", "sliding"]
OWN_CASES = ("Dead", "Buoyancy", "Buoyancy at low water", "Buoyancy at high water")


class Site(Table):
    seabed: fields.Level | None = None
    """Level of the seabed, or of the ground."""
    seabed_section: Annotated[tuple[fields.Point, ...], Field(min_length=2)] | None = None
    """In place of one level: points of the seabed on a line across the berth."""
    scour: fields.Depth = 0.0
    """How far it lowers the seabed."""
    overdredge: fields.Depth = 0.0
    """How far the seabed may be dredged below its level."""
    low_water: fields.Level | None = None
    """Lowest design water level."""
    high_water: fields.Level | None = None
    """Highest design water level."""
    water_density: fields.WaterDensity | None = None
    """Density of the water."""
    marine_growth: fields.Gap = 0.0
    """Its thickness on members below high water, for waves and current."""

    @model_validator(mode="after")
    def _tide_in_order(self) -> Self:
        low, high = self.low_water, self.high_water
        if low is not None and high is not None and low > high:
            raise ValueError(f"low_water ({low:g} m) is above high_water ({high:g} m). Swap them.")
        if self.seabed is not None and self.seabed_section:
            raise ValueError("give seabed or seabed_section, but not both.")
        if self.seabed_section and not in_order_along(self.seabed_section):
            raise ValueError("the points of seabed_section must be in order along their line.")
        return self


class Modelling(Table):
    include: fields.Selector | None = None
    """Read only these elements."""
    exclude: fields.Selector | None = None
    """Leave these elements out."""
    tolerance: fields.Gap = 0.1
    """The widest gap across which one element still bears on another."""
    deck: Literal["shell", "rigid"] = "shell"
    """Shell elements, composite with the beams; or rigid in plan, and bending as a grillage."""
    mesh_size: fields.MeshSize | None = None
    """Side of a shell. Left out, a seventh of the spacing of the supports."""
    foundation: Literal["fixity", "springs", "py"] = "fixity"
    """Piles are held at a depth of fixity, on linear springs, or on p-y, t-z and Q-z curves."""
    fixity_depth: fields.Depth | None = None
    """Depth of the point of fixity, measured vertically below the seabed. Left out, the soil's."""
    pile_head: Literal["fixed", "pinned"] = "fixed"
    """How piles meet the deck."""
    pile_base: Literal["fixed", "pinned"] = "fixed"
    """How piles are held at the depth of fixity."""
    stiffness: Literal["gross", "cracked"] = "gross"
    """Whether concrete members bend with their gross or their cracked inertia."""
    second_order: bool = False
    """Whether each combination is solved with P-Δ and P-δ. If not, the checks magnify moments."""
    modal_mass: Annotated[float, Field(gt=0, le=0.99)] | None = None
    """If given, natural modes are found until they hold this share of the mass along X and Y."""

    @property
    def pinned_base(self) -> bool:
        return self.pile_base == "pinned" and self.foundation == "fixity"


class RoleEntry(Table):
    select: fields.Selector
    """The elements whose role is set."""
    role: RoleName
    """The role that they take."""


class Support(Table):
    select: fields.Selector | None = None
    """Columns and walls to hold at the foot; any other element is taken as rigid ground."""
    at: fields.Point | None = None
    """A point at which to hold the nearest member."""
    kind: Restraint = "pinned"
    """What the support holds: all movement, all but turning, or the vertical alone."""

    @model_validator(mode="after")
    def _one_place(self) -> Self:
        if (self.select is None) == (self.at is None):
            raise ValueError("give either select or at.")
        return self


class Bearing(Table):
    select: fields.Selector
    """Elements that sit on bearings, or the bearings themselves."""
    kind: Restraint = "pinned"
    """What the bearing carries: everything, forces alone, or the vertical force alone."""


class Join(Table):
    select: fields.Selector
    """Elements that act together across the gaps between them."""
    gap: fields.Gap = 0.1
    """The widest gap to bridge."""


class Split(Table):
    select: fields.Selector
    """Elements that are not connected to any of the others."""


def _refuse_repeats(names: list[str], among: str) -> None:
    if repeated := [name for name in names if names.count(name) > 1]:
        raise ValueError(f'"{repeated[0]}" is the name of two {among}. Rename one.')


class Loads(Table):
    uniform: tuple[UniformLoad, ...] = ()
    point: tuple[PointLoad, ...] = ()
    line: tuple[LineLoad, ...] = ()
    conveyor: tuple[Conveyor, ...] = ()
    pipe: tuple[Pipe, ...] = ()
    vehicle: tuple[Vehicle, ...] = ()
    ramp: tuple[Ramp, ...] = ()
    current: Current | None = None
    wave: tuple[Wave, ...] = ()
    wind: Wind | None = None
    snow: Snow | None = None
    ice: Ice | None = None
    temperature: Temperature | None = None
    shrinkage: Shrinkage | None = None
    earth: tuple[Earth, ...] = ()
    soil_thrust: tuple[SoilThrust, ...] = ()
    seismic: Seismic | None = None

    @property
    def imposed(self) -> tuple[Imposed, ...]:
        """Those of these that share a name make one case."""
        return (*self.uniform, *self.point, *self.line)

    def names(self) -> list[str]:
        others = (
            self.conveyor,
            self.pipe,
            self.vehicle,
            self.ramp,
            self.wave,
            self.earth,
            self.soil_thrust,
        )
        shared = dict.fromkeys(each.name for each in self.imposed)
        return [*shared, *(each.name for entries in others for each in entries)]

    @model_validator(mode="after")
    def _names_are_clear(self) -> Self:
        if own := [name for name in self.names() if name in OWN_CASES]:
            raise ValueError(f'"{own[0]}" is a case that pier-ifc makes. Rename the load.')
        first: dict[str, Imposed] = {}
        for load in self.imposed:
            for key in ("category", "situation", "group"):
                before, now = getattr(first.setdefault(load.name, load), key), getattr(load, key)
                if before != now:
                    raise ValueError(
                        f'"{load.name}" is both {before or "in no group"} and '
                        f"{now or 'in no group'}. "
                        "Loads that share a name make one case: rename one."
                    )
            if load.situation != "service" and load.category != "live":
                raise ValueError(
                    f'"{load.name}" is for {load.situation}, so its category must be live.'
                )
        return self


class OwnCombination(Table):
    name: fields.Name
    """Its name in the results."""
    limit_state: Literal["strength", "service"] = "strength"
    """Which checks it is for."""
    factors: Annotated[dict[str, Annotated[float, Field(ge=0, le=10)]], Field(min_length=1)]
    """By the name of a load, or by a category."""
    as_written: bool = False
    """Whether a variable load stays in it even where it helps."""


class Basis(Table):
    """What the engineer adds to the model: site, materials, reinforcement, loads and codes."""

    site: Site = Site()
    model: Modelling = Modelling()
    roles: tuple[RoleEntry, ...] = ()
    supports: tuple[Support, ...] = ()
    bearings: tuple[Bearing, ...] = ()
    joins: tuple[Join, ...] = ()
    splits: tuple[Split, ...] = ()
    concrete: tuple[Concrete, ...] = ()
    reinforcement: tuple[Reinforcement, ...] = ()
    prestress: tuple[Prestress, ...] = ()
    precast: tuple[Precast, ...] = ()
    steel: tuple[Steel, ...] = ()
    connections: tuple[Connection, ...] = ()
    soil: tuple[Layer, ...] = ()
    boreholes: tuple[Borehole, ...] = ()
    foundation: Foundation = Foundation()
    hammers: tuple[Hammer, ...] = ()
    liquefaction: Liquefaction = Liquefaction()
    slope: Slope = Slope()
    ships: tuple[Ship, ...] = ()
    fenders: tuple[Fender, ...] = ()
    bollards: tuple[Bollard, ...] = ()
    berths: tuple[Berth, ...] = ()
    loads: Loads = Loads()
    combinations: tuple[OwnCombination, ...] = ()
    design: Design = Design()

    _text: str | None = PrivateAttr(default=None)  # as the user wrote it, comments and all

    @model_validator(mode="after")
    def _names_agree(self) -> Self:
        _refuse_repeats([each.name for each in self.ships], "[[ships]]")
        _refuse_repeats([each.name for each in self.combinations], "[[combinations]]")
        _refuse_repeats(
            [*self.loads.names(), *(each.name for each in self.berths)], "loads and berths"
        )
        for berth in self.berths:
            if berth.ship not in (names := [ship.name for ship in self.ships]):
                there = f"There are: {', '.join(names)}." if names else "Add one."
                raise ValueError(
                    f'[[berths]] "{berth.name}": no [[ships]] is "{berth.ship}". {there}'
                )
        return self

    @model_validator(mode="after")
    def _ground_is_whole(self) -> Self:
        _refuse_repeats([each.name for each in self.boreholes], "[[boreholes]]")
        check_layers(self.soil, self.boreholes)
        on_springs = self.model.foundation != "fixity"
        needing = {
            f'[model] foundation = "{self.model.foundation}"': on_springs,
            "[[hammers]]": self.hammers,
            "[liquefaction]": self.liquefaction.model_fields_set,
            "[slope]": self.slope.model_fields_set,
            "[[loads.soil_thrust]]": self.loads.soil_thrust,
        }
        if not self.soil and (places := [place for place, given in needing.items() if given]):
            raise ValueError(f"{places[0]} needs the layers of the ground. Give [[soil]].")
        if self.liquefaction.spreading and not on_springs:
            raise ValueError(
                '[liquefaction] spreading acts on springs. Give [model] foundation = "py".'
            )
        return self


def selectors(basis: Basis) -> Iterator[tuple[str, str]]:
    """Each selector in the basis, after the place where it stands."""
    for key in ("include", "exclude"):
        if selector := getattr(basis.model, key):
            yield f"[model] {key}", selector
    for prefix, table in (("", basis), ("loads.", basis.loads)):
        for name, entries in table:
            if selector := getattr(entries, "select", None):
                yield f"[{prefix}{name}] select", selector
            for number, entry in enumerate(entries if isinstance(entries, tuple) else (), 1):
                if selector := getattr(entry, "select", None):
                    yield f"[[{prefix}{name}]] {number}, select", selector
