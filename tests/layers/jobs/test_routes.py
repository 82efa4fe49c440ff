"""Routes and the gate in Processing."""

import numpy as np
import pyproj
import pytest
from osgeo import gdal, osr
from qgis.core import QgsProcessingException, QgsVectorLayer
from qgis_support import make_layer, vertices
from routes_support import IGM, WELL, by_operations, in_space, projected
from support import MM

from datum_workbench.core import Transformer


def well():
    return make_layer("Point", "EPSG:24877", ["Point({} {})".format(*WELL)])


def placed(result):
    return vertices(result["OUTPUT"])[:2].T


def near(expected):
    return pytest.approx(np.array(expected, ndmin=2), abs=0.1 * MM, rel=0)


@pytest.mark.parametrize(
    ("algorithm", "settings", "code"),
    [
        ("transformlayer", {}, 3990),
        ("transformlayer", {"VIA": "EPSG:1206"}, 1206),
        ("transformlayer", {"VIA": ["EPSG:1206", "only"]}, 1206),
        ("transformlayer", {"VIA": IGM, "CONVENTION": "coordinate_frame"}, 3990),
        ("applyfit", {"TRANSFORMATION": IGM, "CONVENTION": "coordinate_frame"}, 3990),
    ],
)
def test_a_layer_on_a_classical_datum(run, algorithm, settings, code):
    result = run(algorithm, INPUT=well(), TARGET_CRS="EPSG:32717", OUTPUT="memory:", **settings)
    assert placed(result) == near(by_operations([code], 24877, 32717, *WELL))
    assert "outside" not in run.log


def test_a_script_that_gives_no_target_frame_still_gets_etrf2000(run):
    layer = make_layer("Point", "EPSG:9000", ["Point(15 60)"], epoch=2026.5)
    result = run("transformlayer", INPUT=layer, TARGET_CRS="EPSG:3006", OUTPUT="memory:")
    assert placed(result) == near(projected(3006, *in_space(8405, 15, 60, 0, 2026.5)[:2]))
    assert "NKG2020" not in run.log
    run("transformlayer", INPUT=layer, TARGET_CRS="EPSG:3006", TARGET_FRAME="", OUTPUT="memory:")
    assert "NKG2020" in run.log


def test_the_route_covers_features_beyond_the_first_thousands(run):
    wkts = ["Point(-78.5 -0.45)"] * 2500 + ["Point(-72 -14)"]
    layer = make_layer("Point", "EPSG:4248", wkts)
    result = run("transformlayer", INPUT=layer, TARGET_CRS="EPSG:4326", OUTPUT="memory:")
    assert placed(result)[-1] == pytest.approx(
        by_operations([1208], 4248, 4326, -72, -14), abs=1e-9
    )
    assert "holds only for the part of the data" in run.log


def test_layers_pass_the_gate(run):
    german = make_layer("Point", "EPSG:9990", ["Point(9 50)"] * 4500, epoch=2026.5)
    run("transformlayer", INPUT=german, TARGET_CRS="EPSG:3067", OUTPUT="memory:")
    assert run.log.count("km outside the area of") == 1
    run("applyfit", INPUT=well(), TRANSFORMATION="EPSG:1203", OUTPUT="memory:")
    assert "outside Chile" in run.log
    swapped = make_layer(
        "Point", "EPSG:31467", ["Point(3500000 5540000)", "Point(5540000 3500000)"]
    )
    with pytest.raises(QgsProcessingException, match=r"feature 2: .*swapped"):
        run("transformlayer", INPUT=swapped, TARGET_CRS="EPSG:25832", OUTPUT="memory:")


def test_the_epochs_of_a_layer_count(run, tmp_path):
    saved = tmp_path / "t.json"
    Transformer.from_frames("ITRF2014", "ETRF2000", 2026.5, crs=9000, target_crs=25832).save(saved)
    at_2010 = near(projected(25832, *in_space(8405, 9, 50, 0, 2010)[:2]))
    dated = make_layer("Point", "EPSG:9000", ["Point(9 50)"], "field=epoch:double", [[2010]])
    for layer in (dated, make_layer("Point", "EPSG:9000", ["Point(9 50)"], epoch=2010)):
        assert placed(run("applyfit", INPUT=layer, FIT=str(saved), OUTPUT="memory:")) == at_2010
    run("transformlayer", INPUT=dated, EPOCH="2020", OUTPUT="memory:")
    assert "differs from that by up to 10.0 years, in which plates move by about 30 cm" in run.log


def test_the_heights_of_a_compound_crs(run, tmp_path):
    feet = make_layer("PointZ", "EPSG:8767", ["PointZ(984250 194305 3937)"])
    for output in ("memory:", str(tmp_path / "metres.gpkg")):
        result = run("transformlayer", INPUT=feet, TARGET_CRS="EPSG:5498", OUTPUT=output)["OUTPUT"]
        layer = QgsVectorLayer(result) if isinstance(result, str) else result
        assert vertices(layer)[2, 0] == pytest.approx(1200, abs=0.01 * MM)
    ellipsoidal = make_layer("PointZ", "EPSG:4937", ["PointZ(9 50 150)"])
    with pytest.raises(QgsProcessingException, match="geoid"):
        run("transformlayer", INPUT=ellipsoidal, TARGET_CRS="EPSG:5555", OUTPUT="memory:")


def test_etrf2000_is_no_default_for_australia(run):
    layer = make_layer("Point", "EPSG:9000", ["Point(147 -37)"], epoch=2022.5)
    result = run("transformlayer", INPUT=layer, TARGET_CRS="EPSG:32755", OUTPUT="memory:")
    assert placed(result) == near(projected(32755, 147, -37))


def test_a_batch_says_that_its_layers_took_different_routes(run, tmp_path):
    places = ("Point(-70.5 -22)", "Point(-70.5 -30)")
    layers = [make_layer("Point", "EPSG:4248", [wkt], name=wkt[-3:-1]) for wkt in places]
    run("transformlayers", INPUT=layers, TARGET_CRS="EPSG:4326", OUTPUT=str(tmp_path / "all.gpkg"))
    assert "took different routes" in run.log


def test_a_route_is_exported_for_an_extent(run, tmp_path):
    settings = {
        "SOURCE_CRS": "EPSG:24877",
        "TARGET_CRS": "EPSG:32717",
        "OUTPUT": str(tmp_path / "a.txt"),
    }
    pipeline = run("exporttransformation", EXTENT="-79,-1,-78,0", **settings)["PIPELINE"]
    result = pyproj.Transformer.from_pipeline(pipeline).transform(*WELL)
    assert np.array([result]) == near(by_operations([3990], 24877, 32717, *WELL))
    run("exporttransformation", TRANSFORMATION="EPSG:1203", EXTENT="-79,-1,-78,0", **settings)
    assert "outside Chile" in run.log
    run("exporttransformation", TRANSFORMATION="EPSG:8405", OUTPUT=settings["OUTPUT"])
    assert "fourth coordinate" in run.log
    assert "-t 0" not in run.log


def test_the_epoch_in_a_rasters_file(run, tmp_path):
    reference = osr.SpatialReference(pyproj.CRS(9000).to_wkt())
    reference.SetCoordinateEpoch(2005)
    raster = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "in.tif"), 4, 4)
    raster.SetGeoTransform((9, 1e-5, 0, 50, 0, -1e-5))
    raster.SetSpatialRef(reference)
    del raster
    run("transformraster", INPUT=str(tmp_path / "in.tif"), OUTPUT=str(tmp_path / "out.tif"))
    corner = gdal.Open(str(tmp_path / "out.tif")).GetGeoTransform()[::3]
    assert corner == pytest.approx(in_space(8405, 9, 50, 0, 2005)[:2], abs=1e-9, rel=0)
