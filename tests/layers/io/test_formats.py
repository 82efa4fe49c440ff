"""Every field type and geometry type through every format: each value is equal, or reported.

The outputs are read here with GDAL and SQL alone, and the coordinates come from PROJ.
"""

import csv
import json
import re
from collections import Counter
from datetime import date, datetime, time, timedelta, timezone

import numpy as np
import pytest
from layer_support import SHAPES, TO_ETRF, wkt_of
from osgeo import gdal, ogr, osr
from qgis.core import QgsGeometry, QgsPointXY, QgsProcessingException, QgsVectorLayer
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, Qt, QTime
from qgis_support import make_layer
from support import proj_itrf2014_to_etrf2000

FORMATS = ["gpkg", "shp", "fgb", "geojson", "csv", "dxf", "kml", "gml", "sqlite", "gdb"]
OUTPUTS = [*FORMATS, "postgis", "memory"]
IDS = [5, 17, 900]
ZONE = timezone(timedelta(hours=-3, minutes=-30))

# name: the type in PostgreSQL, and the values of three features
FIELDS = {
    "flag": ("boolean", [True, False, None]),
    "small": ("smallint", [-32768, 0, None]),
    "whole": ("integer", [2147483647, -1, None]),
    "big": ("bigint", [9007199254740993, -5, None]),
    "single": ("real", [0.5, -2.25, None]),
    "number": ("float8", [0.1 + 0.2, 1.2345678901234567e-12, 1e22]),
    "words": ("text", ['Straße, "ñ"\nand <b>&', "=1+1", None]),
    "memo": ("text", ["ü" * 200, "", "007"]),
    "day": ("date", [date(2026, 7, 2), date(1899, 12, 31), None]),
    "clock": ("time", [time(10, 30, 15, 250000), time(0, 0), None]),
    "local": ("timestamp", [datetime(2026, 3, 29, 2, 30, 0, 123000), datetime(1999, 1, 1), None]),
    "zoned": (
        "timestamptz",
        [
            datetime(2026, 7, 2, 10, 0, 0, 123000, ZONE),
            datetime(2026, 1, 1, tzinfo=timezone.utc),
            None,
        ],
    ),
    "fine": ("timestamp", [datetime(2026, 7, 2, 10, 0, 0, 123456), None, None]),
    "bytes": ("bytea", [b"\x00\xff\x10", b"\\", None]),
    "document": ("json", [{"z": 1, "a": [2**60 + 1, None, {"ü": True}]}, {"k": "'"}, None]),
    "tags": ("text[]", [["a,b", "c", '"\\'], ["d"], None]),
    "counts": ("integer[]", [[1, 2], [3], None]),
    "longs": ("bigint[]", [[9007199254740993, 1], [2], None]),
    "reals": ("float8[]", [[1.5, 0.1], [2.5], None]),
}
IN_A_GEOPACKAGE = {
    "flag": "BOOLEAN",
    "small": "SMALLINT",
    "whole": "MEDIUMINT",
    "big": "INTEGER",
    "single": "FLOAT",
    "number": "REAL",
    "words": "TEXT",
    "memo": "TEXT",
    "day": "DATE",
    "local": "DATETIME",
    "zoned": "DATETIME",
    "bytes": "BLOB",
}
IN_GEOJSON = sorted(set(FIELDS) - {"bytes", "fine"})


def as_sql(value, kind):
    if value is None:
        return "NULL"
    if isinstance(value, bytes):
        return f"'\\x{value.hex()}'" if kind == "bytea" else f"x'{value.hex()}'"
    if isinstance(value, list):
        return f"ARRAY[{', '.join(as_sql(item, kind) for item in value)}]::{kind}"
    if isinstance(value, (bool, int, float)):
        return repr(value)
    if isinstance(value, datetime) and kind == "DATETIME":
        value = value.isoformat(timespec="milliseconds")
    text = json.dumps(value) if isinstance(value, dict) else str(value)
    return "'{}'".format(text.replace("'", "''"))


def rich_postgis(database, _):
    columns = ", ".join(f'"{name}" {kind}' for name, (kind, _) in FIELDS.items())
    database.sql(
        f"CREATE TABLE rich (id integer PRIMARY KEY, geom geometry(Point, 9000), {columns})"
    )
    for row, key in enumerate(IDS):
        values = ", ".join(as_sql(values[row], kind) for kind, values in FIELDS.values())
        database.sql(f"INSERT INTO rich VALUES ({key}, 'POINT({10 + row} 50)', {values})")
    return database.layer("rich"), list(FIELDS)


def rich_geopackage(_, folder):
    path = str(folder / "rich.gpkg")
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(path)
    reference = osr.SpatialReference(osr.GetUserInputAsWKT("EPSG:9000"))
    layer = dataset.CreateLayer("rich", reference, ogr.wkbPoint, ["FID=id"])
    for row, key in enumerate(IDS):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetFID(key)
        feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT({10 + row} 50)"))
        layer.CreateFeature(feature)
    for name, kind in IN_A_GEOPACKAGE.items():
        dataset.ExecuteSQL(f'ALTER TABLE rich ADD "{name}" {kind}')
        for key, value in zip(IDS, FIELDS[name][1]):
            dataset.ExecuteSQL(f'UPDATE rich SET "{name}" = {as_sql(value, kind)} WHERE id = {key}')
    layer = dataset = None
    return QgsVectorLayer(path, "rich"), list(IN_A_GEOPACKAGE)


def rich_geojson(_, folder):
    features = [
        {
            "type": "Feature",
            "id": key,
            "geometry": {"type": "Point", "coordinates": [10 + row, 50]},
            "properties": {name: FIELDS[name][1][row] for name in IN_GEOJSON},
        }
        for row, key in enumerate(IDS)
    ]
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::9000"}}
    collection = {"type": "FeatureCollection", "crs": crs, "features": features}
    (folder / "rich.geojson").write_text(json.dumps(collection, default=lambda v: v.isoformat()))
    return QgsVectorLayer(str(folder / "rich.geojson"), "rich"), IN_GEOJSON


def deliver(run, layer, output, database, folder):
    """The ids, the values by field, and the geometries that the output holds."""
    path = folder / f"out.{output}"
    destination = {"postgis": database.output("out"), "memory": "memory:"}.get(output, str(path))
    result = run("transformlayer", INPUT=layer, **TO_ETRF | {"OUTPUT": destination})["OUTPUT"]
    if output == "memory":
        features = list(result.getFeatures())
        values = {
            name: [from_qt(one[name]) for one in features] for name in result.fields().names()
        }
        return [one.id() for one in features], values, [one.geometry() for one in features]
    if output == "postgis":
        ((names,),) = database.sql(
            "SELECT string_agg(quote_ident(column_name), ',') FROM information_schema.columns "
            "WHERE table_name = 'out' AND column_name <> 'geom'"
        )
        rows = database.sql(
            f"SELECT to_json(f)::text, ST_AsText(geom, 15) FROM out, LATERAL (SELECT {names}) f"
        )
        records = [json.loads(text) for text, _ in rows]
        values = {name: [record[name] for record in records] for name in records[0]}
        return (
            values.get("id", values.get("fid")),
            values,
            [QgsGeometry.fromWkt(wkt or "") for _, wkt in rows],
        )
    options = {
        "geojson": ["DATE_AS_STRING=YES"],
        "gml": ["EMPTY_AS_NULL=NO"],
        "csv": ["EMPTY_STRING_AS_NULL=YES"],
    }.get(output, [])
    dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR, open_options=options)
    stored = dataset.GetLayerByName("out") or dataset.GetLayer(0)
    features = list(stored)
    shapes = [
        QgsGeometry.fromWkt(one.geometry().ExportToIsoWkt() if one.geometry() is not None else "")
        for one in features
    ]
    values = {
        field.GetName(): [from_ogr(one, field) for one in features] for field in stored.schema
    }
    if output == "dxf":
        with open(folder / "out_attributes.csv", encoding="utf-8-sig", newline="") as file:
            rows = list(csv.DictReader(file))
        assert " ".join(row["handles"] for row in rows).split() == values["EntityHandle"]
        values = {name: [row[name] or None for row in rows] for name in rows[0]}
    if output == "gdb":  # which has no zones and no plain dates, while GDAL reads all as UTC
        for name, end in (("day", " 00:00:00+00"), ("local", "+00")):
            values[name] = [text and text.removesuffix(end) for text in values.get(name, ())]
    ids = [one.GetFID() for one in features]
    return ids, values | {stored.GetFIDColumn(): ids}, shapes


def from_ogr(feature, field):
    name = field.GetName()
    if field.GetType() == ogr.OFTBinary and feature.IsFieldSetAndNotNull(name):
        return bytes(feature.GetFieldAsBinary(name))
    return feature.GetField(name)


def from_qt(value):
    if hasattr(value, "isNull") and value.isNull():
        return None
    if isinstance(value, QDateTime) and value.timeSpec() == Qt.TimeSpec.LocalTime:
        return f"{from_qt(value.date())}T{from_qt(value.time())}"
    if isinstance(value, (QDate, QTime, QDateTime)):
        return value.toString(Qt.DateFormat.ISODateWithMs)
    return bytes(value) if isinstance(value, QByteArray) else value


def means(found, value):
    """Whether it is that value, in its own type or as the usual text of it."""
    if not isinstance(found, str) or isinstance(value, str) or value is None:
        return found == value
    if isinstance(value, bytes):
        return found.removeprefix("\\x") == value.hex()
    if type(value) is date:
        return found.replace("/", "-") == str(value)
    if isinstance(value, (datetime, time)):
        return type(value).fromisoformat(found.replace("/", "-")) == value
    return json.loads(found) == value


def listed(log, words):
    """The fields in the warning with these words, and their counts."""
    lines = [line.partition(": ")[2] for line in log.splitlines() if words in line]
    return Counter(
        {name: int(count) for name, count in re.findall(r"(\w+) \(values: (\d+)", " ".join(lines))}
    )


@pytest.mark.parametrize("output", OUTPUTS)
@pytest.mark.parametrize("make", [rich_postgis, rich_geopackage, rich_geojson])
def test_every_value_is_equal_or_reported(run, database, tmp_path, make, output):
    layer, names = make(database, tmp_path)
    ids, values, shapes = deliver(run, layer, output, database, tmp_path)
    lost = listed(run.log, "not stored as they were") + listed(run.log, "cut at 254")
    differing = {
        name: sum(
            not means(found, value)
            for found, value in zip(values.get(name, [None] * 3), FIELDS[name][1])
        )
        for name in names
    }
    if output == "dxf":  # whose table has no types, and shields formulas
        assert (differing.pop("memo"), differing.pop("words")) == (1, 1)
        assert values["words"][1] == "'=1+1"
        lost = {}
    assert {name: count for name, count in differing.items() if count} == lost, run.log
    if output in ("gpkg", "postgis", "memory", "fgb", "sqlite"):
        assert lost == {}
    as_text = listed(run.log, "become text") | listed(run.log, "become JSON text")
    for name in set(names) & {"bytes", "tags", "counts", "longs", "reals", "big"}:
        if isinstance(values[name][0], str) and output not in ("postgis", "dxf"):
            assert as_text[name] == 2
    assert IDS in (ids, list(map(int, values.get("id", ()))))
    if output in ("gpkg", "postgis", "sqlite", "gdb", "geojson"):
        assert ids == IDS
    expected = np.transpose(
        proj_itrf2014_to_etrf2000(np.arange(10.0, 13), np.full(3, 50.0), np.zeros(3), 2026.5)[:2]
    )
    assert np.abs([[*shape.asPoint()] for shape in shapes] - expected).max() < 1e-10


def corners(geometry):
    return np.array([(v.x(), v.y(), v.z(), v.m()) for v in geometry.vertices()]).reshape(-1, 4)


def check_shape(given, found, log):
    """Each vertex is where PROJ puts it, but for the middle of an arc that became segments."""
    before, after = corners(given), np.vstack([corners(one) for one in found])
    before[:, :2] = np.transpose(
        proj_itrf2014_to_etrf2000(*before.T[:2], 0 * before[:, 0], 2026.5)[:2]
    )
    if "Curves become segments" in log and given.constGet().hasCurvedSegments():
        for x, y in before[:, :2]:
            nearest = min(one.closestSegmentWithContext(QgsPointXY(x, y))[0] for one in found)
            assert nearest**0.5 * 111_000 < 0.0011
        before = before[:1]
    else:
        assert len(np.unique(after[:, :2], axis=0)) == len(np.unique(before[:, :2], axis=0))
    for vertex in before:
        x, y, z, m = after[np.abs(after[:, :2] - vertex[:2]).max(axis=1).argmin()]
        assert (x, y) == pytest.approx(vertex[:2], abs=1e-10, rel=0)
        assert np.isnan(vertex[2]) or z == pytest.approx(vertex[2], abs=1e-6)
        assert np.isnan(vertex[3]) or m == pytest.approx(vertex[3], abs=1e-6) or "M values" in log


@pytest.mark.parametrize("output", OUTPUTS)
@pytest.mark.parametrize("extra", ["", "ZM"])
def test_every_geometry_arrives_or_its_refusal_says_why(run, database, tmp_path, output, extra):
    for shape in SHAPES:
        (folder := tmp_path / shape).mkdir()
        layer = make_layer(
            shape + extra, "EPSG:9000", [small(wkt_of(shape, extra))], "field=n:integer", [[1]]
        )
        if shape == "GeometryCollection" and output in ("shp", "gdb"):
            with pytest.raises(QgsProcessingException, match="mixes points, lines"):
                deliver(run, layer, output, database, folder)
            continue
        given = next(layer.getFeatures()).geometry()
        _, _, found = deliver(run, layer, output, database, folder)
        check_shape(given, found, run.log)
        if output in ("postgis", "memory", "fgb", "csv"):
            assert found[0].wkbType() == given.wkbType()


def small(wkt):
    """Of a hundred metres, so that its arcs need few segments."""
    return re.sub(
        r"(?<=[(,])([\d.]+) ([\d.]+)",
        lambda found: f"{10 + (float(found[1]) - 10) / 1000} {50 + (float(found[2]) - 50) / 1000}",
        wkt,
    )


@pytest.mark.parametrize("output", OUTPUTS)
def test_a_mixed_layer_with_gaps_loses_no_feature(run, database, tmp_path, output):
    wkts = [small(wkt_of(shape, "")) for shape in ("Polygon", "MultiPolygon", "CurvePolygon")]
    database.sql("CREATE TABLE mixed (id serial PRIMARY KEY, geom geometry(Geometry, 9000))")
    database.sql("INSERT INTO mixed (geom) VALUES ('{}'), (NULL), ('{}'), ('{}')".format(*wkts))
    gdal.VectorTranslate(
        str(tmp_path / "mixed.gpkg"), f"PG:{database.connection}", layers=["mixed"]
    )
    layer = QgsVectorLayer(str(tmp_path / "mixed.gpkg"))
    if output == "fgb" and int(gdal.VersionInfo()) < 3080000:
        with pytest.raises(QgsProcessingException, match=r"no geometry to FlatGeobuf.* has 1\."):
            deliver(run, layer, output, database, tmp_path)
        return
    _, values, found = deliver(run, layer, output, database, tmp_path)
    assert list(map(int, values["id"])) == [1, 2, 3, 4]
    if output != "dxf":
        assert found.pop(1).isNull()
        for wkt, one in zip(wkts, found):
            check_shape(QgsGeometry.fromWkt(wkt), [one], run.log)


@pytest.mark.parametrize("output", OUTPUTS)
def test_a_layer_with_no_features(run, database, tmp_path, output):
    layer = make_layer("Polygon", "EPSG:9000", [], "field=name:string")
    path = tmp_path / f"out.{output}"
    destination = {"postgis": database.output("out"), "memory": "memory:"}.get(output, str(path))
    result = run("transformlayer", INPUT=layer, **TO_ETRF | {"OUTPUT": destination})["OUTPUT"]
    assert path.exists() if output in FORMATS else result.featureCount() == 0
