"""Blunders in a distorted network: points that their neighbours do not bear out."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...stats.significance import f_critical, f_noncentrality
from .neighbours import NEIGHBOURS, Prediction, ResidualField

FEWEST_POINTS = 10
FEW_POINTS = 3 * NEIGHBOURS  # up to here they show no usual roughness beside the local one

_DOUBTFUL = 4.0  # times the median error round a point
_ROUNDS = 30


@dataclass(frozen=True, eq=False)
class LocalTest:
    """An F test of each point's prediction error against the roughness round it."""

    field: ResidualField
    among: np.ndarray
    level: float
    resolution: float

    def run(self, kept: np.ndarray) -> tuple[np.ndarray, np.ndarray, Prediction]:
        """From a first guess at the good points: which of all the points fail, the blunders (n, k)
        that would be found four times in five, and the prediction from those that pass."""
        start, vouched = kept, np.zeros_like(kept)
        kept, prediction = self._without_doubtful(kept)
        for _ in range(_ROUNDS):
            excess = self._excess(prediction, kept)
            vouched |= self._borne_out(prediction, start & ~kept & (excess > 1))
            excess[vouched] = 0
            returning = self.among & ~kept & (excess <= 1)
            leaving = _worst_around(excess, prediction, kept) & (excess > 1)
            changed = kept | returning if returning.any() else kept & ~leaving
            if (changed == kept).all() or not self._are_enough(changed):
                break
            kept, prediction = changed, self.field.predict(changed, prediction)
        size, dof = prediction.errors.shape[1], 2 * prediction.dof
        reach = np.sqrt(f_noncentrality(size, dof, self.level) * self._variances(prediction, kept))
        failing = np.where(self.among, ~kept, self._excess(prediction, kept) > 1)
        return failing, np.maximum(reach, self.resolution), prediction

    def _without_doubtful(self, kept: np.ndarray) -> tuple[np.ndarray, Prediction]:
        """Blunders near each other would pass for roughness. So all that stands out from the
        median is first set aside, and comes back if it passes the test."""
        prediction, standing_out = self.field.predict(kept), None
        for _ in range(_ROUNDS):
            scaled = np.abs(prediction.errors) / np.sqrt(prediction.cofactor)[:, None]
            usual = np.median(scaled[kept], axis=0) + 1e-12
            usual[:2] = usual[:2].mean()
            sizes = np.linalg.norm(scaled / usual, axis=1)
            around = np.maximum(np.median(sizes[prediction.near], axis=1), np.median(sizes[kept]))
            if standing_out is None:  # or each removal would expose the next point of a ridge
                standing_out = sizes > _DOUBTFUL * np.median(sizes[kept])
            sizes *= standing_out
            doubtful = _worst_around(sizes, prediction, kept) & (sizes > _DOUBTFUL * around)
            if not (doubtful.any() and self._are_enough(kept & ~doubtful)):
                break
            kept = kept & ~doubtful
            prediction = self.field.predict(kept, prediction)
        return kept, prediction

    def _borne_out(self, prediction: Prediction, suspects: np.ndarray) -> np.ndarray:
        """Those whose two nearest points are off in the same way: blunders do not agree so."""
        if suspects.sum() < 3:
            return np.zeros_like(suspects)
        near, errors = self.field.nearest(self.among, 2), prediction.errors
        apart = np.linalg.norm(errors[near] - errors[:, None], axis=2)
        alike = suspects[near] & (apart < 0.5 * np.linalg.norm(errors, axis=1, keepdims=True))
        return suspects & alike.all(axis=1)

    def _variances(self, prediction: Prediction, kept: np.ndarray) -> np.ndarray:
        """Of each prediction error. A patch that is smoother than most is not held to that."""
        roughness = prediction.roughness.copy()
        roughness[:, :2] = roughness[:, :2].mean(axis=1, keepdims=True)
        cofactor, least = prediction.cofactor[:, None], 1e-20
        if kept.sum() > FEW_POINTS:
            usual = np.minimum(cofactor, np.quantile(cofactor[kept], 0.9))
            least = least + usual * np.median(roughness[kept], axis=0)
        return np.maximum(roughness * cofactor, least)

    def _excess(self, prediction: Prediction, kept: np.ndarray) -> np.ndarray:
        """Each statistic over its critical value."""
        errors = prediction.errors
        statistics = np.mean(errors**2 / self._variances(prediction, kept), axis=1)
        critical = f_critical(errors.shape[1], 2 * prediction.dof, self.level)
        return statistics / critical * (np.abs(errors).max(axis=1) > self.resolution)

    def _are_enough(self, kept: np.ndarray) -> bool:
        return bool(kept.sum() >= max(self.among.sum() / 2, FEWEST_POINTS - 3))


def _worst_around(sizes: np.ndarray, prediction: Prediction, kept: np.ndarray) -> np.ndarray:
    """A blunder spoils its neighbours' predictions too, but less than its own."""
    return kept & (sizes >= sizes[prediction.near].max(axis=1))
