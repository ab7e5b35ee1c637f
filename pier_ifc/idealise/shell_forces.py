"""From the forces in shells to those that an engineer designs for. Each map is a sparse matrix."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse
from scipy.spatial import cKDTree

from pier_ifc.arrays import Bools, Floats, Ints, group_labels
from pier_ifc.geometry.mesher import Triangles
from pier_solver.arrays import Sparse, block_matrix, sum_rows

NEIGHBOURS = 3.6  # times the distance from a node to the furthest centre of its own shells


def smoothing(
    mesh: Triangles, free: Bools, on_beam: Bools, least: Floats
) -> tuple[Sparse, Ints, Ints]:
    """The values at the nodes of the `free` shells, from those at their centres.

    Each is a quadratic fitted over at least the radius `least` of its shell. That carries it out to
    the face of a pile or a beam, and levels the peaks that grow without end as a mesh is refined.
    No fit reaches across a beam. Also gives the node and a shell of each value.
    """
    shells = np.flatnonzero(free)
    corners = mesh.corners[shells]
    centres = mesh.points[corners].mean(axis=1)
    panel = _panels(corners, on_beam)
    _, first, sample = np.unique(
        corners * len(shells) + panel[:, None], return_index=True, return_inverse=True
    )
    node, home = corners.ravel()[first], first // 3
    radius = least[shells[home]].copy()
    own = np.linalg.norm(mesh.points[corners] - centres[:, None], axis=2)
    np.maximum.at(radius, sample.ravel(), NEIGHBOURS * own.ravel())

    found = cKDTree(centres).query_ball_point(mesh.points[node], radius)
    row = np.repeat(np.arange(len(node)), [len(each) for each in found])
    column = np.concatenate([*found, []]).astype(int)
    same = panel[column] == panel[home[row]]
    row, column = row[same], column[same]
    x, y = ((centres[column] - mesh.points[node[row]]) / radius[row, None]).T
    area = shapely.area(shapely.polygons(mesh.points[corners]))
    weight = area[column] * (1.0001 - x * x - y * y) ** 2
    weight /= np.bincount(row, weight)[row]
    terms = np.column_stack([np.ones_like(x), x, y, x * x, np.sqrt(2) * x * y, y * y])
    normal = np.stack(
        [sum_rows(row, terms * (weight * each)[:, None], len(node)) for each in terms.T], 1
    )
    # Where the centres are too few to fix a slope or a curve, the fit does without it.
    normal += np.diag([0, 1e-5, 1e-5, 5e-5, 5e-5, 5e-5])
    share = weight * (terms * np.linalg.inv(normal)[row, 0]).sum(axis=1)
    return (
        sparse.csr_array((share, (row, shells[column])), (len(node), len(free))),
        node,
        shells[home],
    )


def _panels(corners: Ints, on_beam: Bools) -> Ints:
    sides = np.sort(corners[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)
    key = sides @ [len(on_beam), 1]
    order = np.argsort(key)
    shared = (np.diff(key[order]) == 0) & ~on_beam[sides[order[1:]]].all(axis=1)
    return group_labels(len(corners), np.column_stack([order[:-1], order[1:]])[shared] // 3)


@dataclass(frozen=True, eq=False)
class Cuts:
    """Straight cuts across shells. Each looks along its direction, with y to its left."""

    cut: Ints
    shell: Ints
    length: Floats
    across: Floats  # y of the middle of each piece
    direction: Floats  # (cuts, 2)

    def forces(self, height: Floats, shells: int) -> Sparse:
        """N, Vy, Vz, T, My, Mz on each cut, from the eight resultants of each shell.

        `height` is that of each piece's mid-plane above the point that moments are taken about.
        """
        c, s = self.direction[self.cut].T
        normal = np.column_stack([c * c, s * s, 2 * c * s])
        shear = np.column_stack([-c * s, c * s, c * c - s * s])
        y, z = self.across[:, None], height[:, None]
        blocks = np.zeros((len(c), 6, 8))
        blocks[:, 0, :3], blocks[:, 1, :3], blocks[:, 2, 6:] = (
            normal,
            shear,
            self.direction[self.cut],
        )
        blocks[:, 3] = np.hstack([-z * shear, -shear, y * blocks[:, 2, 6:]])
        blocks[:, 4, :6], blocks[:, 5, :3] = np.hstack([z * normal, normal]), -y * normal
        rows, columns = 6 * self.cut[:, None] + np.arange(6), 8 * self.shell[:, None] + np.arange(8)
        shape = (6 * len(self.direction), 8 * shells)
        return block_matrix(rows, columns, blocks * self.length[:, None, None], shape)


def cut_shells(shells: shapely.STRtree, middles: Floats, direction: Floats, reach: Floats) -> Cuts:
    """`reach` is (cuts, 2): the y of each end."""
    left = direction[:, ::-1] * [-1, 1]
    # Nudged off any line of nodes, along which a cut would count the shells on both sides.
    ends = (middles + 1.3e-3 * direction)[:, None] + reach[:, :, None] * left[:, None]
    lines = shapely.linestrings(ends)
    cut, shell = shells.query(lines, predicate="intersects")
    pieces = shapely.intersection(lines[cut], shells.geometries[shell])
    real = shapely.length(pieces) > 0
    cut, shell, pieces = cut[real], shell[real], pieces[real]
    across = ((shapely.get_coordinates(shapely.centroid(pieces)) - middles[cut]) * left[cut]).sum(
        axis=1
    )
    return Cuts(cut, shell, shapely.length(pieces), across, direction)
