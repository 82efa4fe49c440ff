"""Which fields hold a layer's own coordinates. They are found by their values."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np
from pyproj import CRS
from qgis.core import QgsFeature, QgsField, QgsGeometry

from ...core.formats.angles import parse_angle
from ...core.formats.axis_headers import AxisHeader, read_axis_header
from ...core.formats.numbers import parse_number
from ...core.formats.wkb import Vertices
from ...core.geodesy.projection import projection_of
from ..compat import plain_value, value_type
from ..io.writers.shapes import metre_in

X, Y, Z, LON, LAT, WKT = range(6)
_WKT = re.compile(r"(?i)\s*(MULTI)?(POINT|LINESTRING|POLYGON|CURVE|SURFACE|COMPOUND|CIRCULAR|GEOM)")
_DEGREE_A_METRE = 1e-5
_TELLING = 1e4  # units of a number's last digit: with fewer, it may agree by chance
_NEARBY = 1000  # m


@dataclass(frozen=True)
class OwnField:
    """The field at ``place`` holds that ``axis`` of its feature, to within ``limit``."""

    place: int
    field: QgsField
    axis: int
    limit: float
    is_angle: bool

    @property
    def about(self) -> AxisHeader:
        return read_axis_header(self.field.name())

    def given(self, features: Sequence[QgsFeature]) -> list[Any]:
        values = (plain_value(feature[self.place]) for feature in features)
        return [None if value == "" else value for value in values]

    def numbers(self, features: Sequence[QgsFeature]) -> np.ndarray:
        return np.array([self._number(value) for value in self.given(features)], float)

    def agrees(self, features: Sequence[QgsFeature], known: np.ndarray) -> np.ndarray:
        if self.axis != WKT:
            return np.abs(self.numbers(features) - known[self.axis]) <= self.limit
        pairs = zip(self.given(features), features)
        return np.array([_is_geometry(text, one.geometry(), self.limit) for text, one in pairs])

    def _number(self, value: Any) -> float | None:
        number = _plain_number(value)
        if number is None and self.is_angle and isinstance(value, str) and len(value) < 40:
            return parse_angle(value, "longitude" if self.axis in (X, LON) else "latitude")
        return number


def own_fields(features: list[QgsFeature], crs: CRS | None) -> tuple[list[OwnField], list[str]]:
    """Also the names of the fields that only seem to: those of other places nearby."""
    vertices = Vertices([feature.geometry().asWkb().data() for feature in features])
    known = coordinates_of(vertices, vertices.xyz, len(features), crs, True)
    firsts = Vertices([QgsGeometry(one.geometry().vertexAt(0)).asWkb().data() for one in features])
    nearby = coordinates_of(firsts, firsts.xyz, len(features), crs, True)
    found, alike = [], []
    for place, field in enumerate(features[0].fields()):
        count = sum(plain_value(feature[place]) not in (None, "") for feature in features)
        if not (possible := _possible(field)):
            continue
        digit = _last_digit(features, place)
        tried = [_candidate(place, field, axis, digit, crs) for axis in possible]
        agreeing = [one for one in tried if 2 * one.agrees(features, known).sum() > count]
        if agreeing and _is_convincing(agreeing[0], features, digit, crs):
            found.append(agreeing[0])
        elif any(_is_nearby(one, features, nearby, crs) for one in tried):
            alike.append(field.name())
    axes = {one.axis for one in found}
    paired = {WKT, Z, *(axis for pair in ({X, Y}, {LON, LAT}) if pair <= axes for axis in pair)}
    alike += [one.field.name() for one in found if one.axis not in paired and one.about.axis]
    return [one for one in found if one.axis in paired], alike


def coordinates_of(
    vertices: Vertices, xyz: np.ndarray, count: int, crs: CRS | None, with_angles: bool
) -> np.ndarray:
    """X to LAT for each feature that is one point, and NaN for the others."""
    known = np.full((5, count), np.nan)
    alone = np.bincount(vertices.owner, minlength=count)[vertices.owner] == 1
    points, places = xyz[:, alone], vertices.owner[alone]
    known[:3, places] = points
    known[Z, vertices.owner[~vertices.has_z]] = np.nan
    if with_angles and crs and crs.is_projected and len(places):
        known[LON:, places] = np.degrees(projection_of(crs).unproject(*points[:2]))
    return known


def _possible(field: QgsField) -> tuple[int, ...]:
    """With the axis that its name says first, for a point whose x is its y."""
    said = read_axis_header(field.name()).axis
    axes: tuple[int, ...] = (Y, X, LAT, LON) if said in ("y", "lat") else (X, Y, LON, LAT)
    axes += (Z,) * (said in ("z", "h"))
    return (*axes, WKT) if value_type(field) is str else axes * field.isNumeric()


def _metre(axis: int, crs: CRS | None) -> float:
    return 1.0 if axis == Z else _DEGREE_A_METRE if axis in (LON, LAT) else metre_in(crs)


def _candidate(place: int, field: QgsField, axis: int, digit: float, crs: CRS | None) -> OwnField:
    """It may be off by its own last digit, which counts as 1 mm at least."""
    metre = _metre(axis, crs)
    is_angle = metre < 1e-4
    most = 10 * metre if is_angle else metre
    if axis == WKT:
        return OwnField(place, field, axis, metre, is_angle)
    limit = min(max(digit, 0.001 * metre), most)
    return OwnField(place, field, axis, limit, is_angle)


def _last_digit(features: list[QgsFeature], place: int) -> float:
    numbers = (_plain_number(plain_value(feature[place])) for feature in features)
    finite = (number for number in numbers if number is not None and np.isfinite(number))
    powers = [int(Decimal(repr(number)).normalize().as_tuple().exponent) for number in finite]
    return 10.0 ** min([*powers, 0])


def _is_convincing(
    one: OwnField, features: list[QgsFeature], digit: float, crs: CRS | None
) -> bool:
    """A few digits need a coordinate's name, and a rough agreement a plain one: a design's
    coordinates lie close to the surveyed ones too."""
    if one.axis == WKT:
        return True
    about, size = one.about, np.nanmax(np.abs(one.numbers(features)))
    if not about.axis and size < _TELLING * digit:
        return False
    return not about.label or one.limit < 0.05 * _metre(one.axis, crs) or one.is_angle


def _is_nearby(
    one: OwnField, features: list[QgsFeature], known: np.ndarray, crs: CRS | None
) -> bool:
    if one.axis in (Z, WKT) or one.about.axis in ("", "z", "h"):
        return False
    distances = np.abs(one.numbers(features) - known[one.axis])
    return bool(
        2 * np.sum(distances < _NEARBY * _metre(one.axis, crs)) > np.isfinite(distances).sum()
    )


def _plain_number(value: Any) -> float | None:
    if isinstance(value, str):
        return parse_number(value.strip().replace(",", ".")) if len(value) < 40 else None
    return value if type(value) in (int, float) else None


def _is_geometry(text: Any, geometry: QgsGeometry, limit: float) -> bool:
    if not (isinstance(text, str) and _WKT.match(text)) or geometry.isEmpty():
        return False
    shapes = (QgsGeometry.fromWkt(text), geometry)
    one, other = (Vertices([shape.asWkb().data()]).xyz[:2] for shape in shapes)
    return one.shape == other.shape and bool(np.abs(one - other).max() <= limit)
