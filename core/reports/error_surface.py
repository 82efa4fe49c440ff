"""Where a transformation is good and where it is bad, between its control points."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.errors import scipy_module
from ..base.lengths import round_number
from ..fitting.assessment import Assessment
from ..fitting.control_points import CHECK, FIT
from ..fitting.validation import DRAWING_TOLERANCE, standard_scale
from .arrows import ground_metres

_CELLS = 160
_NEIGHBOURS = 10


@dataclass(frozen=True, eq=False)
class ErrorField:
    """The errors of the points that are switched on, each judged by a fit that did not see it.

    ``positions`` (2, n) are in the target's map coordinates.
    """

    positions: np.ndarray
    errors: np.ndarray
    to_metres: np.ndarray

    @classmethod
    def of(cls, result: Assessment) -> ErrorField:
        points = result.points.on_maps()
        errors = np.where(np.isnan(result.unseen_errors), result.errors, result.unseen_errors)
        active = points.having(FIT, CHECK)
        positions = points.target[:2, active]
        metres = ground_metres(points.target_crs, positions)
        return cls(
            positions,
            errors[active],
            np.linalg.pinv((positions - positions[:, :1]).T).dot(metres.T).T,
        )

    def surface(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """x and y of a grid's nodes, and the error (rows, columns) by inverse squared distance."""
        x, y = (np.linspace(axis.min(), axis.max(), _CELLS) for axis in self.positions)
        nodes = np.array([axis.ravel() for axis in np.meshgrid(x, y)])
        tree = scipy_module("spatial").cKDTree((self.to_metres @ self.positions).T)
        distances, near = tree.query((self.to_metres @ nodes).T, min(_NEIGHBOURS, len(self.errors)))
        # Shepard's taper: the farthest neighbour weighs nothing, so the surface has no seams.
        distances = np.maximum(distances, 1e-9)
        weights = (1 / distances - 1 / (1.001 * distances[:, -1:])) ** 2
        return (
            x,
            y,
            (np.sum(weights * self.errors[near], axis=1) / weights.sum(axis=1)).reshape(
                _CELLS, _CELLS
            ),
        )

    def levels(self) -> list[float]:
        """Round class limits, which one blunder does not stretch."""
        step = round_number(max(float(np.percentile(self.errors, 95)), 1e-4) / 3)
        return [float(f"{step * n:.3g}") for n in range(1, 6)]

    def scale_zones(self) -> dict[int, np.ndarray]:
        """For each standard scale, the triangles (m, 3) whose worst corner allows no larger one."""
        flat = self.to_metres @ (self.positions - self.positions[:, :1])
        triangles = scipy_module("spatial").Delaunay(flat.T).simplices
        scales = np.array([standard_scale(error / DRAWING_TOLERANCE) for error in self.errors])[
            triangles
        ].max(axis=1)
        return {int(scale): triangles[scales == scale] for scale in np.unique(scales)}
