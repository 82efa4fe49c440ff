"""Three ways to find the points that are wrong. Each only marks them."""

from __future__ import annotations

import math

import numpy as np

from ..base.errors import DatumError
from ..base.i18n import tr
from ..stats.significance import f_critical, sidak_level
from .estimation import Estimate, PairedPositions, estimate
from .models import MODELS
from .models.base import Model

_RESOLUTION = 1e-4  # m: a smaller residual is rounding, however well the other points agree
_MANY = 500  # points: beyond this a blunder no longer spills into the others' residuals
_RAW_LIMIT = 4.5  # robust standard deviations


def data_snooping(model: Model, some: PairedPositions, significance: float) -> np.ndarray:
    """Data snooping, the worst point first.

    Each point's share of vᵀPv is tested against the variance of all the others (F test), at a
    level that gives ``significance`` over all the points.
    """
    count, size = len(some), some.size
    kept = np.arange(count)
    while len(kept) > count / 2 + 1 and (len(kept) - 1) * size > len(model.unknowns):
        try:
            solution = estimate(model, some[kept]).solution
        except DatumError:
            break
        misfits, others_dof = solution.group_misfits, solution.dof - size
        critical = f_critical(size, others_dof, sidak_level(count, significance))
        failing = misfits / size > critical * (solution.vtpv - misfits) / others_dof
        failing &= np.abs(solution.residuals).max(axis=1) > _RESOLUTION
        if not failing.any():
            break
        worst = misfits[failing].max()
        kept = kept[~(failing & (misfits >= (worst / 2 if len(kept) > _MANY else worst)))]
    return ~np.isin(np.arange(count), kept)


def robust_inliers(model: Model, some: PairedPositions, significance: float) -> np.ndarray:
    """The points that agree, where up to half may not.

    Least trimmed squares finds the best half from seeded random starts. Every point that then
    passes the test against the chosen ones joins them, until none is left that does.
    """
    count, needed = len(some), some.needed(model)
    half = (count + needed + 1) // 2
    if count <= needed + 1:
        raise DatumError(
            tr("A robust fit of {model} needs at least {needed} fitted points.").format(
                model=model.label, needed=needed + 2
            )
        )
    chosen = np.zeros(count, dtype=bool)
    chosen[_least_trimmed_squares(model, some, half)] = True
    while not chosen.all():
        joining = ~chosen & ~prediction_outliers(
            estimate(model, some[chosen]), some, sidak_level(count, significance)
        )
        if not joining.any():
            break
        chosen |= joining
    return chosen


def prediction_outliers(found: Estimate, others: PairedPositions, level: float) -> np.ndarray:
    """Which points, that took no part in an estimate, lie too far from what it predicts."""
    residuals, observed, predicted = found.at(others)
    solution, size = found.solution, others.size
    if not solution.dof:
        return np.zeros(len(others), dtype=bool)
    limit = size * f_critical(size, solution.dof, level) * solution.vtpv / solution.dof
    return (_mahalanobis_squared(residuals, observed + predicted) > limit) & (
        np.abs(residuals).max(axis=1) > _RESOLUTION
    )


def raw_outliers(differences: np.ndarray) -> np.ndarray:
    """The first screen of Zambrano, Romero and Tierra: target minus source (2, n), before any
    fit. A point stands out if it is far from the median, by the median absolute deviation."""
    deviations = np.abs(differences - np.median(differences, axis=1, keepdims=True))
    spread = np.maximum(1.4826 * np.median(deviations, axis=1, keepdims=True), _RESOLUTION)
    return (deviations > _RAW_LIMIT * spread).any(axis=0) & (differences.shape[1] >= 5)


def _mahalanobis_squared(residuals: np.ndarray, cofactors: np.ndarray) -> np.ndarray:
    return np.einsum(
        "ni,ni->n", residuals, np.linalg.solve(cofactors, residuals[:, :, None])[:, :, 0]
    )


def _least_trimmed_squares(model: Model, some: PairedPositions, half: int) -> np.ndarray:
    draws = np.random.RandomState(1)
    # A polynomial needs so many points that no random draw of them would be clean.
    starter = MODELS["affine2d"] if some.needed(model) > 4 else model
    size = some.needed(starter)
    judges = some[draws.permutation(len(some))[:_MANY]]
    starts = []
    for _ in range(math.ceil(math.log(1e-4) / math.log(1 - 0.5**size))):
        try:
            found = estimate(starter, some[draws.choice(len(some), size, replace=False)])
        except DatumError:
            continue
        starts.append((np.median(_mahalanobis_squared(*found.at(judges)[:2])), found))
    outcomes = []
    for _, found in sorted(starts, key=lambda start: start[0])[:5]:
        try:
            for _ in range(6):
                best = np.argsort(_mahalanobis_squared(*found.at(some)[:2]))[:half]
                found = estimate(model, some[best])
        except DatumError:
            continue
        outcomes.append((found.solution.vtpv, best))
    return min(outcomes, key=lambda outcome: outcome[0])[1] if outcomes else np.arange(len(some))
