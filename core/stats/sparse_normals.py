"""Normal equations that are too large to invert: solutions, and chosen elements of the inverse."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..base.errors import PointError, scipy_module

_RIDGE = 1e-14  # lets a singular matrix be factorised, so that its pivots can name the cause
_SMALLEST_PIVOT = 1e-10


class UndeterminedError(PointError):
    """``indices`` are unknowns that the observations leave free."""


class SparseNormals:
    """A symmetric positive definite matrix as L·D·Lᵀ, scaled to a unit diagonal."""

    def __init__(self, matrix: Any) -> None:
        sparse = scipy_module("sparse")
        self.size = matrix.shape[0]
        diagonal = matrix.diagonal()
        self._scale = 1 / np.sqrt(np.where(diagonal > 0, diagonal, 1))
        scaling = sparse.diags(self._scale)
        self._factors = scipy_module("sparse.linalg").splu(
            (scaling @ matrix @ scaling + _RIDGE * sparse.identity(self.size)).tocsc(),
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0,
            options={"SymmetricMode": True},
        )
        self._pivots = self._factors.U.diagonal()
        weak = ~(self._pivots[self._factors.perm_c] > _SMALLEST_PIVOT)
        if weak.any():
            raise UndeterminedError(np.flatnonzero(weak).tolist(), "")

    def solve(self, right_sides: np.ndarray) -> np.ndarray:
        """The solution for each column of ``right_sides`` (size, m)."""
        scale = self._scale[:, None]
        return scale * self._factors.solve(scale * right_sides)

    def inverse_at(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Elements of the inverse, by Takahashi's recurrence.

        A column of the inverse, where the factor is not zero, follows from a dense block that is
        part of its parent's in the elimination tree. So the tree is walked from its roots.
        """
        order = self._factors.perm_c
        late, early = (
            np.maximum(order[rows], order[columns]),
            np.minimum(order[rows], order[columns]),
        )
        by_column = np.argsort(early, kind="stable")
        asked = np.split(by_column, np.searchsorted(early[by_column], np.arange(1, self.size)))
        lower = self._factors.L
        spans = [slice(*ends) for ends in zip(lower.indptr, lower.indptr[1:])]

        fronts: list[np.ndarray] = []  # each column's own number, then the rows below it
        children: list[list[int]] = [[] for _ in range(self.size + 1)]  # the last holds the roots
        for column, span in enumerate(spans):
            inherited = (fronts[child][1:] for child in children[column])
            front = np.unique(
                np.concatenate([lower.indices[span], late[asked[column]], *inherited])
            )
            fronts.append(front)
            children[front[1] if len(front) > 1 else -1].append(column)

        values = np.empty(len(rows))
        waiting = [(root, np.empty(0, int), np.empty((0, 0))) for root in children[-1]]
        while waiting:
            column, parent_front, parent_block = waiting.pop()
            front, span = fronts[column], spans[column]
            factor, block = np.zeros(len(front)), np.empty((len(front),) * 2)
            factor[np.searchsorted(front, lower.indices[span])] = lower.data[span]
            shared = np.searchsorted(parent_front, front[1:])
            block[1:, 1:] = below = parent_block[shared][:, shared]
            block[0, 1:] = block[1:, 0] = -below @ factor[1:]
            block[0, 0] = 1 / self._pivots[column] - block[0, 1:] @ factor[1:]
            values[asked[column]] = block[0, np.searchsorted(front, late[asked[column]])]
            waiting += [(child, front, block) for child in children[column]]
        return values * self._scale[rows] * self._scale[columns]
