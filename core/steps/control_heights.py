"""Heights from a fit's control points, for data that has none."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from pyproj import CRS

from ..base.i18n import tr
from ..base.lengths import length_text
from ..geodesy.crs import ellipsoid_of
from ..geodesy.ellipsoid import Ellipsoid, local_axes
from ..stats.shepard import Shepard, best_pull
from .transformation import Points, Transformation

MATTERS = 0.001  # m


@dataclass(frozen=True, eq=False)
class ControlHeights(Transformation, kind="control-heights"):
    """Stands on each side of a model in space, and lifts ``heightless`` points on their way in.

    ``nodes`` (3, n) are the control points on that side: geocentric on the ellipsoid with these
    ``axes`` or, with none, x, y and height. ``cost`` is the RMS horizontal error in metres that
    interpolated heights add, and ``cost_at_zero`` that of height 0.
    """

    nodes: np.ndarray
    axes: tuple[float, ...] | None
    pull: float = 0.0  # of their mean height, as Shepard takes it
    cost: float = 0.0
    cost_at_zero: float = 0.0
    inverted: bool = False

    @property
    def mean_height(self) -> float:
        return float(self.heights_of(self.nodes).mean())

    @property
    def cost_at_mean(self) -> float:
        heights = self.heights_of(self.nodes)
        return float(self.cost_at_zero * heights.std() / (np.sqrt(np.mean(heights**2)) or 1))

    def apply(self, points: Points) -> Points:
        if self.inverted or not points.heightless:
            return points
        return points.at(self.lifted(points.xyz))

    def lifted(self, xyz: np.ndarray, left_out: np.ndarray | None = None) -> np.ndarray:
        """At interpolated heights. ``left_out`` marks nodes, which then do not use their own."""
        return self.at_heights(xyz, self._terrain.at(self.at_heights(xyz, 0).T, left_out))

    def heights_of(self, xyz: np.ndarray) -> np.ndarray:
        return Ellipsoid(*self.axes).to_geodetic(xyz)[2] if self.axes else xyz[2]

    def at_heights(self, xyz: np.ndarray, heights: Any) -> np.ndarray:
        heights = np.broadcast_to(heights, xyz.shape[1:]).astype(float)
        if not self.axes:
            return np.array([*xyz[:2], heights])
        ellipsoid = Ellipsoid(*self.axes)
        longitude, latitude, _ = ellipsoid.to_geodetic(xyz)
        return ellipsoid.to_geocentric(longitude, latitude, heights)

    def review(self, points: Points) -> list[str]:
        if self.inverted:
            return []
        if points.heightless:
            text = tr(
                "The fit works in space, and the data gives it no ellipsoidal heights. They are "
                "interpolated between the control points, which adds an error of {size} (RMS)."
            )
            return [text.format(size=length_text(self.cost))] * (self.cost > MATTERS)
        if (
            self.cost_at_zero < 10 * MATTERS
            or np.abs(self.heights_of(points.xyz)).min(initial=1) > 1e-5
        ):
            return []
        text = tr(
            "Some heights are exactly 0, and the control points lie at about {height:.0f} m. If 0 "
            "stands for no height, those points are {size} off: leave Z out, or choose to keep it."
        )
        return [text.format(height=self.mean_height, size=length_text(self.cost_at_zero))]

    def inverse(self) -> ControlHeights:
        return replace(self, inverted=not self.inverted)

    def proj_steps(self) -> list[str]:
        return []

    def state(self) -> dict[str, Any]:
        return {
            "nodes": self.nodes.tolist(),
            "axes": self.axes,
            "pull": self.pull,
            "cost": self.cost,
            "cost_at_zero": self.cost_at_zero,
            "inverted": self.inverted,
        }

    @classmethod
    def from_state(cls, state: dict[str, Any]) -> ControlHeights:
        nodes = np.array(state["nodes"], float).reshape(3, -1)
        if not (nodes.size and np.isfinite(nodes).all()):
            raise ValueError("nodes")
        axes = state["axes"] and tuple(map(float, astuple(Ellipsoid(*state["axes"]))))
        pull, cost, at_zero = (abs(float(state[key])) for key in ("pull", "cost", "cost_at_zero"))
        return cls(nodes, axes, pull, cost, at_zero, bool(state["inverted"]))

    @cached_property
    def _terrain(self) -> Shepard:
        return Shepard(self.at_heights(self.nodes, 0).T, self.heights_of(self.nodes), self.pull)


def with_control_heights(
    steps: Sequence[Transformation], crss: Sequence[CRS | None], xyz: np.ndarray, used: np.ndarray
) -> tuple[tuple[Transformation, ...], np.ndarray]:
    """The steps of a fit in space, with the heights of the ``used`` source points (3, n) round
    its model. Also how far east and north (n, 2) each point lands when its height is not known."""
    place = int(crss[0] is not None)  # after the step to geocentric coordinates
    model, source = steps[place], steps[0].apply(Points(xyz)).xyz if place else xyz
    target = model.apply(Points(source)).xyz
    first, last = (
        ControlHeights(side[:, used], astuple(ellipsoid_of(crs)) if crs else None)
        for side, crs in zip((source, target), crss)
    )
    pull = best_pull(first.at_heights(first.nodes, 0).T, first.heights_of(first.nodes))
    first, last = (replace(one, pull=pull) for one in (first, last))
    level = local_axes(target)[:, :2] if crss[1] else np.eye(3)[None, :2]
    offsets, at_zero = (
        (level @ (model.apply(Points(moved)).xyz - target).T[:, :, None])[:, :, 0]
        for moved in (first.lifted(source, used), first.at_heights(source, 0))
    )
    cost, cost_at_zero = (float(np.sqrt(2 * np.mean(one[used] ** 2))) for one in (offsets, at_zero))
    first, last = (replace(one, cost=cost, cost_at_zero=cost_at_zero) for one in (first, last))
    return (*steps[:place], first, model, last.inverse(), *steps[place + 1 :]), offsets


def control_heights(steps: Sequence[Transformation]) -> list[ControlHeights]:
    return [step for step in steps if isinstance(step, ControlHeights)]
