"""A transformation beside control points: what a fit and a check have in common."""

from __future__ import annotations

import math
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from ..geodesy.crs import ellipsoid_of
from ..geodesy.ellipsoid import local_axes
from ..steps.conversions import ToGeocentric, ToPlane
from ..steps.transformation import Points
from ..steps.transformer import Transformer
from .control_points import CHECK, FIT, ControlPoints
from .validation import ErrorStatistics


@dataclass(frozen=True, eq=False)
class Assessment:
    """``residuals`` (n, 2 or 3) are transformed minus target in metres, for every point whatever
    its role: east, north and up, or along the axes where there is no CRS. North is the target
    grid's, or ``true_north``. ``flagged`` marks suspected blunders."""

    title: str
    points: ControlPoints
    transformer: Transformer
    residuals: np.ndarray
    true_north: bool
    flagged: np.ndarray
    warnings: tuple[str, ...]

    @property
    def errors(self) -> np.ndarray:
        """Each point's horizontal residual as a length. With no CRS, space has no horizontal."""
        return np.linalg.norm(self.residuals[:, : 2 if self.points.target_crs else 3], axis=1)

    @property
    def unseen_errors(self) -> np.ndarray:
        """Each point's error where the transformation does not depend on it, or NaN."""
        return self.errors

    @property
    def check(self) -> ErrorStatistics | None:
        """The statistics of the check points, if there are any."""
        return ErrorStatistics.of(self.errors[self.points.having(CHECK)])

    @property
    def fitted(self) -> ErrorStatistics | None:
        return ErrorStatistics.of(self.errors[self.points.having(FIT)])

    def to_dict(self) -> dict[str, Any]:
        rows = zip(self.points.rows(), self.residuals, self.flagged.tolist())
        return {
            "title": self.title,
            "check": self.check and asdict(self.check),
            "fitted": self.fitted and asdict(self.fitted),
            "warnings": list(self.warnings),
            "points": [
                row | {"residual": json_numbers(residual), "flagged": flag}
                for row, residual, flag in rows
            ],
        }


def residuals_of(transformer: Transformer, points: ControlPoints, true_north: bool) -> np.ndarray:
    """Up is included where the transformer moves Z and the points have it."""
    moved = transformer.apply(Points(np.nan_to_num(points.source))).xyz
    target, crs = np.nan_to_num(points.target), points.target_crs
    size = 2 if transformer.keeps_z else 3
    if transformer.keeps_z:
        moved[2] = target[2] = 0
    if crs is None or not true_north:
        to_metres = (lambda xyz: ToPlane(crs).apply(Points(xyz)).xyz) if crs else np.asarray
        differences = (to_metres(moved) - to_metres(target)).T
    else:
        moved, target = (ToGeocentric(crs).apply(Points(xyz)).xyz for xyz in (moved, target))
        differences = np.einsum("nij,jn->ni", local_axes(target, ellipsoid_of(crs)), moved - target)
    differences[np.isnan(points.source[2] + points.target[2]), 2] = np.nan
    return differences[:, :size]


def json_numbers(values: np.ndarray) -> list[float | None] | None:
    """Numbers for JSON, which has no NaN."""
    numbers = [None if math.isnan(value) else value for value in values.tolist()]
    return numbers if any(number is not None for number in numbers) else None
