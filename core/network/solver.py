"""The Gauss-Markov adjustment of a network, by sparse normal equations."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from ..base.errors import DatumError, listing, naming_points, scipy_module
from ..base.i18n import tr
from ..stats.least_squares import ResidualGroups, whitening_of
from ..stats.sparse_normals import SparseNormals, UndeterminedError
from .datum import STransformation, defines_datum
from .network import DATUM, FIXED, Network
from .observations import Observations, observation_equations
from .site import AXES, coordinates_of

_CONVERGED = 1e-7  # m
_MAX_ITERATIONS = 40


class NetworkSolution:
    """``site`` has the adjusted coordinates. Cofactors are in its own axes.

    The unknowns are small corrections, so large coordinates cost no accuracy. A free network is
    solved with just enough coordinates held, and then S-transformed to its datum points.
    """

    def __init__(self, network: Network) -> None:
        self.network, self.site = network, network.site
        self._size = size = network.dimensions
        fixed = network.having(FIXED)
        self.defect = 0 if fixed.any() else network.defect
        self.datum = fixed if fixed.any() else network.having(DATUM)
        if not self.datum.any():
            self.datum = ~self.datum
        self._whitenings = [
            whitening_of(np.linalg.inv(group.covariances), *group.values.shape)
            for group in network.observations
        ]
        self._free = np.setdiff1d(np.arange(len(self.site) * size), self._held())
        self.dof = sum(group.values.size for group in network.observations) - len(self._free)
        for _ in range(_MAX_ITERATIONS):
            if self._gauss_newton_step() < _CONVERGED:
                return
        raise DatumError(
            tr(
                "The adjustment does not settle. Check the approximate coordinates, and look for "
                "a gross error."
            )
        )

    def _to_datum(self) -> STransformation:
        return STransformation.onto(self.site, self.datum, self._size, self.defect, local=False)

    def _held(self) -> np.ndarray:
        if self.defect:
            best = scipy_module("linalg").qr(self._to_datum().motions.T, mode="r", pivoting=True)[1]
            return best[: self.defect]
        if not defines_datum(self.site, self.datum, self._size, self.network.defect):
            raise DatumError(
                tr(
                    "The network can turn about its fixed points ({ids}): they are too few, or "
                    "lie on one line. Fix more points, or adjust it free."
                ).format(ids=listing(self.site.names(self.datum)))
            )
        if self.datum.all():
            raise DatumError(
                tr("Every point is fixed, so there is nothing to adjust. Make some new.")
            )
        return coordinates_of(self.datum, self._size)

    def _observation_equations(self, group: Observations) -> tuple[np.ndarray, np.ndarray]:
        with naming_points(group.rows.__getitem__):
            return observation_equations(group.kind, group.ends, self.site, self._size)

    def _gauss_newton_step(self) -> float:
        """One step of Gauss and Newton. Returns the largest change of a coordinate."""
        design, misclosures = self._linearised()
        try:
            self._normals = SparseNormals(design.T @ design)
        except UndeterminedError as error:
            points = np.unique(self._free[error.indices] // self._size)
            raise DatumError(
                tr(
                    "The observations do not hold the network at or near {ids}. Add observations "
                    "there."
                ).format(ids=listing(self.site.names(points)))
            ) from None
        axes, start = AXES[self._size], self.network.site.xyz
        total = (self.site.xyz - start)[:, axes].ravel()
        total[self._free] += self._normals.solve(design.T @ misclosures[:, None])[:, 0]
        xyz = start.copy()
        xyz[:, axes] += self._to_datum().values(total).reshape(-1, self._size)
        change = np.abs(xyz - self.site.xyz)[:, axes].max()
        self.site = replace(self.site, xyz=xyz)
        return float(change)

    def _linearised(self) -> tuple[Any, np.ndarray]:
        """The whitened design matrix and misclosures."""
        sparse, parts, misclosures = scipy_module("sparse"), [], []
        for group, whitening in zip(self.network.observations, self._whitenings):
            values, slopes = self._observation_equations(group)
            misclosures.append((whitening @ (group.values - values)[:, :, None]).ravel())
            entries = (whitening @ slopes)[:, :, None] * np.array([[-1], [1]])
            columns = self._size * group.ends[:, None, :, None] + np.arange(self._size)
            starts = np.arange(values.size + 1) * 2 * self._size
            parts.append(
                sparse.csr_matrix(
                    (entries.ravel(), np.broadcast_to(columns, entries.shape).ravel(), starts),
                    (values.size, len(self.site) * self._size),
                )
            )
        return sparse.vstack(parts).tocsc()[:, self._free], np.concatenate(misclosures)

    def _times_cofactor(self, columns: np.ndarray) -> np.ndarray:
        product = np.zeros_like(columns)
        if columns.size:
            product[self._free] = self._normals.solve(columns[self._free])
        return product

    def cofactor(self, points: np.ndarray) -> np.ndarray:
        """The full cofactor matrix of the points at these places."""
        rows, change = coordinates_of(points, self._size), self._to_datum()
        picked = -change.estimator.T @ change.motions[rows].T
        picked[rows, np.arange(len(rows))] += 1
        return change.values(self._times_cofactor(picked))[rows]

    @cached_property
    def _held_blocks(self) -> tuple[np.ndarray, np.ndarray]:
        """Cofactor blocks of each point, and between the ends of each observation."""
        count, within = len(self.site), np.arange(self._size)
        pairs = np.concatenate([np.arange(count).repeat(2).reshape(-1, 2), self.network.ends])
        unknown = np.full(count * self._size, -1)
        unknown[self._free] = np.arange(len(self._free))
        first, second = unknown[self._size * pairs.T[:, :, None] + within]
        rows, columns = np.broadcast_arrays(first[:, :, None], second[:, None])
        blocks, wanted = np.zeros(rows.shape), (rows >= 0) & (columns >= 0)
        blocks[wanted] = self._normals.inverse_at(rows[wanted], columns[wanted])
        return blocks[:count], blocks[count:]

    @cached_property
    def point_cofactors(self) -> np.ndarray:
        """Each point's block (n, k, k)."""
        change, shape = self._to_datum(), (len(self.site), self._size, self.defect)
        spread = self._times_cofactor(change.estimator.T)
        motions = change.motions.reshape(shape)
        mixed = motions @ spread.reshape(shape).transpose(0, 2, 1)
        own = motions @ (change.estimator @ spread) @ motions.transpose(0, 2, 1)
        return self._held_blocks[0] - mixed - mixed.transpose(0, 2, 1) + own

    @cached_property
    def groups(self) -> list[ResidualGroups]:
        """The residuals of each kind of observation."""
        own, between = self._held_blocks
        differences = own[self.network.ends].sum(axis=1) - between - between.transpose(0, 2, 1)
        groups, done = [], 0
        for group, whitening in zip(self.network.observations, self._whitenings):
            values, slopes = self._observation_equations(group)
            rows = whitening @ slopes
            leverage = rows @ differences[done : done + len(group)] @ rows.transpose(0, 2, 1)
            groups.append(ResidualGroups(values - group.values, whitening, leverage))
            done += len(group)
        return groups
