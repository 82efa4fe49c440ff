"""A model's unknowns from positions in metres."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..base.errors import DatumError
from ..base.i18n import tr
from ..stats.least_squares import RankError, Solution, solve
from ..steps.transformation import Transformation
from .models.base import Model

RESOLUTION = 1e-4  # m: a smaller residual is rounding, however well the other points agree

_CONVERGED = 1e-7  # m
_MAX_ITERATIONS = 50


@dataclass(frozen=True, eq=False)
class PairedPositions:
    """Positions (dimension, n) with the variance of each of their coordinates.

    ``axes`` (n, k, dimension) are the directions in which a point is compared, such as east and
    north. With none they are the coordinates' own. A residual up to ``resolution`` metres may be
    mere rounding.
    """

    source: np.ndarray
    target: np.ndarray
    variance: np.ndarray
    source_variance: np.ndarray | None = None
    axes: np.ndarray | None = None
    resolution: float = RESOLUTION

    def __len__(self) -> int:
        return len(self.variance)

    def __getitem__(self, chosen: np.ndarray) -> PairedPositions:
        return PairedPositions(
            self.source[:, chosen],
            self.target[:, chosen],
            self.variance[chosen],
            None if self.source_variance is None else self.source_variance[chosen],
            None if self.axes is None else self.axes[chosen],
            self.resolution,
        )

    @property
    def size(self) -> int:
        """The number of observations that each point gives."""
        return len(self.source) if self.axes is None else self.axes.shape[1]

    @property
    def total_variance(self) -> np.ndarray:
        return self.variance + (0 if self.source_variance is None else self.source_variance)

    def needed(self, model: Model) -> int:
        turns_in_space = model.dimension == 3 and len(model.unknowns) > 3
        return max(math.ceil(len(model.unknowns) / self.size), 3 if turns_in_space else 1)


@dataclass(frozen=True, eq=False)
class Estimate:
    """A model's values about ``centroid``, and the least-squares solution behind them."""

    model: Model
    values: np.ndarray
    centroid: np.ndarray
    solution: Solution

    @property
    def step(self) -> Transformation:
        values, _, pivot = self.model.restated(self.values, self.solution.cofactor, self.centroid)
        return self.model.step(values, pivot)

    def at(self, some: PairedPositions) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """For any points: residuals (n, k), and the cofactors (n, k, k) of the observations and
        of the transformed positions."""
        system = _System(
            self.model, self.values, self.centroid, some, some.source - self.centroid[:, None]
        )
        design = system.design
        return (
            system.misclosure,
            system.covariance,
            design @ self.solution.cofactor @ design.transpose(0, 2, 1),
        )


class _System:
    """The observation equations, made linear at some values and at ``adjusted`` source
    positions."""

    def __init__(
        self,
        model: Model,
        values: np.ndarray,
        centroid: np.ndarray,
        some: PairedPositions,
        adjusted: np.ndarray,
    ) -> None:
        source, target = some.source - centroid[:, None], some.target - centroid[:, None]
        misclosure = (model.predict(values, adjusted, centroid) - target).T[:, :, None]
        self.design = model.design(values, adjusted, centroid)
        self.covariance = some.variance[:, None, None] * np.eye(some.size)
        self.by_source = None
        if some.source_variance is not None:  # errors in both systems: the Gauss-Helmert model
            nudges = np.eye(model.dimension)[:, :, None]
            slopes = [
                model.predict(values, adjusted + n, centroid)
                - model.predict(values, adjusted - n, centroid)
                for n in nudges
            ]
            by_source = np.array(slopes).T / 2
            misclosure = misclosure + by_source @ (source - adjusted).T[:, :, None]
            self.by_source = by_source if some.axes is None else some.axes @ by_source
            self.covariance = self.covariance + some.source_variance[:, None, None] * (
                self.by_source @ self.by_source.transpose(0, 2, 1)
            )
        if some.axes is not None:
            misclosure, self.design = some.axes @ misclosure, some.axes @ self.design
        self.misclosure = misclosure[:, :, 0]


def linear_equations(
    model: Model, some: PairedPositions, about: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Design (n, k, u) and misclosure (n, k) of unit weight, at first values from some points."""
    part = some[about]
    weights = 1 / part.total_variance
    centre = np.average(part.source, axis=1, weights=weights)[:, None]
    values = model.start(part.source - centre, part.target - centre, weights)
    system = _System(model, values, centre[:, 0], some, some.source - centre)
    spread = np.sqrt(np.einsum("nii->ni", system.covariance))
    return system.design / spread[:, :, None], system.misclosure / spread


def estimate(model: Model, some: PairedPositions) -> Estimate:
    """Gauss-Newton on positions that are reduced to their weighted centroid."""
    weights = 1 / some.total_variance
    centroid = np.average(some.source, axis=1, weights=weights)
    adjusted = source = some.source - centroid[:, None]
    try:
        values = model.start(source, some.target - centroid[:, None], weights)
        for _ in range(_MAX_ITERATIONS):
            system = _System(model, values, centroid, some, adjusted)
            matrices = weights if system.by_source is None else np.linalg.inv(system.covariance)
            solution = solve(system.design, -system.misclosure, matrices)
            values, change = (
                values + solution.estimates,
                np.abs(system.design @ solution.estimates).max(),
            )
            if system.by_source is not None:
                pull = np.einsum("nki,nkj,nj->in", system.by_source, matrices, solution.residuals)
                before, adjusted = adjusted, source - some.source_variance * pull
                change = max(change, np.abs(adjusted - before).max())
            # Rounding in the derivatives keeps a fit with large residuals from settling further.
            if change < _CONVERGED * max(1, np.abs(solution.residuals).max()):
                return Estimate(model, values, centroid, solution)
    except RankError:
        raise RankError(
            tr(
                "The fitted points do not determine {model}. Add points that are spread over "
                "the area, or choose a simpler model."
            ).format(model=model.label)
        ) from None
    raise DatumError(
        tr(
            "{model} does not settle on these points. Check that each source is paired with its "
            "own target, or choose a simpler model."
        ).format(model=model.label)
    )
