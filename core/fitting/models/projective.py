"""The affine and projective transformations of the plane."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ...errors import DatumError, refuse_points
from ...i18n import tr
from ...least_squares import solve
from ...transformation import Points
from .base import Model
from .similarity2d import affine_step
from .step import NumericStep, column, spelled, with_z


@dataclass(frozen=True)
class Projective2D(NumericStep, kind="projective2d"):
    """X' = pivot + (shift + A · u) / (1 + perspective · u), where u = X − pivot.

    ``matrix`` is A by rows. With no perspective it is affine.
    """

    shift: tuple[float, ...]
    matrix: tuple[float, ...]
    perspective: tuple[float, ...] = (0.0, 0.0)
    pivot: tuple[float, ...] = (0.0, 0.0)
    inverted: bool = False

    def forward(self, xyz: np.ndarray) -> np.ndarray:
        return self._through(self._homogeneous, xyz)

    def backward(self, xyz: np.ndarray) -> np.ndarray:
        return self._through(np.linalg.inv(self._homogeneous), xyz)

    def apply(self, points: Points) -> Points:
        # The divisor is positive at the control points, and changes sign at the horizon.
        matrix = np.linalg.inv(self._homogeneous) if self.inverted else self._homogeneous
        refuse_points(
            matrix[2, :2] @ (points.xyz[:2] - column(self.pivot)) + matrix[2, 2] <= 0,
            lambda _: tr(
                "it lies beyond the horizon of the projective transformation. Leave it out."
            ),
        )
        return super().apply(points)

    def sentence(self) -> str:
        text = tr(
            "Plane transformation about ({pivot}): shift ({shift}) m, matrix by rows ({matrix})."
        ).format(
            pivot=spelled(self.pivot, 4),
            shift=spelled(self.shift, 4),
            matrix=spelled(self.matrix, 12),
        )
        if any(self.perspective):
            text += " " + tr("Perspective ({x:.9e}, {y:.9e}) per metre.").format(
                x=self.perspective[0], y=self.perspective[1]
            )
        return text

    def forward_steps(self) -> list[str]:
        if any(self.perspective):
            raise DatumError(
                tr(
                    "PROJ has no projective transformation. A grid can hold it: export as NTv2 or "
                    "GeoTIFF."
                )
            )
        return [affine_step(np.reshape(self.matrix, (2, 2)), self.shift, self.pivot)]

    @property
    def _homogeneous(self) -> np.ndarray:
        return np.vstack(
            [np.column_stack([np.reshape(self.matrix, (2, 2)), self.shift]), [*self.perspective, 1]]
        )

    def _through(self, matrix: np.ndarray, xyz: np.ndarray) -> np.ndarray:
        pivot = column(self.pivot)
        x, y, divisor = matrix[:, :2] @ (xyz[:2] - pivot) + matrix[:, 2:]
        return with_z(np.array([x, y]) / divisor + pivot, xyz)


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
