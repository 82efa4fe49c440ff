"""The similarity in the plane: Helmert about the origin, Molodensky-Badekas about a pivot."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..base.i18n import tr
from ..base.units import ARCSEC, PPM
from ..geodesy.proj_text import proj_step
from .numeric import NumericStep, column, format_numbers, with_z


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
            pivot=format_numbers(self.pivot, 4),
            shift=format_numbers(self.shift, 4),
            scale=self.scale / PPM,
            rotation=self.rotation / ARCSEC,
            alpha=0.0 - self.rotation,
        )

    def forward_steps(self) -> list[str]:
        return [affine_step(self._matrix, self.shift, self.pivot)]

    @property
    def _matrix(self) -> np.ndarray:
        return (1 + self.scale) * plane_rotation(self.rotation)


def affine_step(matrix: np.ndarray, shift: tuple[float, ...], pivot: tuple[float, ...]) -> str:
    (s11, s12), (s21, s22) = matrix
    xoff, yoff = np.add(pivot, shift) - matrix @ pivot
    return proj_step("affine", xoff=xoff, yoff=yoff, s11=s11, s12=s12, s21=s21, s22=s22)


def plane_rotation(angle: float) -> np.ndarray:
    return np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
