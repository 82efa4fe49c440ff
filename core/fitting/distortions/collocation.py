"""Least-squares collocation, with a covariance function that is tuned on the points themselves."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...base.errors import scipy_module
from ...base.i18n import tr
from .base import Distortion, FittedDistortion, distances, refuse_too_many, weighted_sum

_SMOOTHNESSES = (0.5, 1.5, 2.5)
_LENGTHS = np.geomspace(0.02, 1.5, 7)  # of the area's size
_NOISE_RATIOS = np.geomspace(1e-6, 10, 22)
_TUNING_NODES = 800


@dataclass(frozen=True, eq=False)
class Collocation(Distortion, kind="collocation"):
    """The signal has the Matérn covariance of this ``smoothness``, ``length`` and ``variance``.

    ``noise`` holds each node's noise variance as a share of the signal's.
    """

    weights: np.ndarray
    smoothness: float
    length: float
    variance: float
    noise: np.ndarray
    inverted: bool = False

    @property
    def label(self) -> str:
        return tr("collocation")

    def shift(self, flat: np.ndarray) -> np.ndarray:
        return weighted_sum(self._correlation, self.nodes, self.weights, flat)

    def describe(self) -> list[str]:
        tuned = tr(
            "Its covariance is Matérn {smoothness:g} with length {length:.0f} m, signal "
            "{signal:.4f} m and noise {noise:.4f} m, tuned by leave-one-out errors."
        ).format(
            smoothness=self.smoothness,
            length=self.length,
            signal=math.sqrt(self.variance),
            noise=math.sqrt(self.variance * np.median(self.noise)),
        )
        return [*super().describe(), tuned]

    def _correlation(self, metres: np.ndarray) -> np.ndarray:
        return _matern(self.smoothness, metres / self.length)


def fit_collocation(
    nodes: np.ndarray, shifts: np.ndarray, variances: np.ndarray, tuning: np.ndarray
) -> FittedDistortion:
    refuse_too_many(nodes.shape[1], tr("collocation"))
    usual = np.median(variances)
    relative = variances / usual
    some = np.random.RandomState(1).permutation(np.flatnonzero(tuning))[:_TUNING_NODES]
    smoothness, length, ratio = _tune_covariance(nodes[:, some], shifts[:, some], relative[some])
    noise = ratio * relative
    root = np.linalg.cholesky(
        _matern(smoothness, distances(nodes, nodes) / length) + np.diag(noise)
    )
    whitening = scipy_module("linalg.lapack").dtrtri(root, lower=1)[0]
    weights, diagonal = shifts @ whitening.T @ whitening, np.sum(whitening**2, axis=0)
    # This variance makes the leave-one-out errors as large as they are said to be.
    variance = float(np.mean(weights**2 / diagonal))

    def uncertainty(flat: np.ndarray, own: np.ndarray) -> np.ndarray:
        explained = whitening @ _matern(smoothness, distances(nodes, flat) / length)
        unexplained = np.maximum(1 - np.sum(explained**2, axis=0), 0)
        return np.sqrt(variance * (unexplained + ratio * own / usual))

    return FittedDistortion(
        Collocation(nodes, weights, smoothness, length, variance, noise),
        lambda some: -(weights / diagonal)[:, some],
        np.sqrt(variance / diagonal),
        uncertainty,
    )


def _tune_covariance(
    nodes: np.ndarray, shifts: np.ndarray, relative: np.ndarray
) -> tuple[float, float, float]:
    """The smoothness, length and noise ratio with the smallest leave-one-out errors.

    Old networks are rougher in some places than in others, which misleads maximum likelihood.
    One eigendecomposition serves every noise ratio.
    """
    metres, spread = distances(nodes, nodes), np.sqrt(relative)
    trials = []
    for smoothness in _SMOOTHNESSES:
        for length in _LENGTHS * metres.max():
            sizes, vectors = np.linalg.eigh(
                _matern(smoothness, metres / length) / np.outer(spread, spread)
            )
            gains = 1 / (np.maximum(sizes, 0)[:, None] + _NOISE_RATIOS)
            diagonals = vectors**2 @ gains
            errors = [
                vectors @ (gains * along[:, None]) / diagonals
                for along in shifts / spread @ vectors
            ]
            scores = np.sum(np.square(errors), axis=(0, 1))
            trials.append(
                (scores.min(), smoothness, float(length), float(_NOISE_RATIOS[scores.argmin()]))
            )
    return min(trials)[1:]


def _matern(smoothness: float, r: np.ndarray) -> np.ndarray:
    factor = {0.5: lambda: 1, 1.5: lambda: 1 + r, 2.5: lambda: 1 + r + r * r / 3}[smoothness]
    return factor() * np.exp(-r)
