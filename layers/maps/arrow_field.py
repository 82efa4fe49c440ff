"""Arrows on a map in any CRS, with the reference arrow that states their scale."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from pyproj import CRS
from qgis.core import (
    QgsGeometry,
    QgsLineString,
    QgsPoint,
    QgsPolygon,
    QgsRectangle,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.base.i18n import tr
from ...core.base.lengths import length_text
from ...core.reports.arrows import ArrowScale, ellipse_rings, map_units_per_metre, reach_of
from ...core.reports.palette import GREEN, GREY, INK
from . import symbols
from .map_group import MapLayer

REFERENCE = "reference_arrow"


class ArrowField:
    """Vectors in metres east and north, at positions (2, n) in a CRS's own coordinates.

    North is the grid's, or ``true_north``. The ``typical`` vectors frame the map, and set the
    exaggeration together with the ellipses of their ``covariances``.
    """

    def __init__(
        self,
        crs: CRS | None,
        positions: np.ndarray,
        vectors: np.ndarray,
        exaggeration: float | None = None,
        typical: np.ndarray | None = None,
        true_north: bool = False,
        covariances: np.ndarray | None = None,
    ) -> None:
        self._positions, self._vectors = positions, vectors
        self._in_degrees = bool(crs and crs.is_geographic)
        self._to_map = map_units_per_metre(crs, positions, true_north)
        usual = slice(None) if typical is None else typical
        self._low, self._high = positions[:, usual].min(axis=1), positions[:, usual].max(axis=1)
        self._metre = np.median(np.linalg.norm(self._to_map[usual], axis=2), axis=0)
        self.side = float(max(((self._high - self._low) / self._metre).max(), 1.0))
        self._margin = 0.1 * self.side * self._metre
        self.scale = ArrowScale.choose(
            reach_of(vectors, covariances)[usual], self.side, exaggeration
        )
        if covariances is not None:  # the reference arrow goes below the ellipses
            rings = ellipse_rings(covariances) * self.scale.exaggeration
            lowest = self.moved(rings + self.scale.drawn(vectors)[0][:, None])[1][:, usual].min()
            self._low[1] = np.clip(
                lowest + 0.4 * self._margin[1], self._low[1] - self._margin[1], self._low[1]
            )

    @property
    def extent(self) -> QgsRectangle:
        """The points and the reference arrow, with a margin."""
        west, south = self._low - self._margin * [1, 1.3]
        return QgsRectangle(west, south, *(self._high + self._margin))

    def points(self) -> list[QgsGeometry]:
        return [QgsGeometry(QgsPoint(x, y)) for x, y in self._positions.T.tolist()]

    def arrow_layer(
        self,
        key: str,
        title: str,
        columns: Mapping[str, type],
        values: Sequence[Sequence[Any]],
        style: Callable[[QgsVectorLayer], None],
        per: str = "",
    ) -> MapLayer:
        """A line for each vector, with its row of values and a note if it was cut short."""
        drawn, cut = self.scale.drawn(self._vectors)
        tips = self.moved(drawn[:, None])[:, 0]
        rows = []
        for tail, tip, row, length, drawn_length, is_cut in zip(
            self._positions.T.tolist(),
            tips.T.tolist(),
            values,
            np.hypot(*self._vectors),
            np.hypot(*drawn).tolist(),
            cut,
        ):
            note = (
                tr("{length}, not to scale").format(length=length_text(length) + per)
                if is_cut
                else None
            )
            rows.append((segment(tail, tip), [*row, drawn_length, note]))
        columns = {**columns, "drawn_m": float, "note": str}
        return MapLayer(key, title, QgsWkbTypes.Type.LineString, columns, rows, style)

    def moved(self, offsets: np.ndarray) -> np.ndarray:
        """The map coordinates (2, k, n) that lie some metres (2, k, n) from the positions."""
        return self._positions[:, None] + np.einsum("nij,jkn->ikn", self._to_map, offsets)

    def ellipse_layer(
        self, title: str, ids: Sequence[str], covariances: np.ndarray, at_tips: bool = False
    ) -> MapLayer:
        """At the arrows' scale, the 95 % ellipses of covariances (n, 2, 2) in square metres."""
        rings = ellipse_rings(covariances)
        reach = np.hypot(*rings)
        rings = (
            rings * self.scale.exaggeration + at_tips * self.scale.drawn(self._vectors)[0][:, None]
        )
        xs, ys = self.moved(rings).transpose(0, 2, 1).tolist()
        rows = [
            (polygon(x, y), [name, major, minor])
            for x, y, name, major, minor in zip(
                xs, ys, ids, reach.max(axis=0).tolist(), reach.min(axis=0).tolist()
            )
            if major > 0
        ]
        columns = {"id": str, "major_m": float, "minor_m": float}
        return MapLayer("ellipses", title, QgsWkbTypes.Type.Polygon, columns, rows, _style_ellipses)

    def vertical_layer(self, ids: Sequence[str], ups: np.ndarray) -> MapLayer:
        """Bars at the arrows' scale, northwards for up and southwards for down."""
        tips = self.moved(
            self.scale.drawn(np.array([np.zeros(len(ups)), np.nan_to_num(ups)]))[0][:, None]
        )[:, 0]
        rows = [
            (segment(tail, tip), [name, up])
            for tail, tip, name, up in zip(
                self._positions.T.tolist(), tips.T.tolist(), ids, ups.tolist()
            )
            if not math.isnan(up)
        ]
        return MapLayer(
            "vertical",
            tr("Vertical"),
            QgsWkbTypes.Type.LineString,
            {"id": str, "up": float},
            rows,
            _style_vertical,
        )

    def key_segment(self, metres: float) -> QgsGeometry:
        """A line of this length on the ground, beside the reference arrow."""
        tail = self._low + np.array([0.6 * self.side * self._metre[0], -0.85 * self._margin[1]])
        return segment(tail.tolist(), [tail[0] + metres * self._metre[0], tail[1]])

    def reference_layer(self, per: str = "") -> MapLayer:
        """The reference arrow, under the points. ``per`` follows its length, as in "/yr"."""
        scale = self.scale
        tail = self._low - self._margin * [0.7 * self._in_degrees, 0.85]
        reach = np.diag(scale.reference * scale.exaggeration * self._metre)
        text = tr("{length}  (arrows × {times})").format(
            length=length_text(scale.reference) + per, times=scale.times
        )
        # A map in degrees is stretched east to west, so there north gets an arrow too.
        rows = [
            (
                segment(tail.tolist(), (tail + way).tolist()),
                [
                    scale.reference,
                    float(scale.exaggeration),
                    scale.reference * scale.exaggeration,
                    label,
                ],
            )
            for way, label in zip(reach, [text, None][: 1 + self._in_degrees])
        ]
        columns = {"length_m": float, "exaggeration": float, "drawn_m": float, "label": str}
        return MapLayer(
            REFERENCE,
            tr("Reference arrow"),
            QgsWkbTypes.Type.LineString,
            columns,
            rows,
            _style_reference,
        )


def segment(start: Sequence[float], end: Sequence[float]) -> QgsGeometry:
    return QgsGeometry(QgsLineString([start[0], end[0]], [start[1], end[1]]))


def polygon(xs: Sequence[float], ys: Sequence[float]) -> QgsGeometry:
    shape = QgsPolygon()
    shape.setExteriorRing(QgsLineString(xs, ys))
    return QgsGeometry(shape)


def _style_reference(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(symbols.arrow(INK, 0.45)))
    symbols.label_tips(layer, "label", 9)


def _style_ellipses(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(symbols.area("transparent", GREY)))


def _style_vertical(layer: QgsVectorLayer) -> None:
    up, down = symbols.line(GREEN, 0.9), symbols.line("#cc79a7", 0.9)
    symbols.set_rules(layer, [(tr("Up"), '"up" >= 0', up), (tr("Down"), '"up" < 0', down)])
