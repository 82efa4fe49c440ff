"""The affine and projective transformations of the plane."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.errors import DatumError, refuse_points
from ..base.i18n import tr
from .numeric import NumericStep, column, format_numbers, with_z
from .similarity2d import affine_step
from .transformation import Points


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
            pivot=format_numbers(self.pivot, 4),
            shift=format_numbers(self.shift, 4),
            matrix=format_numbers(self.matrix, 12),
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
