"""What the CSV exports of GNSS rovers, Emlid's and Leica's, say beside their coordinates."""

from __future__ import annotations

from .header_units import LENGTH_UNITS
from .table import Table
from .vocabulary import words_of

_EMLID_TIMES = ("averaging start", "collection start")
_LEICA_TIMES = ("start time", "date time")


def observed_column(table: Table) -> int | None:
    """The column of the times at which the points were measured."""
    names = _names(table)
    times = _EMLID_TIMES + _LEICA_TIMES * ("point id" in names)
    return next((names.index(name) for name in times if name in names), None)


def has_ellipsoidal_elevation(table: Table) -> bool:
    """Emlid's ReachView 2 calls the height on the ellipsoid "elevation"."""
    return {"collection start", "lateral rms", "elevation"} <= set(_names(table))


def rover_height_unit(table: Table) -> float:
    """Metres in the unit of heights. Emlid writes that of the project, and no header says so."""
    names = _names(table)
    if "averaging start" not in names or not table.rows:
        return 1.0
    first = (table.origin or table).rows[0]
    system, antenna = (
        words_of(first[names.index(name)]) if name in names else []
        for name in ("cs name", "antenna height units")
    )
    unit = "ftus" if "ftus" in system else "ft" if "ft" in system + antenna else "m"
    return LENGTH_UNITS[unit]


def _names(table: Table) -> list[str]:
    return [" ".join(words_of(name)) for name in table.header]
