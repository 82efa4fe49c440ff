"""Each residual against those of its neighbours, by kriging with a local trend and variance."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from ...base.errors import scipy_module

NEIGHBOURS = 16

_POWERS = (1, 2.5)  # of the variogram: a rough field and a smooth one
_NUGGETS = (0.01, 0.1, 1.0, 30.0)  # noise, against the variogram at the points' spacing
_TUNING_POINTS = 200
_BLOCK = 5000  # systems that are solved at once
_CORRELATED = 2.6  # standard deviations of the statistic: one in 200 by chance


@dataclass(frozen=True, eq=False)
class Prediction:
    """What their neighbours say of n residuals of k components.

    ``errors`` (n, k) are residual minus prediction, with ``cofactor`` (n,). ``roughness`` (n, k) is
    the variance factor that the neighbours show among themselves, without the point.
    """

    errors: np.ndarray
    cofactor: np.ndarray
    roughness: np.ndarray
    near: np.ndarray

    @property
    def dof(self) -> int:
        """Of each component's roughness."""
        return int(self.near.shape[1]) - 3


@dataclass(frozen=True, eq=False)
class ResidualField:
    """``residuals`` (n, k) at ``places`` (n, 2), with their relative ``variances`` (n,)."""

    places: np.ndarray
    residuals: np.ndarray
    variances: np.ndarray
    spacing: float = 1.0
    power: float = 1.0
    nugget: float = 1.0

    def nearest(self, kept: np.ndarray, count: int) -> np.ndarray:
        """For every point, the indices (n, count) of the nearest other points that are kept."""
        indices = np.flatnonzero(kept)
        count = min(count, len(indices) - 1)
        tree = scipy_module("spatial").cKDTree(self.places[indices])
        near = indices[tree.query(self.places, count + 1)[1]]
        itself = near == np.arange(len(near))[:, None]
        return np.take_along_axis(near, itself.argsort(axis=1, kind="stable")[:, :count], axis=1)

    def is_correlated(self, among: np.ndarray, resolution: float) -> bool:
        """Whether neighbours' residuals point the same way: Moran's test on their directions,
        which no blunder can sway."""
        first = np.repeat(np.flatnonzero(among), 3)
        pairs = np.unique(np.sort([first, self.nearest(among, 3)[among].ravel()], axis=0), axis=1)
        for part in filter(np.size, (self.residuals[:, :2], self.residuals[:, 2:])):
            lengths = np.linalg.norm(part, axis=1, keepdims=True)
            ways = part / np.where(lengths > resolution, lengths, np.inf)
            ways -= ways[among].mean(axis=0)
            spread = np.linalg.norm(ways[among].T @ ways[among]) / among.sum()
            agreement = np.sum(ways[pairs[0]] * ways[pairs[1]])
            if agreement > _CORRELATED * spread * math.sqrt(pairs.shape[1]) > 0:
                return True
        return False

    def tuned(self, kept: np.ndarray) -> ResidualField:
        """With the variogram that predicts most points best, whatever it does at a few."""
        some = np.random.RandomState(1).permutation(np.flatnonzero(kept))[:_TUNING_POINTS]
        near = self.nearest(kept, NEIGHBOURS)[some]
        reach = np.linalg.norm(self.places[near[:, 2]] - self.places[some], axis=1)
        base = replace(
            self,
            spacing=float(np.median(reach)) or 1.0,
            variances=self.variances / np.median(self.variances[kept]),
        )
        trials = [replace(base, power=p, nugget=n) for p, n in product(_POWERS, _NUGGETS)]
        return min(
            trials,
            key=lambda one: np.sum(np.linalg.norm(one._krige(some, near)[0], axis=1) ** 0.5),
        )

    def predict(self, kept: np.ndarray, earlier: Prediction | None = None) -> Prediction:
        """From the points that are kept. What has the neighbours that it had is not done again."""
        near = self.nearest(kept, NEIGHBOURS)
        if earlier is None or earlier.near.shape != near.shape:
            empty = np.zeros_like(self.residuals)
            earlier = Prediction(empty, empty[:, 0], empty, np.full_like(near, -1))
        errors, cofactor, roughness = map(
            np.copy, (earlier.errors, earlier.cofactor, earlier.roughness)
        )
        changed = np.flatnonzero((near != earlier.near).any(axis=1))
        for at in range(0, len(changed), _BLOCK):
            some = changed[at : at + _BLOCK]
            errors[some], cofactor[some], roughness[some] = self._krige(some, near[some])
        return Prediction(errors, cofactor, roughness, near)

    def _krige(self, some: np.ndarray, near: np.ndarray) -> tuple[np.ndarray, ...]:
        count, size = near.shape
        offsets = (self.places[near] - self.places[some, None]) / self.spacing
        x, y = offsets.transpose(2, 0, 1)
        system = np.zeros((count, size + 3, size + 3))
        system[:, :size, :size] = self._covariance(
            (x[:, :, None] - x[:, None]) ** 2 + (y[:, :, None] - y[:, None]) ** 2
        )
        system[:, range(size), range(size)] = self.nugget * self.variances[near]
        system[:, size:, :size] = np.stack([np.ones_like(x), x, y], axis=1)
        system[:, :size, size:] = system[:, size:, :size].transpose(0, 2, 1)
        # Neighbours on one line leave the slope across it open.
        system[:, [-2, -1], [-2, -1]] = -1e-9
        values = self.residuals[near] - self.residuals[near[:, :1]]
        right = np.zeros((count, size + 3, 1 + values.shape[2]))
        right[:, :size, 0], right[:, size, 0] = self._covariance(x**2 + y**2), 1
        right[:, :size, 1:] = values
        solved = np.linalg.solve(system, right)
        forms = np.sum(solved * right, axis=1)
        predicted = np.einsum("nj,njk->nk", solved[:, :size, 0], values)
        own = self.nugget * self.variances[some]
        return (
            self.residuals[some] - self.residuals[near[:, 0]] - predicted,
            own + np.maximum(-forms[:, 0], 0),
            np.maximum(forms[:, 1:], 0) / (size - 3),
        )

    def _covariance(self, squared: np.ndarray) -> np.ndarray:
        """The generalised covariance of a power variogram."""
        root = np.sqrt(squared)
        return -root if self.power == 1 else root**self.power
