"""Blunders that hide each other, found by least trimmed squares and a forward search."""

from __future__ import annotations

import math

import numpy as np

from ...base.errors import DatumError
from ..estimation import PairedPositions, estimate, linear_equations
from ..models import MODELS
from ..models.base import Model
from .snooping import prediction_outliers

_JUDGES = 500  # points that choose among the starts
_GROUP_SHARE = 0.1  # of the significance level: the rest is spent on single points


def agreeing_points(model: Model, some: PairedPositions, significance: float) -> np.ndarray:
    """The points that agree, where up to half may not.

    From the best half, every point joins that is not far from the chosen ones. The rest could be
    any subset of its size, so it must stand out by more than one point would have to.
    """
    count, needed = len(some), some.needed(model)
    chosen = np.ones(count, dtype=bool)
    if count <= needed + 2:
        return chosen
    try:
        chosen = _best_half(model, some, (count + needed + 1) // 2)
        while rest := int(np.sum(~chosen)):
            subsets = min(math.comb(count, min(rest, 3)), count**2 * 4)
            far = prediction_outliers(
                estimate(model, some[chosen]), some, _GROUP_SHARE * significance / subsets
            )
            if far[~chosen].all():
                break
            chosen |= ~far
    except DatumError:  # the half does not determine the model
        chosen[:] = True
    return chosen


def _best_half(model: Model, some: PairedPositions, half: int) -> np.ndarray:
    draws, count = np.random.RandomState(1), len(some)
    judges = some[draws.permutation(count)[:_JUDGES]]
    most, everything = half * len(judges) // count, np.arange(len(judges))
    # A polynomial needs so many points that no random draw of them would be clean.
    starter = MODELS["affine2d"] if some.needed(model) > 4 else model
    size = some.needed(starter)
    trials = math.ceil(math.log(1e-4) / math.log(1 - 0.5**size))
    subsets = draws.rand(trials, len(judges)).argsort(axis=1)[:, :size]
    misfits = _misfits(*linear_equations(starter, judges, everything), subsets)
    halves = misfits[np.argsort(np.median(misfits, axis=1))[:5]].argsort(axis=1)[:, :most]
    for _ in range(2):  # the second round is linear about points that agree
        equations = linear_equations(model, judges, halves[0])
        for _ in range(2):
            misfits = _misfits(*equations, halves)
            halves = misfits.argsort(axis=1)[:, :most]
        halves = halves[np.argsort(np.take_along_axis(misfits, halves, axis=1).sum(axis=1))]
    residuals = estimate(model, judges[halves[0]]).at(some)[0]
    return np.argsort(np.argsort(np.sum(residuals**2, axis=1) / some.total_variance)) < half


def _misfits(design: np.ndarray, misclosure: np.ndarray, subsets: np.ndarray) -> np.ndarray:
    """Every point's squared residual (s, n) in the fit to each of s subsets, singular ones too."""
    rows = design[subsets].reshape(len(subsets), -1, design.shape[2])
    lengths = np.linalg.norm(rows, axis=1, keepdims=True) + 1e-300
    right = misclosure[subsets].reshape(len(subsets), -1, 1)
    values = (np.linalg.pinv(rows / lengths, 1e-10) @ right)[:, :, 0] / lengths[:, 0]
    return np.sum((design @ values.T - misclosure[:, :, None]) ** 2, axis=1).T
