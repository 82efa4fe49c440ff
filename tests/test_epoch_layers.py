"""Epochs and velocities on layers: Processing and the dialog."""

import numpy as np
import pytest
from qgis.core import QgsProcessingException, QgsVectorLayer
from qgis.PyQt.QtCore import QDate, QTimer
from qgis.PyQt.QtWidgets import QApplication
from qgis_support import click, crs_of, layer_named, make_layer, settle, type_into, vertices
from support import DEGREE, MM, TN1_STATION, proj_itrf2014_to_etrf2000
from test_epochs import CARTESIAN, ETRF2000_AT_2020, GEOD, V_ETRF2000, V_ITRF2020, VEMOS
from test_stations import SSC

IN_TIME = {"TARGET_FRAME": "ITRF2020", "EPOCH": 2010, "TARGET_EPOCH": 2020, "OUTPUT": "memory:"}
LOCAL = "field=ve:double&field=vn:double"


def station(**more):
    place = CARTESIAN.transform(*TN1_STATION["ITRF2020"], direction="INVERSE")
    fields = "field=vx:double&field=vy:double&field=vz:double&field=epoch:date&field=surveyed:date"
    rows = [[*V_ITRF2020, QDate(2010, 1, 1), QDate(2010, 1, 1)]]
    return make_layer(
        "PointZ", "EPSG:9989", ["PointZ({} {} {})".format(*place)], fields, rows, **more
    )


def check_station(layer):
    assert (
        np.abs(np.subtract(CARTESIAN.transform(*vertices(layer)[:3, 0]), ETRF2000_AT_2020)).max()
        < 0.11 * MM
    )
    *velocity, epoch, surveyed = next(layer.getFeatures()).attributes()
    assert velocity == pytest.approx(V_ETRF2000, abs=0.01 * MM)
    assert (epoch, surveyed, layer.crs().coordinateEpoch()) == (
        QDate(2020, 1, 1),
        QDate(2010, 1, 1),
        2020,
    )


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


def test_a_station_file_loads_and_moves(run, write):
    layer = run("loadstations", INPUT=write(SSC, "a.ssc"), OUTPUT="memory:")["OUTPUT"]
    feature = next(layer.getFeatures())
    assert (layer.crs().authid(), layer.crs().coordinateEpoch(), feature["id"], feature["vx"]) == (
        "EPSG:7912",
        2010,
        "SYN1",
        -0.014,
    )
    assert CARTESIAN.transform(*vertices(layer)[:3, 0]) == pytest.approx(
        (4200000.15, 170000.2, 4780000.3), abs=1e-6, rel=0
    )
    result = run(
        "transformlayer",
        INPUT=layer,
        TARGET_FRAME="ITRF2014",
        TARGET_EPOCH=2000,
        VELOCITY="own",
        OUTPUT="memory:",
    )["OUTPUT"]
    assert next(result.getFeatures())["sx"] == pytest.approx(np.hypot(0.0006, 0.0003))
    assert "Load the station file again" in run.log


def test_every_published_station_file_loads(run, reference):
    paths = [p for p in (reference / "stations").iterdir() if p.suffix != ".csv"]
    counts = [
        run("loadstations", INPUT=str(path), OUTPUT="memory:")["OUTPUT"].featureCount()
        for path in paths
    ]
    assert (len(counts), min(counts), max(counts)) == (10, 2, 1054)


def test_plate_rotation_draws_what_it_leaves(run, tmp_path):
    places = [(0, 0), (30, 0), (60, 0), (30, 0.001)]
    spin = float(np.radians(0.2)) * 6378137 / 1e6
    rows = [[spin, 0, 0.001, 0.001]] * 3 + [[spin + 0.004, 0, 10, 10]]
    layer = make_layer(
        "Point",
        "EPSG:9990",
        [f"Point({x} {y})" for x, y in places],
        f"{LOCAL}&field=sve:double&field=svn:double",
        rows,
    )
    results = run("platerotation", INPUT=layer, OUTPUT=str(tmp_path / "plate.gpkg"))
    assert [results[f"W{axis}"] for axis in "XYZ"] == pytest.approx([0, 0, 0.72], abs=1e-6)
    arrows = QgsVectorLayer(results["OUTPUT"] + "|layername=residual_velocities")
    assert [f["res_east"] for f in arrows.getFeatures()] == pytest.approx(
        [0, 0, 0, 0.004], abs=1e-8
    )


def test_the_shift_map_agrees_with_proj(run, tmp_path):
    area = make_layer("LineString", "EPSG:9000", ["LineString(0 45,20 55)"], epoch=2026.5)
    run("shiftmap", INPUT=area, NODES=5, OUTPUT=str(tmp_path / "shifts.gpkg"))
    arrows = list(QgsVectorLayer(f"{tmp_path}/shifts.gpkg|layername=shifts").getFeatures())
    assert len(arrows) == 15
    for arrow in arrows:
        tail, tip = arrow.geometry().asPolyline()
        azimuth, _, distance = GEOD.inv(*tail, *proj_itrf2014_to_etrf2000(*tail, 0, 2026.5)[:2])
        assert arrow["shift_length"] == pytest.approx(distance, abs=0.001 * MM)
        assert GEOD.inv(*tail, *tip)[0] == pytest.approx(azimuth, abs=2)


def test_the_dialog_shows_the_two_steps_apart(dialog, project):
    panel = dialog.transform
    panel.layer.setLayer(project.addMapLayer(station(epoch=2010)))
    type_into(panel.target_epoch, "2020")
    shown = panel.readout.toPlainText()
    frame_step, epoch_step = (
        shown.split(label)[1].split()[:4]
        for label in ("Frame: ITRF2020 → ETRF2000", "Epoch: 2010.0 → 2020.0")
    )
    for step, change in (
        (frame_step, np.subtract(TN1_STATION["ETRF2000"], TN1_STATION["ITRF2020"])),
        (epoch_step, np.multiply(V_ETRF2000, 10)),
    ):
        assert np.linalg.norm(np.array(step[:3], float)) == pytest.approx(
            np.linalg.norm(change) / MM, abs=0.2
        )
    assert all(words in shown for words in ("advises against", "no earthquakes"))
    click(dialog, panel.run_button)
    check_station(layer_named(project, "layer (ETRF2000)"))


def test_the_dialog_draws_a_shift_map(dialog, project):
    dialog.transform.layer.setLayer(
        project.addMapLayer(
            make_layer("LineString", "EPSG:9000", ["LineString(0 45,11 56)"], epoch=2026)
        )
    )
    for _ in range(2):
        click(dialog, dialog.transform.shift_button)
    assert layer_named(project, "Shifts").featureCount() == 144


def test_typed_coordinates_go_to_a_frame_of_the_users_own(dialog):
    panel = dialog.transform

    def define():
        frames = QApplication.activeModalWidget()
        type_into(frames.name, "Mine")
        frames.parent_frame.setCurrentText("ETRF2000")
        type_into(frames.epoch, "2026.5")
        frames.add_button.click()
        frames.accept()

    QTimer.singleShot(0, define)
    click(dialog, panel.own_frames)
    panel.target_frame.setCurrentIndex(panel.target_frame.findText("Mine"))
    panel.data.setCurrentIndex(1)
    panel.typed_crs.setCrs(crs_of("EPSG:9000"))
    type_into(panel.epoch, "2026.5")
    panel.typed.setPlainText("A 10°E 50°N\nB 11,5 50,25")
    settle(dialog)
    click(dialog, panel.copy_button)
    header, *rows = (line.split("\t") for line in QApplication.clipboard().text().splitlines())
    assert (header, rows[1][0]) == (["id", "lon", "lat"], "B")
    expected = proj_itrf2014_to_etrf2000([10, 11.5], [50, 50.25], 0, 2026.5)[:2].T
    assert np.array(rows)[:, 1:].astype(float) == pytest.approx(expected, abs=1e-10, rel=0)
    assert rows[0][1] in panel.readout.toPlainText()
