"""The similarity in the plane: Helmert about the origin, Molodensky-Badekas about a pivot."""

from __future__ import annotations

import math
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from ..i18n import tr
from ..transformation import Points, Transformation, proj_step, reversed_steps
from ..units import ARCSEC, PPM
from .model import Model


@dataclass(frozen=True)
class Similarity2D(Transformation, kind="similarity2d"):
    """X' = pivot + shift + (1 + scale) · R(rotation) · (X − pivot), in metres and radians.

    The rotation turns points anticlockwise, which is the position vector convention.
    """

    shift: tuple[float, ...]
    scale: float
    rotation: float
    pivot: tuple[float, ...] = (0.0, 0.0)
    inverted: bool = False

    def apply(self, points: Points) -> Points:
        pivot, shift = np.array([self.pivot]).T, np.array([self.shift]).T
        flat = points.xyz[:2] - pivot
        if self.inverted:
            flat = np.linalg.inv(self._matrix) @ (flat - shift)
        else:
            flat = self._matrix @ flat + shift
        return points.at([*(flat + pivot), points.xyz[2]])

    def inverse(self) -> Similarity2D:
        return replace(self, inverted=not self.inverted)

    def describe(self) -> list[str]:
        text = tr(
            "Plane similarity about ({px:.4f}, {py:.4f}): tx {tx:.4f} m, ty {ty:.4f} m, scale "
            "{scale:.6f} ppm, rotation {rotation:.6f}″ anticlockwise (position vector), which is "
            "α = {alpha:.9g} rad clockwise (coordinate frame)."
        ).format(
            px=self.pivot[0],
            py=self.pivot[1],
            tx=self.shift[0],
            ty=self.shift[1],
            scale=self.scale / PPM,
            rotation=self.rotation / ARCSEC,
            alpha=-self.rotation,
        )
        return [text, tr("It is applied backwards.")] if self.inverted else [text]

    def proj_steps(self) -> list[str]:
        (s11, s12), (s21, s22) = self._matrix
        xoff, yoff = np.add(self.pivot, self.shift) - self._matrix @ self.pivot
        steps = [proj_step("affine", xoff=xoff, yoff=yoff, s11=s11, s12=s12, s21=s21, s22=s22)]
        return reversed_steps(steps) if self.inverted else steps

    def state(self) -> dict[str, Any]:
        return {**asdict(self), "convention": "position_vector"}

    @classmethod
    def from_state(cls, state: dict[str, Any]) -> Similarity2D:
        (tx, ty), (px, py) = map(float, state["shift"]), map(float, state["pivot"])
        scale, rotation = float(state["scale"]), float(state["rotation"])
        if state["convention"] != "position_vector":
            raise ValueError("convention")
        if not np.isfinite([tx, ty, px, py, scale, rotation]).all() or scale <= -1:
            raise ValueError("parameters")
        return cls((tx, ty), scale, rotation, (px, py), bool(state["inverted"]))

    @property
    def _matrix(self) -> np.ndarray:
        return (1 + self.scale) * _turn(self.rotation)


@dataclass(frozen=True)
class SimilarityModel2D(Model):
    """Equations 1 and 2 of Zambrano, Romero and Tierra (2014), which are one transformation."""

    @property
    def label(self) -> str:
        return tr("2D Helmert") if self.about_origin else tr("2D Molodensky-Badekas")

    @property
    def unknowns(self) -> dict[str, str]:
        return {"tx": "m", "ty": "m", "scale": "ppm", "rotation": "arcsec"}

    def start(self, source: np.ndarray, target: np.ndarray, weights: np.ndarray) -> np.ndarray:
        # As complex numbers the model is linear, so any rotation is found at once.
        before, after = source[0] + 1j * source[1], target[0] + 1j * target[1]
        shift = np.average(after, weights=weights)
        factor = np.sum(weights * (after - shift) * before.conj()) / np.sum(
            weights * abs(before) ** 2
        )
        return np.array([shift.real, shift.imag, abs(factor) - 1, np.angle(factor)])

    def design(self, values: np.ndarray, reduced: np.ndarray) -> np.ndarray:
        x, y = _turn(values[3]) @ reduced
        one, zero, size = np.ones_like(x), np.zeros_like(x), 1 + values[2]
        return np.moveaxis(np.array([[one, zero, x, -size * y], [zero, one, y, size * x]]), 2, 0)

    def step(self, values: np.ndarray, pivot: np.ndarray) -> Similarity2D:
        tx, ty, scale, rotation = values.tolist()
        return Similarity2D((tx, ty), scale, rotation, tuple(pivot.tolist()))


def _turn(angle: float) -> np.ndarray:
    return np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
