"""A layer's features as a table, so that they are read like any file."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import Any, Optional

from qgis.core import QgsFeature, QgsWkbTypes

from ...core.base.errors import DatumError
from ...core.base.i18n import tr
from ...core.formats.table import Table
from ..compat import plain_value
from .snapshot import LayerSnapshot

Fields = Mapping[str, Optional[str]]


def layer_table(
    layer: LayerSnapshot,
    fields: Fields,
    geometry_as: str | None = None,
    features: Iterable[QgsFeature] | None = None,
) -> Table:
    """The attributes of all or some features, where ``fields`` gives the field for each meaning.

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
    for feature in layer.features() if features is None else features:
        values = feature.attributes() + (_position(feature, layer)[: len(axes)] if axes else [])
        rows.append([_text(plain_value(value)) for value in values])
        ids.append(feature.id())
    numeric = frozenset(
        column
        for column in range(len(header))
        if column >= len(layer.fields) or layer.fields.at(column).isNumeric()
    )
    return Table(layer.name, header, rows, ids, chosen, typed_columns=numeric, of_features=True)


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
        return "" if math.isnan(value) else repr(value).removesuffix(".0")
    return "" if value is None else str(value)
