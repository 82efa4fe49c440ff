"""A new CRS for a file whose coordinates were edited in place."""

from __future__ import annotations

from pathlib import Path

from osgeo import gdal, ogr, osr
from pyproj import CRS

from ...core.base.files import staged, writing
from .gdal_guards import done, made, watched
from .inputs import Source
from .ogr_origin import gdal_path
from .writers.ogr_layers import reference_of


def can_relabel(source: Source) -> bool:
    suffix = Path(gdal_path(source.parts)).suffix.lower() if source.provider == "ogr" else ""
    return suffix == ".shp" or (suffix == ".gpkg" and hasattr(ogr.Layer, "AlterGeomFieldDefn"))


def relabel(source: Source, crs: CRS | None, epoch: float | None) -> str:
    """Returns the source with its layer's name, without which QGIS stores no metadata."""
    path, reference = Path(gdal_path(source.parts)), reference_of(crs, epoch)
    is_shapefile = path.suffix.lower() == ".shp"
    if is_shapefile:
        _write_prj(path, reference)
    with writing(path), watched():
        dataset = made(gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE))
        try:
            layer = dataset.GetLayer(
                source.parts.get("layerName") or source.parts.get("layerId") or 0
            )
            if not is_shapefile:
                column = ogr.GeomFieldDefn(layer.GetGeometryColumn(), layer.GetGeomType())
                column.SetSpatialRef(reference)
                flags = (
                    ogr.ALTER_GEOM_FIELD_DEFN_SRS_FLAG
                    | ogr.ALTER_GEOM_FIELD_DEFN_SRS_COORD_EPOCH_FLAG
                )
                done(layer.AlterGeomFieldDefn(0, column, flags))
            dataset.ExecuteSQL(f"RECOMPUTE EXTENT ON {layer.GetName()}")  # edits only widen it
            return f"{path}|layername={layer.GetName()}"
        finally:
            layer = dataset = None


def _write_prj(path: Path, reference: osr.SpatialReference | None) -> None:
    prj = path.with_suffix(".PRJ" if path.suffix.isupper() else ".prj")
    with staged(prj, [path.with_suffix(".qpj"), prj]) as unfinished, watched():
        if reference is not None:
            unfinished.write_bytes(reference.ExportToWkt(["FORMAT=WKT1_ESRI"]).encode())
