"""Small layers that several tests transform: every kind of geometry, and a moving station."""

import re

import numpy as np
import pytest
from epoch_support import CARTESIAN, ETRF2000_AT_2020, V_ETRF2000, V_ITRF2020
from osgeo import ogr, osr
from qgis.PyQt.QtCore import QDate
from qgis_support import make_layer, vertices
from support import MM, TN1_STATION

RING = "(@1,@2,@3,@1)"
SHAPES = {
    "Point": "Point#(@1)",
    "LineString": "LineString#(@1,@2)",
    "Polygon": f"Polygon#({RING},(@4,@5,@6,@4))",
    "MultiPoint": "MultiPoint#((@1),(@2))",
    "MultiLineString": "MultiLineString#((@1,@2),(@3,@4,@5))",
    "MultiPolygon": f"MultiPolygon#(({RING},(@4,@5,@6,@4)),({RING}))",
    "CircularString": "CircularString#(@1,@2,@3)",
    "CompoundCurve": "CompoundCurve#(CircularString#(@1,@2,@3),(@3,@4))",
    "CurvePolygon": "CurvePolygon#(CompoundCurve#(CircularString#(@1,@2,@3),(@3,@1)),(@4,@5,@6,@4))",
    "MultiCurve": "MultiCurve#(CircularString#(@1,@2,@3),LineString#(@4,@5))",
    "MultiSurface": f"MultiSurface#(CurvePolygon#(CircularString#(@1,@2,@1)),Polygon#({RING}))",
    "Triangle": f"Triangle#({RING})",
    "GeometryCollection": "GeometryCollection#(Point#(@1),GeometryCollection#(LineString#(@2,@3)))",
}
CORNERS = [(10, 50), (11, 50), (11, 51), (10.6, 50.1), (10.9, 50.1), (10.9, 50.4)]
TO_ETRF = {
    "SOURCE_FRAME": "ITRF2014",
    "TARGET_FRAME": "ETRF2000",
    "EPOCH": 2026.5,
    "OUTPUT": "memory:",
}


def wkt_of(shape, extra):
    def corner(match):
        number = int(match[1])
        return " ".join(
            map(str, [*CORNERS[number - 1], *(100 * number + i for i in range(len(extra)))])
        )

    return re.sub(r"@(\d)", corner, SHAPES[shape]).replace("#", extra)


def a_point(crs="EPSG:9000", **more):
    return make_layer("Point", crs, ["Point(10 50)"], **more)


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


def stored_layer(dataset, name, crs, fields, rows, key="fid", wkt="POINT (10 50)"):
    """A layer of a GDAL dataset, with ``rows`` by their ids. Several WKTs make it of any type."""
    shapes = [
        ogr.CreateGeometryFromWkt(one)
        for one in ([wkt] * len(rows) if isinstance(wkt, str) else wkt)
    ]
    reference = osr.SpatialReference(osr.GetUserInputAsWKT(crs))
    kind = shapes[0].GetGeometryType() if isinstance(wkt, str) else ogr.wkbUnknown
    layer = dataset.CreateLayer(name, reference, kind, [f"FID={key}"])
    for field in fields:
        layer.CreateField(field)
    for (number, values), shape in zip(rows.items(), shapes):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetFID(number)
        feature.SetGeometry(shape)
        for place, value in enumerate(values):
            feature.SetFieldNull(place) if value is None else feature.SetField(place, value)
        layer.CreateFeature(feature)
