"""Each point against the model that the other points give."""

from __future__ import annotations

import numpy as np

from ...base.errors import DatumError
from ...stats.least_squares import UNCONTROLLED
from ...stats.significance import chi_square_critical, f_critical, f_noncentrality
from ..estimation import Estimate, PairedPositions, estimate
from ..models.base import Model

_MANY = 500  # points: beyond this a blunder no longer spills into the others' residuals


def data_snooping(
    model: Model, every: PairedPositions, kept: np.ndarray, fewest: int, level: float
) -> tuple[np.ndarray, Estimate]:
    """The points that are left, ``fewest`` at least, and their estimate.

    Each point's share of vᵀPv is tested against the variance of all the others, by an F test at
    ``level``. The worst point goes first.
    """
    size, found = every.size, estimate(model, every[kept])
    while kept.sum() > fewest and found.solution.dof > size:
        solution = found.solution
        misfits, others_dof = solution.group_misfits, solution.dof - size
        critical = f_critical(size, others_dof, level)
        failing = misfits / size > critical * (solution.vtpv - misfits) / others_dof
        failing &= np.abs(solution.residuals).max(axis=1) > every.resolution
        if not failing.any():
            break
        worst = misfits[failing].max()
        fewer = kept.copy()
        fewer[kept] = ~(failing & (misfits >= (worst / 2 if kept.sum() > _MANY else worst)))
        try:
            kept, found = fewer, estimate(model, every[fewer])
        except DatumError:
            break
    return kept, found


def prediction_outliers(found: Estimate, others: PairedPositions, level: float) -> np.ndarray:
    """Which points, that took no part in an estimate, lie too far from what it predicts."""
    residuals, observed, predicted = found.at(others)
    solution, size = found.solution, others.size
    if not solution.dof:
        return np.zeros(len(others), dtype=bool)
    limit = size * f_critical(size, solution.dof, level) * solution.vtpv / solution.dof
    weighted = np.linalg.solve(observed + predicted, residuals[:, :, None])[:, :, 0]
    return (np.sum(residuals * weighted, axis=1) > limit) & (
        np.abs(residuals).max(axis=1) > others.resolution
    )


def detectable_blunders(
    found: Estimate, every: PairedPositions, kept: np.ndarray, level: float, has_sigmas: bool
) -> np.ndarray:
    """The blunder (n, k) that the F tests above find four times in five, or NaN where none runs."""
    solution, size = found.solution, every.size
    _, observed, predicted = found.at(every)
    own = np.einsum("nii->ni", observed)
    variance = own + np.where(kept, -1, 1)[:, None] * np.einsum("nii->ni", predicted)
    variance = np.where(variance > UNCONTROLLED * own, variance, np.nan)
    inside, outside = (
        f_noncentrality(size, dof, level) if dof > 0 else np.nan
        for dof in (solution.dof - size, solution.dof)
    )
    # Sigmas that the residuals bear out are known better than sigma0 is.
    low, high = chi_square_critical(max(solution.dof, 1), np.array([0.995, 0.005]))
    sigma0 = 1 if has_sigmas and low <= solution.vtpv <= high else solution.sigma0 or 0
    reach = sigma0 * np.sqrt(np.where(kept, inside, outside))[:, None] * own / np.sqrt(variance)
    return np.maximum(reach, every.resolution * own / np.minimum(variance, own))
