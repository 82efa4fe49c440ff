"""The EPSG operations between two datums, from the register that PROJ carries."""

from __future__ import annotations

import os
import sqlite3
import sys
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import pyproj
from pyproj import CRS
from pyproj.crs import CoordinateOperation
from pyproj.exceptions import CRSError, DataDirError, ProjError

from ..base.errors import DatumError
from ..base.i18n import tr
from ..frames.frame_crs import is_global
from ..geodesy.crs import (
    as_crs,
    crs_label,
    datum_name,
    has_north_first,
    name_key,
    same_crs,
    same_datum,
)
from ..geodesy.proj_text import AXIS_SWAP
from ..steps.conversions import ToGeocentric, ToGeographic
from ..steps.pipeline import Pipeline
from ..steps.transformation import Transformation
from ..steps.transformer import Transformer

# WGS 84, SIRGAS 1995, SIRGAS 2000 and ETRS89: where EPSG's operations from classical datums end.
_HUBS = (4326, 4170, 4674, 4258)


@dataclass(frozen=True)
class Operation:
    """An EPSG operation, the way round that it is needed. ``accuracy`` is EPSG's, in metres."""

    code: int
    name: str
    accuracy: float | None
    backwards: bool = False

    def transformer(self, source: CRS | None = None, target: CRS | None = None) -> Transformer:
        """Between its own CRSs, or any others on its datums. A global frame may stand for the
        datum where it ends, and the description then says so."""
        pipeline, *ends = _definition(self.code)
        start, end = ends[::-1] if self.backwards else ends
        source, target = source or start, target or end
        notes = [
            tr("{own} is taken as {crs}, which can differ by a metre or more.").format(
                own=own.geodetic_crs.name, crs=crs.geodetic_crs.name
            )
            for crs, own in ((source, start), (target, end))
            if not same_datum(crs, own)
        ]
        step = pipeline.inverse() if self.backwards else pipeline
        steps = (*_between(source, start), step, *_between(end, target))
        flat = not (
            start.is_geocentric
            or source.is_geocentric
            or target.is_geocentric
            or len(start.axis_info) == 3
        )
        return Transformer(steps, source, target, flat, tuple(notes), accuracy=self.accuracy)

    def covers(self, longitude: float, latitude: float) -> bool:
        area = CoordinateOperation.from_epsg(self.code).area_of_use
        width = (area.east - area.west) % 360 or 360
        return bool((longitude - area.west) % 360 <= width and area.south <= latitude <= area.north)


def operations_between(source: CRS, target: CRS) -> list[Operation]:
    """All that join the two datums or, where there is none, that join one to a hub which the
    other, a global frame, can stand for."""
    return _operations_between(source.srs, target.srs)


def named_operation(code: int, source: CRS | None = None, target: CRS | None = None) -> Operation:
    """The operation with a code, turned round if the CRSs need that."""
    rows = _query(
        "SELECT name, accuracy FROM coordinate_operation_view WHERE auth_name = 'EPSG' AND code = "
        "?",
        code,
    )
    if not rows:
        raise DatumError(
            tr("EPSG:{code} is not an operation that PROJ knows. Check the code.").format(code=code)
        )
    operation = Operation(code, *rows[0])
    _, start, end = _definition(code)
    for backwards, ends in ((False, (start, end)), (True, (end, start))):
        pairs = [(crs, own) for crs, own in zip((source, target), ends) if crs]
        if all(same_datum(crs, own) or (is_global(crs) and is_global(own)) for crs, own in pairs):
            return replace(operation, backwards=backwards)
    raise DatumError(
        tr(
            "EPSG:{code} joins {start} and {end}, and not the datums of this data. Check the code "
            "and the CRSs."
        ).format(code=code, start=crs_label(start), end=crs_label(end))
    )


@lru_cache(maxsize=16)
def _operations_between(source: str, target: str) -> list[Operation]:
    first, second = CRS(source), CRS(target)
    found = _direct(first, second)
    if not found and is_global(first) != is_global(second):
        for hub in map(CRS.from_epsg, _HUBS):
            found += _direct(first, hub) if is_global(second) else _direct(hub, second)
    return found


def _direct(source: CRS, target: CRS) -> list[Operation]:
    starts, ends = _crs_codes(source), _crs_codes(target)
    return [
        Operation(code, name, accuracy, backwards=start in ends)
        for code, name, accuracy, start, end in _all_operations()
        if starts != ends
        and ((start in starts and end in ends) or (start in ends and end in starts))
    ]


@cache
def _all_operations() -> list[tuple[int, str, float | None, str, str]]:
    rows = _query(
        "SELECT code, name, accuracy, source_crs_code, target_crs_code FROM "
        "coordinate_operation_view WHERE auth_name = 'EPSG' AND source_crs_auth_name = 'EPSG' AND "
        "NOT deprecated"
    )
    return sorted(
        (int(code), name, accuracy, str(start), str(end))
        for code, name, accuracy, start, end in rows
    )


def _crs_codes(crs: CRS) -> set[str]:
    """The codes of every geodetic and projected CRS on its datum."""
    key = name_key(datum_name(crs))
    datums = _query("SELECT code, name FROM geodetic_datum WHERE auth_name = 'EPSG'")
    return {
        str(code)
        for datum in (datum for datum, name in datums if name_key(name) == key)
        for (code,) in _query(
            "SELECT code FROM geodetic_crs WHERE auth_name = 'EPSG' AND datum_code = :datum UNION "
            "SELECT p.code FROM projected_crs p JOIN geodetic_crs g ON p.geodetic_crs_code = "
            "g.code WHERE p.auth_name = 'EPSG' AND g.auth_name = 'EPSG' AND g.datum_code = :datum",
            {"datum": datum},
        )
    }


@lru_cache(maxsize=128)
def _definition(code: int) -> tuple[Pipeline, CRS, CRS]:
    """The operation with x = easting or longitude, and its own two CRSs."""
    name = f"EPSG:{code}"
    try:
        operation = CoordinateOperation.from_epsg(code)
        described = operation.to_json_dict()
        start, end = (as_crs(described[key]) for key in ("source_crs", "target_crs"))
        missing = [grid.short_name for grid in operation.grids if not grid.available]
        text = None if missing else operation.to_proj4()
    except (CRSError, ProjError, KeyError):
        missing, text = [], None
    if missing:
        raise DatumError(
            tr(
                "{name} needs the grid {grids}, which is not installed. Get it with QGIS or "
                "projsync."
            ).format(name=name, grids=", ".join(missing))
        )
    if not text:
        raise DatumError(tr("PROJ cannot run {name}. Choose another operation.").format(name=name))
    if "t_epoch" in text:
        raise DatumError(
            tr("{name} depends on the epoch. Use a change of frame for it.").format(name=name)
        )
    inner = Pipeline.parse(f"{name} {operation.name}", text)
    first, last = ([AXIS_SWAP] * has_north_first(crs) for crs in (start, end))
    return replace(inner, steps=(*first, *inner.steps, *last)), start, end


def _between(source: CRS, target: CRS) -> list[Transformation]:
    """Only the kind of coordinates changes: longitude and latitude pass as they are."""
    if same_crs(source, target):
        return []
    step = ToGeocentric if source.is_geocentric or target.is_geocentric else ToGeographic
    return [step(source), step(target, inverted=True)]


def _query(sql: str, values: Any = ()) -> list[Any]:
    """PROJ's own search hides operations that it thinks worse, so its database is read."""
    with closing(sqlite3.connect(f"{_database().as_uri()}?mode=ro", uri=True)) as database:
        return database.execute(
            sql, values if isinstance(values, (tuple, dict)) else (values,)
        ).fetchall()


@cache
def _database() -> Path:
    folders = [f"{sys.base_prefix}/share/proj", "/usr/share/proj"]
    with suppress(DataDirError):
        folders = pyproj.datadir.get_data_dir().split(os.pathsep) + folders
    for folder in folders:
        if (path := Path(folder).absolute() / "proj.db").is_file():
            return path
    raise DatumError(tr("PROJ's database, proj.db, cannot be found. Set PROJ_DATA to its folder."))
