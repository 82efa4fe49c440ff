"""What the distortions share: a field of shifts on the target's plane, and the way back."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from ...base.errors import DatumError, refuse_points, scipy_module
from ...base.i18n import tr
from ...steps.transformation import Points, Transformation

MOST_NODES = 5000  # of a dense model: its matrix is 200 MB, and the time grows with the cube
CONVERGED = 1e-7  # m

_BLOCK = 400_000  # distances that are held at once


@dataclass(frozen=True, eq=False)
class Distortion(Transformation):
    """X' = X + shift(X). Subclasses hold arrays and numbers, and end in a field ``inverted``."""

    nodes: np.ndarray

    @property
    @abstractmethod
    def label(self) -> str: ...

    @abstractmethod
    def shift(self, flat: np.ndarray) -> np.ndarray:
        """The shifts (2, n) at places (2, n)."""

    def bends(self) -> Points:
        """The places where a grid would follow it worst."""
        return Points(np.vstack([self.nodes, np.zeros(self.nodes.shape[1])]))

    def origin(self, flat: np.ndarray) -> np.ndarray:
        """The places that are shifted to these, or NaN where none is found."""
        place, moving = flat.copy(), np.arange(flat.shape[1])
        for _ in range(60):
            better = flat[:, moving] - self.shift(place[:, moving])
            change, place[:, moving] = (
                np.abs(better - place[:, moving]).max(axis=0, initial=0),
                better,
            )
            moving = moving[change > CONVERGED]
            if not len(moving):
                break
        place[:, moving] = np.nan
        return place

    def apply(self, points: Points) -> Points:
        flat = points.xyz[:2]
        moved = self.origin(flat) if vars(self)["inverted"] else flat + self.shift(flat)
        refuse_points(
            np.isnan(moved[0]),
            lambda _: tr(
                "the distortion is too steep there to be undone. Look for a blunder nearby."
            ),
        )
        return points.at([*moved, points.xyz[2]])

    def inverse(self) -> Distortion:
        changes: dict[str, Any] = {"inverted": not vars(self)["inverted"]}
        return replace(self, **changes)

    def describe(self) -> list[str]:
        return [
            tr("Distortion by {method}, through {count} points.").format(
                method=self.label, count=self.nodes.shape[1]
            )
        ]

    def proj_steps(self) -> list[str]:
        raise DatumError(
            tr(
                "A PROJ pipeline cannot hold a distortion by {method}. A grid can: export as NTv2 "
                "or GeoTIFF."
            ).format(method=self.label)
        )

    def state(self) -> dict[str, Any]:
        return {
            field.name: np.asarray(getattr(self, field.name)).tolist() for field in fields(self)
        }

    @classmethod
    def from_state(cls, state: dict[str, Any]) -> Distortion:
        values: dict[str, Any] = {
            k: np.array(v) if isinstance(v, list) else v for k, v in state.items()
        }
        step = cls(**values)
        if not np.isfinite(step.shift(step.nodes[:, :3])).all():
            raise ValueError("distortion")
        return step


@dataclass(frozen=True, eq=False)
class FittedDistortion:
    """``left_out`` gives, at m nodes, the shift (2, m) that the others predict minus their own.

    One that knows its errors has the ``sigmas`` (n,) of those, and the ``uncertainty`` at any
    places (2, m) that are measured with some variances (m,).
    """

    step: Distortion
    left_out: Callable[[np.ndarray], np.ndarray]
    sigmas: np.ndarray | None = None
    uncertainty: Callable[[np.ndarray, np.ndarray], np.ndarray] | None = None


def distances(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return scipy_module("spatial.distance").cdist(first.T, second.T)


def weighted_sum(
    kernel: Callable[[np.ndarray], np.ndarray],
    nodes: np.ndarray,
    weights: np.ndarray,
    flat: np.ndarray,
) -> np.ndarray:
    """Σ weight · kernel(distance to its node) at each place, a block at a time."""
    size = max(_BLOCK // nodes.shape[1], 1)
    blocks = [
        weights @ kernel(distances(nodes, flat[:, at : at + size]))
        for at in range(0, flat.shape[1], size)
    ]
    return np.hstack([np.zeros((2, 0)), *blocks])


def refuse_too_many(count: int, method: str) -> None:
    if count > MOST_NODES:
        raise DatumError(
            tr(
                "A distortion by {method} takes up to {limit} fitted points, and there are "
                "{count}. Use the TIN, or fewer points."
            ).format(method=method, limit=MOST_NODES, count=count)
        )
