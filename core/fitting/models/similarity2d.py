"""The models of translation, rotation and scale in the plane."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.i18n import tr
from ...steps.similarity2d import Similarity2D, plane_rotation
from .base import Model

_UNITS = {"tx": "m", "ty": "m", "scale": "ppm", "rotation": "arcsec"}


@dataclass(frozen=True)
class SimilarityModel2D(Model):
    """Equations 1 and 2 of Zambrano, Romero and Tierra (2014), which are one transformation.

    What is not ``free`` stays zero.
    """

    free: tuple[str, ...] = tuple(_UNITS)

    @property
    def label(self) -> str:
        fuller = tr("2D Helmert") if self.about_origin else tr("2D Molodensky-Badekas")
        return {2: tr("2D translation"), 3: tr("2D rigid")}.get(len(self.free), fuller)

    @property
    def formula(self) -> str:
        turn = "R(θ) · " if "rotation" in self.free else ""
        size = "(1 + s) · " if "scale" in self.free else ""
        moved = f"T + {size}{turn}X" if self.about_origin else f"P + T + {size}{turn}(X − P)"
        return f"X′ = {moved}" + (",  R(θ) = [cos θ, −sin θ; sin θ, cos θ]" if turn else "")

    @property
    def unknowns(self) -> dict[str, str]:
        return {name: _UNITS[name] for name in self.free}

    def start(self, source: np.ndarray, target: np.ndarray, weights: np.ndarray) -> np.ndarray:
        shift, factor = complex_similarity(source, target, weights)
        return np.array([shift.real, shift.imag, abs(factor) - 1, np.angle(factor)])[self._places]

    def design(self, values: np.ndarray, reduced: np.ndarray, centroid: np.ndarray) -> np.ndarray:
        _, _, scale, rotation = self._all(values)
        x, y = plane_rotation(rotation) @ reduced
        one, zero, size = np.ones_like(x), np.zeros_like(x), 1 + scale
        full = np.array([[one, zero, x, -size * y], [zero, one, y, size * x]])
        return np.moveaxis(full[:, self._places], 2, 0)

    def step(self, values: np.ndarray, pivot: np.ndarray) -> Similarity2D:
        tx, ty, scale, rotation = self._all(values)
        return Similarity2D((tx, ty), scale, rotation, tuple(pivot.tolist()))

    @property
    def _places(self) -> list[int]:
        return [list(_UNITS).index(name) for name in self.free]

    def _all(self, values: np.ndarray) -> list[float]:
        given = dict(zip(self.free, values.tolist()))
        return [given.get(name, 0.0) for name in _UNITS]


def complex_similarity(
    source: np.ndarray, target: np.ndarray, weights: np.ndarray
) -> tuple[complex, complex]:
    """The shift and factor for a source about its centroid. As complex numbers the model is
    linear, so any rotation is found at once."""
    before, after = source[0] + 1j * source[1], target[0] + 1j * target[1]
    shift, moment = np.average(after, weights=weights), np.sum(weights * abs(before) ** 2)
    return shift, np.sum(weights * (after - shift) * before.conj()) / moment if moment else 1
