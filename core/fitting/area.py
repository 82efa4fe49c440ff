"""The area of the control points, beyond which a fit is a guess."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..steps.transformation import Points, Transformation
from .validation import convex_hull

_MARGIN = 0.002  # of the area's size, so that a control point is never just outside


@dataclass(frozen=True)
class ControlArea(Transformation, kind="control-area"):
    """Moves nothing, and marks the points outside a convex ``ring`` of points (x, y, z).

    The ring is anticlockwise on two ``axes``, which flatten the coordinates that pass.
    """

    ring: tuple[tuple[float, ...], ...]
    axes: tuple[tuple[float, ...], ...]

    @classmethod
    def around(cls, xyz: np.ndarray, axes: np.ndarray | None = None) -> ControlArea:
        """Of points (2 or 3, n), by default on their x and y."""
        xyz = np.vstack([xyz, np.zeros((3 - len(xyz), xyz.shape[1]))])
        axes = np.eye(3)[:2] if axes is None else axes
        return cls.from_state({"ring": xyz[:, convex_hull(axes @ xyz)].T, "axes": axes})

    def corners(self) -> np.ndarray:
        return np.array(self.ring).T

    def apply(self, points: Points) -> Points:
        ring, flat = (self.axes @ self.corners()).T, self.axes @ points.xyz
        low, high = ring.min(axis=0), ring.max(axis=0)
        margin = _MARGIN * np.max(high - low) + 0.001
        outside = ((low - margin > flat.T) | (high + margin < flat.T)).any(axis=1)
        for corner, (dx, dy) in zip(ring, np.roll(ring, -1, axis=0) - ring):
            outside |= dy * (flat[0] - corner[0]) - dx * (flat[1] - corner[1]) > margin * np.hypot(
                dx, dy
            )
        return replace(points, outside=outside)

    def inverse(self) -> ControlArea:
        return self

    def proj_steps(self) -> list[str]:
        return []

    def state(self) -> dict[str, Any]:
        return {"ring": self.ring, "axes": self.axes}

    @classmethod
    def from_state(cls, state: dict[str, Any]) -> ControlArea:
        ring, axes = (
            np.array(state["ring"], float).reshape(-1, 3),
            np.array(state["axes"], float).reshape(2, 3),
        )
        return cls(tuple(map(tuple, ring.tolist())), tuple(map(tuple, axes.tolist())))
