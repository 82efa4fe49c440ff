"""The affine and projective models."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ...base.i18n import tr
from ...stats.least_squares import solve
from ...steps.projective import Projective2D
from .base import Model


@dataclass(frozen=True)
class ProjectiveModel(Model):
    perspective: bool = True
    can_mirror: ClassVar[bool] = True

    @property
    def label(self) -> str:
        return tr("2D projective") if self.perspective else tr("2D affine")

    @property
    def formula(self) -> str:
        moved = "P + (T + A · (X − P)) / (1 + p · (X − P))" if self.perspective else "T + A · X"
        return f"X′ = {moved},  A = [1 + a11, a12; a21, 1 + a22]"

    @property
    def unknowns(self) -> dict[str, str]:
        linear = {"tx": "m", "ty": "m"} | dict.fromkeys(("a11", "a12", "a21", "a22"), "ppm")
        return linear | ({"px": "ppm/km", "py": "ppm/km"} if self.perspective else {})

    def start(self, source: np.ndarray, target: np.ndarray, weights: np.ndarray) -> np.ndarray:
        # Multiplied by its divisor, the model is linear.
        linear = _design(source, target, np.ones(source.shape[1]))[:, :, : len(self.unknowns)]
        return solve(linear, (target - source).T, weights).estimates

    def design(self, values: np.ndarray, reduced: np.ndarray, centroid: np.ndarray) -> np.ndarray:
        divisor = 1 + values[6:] @ reduced[: len(values) - 6]
        return _design(reduced, self.predict(values, reduced, centroid), divisor)[
            :, :, : len(values)
        ]

    def predict(self, values: np.ndarray, reduced: np.ndarray, centroid: np.ndarray) -> np.ndarray:
        return self.step(values, np.zeros(2)).forward(np.vstack([reduced, reduced[:1]]))[:2]

    def step(self, values: np.ndarray, pivot: np.ndarray) -> Projective2D:
        matrix = values[2:6] + np.eye(2).ravel()
        parts = (values[:2], matrix, values[6:] if self.perspective else np.zeros(2), pivot)
        shift, rows, perspective, about = (tuple(part.tolist()) for part in parts)
        return Projective2D(shift, rows, perspective, about)


def _design(source: np.ndarray, moved: np.ndarray, divisor: np.ndarray) -> np.ndarray:
    (x, y), (u, v) = source, moved
    one, zero = np.ones_like(x), np.zeros_like(x)
    rows = [
        [one, zero, x, y, zero, zero, -u * x, -u * y],
        [zero, one, zero, zero, x, y, -v * x, -v * y],
    ]
    return np.moveaxis(np.array(rows) / divisor, 2, 0)
