"""A meaning for each column of a file, as a user sets them, and the option that says the same."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from ..base.errors import DatumError
from ..base.i18n import tr
from .axis_headers import ELLIPSOIDAL
from .cells import Cells
from .coordinates import CoordinateColumns
from .header_units import bracketed_text
from .headers import annotation_of, best_headings, is_axis, read_header
from .layout import Record, is_comment
from .reader import TableOptions, column_option, layout_of, table_of
from .table import Table

MOST_COLUMNS = 200  # each gets a widget

Reader = Callable[[Table], dict[str, CoordinateColumns]]


@dataclass(frozen=True)
class ColumnChoices:
    """``meanings`` are those that the ``reader`` finds under the ``options``: it gives a table's
    coordinates, by the prefixes of their meanings. An unused column's is empty. ``body`` has the
    first rows, and ``groups`` what stands over each header."""

    cells: Cells
    options: TableOptions
    reader: Reader
    header: list[str]
    groups: list[str]
    body: list[Record]
    meanings: list[str]

    @classmethod
    def of(cls, cells: Cells, options: TableOptions, reader: Reader) -> ColumnChoices:
        top = cells.top()
        layout = layout_of(cells, top)
        found = layout.header or []
        body = [record for record in top[layout.start :] if not is_comment(record[1], len(found))]
        if not body:
            raise DatumError(
                tr("{table} has no rows of coordinates. Check the file.").format(table=cells.name)
            )
        width = max(len(found), max(_filled(row) for _, row in body))
        if width > MOST_COLUMNS:
            raise DatumError(
                tr("{table} has too many columns to show. Type their names in Columns.").format(
                    table=cells.name
                )
            )
        header, groups = _padded(found, width), _padded(layout.groups, width)
        meanings = _meanings_under(cells, options, reader, width)
        return cls(cells, options, reader, header, groups, body, meanings)

    def option(self, meanings: Sequence[str]) -> str | None:
        """If nothing changed, the option as it was.

        Headers say more than meanings do, such as a datum or a kind of height, and a result keeps
        them. So it is the option that keeps most of them, of those that are read as wanted.
        """
        if list(meanings) == self.meanings:
            return self.options.columns
        wanted = list(map(_role, meanings))
        for option in filter(None, (self._pairs(meanings), self._in_order(meanings, True))):
            options = replace(self.options, columns=option)
            read = _meanings_under(self.cells, options, self.reader, len(wanted), strict=True)
            if list(map(_role, read)) == wanted:
                return option
        return self._in_order(meanings, False)

    def _pairs(self, meanings: Sequence[str]) -> str:
        named: dict[str, str] = {}
        for meaning, was, name in zip(meanings, self.meanings, self.header):
            if meaning and (is_axis(meaning) or meaning != was):
                named.setdefault(meaning, name)
        is_plain = all(name and not re.search("[,=]", name) for name in named.values())
        return ",".join(f"{meaning}={name}" for meaning, name in named.items()) * is_plain

    def _in_order(self, meanings: Sequence[str], keeps_names: bool) -> str:
        """Every column, each with its unit or notation."""
        given = _padded(column_option(self.options.columns)[0] or [], len(meanings))
        names = []
        for column, (meaning, name) in enumerate(zip(meanings, self.header)):
            first = meanings.index(meaning)
            may_stay = (
                meaning == self.meanings[column]
                and (not meaning or meanings.count(meaning) == 1)
                and not (is_axis(meaning) and (self.groups[column] or given[column]))
            )
            if keeps_names and may_stay and name and _can_be_listed(name, self.header):
                names.append(name)
            elif meaning:
                whole = f"{self.groups[first]} {self.header[first]}"
                annotation = _annotation(given[first]) or _annotation(whole.strip())
                annotated = f"{meaning} ({annotation})"  # but "x (Y)" would be no easting
                is_kept = annotation and read_header(annotated).meaning == meaning
                names.append(
                    annotated if is_kept or (annotation and not is_axis(meaning)) else meaning
                )
            else:
                names.append(_kept(name, self.header))
        return ",".join(names)


def _meanings_under(
    cells: Cells, options: TableOptions, reader: Reader, width: int, strict: bool = False
) -> list[str]:
    """For each column of the file. If ``strict``, there are none unless the reader succeeds."""
    names: list[str] = []
    with suppress(DatumError):  # the user is about to say what they are
        names = column_option(options.columns)[0] or []
        table, sides = table_of(cells, options, in_blocks=True), {}
        try:
            sides = reader(table)
        except DatumError:
            if strict:
                raise
        meanings = _as_read(table, sides)
        if names:  # cells under one name are one column of the table
            keys = [name or f"column{place + 1}" for place, name in enumerate(names)]
            meanings = [meanings[table.header.index(key)] for key in keys]
        return _padded(meanings, width)
    return _padded([] if strict else [read_header(name).meaning or "" for name in names], width)


def _as_read(table: Table, sides: dict[str, CoordinateColumns]) -> list[str]:
    headings, meanings = table.headings, [""] * len(table.header)
    for meaning in {
        one.meaning for one in headings if one.meaning and not (sides and one.about.axis)
    }:
        best = best_headings(headings, meaning)
        if len(best) == 1:  # of several, none is taken
            meanings[best[0]] = meaning
    with suppress(DatumError):
        if table.id_column is not None:
            meanings[table.id_column] = "id"
    if not sides:
        return [
            "z" if meaning == "h" and heading.about.height != ELLIPSOIDAL else meaning
            for meaning, heading in zip(meanings, headings)
        ]
    for prefix, columns in sides.items():
        for column, meaning in columns.meanings.items():
            if column == columns.z and not prefix:  # a bare h says that it is ellipsoidal
                meaning = "h" if columns.height == ELLIPSOIDAL else "z"
            for part in columns.cells_of(column):
                meanings[part] = prefix + meaning
    return meanings


def _role(meaning: str) -> str:
    """The CRS says whether x is a longitude."""
    return re.sub(r"_h$", "_z", meaning).replace("lon", "x").replace("lat", "y")


def _annotation(header: str) -> str:
    return annotation_of(read_header(header)) or re.sub(r"[,=]", " ", bracketed_text(header))


def _can_be_listed(name: str, header: Sequence[str]) -> bool:
    return header.count(name) == 1 and not re.search("[,=]", name)


def _kept(name: str, header: Sequence[str]) -> str:
    """An unused column keeps its name, unless that would give it a meaning."""
    heading = read_header(name)
    is_harmless = not (heading.meaning or heading.about.axis)
    return name if is_harmless and _can_be_listed(name, header) else ""


def _filled(cells: list[str]) -> int:
    return max(place for place, cell in enumerate(cells, start=1) if cell.strip())


def _padded(names: Sequence[str], width: int) -> list[str]:
    return [*names, *[""] * width][:width]
