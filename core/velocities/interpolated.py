"""Velocities between the nodes of a regular grid, or between scattered stations."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..base.errors import DatumError, scipy_module
from ..base.i18n import tr
from ..geodesy.ellipsoid import GRS80, from_local, local_axes, to_local
from .model import VelocityModel

_FAR = 300_000  # m from the nearest station


@dataclass(frozen=True, eq=False)
class NodeVelocities(VelocityModel, kind="nodes"):
    """``nodes`` (2, n) are longitudes and latitudes in degrees, and ``local`` holds their east,
    north and, if it has a third row, up velocities in m/yr.

    Nodes on a regular grid are interpolated bilinearly, and others linearly in Delaunay
    triangles. Nothing is extrapolated.
    """

    nodes: np.ndarray
    local: np.ndarray

    def sample(self, xyz: np.ndarray) -> np.ndarray:
        local = np.zeros_like(xyz)
        rows = len(self.local)
        local[:rows] = (
            self._in_cells(xyz, *self._grid) if self._grid else self._in_triangles(xyz)[:rows]
        )
        return from_local(xyz, local)

    def describe(self) -> str:
        if self._grid:
            text = tr("Velocities of {name}, in {frame}: bilinear between {count} grid nodes.")
        else:
            text = tr("Velocities of {name}, in {frame}: linear between {count} stations.")
        text = text.format(name=self.name, frame=self.frame, count=self.nodes.shape[1])
        if len(self.local) == 3:
            return text
        return " ".join([text, tr("It is horizontal only, so uplift and subsidence are left out.")])

    def review(self, xyz: np.ndarray) -> list[str]:
        if self._grid or not xyz.size or self._stations.query(xyz.T)[0].max() < _FAR:
            return []
        return [
            tr(
                "Some of the data lies more than {km:.0f} km from the nearest station of {name}, "
                "where its velocities are a rough guess."
            ).format(km=_FAR / 1000, name=self.name)
        ]

    @cached_property
    def _grid(self) -> tuple[np.ndarray, np.ndarray, np.ndarray] | None:
        """The first node, the spacing and the values (k, columns, rows), if the nodes are a
        grid."""
        nodes = np.array([self._longitudes(self.nodes[0]), self.nodes[1]])
        gaps = [np.diff(np.unique(np.round(axis, 6))) for axis in nodes]
        if not all(map(len, gaps)):
            return None
        origin, rough = nodes.min(axis=1), np.array([gap.min() for gap in gaps])
        last = np.round(np.ptp(nodes, axis=1) / rough)
        spacing = np.ptp(nodes, axis=1) / last
        places = (nodes - origin[:, None]) / spacing[:, None]
        indices = np.round(places).astype(int)
        sparse = np.prod(last + 1) > 5 * nodes.shape[1]
        if sparse or np.abs(places - indices).max() > 1e-3 or nodes.shape[1] < 4:
            return None
        values = np.full((len(self.local), *(indices.max(axis=1) + 1)), np.nan)
        values[:, indices[0], indices[1]] = self.local
        return origin, spacing, values

    def _longitudes(self, degrees: np.ndarray) -> np.ndarray:
        """Within half a turn of the model's middle, so that it may cross the antimeridian."""
        middle = np.degrees(np.angle(np.exp(1j * np.radians(self.nodes[0])).sum()))
        return degrees - 360 * np.round((degrees - middle) / 360)

    def _in_cells(
        self, xyz: np.ndarray, origin: np.ndarray, spacing: np.ndarray, values: np.ndarray
    ) -> np.ndarray:
        longitude, latitude = np.degrees(GRS80.to_geodetic(xyz)[:2])
        places = (np.array([self._longitudes(longitude), latitude]) - origin[:, None]) / spacing[
            :, None
        ]
        cells = np.clip(np.floor(places), 0, np.array(values.shape[1:])[:, None] - 2).astype(int)
        (i, j), (u, v) = cells, places - cells
        corners = np.array(
            [values[:, i, j], values[:, i + 1, j], values[:, i, j + 1], values[:, i + 1, j + 1]]
        )
        weights = np.array([(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v])
        # On a coast one corner can be missing: the other three still cover half of the cell.
        missing = np.isnan(corners[:, 0])
        lone = missing.sum(axis=0) == 1
        spare = (weights * missing).sum(axis=0) * lone
        sides = np.array([1, -1, -1, 1])[:, None]
        weights -= spare * sides * (sides * missing).sum(axis=0)
        covered = (weights > -1e-4).all(axis=0) & (np.abs(weights * missing) < 1e-4).all(axis=0)
        return np.where(covered, np.einsum("ckn,cn->kn", np.nan_to_num(corners), weights), np.nan)

    def _in_triangles(self, xyz: np.ndarray) -> np.ndarray:
        # As geocentric vectors, which a turning plate changes almost linearly.
        return to_local(xyz, self._interpolator(self._flattened(xyz)).T)

    @cached_property
    def _positions(self) -> np.ndarray:
        return GRS80.on_surface(self.nodes)

    @cached_property
    def _stations(self) -> Any:
        return scipy_module("spatial").cKDTree(self._positions.T)

    def _flattened(self, xyz: np.ndarray) -> np.ndarray:
        """Stereographic about the stations' centre, which keeps Delaunay triangles as they are."""
        axes = local_axes(self._positions.mean(axis=1, keepdims=True))[0]
        normal = GRS80.on_surface(np.degrees(GRS80.to_geodetic(xyz)[:2]))
        east, north, up = axes @ (normal / np.linalg.norm(normal, axis=0))
        return np.column_stack([east, north]) / np.maximum(1 + up, 1e-9)[:, None]

    @cached_property
    def _interpolator(self) -> Any:
        local = np.zeros_like(self._positions)
        local[: len(self.local)] = self.local
        vectors = from_local(self._positions, local)
        # Stations at one place are averaged, where Qhull would keep one of them.
        _, first, group = np.unique(
            np.round(self.nodes, 3), axis=1, return_index=True, return_inverse=True
        )
        means = np.array([np.bincount(group.ravel(), row) for row in vectors]) / np.bincount(
            group.ravel()
        )
        try:
            return scipy_module("interpolate").LinearNDInterpolator(
                self._flattened(self._positions[:, first]), means.T
            )
        except RuntimeError:
            raise DatumError(
                tr("{name} needs at least three stations that are not on one line.").format(
                    name=self.name
                )
            ) from None
