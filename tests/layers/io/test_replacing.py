"""An output that is written a second time."""

import sqlite3
from contextlib import closing

import pytest
from layer_support import TO_ETRF, a_point
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProject,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis_support import make_layer, settle

LINE = "LineString(10 50,10.1 50)"


@pytest.fixture
def write(run):
    def write(output, source=None, **more):
        choices = TO_ETRF | {"OUTPUT": str(output), **more}
        return run("transformlayer", INPUT=source or a_point(), **choices)["OUTPUT"]

    return write


def sql(path, text):
    with closing(sqlite3.connect(path)) as file, file:
        return file.execute(text).fetchall()


def load(source):
    return QgsProject.instance().addMapLayer(QgsVectorLayer(source, "Earlier"))


@pytest.mark.parametrize("suffix", ["gpkg", "sqlite"])
@pytest.mark.parametrize("names", [("Vias", "Vias"), ("VÍAS", "vías"), ("red vial", "Red Vial")])
def test_a_replaced_layer_has_the_new_crs_type_and_index(write, tmp_path, suffix, names):
    path = tmp_path / f"data.{suffix}"
    write(f"{path}|layername=other")
    write(f"{path}|layername={names[0]}")
    line = make_layer("LineString", "EPSG:9000", [LINE])
    layer = QgsVectorLayer(write(f"{path}|layername={names[1]}", line, TARGET_CRS="EPSG:25832"))
    assert (layer.crs().authid(), layer.wkbType()) == ("EPSG:25832", QgsWkbTypes.Type.LineString)
    assert layer.listStylesInDatabase()[0] == 1
    assert len(sql(path, "SELECT * FROM layer_styles")) == 2
    index = f"{'rtree' if suffix == 'gpkg' else 'idx'}_{names[0]}_geom"
    ((_, west, *_),) = sql(path, f'SELECT * FROM "{index}"')
    assert west == pytest.approx(571_666, abs=5)
    assert QgsVectorLayer(f"{path}|layername=other").crs().authid() == "EPSG:9067"


@pytest.mark.parametrize("name", ["a.gpkg", "a.gpkg|layername=a", "a.shp", "a.sqlite|layername=a"])
def test_a_layer_in_edit_mode_is_not_replaced(write, tmp_path, name):
    layer = load(write(tmp_path / name))
    layer.startEditing()
    assert layer.commitChanges(False)  # which lets QGIS 3.22 close the file's log
    with pytest.raises(QgsProcessingException, match="Earlier is being edited"):
        write(tmp_path / name, TARGET_CRS="EPSG:25832")
    assert QgsVectorLayer(layer.source()).extent().xMaximum() < 11
    layer.rollBack()


def test_nor_by_a_background_task(write, tmp_path):
    path = write(tmp_path / "a.shp")
    load(path).startEditing()
    algorithm = QgsApplication.processingRegistry().algorithmById("datumworkbench:transformlayer")
    source, context, feedback, ends = a_point(), QgsProcessingContext(), QgsProcessingFeedback(), []
    choices = TO_ETRF | {"INPUT": source, "OUTPUT": path}
    task = QgsProcessingAlgRunnerTask(algorithm, choices, context, feedback)
    task.executed.connect(lambda succeeded, _: ends.append(succeeded))
    QgsApplication.taskManager().addTask(task)
    for _ in range(1000):
        if not ends:
            settle()
    assert ends == [False]
    assert "Earlier is being edited" in feedback.textLog()


def test_a_layer_is_added_beside_one_in_edit_mode(run, write, tmp_path):
    layer = load(write(tmp_path / "a.gpkg"))
    layer.startEditing()
    assert QgsVectorLayer(write(tmp_path / "a.gpkg|layername=b")).featureCount() == 1
    assert "Earlier" not in run.log
    layer.rollBack()


@pytest.mark.parametrize("name", ["a.gpkg|layername=a", "a.geojson"])
def test_an_open_layer_is_said_to_be_outdated(run, write, tmp_path, name):
    load(write(tmp_path / name))
    write(tmp_path / name, TARGET_CRS="EPSG:25832")
    assert "layer Earlier was opened from what has now been replaced" in run.log


def test_the_same_holds_in_postgis(run, write, database):
    write(database.output("wells"))
    layer = QgsProject.instance().addMapLayer(database.layer("wells", "fid"))
    write(database.output("wells"))
    assert "has now been replaced" in run.log
    assert layer.startEditing()
    write(database.output("other"))
    with pytest.raises(QgsProcessingException, match="is being edited"):
        write(database.output("wells"))
    layer.rollBack()


def test_styles_that_go_with_a_file_are_named(run, write, tmp_path):
    path = tmp_path / "a.gpkg"
    write(path)
    write(path)
    assert "Styles" not in run.log
    sql(path, "INSERT INTO layer_styles (f_table_name, styleName) VALUES ('a', 'for print')")
    write(path)
    assert "went with it: for print." in run.log


def test_a_file_that_holds_a_project_is_not_replaced(write, tmp_path):
    path = tmp_path / "a.gpkg"
    write(path)
    assert QgsProject().write(f"geopackage:{path}?projectName=survey")
    with pytest.raises(QgsProcessingException, match=r"QGIS projects \(survey\)"):
        write(path)
    assert sql(path, "SELECT name FROM qgis_projects") == [("survey",)]
