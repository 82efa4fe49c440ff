"""The thin-plate spline: the surface of least bending through every point."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.i18n import tr
from .base import Distortion, FittedDistortion, distances, refuse_too_many, weighted_sum


@dataclass(frozen=True, eq=False)
class Spline(Distortion, kind="spline"):
    """``weights`` (2, n + 3): of r² ln r at each node, then of 1, x and y. Distances are in units
    of ``length``, and x and y count from the nodes' mean."""

    weights: np.ndarray
    length: float
    inverted: bool = False

    @property
    def label(self) -> str:
        return tr("thin-plate spline")

    def shift(self, flat: np.ndarray) -> np.ndarray:
        nodes, places = (
            (xy - self.nodes.mean(axis=1, keepdims=True)) / self.length for xy in (self.nodes, flat)
        )
        trend = self.weights[:, -3:-2] + self.weights[:, -2:] @ places
        return trend + weighted_sum(_thin_plate_kernel, nodes, self.weights[:, :-3], places)


def fit_spline(nodes: np.ndarray, shifts: np.ndarray, *_weighting: np.ndarray) -> FittedDistortion:
    count, length = nodes.shape[1], float(np.ptp(nodes, axis=1).max())
    refuse_too_many(count, tr("thin-plate spline"))
    scaled = (nodes - nodes.mean(axis=1, keepdims=True)) / length
    trend = np.vstack([np.ones(count), scaled])
    system = np.block(
        [[_thin_plate_kernel(distances(scaled, scaled)), trend.T], [trend, np.zeros((3, 3))]]
    )
    weights = np.linalg.solve(system, np.vstack([shifts.T, np.zeros((3, 2))])).T

    def left_out(some: np.ndarray) -> np.ndarray:
        """By Rippa's rule, from the diagonal of the inverse."""
        columns = np.linalg.solve(system, np.eye(count + 3)[:, some])
        diagonal = columns[some, np.arange(len(some))]
        return -weights[:, some] / np.where(diagonal > 1e-9, diagonal, np.nan)

    return FittedDistortion(Spline(nodes, weights, length), left_out)


def _thin_plate_kernel(r: np.ndarray) -> np.ndarray:
    return r * r * np.log(np.maximum(r, 1e-300))
