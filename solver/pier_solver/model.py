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
