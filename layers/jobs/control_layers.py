"""Control points from one layer or two."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from pyproj import CRS
from qgis.core import QgsWkbTypes

from ...core.base.errors import DatumError
from ...core.base.i18n import tr
from ...core.fitting.control_points import ControlPoints
from ...core.fitting.control_tables import joined_by_id, paired_in_table
from ...core.fitting.preparation import Preparation
from ..io.crs import from_qgis
from ..io.snapshot import LayerSnapshot
from ..io.tables import Fields, layer_table


def points_of_layer(
    layer: LayerSnapshot,
    fields: Fields,
    source_crs: CRS | None,
    target_crs: CRS | None,
    how: Preparation,
) -> ControlPoints:
    """From one layer: its geometry or, if it has none, its fields give the sources."""
    if layer.wkb_type == QgsWkbTypes.Type.NoGeometry or fields.get("src_x"):
        return paired_in_table(layer_table(layer, fields), source_crs, target_crs, how)
    table = layer_table(layer, fields, "src_")
    points = paired_in_table(table, source_crs or from_qgis(layer.crs), target_crs, how)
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
    source_crs: CRS | None,
    target_crs: CRS | None,
    how: Preparation,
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
        how,
    )
