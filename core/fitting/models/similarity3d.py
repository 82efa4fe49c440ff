"""The similarity in space: Helmert (Bursa-Wolf) about the origin, Molodensky-Badekas about a
pivot."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np

from ...errors import scipy_module
from ...i18n import tr
from ...transformation import proj_step
from ...units import ARCSEC, PPM
from .base import Model, Setting
from .step import NumericStep, column, spelled

# Up to here the fit uses the small-angle matrix, so that its parameters suit any software.
_SMALL_ANGLE = 60 * ARCSEC
_UNITS = (
    dict.fromkeys(("tx", "ty", "tz"), "m")
    | dict.fromkeys(("rx", "ry", "rz"), "arcsec")
    | {"scale": "ppm"}
)


@dataclass(frozen=True)
class Similarity3D(NumericStep, kind="similarity3d"):
    """X' = pivot + shift + (1 + scale) · R · (X − pivot), in metres and radians, position vector.

    R is EPSG's small-angle matrix or, if ``exact``, Rx · Ry · Rz.
    """

    shift: tuple[float, ...]
    rotation: tuple[float, ...] = (0.0, 0.0, 0.0)
    scale: float = 0.0
    pivot: tuple[float, ...] = (0.0, 0.0, 0.0)
    exact: bool = False
    inverted: bool = False

    def forward(self, xyz: np.ndarray) -> np.ndarray:
        pivot = column(self.pivot)
        return self.matrix @ (xyz - pivot) + column(self.shift) + pivot

    def backward(self, xyz: np.ndarray) -> np.ndarray:
        pivot = column(self.pivot)
        return np.linalg.inv(self.matrix) @ (xyz - pivot - column(self.shift)) + pivot

    def sentence(self) -> str:
        if not (any(self.rotation) or self.scale):
            return tr("Translation in space: ({shift}) m.").format(shift=spelled(self.shift, 4))
        seconds = np.divide(self.rotation, ARCSEC)
        return tr(
            "Similarity in space about ({pivot}): shift ({shift}) m, scale {scale:.6f} ppm, "
            "rotations ({vector})″ position vector, or ({frame})″ coordinate frame. {matrix}"
        ).format(
            pivot=spelled(self.pivot, 4),
            shift=spelled(self.shift, 4),
            scale=self.scale / PPM,
            vector=spelled(seconds, 6),
            frame=spelled(-seconds, 6),
            matrix=tr("Exact matrix Rx·Ry·Rz.") if self.exact else tr("Small-angle matrix."),
        )

    def forward_steps(self) -> list[str]:
        # As a matrix: PROJ undoes a small-angle Helmert by transposing it, which is millimetres
        # off.
        offsets = np.add(self.pivot, self.shift) - self.matrix @ self.pivot
        terms = {f"s{i + 1}{j + 1}": value for (i, j), value in np.ndenumerate(self.matrix)}
        return [proj_step("affine", **dict(zip(("xoff", "yoff", "zoff"), offsets)), **terms)]

    @property
    def matrix(self) -> np.ndarray:
        rx, ry, rz = self.rotation
        if not self.exact:
            return (1 + self.scale) * np.array([[1, -rz, ry], [rz, 1, -rx], [-ry, rx, 1]])
        return (1 + self.scale) * _about(0, rx) @ _about(1, ry) @ _about(2, rz)


@dataclass(frozen=True)
class SimilarityModel3D(Model):
    """The first ``count`` of the seven parameters.

    A large rotation is estimated as a small one after the ``base`` matrix, which is found in
    closed form. That has no singular angles.
    """

    count: int = 7
    base: Any = None
    dimension: ClassVar[int] = 3

    @property
    def label(self) -> str:
        if self.count == 3:
            return tr("3D translation")
        return tr("3D Helmert (Bursa-Wolf)") if self.about_origin else tr("3D Molodensky-Badekas")

    @property
    def formula(self) -> str:
        if self.count == 3:
            return "X′ = T + X"
        moved = "T + (1 + s) · R · X" if self.about_origin else "P + T + (1 + s) · R · (X − P)"
        turn = (
            "[1, −rz, ry; rz, 1, −rx; −ry, rx, 1]"
            if self.base is None
            else "Rx(rx) · Ry(ry) · Rz(rz)"
        )
        return f"X′ = {moved},  R = {turn}"

    @property
    def unknowns(self) -> dict[str, str]:
        return dict(list(_UNITS.items())[: self.count])

    def suited_to(self, setting: Setting) -> Model:
        if setting.horizontal:  # a scale about the geocentre changes heights, and hardly positions
            return replace(self, count=min(self.count, 6))
        if self.count == 3:
            return self
        source, target = (
            side - side.mean(axis=1, keepdims=True) for side in (setting.source, setting.target)
        )
        left, _, right = np.linalg.svd(target @ source.T)
        turn = left @ np.diag([1, 1, np.linalg.det(left @ right)]) @ right
        return self if np.abs(turn - np.eye(3)).max() < _SMALL_ANGLE else replace(self, base=turn)

    def start(self, source: np.ndarray, target: np.ndarray, weights: np.ndarray) -> np.ndarray:
        values = np.zeros(self.count)
        if self.base is not None:
            values[6] = math.sqrt(target.var(axis=1).sum() / source.var(axis=1).sum()) - 1
        return values

    def predict(self, values: np.ndarray, reduced: np.ndarray, centroid: np.ndarray) -> np.ndarray:
        if self.base is None:
            return super().predict(values, reduced, centroid)
        return (1 + values[6]) * self._turn(values) @ reduced + values[:3, None]

    def restated(
        self, values: np.ndarray, cofactor: np.ndarray, centroid: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        values, cofactor, pivot = super().restated(values, cofactor, centroid)
        if self.base is None:
            return values, cofactor, pivot
        rx, ry, _ = angles = _angles(self._turn(values))
        axes = np.column_stack(
            [[1, 0, 0], _about(0, rx)[:, 1], (_about(0, rx) @ _about(1, ry))[:, 2]]
        )
        change = np.eye(7)
        change[3:6, 3:6] = np.linalg.pinv(axes, 1e-300)
        return np.array([*values[:3], *angles, values[6]]), change @ cofactor @ change.T, pivot

    def step(self, values: np.ndarray, pivot: np.ndarray) -> Similarity3D:
        seven = [*values.tolist(), 0.0, 0.0, 0.0, 0.0]
        return Similarity3D(
            tuple(seven[:3]),
            tuple(seven[3:6]),
            seven[6],
            tuple(pivot.tolist()),
            self.base is not None,
        )

    def _turn(self, values: np.ndarray) -> np.ndarray:
        return (
            scipy_module("spatial.transform").Rotation.from_rotvec(values[3:6]).as_matrix()
            @ self.base
        )


def _about(axis: int, angle: float) -> np.ndarray:
    matrix, (i, j) = np.eye(3), ((axis + 1) % 3, (axis + 2) % 3)
    matrix[i, i] = matrix[j, j] = math.cos(angle)
    matrix[j, i], matrix[i, j] = math.sin(angle), -math.sin(angle)
    return matrix


def _angles(matrix: np.ndarray) -> tuple[float, float, float]:
    """rx, ry and rz of Rx · Ry · Rz. They stay consistent where ry is a right angle."""
    rx = math.atan2(-matrix[1, 2], matrix[2, 2])
    rest = _about(0, -rx) @ matrix
    return rx, math.atan2(rest[0, 2], rest[2, 2]), math.atan2(rest[1, 0], rest[1, 1])
