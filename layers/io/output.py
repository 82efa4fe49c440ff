"""Where a result goes: a file, a layer of a GeoPackage, or a PostGIS table. It appears only when
it is whole and checked, and never in place of an input."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from pathlib import Path

from qgis.core import (
    QgsCoordinateTransformContext,
    QgsDataSourceUri,
    QgsProviderRegistry,
    QgsVectorLayer,
)
from qgis.PyQt import sip

from ...core.base.errors import DatumError
from ...core.base.files import staged, writing
from ...core.base.i18n import tr
from ..compat import save_default_style
from . import postgis
from .database_contents import lost_styles, names_taken, refuse_losing_layers
from .draft import Draft
from .gdal_guards import require_whole
from .inputs import Input, refuse_replacing_file, refuse_replacing_table
from .loaded import outdated_by_file, outdated_by_table
from .side_files import settle_side_files, stale_side_files
from .writers import formats
from .writers.files import write_file
from .writers.formats import Format, format_of
from .writers.parcel import Parcel
from .writers.postgis_table import PostgisTable
from .writers.spool import spooled

_POSTGIS = re.compile(r"(?:postgres|postgis):(?://)?(.*)", re.DOTALL)
_IN_A_FILE = re.compile(r"(?:ogr|spatialite):(?://)?(.*)", re.DOTALL)
_SQLITE = (formats.GEOPACKAGE, formats.SPATIALITE)


def deliver(draft: Draft, destination: str, inputs: Iterable[Input] = ()) -> tuple[str, str]:
    """To a path, ``path|layername=NAME`` or a table as Processing names it. Returns the provider
    and the source that open the result."""
    if table := _POSTGIS.fullmatch(destination):
        return "postgres", to_postgis(draft, QgsDataSourceUri(table[1]), inputs)
    path, name = file_and_layer(destination)
    if not name:
        return "ogr", to_file([draft], path, inputs)[0]
    draft.name = name
    return "ogr", add_to_file([draft], path, inputs)[0]


def can_deliver(destination: str) -> bool:
    """False for a table of another database, which only QGIS can write."""
    is_uri = re.match(r"[a-z]{2,}:", destination)  # but not the drive C:
    return not is_uri or bool(_POSTGIS.match(destination) or _IN_A_FILE.match(destination))


def file_and_layer(destination: str) -> tuple[str, str]:
    if not (table := _IN_A_FILE.fullmatch(destination)):
        path, _, name = destination.partition("|layername=")
        return path, name
    uri = QgsDataSourceUri(table[1])
    if not uri.database():
        return file_and_layer(table[1])
    is_database = Path(uri.database()).suffix.lower() in (form.suffix for form in _SQLITE)
    return uri.database(), uri.table() if is_database else ""


def to_file(
    drafts: Sequence[Draft], path: str, inputs: Iterable[Input] = (), keep_names: bool = False
) -> list[str]:
    """Write one layer, or several to a GeoPackage. Returns the sources that open them.

    With ``keep_names`` the layers are called as the drafts are, and not after the file.
    """
    target, form = Path(path), _format(path, keep_names)
    if form is formats.SHAPEFILE:  # GDAL writes its parts in lower case
        target = target.with_suffix(form.suffix)
    files = refuse_replacing_file(str(target), inputs)
    names = [draft.name for draft in drafts] if keep_names else [target.stem]
    warnings = outdated_by_file(target)
    if form.is_database:
        refuse_losing_layers(target, names)
        warnings += lost_styles(target)
    stale = stale_side_files(target, form)
    with staged(target, stale, files) as unfinished:
        names = [_write(draft, unfinished, form, name) for draft, name in zip(drafts, names)]
        require_whole(unfinished)
        settle_side_files(unfinished, target, drafts[0], files)
    drafts[0].warnings += warnings
    return [_source(target, form, name) for name in names]


def add_to_file(drafts: Sequence[Draft], path: str, inputs: Iterable[Input] = ()) -> list[str]:
    """Add layers to a GeoPackage, which may be open elsewhere, in place of any of their names."""
    if not os.path.exists(path):
        return to_file(drafts, path, inputs, keep_names=True)
    target, form = Path(path), _format(path, True)
    refuse_replacing_file(path, inputs)
    taken = names_taken(path)
    replaced = [draft.name for draft in drafts if draft.name.lower() in taken]
    drafts[0].warnings += outdated_by_file(target, replaced)
    with ExitStack() as held, writing(target):
        # Every layer is computed before the first is added, so that a refusal adds none.
        parcels = [Parcel(held.enter_context(spooled(draft)), form) for draft in drafts]
        return [_source(target, form, _deliver(one, target, one.draft.name)) for one in parcels]


def to_postgis(draft: Draft, uri: QgsDataSourceUri, inputs: Iterable[Input] = ()) -> str:
    if (
        not uri.table()
        or uri.table().startswith("(")
        or len(uri.table().encode()) > formats.POSTGIS.name_bytes
    ):
        raise DatumError(tr("Give the PostGIS table a name, of 63 letters at most."))
    with postgis.connected(uri) as cursor:
        refuse_replacing_table(cursor, uri, inputs)
        draft.warnings += outdated_by_table(uri)
        with spooled(draft) as spool, writing(Path(uri.table())):
            parcel = Parcel(spool, formats.POSTGIS)
            table = PostgisTable(cursor, uri, parcel)
            source = table.write()
        draft.report(parcel.changes.warnings(uri.table()))
        table.describe(
            "\n".join(filter(None, [draft.metadata.abstract(), *draft.metadata.history()]))
        )
        cursor.connection.commit()
    return source


def open_layer(source: str, name: str, provider: str = "ogr") -> QgsVectorLayer:
    options = QgsVectorLayer.LayerOptions(QgsCoordinateTransformContext())
    options.skipCrsValidation = True
    return QgsVectorLayer(source, name, provider, options)


def open_result(draft: Draft, provider: str, source: str) -> QgsVectorLayer:
    """With the style, history and CRS that its format may not have kept."""
    layer = open_layer(source, draft.name, provider)
    suffix = Path(source).suffix.lower()
    if suffix != formats.DXF.suffix:  # whose fields are others
        draft.dress(layer)
    if suffix != formats.KML.suffix:
        layer.setCrs(draft.crs)
    return layer


def has_table(uri: QgsDataSourceUri) -> bool:
    if not uri.table():
        return False
    with postgis.connected(uri) as cursor:
        cursor.execute("SELECT to_regclass(%s)", [postgis.relation(uri)])
        return cursor.fetchone()[0] is not None


def _format(path: str, has_layers: bool) -> Format:
    form = format_of(Path(path))
    if has_layers and form not in _SQLITE:
        raise DatumError(
            tr("{path} cannot hold named layers. Save as GeoPackage (.gpkg).").format(path=path)
        )
    return form


def _source(path: Path, form: Format, name: str) -> str:
    return f"{path}|layername={name}" if form.is_database else str(path)


def _write(draft: Draft, path: Path, form: Format, name: str) -> str:
    with spooled(draft) as spool:
        return _deliver(Parcel(spool, form), path, name, is_staged=True)


def _deliver(parcel: Parcel, path: Path, name: str, is_staged: bool = False) -> str:
    draft, form = parcel.draft, parcel.form
    name = write_file(path, name, parcel, is_staged)
    draft.report(parcel.changes.warnings(path.name))
    if form is formats.GEOPACKAGE:
        # First, since this is what makes QGIS see a new layer in a file that it has open.
        QgsProviderRegistry.instance().saveLayerMetadata(
            "ogr", _source(path, form, name), draft.metadata
        )
    layer = open_layer(_source(path, form, name), name)
    try:
        if layer.isValid() and form is not formats.DXF:  # an empty KML has no layer
            draft.dress(layer)
            _save_style(layer, form)
    finally:
        sip.delete(layer)
    return name


def _save_style(layer: QgsVectorLayer, form: Format) -> None:
    if form in _SQLITE:
        save_default_style(layer)
        is_saved = layer.listStylesInDatabase()[0] > 0
    else:
        is_saved = layer.saveNamedStyle(layer.styleURI())[1]
    if not (is_saved and layer.saveDefaultMetadata()[1]):
        raise OSError(tr("its style and metadata do not fit"))
