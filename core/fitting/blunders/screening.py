"""The one screening of control points, for plain and robust fits alike."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import scipy_module
from ...stats.significance import sidak_level
from ..estimation import RESOLUTION, PairedPositions
from ..models import MODELS
from ..models.base import Model
from ..models.polynomial import PolynomialModel
from .local_test import FEW_POINTS, FEWEST_POINTS, LocalTest
from .neighbours import ResidualField
from .snooping import data_snooping, detectable_blunders, prediction_outliers
from .trimming import agreeing_points

_STEEPEST = 0.2  # metres of distortion in a metre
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
    model_rms: float = 0.0  # m, of the good points in a fit of their own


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
        fewest = max(count // 2 + 1, 4 * self.distorted)
        agreeing = agreeing_points(self.model, every[among], self.significance)
        kept[among] = agreeing | (agreeing.sum() < fewest)
        kept, found = data_snooping(self.model, every, kept, fewest, level)
        patch = np.zeros_like(kept)
        if count >= FEWEST_POINTS:
            field = ResidualField(self.places, found.at(every)[0], every.total_variance)
            if self.distorted or field.is_correlated(among, every.resolution):
                if isinstance(self.model, PolynomialModel) and (kept != among).any():
                    # A polynomial through some points strays so far that it disowns the others.
                    return replace(self, model=MODELS["affine2d"]).run(among)
                start = _continued(field, among, kept)
                patch = _patch(field, among, among & ~start)
                # Without a distortion, a robust fit cannot follow a step in the network.
                if self.distorted or not (self.robust and _is_step(field.residuals[patch])):
                    start |= patch
                if start.sum() >= FEWEST_POINTS - 3:
                    return self._locally(field, among, start, level)
            patch = _patch(field, among, among & ~kept)
        flagged = np.where(among, ~kept, prediction_outliers(found, every, level))
        detectable = detectable_blunders(found, every, kept, level, self.has_sigmas)
        return Screening(flagged & self.tested, detectable, patch)

    def kept_of(self, some: np.ndarray) -> np.ndarray:
        """Which of some points pass, when they are all that there is."""
        everything, kept = np.ones(int(some.sum()), bool), some.copy()
        alone = replace(self, every=self.every[some], places=self.places[some], tested=everything)
        kept[some] = ~alone.run(everything).flagged
        return kept

    def _locally(
        self,
        field: ResidualField,
        among: np.ndarray,
        start: np.ndarray,
        level: float,
    ) -> Screening:
        resolution = self.every.resolution
        # With few points the variogram is tuned on the point under test, which doubles the alarms.
        level /= 2 if among.sum() <= FEW_POINTS else 1
        test = LocalTest(field.tuned(start), among, level, resolution)
        flagged, detectable, prediction = test.run(start)
        flagged &= self.tested
        return Screening(
            flagged,
            detectable,
            _patch(field, among, among & flagged),
            prediction.errors,
            field.is_correlated(among & ~flagged, resolution),
            float(np.sqrt(2 * np.mean(field.residuals[among & ~flagged, :2] ** 2))),
        )


def _alike(field: ResidualField, among: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each point's four nearest (n, 4), and which of them are off in the same way as it is."""
    near, residuals = field.nearest(among, 4), field.residuals
    apart = np.linalg.norm(residuals[near] - residuals[:, None], axis=2)
    return near, apart < 0.5 * np.linalg.norm(residuals, axis=1, keepdims=True)


def _continued(field: ResidualField, among: np.ndarray, kept: np.ndarray) -> np.ndarray:
    """With the suspects to which the residuals grow gradually, as a distortion does."""
    (near, alike), reached = _alike(field, among), kept.copy()
    while (joining := among & ~reached & (alike & reached[near]).any(axis=1)).any():
        reached |= joining
    return reached


def _patch(field: ResidualField, among: np.ndarray, suspects: np.ndarray) -> np.ndarray:
    """Suspects whose neighbours are mostly off in the same way, if many suspects are such."""
    if suspects.sum() < 4:
        return np.zeros_like(suspects)
    near, alike = _alike(field, among)
    alike &= suspects[near]
    inner = suspects & (alike.sum(axis=1) >= 3)
    patch = inner.copy()
    patch[near[inner][alike[inner]]] = True
    good = field.places[among & ~suspects]
    away = scipy_module("spatial").cKDTree(good).query(field.places)[0]
    # Rows with the same slip, such as swapped axes, also agree. They land far away, or far off.
    patch &= away < np.ptp(good, axis=0).max()
    patch &= np.linalg.norm(field.residuals, axis=1) < _STEEPEST * away
    return patch & (inner.sum() >= suspects.sum() / 3)


def _is_step(residuals: np.ndarray) -> bool:
    """Whether a patch is far off all over, and does not rise from its edge."""
    lengths = np.linalg.norm(residuals, axis=1)
    return bool(len(lengths) and np.quantile(lengths, 0.1) > 0.5 * np.quantile(lengths, 0.9))


def raw_outliers(differences: np.ndarray) -> np.ndarray:
    """The first screen of Zambrano, Romero and Tierra: target minus source (2, n), before any
    fit. A point stands out if it is far from the median, by the median absolute deviation."""
    deviations = np.abs(differences - np.median(differences, axis=1, keepdims=True))
    spread = np.maximum(1.4826 * np.median(deviations, axis=1, keepdims=True), RESOLUTION)
    return (deviations > _RAW_LIMIT * spread).any(axis=0) & (differences.shape[1] >= 5)
