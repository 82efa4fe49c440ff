"""A parcel as a DXF drawing. That holds no fields, so they go into a CSV beside it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from osgeo import gdal, ogr
from qgis.core import QgsPolygon

from ....core.base.i18n import tr
from ..columns import STYLE, free_name
from ..gdal_guards import configured, done, made, opened
from ..ogr_fields import wkb_of
from .changes import Changes
from .check import check_shapes
from .csv_file import cells, write_prj, write_table
from .parcel import Parcel
from .shapes import geometry_of, metre_in, simple_parts

_NOT_IN_A_NAME = re.compile(r'[<>/\\":;?*|=\'`,\r\n]')


def attribute_table(path: Path) -> Path:
    return path.with_name(f"{path.stem}_attributes.csv")


def write_dxf(path: Path, parcel: Parcel) -> None:
    with configured(DXF_WRITE_HATCH="FALSE"):  # outlines, which is what CAD users snap to
        _draw(path, parcel)
    _set_unit(path, parcel)
    _recode(path)
    drawing = made(opened(str(path), gdal.OF_VECTOR))
    taken = {column.name.lower() for column in parcel.columns}
    header = [free_name("handles", taken), *(column.name for column in parcel.columns)]
    try:
        write_table(attribute_table(path), header, (), _checked(drawing.GetLayer(0), parcel))
    finally:
        drawing = None
    write_prj(path, parcel.draft.definition)
    text = tr(
        "DXF holds no fields. Those of the {count} features are in {table}, with the handles of "
        "each one's points and polylines."
    )
    parcel.changes.remarks.append(
        text.format(count=parcel.spool.count, table=attribute_table(path).name)
    )


def _entities(wkb: bytes) -> list[bytes]:
    """A point, a line or one ring each."""
    geometry, entities = geometry_of(wkb), []
    for part in simple_parts(geometry.constGet()):
        if not isinstance(part, QgsPolygon):
            entities.append(bytes(part.asWkb()))
            continue
        for ring in (part.exteriorRing(), *map(part.interiorRing, range(part.numInteriorRings()))):
            outline = QgsPolygon()
            outline.setExteriorRing(ring.clone())
            entities.append(bytes(outline.asWkb()))
    return entities


def _draw(path: Path, parcel: Parcel) -> None:
    names = [column.name.lower() for column in parcel.columns]
    drawing = made(gdal.GetDriverByName("DXF").Create(str(path), 0, 0, 0, gdal.GDT_Unknown))
    try:
        layer = made(drawing.CreateLayer("entities"))
        for rows in parcel.to_write():
            given = dict(zip(names, rows.values))
            own = (given.get(name) or [None] * len(rows.ids) for name in ("layer", STYLE.lower()))
            for wkb, name, style in zip(rows.shapes, *own):
                for entity in _entities(wkb):
                    feature = ogr.Feature(layer.GetLayerDefn())
                    feature.SetField("Layer", _NOT_IN_A_NAME.sub("_", str(name or path.stem)))
                    if style:
                        feature.SetStyleString(str(style))
                    feature.SetGeometryDirectly(made(ogr.CreateGeometryFromWkb(entity)))
                    done(layer.CreateFeature(feature))
    finally:
        layer = drawing = None


def _set_unit(path: Path, parcel: Parcel) -> None:
    """GDAL's header says inches, by which CAD would scale the drawing when it is inserted."""
    crs = parcel.draft.definition
    unit = crs and {1.0: 6, 0.3048: 2}.get(round(1 / metre_in(crs), 9))
    with path.open("r+b") as file:
        head = file.read(20_000)
        if found := re.search(rb"\$INSUNITS\s+70\s+(\d)\s", head):
            file.seek(found.start(1))
            file.write(b"%d" % (unit or 0))


def _recode(path: Path) -> None:
    """GDAL writes a layer's name in UTF-8, under a header that says Windows-1252."""
    with path.open("rb") as file:
        if all(block.isascii() for block in iter(lambda: file.read(2**20), b"")):
            return
    recoded = path.with_suffix(".recoded")
    with path.open("rb") as old, recoded.open("wb") as new:
        for line in old:
            with suppress(UnicodeDecodeError):  # texts are encoded already
                line = line if line.isascii() else b"".join(map(_encoded, line.decode()))
            new.write(line)
    recoded.replace(path)


def _encoded(letter: str) -> bytes:
    return letter.encode("cp1252", "ignore") or b"\\U+%04X" % ord(letter)


def _checked(layer: ogr.Layer, parcel: Parcel) -> Iterator[list[list[str]]]:
    """The table's rows, once their entities have read back as they were drawn."""
    found, metre = iter(layer.GetNextFeature, None), metre_in(parcel.draft.definition)
    for rows in parcel.to_check():
        parts = [_entities(wkb) for wkb in rows.shapes]
        given = [entity for entities in parts for entity in entities]
        features = list(islice(found, len(given)))
        if len(features) < len(given):
            raise OSError(tr("it does not hold every feature"))
        check_shapes(given, list(map(wkb_of, features)), metre, Changes())
        handles = (feature.GetField("EntityHandle") for feature in features)
        own = [" ".join(islice(handles, len(entities))) for entities in parts]
        yield [list(row) for row in zip(own, *map(cells, rows.values))]
