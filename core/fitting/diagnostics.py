"""What a fit's statistics say about each point."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..stats.least_squares import UNCONTROLLED
from .estimation import Estimate, PairedPositions


@dataclass(frozen=True, eq=False)
class Diagnostics:
    """What a fit's statistics say about each of its n points, along k = 2 or 3 axes.

    The figures but ``detectable`` are those of the model, before any distortion. One that does not
    apply is NaN.

    Attributes:
        redundancy: The share (n, k) of a coordinate's error that shows in its residual, from 0 to
            1. The shares add up to the degrees of freedom.
        standardised: The residuals (n, k), in their own standard deviations.
        detectable: The smallest blunder (n, k) that the fit's own test finds four times in five, in
            metres.
        covariance: That of each transformed position, (n, k, k) in m².
        left_out: Each point's residual (n, k) in a fit without it, in metres.

    Example:
        >>> from datum_workbench.core import ControlPoints, fit_transformation
        >>> points = ControlPoints.create(  # synthetic
        ...     [[0, 0], [900, 0], [900, 700], [0, 700]],
        ...     [[10.04, 20], [910, 20], [910, 720.03], [10, 720]],
        ... )
        >>> fit_transformation(points).diagnostics.redundancy[0].round(2).tolist()
        [0.5, 0.5]
    """

    redundancy: np.ndarray
    standardised: np.ndarray
    detectable: np.ndarray
    covariance: np.ndarray
    left_out: np.ndarray

    @classmethod
    def of(
        cls, found: Estimate, every: PairedPositions, used: np.ndarray, detectable: np.ndarray
    ) -> Diagnostics:
        residuals, observed, predicted = found.at(every)
        cofactor = observed + np.where(used, -1, 1)[:, None, None] * predicted
        own, variance = np.einsum("nii->ni", observed), np.einsum("nii->ni", cofactor)
        variance = np.where(variance > UNCONTROLLED * own, variance, np.nan)
        sigma0 = found.solution.sigma0 or np.nan
        redundancy = np.full(residuals.shape, np.nan)
        redundancy[used] = found.solution.redundancy
        return cls(
            redundancy,
            residuals / (sigma0 * np.sqrt(variance)),
            detectable,
            sigma0**2 * predicted,
            np.where(used[:, None], left_out_residuals(found, every, used), np.nan),
        )


def left_out_residuals(found: Estimate, every: PairedPositions, used: np.ndarray) -> np.ndarray:
    """Each point's residual (n, k) in the estimate without it, or NaN if that cannot be made."""
    residuals, observed, predicted = found.at(every)
    cofactor = observed - predicted
    free = used & (np.linalg.eigvalsh(cofactor)[:, 0] > UNCONTROLLED * observed[:, 0, 0])
    result = np.where(used[:, None], np.nan, residuals)
    scaled = observed[free] @ np.linalg.solve(cofactor[free], residuals[free, :, None])
    result[free] = scaled[:, :, 0]
    return result
