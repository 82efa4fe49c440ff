"""Shepard's interpolation: by inverse squared distance, among the nearest points."""

from __future__ import annotations

import numpy as np

from ..base.errors import scipy_module

_NEIGHBOURS = 10


class Shepard:
    """Through ``values`` (n,) at ``nodes`` (n, d). It never leaves their range.

    Their mean counts as one more node with the weight ``pull``, for values that say little of
    their surroundings.
    """

    def __init__(self, nodes: np.ndarray, values: np.ndarray, pull: float = 0.0) -> None:
        self._pull = pull
        self._tree, self._values = scipy_module("spatial").cKDTree(nodes), values

    def at(self, places: np.ndarray, left_out: np.ndarray | None = None) -> np.ndarray:
        """At places (m, d). Those that ``left_out`` marks are nodes, and do without themselves."""
        count = min(_NEIGHBOURS, len(self._values))
        distances, near = self._tree.query(places, list(range(1, count + 1)))
        distances = np.maximum(distances, 1e-9)
        # The farthest neighbour weighs nothing, so the surface has no seams.
        reach = 1.001 * distances[:, -1:] if count < len(self._values) else np.inf
        weights = (1 / distances - 1 / reach) ** 2
        if left_out is not None and count > 1:
            weights[left_out, 0] = 0
        total = np.sum(weights * self._values[near], axis=1) + self._pull * self._values.mean()
        return total / (weights.sum(axis=1) + self._pull)


def best_pull(nodes: np.ndarray, values: np.ndarray) -> float:
    """The one with which the other nodes predict each node best."""
    if len(values) < 3:
        return 0.0
    spacing = np.median(scipy_module("spatial").cKDTree(nodes).query(nodes, 2)[0][:, 1]) or 1
    everything = np.ones(len(values), bool)
    return min(
        (float(share / spacing**2) for share in (0, 0.3, 3, 30)),
        key=lambda pull: np.sum((Shepard(nodes, values, pull).at(nodes, everything) - values) ** 2),
    )
