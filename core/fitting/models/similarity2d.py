"""The similarity in the plane: Helmert about the origin, Molodensky-Badekas about a pivot."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...i18n import tr
from ...transformation import proj_step
from ...units import ARCSEC, PPM
from .base import Model
from .step import NumericStep, column, spelled, with_z

_UNITS = {"tx": "m", "ty": "m", "scale": "ppm", "rotation": "arcsec"}


@dataclass(frozen=True)
class Similarity2D(NumericStep, kind="similarity2d"):
    """X' = pivot + shift + (1 + scale) · R(rotation) · (X − pivot), in metres and radians.

    The rotation turns points anticlockwise, which is the position vector convention.
    """

    shift: tuple[float, ...]
    scale: float
    rotation: float
    pivot: tuple[float, ...] = (0.0, 0.0)
    inverted: bool = False

    def forward(self, xyz: np.ndarray) -> np.ndarray:
        pivot = column(self.pivot)
        return with_z(self._matrix @ (xyz[:2] - pivot) + column(self.shift) + pivot, xyz)

    def backward(self, xyz: np.ndarray) -> np.ndarray:
        pivot = column(self.pivot)
        return with_z(
            np.linalg.inv(self._matrix) @ (xyz[:2] - pivot - column(self.shift)) + pivot, xyz
        )

    def sentence(self) -> str:
        return tr(
            "Plane similarity about ({pivot}): shift ({shift}) m, scale {scale:.6f} ppm, rotation "
            "{rotation:.6f}″ anticlockwise (position vector), which is α = {alpha:.9g} rad "
            "clockwise (coordinate frame)."
        ).format(
            pivot=spelled(self.pivot, 4),
            shift=spelled(self.shift, 4),
            scale=self.scale / PPM,
            rotation=self.rotation / ARCSEC,
            alpha=0.0 - self.rotation,
        )

    def forward_steps(self) -> list[str]:
        return [affine_step(self._matrix, self.shift, self.pivot)]

    @property
    def _matrix(self) -> np.ndarray:
        return (1 + self.scale) * _turn(self.rotation)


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
        x, y = _turn(rotation) @ reduced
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


def affine_step(matrix: np.ndarray, shift: tuple[float, ...], pivot: tuple[float, ...]) -> str:
    (s11, s12), (s21, s22) = matrix
    xoff, yoff = np.add(pivot, shift) - matrix @ pivot
    return proj_step("affine", xoff=xoff, yoff=yoff, s11=s11, s12=s12, s21=s21, s22=s22)


def _turn(angle: float) -> np.ndarray:
    return np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
