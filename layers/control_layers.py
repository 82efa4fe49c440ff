"""Control points from layers. A layer is made a table, and then read like any file."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from pyproj import CRS
from qgis.core import QgsFeature, QgsWkbTypes

from ..core.errors import DatumError
from ..core.fitting.control_points import ControlPoints
from ..core.fitting.control_tables import joined_by_id, paired_in_table
from ..core.formats.table import Table
from ..core.i18n import tr
from .compat import plain_value
from .crs import from_qgis
from .snapshot import LayerSnapshot

Fields = Mapping[str, "str | None"]


def layer_table(layer: LayerSnapshot, fields: Fields, geometry_as: str | None = None) -> Table:
    """The attributes as a table, where ``fields`` gives the field for each meaning.

    With ``geometry_as``, a prefix such as "src_", the points' coordinates are columns too.
    """
    header = list(layer.fields.names())
    chosen = {key: header[layer.field_index(name)] for key, name in fields.items() if name}
    axes = ""
    if geometry_as is not None:
        axes = "xyz" if QgsWkbTypes.hasZ(layer.wkb_type) else "xy"
        header += [f"${axis}" for axis in axes]
        chosen = {f"{geometry_as}{axis}": f"${axis}" for axis in axes} | chosen
    rows, ids = [], []
    for feature in layer.features():
        values = feature.attributes() + (_position(feature, layer)[: len(axes)] if axes else [])
        rows.append([_text(plain_value(value)) for value in values])
        ids.append(feature.id())
    numeric = frozenset(
        column
        for column in range(len(header))
        if column >= len(layer.fields) or layer.fields.at(column).isNumeric()
    )
    return Table(layer.name, header, rows, ids, chosen, typed_columns=numeric, of_features=True)


def points_of_layer(
    layer: LayerSnapshot, fields: Fields, source_crs: CRS | None, target_crs: CRS | None
) -> ControlPoints:
    """From one layer: its geometry or, if it has none, its fields give the sources."""
    if layer.wkb_type == QgsWkbTypes.Type.NoGeometry or fields.get("src_x"):
        return paired_in_table(layer_table(layer, fields), source_crs, target_crs)
    table = layer_table(layer, fields, "src_")
    points = paired_in_table(table, source_crs or from_qgis(layer.crs), target_crs)
    # A table loaded with its targets as geometry would otherwise fit perfectly, to itself.
    column = replace(table, chosen={}).find("src_x")
    if column is not None and not np.allclose(table.numbers(column), points.source[0], 0, 1e-3):
        raise DatumError(
            tr(
                "The field {field} of {layer} differs from the points' own positions. Choose the "
                "source x and y fields, or rename the field if the positions are the sources."
            ).format(field=table.header[column], layer=layer.name)
        )
    return points


def points_of_two_layers(
    sources: LayerSnapshot,
    targets: LayerSnapshot,
    fields: Fields,
    target_id: str | None,
    source_crs: CRS | None = None,
    target_crs: CRS | None = None,
) -> ControlPoints:
    """From two point layers joined by id. ``fields`` are those of the first."""
    shared_id = fields.get("id")
    if not target_id and shared_id and targets.fields.lookupField(shared_id) >= 0:
        target_id = shared_id
    return joined_by_id(
        layer_table(sources, fields, ""),
        layer_table(targets, {"id": target_id}, ""),
        source_crs or from_qgis(sources.crs),
        target_crs or from_qgis(targets.crs),
    )


def _position(feature: QgsFeature, layer: LayerSnapshot) -> list[float]:
    geometry = feature.geometry()
    if geometry.isEmpty() or geometry.constGet().nCoordinates() != 1:
        raise DatumError(
            tr("{feature} is not a single point. Give it one position, or remove it.").format(
                feature=layer.feature_name(feature.id())
            )
        )
    vertex = geometry.vertexAt(0)
    return [vertex.x(), vertex.y(), vertex.z()]


def _text(value: Any) -> str:
    if isinstance(value, float):  # an id stored as 7.0 must still join one stored as 7
        return "" if np.isnan(value) else repr(value).removesuffix(".0")
    return "" if value is None else str(value)
