"""Where a transformation is good and where it is bad, between its control points."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.errors import scipy_module
from ..base.lengths import round_number
from ..fitting.assessment import Assessment
from ..fitting.validation import DRAWING_TOLERANCE, ENOUGH_FOR_SCALE, standard_scale
from ..stats.shepard import Shepard
from .arrows import ground_metres

_CELLS = 160


@dataclass(frozen=True, eq=False)
class ErrorField:
    """The errors of the points that are switched on, each judged by a fit that did not see it.

    ``positions`` (2, n) are in the target's map coordinates.
    """

    positions: np.ndarray
    errors: np.ndarray
    to_metres: np.ndarray
    finest_scale: int = 1  # few points support no zone that is finer than the whole

    @classmethod
    def of(cls, result: Assessment) -> ErrorField:
        points = result.points.on_maps()
        errors = np.where(np.isnan(result.unseen_errors), result.errors, result.unseen_errors)
        active = result.counted
        positions = points.target[:2, active]
        metres = ground_metres(points.target_crs, positions)
        return cls(
            positions,
            errors[active],
            np.linalg.pinv((positions - positions[:, :1]).T).dot(metres.T).T,
            result.unseen.safe_scale if result.unseen and active.sum() < ENOUGH_FOR_SCALE else 1,
        )

    def surface(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """x and y of a grid's nodes, and the error (rows, columns) by inverse squared distance."""
        x, y = (np.linspace(axis.min(), axis.max(), _CELLS) for axis in self.positions)
        nodes = np.array([axis.ravel() for axis in np.meshgrid(x, y)])
        between = Shepard((self.to_metres @ self.positions).T, self.errors)
        return x, y, between.at((self.to_metres @ nodes).T).reshape(_CELLS, _CELLS)

    def levels(self) -> list[float]:
        """Round class limits, which one blunder does not stretch."""
        step = round_number(max(float(np.percentile(self.errors, 95)), 1e-4) / 3)
        return [float(f"{step * n:.3g}") for n in range(1, 6)]

    def scale_zones(self) -> dict[int, np.ndarray]:
        """For each standard scale, the triangles (m, 3) whose worst corner allows no larger one."""
        flat = self.to_metres @ (self.positions - self.positions[:, :1])
        triangles = scipy_module("spatial").Delaunay(flat.T).simplices
        allowed = [standard_scale(error / DRAWING_TOLERANCE) for error in self.errors]
        scales = np.maximum(np.array(allowed)[triangles].max(axis=1), self.finest_scale)
        return {int(scale): triangles[scales == scale] for scale in np.unique(scales)}
