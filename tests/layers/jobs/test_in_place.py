"""A layer transformed in its edit buffer."""

import pytest
from layer_support import TO_ETRF, a_point, stored_layer
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeedback,
    QgsGeometry,
    QgsProcessingException,
    QgsVectorLayer,
)
from qgis_support import make_layer, vertices
from support import proj_itrf2014_to_etrf2000

from datum_workbench.core import DatumError
from datum_workbench.layers.io.snapshot import LayerSnapshot
from datum_workbench.layers.jobs.in_place import InPlaceEdit
from datum_workbench.layers.jobs.requests import FrameRequest

FRAMES = {name: value for name, value in TO_ETRF.items() if name != "OUTPUT"}
MOVED = proj_itrf2014_to_etrf2000(10, 50, 0, 2026.5)[:2]


@pytest.fixture
def opened(run, project, tmp_path):
    def opened(suffix):
        fields = "field=x:double&field=y:double"
        layer = make_layer("Point", "EPSG:9000", ["Point(10 50)"] * 2, fields, [[10.0, 50.0]] * 2)
        same = {"TARGET_FRAME": "ITRF2014", "OUTPUT": str(tmp_path / f"in.{suffix}")}
        return project.addMapLayer(
            QgsVectorLayer(run("transformlayer", INPUT=layer, **FRAMES | same)["OUTPUT"])
        )

    return opened


def state(layer):
    feature = next(layer.getFeatures())
    return layer.crs().authid(), [*feature.geometry().asPoint(), feature["x"], feature["y"]]


def stored_code(layer):
    dataset = gdal.OpenEx(layer.source().partition("|")[0])
    return dataset.GetLayerByName("in").GetSpatialRef().GetAuthorityCode(None)


@pytest.mark.parametrize("suffix", ["gpkg", "shp"])
def test_one_undo_takes_all_back_and_saving_stores_the_crs(run, opened, suffix):
    layer = opened(suffix)
    before, after = state(layer), ("EPSG:9067", pytest.approx([*MOVED] * 2, abs=1e-10, rel=0))
    run("transforminplace", INPUT=layer, **FRAMES)
    assert (state(layer), layer.undoStack().count()) == (after, 1)
    layer.undoStack().undo()
    assert state(layer) == before
    layer.undoStack().redo()
    assert stored_code(layer) == "9000"
    assert layer.commitChanges(False)
    feature = QgsFeature(layer.fields())
    feature.setGeometry(QgsGeometry.fromWkt("Point(11 51)"))
    assert layer.addFeature(feature)
    assert layer.commitChanges()
    again = QgsVectorLayer(layer.source())
    again.loadDefaultMetadata()
    assert (state(layer), state(again), stored_code(layer)) == (after, after, "9067")
    assert "ITRF2014 to ETRF2000" in again.metadata().history()[-1]


def test_edits_that_are_discarded_or_undone_leave_the_file_its_crs(run, opened):
    layer = opened("gpkg")
    before = state(layer)
    run("transforminplace", INPUT=layer, **FRAMES)
    layer.rollBack()
    assert state(layer) == before
    run("transforminplace", INPUT=layer, **FRAMES)
    layer.undoStack().undo()
    layer.deleteFeature(2)
    assert layer.commitChanges()
    assert (state(layer), stored_code(layer)) == (before, "9000")


def test_a_selection_moves_only_where_the_crs_stays(run, opened):
    layer = opened("gpkg")
    layer.selectByIds([1])
    with pytest.raises(QgsProcessingException, match="a layer has only one"):
        run("transforminplace", INPUT=layer, SELECTED=True, **FRAMES)
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:4258"))
    run("transforminplace", INPUT=layer, SELECTED=True, TARGET_CRS="EPSG:4258", **FRAMES)
    assert vertices(layer)[:2].T.tolist() == [pytest.approx(MOVED, abs=1e-10, rel=0), [10, 50]]
    layer.rollBack()


def test_a_table_that_cannot_take_a_new_crs_is_refused(run, project, database):
    database.sql(
        "CREATE TABLE t (id serial PRIMARY KEY, geom geometry(Point, 4258)); INSERT INTO t VALUES (1, 'POINT(10 50)')"
    )
    layer = project.addMapLayer(database.layer("t"))
    with pytest.raises(QgsProcessingException, match="would keep its CRS"):
        run("transforminplace", INPUT=layer, TARGET_CRS="EPSG:25832", **FRAMES)
    run("transforminplace", INPUT=layer, TARGET_CRS="EPSG:4258", **FRAMES)
    assert layer.commitChanges()
    assert database.sql("SELECT ST_X(geom), ST_Y(geom) FROM t") == [
        pytest.approx(MOVED, abs=1e-10, rel=0)
    ]


def test_a_layer_that_is_not_open_or_changes_meanwhile_is_left_alone(run, opened):
    layer = opened("gpkg")
    with pytest.raises(QgsProcessingException, match="Add the layer to the project"):
        run("transforminplace", INPUT=layer.source().partition("|")[0] + "|layerid=0", **FRAMES)
    layer = a_point()
    job = FrameRequest("ITRF2014", "ETRF2000", "2026.5").job(LayerSnapshot.of_layer(layer))
    edit = InPlaceEdit(layer, job, pytest.fail)
    edit.compute(QgsFeedback())
    layer.dataProvider().changeGeometryValues({1: QgsGeometry.fromWkt("Point(11 51)")})
    with pytest.raises(DatumError, match="changed during the run"):
        edit.apply()
    assert vertices(layer)[:2, 0].tolist() == [11, 51]


def test_whole_numbers_are_not_given_degrees(run, project):
    fields = "field=X:integer&field=Y:integer"
    layer = make_layer(
        "Point", "EPSG:32632", ["Point(500000 5540000)"], fields, [[500000, 5540000]]
    )
    with pytest.raises(QgsProcessingException, match="X, Y cannot hold degrees"):
        run("transforminplace", INPUT=project.addMapLayer(layer), TARGET_CRS="EPSG:4258", **FRAMES)
    assert not layer.isEditable()


def test_two_edits_in_a_row_keep_the_height_system(run, project, tmp_path):
    dataset = gdal.GetDriverByName("GPKG").Create(
        path := str(tmp_path / "in.gpkg"), 0, 0, 0, gdal.GDT_Unknown
    )
    stored_layer(dataset, "in", "EPSG:25832+7837", [], {1: []}, wkt="POINT Z (7e5 5.5e6 200)")
    dataset = None
    layer = project.addMapLayer(QgsVectorLayer(path))
    for target in ("EPSG:4258", "EPSG:25833"):
        run("transforminplace", INPUT=layer, TARGET_FRAME="", TARGET_CRS=target)
    assert layer.commitChanges()
    dataset = gdal.OpenEx(path)
    assert (
        dataset.GetLayer(0).GetSpatialRef().GetName() == "ETRS89 / UTM zone 33N + DHHN2016 height"
    )
