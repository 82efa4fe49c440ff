"""What GDAL can tell about a grid file. The command line may have no GDAL, and then asks."""

from __future__ import annotations

from pyproj import CRS

from ..geodesy.crs import as_crs


def raster_crs(path: str) -> CRS | None:
    try:
        from osgeo import gdal

        raster = gdal.Open(path)
    except (ImportError, RuntimeError):
        return None
    return as_crs(raster.GetProjection()) if raster and raster.GetProjection() else None
