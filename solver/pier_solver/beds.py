"""The ground round buried bars: its linear stiffness, and its forces on curves."""

import numpy as np

from pier_solver.arrays import Floats, Ints, Sparse, block_matrix, node_dofs
from pier_solver.model import Beds


def bed_stiffness(beds: Beds, size: int) -> Sparse:
    along = beds.axis[:, :, None] * beds.axis[:, None]
    across, axial, twist = beds.stiffness.T[:, :, None, None]
    blocks = np.zeros((len(along), 6, 6))
    blocks[:, :3, :3] = across * (np.eye(3) - along) + axial * along
    blocks[:, 3:, 3:] = twist * along
    dofs = node_dofs(beds.nodes[:, None])
    return block_matrix(dofs, dofs, blocks, (size, size))


def split(beds: Beds, stretch: Floats) -> tuple[Floats, Floats]:
    """Of (beds, 3, cases): the distance along each bar, and the vector across it."""
    along = np.einsum("bd,bdc->bc", beds.axis, stretch)
    return along, stretch - beds.axis[:, :, None] * along[:, None]


def _between(table: Floats, step: Ints, share: Floats) -> Floats:
    place = step + table.shape[1] * np.arange(len(table))[:, None]
    low = table.take(place)
    return np.asarray(low + share * (table.take(place + 1) - low))


def on_curve(points: Floats, forces: Floats, stretch: Floats) -> Floats:
    """`forces` is (beds, points), and `stretch` (beds, cases). Beyond its ends a curve is flat."""
    place = np.interp(stretch, points, np.arange(len(points)))
    step = np.minimum(place.astype(np.intp), len(points) - 2)
    return _between(forces, step, place - step)


def excess(beds: Beds, stretch: Floats) -> Floats:
    """What the curves resist with, beyond the linear springs: (beds, 3, cases)."""
    assert beds.curves
    curves = beds.curves
    along, across = split(beds, stretch)
    distance = np.maximum(np.sqrt(np.einsum("bdc,bdc->bc", across, across)), 1e-300)
    secant = on_curve(curves.stretch, curves.across, distance) / distance
    if curves.compass is not None:
        count = curves.compass.shape[1]
        turn = np.arctan2(across[:, 1], across[:, 0]) * (count / (2 * np.pi)) + count
        step = turn.astype(np.intp)
        closed = np.hstack([curves.compass, curves.compass[:, :1]])
        secant *= _between(closed, step % count, turn - step)
    both = np.r_[-curves.stretch[:0:-1], curves.stretch]
    pull = on_curve(both, np.hstack([-curves.backward[:, :0:-1], curves.forward]), along)
    across *= (secant - beds.stiffness[:, :1])[:, None]
    return np.asarray(
        across + beds.axis[:, :, None] * (pull - beds.stiffness[:, 1:2] * along)[:, None]
    )
