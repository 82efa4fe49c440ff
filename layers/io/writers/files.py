"""A parcel into a new file, or into a database file that exists, and the check of it."""

from __future__ import annotations

import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from osgeo import gdal, ogr, osr
from pyproj import CRS

from ....core.base.errors import DatumError
from ....core.base.i18n import tr
from ....core.geodesy.crs import as_crs, crs_label, horizontal, same_crs, without_height
from ..crs import coordinate_epoch, gdal_wkt
from ..database_contents import layer_names
from ..draft import FeatureRows
from ..gdal_guards import configured, done, made, opened, watched
from ..origin import FeatureTable
from ..postgis import statement
from . import formats, gpkg_table
from .changes import epoch_remark, heights_remark
from .check import check_parcel
from .csv_file import write_csv
from .dxf_file import write_dxf
from .kml_file import KML_CRS, in_degrees, kml_remark
from .ogr_layers import as_options, create_layer, fill_layer, reader_of
from .parcel import Parcel
from .shape_types import Shape

_CACHE_MB = "16"  # with SQLite's own 2, a spatial index takes most of a run
_AS_WRITTEN = {
    "GeoJSON": ["DATE_AS_STRING=YES"],
    "GML": ["EMPTY_AS_NULL=NO"],
    "CSV": ["EMPTY_STRING_AS_NULL=YES"],
}


def write_file(path: Path, name: str, parcel: Parcel, is_staged: bool) -> str:
    """A database may exist, and gets the layer in one transaction, unless it ``is_staged``: seen
    by no one, and removed on a failure. Returns the layer's name."""
    form = parcel.form
    with (
        watched(),
        configured(OGR_SQLITE_CACHE=gdal.GetConfigOption("OGR_SQLITE_CACHE", _CACHE_MB)),
    ):
        if form is formats.DXF:
            write_dxf(path, parcel)
            _check_crs(None, parcel)
        elif form is formats.CSV:
            write_csv(path, parcel)
            _check_file(path, [column.name for column in parcel.columns], parcel)
        elif is_staged and gpkg_table.can_fill(parcel):
            _write_in_bulk(path, name, parcel)
        elif form in (formats.GEOPACKAGE, formats.SPATIALITE):
            name = _write_sqlite(path, name, parcel)
        else:
            name, names = _write_plain(path, name, parcel)
            _check_file(path, names, parcel, name)
    return name


def _dataset(path: Path, parcel: Parcel) -> gdal.Dataset:
    if path.exists():
        return made(gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE))
    driver, options = gdal.GetDriverByName(parcel.form.driver), dict(parcel.form.options)
    if parcel.form is formats.KML:
        parcel.changes.remarks += kml_remark(parcel.draft.definition)
        options["DESCRIPTION"] = " ".join(parcel.changes.remarks)
    return made(driver.Create(str(path), 0, 0, 0, gdal.GDT_Unknown, as_options(options)))


def _as_stored(parcel: Parcel) -> Callable[[FeatureRows], FeatureRows]:
    crs = parcel.draft.definition
    return partial(in_degrees, crs=crs) if crs and parcel.form is formats.KML else lambda rows: rows


def _write_plain(path: Path, name: str, parcel: Parcel) -> tuple[str, list[str]]:
    dataset = _dataset(path, parcel)
    try:
        crs = KML_CRS if parcel.form is formats.KML else parcel.draft.definition
        if crs and parcel.form is formats.GEOJSON and not crs.to_authority(min_confidence=100):
            crs = horizontal(crs)  # it can name a CRS only by a code
        layer, names = create_layer(dataset, name, parcel, crs)
        fill_layer(layer, names, parcel, map(_as_stored(parcel), parcel.to_write()))
        return layer.GetName(), names
    except BaseException as error:
        _let_go(error)
        raise
    finally:
        layer = dataset = None


def _write_sqlite(path: Path, name: str, parcel: Parcel) -> str:
    """A layer that is replaced keeps the spelling of its name, by which QGIS finds its styles."""
    dataset = _dataset(path, parcel)
    name = next((own for own in layer_names(dataset) if own.lower() == name.lower()), name)
    done(dataset.StartTransaction())
    try:
        _delete_layer(dataset, name)
        layer, names = create_layer(dataset, name, parcel, parcel.draft.definition)
        fill_layer(layer, names, parcel, parcel.to_write())
        done(layer.SyncToDisk())
        _check_layer(layer, names, parcel)
        layer.ResetReading()
        done(dataset.CommitTransaction())
        return name
    except BaseException as error:
        with suppress(RuntimeError, OSError):
            _delete_layer(dataset, name)  # or GDAL would finish it on closing, over the older one
        with suppress(RuntimeError):
            dataset.RollbackTransaction()
        _let_go(error)
        raise
    finally:
        layer = dataset = None


def _delete_layer(dataset: gdal.Dataset, name: str) -> None:
    names = layer_names(dataset)
    if name not in names:
        return
    done(dataset.DeleteLayer(names.index(name)))
    if dataset.GetDriver().ShortName == formats.SPATIALITE.driver:
        # SpatiaLite registers a table in lower case, and GDAL looks for it as it is spelled. The
        # row that stays would give the next table of that name the old CRS and type.
        text = "DELETE FROM geometry_columns WHERE lower(f_table_name) = lower('{}')"
        dataset.ExecuteSQL(statement(text, name.replace("'", "''")))


def _write_in_bulk(path: Path, name: str, parcel: Parcel) -> None:
    """GDAL makes the empty layer, and has closed the file while SQL fills it."""
    dataset = _dataset(path, parcel)
    try:
        done(dataset.StartTransaction())
        layer, names = create_layer(dataset, name, parcel, parcel.draft.definition)
        done(layer.SyncToDisk())
        done(dataset.CommitTransaction())
        columns = [replace(one, name=new) for one, new in zip(parcel.columns, names)]
        own = layer.GetName(), layer.GetFIDColumn(), layer.GetGeometryColumn()
        table = FeatureTable(str(path), *own, columns)
        layer = dataset = None
        gpkg_table.fill(table, parcel)
        dataset = made(opened(str(path), gdal.OF_VECTOR))
        layer = made(dataset.GetLayerByName(table.name))
        gpkg_table.check(table, parcel, reader_of(layer, names, parcel, by_id=True))
        _check_crs(layer.GetSpatialRef(), parcel)
    except BaseException as error:
        _let_go(error)
        raise
    finally:
        layer = dataset = None


def _let_go(error: BaseException) -> None:
    """A traceback would keep the file open, and Windows could then not remove it."""
    traceback.clear_frames(error.__traceback__)


def _check_file(path: Path, names: list[str], parcel: Parcel, name: str = "") -> None:
    dataset = made(opened(str(path), gdal.OF_VECTOR, _AS_WRITTEN.get(parcel.form.driver, ())))
    try:
        layer = dataset.GetLayerByName(name) if parcel.form.is_database else dataset.GetLayer(0)
        if layer is not None or parcel.spool.count:
            _check_layer(made(layer), names, parcel)
    except BaseException as error:
        _let_go(error)
        raise
    finally:
        layer = dataset = None


def _check_layer(layer: ogr.Layer, names: list[str], parcel: Parcel) -> None:
    check_parcel(parcel, reader_of(layer, names, parcel), _as_stored(parcel))
    if parcel.form is not formats.KML and parcel.shapes.declared.flat != Shape.NONE:
        _check_crs(layer.GetSpatialRef(), parcel)


def _check_crs(reference: osr.SpatialReference | None, parcel: Parcel) -> None:
    """A file may have no CRS, and say so, but never a wrong one."""
    wanted, remarks, stored = parcel.draft.definition, parcel.changes.remarks, None
    if reference is not None and not (
        reference.IsLocal() or reference.GetName().startswith("Undefined")
    ):
        stored = as_crs(gdal_wkt(reference))
    if stored and not (wanted and _is_same(horizontal(wanted), horizontal(stored))):
        raise DatumError(
            tr(
                "{format} cannot store the result's CRS, and the file would open in the "
                "wrong one. Save as GeoPackage (.gpkg)."
            ).format(format=parcel.form.name)
        )
    if wanted and not stored:
        text = tr("The file holds no CRS. Its numbers are in {crs}: assign that when you open it.")
        remarks.append(text.format(crs=crs_label(wanted)))
    elif wanted and stored and wanted.is_compound and not stored.is_compound:
        remarks.append(heights_remark(wanted))
    epoch = coordinate_epoch(parcel.draft.crs)
    if epoch and not (reference is not None and reference.GetCoordinateEpoch()):
        remarks.append(epoch_remark(epoch))


def _is_same(wanted: CRS, stored: CRS) -> bool:
    """Older formats know no geographic CRS with heights."""
    flat = (crs if crs.is_geocentric else without_height(crs) for crs in (wanted, stored))
    return same_crs(wanted, stored) or same_crs(*flat)
