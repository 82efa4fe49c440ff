"""The one least-squares solver."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.errors import DatumError
from ..base.i18n import tr

_WORST_CONDITION = 1e10  # of the scaled design; beyond it rounding error shows in the estimates
UNCONTROLLED = 1e-9  # a redundancy below this means that nothing checks the observation


class RankError(DatumError):
    """The observations do not determine the unknowns. Callers say why in their own terms."""


@dataclass(frozen=True, eq=False)
class ResidualGroups:
    """What an adjustment says of n groups of k observations.

    ``residuals`` (n, k) are adjusted minus observed.
    """

    residuals: np.ndarray
    whitening: np.ndarray  # (n, k, k): W with WᵀW = the group's weight matrix
    leverage: np.ndarray  # (n, k, k): the group's block of the whitened hat matrix

    @cached_property
    def whitened_residuals(self) -> np.ndarray:
        return np.einsum("nij,nj->ni", self.whitening, self.residuals)

    @property
    def vtpv(self) -> float:
        return float(np.sum(self.whitened_residuals**2))

    @cached_property
    def redundancy(self) -> np.ndarray:
        """The share (n, k) of an error in each observation that shows in its own residual."""
        blocks = np.linalg.solve(self.whitening, self._unexplained @ self.whitening)
        return np.clip(np.einsum("nii->ni", blocks), 0, None)

    @cached_property
    def group_misfits(self) -> np.ndarray:
        """By how much vᵀPv would fall if each group were left out."""
        shares, directions = np.linalg.eigh(self._unexplained)
        along = np.einsum("nij,ni->nj", directions, self.whitened_residuals)
        return np.sum(along**2 / np.where(shares > UNCONTROLLED, shares, np.inf), axis=1)

    @property
    def _unexplained(self) -> np.ndarray:
        return np.eye(self.leverage.shape[1]) - self.leverage


@dataclass(frozen=True, eq=False)
class Solution(ResidualGroups):
    """``cofactor`` is the covariance of the ``estimates`` for a variance factor of 1."""

    estimates: np.ndarray
    cofactor: np.ndarray
    dof: int

    @property
    def sigma0(self) -> float | None:
        """The a-posteriori standard deviation of unit weight. None without redundancy."""
        return math.sqrt(self.vtpv / self.dof) if self.dof else None


def solve(design: np.ndarray, observations: np.ndarray, weights: np.ndarray) -> Solution:
    """Minimise vᵀPv for v = design · estimates − observations.

    ``design`` is (n, k, u) and ``observations`` (n, k). ``weights`` are (n,), (n, k), or a
    matrix (n, k, k) for each group. Reduce coordinates to their centroid first. The columns are
    scaled here and factorised by QR, so the normal equations are never formed.
    """
    groups, size, unknowns = design.shape
    whitening = whitening_of(weights, groups, size)
    matrix = (whitening @ design).reshape(-1, unknowns)
    right_side = np.einsum("nij,nj->ni", whitening, observations).ravel()
    lengths = np.linalg.norm(matrix, axis=0)
    undetermined = RankError(tr("The observations do not determine all the unknowns."))
    if len(matrix) < unknowns or not (np.isfinite(lengths).all() and lengths.all()):
        raise undetermined
    orthogonal, triangle = np.linalg.qr(matrix / lengths)
    if not np.linalg.cond(triangle) < _WORST_CONDITION:
        raise undetermined
    root = np.linalg.inv(triangle) / lengths[:, None]
    estimates = root @ (orthogonal.T @ right_side)
    rows = orthogonal.reshape(groups, size, unknowns)
    return Solution(
        estimates=estimates,
        cofactor=root @ root.T,
        residuals=design @ estimates - observations,
        dof=groups * size - unknowns,
        whitening=whitening,
        leverage=rows @ rows.transpose(0, 2, 1),
    )


def whitening_of(weights: np.ndarray, groups: int, size: int) -> np.ndarray:
    """For each group, the matrix that turns its observations into independent unit ones."""
    if weights.ndim == 3:
        return np.linalg.cholesky(weights).transpose(0, 2, 1)
    return np.sqrt(weights).reshape(groups, -1, 1) * np.eye(size)


def correlations(cofactor: np.ndarray) -> np.ndarray:
    spread = np.sqrt(np.diag(cofactor))
    return cofactor / np.outer(spread, spread)
