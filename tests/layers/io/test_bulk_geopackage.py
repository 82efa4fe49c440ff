"""A GeoPackage that is read and filled by SQL gives the file that QGIS and GDAL give."""

import re
import sqlite3
import struct
from contextlib import closing
from itertools import count

import pytest
from layer_support import SHAPES, TO_ETRF, wkt_of
from osgeo import gdal, ogr, osr
from qgis.core import (
    QgsFeedback,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
    QgsVectorLayerJoinInfo,
)
from qgis_support import make_layer

from datum_workbench.core import Transformer
from datum_workbench.core.base.errors import Cancelled, DatumError
from datum_workbench.layers.compat import new_field
from datum_workbench.layers.io.output import to_file
from datum_workbench.layers.io.snapshot import LayerSnapshot
from datum_workbench.layers.io.writers import gpkg_table
from datum_workbench.layers.jobs import batches
from datum_workbench.layers.jobs.vector import LayerJob

COUNT, BATCH = 24, 10
RING, OPEN_RING = "(10 50,11 50,11 51,10 50)", "(10 50,11 50,11 51,10 51)"
COLUMNS = {
    "b BOOLEAN": [0, 1, None],
    "s SMALLINT": [-(2**15), 2**15 - 1, None],
    "m MEDIUMINT NOT NULL DEFAULT 5": [-(2**31), 2**31 - 1, 0],
    "i INTEGER DEFAULT 7": [-(2**63), 2**63 - 1, None, 2**53 + 1],
    "u INTEGER UNIQUE": range(-2, COUNT),
    "f FLOAT": [0.1, 1.5, None, 1e300],
    "r REAL": [0.1 + 0.2, -0.0, 5e-324, float("inf"), 3],
    '"it\'s ""ñ"" {0}?" TEXT(5)': ["", None, "ñ€😀\uffff", " 007 ", "longer than five\r\n"],
    "z BLOB": [b"", b"\0\xff", None],
    "d DATE": ["2024-02-29", "0001-01-01", None],
    "t DATETIME": [
        *("2024-02-29T23:59:59.999Z", "2024-01-01T00:00:00Z", "2024-01-01T10:00:00.120", None),
        *("2024-01-01T10:00:00", "1969-01-01T10:00:07.001-03:30", "2024-01-01T10:00:00+00:00"),
    ],
}


def write_source(path, wkts=("POINT (10 50)", "POINT (11 51)", None), columns=COLUMNS, ids=None):
    """Every column's values, and the geometries, come round in turn."""
    shapes = [wkt and ogr.CreateGeometryFromWkt(wkt) for wkt in wkts]
    ids = ids or range(0, 3 * COUNT, 3)
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    reference = osr.SpatialReference(osr.GetUserInputAsWKT("EPSG:9000"))
    options = ["SPATIAL_INDEX=NO", "FID=key", "GEOMETRY_NAME=shape"]
    layer = dataset.CreateLayer("t", reference, shapes[0].GetGeometryType(), options)
    layer.StartTransaction()
    for number, key in enumerate(ids):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetFID(key)
        feature.SetGeometry(shapes[number % len(shapes)])
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    layer = dataset = None
    with closing(sqlite3.connect(path)) as file, file:
        file.execute("PRAGMA synchronous = OFF")
        (sql,) = file.execute("SELECT sql FROM sqlite_master WHERE name = 't'").fetchone()
        rows = file.execute("SELECT * FROM t").fetchall()
        file.execute("DROP TABLE t")
        file.execute(",".join([sql.rstrip()[:-1], *columns]) + ")")
        file.executemany(
            f"INSERT INTO t VALUES (?, ?{', ?' * len(columns)})",
            [(*row, *(v[n % len(v)] for v in columns.values())) for n, row in enumerate(rows)],
        )
    return str(path)


def contents(path):
    """All that the file holds, but for the clock and the shape of its index."""
    with closing(sqlite3.connect(path)) as file:
        found = {"schema": sorted(file.execute("SELECT name, sql FROM sqlite_master"), key=str)}
        for (name,) in file.execute("SELECT name FROM sqlite_master WHERE type = 'table'"):
            if not name.startswith("rtree_") and name != "layer_styles":
                wanted = (
                    "table_name, data_type, identifier, description, srs_id"
                    if name == "gpkg_contents"
                    else "*"
                )
                rows = map(repr, file.execute(f'SELECT {wanted} FROM "{name}"'))
                clock = r"\d{4}-\d\d-\d\d[T ][\d:.]+" if name.startswith("gpkg_") else "^$"
                found[name] = sorted(re.sub(clock, "", row) for row in rows)
        assert file.execute("SELECT rtreecheck('rtree_out_shape')").fetchone() == ("ok",)
        index = file.execute("SELECT * FROM rtree_out_shape ORDER BY id").fetchall()
        extent = file.execute(
            "SELECT min_x, min_y, max_x, max_y FROM gpkg_contents WHERE table_name = 'out'"
        ).fetchone()
    return found, extent, [number for row in index for number in row]


@pytest.fixture
def spy(monkeypatch):
    """Counts the features that SQL reads, and those that it writes."""
    seen, of, fill = {"read": 0, "written": 0}, batches.StoredRows.of, gpkg_table.fill

    def reading(rows, kind):
        stored = of(rows, kind)
        seen["read"] += len(stored)
        return stored

    def filling(table, parcel):
        seen["written"] += parcel.spool.count
        fill(table, parcel)

    monkeypatch.setattr(batches.StoredRows, "of", reading)
    monkeypatch.setattr(gpkg_table, "fill", filling)
    monkeypatch.setattr(batches, "_most_features", lambda source: BATCH)
    monkeypatch.setattr(gpkg_table, "_FEWEST", 1)
    return seen


def job_for(layer, **more):
    transformer = Transformer.from_frames("ITRF2014", "ETRF2000", 2026.5, crs="EPSG:9000")
    return LayerJob(LayerSnapshot.of_layer(layer, **more), transformer, "out")


@pytest.fixture
def both_ways(qgis_app, spy, monkeypatch, tmp_path):
    """Holds one way against the other. Gives how many features SQL read, and how many it wrote."""
    numbers = count()

    def write(layer, **more):
        path = tmp_path / str(next(numbers)) / "out.gpkg"
        path.parent.mkdir()
        draft = job_for(layer, **more).draft(QgsFeedback())
        to_file([draft], str(path))
        return draft.warnings, *contents(path)

    def compare(layer, **more):
        layer = QgsVectorLayer(layer, "t") if isinstance(layer, str) else layer
        warnings, tables, extent, index = write(layer, **more)
        counts = tuple(spy.values())
        with monkeypatch.context() as general:
            general.setattr(LayerSnapshot, "is_as_stored", False)
            general.setattr(gpkg_table, "can_fill", lambda parcel: False)
            wanted = write(layer, **more)
        assert tuple(spy.values()) == counts
        assert warnings == wanted[0]
        for name in {*tables, *wanted[1]}:
            assert len(tables[name]) == len(wanted[1][name])
            for row, other in zip(tables[name], wanted[1][name]):
                assert row == other
        assert extent == pytest.approx(wanted[2], rel=1e-15)  # GDAL stores it through text
        assert index == pytest.approx(wanted[3], rel=3e-7)  # two steps of a 32-bit number
        return counts

    return compare


def test_every_kind_of_value(both_ways, tmp_path):
    assert both_ways(write_source(tmp_path / "it's #1?.gpkg")) == (COUNT, COUNT)


@pytest.mark.parametrize(
    "ids",
    [range(1, 25), range(24), range(2, 26), [*range(1, 11), *range(12, 26)], [1, *range(3, 26)]],
)
@pytest.mark.parametrize("wkts", [["POINT (10 50)"], ["POINT (10 50)"] * 20 + [None]])
def test_ids_are_kept_whether_or_not_they_follow_on(both_ways, tmp_path, ids, wkts):
    assert both_ways(write_source(tmp_path / "in.gpkg", wkts, ids=ids)) == (COUNT, COUNT)


def test_ids_that_cannot_be_kept_are_named(qgis_app, tmp_path):
    layer = QgsVectorLayer(write_source(tmp_path / "in.gpkg", columns={}, ids=[-5, 7, 9]), "t")
    draft = job_for(layer).draft(QgsFeedback())
    (source,) = to_file([draft], str(tmp_path / "out.gpkg"))
    assert [feature["key"] for feature in QgsVectorLayer(source).getFeatures()] == [-5, 7, 9]
    assert "The feature ids go into a new field: key " in " ".join(draft.warnings)


@pytest.mark.parametrize("extra", ["", "Z", "M", "ZM"])
@pytest.mark.parametrize("shape", list(SHAPES)[:6])
def test_every_straight_geometry(both_ways, tmp_path, shape, extra):
    wkt = wkt_of(shape, extra).replace(f"{extra}(", f" {extra} (", 1)
    source = write_source(tmp_path / "in.gpkg", [wkt, None, wkt.replace("50", "-49")], {})
    assert both_ways(source) == (COUNT, COUNT)


@pytest.mark.parametrize(
    ("usual", "odd"),
    [
        ("POINT (10 50)", "POINT EMPTY"),
        ("POINT (10 50)", "POINT Z (10 50 7)"),
        ("POINT Z (10 50 7)", "POINT (10 50)"),
        ("MULTIPOINT (10 50)", "POINT (10 50)"),
        ("LINESTRING (10 50,11 51)", "CIRCULARSTRING (10 50,11 51,12 50)"),
        ("MULTILINESTRING ((10 50,11 51))", "MULTILINESTRING (EMPTY,(10 50,11 51))"),
        (f"POLYGON ({RING})", f"POLYGON ({OPEN_RING})"),
        (f"POLYGON ({RING})", f"POLYGON ({RING},{OPEN_RING})"),
        (f"MULTIPOLYGON (({RING}))", f"MULTIPOLYGON (({OPEN_RING}),({RING}))"),
        (f"POLYGON Z ({RING})", "POLYGON Z ((10 50 0,11 50 0,11 51 0,10 50 1))"),
    ],
)
def test_an_odd_geometry_is_left_to_qgis(both_ways, tmp_path, usual, odd):
    source = write_source(tmp_path / "in.gpkg", [*[usual] * (BATCH + 2), odd], {})
    assert both_ways(source)[0] in (0, BATCH)  # 0 where QGIS takes the odd type for the layer's


@pytest.mark.parametrize(
    ("column", "odd"),
    [
        ("b", "2"),
        ("s", "70000"),
        ("m", "1 << 40"),
        ("i", "1.5"),
        ("r", "'seven'"),
        ("z", "'text'"),
        ("d", "'2023-02-30'"),
        ("d", "'2024/01/01'"),
        ("t", "'2024-01-01T10:00:00.123456Z'"),
        ("t", "'2024-01-01T10:00:00+05:20'"),
        ("t", "2460000.5"),
        ("n", "'a' || char(0) || 'b'"),
        ("n", "char(65279) || 'a'"),
        ("n", "CAST(x'61f162' AS TEXT)"),
        ("shape", "x'4750'"),
        ("shape", f"x'47500001282300000000000001{struct.pack('>dd', 10, 50).hex()}'"),
    ],
)
def test_an_odd_value_is_left_to_qgis(both_ways, tmp_path, column, odd):
    source = write_source(tmp_path / "in.gpkg", columns={**COLUMNS, "n TEXT": ["a"]})
    with closing(sqlite3.connect(source)) as file, file:
        file.execute(f"UPDATE t SET {column} = {odd} WHERE key = {3 * (BATCH + 2)}")
    assert both_ways(source)[0] == BATCH


def warnings_of(layer, tmp_path):
    draft = job_for(layer).draft(QgsFeedback())
    to_file([draft], str(tmp_path / "out.gpkg"))
    return [text for text in draft.warnings if "in the source" in text]


@pytest.mark.parametrize(
    ("column", "odd"),
    [
        ("b", "2"),
        ("m", "1 << 40"),
        ("i", "1.5"),
        ("r", "'seven'"),
        ("d", "'2023-02-30'"),
        ("t", "'yesterday'"),
        ("n", "'a' || char(0) || 'b'"),
        ("shape", "x'4750'"),
        ("shape", "substr(shape, 1, 20)"),
    ],
)
def test_what_cannot_be_read_is_named(qgis_app, tmp_path, column, odd):
    source = write_source(tmp_path / "in.gpkg", columns={**COLUMNS, "n TEXT": ["a"]})
    with closing(sqlite3.connect(source)) as file, file:
        file.execute(f"UPDATE t SET {column} = {odd} WHERE key IN (9, 36)")
    (warning,) = warnings_of(QgsVectorLayer(source, "t"), tmp_path)
    assert f"stored {column.replace('shape', 'geometry')} " in warning
    assert ": 9, 36." in warning


def test_sound_values_and_mended_ones_are_not_named(qgis_app, tmp_path):
    source = write_source(tmp_path / "in.gpkg", ["POINT (10 50)", None, "POINT EMPTY"])
    with closing(sqlite3.connect(source)) as file, file:
        file.execute("UPDATE t SET r = 'seven', d = '2024/01/01' WHERE key = 9")
    layer = QgsVectorLayer(source, "t")
    assert layer.startEditing()
    assert layer.changeAttributeValue(9, layer.fields().indexOf("r"), 7)
    assert warnings_of(layer, tmp_path) == []
    layer.rollBack()


def test_a_damaged_record_of_a_shapefile_is_named(qgis_app, tmp_path):
    path = tmp_path / "in.shp"
    lines = write_source(tmp_path / "in.gpkg", ["LINESTRING (10 50,11 51)", None], {})
    gdal.VectorTranslate(str(path), lines)
    data = bytearray(path.read_bytes())
    struct.pack_into("<I", data, 148, 9999)  # the first record's count of vertices
    path.write_bytes(data)
    (warning,) = warnings_of(QgsVectorLayer(str(path), "t"), tmp_path)
    assert "none in the result: 0." in warning


def join(layer):
    other = make_layer("None", "", [None], "field=u:integer&field=more:string", [[1, "one"]])
    QgsProject.instance().addMapLayer(other)
    link = QgsVectorLayerJoinInfo()
    link.setJoinLayer(other)
    link.setJoinFieldName("u")
    link.setTargetFieldName("u")
    return layer.addJoin(link)


@pytest.mark.parametrize(
    "change",
    [
        lambda layer: layer.setSubsetString("u > 3"),
        lambda layer: layer.startEditing() and layer.changeAttributeValue(3, 5, 99),
        lambda layer: layer.startEditing() and layer.deleteFeature(3),
        lambda layer: layer.addExpressionField("u * 2", new_field("twice", int)),
        lambda layer: layer.selectByIds([3, 9]) or True,
        join,
    ],
)
def test_what_only_qgis_knows_is_read_through_it(both_ways, tmp_path, change):
    layer = QgsVectorLayer(write_source(tmp_path / "in.gpkg"), "t")
    assert change(layer)
    assert both_ways(layer, selected_only=bool(layer.selectedFeatureCount()))[0] == 0
    layer.rollBack()


@pytest.mark.parametrize(
    "columns", [{"x REAL": [10, 11, None], "y REAL": [50, 51, None]}, {"epoch REAL": [2001]}]
)
def test_fields_that_the_job_uses_are_read_through_qgis(both_ways, tmp_path, columns):
    assert both_ways(write_source(tmp_path / "in.gpkg", columns=columns)) == (0, COUNT)


def test_processing_keeps_to_its_limit(run, spy, tmp_path):
    source = write_source(tmp_path / "in.gpkg")
    limited = QgsProcessingFeatureSourceDefinition(source, featureLimit=5)
    assert run("transformlayer", INPUT=limited, **TO_ETRF)["OUTPUT"].featureCount() == 5
    assert spy["read"] == 0
    assert run("transformlayer", INPUT=source, **TO_ETRF)["OUTPUT"].featureCount() == COUNT
    assert spy["read"] == COUNT


def test_a_feature_at_fault_is_named(run, spy, tmp_path):
    source = write_source(tmp_path / "in.gpkg", ["POINT (10 50)", None, "POINT (10 500)"], {})
    with pytest.raises(QgsProcessingException, match="feature 6"):
        run("transformlayer", INPUT=source, **TO_ETRF)


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        ("DELETE FROM out WHERE key = 33", "every feature"),
        ("UPDATE out SET shape = (SELECT shape FROM out WHERE key = 3) WHERE key = 36", "geometry"),
        ("UPDATE out SET r = 8 WHERE key = 33", r"r \(values: 1, such as -?0.0 → 8.0\)"),
    ],
)
def test_every_row_is_read_back(qgis_app, spy, monkeypatch, tmp_path, damage, message):
    def spoiled(table, parcel, fill=gpkg_table.fill):
        fill(table, parcel)
        with gpkg_table._changing(table) as file:
            file.execute(damage)

    monkeypatch.setattr(gpkg_table, "fill", spoiled)
    monkeypatch.setattr(gpkg_table, "_SAMPLE", 1)
    draft = job_for(QgsVectorLayer(write_source(tmp_path / "in.gpkg"))).draft(QgsFeedback())
    target = tmp_path / "out.gpkg"
    if "SET r" in damage:
        to_file([draft], str(target))
        assert re.search(message, " ".join(draft.warnings))
    else:
        with pytest.raises(DatumError, match=message):
            to_file([draft], str(target))
        assert not target.exists()


@pytest.mark.parametrize("percent", [10, 55, 85])
def test_cancelling_leaves_the_older_file(qgis_app, spy, tmp_path, percent):
    layer, feedback = QgsVectorLayer(write_source(tmp_path / "in.gpkg")), QgsFeedback()
    target = tmp_path / "results" / "out.gpkg"
    target.parent.mkdir()
    target.write_text("older")
    feedback.progressChanged.connect(lambda done: done > percent and feedback.cancel())
    with pytest.raises(Cancelled):
        to_file([job_for(layer).draft(feedback)], str(target))
    assert [file.read_text() for file in target.parent.iterdir()] == ["older"]
    assert spy["written"] == COUNT * (percent > 50)
