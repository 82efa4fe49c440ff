"""Geometries as a format can hold them. None is ever dropped: what cannot be held is refused."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from pyproj import CRS
from qgis.core import QgsAbstractGeometry, QgsGeometry, QgsGeometryCollection, QgsWkbTypes

from ....core.base.errors import DatumError
from ....core.base.i18n import tr
from ....core.formats.wkb import Vertices
from . import formats
from .changes import Change, Changes
from .formats import Format
from .spool import Spool

ANY, POINT, LINE, POLYGON, COLLECTION, TRIANGLE, NONE = 0, 1, 2, 3, 7, 17, 100
_MULTI = 3  # from a simple type's code to that of several
_STRAIGHT = {8: 2, 9: 2, 10: 3, 11: 5, 12: 6}
_FAMILIES = {
    1: 1,
    2: 2,
    3: 3,
    4: 1,
    5: 2,
    6: 3,
    8: 2,
    9: 2,
    10: 3,
    11: 2,
    12: 3,
    15: 3,
    16: 3,
    17: 3,
}
_CURVED = {5: 11, 6: 12}
_NO_CIRCLES = ("GML", "OpenFileGDB")  # which GDAL would store by other points
_EMPTY = 9  # bytes
_OLD_Z = 0x80000000
_SAGITTA = 0.001  # m


@dataclass(frozen=True, order=True)
class ShapeType:
    """WKB's type, with ``flat`` for the shape alone."""

    flat: int
    z: bool = False
    m: bool = False

    @classmethod
    def of(cls, code: int) -> ShapeType:
        code = int(getattr(code, "value", code)) & 0xFFFFFFFF
        dimensions, flat = divmod(code & ~_OLD_Z, 1000)
        return cls(flat, dimensions in (1, 3) or code >= _OLD_Z, dimensions >= 2)

    @property
    def code(self) -> int:
        return self.flat + 1000 * self.z + 2000 * self.m


def metre_in(crs: CRS | None) -> float:
    """About a metre in the CRS's own unit. Numbers with no CRS are taken for metres."""
    if crs is None:
        return 1.0
    unit = crs.axis_info[0].unit_conversion_factor
    return float(1 / (unit * 6_378_137 if crs.is_geographic else unit))


def geometry_of(wkb: bytes) -> QgsGeometry:
    geometry = QgsGeometry()
    if wkb:
        geometry.fromWkb(wkb)
        if geometry.isNull() and len(wkb) == _EMPTY:  # QGIS does not read its own empty triangle
            kind = QgsWkbTypes.Type(int.from_bytes(wkb[1:5], "little"))
            return QgsGeometry.fromWkt(f"{QgsWkbTypes.displayString(kind)} EMPTY")
    return geometry


def simple_parts(shape: QgsAbstractGeometry | None) -> Iterator[QgsAbstractGeometry]:
    """Those that are not empty, also of collections within collections."""
    if isinstance(shape, QgsGeometryCollection):
        for index in range(shape.numGeometries()):
            yield from simple_parts(shape.geometryN(index))
    elif hasattr(shape, "patchN"):
        yield from map(shape.patchN, range(shape.numPatches()))  # type: ignore[union-attr]
    elif shape is not None and not shape.isEmpty():
        yield shape


class Shapes:
    """Converts a spool's geometries. ``declared`` is the type of the layer that takes them."""

    def __init__(self, spool: Spool, form: Format) -> None:
        if form is formats.GEODATABASE and any(code and code > 1000 for code in spool.types):
            form = replace(form, curves=False)  # its arcs have no Z or M along them
        self._form, self._sagitta = form, _SAGITTA * metre_in(spool.draft.definition)
        given = ShapeType.of(spool.draft.wkb_type)
        found = {ShapeType.of(code) for code in spool.types if code is not None}
        types = {self._held(one) for one in found or {given}}
        z, m = (any(getattr(one, axis) for one in types) for axis in "zm")
        flats = {one.flat for one in types}
        if given.flat == NONE:
            flat = NONE
        elif form is formats.MEMORY and len(flats) > 1:  # which takes any of one family
            flat = _family(spool, form, found) + _MULTI
            flat = _CURVED[flat] if flats & set(_STRAIGHT) else flat
        elif form.one_family:
            flat = _family(spool, form, found or {given})
            flat += _MULTI * (flat != POINT or flats != {POINT})
        else:
            is_any = len(flats) > 1 or (spool.draft.schema.has_any_geometry and form.is_database)
            flat = ANY if is_any else min(flats)
        self.declared = ShapeType(flat, z, m)
        self.has_mixed_dimensions = len({(one.z, one.m) for one in types}) > 1
        self._is_evened = form.one_family or form in (formats.FLATGEOBUF, formats.SPATIALITE)
        self._unchanged = {
            code.to_bytes(4, "little") for code in spool.types if code and self._passes(code)
        } | {b""}

    def _held(self, given: ShapeType) -> ShapeType:
        flat = given.flat if self._form.curves else _STRAIGHT.get(given.flat, given.flat)
        if self._form not in (formats.POSTGIS, formats.FLATGEOBUF, formats.CSV, formats.MEMORY):
            flat = {TRIANGLE: POLYGON, 15: 6, 16: 6}.get(flat, flat)
        return ShapeType(flat, given.z, given.m and self._form.measures)

    def _passes(self, code: int) -> bool:
        given = ShapeType.of(code)
        is_even = (given.z, given.m) == (self.declared.z, self.declared.m) or not self._is_evened
        is_same = given.code == code and given == self._held(given)
        is_single = given.flat == POINT and self._form.one_family and self.declared.flat != POINT
        may_be_circle = given.flat in _STRAIGHT and self._form.driver in _NO_CIRCLES
        return is_same and is_even and not (given.flat == COLLECTION or is_single or may_be_circle)

    def converted(self, shapes: Iterable[bytes], changes: Changes) -> list[bytes]:
        return [wkb if wkb[1:5] in self._unchanged else self._one(wkb, changes) for wkb in shapes]

    def _one(self, wkb: bytes, changes: Changes) -> bytes:
        geometry, given = geometry_of(wkb), ShapeType.of(int.from_bytes(wkb[1:5], "little"))
        held, form = self._held(given), self._form
        is_curved = any(
            QgsWkbTypes.isCurvedType(p.wkbType()) for p in simple_parts(geometry.constGet())
        )
        curves = form.curves and not (form.driver in _NO_CIRCLES and _has_circle(wkb))
        if not curves and (is_curved or given.flat in _STRAIGHT):
            most = QgsAbstractGeometry.SegmentationToleranceType.MaximumDifference
            has_arcs = geometry.constGet().hasCurvedSegments()
            changes.add(Change.SEGMENTS, int(has_arcs))
            geometry = QgsGeometry(geometry.constGet().segmentize(self._sagitta, most))
        if given.m and not held.m:
            changes.add(Change.MEASURES)
            geometry.get().dropMValue()
        if self._is_evened and (held.z, held.m) != (self.declared.z, self.declared.m):
            changes.add(Change.DIMENSIONS)
            for add, is_wanted in (("addZValue", self.declared.z), ("addMValue", self.declared.m)):
                if is_wanted:
                    getattr(geometry.get(), add)(0)
        if (given.flat > 12 and held.flat != given.flat) or (
            given.flat == COLLECTION and self.declared.flat not in (ANY, COLLECTION)
        ):
            changes.add(Change.PARTS)
            geometry = _regrouped(geometry, held.flat == POLYGON)
        elif given.flat == POINT and form.one_family and self.declared.flat != POINT:
            geometry.convertToMultiType()
        wkb = bytes(geometry.asWkb())
        return wkb and wkb[:1] + _iso(wkb[1:5]) + wkb[5:]


def _has_circle(wkb: bytes) -> bool:
    """Whether it may have an arc that ends where it starts."""
    xy = Vertices([wkb]).xyz[:2]
    return bool((xy[:, 2:] == xy[:, :-2]).all(axis=0).any())


def _iso(header: bytes) -> bytes:
    return ShapeType.of(int.from_bytes(header, "little")).code.to_bytes(4, "little")


def _regrouped(geometry: QgsGeometry, is_single: bool) -> QgsGeometry:
    """The simple parts, all of one family, as one geometry."""
    parts = []
    for part in simple_parts(geometry.constGet()):
        wkb = bytes(part.asWkb())
        kind = ShapeType.of(int.from_bytes(wkb[1:5], "little"))
        flat = POLYGON if kind.flat == TRIANGLE else kind.flat  # they differ only in name
        parts.append(
            (flat, wkb[:1] + ShapeType(flat, kind.z, kind.m).code.to_bytes(4, "little") + wkb[5:])
        )
    if not parts or is_single:
        return geometry_of(parts[0][1] if parts else b"")
    flat = _FAMILIES[parts[0][0]] + _MULTI
    if any(one in _STRAIGHT for one, _ in parts):
        flat = _CURVED[flat]
    header = ShapeType(flat, kind.z, kind.m).code.to_bytes(4, "little")
    return geometry_of(
        b"\1" + header + len(parts).to_bytes(4, "little") + b"".join(wkb for _, wkb in parts)
    )


def _family(spool: Spool, form: Format, types: set[ShapeType]) -> int:
    flats = {one.flat for one in types}
    if COLLECTION in flats:
        for rows in spool.rows(50, 50):
            for geometry in map(geometry_of, rows.shapes):
                flats |= {ShapeType.of(p.wkbType()).flat for p in simple_parts(geometry.constGet())}
    families = sorted({_FAMILIES[flat] for flat in flats if flat in _FAMILIES})
    if len(families) > 1:
        names = {POINT: tr("points"), LINE: tr("lines"), POLYGON: tr("polygons")}
        raise DatumError(
            tr(
                "{format} takes one kind of geometry a layer, and {layer} mixes {kinds}. Save as "
                "GeoPackage (.gpkg), or make a layer of each kind first."
            ).format(
                format=form.name or tr("Temporary layer"),
                layer=spool.draft.name,
                kinds=", ".join(names[family] for family in families),
            )
        )
    return families[0] if families else POINT
