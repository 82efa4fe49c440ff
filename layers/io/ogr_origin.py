"""The origin of a layer that GDAL reads."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import islice
from typing import Any

from osgeo import gdal, ogr
from qgis.core import QgsFeature

from .columns import Schema
from .gdal_guards import opened
from .ogr_fields import column_from, getter, wkb_of
from .origin import (
    ALTERED_BY_QGIS,
    GEOMETRY,
    Origin,
    as_shown_warning,
    other_geometries_warning,
)

# In other formats an id may be repeated or made up, so that only reading in order is safe.
_KEYED = ("GPKG", "SQLite", "OpenFileGDB", "FileGDB", "PostgreSQL")
_SQL_RULE = re.compile(r"\b(CHECK(?=\s*\()|REFERENCES\b)", re.IGNORECASE)


def ogr_layer(parts: Mapping[str, Any]) -> tuple[gdal.Dataset, ogr.Layer] | None:
    """From the parts of QGIS's source. The layer lives only as long as its dataset."""
    dataset = opened(gdal_path(parts), gdal.OF_VECTOR, parts.get("openOptions") or ())
    if dataset is None:
        return None
    name, number = parts.get("layerName"), parts.get("layerId")
    layer = dataset.GetLayerByName(name) if name else dataset.GetLayerByIndex(number or 0)
    return None if layer is None else (dataset, layer)


def gdal_path(parts: Mapping[str, Any]) -> str:
    return "".join(str(parts.get(key) or "") for key in ("vsiPrefix", "path", "vsiSuffix"))


class OgrOrigin(Origin):
    def __init__(self, dataset: gdal.Dataset, layer: ogr.Layer, is_query: bool) -> None:
        self._dataset, self._layer, definition = dataset, layer, layer.GetLayerDefn()
        self._driver = dataset.GetDriver().ShortName
        columns = [
            column_from(definition.GetFieldDefn(index), dataset)
            for index in range(definition.GetFieldCount())
        ]
        self._getters = {
            index: getter(column.kind)
            for index, column in enumerate(columns)
            if column.kind in ALTERED_BY_QGIS
        }
        names = [columns[index].name for index in self._getters]
        if is_query:  # whose fields and ids need not be the table's
            self.schema = Schema(warnings=as_shown_warning(names))
            return
        # QGIS makes all of a mixed layer's geometries multiple if the first one is.
        is_mixed = ogr.GT_Flatten(layer.GetGeomType()) == ogr.wkbUnknown
        self.restored = names + [GEOMETRY] * (is_mixed and self._driver in _KEYED)
        geometries = map(definition.GetGeomFieldDefn, range(1, definition.GetGeomFieldCount()))
        self.schema = Schema(
            {column.name: column for column in columns},
            layer.GetGeometryColumn() if self._driver in ("GPKG", "PostgreSQL") else "",
            is_mixed and self._driver in _KEYED,
            self._has_ids(),
            other_rules=self._sql_rules(),
            warnings=other_geometries_warning([one.GetName() for one in geometries]),
        )

    def _has_ids(self) -> bool:
        """GeoJSON's features may have them. Those that have none are counted from 0."""
        if not self._driver.startswith("GeoJSON") or self._layer.GetFIDColumn():
            return False
        ids = [feature.GetFID() for feature in islice(iter(self._layer.GetNextFeature, None), 1000)]
        self._layer.ResetReading()
        return ids != list(range(len(ids)))

    def _sql_rules(self) -> list[str]:
        """The checks and foreign keys of SQLite, which GDAL does not show."""
        if self._driver not in ("GPKG", "SQLite"):
            return []
        tables = self._dataset.ExecuteSQL(
            "SELECT name, sql FROM sqlite_master WHERE type = 'table'"
        )
        own = [row.GetField(1) for row in tables if row.GetField(0) == self._layer.GetName()]
        self._dataset.ReleaseResultSet(tables)
        unquoted = re.sub(r"\"[^\"]*\"|'[^']*'", "", "".join(own))
        return [word.upper() for word in _SQL_RULE.findall(unquoted)]

    def stored(self, features: Sequence[QgsFeature]) -> list[Sequence[Any] | None]:
        if self._driver not in _KEYED or not self._layer.GetFIDColumn():
            return [self._all.get(feature.id()) for feature in features]
        found = (None if one.id() < 0 else self._layer.GetFeature(one.id()) for one in features)
        return [None if feature is None else self._values(feature) for feature in found]

    @cached_property
    def _all(self) -> dict[int, Sequence[Any] | None]:
        values: dict[int, Sequence[Any] | None] = {}
        for feature in self._layer:
            key = feature.GetFID()
            values[key] = None if key in values else self._values(feature)
        return values

    def _values(self, feature: ogr.Feature) -> list[Any]:
        values = [
            read(feature, index) if feature.IsFieldSetAndNotNull(index) else None
            for index, read in self._getters.items()
        ]
        return [*values, wkb_of(feature)] if GEOMETRY in self.restored else values

    def close(self) -> None:
        self._layer = self._dataset = None
