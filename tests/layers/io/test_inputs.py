"""No output takes the place of an input, by whatever way the input is reached."""

import os
import zipfile

import pytest
from layer_support import TO_ETRF, a_point
from osgeo import gdal
from qgis.core import (
    QgsProcessingException,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsVectorLayerJoinInfo,
)

from datum_workbench.core import DatumError
from datum_workbench.layers.io.inputs import Source, refuse_replacing_file


@pytest.fixture
def saved(run, tmp_path):
    def saved(name, **more):
        layer = a_point(fields="field=n:integer", rows=[[1]])
        settings = TO_ETRF | {"TARGET_FRAME": "ITRF2014", "OUTPUT": str(tmp_path / name)} | more
        return run("transformlayer", INPUT=layer, **settings)["OUTPUT"]

    return saved


def contents(folder):
    return {
        path: path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file() and "gpkg-" not in path.name
    }


def refused(run, folder, words="is an input", algorithm="transformlayer", **settings):
    before = contents(folder)
    with pytest.raises(QgsProcessingException, match=words):
        run(algorithm, **TO_ETRF | settings)
    assert contents(folder) == before


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_the_same_file_by_another_path(run, saved, tmp_path, link):
    link(path := saved("in.fgb"), tmp_path / "other.fgb")
    refused(run, tmp_path, INPUT=path, OUTPUT=str(tmp_path / "other.fgb"))


def test_a_shapefile_that_was_opened_by_its_table_or_its_folder(run, saved, tmp_path):
    path = saved("in.shp")
    for source in (path.replace(".shp", ".dbf"), f"{tmp_path}|layername=in"):
        refused(run, tmp_path, INPUT=QgsVectorLayer(source), OUTPUT=path)


def test_a_file_inside_a_geodatabase(run, saved, tmp_path):
    source = QgsVectorLayer(saved("in.gdb"))
    for output in ("in.gdb", "in.gdb/out.csv"):
        refused(run, tmp_path, INPUT=source, OUTPUT=str(tmp_path / output))


def test_what_a_layer_joins_or_queries(run, saved, project, tmp_path):
    path = saved("in.fgb")
    other, layer = project.addMapLayers(
        [QgsVectorLayer(path, "other"), a_point(fields="field=n:integer", rows=[[1]])]
    )
    join = QgsVectorLayerJoinInfo()
    join.setJoinLayer(other)
    join.setJoinFieldName("n")
    join.setTargetFieldName("n")
    assert layer.addJoin(join)
    (tmp_path / "all.vrt").write_text(
        '<OGRVRTDataSource><OGRVRTLayer name="in"><SrcDataSource relativeToVRT="1">in.fgb'
        "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>"
    )
    query = QgsVectorLayer("?query=SELECT * FROM other", "query", "virtual")
    for source in (layer, query, QgsVectorLayer(str(tmp_path / "all.vrt"))):
        assert source.isValid()
        refused(run, tmp_path, INPUT=source, OUTPUT=path)


def test_a_tile_of_a_vrt_in_a_vrt(run, tmp_path):
    tile = str(tmp_path / "tile.tif")
    raster = gdal.GetDriverByName("GTiff").Create(tile, 9, 9)
    raster.SetGeoTransform([10, 1e-4, 0, 50, 0, -1e-4])
    raster.SetProjection("EPSG:9000")
    raster = None
    gdal.BuildVRT(str(tmp_path / "inner.vrt"), [tile])
    gdal.BuildVRT(str(tmp_path / "outer.vrt"), [str(tmp_path / "inner.vrt")])
    for source in (str(tmp_path / "outer.vrt"), f"GTIFF_DIR:1:{tile}", f"vrt://{tile}?bands=1"):
        layer = QgsRasterLayer(source)
        refused(
            run, tmp_path, "is an input|cannot be told", "transformraster", INPUT=layer, OUTPUT=tile
        )


def test_an_archive_and_a_source_that_cannot_be_told(saved, tmp_path):
    with zipfile.ZipFile(archive := tmp_path / "data.zip", "w") as file:
        file.write(saved("in.fgb"), "in.fgb")
    with pytest.raises(DatumError, match="is an input"):
        refuse_replacing_file(str(archive), [Source("ogr", f"/vsizip/{archive}/in.fgb")])
    unknown = [Source("a plugin's provider", "anything")]
    with pytest.raises(DatumError, match="cannot be told"):
        refuse_replacing_file(str(archive), unknown)
    assert refuse_replacing_file(str(tmp_path / "new.gpkg"), unknown) == []


def test_side_files_of_the_same_stem_stay_the_inputs(run, saved, tmp_path):
    path = saved("parcels.shp")
    for suffix in ("csv", "dxf"):
        output = str(tmp_path / f"parcels.{suffix}")
        refused(run, tmp_path, "share parcels.prj with parcels.shp", INPUT=path, OUTPUT=output)
    before = contents(tmp_path)
    run("transformlayer", INPUT=path, **TO_ETRF | {"OUTPUT": str(tmp_path / "parcels.fgb")})
    assert before.items() <= contents(tmp_path).items()
    assert "no style or metadata beside it" in run.log


def test_two_deliveries_in_one_crs_may_share_a_stem(saved, tmp_path):
    for name in ("out.shp", "out.csv", "out.dxf", "out.shp"):
        saved(name, TARGET_FRAME="ETRF2000", TARGET_CRS="EPSG:25832")
    for name in ("out.shp", "out.csv"):
        assert QgsVectorLayer(str(tmp_path / name)).crs().authid() == "EPSG:25832"


def test_a_geopackage_that_cannot_be_read_or_holds_a_raster_is_not_replaced(run, tmp_path):
    (damaged := tmp_path / "damaged.gpkg").write_bytes(b"SQLite format 3\0" + bytes(2000))
    refused(run, tmp_path, "may hold layers", INPUT=a_point(), OUTPUT=str(damaged))
    raster = gdal.GetDriverByName("GPKG").Create(path := str(tmp_path / "ortho #1 100%.gpkg"), 9, 9)
    raster.SetGeoTransform([10, 1e-4, 0, 50, 0, -1e-4])
    raster = None
    refused(run, tmp_path, "would be lost", INPUT=a_point(), OUTPUT=path)


def test_a_path_that_begins_as_a_shares_does_keeps_its_layers(run, saved, tmp_path):
    saved("all.gpkg")
    saved("all.gpkg|layername=second")
    refused(run, tmp_path, "would be lost", INPUT=a_point(), OUTPUT=f"/{tmp_path}/all.gpkg")
