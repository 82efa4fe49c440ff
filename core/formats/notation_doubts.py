"""Angles that the headers do not explain, and that could be meant in another way."""

from __future__ import annotations

import re
from dataclasses import replace

from ..base.errors import DatumError
from ..base.i18n import tr
from .angles import unpacked
from .coordinate_sets import either
from .coordinates import CoordinateColumns
from .numbers import tidy
from .table import Table
from .vocabulary import language_of

_EVIDENCE = 500  # rows
_BEYOND_CHANCE = 12  # different minutes, each of which is below 60 six times in ten


def notation_warnings(columns: CoordinateColumns, is_geographic: bool) -> list[str]:
    if not is_geographic:
        return []
    table, warnings = columns.table, []
    layout, name = table.angle_layout(columns.x, "longitude"), table.header[columns.x]
    own = table.headings[columns.x].about
    if "O" in layout.letters or own.direction == "O":
        is_told = (
            set(layout.letters) - {"O"}
            or language_of(list(table.header))
            or own.direction in ("E", "W")
        )
        if layout.o_is_east:
            warnings.append(tr("O in column {column} is read as Ost: east.").format(column=name))
        elif not is_told:
            text = tr(
                "O in column {column} is read as Oeste, Ouest or Ovest: west. If it is the German "
                "Ost, call the column 'lon (Ost)'."
            )
            warnings.append(text.format(column=name))
    for one, pair in zip(columns.layouts, ("E/W", "N/S")):
        if one.doubtful is not None and one.header_sign > 0 and not one.letters:
            text = tr(
                "Column {column} is not taken as the hemisphere of {angle}, and is kept as it is. "
                "If it is the hemisphere, the result is wrong: call it {pair}."
            )
            column, angle = map(table.column_name, (one.doubtful, one.parts[0]))
            warnings.append(text.format(column=column, angle=angle, pair=pair))
    cells = _cells(columns)
    minutes = {found[1] for cell in cells if (found := re.fullmatch(r"-?\d+[.,](\d\d)\d*", cell))}
    is_plain = layout.is_plain and not table.unit(columns.x) and len(minutes) >= _BEYOND_CHANCE
    if is_plain and all(unpacked(cell, "DD.MMSS") is not None for cell in cells):
        text = tr(
            "The angles are read as decimal degrees, but each could be DD.MMSS, which is unlikely "
            "by chance. If they are, the result is kilometres off: end their headers in (DD.MMSS)."
        )
        warnings.append(text)
    if all(len(one.parts) == 1 and _may_go_on(table, one.parts[0]) for one in columns.layouts):
        text = tr(
            "The angles are read as whole degrees. If the next columns hold their minutes, list "
            "all the columns in order, as in --columns id,lat,lat,lat,lon,lon,lon."
        )
        warnings.append(text)
    return warnings


def _may_go_on(table: Table, column: int) -> bool:
    following = column + 1
    if following == len(table.header) or table.headings[following].meaning:
        return False
    pairs = [
        (tidy(row[column]), tidy(row[following])) for row in table.rows[:_EVIDENCE] if row[column]
    ]
    return all(re.fullmatch(r"-?\d+ [0-5]?\d([.,]\d+)?", " ".join(pair)) for pair in pairs)


def refuse_packed(columns: CoordinateColumns) -> None:
    """Numbers beyond 360 are DDMMSS, a receiver's DDMM, or metres, and only the user knows."""
    table, cells = columns.table, _cells(columns)
    is_plain = all(len(one.parts) == 1 and not one.packing for one in columns.layouts)
    if not (cells and is_plain and columns.are_named_as_angles):
        return
    lines = []
    for packing in ("DDMMSS", "DDMM.mm"):
        angles = [unpacked(cell, packing) for cell in cells]
        is_large = any(len(re.split("[.,]", cell.lstrip("+-"))[0]) > 3 for cell in cells)
        if is_large and all(angle is not None and abs(angle) <= 180 for angle in angles):
            names = [heading.meaning or "" for heading in table.headings]
            for axis, layout in zip(("lon", "lat"), columns.layouts):
                own = replace(table.headings[layout.parts[0]].about, packing=packing)
                for column in layout.columns:
                    names[column] = f"{axis} ({own.notation})"
            lines.append(f'--columns "{",".join(names)}"')
    if lines:
        text = tr(
            "{table}: '{text}' is no longitude and latitude in degrees. If these are metres, give "
            "their projected CRS. If they are degrees, minutes and seconds run together, say so:"
            " {lines}"
        )
        raise DatumError(
            text.format(table=table.name, text=", ".join(cells[:2]), lines=either(lines))
        )


def _cells(columns: CoordinateColumns) -> list[str]:
    rows = columns.table.rows[:_EVIDENCE]
    return [cell for row in rows for c in (columns.x, columns.y) if (cell := tidy(row[c]))]
