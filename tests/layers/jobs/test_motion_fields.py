"""Epochs and velocities on layers, through Processing."""

import numpy as np
import pytest
from epoch_support import GEOD, VEMOS
from layer_support import check_station, station
from qgis.core import QgsProcessingException
from qgis_support import make_layer, vertices
from support import DEGREE, MM

IN_TIME = {"TARGET_FRAME": "ITRF2020", "EPOCH": 2010, "TARGET_EPOCH": 2020, "OUTPUT": "memory:"}
LOCAL = "field=ve:double&field=vn:double"


def test_own_velocities_are_used_and_rewritten(run):
    check_station(
        run(
            "transformlayer",
            INPUT=station(),
            EPOCH_FIELD="epoch",
            TARGET_EPOCH=2020,
            VELOCITY="own",
            OUTPUT="memory:",
        )["OUTPUT"]
    )
    run("transformlayer", INPUT=station(), EPOCH=2010, OUTPUT="memory:")
    assert "They stay as they are" in run.log


def test_a_line_moves_with_named_fields_in_millimetres(run):
    line = make_layer(
        "LineString",
        "EPSG:9990",
        ["LineString(10 50,10.001 50)", None],
        "field=E:double&field=N:double",
        [[0, 15], [None, None]],
    )
    choices = {"VELOCITY": "own", "VELOCITY_FIELDS": "ve=E,vn=N"}
    result = run("transformlayer", INPUT=line, VELOCITY_UNIT="mm/yr", **choices, **IN_TIME)[
        "OUTPUT"
    ]
    assert vertices(result)[1] == pytest.approx(
        [GEOD.fwd(10, 50, 0, 0.15)[1]] * 2, abs=0.001 * MM / DEGREE, rel=0
    )
    with pytest.raises(QgsProcessingException, match="feature 1: a velocity of 15 m/yr"):
        run("transformlayer", INPUT=line, **choices, **IN_TIME)


def test_a_layer_of_stations_is_interpolated_and_its_velocities_added(run):
    stations = make_layer(
        "Point",
        "EPSG:9990",
        ["Point(9.9 49.9)", "Point(10.13 49.9)", "Point(10 50.1)"],
        LOCAL,
        [[0.02, 0.01]] * 3,
    )
    points = make_layer("Point", "EPSG:9990", ["Point(10 50)", None])
    result = run(
        "transformlayer", INPUT=points, VELOCITY_LAYER=stations, ADD_VELOCITIES=True, **IN_TIME
    )["OUTPUT"]
    assert next(result.getFeatures()).attributes() == pytest.approx([0.02, 0.01, 0], abs=0.001 * MM)
    assert GEOD.inv(10, 50, *vertices(result)[:2, 0])[2] == pytest.approx(
        np.hypot(0.2, 0.1), abs=0.01 * MM
    )


def test_features_outside_a_model_are_counted_through_the_whole_layer(run, write, tmp_path):
    wkts = ["LineString(-78.5 0.5,-78.4 0.5)"] * 6000
    wkts[3] = wkts[5500] = "LineString(-78.5 0.5,-60 0,-61 0)"
    with pytest.raises(
        QgsProcessingException,
        match=r"2 of the 6000 features of layer \(ids 4, 5501\): outside the coverage",
    ):
        run(
            "transformlayer",
            INPUT=make_layer("LineString", "EPSG:9990", wkts),
            VELOCITY=write(VEMOS, "VEMOS2022.txt"),
            **IN_TIME | {"OUTPUT": str(tmp_path / "out.gpkg")},
        )
    assert not (tmp_path / "out.gpkg").exists()
