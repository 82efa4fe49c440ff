"""Fields that hold a layer's own coordinates, and so must follow its geometry."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from osgeo import ogr
from pyproj import CRS
from qgis.core import QgsFeature, QgsFields, QgsGeometry

from ...core.base.errors import DatumError, listing
from ...core.base.i18n import tr
from ...core.formats.angles import parse_angle
from ...core.formats.axis_headers import read_axis_header
from ...core.formats.numbers import parse_number
from ...core.formats.wkb import Vertices
from ...core.geodesy.projection import projection_of
from ...core.routes.header_datums import names_datum_of
from ...core.steps.transformer import Transformer
from ..compat import new_field, plain_value, value_type
from ..io.columns import Kind, Schema
from ..io.snapshot import LayerSnapshot
from ..io.writers.csv_file import coordinate_decimals
from ..io.writers.shapes import metre_in
from .sampling import first_features

X, Y, Z, LON, LAT, WKT = range(6)
_SAMPLE = 200
_WKT = re.compile(
    r"\s*(MULTI)?(POINT|LINESTRING|POLYGON|CURVE|SURFACE|COMPOUND|CIRCULAR|GEOM)", re.I
)


@dataclass
class CoordinateFields:
    """``axes`` gives what each field holds, by its place. They are found by their values, since
    any name may be used. Those of ``named`` say which datum they are on, and are left on it."""

    source: LayerSnapshot
    transformer: Transformer
    axes: dict[int, int] = field(default_factory=dict)
    named: list[int] = field(default_factory=list)
    _as_degrees: set[int] = field(default_factory=set)
    _left: Counter[int] = field(default_factory=Counter)
    _missing: set[int] = field(default_factory=set)

    @classmethod
    def of(cls, source: LayerSnapshot, transformer: Transformer) -> CoordinateFields:
        found, features = cls(source, transformer), first_features(source)[0][:_SAMPLE]
        with suppress(DatumError):  # the run itself will name a feature that is at fault
            if features and len(source.fields):
                found._find(features)
        return found

    def fresh(self) -> CoordinateFields:
        """With nothing counted yet."""
        return replace(self, _left=Counter(), _missing=set())

    def _find(self, features: list[QgsFeature]) -> None:
        vertices = Vertices([feature.geometry().asWkb().data() for feature in features])
        crs, target = self.transformer.source_crs, self.transformer.target_crs
        known = _coordinates(vertices, vertices.xyz, len(features), crs, True)
        axes = {}
        for place, one in enumerate(self.source.fields):
            if one.name() in self.source.key_fields:
                continue
            shares = {
                axis: self._share(features, place, axis, known) for axis in self._possible(place)
            }
            best = max(shares, key=shares.__getitem__, default=None)
            if best is not None and shares[best] > 0.5:
                axes[place] = best
        held = set(axes.values())
        paired = {WKT} | {axis for pair in ({X, Y}, {LON, LAT}) if pair <= held for axis in pair}
        if self.transformer.changes_z:
            paired.add(Z)
        for place, axis in axes.items():
            about = read_axis_header(self.source.fields.at(place).name())
            if axis not in paired:
                continue
            if about.datum and not (target and names_datum_of(about.datum, target)):
                self.named.append(place)
                continue
            self.axes[place] = axis
            is_angle = axis in (LON, LAT) or (about.axis in ("lon", "lat") and axis != Z)
            if is_angle and target and target.is_projected:
                self._as_degrees.add(place)

    def _possible(self, place: int) -> tuple[int, ...]:
        """With the axis that its name says first, for a point whose x is its y."""
        one = self.source.fields.at(place)
        said = read_axis_header(one.name()).axis
        axes: tuple[int, ...] = (Y, X, LAT, LON) if said in ("y", "lat") else (X, Y, LON, LAT)
        axes += (Z,) * (said in ("z", "h"))
        return (*axes, WKT) if value_type(one) is str else axes * one.isNumeric()

    def _share(self, features: list[QgsFeature], place: int, axis: int, known: np.ndarray) -> float:
        given = [plain_value(feature[place]) for feature in features]
        count = sum(value not in (None, "") for value in given)
        return float(self._agree(features, given, axis, known).sum() / max(count, 1))

    def _agree(
        self, features: Sequence[QgsFeature], given: list[Any], axis: int, known: np.ndarray
    ) -> np.ndarray:
        """To the metre, since such fields are often rounded. Heights are held to a decimetre."""
        metre = metre_in(self.transformer.source_crs) if self.transformer.source_crs else 1e-3
        if axis == WKT:
            pairs = zip(given, features)
            return np.array(
                [_is_geometry(text, one.geometry(), metre) for text, one in pairs], bool
            )
        is_angle = axis in (LON, LAT) or metre < 1e-4
        numbers = np.array([_number(value, axis, is_angle) for value in given], float)
        limit = 0.1 if axis == Z else 1e-4 if is_angle else metre
        return np.abs(numbers - known[axis]) <= limit

    def result_fields(self, fields: QgsFields) -> QgsFields:
        """Wide enough for the new numbers."""
        result = QgsFields()
        for place, one in enumerate(fields):
            kind = float if one.isNumeric() else str
            result.append(new_field(one.name(), kind) if place in self.axes else one)
        return result

    def result_schema(self, schema: Schema) -> Schema:
        columns = dict(schema.columns)
        for one in map(self.source.fields.at, self.axes):
            if column := columns.get(one.name()):
                kind = Kind.FLOAT64 if one.isNumeric() else Kind.TEXT
                columns[column.name] = replace(column, kind=kind, width=0, precision=0, sql_type="")
        return replace(schema, columns=columns)

    def agreeing(self, features: Sequence[QgsFeature], vertices: Vertices) -> dict[int, np.ndarray]:
        """Before the features move: in which of them each field holds the coordinate."""
        if not self.axes:
            return {}
        with_angles = bool({LON, LAT} & set(self.axes.values()))
        known = _coordinates(
            vertices, vertices.xyz, len(features), self.transformer.source_crs, with_angles
        )
        agreeing = {}
        for place, axis in self.axes.items():
            given = [plain_value(feature[place]) for feature in features]
            agreeing[place] = agree = self._agree(features, given, axis, known)
            self._left[place] += sum(value not in (None, "") for value in given) - int(agree.sum())
            if (~agree & ~np.isnan(known[X])).any():
                self._missing.add(place)
        return agreeing

    def update(
        self,
        features: Sequence[QgsFeature],
        agreeing: dict[int, np.ndarray],
        vertices: Vertices,
        xyz: np.ndarray,
    ) -> None:
        """After they have moved to ``xyz``."""
        if not agreeing:
            return
        target = self.transformer.target_crs
        known = _coordinates(vertices, xyz, len(features), target, bool(self._as_degrees))
        for place, agree in agreeing.items():
            axis, is_text = self.axes[place], not self.source.fields.at(place).isNumeric()
            axis = (
                {X: LON, Y: LAT}.get(axis, axis)
                if place in self._as_degrees
                else {LON: X, LAT: Y}.get(axis, axis)
            )
            decimals = coordinate_decimals(target) if axis in (X, Y) else 6 if axis == Z else 11
            for index in np.flatnonzero(agree).tolist():
                feature = features[index]
                if axis == WKT:
                    value: Any = ogr.CreateGeometryFromWkb(
                        bytes(feature.geometry().asWkb())
                    ).ExportToIsoWkt()
                else:
                    value = round(float(known[axis, index]), decimals)
                feature.setAttribute(place, str(value) if is_text else value)

    def _names(self, places: Sequence[int]) -> list[str]:
        return [self.source.fields.at(place).name() for place in places]

    @property
    def whole_pair(self) -> list[str]:
        """Number fields that hold every point's x and y, if some do."""
        sound = {
            axis: place
            for place, axis in self.axes.items()
            if self.source.fields.at(place).isNumeric()
            and not (place in self._as_degrees | self._missing or self._left[place])
        }
        axes = (X, Y, Z) if Z in sound else (X, Y)
        return self._names([sound[axis] for axis in axes]) if {X, Y} <= set(sound) else []

    def notes(self) -> list[str]:
        plain = [place for place in self.axes if place not in self._as_degrees]
        texts = (
            (
                plain,
                tr("These fields of coordinates are brought up to date: {names}."),
            ),
            (
                sorted(self._as_degrees),
                tr("These fields become longitude and latitude on the target's datum: {names}."),
            ),
        )
        return [text.format(names=listing(self._names(places))) for places, text in texts if places]

    def warnings(self) -> list[str]:
        left = [
            f"{self._names([place])[0]} ({count})" for place, count in self._left.items() if count
        ]
        target, belied = self.transformer.target_crs, []
        for name in self._names(list(self.axes)):
            about = read_axis_header(name)
            if (
                target
                and target.is_geographic
                and about.axis in ("x", "y")
                and about.letter not in ("x", "y")
            ):
                belied.append(name)
        texts = (
            (
                self._names(self.named),
                tr("These fields name a datum, so they keep the old coordinates: {names}."),
            ),
            (
                left,
                tr("Values that were not their point's coordinate are left: {names}."),
            ),
            (
                belied,
                tr("These fields now hold degrees, in spite of their names: {names}. Rename them."),
            ),
        )
        return [text.format(names=listing(names)) for names, text in texts if names]


def _coordinates(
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


def _number(value: Any, axis: int, is_angle: bool) -> float | None:
    if not isinstance(value, str):
        return value if isinstance(value, (int, float)) else None
    number = parse_number(value.strip().replace(",", ".")) if len(value) < 40 else None
    if number is None and is_angle and len(value) < 40 and axis != Z:
        return parse_angle(value, "longitude" if axis in (X, LON) else "latitude")
    return number


def _is_geometry(text: Any, geometry: QgsGeometry, limit: float) -> bool:
    if not (isinstance(text, str) and _WKT.match(text)) or geometry.isEmpty():
        return False
    one, other = (
        Vertices([shape.asWkb().data()]).xyz[:2] for shape in (QgsGeometry.fromWkt(text), geometry)
    )
    return one.shape == other.shape and bool(np.abs(one - other).max() <= limit)
