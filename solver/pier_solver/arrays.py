"""Array types, and the scatter that assembly is built on."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

Floats = NDArray[np.float64]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]
Sparse = Any  # a scipy sparse array, which has no type stubs

DIRECTIONS = ("along X", "along Y", "along Z", "about X", "about Y", "about Z")


def sum_rows(index: Ints, values: Floats, count: int) -> Floats:
    """Add each row of `values` into the row that `index` names."""
    size = len(index)
    shape = values.shape[1:]
    gather = sparse.csr_array((np.ones(size), (index, np.arange(size))), shape=(count, size))
    summed: Floats = gather @ values.reshape(size, int(np.prod(shape)))
    return summed.reshape(count, *shape)


def node_dofs(nodes: Ints) -> Ints:
    """The six degrees of freedom of each node, one row to an element."""
    return (6 * nodes[:, :, None] + np.arange(6)).reshape(len(nodes), 6 * nodes.shape[1])


def block_matrix(rows: Ints, columns: Ints, blocks: Floats, shape: tuple[int, int]) -> Sparse:
    """Sum dense blocks into a sparse matrix, leaving out their zeros."""
    block, row, column = np.nonzero(blocks)
    places = (rows[block, row], columns[block, column])
    return sparse.csr_array((blocks[block, row, column], places), shape=shape)
