"""The validation of Zambrano, Romero and Tierra (2014): check points, and the map scale."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..base.errors import DatumError, scipy_module
from ..base.i18n import tr
from ..stats.significance import chi_square_critical
from .control_points import CHECK, FIT, OFF, ControlPoints

PAPER_SHARE = 0.3
DRAWING_TOLERANCE = 0.0003  # m on paper: their equation 14
ENOUGH_FOR_SCALE = 29  # the largest of so many errors is above 90 % of all, with 95 % confidence

_NINE_IN_TEN = math.sqrt(math.log(10))  # radius, in RMS errors of a circular normal distribution
_STANDARD_SCALES = (1, 2, 2.5, 5, 10)


@dataclass(frozen=True)
class ErrorStatistics:
    """The horizontal errors of some points, and the map scale that they allow.

    Attributes:
        count: The number of points.
        mean: The mean length of their errors, in metres.
        max: The largest, in metres.
        min: The smallest, in metres.
        std: The standard deviation about the mean, with n − 1, in metres. It is None for one point.
        rms: The root mean square, in metres.
        scale: The denominator of the map scale at which the largest error is 0.3 mm.
        safe_scale: The next standard denominator: 1000, 2000, 2500, 5000, 10000 and so on. Below 29
            points it also holds nine errors in ten if the RMS is at its upper 95 % bound.
        low: The lower end of the 95 % confidence interval of the RMS, in metres. It is None for
            fitted residuals, which say nothing of other points.
        high: Its upper end.

    Example:
        >>> from datum_workbench.core import ControlPoints, check_parameters
        >>> points = ControlPoints.create(  # synthetic
        ...     [[0, 0], [900, 0], [900, 700], [0, 700]],
        ...     [[10.04, 20], [910, 20], [910, 720.03], [10, 720]],
        ... )
        >>> errors = check_parameters(points, "tx=10 ty=20", None).check
        >>> print(f"{errors.max:.2f} m, 1:{errors.scale:.0f}, so use 1:{errors.safe_scale}")
        0.04 m, 1:133, so use 1:250
    """

    count: int
    mean: float
    max: float
    min: float
    std: float | None
    rms: float
    scale: float
    safe_scale: int
    low: float | None = None
    high: float | None = None

    @classmethod
    def of(cls, errors: np.ndarray, freedom: float | None = 2) -> ErrorStatistics | None:
        """``freedom`` is the degrees of freedom that each error brings, or None for residuals."""
        if not len(errors):
            return None
        rms, largest = math.sqrt(np.mean(errors**2)), float(errors.max())
        low = high = None
        supported = largest
        if freedom:
            dof = effective_dof(errors, freedom)
            low, high = (rms * math.sqrt(dof / chi_square_critical(dof, p)) for p in (0.025, 0.975))
            if len(errors) < ENOUGH_FOR_SCALE:
                dof = max(len(errors) * freedom, 1)  # the largest error speaks for a long tail
                bound = rms * math.sqrt(dof / chi_square_critical(dof, 0.95))
                supported = max(largest, _NINE_IN_TEN * bound)
        return cls(
            count=len(errors),
            mean=float(errors.mean()),
            max=largest,
            min=float(errors.min()),
            std=float(errors.std(ddof=1)) if len(errors) > 1 else None,
            rms=rms,
            scale=largest / DRAWING_TOLERANCE,
            safe_scale=standard_scale(supported / DRAWING_TOLERANCE),
            low=low,
            high=high,
        )


def left_out_freedom(redundancy: np.ndarray, distorted: bool) -> float:
    """The degrees of freedom in one cross-validated error. Such errors share their parameters,
    whose own error is one draw too, and under a distortion their neighbours. The factors come from
    ``make simulate``."""
    return 2 * float(np.nanmean(redundancy)) ** 2 / (3 if distorted else 1)


def effective_dof(errors: np.ndarray, freedom: float) -> float:
    """Of the mean square. Where a few large errors rule it, it has fewer (Satterthwaite)."""
    squares = errors**2
    each = 2 * squares.mean() ** 2 / squares.var() if squares.var() else 2
    return max(len(errors) * freedom * min(each / 2, 1), 1)


def standard_scale(denominator: float) -> int:
    """The next of 1:1,000, 1:2,000, 1:2,500, 1:5,000, 1:10,000 and so on."""
    denominator = max(denominator * (1 - 1e-12), 1)
    decade = 10 ** math.floor(math.log10(denominator))
    steps = (step * decade for step in _STANDARD_SCALES)
    return next(int(step) for step in steps if step >= denominator and step == int(step))


def convex_hull(flat: np.ndarray) -> np.ndarray:
    """The indices of the corners of the convex hull of points (2, n), in order."""
    spatial = scipy_module("spatial")
    if flat.shape[1] < 3:
        return np.arange(flat.shape[1])
    reduced = flat - flat.mean(axis=1, keepdims=True)
    try:
        return np.array(spatial.ConvexHull(reduced.T).vertices)
    except RuntimeError:  # Qhull refuses points on one line, whose outline is its two ends
        along = reduced[np.argmax(np.ptp(reduced, axis=1))]
        return np.array([along.argmin(), along.argmax()])


def hold_out(
    points: ControlPoints, share: float = PAPER_SHARE, seed: int = 1, top_up: bool = True
) -> ControlPoints:
    """Draw check points until they are ``share`` of the points that are switched on.

    The outline of the area and the highest and lowest points stay among the fitted ones, so
    small sets can get fewer. Points that are already check points, or off, stay so. Without
    ``top_up``, for a share that is only a default, a set that has check points gets no more.
    """
    if not 0 <= share < 1:
        raise DatumError(
            tr(
                "The share of check points is {share}. Give a number from 0 to below 1, such as "
                "0.3 for 30 %."
            ).format(share=share)
        )
    if not top_up and points.having(CHECK).any():
        return points
    fitted, mapped = np.flatnonzero(points.having(FIT)), points.on_maps()
    anchors = set(convex_hull(mapped.source[:2, fitted]).tolist())
    heights = mapped.heights[fitted]
    if np.isfinite(heights).any() and np.nanmax(heights) > np.nanmin(heights):
        anchors |= {int(np.nanargmin(heights)), int(np.nanargmax(heights))}
    candidates = np.delete(fitted, sorted(anchors))
    wanted = round(share * np.sum(~points.having(OFF))) - np.sum(points.having(CHECK))
    # RandomState is the generator whose stream numpy promises never to change.
    drawn = np.random.RandomState(seed % 2**32).permutation(candidates)[: max(int(wanted), 0)]
    roles = np.array(points.roles, dtype=object)
    roles[drawn] = CHECK
    return points.with_roles(roles.tolist())
