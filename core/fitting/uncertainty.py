"""Collocation's uncertainty, scaled to the errors that cross-validation really finds."""

from __future__ import annotations

import math

import numpy as np

from ..stats.significance import chi_square_critical, f_critical
from .blunders.neighbours import ResidualField

_OUTSIDE = 0.05  # the share of new points that the region may miss
_ENOUGH = 40  # points, from which the errors themselves show where their tail begins
_PRIOR = 0.25  # the weight of the whole network beside that of the neighbours


def uncertainty_factors(field: ResidualField, scores: np.ndarray, dof: float) -> np.ndarray | None:
    """What multiplies the sigma at each point of a model's residuals, for a true 95 % region.

    ``scores`` (n,) are squared cross-validated errors over their variances, and NaN at the points
    that have none. One covariance function cannot know where a network is rough, but the
    neighbours do. The bound is then the quantile of conformal prediction.
    """
    known = np.isfinite(scores)
    count, region = int(known.sum()), chi_square_critical(2, _OUTSIDE)
    if count < 3:
        return None
    if count < _ENOUGH:
        bound = scores[known].mean() * f_critical(2, dof, _OUTSIDE)
        return np.full(len(scores), math.sqrt(bound / region))
    roughness = field.tuned(known).predict(known).roughness.mean(axis=1)
    roughness += _PRIOR * np.median(roughness[known]) + 1e-30
    bound = np.sort((scores / roughness)[known])[math.ceil((1 - _OUTSIDE) * (count + 1)) - 1]
    return np.sqrt(roughness * bound / region)
