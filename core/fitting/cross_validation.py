"""Each fitted point's error in a fit that was screened, tuned and estimated without it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..base.errors import DatumError
from .blunders.screening import Screen
from .control_points import FIT
from .diagnostics import left_out_residuals
from .distortions import fit_distortion
from .estimation import Estimate, estimate
from .space import ModelSpace

_ONE_BY_ONE = 20  # points, up to which each is a fold of its own


@dataclass(frozen=True, eq=False)
class CrossValidation:
    """Of the fit ``found`` from the ``used`` points, which ``screen`` chose if it is robust.

    Screening, the model under a distortion and the tuning see nothing of a fold. Each of its
    points is then predicted from all the other points, the fold's too, so that the network is as
    dense as in the fit itself. But points in tight ``groups`` are left out a group at a time.
    """

    space: ModelSpace
    found: Estimate
    used: np.ndarray
    screen: Screen
    distortion: str | None
    groups: np.ndarray | None = None

    def residuals(self) -> tuple[np.ndarray, np.ndarray]:
        """(n, k) in metres, on the plane or in space as the fit ends there. NaN for points that are
        not fitted, or that the fit cannot do without. Also the sigmas (n,) that collocation
        gave to the points of groups."""
        fitted = self.space.points.having(FIT)
        whole = left_out_residuals(self.found, self.space.observations, self.used)
        result = np.where(fitted[:, None], whole, np.nan)
        sigmas = np.full(len(fitted), np.nan)
        if not (self.screen.robust or self.distortion):
            return result, sigmas
        for fold in _folds(fitted, self.groups):
            kept = fitted & ~fold
            try:
                if self.screen.robust:
                    kept = self.screen.kept_of(kept)
                if self.distortion:
                    result[fold], sigmas[fold] = self._with_distortion(self.distortion, kept, fold)
                elif ((members := kept | (fold & self.used)) != self.used).any():
                    every = self.space.observations
                    found = estimate(self.found.model, every[members])
                    result[fold] = left_out_residuals(found, every, members)[fold]
            except DatumError:
                result[fold] = np.nan
        return result, sigmas

    def _with_distortion(
        self, name: str, kept: np.ndarray, fold: np.ndarray
    ) -> tuple[np.ndarray, Any]:
        space, every = self.space, self.space.observations
        found = estimate(self.found.model, every[kept])
        result = found.at(every)[0]
        moved = space.on_target_plane(found.step)
        shifts = space.flat[1] - moved
        members = kept | (fold & self.used & (fold.sum() > 1 and self.groups is None))
        field = fit_distortion(
            name,
            moved[:, members],
            shifts[:, members],
            every.total_variance[members],
            kept[members],
        )
        outside = fold & ~members
        result[outside, :2] = (field.step.shift(moved[:, outside]) - shifts[:, outside]).T
        if (fold & members).any():
            result[fold & members, :2] = field.left_out(np.flatnonzero(fold[members])).T
        if field.uncertainty is None or self.groups is None:
            return result[fold], np.nan
        return result[fold], field.uncertainty(moved[:, fold], every.total_variance[fold])


def _folds(fitted: np.ndarray, groups: np.ndarray | None) -> list[np.ndarray]:
    """The more points there are, the less their screening and tuning depend on any of them."""
    count = int(fitted.sum())
    if groups is not None:
        folds = min(int(groups.max()) + 1, _ONE_BY_ONE if count <= 200 else 10)
        return [fitted & (groups % folds == number) for number in range(folds)]
    folds = count if count <= _ONE_BY_ONE else 10 if count <= 50 else 5 if count <= 300 else 3
    numbers = np.full(len(fitted), -1)
    numbers[fitted] = np.random.RandomState(1).permutation(count) % folds
    return [numbers == number for number in range(folds)]
