"""Arrows on a map in any CRS, with the reference arrow that states their scale."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from pyproj import CRS
from qgis.core import (
    QgsGeometry,
    QgsLineString,
    QgsPoint,
    QgsRectangle,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ..core.arrows import ArrowScale, length_text
from ..core.conversions import ToPlane
from ..core.i18n import tr
from ..core.sections import grouped
from ..core.transformation import Points
from . import symbols
from .map_group import MapLayer


class ArrowField:
    """Vectors in metres east and north, at positions (2, n) in a CRS's own coordinates.

    The ``typical`` ones set the exaggeration and frame the map.
    """

    def __init__(
        self,
        crs: CRS | None,
        positions: np.ndarray,
        vectors: np.ndarray,
        exaggeration: float | None = None,
        typical: np.ndarray | None = None,
    ) -> None:
        self._crs, self._positions, self._vectors = crs, positions, vectors
        usual = slice(None) if typical is None else typical
        self._low, self._high = positions[:, usual].min(axis=1), positions[:, usual].max(axis=1)
        self._centre = (self._low + self._high)[:, None] / 2
        metre = np.abs(self._moved(self._centre, np.ones((2, 1))) - self._centre)[:, 0]
        self.side = float(max(((self._high - self._low) / metre).max(), 1.0))
        self._margin = 0.1 * self.side * metre
        self.scale = ArrowScale.choose(np.hypot(*vectors[:, usual]), self.side, exaggeration)

    @property
    def extent(self) -> QgsRectangle:
        """The points and the reference arrow, with a margin."""
        west, south = self._low - self._margin * [1, 1.3]
        return QgsRectangle(west, south, *(self._high + self._margin))

    def points(self) -> list[QgsGeometry]:
        return [QgsGeometry(QgsPoint(x, y)) for x, y in self._positions.T.tolist()]

    def arrows(self) -> tuple[list[QgsGeometry], np.ndarray]:
        """A line for each vector, and which were cut short."""
        drawn, cut = self.scale.drawn(self._vectors)
        tips = self._moved(self._positions, drawn)
        return [_segment(*ends) for ends in zip(self._positions.T.tolist(), tips.T.tolist())], cut

    def reference_layer(self, key: str, per: str = "") -> MapLayer:
        """The reference arrow, under the points. ``per`` follows its length, as in "/yr"."""
        scale = self.scale
        tail = (self._low - self._margin * [0, 0.85])[:, None]
        tip = self._moved(tail, np.array([[scale.reference * scale.exaggeration], [0]]))
        times = (
            grouped(scale.exaggeration) if scale.exaggeration >= 100 else f"{scale.exaggeration:g}"
        )
        text = tr("{length}  (arrows × {times})").format(
            length=length_text(scale.reference) + per, times=times
        )
        return MapLayer(
            key,
            tr("Reference arrow"),
            QgsWkbTypes.Type.LineString,
            {"length_m": float, "exaggeration": float, "label": str},
            [
                (
                    _segment(*np.hstack([tail, tip]).T.tolist()),
                    [scale.reference, float(scale.exaggeration), text],
                )
            ],
            _style_reference,
        )

    def _moved(self, positions: np.ndarray, metres: np.ndarray) -> np.ndarray:
        if self._crs is None:
            return positions + metres
        flat = Points(np.vstack([metres, np.zeros(metres.shape[1])]))
        return positions + ToPlane(self._crs, inverted=True).apply(flat).xyz[:2]


def _segment(start: Sequence[float], end: Sequence[float]) -> QgsGeometry:
    return QgsGeometry(QgsLineString([start[0], end[0]], [start[1], end[1]]))


def _style_reference(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(symbols.arrow(symbols.INK, 0.45)))
    symbols.label_tips(layer, "label", 9)
