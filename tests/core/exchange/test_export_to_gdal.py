"""Exports, as GDAL reads them and as the pasted commands run."""

import subprocess

import pytest
from exchange_support import synthetic_fit
from support import MM

from datum_workbench.core import (
    DatumError,
    Transformer,
    export_transformation,
    open_transformation,
)

ODD_NAME = 'señal d\'or "1"'
pytestmark = pytest.mark.filterwarnings("ignore:Outside the area")


def test_gdal_reads_the_grids_as_what_they_are(tmp_path):
    gdal = pytest.importorskip("osgeo.gdal")
    transformer = Transformer.from_frames("ITRF2014", "ETRF2000", 2026.5, crs=9000)
    with pytest.raises(DatumError, match="--extent"):
        export_transformation(transformer, "ntv2", tmp_path / "a.gsb")
    for kind, name in (("ntv2", "a.gsb"), ("geotiff", "a.tif")):
        export_transformation(
            transformer, kind, tmp_path / name, extent=(-5, 45, 11, 53), tolerance=0.1 * MM
        )
        grid = gdal.Open(str(tmp_path / name))
        north = (transformer.transform(-5, 45)[1] - 45) * 3600
        assert grid.ReadAsArray()[0, -1, 0] == pytest.approx(north, abs=1e-7)
    assert grid.GetSpatialRef().GetAuthorityCode(None) == "9000"
    assert open_transformation(tmp_path / "a.tif").target_crs.name == "ETRF2000"


@pytest.mark.parametrize("distortion", [None, "tin"])
def test_the_commands_run_as_pasted(tmp_path, distortion):
    gdal, ogr = pytest.importorskip("osgeo.gdal"), pytest.importorskip("osgeo.ogr")
    fit = synthetic_fit("Germany", "helmert3d", distortion)
    commands = export_transformation(fit.transformer, "proj", tmp_path / f"{ODD_NAME}.txt").commands
    x, y = fit.points.source[:2].mean(axis=1)
    (tmp_path / "xyz.txt").write_text(f"{x} {y} 0\n")
    data = ogr.GetDriverByName("GPKG").CreateDataSource(str(tmp_path / "input.gpkg"))
    layer = data.CreateLayer("points")
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT ({x} {y})"))
    layer.CreateFeature(feature)
    raster = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "input.tif"), 10, 10)
    raster.SetGeoTransform((x - 5, 1, 0, y + 5, 0, -1))
    data = layer = raster = None
    printed = {
        name: subprocess.run(
            commands[name], shell=True, cwd=tmp_path, check=True, capture_output=True, text=True
        ).stdout
        for name in ("cct", "ogr2ogr", "gdalwarp")
    }

    expected = pytest.approx(fit.transformer.transform(x, y), abs=1e-10, rel=0)
    assert list(map(float, printed["cct"].split()[:2])) == expected
    data = ogr.Open(str(tmp_path / "output.gpkg"))
    moved = data.GetLayer().GetNextFeature()
    assert moved.GetGeometryRef().GetPoint_2D() == expected
    warped = gdal.Open(str(tmp_path / "output.tif"))
    centre = gdal.ApplyGeoTransform(
        warped.GetGeoTransform(), warped.RasterXSize / 2, warped.RasterYSize / 2
    )
    assert centre == pytest.approx(fit.transformer.transform(x, y), abs=1e-5, rel=0)
