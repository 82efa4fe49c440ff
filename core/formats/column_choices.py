"""A meaning for each column of a file, as a user sets them, and the option that says the same."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass

from ..base.errors import DatumError
from ..base.i18n import tr
from .cells import Cells
from .coordinates import CoordinateColumns
from .header_units import bracketed_text
from .headers import annotation_of, best_headings, read_header
from .layout import Record, is_comment
from .reader import TableOptions, column_option, layout_of, table_of
from .table import Table

MOST_COLUMNS = 200  # each gets a widget

Reader = Callable[[Table], dict[str, CoordinateColumns]]


@dataclass(frozen=True)
class ColumnChoices:
    """``meanings`` are those under the ``given`` option. An unused column's is empty. ``body`` has
    the first rows, and ``annotations`` each column's unit or notation."""

    header: list[str]
    body: list[Record]
    meanings: list[str]
    annotations: list[str]
    given: str | None

    @classmethod
    def of(cls, cells: Cells, options: TableOptions, reader: Reader) -> ColumnChoices:
        """``reader`` finds a table's coordinates, by the prefixes of their meanings."""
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
        header, names = _padded(found, width), column_option(options.columns)[0]
        names = _padded(names, width) if names else None
        annotations = [_annotation(a) or _annotation(b) for a, b in zip(names or header, header)]
        meanings = [read_header(name).meaning or "" for name in names or [""] * width]
        if not names:
            with suppress(DatumError):  # the user is about to say what they are
                meanings = _padded(
                    _as_read(table_of(cells, options, in_blocks=True), reader), width
                )
        return cls(header, body, meanings, annotations, options.columns)

    def option(self, meanings: Sequence[str]) -> str | None:
        """Every column in order, each with its unit. If nothing changed, the option as it was."""
        if list(meanings) == self.meanings:
            return self.given
        firsts = (self.annotations[meanings.index(meaning)] for meaning in meanings)
        return ",".join(
            f"{meaning} ({annotation})"
            if meaning and annotation
            else meaning or _kept(name, self.header)
            for meaning, annotation, name in zip(meanings, firsts, self.header)
        )


def _as_read(table: Table, reader: Reader) -> list[str]:
    headings, meanings = table.headings, [""] * len(table.header)
    sides: dict[str, CoordinateColumns] = {}
    with suppress(DatumError):
        sides = reader(table)
    for meaning in {
        one.meaning for one in headings if one.meaning and not (sides and one.about.axis)
    }:
        for column in best_headings(headings, meaning):
            meanings[column] = meaning
    if table.id_column is not None:
        meanings[table.id_column] = "id"
    for prefix, columns in sides.items():
        for column, meaning in columns.meanings.items():
            # A height keeps the meaning that says what kind it is.
            own = headings[column].meaning if column == columns.z else None
            for part in columns.cells_of(column):
                meanings[part] = own or prefix + meaning
    return meanings


def _annotation(header: str) -> str:
    return annotation_of(read_header(header)) or re.sub(r"[,=]", " ", bracketed_text(header))


def _kept(name: str, header: Sequence[str]) -> str:
    """An unused column keeps its name, unless that would give it a meaning."""
    heading = read_header(name)
    is_harmless = not (heading.meaning or heading.about.axis or re.search("[,=]", name))
    return name if is_harmless and header.count(name) == 1 else ""


def _filled(cells: list[str]) -> int:
    return max(place for place, cell in enumerate(cells, start=1) if cell.strip())


def _padded(names: Sequence[str], width: int) -> list[str]:
    return [*names, *[""] * width][:width]
