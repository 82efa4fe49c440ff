"""Coordinates that no header announces: both in one cell, or angles with their marks."""

from __future__ import annotations

import csv
import re
from collections.abc import Sequence

from ..base.errors import DatumError
from ..base.i18n import tr
from .angles import hemisphere_letter, looks_like_angle
from .numbers import tidy

_EVIDENCE = 20  # rows
_GEOMETRY = re.compile(r"(?i)(SRID=\d+;)?(MULTI)?(POINT|LINESTRING|POLYGON) ?Z?M? ?\(")
_ANGLE = r"(?:[NSEWO] ?\d[\d.,°º'′\"″: ]*|\d[\d.,°º'′\"″: ]*[NSEWO])"
_BOTH = re.compile(
    r"[(\[]? ?(?:"
    r"[+-]?\d+\.\d{2,}°?(?:(?: ?[,;/] ?| +)[+-]?\d+\.\d+°?){1,2}"
    r"|[+-]?\d+,\d{2,}°?(?:(?: ?[;/] ?|,? +)[+-]?\d+,\d+°?){1,2}"
    r"|\d{6,7}(?: ?[,;/] | ?[;/]| +)\d{6,8}"
    rf"|(?=.*[NS])(?=.*[EWO])(?=.*[.°º]){_ANGLE}[,;/]? ?{_ANGLE}"
    r") ?[)\]]?"
)

Rows = Sequence[Sequence[str]]


def holds_both(cell: str) -> bool:
    """
    >>> holds_both("(48.85, 2.35)"), holds_both("POINT (2 48)"), holds_both("48,85")
    (True, True, False)
    """
    text = tidy(cell)
    return bool(_GEOMETRY.match(text) or (len(text) < 80 and _BOTH.fullmatch(text)))


def loose_columns(rows: Rows) -> list[int]:
    """Those whose cells are whole positions, or angles with a hemisphere or beside another."""
    columns = [[c for c in map(tidy, cells) if c] for cells in zip(*rows[:_EVIDENCE])]
    marked = {
        column
        for column, cells in enumerate(columns)
        if _most([bool(re.search("[°º]", cell)) and looks_like_angle(cell) for cell in cells])
    }
    return [
        column
        for column, cells in enumerate(columns)
        if _most(list(map(holds_both, cells)))
        or (
            column in marked
            and (marked & {column - 1, column + 1} or any(map(hemisphere_letter, cells)))
        )
    ]


def both_in_one(name: str, rows: Rows) -> DatumError | None:
    """The refusal of a table in which no coordinates were found, if that is why."""
    # With no two numbers in a row, its delimiter may not have been told.
    lines = [row[0][:1000] for row in rows[:_EVIDENCE] if len(row) == 1]
    lines = [line for line in lines if line.isprintable()]
    parted = (next(csv.reader([line], delimiter=mark)) for line in lines for mark in ",;|")
    for row in (*parted, *rows[:_EVIDENCE]):
        for column, cell in enumerate(row, start=1):
            if holds_both(cell):
                text = tr(
                    "{table} has both coordinates in one cell, such as '{text}' in column "
                    "{column}. Split it into two columns, with headers such as lat and lon."
                )
                return DatumError(text.format(table=name, text=tidy(cell)[:50], column=column))
    return None


def _most(findings: Sequence[bool]) -> bool:
    return 2 * sum(findings) > len(findings)
