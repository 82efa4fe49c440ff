"""What a run writes, and what it leaves alone."""

import math

import pytest
from layer_support import TO_ETRF, a_point, wkt_of
from osgeo import ogr
from qgis.core import (
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsVectorLayer,
)
from qgis_support import make_layer, vertices
from support import proj_itrf2014_to_etrf2000


@pytest.mark.parametrize(
    ("layer", "choices", "words"),
    [
        ({"crs": None}, {}, "has no CRS"),
        ({"crs": "EPSG:4326"}, {"SOURCE_FRAME": "", "EPOCH": None}, "epoch is missing"),
        ({}, {"EPOCH": None}, "epoch is missing"),
        ({}, {"EPOCH": 20265}, "20265 is not between"),
        ({}, {"TARGET_CRS": "EPSG:999999"}, "not a CRS|Incorrect parameter"),
        ({"crs": "EPSG:32632"}, {}, "layer, feature 1: .* looks like degrees"),
        ({"crs": "EPSG:7789"}, {}, "need a Z"),
        (
            {"fields": "field=t:double", "rows": [[None]]},
            {"EPOCH": None, "EPOCH_FIELD": "t"},
            "feature 1, field t: The epoch is missing",
        ),
        ({}, {"OUTPUT": "out.gpx"}, "End its name in one of: .gpkg|not supported"),
        (
            {},
            {"TARGET_CRS": "ETRF2000 / UTM 32N", "OUTPUT": "out.geojson"},
            "cannot store the result's CRS",
        ),
    ],
)
def test_bad_input_leaves_nothing(run, tmp_path, layer, choices, words):
    choices = TO_ETRF | {"OUTPUT": "out.gpkg"} | choices
    with pytest.raises(QgsProcessingException, match=words):
        run(
            "transformlayer",
            INPUT=a_point(**layer),
            **choices | {"OUTPUT": str(tmp_path / choices["OUTPUT"])},
        )
    assert list(tmp_path.iterdir()) == []


def test_a_shapefile_says_what_it_loses(run, tmp_path):
    source = make_layer(
        "CircularString",
        "EPSG:9000",
        [wkt_of("CircularString", "")],
        "field=a_very_long_name:integer",
    )
    run("transformlayer", INPUT=source, **TO_ETRF | {"OUTPUT": str(tmp_path / "out.shp")})
    for words in ("Curves become segments", "epoch, 2026.5, is not", "long_name → a_very_lon"):
        assert words in run.log


def test_a_cancelled_run_spares_the_earlier_output(run, tmp_path):
    target = tmp_path / "out.gpkg"
    run("transformlayer", INPUT=a_point(), **TO_ETRF | {"OUTPUT": str(target)})
    earlier = target.read_bytes()
    feedback = QgsProcessingFeedback()
    feedback.progressChanged.connect(feedback.cancel)
    many = make_layer("Point", "EPSG:9000", ["Point(10 50)"] * 21_000)
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run("transformlayer", feedback, INPUT=many, **TO_ETRF | {"OUTPUT": str(target)})
    assert (list(tmp_path.iterdir()), target.read_bytes()) == ([target], earlier)
    run("transformlayer", INPUT=many, **TO_ETRF | {"OUTPUT": str(target)})
    assert QgsVectorLayer(str(target)).featureCount() == 21_000


def test_neither_the_input_nor_other_layers_are_overwritten(run, tmp_path):
    path = str(tmp_path / "data.gpkg")
    run("transformlayer", INPUT=a_point(), **TO_ETRF | {"OUTPUT": path})
    table = f"ogr:dbname='{path}' table=\"second\" (geom)"
    for output in (path, table):
        with pytest.raises(QgsProcessingException, match="is an input"):
            run("transformlayer", INPUT=path, **TO_ETRF | {"OUTPUT": output})
    second = run("transformlayer", INPUT=a_point(), **TO_ETRF | {"OUTPUT": table})["OUTPUT"]
    assert vertices(QgsVectorLayer(second))[:2, 0] == pytest.approx(
        proj_itrf2014_to_etrf2000(10, 50, 0, 2026.5)[:2], abs=1e-10
    )
    with pytest.raises(QgsProcessingException, match=r"other layers \(second\)|is open"):
        run("transformlayer", INPUT=a_point(), **TO_ETRF | {"OUTPUT": path})
    assert {"data", "second"} <= {layer.GetName() for layer in ogr.Open(path)}


@pytest.mark.parametrize("suffix", ["gpkg", "sqlite"])
def test_a_second_run_replaces_a_layer_and_its_style_unasked(run, tmp_path, suffix):
    path = tmp_path / f"data.{suffix}"
    for name, opacity in (("other", 0.1), ("out", 0.2), ("out", 0.3)):
        source = a_point()
        source.setOpacity(opacity)
        run("transformlayer", INPUT=source, **TO_ETRF | {"OUTPUT": f"{path}|layername={name}"})
    for name, opacity in (("other", 0.1), ("out", 0.3)):
        layer = QgsVectorLayer(f"{path}|layername={name}")
        assert (layer.featureCount(), layer.listStylesInDatabase()[0]) == (1, 1)
        assert layer.opacity() == opacity


def test_opening_a_result_gives_its_epoch_to_no_other_layer(run, tmp_path):
    path = run(
        "transformlayer", INPUT=a_point(), **TO_ETRF | {"OUTPUT": str(tmp_path / "out.gpkg")}
    )["OUTPUT"]
    assert QgsVectorLayer(path).crs().coordinateEpoch() == 2026.5
    assert math.isnan(a_point("EPSG:9067").crs().coordinateEpoch())
