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
    """A transformation beside n control points: the result of a check, and part of a ``Fit``.

    Attributes:
        title: The name of the transformation or the model.
        points: The ``ControlPoints``, with the roles that they had here.
        transformer: The ``Transformer``, between the CRSs of the points.
        residuals: Transformed minus target, (n, 2 or 3) in metres, for every point whatever its
            role: east, north and up, or along the axes where there is no CRS. Up is NaN for a point
            that lacks a height.
        true_north: Whether north in the residuals is true north, and not the target grid's.
        errors: The length (n,) of each horizontal residual, in metres. With no target CRS, it is
            that of the whole residual.
        unseen_errors: Each point's error (n,) where the transformation does not depend on it, in
            metres, or NaN. For a fitted point that is its cross-validated error.
        accuracy: The one figure that is quoted: the RMS error, in metres, at points that the
            transformation did not see. It is None if there are none.
        unseen: The ``ErrorStatistics`` behind it, with its confidence interval and map scale.
        check: The ``ErrorStatistics`` of the check points, or None if there are none.
        fitted: Those of the fitted points, or None.
        flagged: A boolean array (n,) that marks suspected blunders. Only a fit flags any.
        warnings: Sentences on what may be wrong.

    Methods:
        to_dict

    Example:
        >>> from datum_workbench.core import ControlPoints, Transformer, check_transformation
        >>> points = ControlPoints.create(  # synthetic
        ...     [[0, 0], [900, 0], [900, 700], [0, 700]],
        ...     [[10.04, 20], [910, 20], [910, 720.03], [10, 720]],
        ... )
        >>> result = check_transformation(points, Transformer.from_parameters("tx=10 ty=20"))
        >>> result.errors.round(3).tolist()
        [0.04, 0.0, 0.03, 0.0]
    """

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
        return ErrorStatistics.of(self.errors[self.points.having(FIT)], None)

    @property
    def counted(self) -> np.ndarray:
        """Which points may count in the accuracy."""
        return self.points.having(FIT, CHECK)

    @property
    def witnesses(self) -> np.ndarray:
        """The points that the accuracy is measured on, before any is found not to count."""
        checks = self.points.having(CHECK)
        return checks if (checks & self.counted).any() else self.points.having(FIT)

    @property
    def unseen(self) -> ErrorStatistics | None:
        return self.check

    @property
    def without_heights(self) -> ErrorStatistics | None:
        return None

    @property
    def accuracy(self) -> float | None:
        return self.unseen.rms if self.unseen else None

    def to_dict(self) -> dict[str, Any]:
        """The assessment as plain values, for JSON.

        Returns:
            A dictionary with "title", "accuracy", "unseen", "check", "fitted", "warnings" and
            "points". Each point is as in ``ControlPoints.rows``, with "flagged" and its "residual"
            in metres.

        Example:
            >>> from datum_workbench.core import ControlPoints, check_parameters
            >>> points = ControlPoints.create(  # synthetic
            ...     [[0, 0], [900, 0], [900, 700], [0, 700]],
            ...     [[10.04, 20], [910, 20], [910, 720.03], [10, 720]],
            ... )
            >>> check_parameters(points, "tx=10 ty=20", None).to_dict()["check"]["count"]
            4
        """
        rows = zip(self.points.rows(), self.residuals, self.flagged.tolist())
        return {
            "title": self.title,
            "accuracy": self.accuracy,
            "unseen": self.unseen and asdict(self.unseen),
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
    source, known = np.nan_to_num(points.source), np.isfinite(points.source[2])
    moved = transformer.apply(Points(source)).xyz
    if not (known.all() or transformer.keeps_z):
        moved = np.where(known, moved, transformer.apply(Points(source, heightless=True)).xyz)
    return differences_from_targets(moved, points, true_north, transformer.keeps_z)


def differences_from_targets(
    moved: np.ndarray, points: ControlPoints, true_north: bool, horizontal: bool
) -> np.ndarray:
    """Positions (3, n) in the target CRS minus the targets, (n, 2 or 3) in metres."""
    target, crs = np.nan_to_num(points.target), points.target_crs
    if horizontal:
        moved[2] = target[2] = 0
    elif crs and not crs.is_geocentric:  # with no height of its own, a target is level with it
        target[2] = np.where(np.isnan(points.target[2]), moved[2], target[2])
    if crs is None or not true_north:
        to_metres = (lambda xyz: ToPlane(crs).apply(Points(xyz)).xyz) if crs else np.asarray
        differences = (to_metres(moved) - to_metres(target)).T
    else:
        moved, target = (ToGeocentric(crs).apply(Points(xyz)).xyz for xyz in (moved, target))
        differences = np.einsum("nij,jn->ni", local_axes(target, ellipsoid_of(crs)), moved - target)
    differences[np.isnan(points.source[2] + points.target[2]), 2] = np.nan
    return differences[:, : 2 if horizontal else 3]


def json_numbers(values: np.ndarray) -> list[float | None] | None:
    """Numbers for JSON, which has no NaN."""
    numbers = [None if math.isnan(value) else value for value in values.tolist()]
    return numbers if any(number is not None for number in numbers) else None
