"""What a fit's statistics say about each point."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..stats.least_squares import UNCONTROLLED
from ..stats.significance import noncentrality, sidak_level
from .estimation import Estimate, PairedPositions


@dataclass(frozen=True, eq=False)
class Diagnostics:
    """What a fit's statistics say about each of its n points, along k = 2 or 3 axes.

    The figures are those of the model, before any distortion, with NaN where one does not apply.

    Attributes:
        redundancy: The share (n, k) of a coordinate's error that shows in its residual, from 0 to
            1. The shares add up to the degrees of freedom.
        standardised: The residuals (n, k), in their own standard deviations.
        detectable: The smallest blunder (n, k) that snooping finds four times in five, in metres.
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
        cls,
        found: Estimate,
        every: PairedPositions,
        used: np.ndarray,
        significance: float,
        has_sigmas: bool,
    ) -> Diagnostics:
        residuals, observed, predicted = found.at(every)
        cofactor = observed + np.where(used, -1, 1)[:, None, None] * predicted
        own, variance = np.einsum("nii->ni", observed), np.einsum("nii->ni", cofactor)
        variance = np.where(variance > UNCONTROLLED * own, variance, np.nan)
        sigma0 = found.solution.sigma0 or np.nan

        redundancy, left_out = np.full((2, *residuals.shape), np.nan)
        redundancy[used] = found.solution.redundancy
        free = used & (np.linalg.eigvalsh(cofactor)[:, 0] > UNCONTROLLED * own[:, 0])
        left_out[free] = (
            observed[free] @ np.linalg.solve(cofactor[free], residuals[free, :, None])
        )[:, :, 0]
        reach = noncentrality(every.size, sidak_level(int(used.sum()), significance)) ** 0.5
        detectable = reach * (1 if has_sigmas else sigma0) * own / np.sqrt(variance)
        return cls(
            redundancy,
            residuals / (sigma0 * np.sqrt(variance)),
            np.where(used[:, None], detectable, np.nan),
            sigma0**2 * predicted,
            left_out,
        )
