"""A model's unknowns from positions in metres, and the search for blunders among them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..errors import DatumError, scipy_module
from ..i18n import tr
from ..least_squares import RankError, Solution, solve
from .model import Model

SIGNIFICANCE = 0.05  # the chance that any point of a clean set is flagged

_SETTLED = 1e-7  # m
_MOST_ROUNDS = 50
_RESOLUTION = 1e-4  # m: a smaller residual is rounding, however well the other points agree
_MANY = 500  # points: beyond this a blunder no longer spills into the others' residuals


@dataclass(frozen=True, eq=False)
class Estimate:
    """A model's values about ``centroid``, and the least-squares solution behind them."""

    values: np.ndarray
    centroid: np.ndarray
    solution: Solution


def estimate(model: Model, source: np.ndarray, target: np.ndarray, weights: np.ndarray) -> Estimate:
    """Gauss-Newton on positions (dimension, n) that are reduced to the weighted centroid."""
    centroid = np.average(source, axis=1, weights=weights)
    source, target = source - centroid[:, None], target - centroid[:, None]
    values = model.start(source, target, weights)
    for _ in range(_MOST_ROUNDS):
        design = model.design(values, source)
        solution = solve(design, (target - model.predict(values, source)).T, weights)
        values = values + solution.estimates
        if np.abs(design @ solution.estimates).max() < _SETTLED:
            return Estimate(values, centroid, solution)
    raise DatumError(
        tr(
            "{model} does not settle on these points. Check that each source is paired with its "
            "own target, or choose a simpler model."
        ).format(model=model.label)
    )


def suspects(
    model: Model, source: np.ndarray, target: np.ndarray, weights: np.ndarray
) -> np.ndarray:
    """Which points disagree with the rest: data snooping, the worst point first.

    Each point's share of vᵀPv is tested against the variance of all the others (F test). The
    level of each test is lowered by Šidák's rule, for ``SIGNIFICANCE`` over all the points.
    """
    count, size = len(weights), model.dimension
    level = 1 - (1 - SIGNIFICANCE) ** (1 / count)
    kept = np.arange(count)
    while len(kept) > count / 2 and (len(kept) - 1) * size > len(model.unknowns):
        try:
            solution = estimate(model, source[:, kept], target[:, kept], weights[kept]).solution
        except RankError:
            break
        misfits, others_dof = solution.group_misfits, solution.dof - size
        critical = scipy_module("special").fdtri(size, others_dof, 1 - level)
        failing = misfits / size > critical * (solution.vtpv - misfits) / others_dof
        failing &= np.abs(solution.residuals).max(axis=1) > _RESOLUTION
        if not failing.any():
            break
        worst = misfits[failing].max()
        kept = kept[~(failing & (misfits >= (worst / 2 if len(kept) > _MANY else worst)))]
    return ~np.isin(np.arange(count), kept)
