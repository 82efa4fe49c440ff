"""A large result's spatial index finds every feature, and goes on working after edits."""

import sqlite3
from contextlib import closing

import numpy as np
import pytest
from qgis.core import QgsFeature, QgsFeatureRequest, QgsGeometry, QgsRectangle, QgsVectorLayer
from qgis_support import make_layer

SHAPES = {
    "Point": "Point({0} {1})",
    "PointZM": "PointZM({0} {1} 300 7)",
    "MultiPoint": "MultiPoint(({0} {1}))",
    "LineStringZ": "LineStringZ({0} {1} 1, {2} {3} 2)",
    "CompoundCurve": "CompoundCurve(CircularString({0} {1}, {2} {1}, {2} {3}))",
}


@pytest.mark.parametrize("kind", SHAPES)
def test_the_index_finds_what_a_scan_finds(run, tmp_path, kind):
    random, path = np.random.default_rng(1), tmp_path / 'it\'s a "layer".gpkg'
    corners = random.uniform([-5, 40], [25, 60], (21_000, 2))
    wkts = [SHAPES[kind].format(x, y, x + 0.3, y + 0.2) for x, y in corners]
    wkts[5] = None
    if kind in ("PointZM", "CompoundCurve"):  # GDAL builds their index, and we the others'
        wkts[6] = f"{kind} EMPTY"
    source = make_layer(kind, "EPSG:9000", wkts, "field=fid:string", epoch=2020)
    layer = QgsVectorLayer(run("transformlayer", INPUT=source, OUTPUT=str(path))["OUTPUT"])
    assert [file.name for file in tmp_path.glob("*.gpkg")] == [path.name]
    assert layer.hasSpatialIndex() == layer.SpatialIndexPresence.SpatialIndexPresent

    layer.startEditing()
    for x in range(200):
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(SHAPES[kind].format(x / 10, 50, x / 10 + 1, 51)))
        layer.addFeature(feature)
    layer.deleteFeatures(list(range(100, 900)))
    assert layer.commitChanges()
    shapes = {f.id(): f.geometry() for f in layer.getFeatures() if not f.geometry().isEmpty()}
    boxes = {key: shape.boundingBox() for key, shape in shapes.items()}
    for x, y in random.uniform([-5, 40], [22, 57], (10, 2)):
        window = QgsRectangle(x, y, x + 3, y + 3)
        found = {f.id() for f in layer.getFeatures(QgsFeatureRequest(window))}
        inside = {key for key, box in boxes.items() if window.contains(box)}
        assert len(inside) > 50
        assert inside <= found <= {key for key, box in boxes.items() if window.intersects(box)}
    with closing(sqlite3.connect(path)) as file:
        name = f"rtree_{path.stem}_geom"
        assert file.execute("SELECT rtreecheck(?)", (name,)).fetchone() == ("ok",)
        count = 'SELECT count(*) FROM "{}"'.format(name.replace('"', '""'))
        assert file.execute(count).fetchone() == (len(shapes),)
