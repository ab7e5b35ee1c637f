"""The design basis. In Python every value is in N, m, kg and Pa."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, PrivateAttr, model_validator

from pier_ifc.basis import fields
from pier_ifc.basis.fields import Table

RoleName = Literal[
    "pile", "column", "beam", "slab", "cap", "wall", "brace", "fender", "bollard", "other"
]
Category = Literal[
    "dead",
    "buoyancy",
    "live",
    "berthing",
    "mooring",
    "current",
    "wave",
    "wind",
    "seismic",
    "temperature",
    "shrinkage",
    "earth",
    "ice",
]
Restraint = Literal["fixed", "pinned", "sliding"]
OWN_CASES = ("Dead", "Buoyancy", "Buoyancy at low water", "Buoyancy at high water")


class Site(Table):
    seabed: fields.Level | None = None
    """Level of the seabed, or of the ground."""
    low_water: fields.Level | None = None
    """Lowest design water level."""
    high_water: fields.Level | None = None
    """Highest design water level."""
    water_density: fields.WaterDensity | None = None
    """Density of the water."""

    @model_validator(mode="after")
    def _tide_in_order(self) -> Self:
        low, high = self.low_water, self.high_water
        if low is not None and high is not None and low > high:
            raise ValueError(f"low_water ({low:g} m) is above high_water ({high:g} m). Swap them.")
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
    foundation: Literal["fixity"] = "fixity"
    """Piles are held at a depth of fixity."""
    fixity_depth: fields.Depth | None = None
    """Depth of the point of fixity, measured vertically below the seabed."""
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


class Selecting(Table):
    select: fields.Selector | None = None
    """An IfcOpenShell selector. Left out, every element that the entry can apply to."""


class RoleEntry(Table):
    select: fields.Selector
    """The elements whose role is set."""
    role: RoleName
    """The role that they take."""


class Concrete(Selecting):
    strength: fields.ConcreteStrength | None = None
    """Specified cylinder strength, f'c."""
    modulus: fields.ConcreteModulus | None = None
    """Elastic modulus."""
    unit_weight: fields.UnitWeight | None = None
    """Unit weight, with the reinforcement."""


class Reinforcement(Selecting):
    count: Annotated[int, Field(ge=4, le=400)] | None = None
    """Number of longitudinal bars, spread round the section."""
    diameter: fields.BarSize | None = None
    """Diameter of the longitudinal bars."""
    tie_diameter: fields.BarSize | None = None
    """Diameter of the ties."""
    tie_spacing: fields.Spacing | None = None
    """Spacing of the ties."""
    cover: fields.Cover | None = None
    """Clear cover to the ties."""
    yield_strength: fields.SteelStrength | None = None
    """Yield strength of bars and ties."""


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


class UniformLoad(Selecting):
    name: fields.Name
    """The load case. Entries that share a name make one case."""
    pressure: fields.Pressure
    """Downward pressure on the plan of the slabs and caps."""
    category: Category = "live"
    """Which factors the case takes in the combinations."""


class PointLoad(Table):
    name: fields.Name
    """The load case. Entries that share a name make one case."""
    at: fields.Point
    """Where it acts, on or near the structure."""
    force: tuple[fields.Force, fields.Force, fields.Force]
    """Along X, Y and Z. Z is up, so a weight is negative."""
    moment: tuple[fields.Moment, fields.Moment, fields.Moment] = (0.0, 0.0, 0.0)
    """About X, Y and Z."""
    category: Category = "live"
    """Which factors the case takes in the combinations."""


class Loads(Table):
    uniform: tuple[UniformLoad, ...] = ()
    point: tuple[PointLoad, ...] = ()

    @model_validator(mode="after")
    def _names_are_clear(self) -> Self:
        categories: dict[str, str] = {}
        entries: tuple[UniformLoad | PointLoad, ...] = (*self.uniform, *self.point)
        for load in entries:
            if load.name in OWN_CASES:
                raise ValueError(f'"{load.name}" is a case that pier-ifc makes. Rename the load.')
            if categories.setdefault(load.name, load.category) != load.category:
                raise ValueError(
                    f'"{load.name}" is both {categories[load.name]} and {load.category}. '
                    "Loads that share a name make one case: rename one."
                )
        return self


class Design(Table):
    concrete: Literal["ACI 318-19"] = "ACI 318-19"
    """The code for concrete members."""
    combinations: Literal["UFC 4-152-01"] = "UFC 4-152-01"
    """The table of load combinations."""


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
    loads: Loads = Loads()
    design: Design = Design()

    _text: str | None = PrivateAttr(default=None)  # as the user wrote it, comments and all


def selectors(basis: Basis) -> Iterator[tuple[str, str]]:
    """Each selector in the basis, after the place where it stands."""
    for key in ("include", "exclude"):
        if selector := getattr(basis.model, key):
            yield f"[model] {key}", selector
    for prefix, table in (("", basis), ("loads.", basis.loads)):
        for name, entries in table:
            for number, entry in enumerate(entries if isinstance(entries, tuple) else (), 1):
                if selector := getattr(entry, "select", None):
                    yield f"[[{prefix}{name}]] {number}, select", selector
