"""The sheets of an OpenDocument spreadsheet."""

from __future__ import annotations

import re

from .workbook import (
    Attributes,
    Sheet,
    Workbook,
    as_shown,
    cell_name,
    clock_text,
    stored_number,
    sums_up,
)

MAIN_PART = "content.xml"

_CELLS = ("table-cell", "covered-table-cell")
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def ods_sheets(book: Workbook) -> list[Sheet]:
    content = _Content(book)
    book.walk(MAIN_PART, content.start, content.end, content.text)
    return content.sheets


def _repeats(found: Attributes, what: str) -> int:
    times = int(found.get(f"table:number-{what}-repeated", 1))
    if times < 1:
        raise ValueError(times)
    return times


def _duration(text: str) -> str:
    match = _DURATION.fullmatch(text)
    if not match:
        raise ValueError(text)
    parts = zip(match.groups()[1:], (86400, 3600, 60, 1))
    return clock_text(sum(float(part or 0) * size for part, size in parts) * (-1) ** len(match[1]))


class _Content:
    """Equal neighbours are stored once, with a count. Empty ones, which run to the sheet's last
    row and column, are only counted."""

    def __init__(self, book: Workbook) -> None:
        self.sheets: list[Sheet] = []
        self._book = book
        self._hidden_styles: set[str] = set()
        self._style = ""
        self._line: Attributes = {}
        self._cell: Attributes = {}
        self._cells: list[str] = []
        self._pieces: list[str] = []
        self._row = self._column = 0
        self._depth = 0  # below a cell
        self._in_cell = self._in_paragraph = self._has_text = False

    def start(self, tag: str, found: Attributes) -> None:
        if self._in_cell:
            self._depth += 1
            if self._depth == 1:  # a comment's or a shape's paragraphs lie deeper
                self._in_paragraph = tag == "p"
                self._has_text |= self._in_paragraph
            if self._in_paragraph and tag in ("p", "s", "tab", "line-break") and self._pieces:
                self._pieces.append(" ")
        elif tag in _CELLS:
            self._cell, self._pieces, self._in_cell, self._has_text = found, [], True, False
        elif tag == "table-row":
            self._line, self._cells, self._column = found, [], 0
        elif tag == "table":
            hidden = found.get("table:style-name") in self._hidden_styles
            self.sheets.append(Sheet(found.get("table:name", ""), hidden))
            self._row = 1
        elif tag == "style":
            self._style = found.get("style:name", "")
        elif tag == "table-properties" and found.get("table:display") == "false":
            self._hidden_styles.add(self._style)

    def text(self, text: str) -> None:
        if self._in_paragraph:
            self._pieces.append(text)

    def end(self, tag: str) -> None:
        if self._depth:
            self._depth -= 1
            self._in_paragraph &= self._depth > 0
        elif self._in_cell:
            times, self._in_cell = _repeats(self._cell, "columns"), False
            if (value := self._value("".join(self._pieces))).strip():
                self._book.place(self._cells, self._column, value, times)
                self._note_spans()
            self._column += times
        elif tag == "table-row":
            times = _repeats(self._line, "rows")
            hidden = self._line.get("table:visibility", "visible") != "visible"
            self._book.add_rows(self.sheets[-1], self._row, self._cells, hidden, times)
            self._row += times

    def _note_spans(self) -> None:
        sheet, row, column = self.sheets[-1], self._row, self._column
        rows, columns = (
            max(int(self._cell.get(f"table:number-{what}-spanned", 1)), 1)
            for what in ("rows", "columns")
        )
        if rows * columns > 1:
            sheet.merges.append((row, column, row + rows - 1, column + columns - 1))
        if sums_up(self._cell.get("table:formula", ""), row, column):
            sheet.summaries.add(row)

    def _value(self, shown: str) -> str:
        cell, sheet = self._cell, self.sheets[-1]
        kind = cell.get("office:value-type")
        if cell.get("calcext:value-type") == "error":  # stored with a value of 0
            return shown
        if kind in ("float", "percentage", "currency") and "office:value" in cell:
            return as_shown(stored_number(cell["office:value"], shown), shown)
        if kind == "date":
            return cell["office:date-value"].removesuffix("T00:00:00")
        if kind == "time":
            letter = re.search(r"(?<![^\W\d])[NSEWO]$|^[NSEWO](?![^\W\d])", shown.strip())
            return _duration(cell["office:time-value"]) + (f" {letter[0]}" if letter else "")
        if kind == "boolean":
            return cell["office:boolean-value"].upper()
        if "table:formula" in cell and not (self._has_text or kind == "string"):
            sheet.uncomputed = sheet.uncomputed or cell_name(self._row, self._column)
        return shown or cell.get("office:string-value", "")
