"""A solid in its place, and the bar or the plate that it can be read as."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely

from pier_ifc.arrays import Floats
from pier_ifc.geometry.bar import Bar, fit_bar
from pier_ifc.geometry.mesh import Mesh, Region, plan_box


@dataclass(frozen=True, eq=False)
class Plate:
    """Something flat, seen from above. Its mid-plane may slope."""

    outline: Region
    thickness: float  # the mean, measured vertically
    centre: Floats
    slope: Floats  # of the mid-plane, along X and Y
    uniform: bool

    def level(self, plan: Floats) -> float:
        """Of the mid-plane."""
        return float(self.centre[2] + self.slope @ (plan[:2] - self.centre[:2]))


@dataclass(frozen=True, eq=False)
class Body:
    """A mesh in its own axes. All its copies share the work of measuring it."""

    mesh: Mesh

    @cached_property
    def bar(self) -> Bar | None:
        return fit_bar(self.mesh)


@dataclass(frozen=True, eq=False)
class Solid:
    body: Body
    placement: Floats  # 4 × 4; neither scales nor mirrors
    _slices: dict[float, Region] = field(default_factory=dict, repr=False)

    @classmethod
    def of(cls, mesh: Mesh) -> "Solid":
        return cls(Body(mesh), np.eye(4))

    @cached_property
    def mesh(self) -> Mesh:
        turn, shift = self.placement[:3, :3], self.placement[:3, 3]
        return Mesh(self.body.mesh.vertices @ turn.T + shift, self.body.mesh.faces)

    @cached_property
    def bar(self) -> Bar | None:
        return self.body.bar.moved(self.placement) if self.body.bar else None

    @property
    def facet_ratio(self) -> float:
        return self.body.bar.facet_ratio if self.body.bar else 1.0

    @property
    def volume(self) -> float:
        return self.body.mesh.volume * self.facet_ratio

    @property
    def centroid(self) -> Floats:
        return self.placement[:3, :3] @ self.body.mesh.centroid + self.placement[:3, 3]

    @property
    def bottom(self) -> float:
        return float(self.mesh.low[2])

    @property
    def top(self) -> float:
        return float(self.mesh.high[2])

    @cached_property
    def upright(self) -> bool:
        return self.body.mesh.upright if self._level else self.mesh.upright

    @cached_property
    def footprint(self) -> Region:
        if not self._level:
            return self.mesh.footprint
        turn, shift = self.placement[:2, :2], self.placement[:2, 3]
        return shapely.transform(self.body.mesh.footprint, lambda plan: plan @ turn.T + shift)

    @property
    def _level(self) -> bool:
        return bool(abs(self.placement[2, 2]) > 1 - 1e-12)

    def at_level(self, z: float) -> Region:
        """Its horizontal section, at the nearest level inside it."""
        if self.upright:
            return self.footprint
        inset = min(1e-3, (self.top - self.bottom) / 2)
        z = round(min(max(z, self.bottom + inset), self.top - inset), 6)
        if z not in self._slices:
            self._slices[z] = self.mesh.slice(z)
        return self._slices[z]

    def levels_at(self, plan: Floats) -> tuple[float, float]:
        """Its bottom and its top, at the nearest point of its plan."""
        if self.upright:
            return self.bottom, self.top
        mesh = self.mesh
        levels = []
        for sign in (-1, 1):
            facing = sign * mesh.normals[:, 2] > 0.2
            if not facing.any():
                return self.bottom, self.top
            corners, normals = mesh.triangles[facing], mesh.normals[facing]
            away = shapely.distance(shapely.polygons(corners[..., :2]), shapely.Point(plan[:2]))
            rise = (normals[:, :2] * (corners[:, 0, :2] - plan[:2])).sum(axis=1) / normals[:, 2]
            z = np.clip(corners[:, 0, 2] + rise, corners[..., 2].min(1), corners[..., 2].max(1))
            levels.append(sign * float((sign * z[away <= away.min() + 1e-6]).max()))
        return min(levels), max(levels)

    @cached_property
    def plan(self) -> tuple[Floats, float, float]:
        """Direction, length and width of the rectangle round its footprint."""
        return plan_box(self.footprint)

    @cached_property
    def plate(self) -> Plate:
        outline = self.footprint
        thickness = self.body.mesh.volume / outline.area
        if self.upright:
            return Plate(outline, thickness, self.centroid, np.zeros(2), uniform=True)
        mesh = self.mesh
        flat = np.abs(mesh.normals[:, 2]) > 0.7
        faces = mesh.face_vectors[flat] * np.sign(mesh.normals[flat, 2:])
        normal = faces.sum(axis=0) if flat.any() else np.eye(3)[2]
        slope = -normal[:2] / normal[2]
        height = mesh.vertices[:, 2] - (mesh.vertices - mesh.low)[:, :2] @ slope
        return Plate(
            outline, thickness, self.centroid, slope, bool(np.ptp(height) < 1.1 * thickness)
        )
