"""The EPSG register that PROJ carries, and the codes of datums in it.

PROJ's own search hides operations that it thinks worse, so its database is read.
"""

from __future__ import annotations

import os
import re
import sqlite3
import sys
from contextlib import closing, suppress
from functools import cache, lru_cache
from pathlib import Path, PurePath
from typing import Any

import pyproj
from pyproj import CRS
from pyproj.exceptions import DataDirError

from ..base.errors import DatumError
from ..base.i18n import tr


def query(sql: str, *values: Any) -> list[Any]:
    with closing(sqlite3.connect(read_only_uri(database_path()), uri=True)) as database:
        return database.execute(sql, values).fetchall()


def read_only_uri(path: PurePath) -> str:
    """SQLite refuses a host's name in a URI, so a share's must be part of the path."""
    return re.sub("^file://(?!/)", "file:////", path.as_uri()) + "?mode=ro"


@cache
def database_path() -> Path:
    folders = [f"{sys.base_prefix}/share/proj", "/usr/share/proj"]
    with suppress(DataDirError):
        folders = pyproj.datadir.get_data_dir().split(os.pathsep) + folders
    for folder in folders:
        if (path := Path(folder).absolute() / "proj.db").is_file():
            return path
    raise DatumError(tr("PROJ's database, proj.db, cannot be found. Set PROJ_DATA to its folder."))


def name_key(name: str) -> str:
    """Without the case, spaces and punctuation in which spellings differ. CH1903+ keeps its +."""
    return re.sub(r"[^\w+]|_", "", re.sub(r"^D_| ensemble$", "", name)).upper()


def epsg_code(described: dict[str, Any]) -> int | None:
    """The code in an object's PROJJSON."""
    for entry in described.get("ids") or [described.get("id") or {}]:
        if entry.get("authority") == "EPSG" and str(entry.get("code")).isdigit():
            return int(entry["code"])
    return None


def datum_code(geodetic: CRS) -> int | None:
    """EPSG renames its datums, so a code that the CRS carries counts before a name."""
    return _datum_code(geodetic.srs)


@cache
def crs_datums() -> dict[int, int]:
    """The datum of each geodetic CRS."""
    rows = query("SELECT code, datum_code FROM geodetic_crs WHERE auth_name = 'EPSG'")
    return {int(code): int(datum) for code, datum in rows if datum}


@cache
def datum_crss() -> dict[int, tuple[int, str]]:
    """The code and name of each datum's usual CRS: geographic and flat, if it has one."""
    rows = query(
        "SELECT datum_code, code, name FROM geodetic_crs WHERE auth_name = 'EPSG' AND datum_code "
        "ORDER BY deprecated DESC, type = 'geographic 2D', code + 0 DESC"
    )
    return {int(datum): (int(code), name) for datum, code, name in rows}


@cache
def datums_by_name() -> dict[str, set[int]]:
    """Under the names of the datums and of their CRSs or, failing those, EPSG's and Esri's
    other names."""
    own = query(
        "SELECT name, code FROM geodetic_datum WHERE auth_name = 'EPSG' AND NOT deprecated UNION "
        "SELECT name, datum_code FROM geodetic_crs WHERE auth_name = 'EPSG' AND NOT deprecated"
    )
    others = query(
        "SELECT alt_name, d.code FROM alias_name a JOIN geodetic_datum d USING (auth_name, code) "
        "WHERE table_name = 'geodetic_datum' AND auth_name = 'EPSG' AND NOT deprecated"
    )
    found: dict[str, set[int]] = {}
    for rows in (others, own):
        grouped: dict[str, set[int]] = {}
        for name, code in rows:
            grouped.setdefault(name_key(name), set()).add(int(code))
        found |= grouped
    return found


@lru_cache(maxsize=1024)
def _datum_code(definition: str) -> int | None:
    crs = CRS(definition)
    described = crs.to_json_dict()
    datum = described.get("datum") or described.get("datum_ensemble") or {}
    coded = crs_datums().get(epsg_code(described) or 0) or epsg_code(datum)
    named = datums_by_name().get(name_key(datum.get("name", "")), set())
    for code in [coded, *sorted(named) * (len(named) == 1)]:
        # A definition that was edited can keep a code or a name that is no longer its own.
        usual = CRS.from_epsg(datum_crss()[code][0]) if code in datum_crss() else None
        if usual and _figure(usual) == _figure(crs):
            return code
    return None


def _figure(crs: CRS) -> tuple[float, ...]:
    meridian = crs.prime_meridian.longitude * crs.prime_meridian.unit_conversion_factor
    return round(crs.ellipsoid.semi_major_metre), round(meridian, 6)
