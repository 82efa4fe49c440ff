"""The test of congruence, made ready for many subsets of the same points."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .datum import STransformation, full_ranks, weight_matrix
from .field import VelocityField

_BATCH = 500  # subsets whose covariance matrices are in memory together


@dataclass(frozen=True, eq=False)
class PointGroup:
    """``members`` is a mask, and ``form`` the vᵀQ⁺v of those points among themselves."""

    members: np.ndarray
    form: float
    congruent: bool

    @property
    def size(self) -> int:
        return int(self.members.sum())


class GroupTest:
    """A field of n points in k dimensions, and the motions G (n, k, d) that a group is free to
    make. A batch of subsets is an array (m, size) of places."""

    def __init__(self, field: VelocityField, motions: np.ndarray, level: float) -> None:
        self.field, self.level = field, level
        self.count, self.dimensions, self.defect = motions.shape
        self._given = motions
        # An orthonormal G keeps the normal equations of a small cluster of points well conditioned.
        self._basis = np.linalg.qr(motions.reshape(-1, self.defect))[0]
        self.motions = self._basis.reshape(motions.shape)
        self.fewest = self.defect // self.dimensions + 1  # points that can check each other
        self.limits = np.array(
            [
                field.critical_form(size * self.dimensions - self.defect, level)
                if size >= self.fewest
                else -np.inf
                for size in range(self.count + 1)
            ]
        )

    @cached_property
    def covariance(self) -> np.ndarray:
        """Made regular by a variance of the free motions, which changes no group's form."""
        inner = STransformation(self._basis, self._basis.T).cofactors(self.field.matrix)
        return inner + np.trace(inner) / len(inner) * self._basis @ self._basis.T

    @cached_property
    def weights(self) -> np.ndarray:
        return weight_matrix(self.field.matrix, self.motions)

    def hold_datum(self, subsets: np.ndarray) -> np.ndarray:
        return full_ranks(self._given[subsets].reshape(len(subsets), -1, self.defect))

    def forms(self, subsets: np.ndarray) -> np.ndarray:
        """vᵀQ⁺v of each subset: what generalised least squares of its free motions leaves."""
        columns = np.column_stack([self._basis, self.field.velocities.ravel()])
        forms = []
        for start in range(0, len(subsets), _BATCH):
            batch = subsets[start : start + _BATCH, :, None]
            rows = (self.dimensions * batch + np.arange(self.dimensions)).reshape(len(batch), -1)
            roots = np.linalg.cholesky(self.covariance[rows[:, :, None], rows[:, None]])
            whitened = np.linalg.solve(roots, columns[rows])
            forms.append(np.asarray(np.linalg.qr(whitened, mode="r"))[:, -1, -1] ** 2)
        return np.concatenate(forms)

    def group(self, places: np.ndarray, form: float) -> PointGroup:
        members = np.zeros(self.count, bool)
        members[places] = True
        return PointGroup(members, max(float(form), 0), bool(form <= self.limits[members.sum()]))
