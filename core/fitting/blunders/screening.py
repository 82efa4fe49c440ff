"""The one screening of control points, for plain and robust fits alike."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...stats.significance import sidak_level
from ..estimation import RESOLUTION, PairedPositions
from ..models.base import Model
from .local_test import FEWEST_POINTS, LocalTest
from .neighbours import ResidualField
from .snooping import data_snooping, detectable_blunders, prediction_outliers
from .trimming import agreeing_points

_RAW_LIMIT = 4.5  # robust standard deviations


@dataclass(frozen=True, eq=False)
class Screening:
    """``flagged`` (n,) marks the suspects, and ``detectable`` (n, k) is the blunder that the test
    finds four times in five. ``patch`` marks suspects that lie together and agree. Where each point
    was held against its neighbours, ``local_errors`` (n, k) are its differences from them."""

    flagged: np.ndarray
    detectable: np.ndarray
    patch: np.ndarray
    local_errors: np.ndarray | None = None
    correlated: bool = False


@dataclass(frozen=True, eq=False)
class Screen:
    """``every`` point lies at one of the ``places`` (n, 2). Those that are ``tested`` share the
    ``significance``."""

    model: Model
    every: PairedPositions
    places: np.ndarray
    tested: np.ndarray
    significance: float
    has_sigmas: bool
    distorted: bool  # the fit has a distortion
    robust: bool

    def run(self, among: np.ndarray) -> Screening:
        """Test the points ``among`` each other, and the rest against the good ones of those."""
        every, count = self.every, int(among.sum())
        level, kept = sidak_level(int(self.tested.sum()), self.significance), among.copy()
        kept[among] = agreeing_points(self.model, every[among], self.significance)
        kept, found = data_snooping(self.model, every, kept, count // 2 + 1, level)
        patch = np.zeros_like(kept)
        if count >= FEWEST_POINTS:
            field = ResidualField(self.places, found.at(every)[0], every.total_variance)
            patch = _patch(field, among, among & ~kept)
            if self.distorted or field.is_correlated(among, every.resolution):
                # Without a distortion, a robust fit cannot follow a step in the network.
                start = kept if self.robust and not self.distorted else kept | patch
                if start.sum() >= FEWEST_POINTS - 3:
                    return self._locally(field, among, start, patch, level)
        flagged = np.where(among, ~kept, prediction_outliers(found, every, level))
        detectable = detectable_blunders(found, every, kept, level, self.has_sigmas)
        return Screening(flagged & self.tested, detectable, patch)

    def _locally(
        self,
        field: ResidualField,
        among: np.ndarray,
        start: np.ndarray,
        patch: np.ndarray,
        level: float,
    ) -> Screening:
        resolution = self.every.resolution
        test = LocalTest(field.tuned(start), among, level, resolution)
        flagged, detectable, prediction = test.run(start)
        flagged &= self.tested
        return Screening(
            flagged,
            detectable,
            _patch(field, among, among & flagged),
            prediction.errors,
            field.is_correlated(among & ~flagged, resolution),
        )


def _patch(field: ResidualField, among: np.ndarray, suspects: np.ndarray) -> np.ndarray:
    """Suspects whose neighbours are mostly off in the same way, if most suspects are such."""
    if suspects.sum() < 4:
        return np.zeros_like(suspects)
    near, residuals = field.nearest(among, 4), field.residuals
    apart = np.linalg.norm(residuals[near] - residuals[:, None], axis=2)
    alike = suspects[near] & (apart < 0.5 * np.linalg.norm(residuals, axis=1, keepdims=True))
    inner = suspects & (alike.sum(axis=1) >= 3)
    patch = inner.copy()
    patch[near[inner][alike[inner]]] = True
    return patch & (inner.sum() >= suspects.sum() / 3)


def raw_outliers(differences: np.ndarray) -> np.ndarray:
    """The first screen of Zambrano, Romero and Tierra: target minus source (2, n), before any
    fit. A point stands out if it is far from the median, by the median absolute deviation."""
    deviations = np.abs(differences - np.median(differences, axis=1, keepdims=True))
    spread = np.maximum(1.4826 * np.median(deviations, axis=1, keepdims=True), RESOLUTION)
    return (deviations > _RAW_LIMIT * spread).any(axis=0) & (differences.shape[1] >= 5)
