"""What a fit's statistics say about each point."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..stats.least_squares import UNCONTROLLED
from ..stats.significance import noncentrality, sidak_level
from .estimation import Estimate, PairedPositions


@dataclass(frozen=True, eq=False)
class Diagnostics:
    """Arrays (n, k) with NaN where a figure does not apply. They are those of the model, before
    any distortion.

    ``standardised`` residuals are in their own standard deviations. ``detectable`` is the
    smallest blunder, in metres, that snooping finds four times in five. ``covariance`` (n, k, k)
    is that of the transformed position, and ``left_out`` the residual of a fit without the point.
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
