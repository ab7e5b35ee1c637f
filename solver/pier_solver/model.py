"""The structure to be solved, as arrays in any consistent units."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from pier_solver.arrays import Bools, Floats, Ints


@dataclass(frozen=True, eq=False)
class Frames:
    """Straight prismatic members. Local x runs from the first node to the second."""

    nodes: Ints  # (members, 2)
    y_axis: Floats  # (members, 3): any vector in the local xy plane
    modulus: Floats
    shear_modulus: Floats
    area: Floats
    inertia_y: Floats
    inertia_z: Floats
    torsion: Floats
    shear_area_y: Floats  # infinite for an Euler-Bernoulli member
    shear_area_z: Floats
    releases: Bools  # (members, 12), in local axes

    @classmethod
    def of(
        cls,
        nodes: ArrayLike,
        *,
        y_axis: ArrayLike,
        modulus: ArrayLike,
        shear_modulus: ArrayLike,
        area: ArrayLike,
        inertia_y: ArrayLike,
        inertia_z: ArrayLike,
        torsion: ArrayLike,
        shear_area_y: ArrayLike = np.inf,
        shear_area_z: ArrayLike = np.inf,
        releases: ArrayLike = False,
    ) -> "Frames":
        """Members from values that are given either once or for each of them."""
        ends = np.asarray(nodes, dtype=np.int64).reshape(-1, 2)

        def each(name: str, value: ArrayLike) -> Floats:
            values = np.broadcast_to(np.asarray(value, dtype=float), len(ends))
            if not (values > 0).all():
                raise ValueError(f"Member {np.argmin(values > 0)}: {name} must be positive.")
            return values

        return cls(
            ends,
            np.broadcast_to(np.asarray(y_axis, dtype=float), (len(ends), 3)),
            each("modulus", modulus),
            each("shear_modulus", shear_modulus),
            each("area", area),
            each("inertia_y", inertia_y),
            each("inertia_z", inertia_z),
            each("torsion", torsion),
            each("shear_area_y", shear_area_y),
            each("shear_area_z", shear_area_z),
            np.broadcast_to(np.asarray(releases, dtype=bool), (len(ends), 12)),
        )

    def __len__(self) -> int:
        return len(self.nodes)


@dataclass(frozen=True, eq=False)
class Shells:
    """Flat triangles. Local z is the normal of the anticlockwise corners."""

    nodes: Ints  # (shells, 3)
    x_axis: Floats  # (shells, 3): its projection on the shell is local x
    modulus: Floats
    poisson: Floats
    thickness: Floats
    offset: Floats  # of the mid-plane from the nodes, along z
    bending_factor: Floats  # on the flexural rigidity, as for cracking
    rib: Floats  # (shells, 2), in local axes: rigidity to add in one direction, along it

    @classmethod
    def of(
        cls,
        nodes: ArrayLike,
        *,
        modulus: ArrayLike,
        poisson: ArrayLike,
        thickness: ArrayLike,
        x_axis: ArrayLike = (1, 0, 0),
        offset: ArrayLike = 0,
        bending_factor: ArrayLike = 1,
        rib: ArrayLike = (0, 0),
    ) -> "Shells":
        corners = np.asarray(nodes, dtype=np.int64).reshape(-1, 3)

        def each(value: ArrayLike, *shape: int) -> Floats:
            return np.broadcast_to(np.asarray(value, dtype=float), (len(corners), *shape))

        scalars = [each(value) for value in (modulus, poisson, thickness, offset, bending_factor)]
        if not (scalars[0] * scalars[4] > 0).all() or not (scalars[2] > 0).all():
            raise ValueError("A shell's modulus, thickness and bending factor must be positive.")
        e, nu, t, shift, factor = scalars
        return cls(corners, each(x_axis, 3), e, nu, t, shift, factor, each(rib, 2))

    def __len__(self) -> int:
        return len(self.nodes)


@dataclass(frozen=True, eq=False)
class Springs:
    """Springs whose force follows a curve, straight between its points and beyond its ends.

    A spring's stretch is the movement of its second node, less that of its first, along its
    direction. A first node of -1 is the ground. Tension is positive.
    """

    nodes: Ints  # (springs, 2)
    direction: Floats  # (springs, 6)
    stretch: Floats  # (springs, points), rising
    force: Floats

    @classmethod
    def one_way(
        cls, nodes: ArrayLike, direction: ArrayLike, stiffness: ArrayLike, sign: ArrayLike
    ) -> "Springs":
        """Links that take only tension (sign +1) or only compression (-1)."""
        ends = np.asarray(nodes, dtype=np.int64).reshape(-1, 2)
        along = np.broadcast_to(np.asarray(direction, dtype=float), (len(ends), 3))
        along = np.pad(along / np.linalg.norm(along, axis=1, keepdims=True), ((0, 0), (0, 3)))
        stretch = np.tile([-1.0, 0.0, 1.0], (len(ends), 1))
        engaged = stretch * np.reshape(sign, (-1, 1)) > 0
        return cls(ends, along, stretch, np.reshape(stiffness, (-1, 1)) * stretch * engaged)


@dataclass(frozen=True, eq=False)
class BedCurves:
    """Forces at one set of stretches, which rise from zero. All are (beds, points)."""

    stretch: Floats
    across: Floats  # against the resultant movement across the bar
    forward: Floats  # against movement along its axis
    backward: Floats
    furthest: float  # a bed that moves more has given way
    # (beds, azimuths): on `across`, by the direction in plan of the movement, from +X
    compass: Floats | None = None


@dataclass(frozen=True, eq=False)
class Beds:
    """The ground at nodes of buried bars. A node has at most one bed."""

    nodes: Ints
    axis: Floats  # (beds, 3), of the bar
    stiffness: Floats  # (beds, 3): across the bar, along it and about it
    curves: BedCurves | None = None  # which only `solve_bedded` follows


@dataclass(frozen=True, eq=False)
class Diaphragm:
    """Coplanar nodes that move as one body in their plane, and freely out of it."""

    nodes: Ints
    normal: tuple[float, float, float] = (0.0, 0.0, 1.0)


@dataclass(frozen=True, eq=False)
class Model:
    """Nodes, members, supports and constraints. A node has three movements, then three turns.

    A rigid link makes a follower move as one body with its leader. Links may be chained, and may
    end on a diaphragm. What a constraint governs cannot also be `fixed`: use a spring there.
    """

    points: Floats  # (nodes, 3)
    frames: Frames
    fixed: Bools  # (nodes, 6)
    springs: Floats | None = None  # (nodes, 6): stiffness to the ground
    links: Ints = field(default_factory=lambda: np.zeros((0, 2), np.int64))  # follower, leader
    diaphragms: tuple[Diaphragm, ...] = ()
    shells: Shells = field(default_factory=lambda: Shells.of([], modulus=1, poisson=0, thickness=1))
    curves: Springs | None = None  # only `solve_nonlinear` takes a model that has these
    beds: Beds | None = None
