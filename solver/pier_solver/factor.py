"""A factored stiffness. Chains of nodes, such as piles, are first condensed to their ends.

The chains are solved as stacks of small dense matrices, which is many times faster than passing
their unknowns through the sparse solver.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from pier_solver.arrays import Floats, Ints, Sparse, block_matrix, gathering

BLOCK = 20  # cases that the sparse solver takes at a time; it is slower with more
CHUNK = 60_000  # values in the slice of a stack that is worked on at a time, to stay in cache


@dataclass(frozen=True, eq=False)
class _Stack:
    """Chains with as many nodes each."""

    dofs: Ints  # (chains, inner): their degrees of freedom
    ends: Ints  # (chains, outer): the other unknowns that they touch
    inverse: Floats  # (chains, inner, inner)
    follow: Floats  # (chains, inner, outer): minus their movement for a unit one of each end
    gather: Sparse


class Factor:
    def __init__(self, stiffness: Sparse, expand: Sparse, chains: list[Ints]) -> None:
        """`expand` leads from all unknowns but those of the chains, each given as its dofs."""
        self._expand, self._reduce = expand, sparse.csr_array(expand.T)
        coupled = sparse.csr_array(stiffness @ expand)
        reduced = self._reduce @ coupled
        self._stacks = []
        for dofs in chains:
            ends, coupling = _dense_rows(coupled, dofs)
            inverse = np.asarray(np.linalg.inv(_diagonal_blocks(stiffness, dofs)), dtype=float)
            follow = inverse @ coupling
            reduced = reduced - block_matrix(
                ends, ends, coupling.transpose(0, 2, 1) @ follow, reduced.shape
            )
            self._stacks.append(
                _Stack(dofs, ends, inverse, follow, gathering(ends.ravel(), expand.shape[1]))
            )
        del coupled
        reduced = sparse.csc_array(reduced)
        self._lu = splu(
            reduced,
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0.0,
            options={"SymmetricMode": True},
        )

    @property
    def positive(self) -> bool:
        """Whether the stiffness is positive definite."""
        inner = all((np.linalg.eigvalsh(stack.inverse) > 0).all() for stack in self._stacks)
        return inner and bool((self._lu.U.diagonal() > 0).all())

    def displace(self, forces: Floats) -> Floats:
        """Movements under nodal forces, both (6 nodes, cases)."""
        cases = forces.shape[1]
        reduced = self._reduce @ forces
        for stack in self._stacks:
            passed = np.empty((*stack.ends.shape, cases))
            for own in _chunks(stack, cases):
                np.matmul(
                    stack.follow[own].transpose(0, 2, 1), forces[stack.dofs[own]], out=passed[own]
                )
            reduced -= stack.gather @ passed.reshape(-1, cases)
        unknowns = reduced
        for start in range(0, cases, BLOCK):
            unknowns[:, start : start + BLOCK] = self._lu.solve(reduced[:, start : start + BLOCK])
        movement: Floats = self._expand @ unknowns
        for stack in self._stacks:
            for own in _chunks(stack, cases):
                inner = stack.inverse[own] @ forces[stack.dofs[own]]
                inner -= stack.follow[own] @ unknowns[stack.ends[own]]
                movement[stack.dofs[own]] = inner
        return movement


def _chunks(stack: _Stack, cases: int) -> list[slice]:
    step = max(CHUNK // (stack.dofs.shape[1] * cases), 1)
    return [slice(start, start + step) for start in range(0, len(stack.dofs), step)]


def _diagonal_blocks(stiffness: Sparse, dofs: Ints) -> Floats:
    count, size = dofs.shape
    place = np.full(stiffness.shape[0], -1)
    place[dofs] = np.arange(size)
    rows = stiffness[dofs.ravel()].tocoo()
    column = place[rows.col]
    inside = column >= 0
    blocks = np.zeros((count * size, size))
    blocks[rows.row[inside], column[inside]] = rows.data[inside]
    return blocks.reshape(count, size, size)


def _dense_rows(matrix: Sparse, dofs: Ints) -> tuple[Ints, Floats]:
    """For each chain, the columns in which its rows have entries, and those entries."""
    count, size = dofs.shape
    rows = matrix[dofs.ravel()].tocoo()
    width = max(matrix.shape[1], 1)
    pairs, entry = np.unique(
        rows.row.astype(np.int64) // size * width + rows.col, return_inverse=True
    )
    chain, column = np.divmod(pairs, width)
    rank = np.arange(len(pairs)) - np.searchsorted(chain, chain)
    ends = np.zeros((count, rank.max(initial=-1) + 1), np.int64)
    ends[chain, rank] = column
    dense = np.zeros((count * size, ends.shape[1]))
    dense[rows.row, rank[entry]] = rows.data
    return ends, dense.reshape(count, size, ends.shape[1])
