"""A distortion that is linear in the Delaunay triangles of the control points."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np

from ...base.errors import DatumError, scipy_module
from ...base.i18n import tr
from ...steps.transformation import Points
from ..validation import convex_hull
from .base import Distortion, FittedDistortion

_EDGE = -1e-9  # a weight that rounding has taken just below zero


@dataclass(frozen=True, eq=False)
class Tin(Distortion, kind="tin"):
    """``shifts`` (2, n) at the nodes, and ``triangles`` (m, 3) of their indices.

    A skirt of further nodes, at twice the outline's distance from the centre, lets the shifts
    fade to zero. The map then has no step at the outline, and can be undone everywhere.
    """

    shifts: np.ndarray
    triangles: np.ndarray
    inverted: bool = False

    @property
    def label(self) -> str:
        return tr("TIN")

    def shift(self, flat: np.ndarray) -> np.ndarray:
        return self._forward.interpolate(self.shifts, flat)

    def bends(self) -> Points:
        corners = self.nodes[:, self.triangles]
        along = [
            corners + share * (np.roll(corners, 1, axis=2) - corners) for share in (0, 0.2, 0.45)
        ]
        flat = np.hstack(along).reshape(2, -1)
        return Points(np.vstack([flat, np.zeros(flat.shape[1])]))

    def origin(self, flat: np.ndarray) -> np.ndarray:
        return flat - self._backward.interpolate(self.shifts, flat)

    def describe(self) -> list[str]:
        count = self.nodes.shape[1] - len(convex_hull(self.nodes))
        return [
            tr("Distortion by {method}, through {count} points.").format(
                method=self.label, count=count
            )
        ]

    @property
    def warnings(self) -> Sequence[str]:
        before, after = (
            _Mesh(xy, self.triangles).areas for xy in (self.nodes, self.nodes + self.shifts)
        )
        if (before * after > 0).all():
            return []
        return [
            tr(
                "Some triangles of the TIN turn over, so it has no single way back there. Look "
                "for blunders and near twins."
            )
        ]

    def proj_steps(self) -> list[str]:
        raise DatumError(tr("A TIN needs a file beside its PROJ pipeline. Export it as tinshift."))

    @cached_property
    def _forward(self) -> _Mesh:
        return _Mesh(self.nodes, self.triangles)

    @cached_property
    def _backward(self) -> _Mesh:
        return _Mesh(self.nodes + self.shifts, self.triangles)


class _Mesh:
    """Finds the triangle of each place. scipy can search only its own triangulations, and the
    shifted one is not Delaunay."""

    def __init__(self, nodes: np.ndarray, triangles: np.ndarray) -> None:
        self._triangles = triangles
        corners = nodes[:, triangles]
        self._first, self._low, self._high = (
            corners[:, :, 0],
            corners.min(axis=2),
            corners.max(axis=2),
        )
        (self._ax, self._ay), (self._bx, self._by) = (
            corners[:, :, 1] - self._first,
            corners[:, :, 2] - self._first,
        )
        self.areas = self._ax * self._by - self._ay * self._bx
        self._centres = corners.mean(axis=2)

    @cached_property
    def _tree(self) -> Any:
        return scipy_module("spatial").cKDTree(self._centres.T)

    def interpolate(self, values: np.ndarray, flat: np.ndarray) -> np.ndarray:
        """Linear in the triangles, and zero outside them."""
        result, total = np.zeros_like(flat), len(self._triangles)
        inside = (self._low.min(axis=1) <= flat.T) & (self._high.max(axis=1) >= flat.T)
        open_places, nearest = np.flatnonzero(inside.all(axis=1)), 4
        while len(open_places):  # most lie in one of the nearest triangles, and a few in slivers
            nearest, found = min(nearest, total), []
            for some in np.array_split(open_places, len(open_places) * nearest // 1_000_000 + 1):
                near = self._tree.query(flat[:, some].T, nearest)[1].reshape(len(some), nearest)
                weights = self._weights(near, flat[:, some, None])
                best = (np.arange(len(some)), weights.min(axis=0).argmax(axis=1))
                chosen = weights[(slice(None), *best)]
                found.append(hit := chosen.min(axis=0) >= _EDGE)
                result[:, some[hit]] = np.einsum(
                    "kmc,cm->km", values[:, self._triangles[near[best]]], chosen
                )[:, hit]
            open_places = (
                open_places[~np.concatenate(found)] if nearest < total else open_places[:0]
            )
            nearest *= 8
        return result

    def _weights(self, index: np.ndarray, flat: np.ndarray) -> np.ndarray:
        x, y = flat - self._first[:, index]
        area = np.where(self.areas == 0, 1e-30, self.areas)[index]
        second = (x * self._by[index] - y * self._bx[index]) / area
        third = (y * self._ax[index] - x * self._ay[index]) / area
        return np.array([1 - second - third, second, third])


def fit_tin(nodes: np.ndarray, shifts: np.ndarray, *_weighting: np.ndarray) -> FittedDistortion:
    centre = nodes.mean(axis=1, keepdims=True)
    delaunay = scipy_module("spatial").Delaunay((nodes - centre).T)
    # Every node on the boundary, also those along a straight edge of it, in order.
    rim = np.unique(delaunay.convex_hull)
    rim = rim[np.argsort(np.arctan2(*(nodes[::-1, rim] - centre[::-1])))]
    skirt = nodes.shape[1] + np.arange(len(rim))
    following, next_skirt = np.roll(rim, -1), np.roll(skirt, -1)
    triangles = np.vstack(
        [
            delaunay.simplices,
            np.column_stack([rim, skirt, next_skirt]),
            np.column_stack([rim, next_skirt, following]),
        ]
    )
    step = Tin(
        np.hstack([nodes, 2 * nodes[:, rim] - centre]),
        np.hstack([shifts, np.zeros((2, len(rim)))]),
        triangles,
    )
    return FittedDistortion(step, partial(_left_out, delaunay, shifts))


def _left_out(delaunay: Any, shifts: np.ndarray, some: np.ndarray) -> np.ndarray:
    """Without a node, only the triangles between its neighbours change. For one on the outline,
    the nearest neighbour stands in for the skirt."""
    starts, neighbours = delaunay.vertex_neighbor_vertices
    predicted = np.zeros_like(shifts)
    for node, place in zip(some, delaunay.points[some]):
        ring = neighbours[starts[node] : starts[node + 1]]
        if not len(ring):
            continue
        offsets = delaunay.points[ring] - place
        predicted[:, node] = shifts[:, ring[np.hypot(*offsets.T).argmin()]]
        try:
            local = scipy_module("spatial").Delaunay(offsets)
        except RuntimeError:  # fewer than three neighbours, or all on a line
            continue
        if (inside := int(local.find_simplex([0.0, 0.0]))) >= 0:
            matrix = local.transform[inside]
            weights = matrix[:2] @ -matrix[2]
            predicted[:, node] = shifts[:, ring[local.simplices[inside]]] @ [
                *weights,
                1 - weights.sum(),
            ]
    return (predicted - shifts)[:, some]
