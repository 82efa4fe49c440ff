"""Workbooks that GDAL writes."""

import pytest

POINTS = [
    {"id": "007", "x": 1.234, "y": 9255778.12345678, "epoch": "2024/02/01"},
    {"id": "67.150", "x": -5.678, "y": 1e-7, "epoch": "2023/01/01"},
]


def gdal_book(path, **sheets):
    ogr = pytest.importorskip("osgeo.ogr")
    kinds = {"id": ogr.OFTString, "epoch": ogr.OFTDate, "note": ogr.OFTString}
    book = ogr.GetDriverByName(path.suffix[1:].upper()).CreateDataSource(str(path))
    for name, rows in sheets.items():
        layer = book.CreateLayer(name)
        for key in rows[0] if rows else ():
            layer.CreateField(ogr.FieldDefn(key, kinds.get(key, ogr.OFTReal)))
        for row in rows:
            feature = ogr.Feature(layer.GetLayerDefn())
            for key, value in row.items():
                feature.SetField(key, value)
            layer.CreateFeature(feature)
    book = None
    return path
