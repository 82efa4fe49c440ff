"""Collocation's uncertainty, scaled to the errors that cross-validation really finds."""

from __future__ import annotations

import math

import numpy as np

from ..base.errors import scipy_module
from ..stats.significance import chi_square_critical, f_critical

_OUTSIDE = 0.05  # the share of new points that the region may miss
_ENOUGH = 40  # points, from which the errors themselves show where their tail begins
_NEIGHBOURS = 10
_PRIOR = 2  # neighbours that the whole network counts for


def uncertainty_factors(places: np.ndarray, scores: np.ndarray, dof: float) -> np.ndarray | None:
    """What multiplies the sigma at each of the places (n, 2), for a true 95 % region.

    ``scores`` (n,) are squared cross-validated errors over their variances, and NaN at the points
    that have none. One covariance function cannot know where a network is rough, but they do.
    """
    known = np.flatnonzero(np.isfinite(scores))
    if len(known) < 3:
        return None
    region = chi_square_critical(2, _OUTSIDE)
    if len(known) < _ENOUGH:
        bound = scores[known].mean() * f_critical(2, dof, _OUTSIDE)
        return np.full(len(places), math.sqrt(bound / region))
    near = known[scipy_module("spatial").cKDTree(places[known]).query(places, _NEIGHBOURS + 1)[1]]
    # A known point is its own nearest neighbour, and must not vouch for itself.
    near = np.where(np.isfinite(scores)[:, None], near[:, 1:], near[:, :-1])
    roughness = scores[near].sum(axis=1) + _PRIOR * np.median(scores[known]) + 1e-30
    ranked = np.sort(scores[known] / roughness[known])
    bound = ranked[math.ceil((1 - _OUTSIDE) * (len(known) + 1)) - 1]
    return np.sqrt(roughness * bound / region)
