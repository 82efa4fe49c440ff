"""The datums and CRSs that a table names in its headers, or in a column."""

from __future__ import annotations

import re
from contextlib import suppress
from functools import lru_cache

from pyproj import CRS

from ..base.errors import DatumError
from ..base.i18n import tr
from ..formats.coordinates import CoordinateColumns
from ..formats.table import Table
from ..frames.frame_crs import parse_crs
from ..geodesy.crs import crs_label, horizontal
from ..geodesy.epsg import name_key, query
from .datums import PLAIN_WGS84, Datum, datum_named, datum_of, is_of_the_family

_FAMILIES = {"ETRS89": "EPSG:4258", "SIRGAS": "EPSG:4674", "WGS 84": "EPSG:4326"}


@lru_cache(maxsize=64)
def header_datum(name: str) -> Datum | None:
    with suppress(DatumError):
        code = _FAMILIES.get(name, name)
        return datum_of(parse_crs(code)) if code.startswith("EPSG:") else datum_named(name)
    return None


def names_datum_of(name: str, crs: CRS) -> bool | None:
    """Whether a header's datum is the CRS's. None where it may be: people write WGS 84 or SIRGAS
    for any modern frame."""
    named, own = header_datum(name), datum_of(crs)
    if named is None or not own.is_registered:
        return None
    if named == own or name_key(own.name).startswith(name_key(name)):
        return True
    if name == "ETRS89" and own.family == named.family:
        return True
    is_vague = name in _FAMILIES or name == "NAD83" or own == PLAIN_WGS84
    is_kin = not (named.is_itrf and own.is_itrf) and is_of_the_family(own, named)
    return None if named.is_global and own.is_global and (is_vague or is_kin) else False


def is_older(first: str, second: str) -> bool | None:
    """A classical datum is older than a global one. Among two alike, the year in the name tells."""
    one, other = header_datum(first), header_datum(second)
    if one and other and one.is_global != other.is_global:
        return other.is_global
    years = [int(found[0]) for name in (first, second) if (found := re.search(r"\d+$", name))]
    full = [year if year > 99 else year + (1900 if year > 25 else 2000) for year in years]
    is_dated = len(set(full)) == 2 and not any(
        n.startswith(("EPSG", "WGS")) for n in (first, second)
    )
    return full[0] < full[1] if is_dated else None


def suggested_crs(columns: CoordinateColumns) -> str:
    """What to type for the CRS that the headers hint at, or an empty text."""
    name, zone = columns.about.datum, columns.about.zone or _zone_of(columns.table)
    if name.startswith("EPSG:"):
        return name
    if (datum := header_datum(name) if name else None) is None:
        return ""
    if columns.are_named_as_angles:
        return crs_label(datum.crs())
    rows = query(
        "SELECT code, name FROM projected_crs WHERE auth_name = 'EPSG' AND NOT deprecated AND "
        "name LIKE ?",
        f"{datum.crs().name} / " + (f"UTM zone {zone}%" if zone else "%"),
    )
    if len(rows) == 1:
        return f"{rows[0][1]} (EPSG:{rows[0][0]})"
    if zone and datum.frame:
        return f"{datum.name} / UTM {zone}"
    return tr("a projection on {datum}").format(datum=datum.name)


def stated_crs(table: Table) -> CRS | None:
    """The one that a column gives for every row, by its EPSG code or its exact name."""
    with suppress(DatumError):
        column = table.find("crs")
        texts = set() if column is None else set(filter(None, table.texts(column)))
        if len(texts) == 1:
            text = texts.pop().partition(" + ")[0]
            code = re.fullmatch(r"(?i)(?:EPSG:)?(\d{4,5})", text)
            rows = (
                [code.groups()]
                if code
                else query(
                    "SELECT code FROM crs_view WHERE auth_name = 'EPSG' AND NOT deprecated "
                    "AND name = ? AND type IN ('projected', 'geographic 2D')",
                    text,
                )
            )
            return horizontal(parse_crs(f"EPSG:{rows[0][0]}")) if len(rows) == 1 else None
    return None


def _zone_of(table: Table) -> str:
    with suppress(DatumError):
        column = table.find("zone")
        texts = (
            set() if column is None else {t.upper().replace(" ", "") for t in table.texts(column)}
        )
        if len(texts) == 1 and re.fullmatch(r"\d\d?[NS]?", text := texts.pop()):
            return text
    return ""
