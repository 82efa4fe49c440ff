"""The models of translation, rotation and scale in space."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np

from ...base.errors import scipy_module
from ...base.i18n import tr
from ...base.units import ARCSEC
from ...steps.similarity3d import Similarity3D, axis_rotation, rotation_angles
from .base import FitGeometry, Model

# Up to here the fit uses the small-angle matrix, so that its parameters suit any software.
_SMALL_ANGLE = 60 * ARCSEC
_UNITS = (
    dict.fromkeys(("tx", "ty", "tz"), "m")
    | dict.fromkeys(("rx", "ry", "rz"), "arcsec")
    | {"scale": "ppm"}
)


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

    def suited_to(self, setting: FitGeometry) -> Model:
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
        rx, ry, _ = angles = rotation_angles(self._turn(values))
        axes = np.column_stack(
            [
                [1, 0, 0],
                axis_rotation(0, rx)[:, 1],
                (axis_rotation(0, rx) @ axis_rotation(1, ry))[:, 2],
            ]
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
