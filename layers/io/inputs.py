"""All that a layer is read from, so that no output takes the place of any of it."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from html import unescape
from pathlib import Path
from typing import Any, Union

from osgeo import gdal
from qgis.core import (
    QgsDataSourceUri,
    QgsMapLayer,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsVirtualLayerDefinition,
)
from qgis.PyQt.QtCore import QUrl

from ...core.base.errors import DatumError
from ...core.base.files import input_as_output, refuse_overwriting
from ...core.base.i18n import tr
from . import postgis
from .gdal_guards import opened
from .ogr_origin import gdal_path

_IN_NO_FILE = (
    "memory",
    "virtual",
    "postgres",
    "wfs",
    "oapif",
    "arcgisfeatureserver",
    "mssql",
    "oracle",
    "hana",
)
_SHAPEFILE = (".shp", ".shx", ".dbf", ".prj", ".cpg")
# Formats that refer to nothing else, with their side files. Opening one can be slow.
_PLAIN: dict[str, tuple[str, ...]] = {
    **dict.fromkeys((".gpkg", ".geojson", ".json", ".fgb", ".sqlite", ".kml", ".dxf", ".gdb"), ()),
    ".shp": _SHAPEFILE,
    ".dbf": _SHAPEFILE,
    ".csv": (".csvt", ".prj"),
    ".gml": (".xsd", ".gfs"),
}
_REMOTE = re.compile(r"/vsi(curl|s3|gs|az|adls|oss|swift|mem)|https?://")
_READ = "SELECT relation FROM pg_locks WHERE pid = pg_backend_pid()"
# A replica has its primary's identifier, whatever its address.
_DATABASE = """
SELECT (SELECT system_identifier FROM pg_control_system()), oid
FROM pg_database WHERE datname = current_database()
"""


@dataclass(frozen=True)
class Source:
    """A provider's key and its source."""

    provider: str
    uri: str

    @property
    def parts(self) -> dict[str, Any]:
        return dict(QgsProviderRegistry.instance().decodeUri(self.provider, self.uri))


Input = Union[Source, str, None]  # a text is a path
UNKNOWN_SOURCE = Source("", "")


def sources_of(layer: QgsMapLayer) -> tuple[Source, ...]:
    """Its own, and those of the layers that it joins or queries. For the main thread."""
    return tuple(dict.fromkeys(_sources(layer, set())))


def _sources(layer: QgsMapLayer | None, seen: set[str]) -> Iterator[Source]:
    if layer is None:
        yield UNKNOWN_SOURCE
        return
    if layer.id() in seen:
        return
    seen.add(layer.id())
    project = layer.project() or QgsProject.instance()
    yield Source(layer.providerType(), layer.source())
    if layer.providerType() == "virtual":
        url = QUrl.fromEncoded(layer.source().encode())
        for part in QgsVirtualLayerDefinition.fromUrl(url).sourceLayers():
            if part.isReferenced():
                yield from _sources(project.mapLayer(part.reference()), seen)
            else:
                yield Source(part.provider(), part.source())
        for named in layer.dependencies():
            yield from _sources(project.mapLayer(named.layerId()), seen)
    for join in layer.vectorJoins() if isinstance(layer, QgsVectorLayer) else ():
        if join.joinLayer():
            yield from _sources(join.joinLayer(), seen)


def refuse_replacing_file(path: str, inputs: Iterable[Input]) -> list[str]:
    """Returns the inputs' files, for those that are written beside the output."""
    files = [file for one in inputs for file in _files(one)]
    known = [file for file in files if file]
    refuse_overwriting(path, known)
    if None in files and os.path.exists(path):
        raise _in_doubt(path)
    return known


def refuse_replacing_table(cursor: Any, uri: QgsDataSourceUri, inputs: Iterable[Input]) -> None:
    """``cursor`` is on the output's database."""
    cursor.execute("SELECT to_regclass(%s)::oid", [postgis.relation(uri)])
    (table,) = cursor.fetchone()
    if table is None:
        return
    cursor.execute(_DATABASE)
    database = cursor.fetchone()
    for source in (one for one in inputs if isinstance(one, Source)):
        if source.provider != "postgres":
            if None in _files(source):
                raise _in_doubt(uri.table())
            continue
        own_database, tables, is_whole = _tables_read(QgsDataSourceUri(source.uri))
        if own_database == database and table in tables:
            raise input_as_output(uri.table())
        if not is_whole:
            raise _in_doubt(uri.table())
    cursor.execute("SELECT 1 FROM pg_inherits WHERE %s IN (inhrelid, inhparent)", [table])
    if cursor.fetchone():
        text = tr(
            "{table} has partitions or is one, and other rows would be lost. Choose another name."
        )
        raise DatumError(text.format(table=uri.table()))


def refuse_unknown_database(provider: str, name: str, inputs: Iterable[Input]) -> None:
    """For a database whose tables cannot be told apart from here."""
    for source in (one for one in inputs if isinstance(one, Source)):
        is_kin = source.provider == provider and name.lower() in source.uri.lower()
        if is_kin or None in _files(source):
            raise _in_doubt(name)


def _in_doubt(name: str) -> DatumError:
    return DatumError(
        tr(
            "{path} exists, and it cannot be told whether the input is read from it. Choose a "
            "new name for the output."
        ).format(path=name)
    )


def _tables_read(uri: QgsDataSourceUri) -> tuple[Any, set[int], bool]:
    """Planning a query locks all that it reads, also behind views and in its filter. What a
    function or another server reads stays unknown."""
    query = postgis.statement(
        "EXPLAIN SELECT * FROM {} {} WHERE {}",
        postgis.relation(uri),
        "AS t" if uri.table().startswith("(") else "",
        uri.sql() or "true",
    )
    with postgis.connected(uri) as cursor:
        cursor.execute("SET TRANSACTION READ ONLY")
        cursor.execute(query)
        plan = " ".join(line for (line,) in cursor.fetchall())
        cursor.execute(_READ)
        tables = {table for (table,) in cursor.fetchall()}
        cursor.execute(_DATABASE)
        return cursor.fetchone(), tables, not re.search("(Function|Foreign) Scan", plan)


def _files(given: Input) -> list[str | None]:
    """None stands for what cannot be found out."""
    if not isinstance(given, Source):
        return [given] if given else []
    if given.provider.lower() in _IN_NO_FILE:
        return []
    if given.provider == "gdal":
        return list(_gdal_files(given.uri, gdal.OF_RASTER, set()))
    if given.provider == "ogr":
        return list(_gdal_files(gdal_path(given.parts), gdal.OF_VECTOR, set()))
    return [given.parts.get("path") or None] if given.provider else [None]


def _gdal_files(name: str, flags: int, seen: set[str]) -> Iterator[str | None]:
    """Through virtual datasets, archives and a file's subdatasets."""
    if name in seen or _REMOTE.search(name):
        return
    seen.add(name)
    stem, suffix = os.path.splitext(name)
    is_file = os.path.isfile(name)
    if suffix.lower() in _PLAIN and os.path.exists(name):
        sides = (stem + case for side in _PLAIN[suffix.lower()] for case in (side, side.upper()))
        yield from (name, *sides)
        return
    if is_file:
        yield name
    elif name.startswith("/vsi"):
        yield _archive(name)
    dataset = opened(name, flags)
    if dataset is None:
        yield from () if is_file else [None]
        return
    driver, files = dataset.GetDriver().ShortName, dataset.GetFileList() or []
    if driver == "OGR_VRT":  # whose list leaves out what is no plain file
        files = [*files, *_vrt_sources(name)]
    if not files:
        yield None
    for file in files:
        is_plain = os.path.isfile(file) and not file.lower().endswith((".vrt", ".xml", ".shp"))
        if is_plain:
            yield file
        elif file != name:
            yield from _gdal_files(file, flags, seen)


def _archive(name: str) -> str | None:
    path = re.sub(r"^(/vsi\w+/)+", "", name).replace("{", "").replace("}", "")
    while path and not os.path.isfile(path):
        path = "" if os.path.dirname(path) == path else os.path.dirname(path)
    return path or None


def _vrt_sources(path: str) -> list[str]:
    text = Path(path).read_text("utf-8", "replace") if os.path.isfile(path) else path
    names = list(map(unescape, re.findall(r"(?i)<SrcDataSource[^>]*>([^<]*)<", text)))
    beside = (os.path.join(os.path.dirname(path), name.strip()) for name in names)
    return [near if os.path.exists(near) else name.strip() for near, name in zip(beside, names)]
