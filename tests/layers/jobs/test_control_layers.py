"""Fits from layers."""

import json

import numpy as np
import pytest
from qgis.core import (
    QgsProcessingException,
)
from qgis_support import make_layer, vertices
from support import MM, similarity

SOURCE = np.array([[0, 0], [900, 50], [1000, 800], [100, 950], [400, 500]]) + np.array([7e5, 99e5])
TARGET = similarity(SOURCE, -250, -370, 2e-6, 3e-6)
UTM = {"SOURCE_CRS": "EPSG:24877", "TARGET_CRS": "EPSG:32717", "TARGET_FRAME": "ITRF08"}


def point_layer(crs, places, fields, rows, name="layer"):
    return make_layer("Point", crs, [f"Point({x} {y})" for x, y in places], fields, rows, name)


def test_one_layer_with_target_fields_then_apply_both_ways(run, tmp_path):
    layer = point_layer("EPSG:24877", SOURCE, "field=E08:double&field=N08:double", TARGET.tolist())
    saved = str(tmp_path / "fit.json")
    run(
        "fittransformation",
        INPUT=layer,
        TARGET_X_FIELD="E08",
        TARGET_Y_FIELD="N08",
        OUTPUT=saved,
        **UTM | {"SOURCE_CRS": None},
    )
    there = run("applyfit", INPUT=layer, FIT=saved, OUTPUT="memory:")["OUTPUT"]
    assert np.abs(vertices(there)[:2].T - TARGET).max() < 0.001 * MM
    assert there.crs().description() == "ITRF2008 / UTM zone 17S"
    assert "2D Helmert, fitted by least squares to 5" in there.metadata().history()[0]
    back = run("applyfit", INPUT=there, FIT=saved, INVERSE=True, OUTPUT="memory:")["OUTPUT"]
    assert np.abs(vertices(back)[:2].T - SOURCE).max() < 0.001 * MM
    assert back.crs().authid() == "EPSG:24877"
    with pytest.raises(QgsProcessingException, match="Check the direction"):
        run("applyfit", INPUT=there, FIT=saved, OUTPUT="memory:")


def test_two_layers_are_joined_by_id(run, tmp_path):
    old = point_layer("EPSG:24877", SOURCE, "field=id:integer", [[n] for n in range(5)], "old")
    new = point_layer(
        "EPSG:32717", TARGET[::-1], "field=name:double", [[n] for n in (9, 3, 2, 1, 0)], "new"
    )
    run("fittransformation", INPUT=old, TARGET_LAYER=new, OUTPUT=str(tmp_path / "fit.json"))
    fit = json.loads((tmp_path / "fit.json").read_text())["fit"]
    assert fit["parameters"]["alpha"]["value"] == pytest.approx(3e-6, abs=1e-11)
    assert "Only in old, and so left out (1): 4." in run.log
    assert "Only in new, and so left out (1): 9." in run.log


def test_a_table_loaded_on_its_targets_is_not_fitted_to_itself(run, tmp_path):
    fields = "&".join(f"field={name}:double" for name in ("src_x", "src_y", "dst_x", "dst_y"))
    layer = point_layer("EPSG:32717", TARGET, fields, np.hstack([SOURCE, TARGET]).tolist())
    with pytest.raises(QgsProcessingException, match="differs from the points' own positions"):
        run("fittransformation", INPUT=layer, OUTPUT=str(tmp_path / "fit.json"))
