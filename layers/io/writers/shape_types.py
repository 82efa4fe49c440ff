"""WKB's geometry types, and how they are related."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

from ...compat import enum_number

_OLD_Z = 0x80000000  # QGIS's "25D" types


class Shape(IntEnum):
    """Without their underscores, the names are those of WKT."""

    GEOMETRY = 0
    POINT = 1
    LINE_STRING = 2
    POLYGON = 3
    MULTI_POINT = 4
    MULTI_LINE_STRING = 5
    MULTI_POLYGON = 6
    GEOMETRY_COLLECTION = 7
    CIRCULAR_STRING = 8
    COMPOUND_CURVE = 9
    CURVE_POLYGON = 10
    MULTI_CURVE = 11
    MULTI_SURFACE = 12
    POLYHEDRAL_SURFACE = 15
    TIN = 16
    TRIANGLE = 17
    NONE = 100


STRAIGHT = {
    Shape.CIRCULAR_STRING: Shape.LINE_STRING,
    Shape.COMPOUND_CURVE: Shape.LINE_STRING,
    Shape.CURVE_POLYGON: Shape.POLYGON,
    Shape.MULTI_CURVE: Shape.MULTI_LINE_STRING,
    Shape.MULTI_SURFACE: Shape.MULTI_POLYGON,
}
PATCHED = {
    Shape.TRIANGLE: Shape.POLYGON,
    Shape.POLYHEDRAL_SURFACE: Shape.MULTI_POLYGON,
    Shape.TIN: Shape.MULTI_POLYGON,
}
_MULTIPLE = {
    Shape.POINT: Shape.MULTI_POINT,
    Shape.LINE_STRING: Shape.MULTI_LINE_STRING,
    Shape.POLYGON: Shape.MULTI_POLYGON,
}
_CURVED = {Shape.LINE_STRING: Shape.MULTI_CURVE, Shape.POLYGON: Shape.MULTI_SURFACE}


def family_of(shape: Shape) -> Shape | None:
    """Point, line string or polygon. A collection has none."""
    plain = (STRAIGHT | PATCHED).get(shape, shape)
    return next(
        (single for single, several in _MULTIPLE.items() if plain in (single, several)), None
    )


def multiple_of(family: Shape, is_curved: bool = False) -> Shape:
    return (_CURVED if is_curved else _MULTIPLE)[family]


@dataclass(frozen=True)
class ShapeType:
    flat: Shape
    z: bool = False
    m: bool = False

    @classmethod
    def of(cls, code: int) -> ShapeType:
        code = enum_number(code) & 0xFFFFFFFF
        dimensions, flat = divmod(code & ~_OLD_Z, 1000)
        return cls(Shape(flat), dimensions in (1, 3) or code >= _OLD_Z, dimensions >= 2)

    @classmethod
    def of_wkb(cls, wkb: bytes) -> ShapeType:
        return cls.of(int.from_bytes(wkb[1:5], "little"))

    @property
    def code(self) -> int:
        return self.flat + 1000 * self.z + 2000 * self.m

    @property
    def header(self) -> bytes:
        """The first five bytes of such a geometry, little-endian."""
        return b"\1" + self.code.to_bytes(4, "little")
