"""Forces across cuts through shells, summed from corner forces so that they keep statics."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse

from pier_ifc.arrays import Bools, Floats, Ints
from pier_ifc.geometry.mesher import Triangles
from pier_solver.arrays import Sparse, row_matrix, sum_rows


@dataclass(frozen=True, eq=False)
class Cuts:
    """Each looks along its x axis, at the corners that lie beyond it."""

    beyond: Sparse  # (cuts, 3 shells): how far each corner counts as beyond
    centres: Floats  # (cuts, 3), from the deck's centre
    axes: Floats  # (cuts, 3, 3)

    def forces(self, corners: Floats) -> Floats:
        """N, Vy, Vz, T, My, Mz, from (3 shells, 6, states) of forces about the deck's centre."""
        count, states = len(self.centres), corners.shape[2]
        total = (self.beyond @ corners.reshape(len(corners), -1)).reshape(count, 2, 3, states)
        total[:, 1] -= np.cross(self.centres[:, :, None], total[:, 0], axis=1)
        return np.asarray((self.axes[:, None] @ total).reshape(count, 6, states))


def beyond_strips(
    mesh: Triangles, cells: shapely.STRtree, starts: Floats, ends: Floats, reach: Floats
) -> Sparse:
    """For the mean force along each strip, from start to end, between two offsets to its left."""
    span = ends - starts
    length = np.linalg.norm(span, axis=1)
    left = span[:, ::-1] * [-1, 1] / length[:, None]
    outlines = (
        np.stack([starts, ends, ends, starts], 1) + reach[:, [0, 0, 1, 1], None] * left[:, None]
    )
    cut, shell = cells.query(shapely.polygons(outlines), predicate="intersects")
    corners = mesh.points[mesh.corners[shell]] - starts[cut, None]
    ramp = np.clip((corners * span[cut, None]).sum(axis=2) / length[cut, None] ** 2, 0, 1)
    across = np.sort((corners * left[cut, None]).sum(axis=2), axis=1)
    inside = _share_below(across, reach[cut, 1]) - _share_below(across, reach[cut, 0])
    places = np.repeat(cut, 3), (3 * shell[:, None] + np.arange(3)).ravel()
    return sparse.csr_array(
        ((ramp * inside[:, None]).ravel(), places), (len(starts), mesh.corners.size)
    )


def _share_below(corners: Floats, level: Floats) -> Floats:
    """Of the area of triangles, whose corners' levels are in order."""
    low, middle, high = corners.T
    level = np.clip(level, low, high)
    under = (level - low) ** 2 / np.maximum((middle - low) * (high - low), 1e-18)
    over = (high - level) ** 2 / np.maximum((high - middle) * (high - low), 1e-18)
    return np.where(level < middle, under, 1 - over)


@dataclass(frozen=True, eq=False)
class Faces:
    """The faces of pile heads, where the slab's shear and moment peak.

    Round each head, the mean and the first harmonic are kept. They hold all of its reaction and
    its moment, and unlike a peak at a corner they settle as the mesh is refined.
    """

    cuts: Cuts  # one at each node of a face, looking into the head
    fit: Sparse  # (nodes, nodes): from forces at nodes to forces per width
    lever: Floats  # of each node: its length of face over the chord that its moment acts on
    shell: Ints  # beside each node

    def per_width(self, forces: Floats) -> Floats:
        """Shear and moment: (nodes, 2, states)."""
        return np.stack(
            [self.fit @ forces[:, 2], self.fit @ (self.lever[:, None] * forces[:, 4])], 1
        )


def face_nodes(
    mesh: Triangles, rigid: Bools, block: Ints
) -> tuple[Ints, Floats, Floats, Sparse, Ints]:
    """The nodes where rigid shells meet free ones. For each: the sum of the lengths of face that it
    has, and of their normals into the head; the fit round its head; and a free shell."""
    sides = mesh.corners[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    held = np.repeat(rigid, 3)
    keys = sides @ [len(block), 1], sides @ [1, len(block)]
    on_face = np.flatnonzero(~held & np.isin(keys[0], keys[1][held]))
    ends = sides[on_face]
    inward = np.diff(mesh.points[ends], axis=1)[:, 0, ::-1] * [1, -1] / 2
    node, first, index = np.unique(ends.ravel(), return_index=True, return_inverse=True)
    normal = sum_rows(index, np.repeat(inward, 2, axis=0), len(node))
    length = np.bincount(index, np.repeat(np.linalg.norm(inward, axis=1), 2), len(node))

    heads, head = np.unique(block[node], return_inverse=True)
    middle = sum_rows(head, mesh.points[node], len(heads)) / np.bincount(head)[:, None]
    terms = np.column_stack([np.ones(len(node)), mesh.points[node] - middle[head]])
    spread = sum_rows(head, length[:, None, None] * terms[:, :, None] * terms[:, None], len(heads))
    columns = 3 * head[:, None] + np.arange(3)
    solved = terms[:, None] @ np.linalg.pinv(spread, 1e-6)[head]
    fit = (
        row_matrix(columns, solved, 3 * len(heads))
        @ row_matrix(columns, terms[:, None], 3 * len(heads)).T
    )
    return node, length, normal, fit, on_face[first // 2] // 3
