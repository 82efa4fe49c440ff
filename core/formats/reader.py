"""The one reader of users' tables: finds the delimiter, the header and the data."""

from __future__ import annotations

import csv
import io
import re
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path

from ..base.errors import DatumError, listing
from ..base.files import read_bytes, refuse_long_lines, refuse_too_many_cells
from ..base.i18n import tr
from .foreign import refuse_foreign_format
from .headers import OBSERVED, meanings, read_headers, unit_named
from .numbers import Stored, looks_numeric
from .spreadsheets import is_spreadsheet, read_sheet
from .summary_rows import summary_warnings
from .table import Table
from .text import decode

DECIMAL_MARKS = {"point": ".", "comma": ",", ".": ".", ",": ","}
LAYOUTS = {
    "pnezd": "id,northing,easting,z,description",
    "penzd": "id,easting,northing,z,description",
    "arcgis": "src_x,src_y,dst_x,dst_y",
}

_DELIMITERS = ("\t", ";", "|", ",", " ")
# A spreadsheet's error value, such as #N/A or #¡REF!, starts no comment.
_COMMENT = re.compile(r"\s*(#(?!N/[AD]|[¡¿]?[A-Z/0]{3,7}[!?])|//|%)\s*")
_SPACED_CELL = re.compile(r'"([^"]*)"(?!\S)|(\S+(?: [(\[]\S*[)\]](?!\S))?)')  # "x (m)" is one
_SAMPLE = 200  # rows that are looked at to find the layout

Record = tuple[int, list[str]]


@dataclass(frozen=True)
class TableOptions:
    """What settles a file that could be read in more than one way.

    Args:
        columns: Every column's name in order ("id,y,x"; "PNEZD"), where a name given several times
            joins those cells, or the headers that have a meaning ("x=Este,y=Norte"). If None, the
            header tells them.
        encoding: The name of a codec, such as "cp1250". If None, it is UTF-8 or UTF-16, or else
            Windows-1252.
        decimal: "point" or "comma". If None, the numbers must tell it.
        sheet: The name of a sheet in an xlsx or ods file. If None, only one may hold data.

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import TableOptions, read_control_points
        >>> _ = Path("pairs.txt").write_text("P1;200,5;100,5;220,5;110,5")  # synthetic
        >>> options = TableOptions("id,src_y,src_x,dst_y,dst_x", decimal="comma")
        >>> read_control_points("pairs.txt", options=options).source[:2, 0].tolist()
        [100.5, 200.5]
    """

    columns: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    sheet: str | None = None


@dataclass(frozen=True)
class Cells:
    """A file's rows, before its columns have meanings. ``sheets`` are those that hold data."""

    name: str
    records: list[Record]
    notes: list[str]
    point_is_usual: bool
    sheets: list[str] = field(default_factory=list)
    sheet: str = ""

    def layout(self) -> tuple[list[str] | None, list[Record]]:
        """The header, if there is one, and the rows of data."""
        return _header_and_body(self.records)

    def table(self, options: TableOptions) -> Table:
        table = _table(self.name, self.records, options, self.notes, self.point_is_usual)
        return replace(table, notes=[*table.notes, *summary_warnings(table)])


def read_table(path: str | PathLike[str], options: TableOptions | None = None) -> Table:
    """A table from delimited text, xlsx or ods."""
    options = options or TableOptions()
    return read_cells(path, options).table(options)


def read_cells(path: str | PathLike[str], options: TableOptions) -> Cells:
    name, data = Path(path).name, read_bytes(path)
    refuse_foreign_format(data, name)
    if not is_spreadsheet(data):
        text, notes = decode(data, name, options.encoding)
        return _text_cells(text, name, notes)
    sheet, sheets, notes = read_sheet(data, name, options.sheet)
    # A sheet stores no empty cells at the end of a row, but a header is told by its width.
    width = max((len(cells) for _, cells in sheet.records), default=0)
    refuse_too_many_cells(name, width * len(sheet.records))
    records = [(row, cells + [""] * (width - len(cells))) for row, cells in sheet.records]
    return Cells(name, _without_margin(records), notes, False, sheets, sheet.name)


def parse_table(
    text: str, name: str, options: TableOptions | None = None, notes: list[str] | None = None
) -> Table:
    """A table from text that was read or pasted."""
    return _text_cells(text, name, notes or []).table(options or TableOptions())


def _text_cells(text: str, name: str, notes: list[str]) -> Cells:
    refuse_long_lines(name, text)
    stated = re.match(r'\s*"?sep=([^"\r\n])"?[ \t]*(?=\n)', text)
    if stated:
        delimiter, text = stated[1], "\n" * stated[0].count("\n") + text[stated.end() :]
    else:
        delimiter = _delimiter(text)
    # Where semicolons part the columns, 1.234 is as likely a thousand as not.
    return Cells(name, _records(text, delimiter, name), notes, delimiter != ";")


def _without_margin(records: list[Record]) -> list[Record]:
    """A table need not start in column A."""
    starts = (next(i for i, cell in enumerate(cells) if cell) for _, cells in records)
    margin = min(starts, default=0)
    return [(row, cells[margin:]) for row, cells in records] if margin else records


def split_cells(text: str) -> list[list[str]]:
    """The rows of a text, with no header looked for."""
    refuse_long_lines(tr("Typed coordinates"), text)
    return [cells for _, cells in _records(text, _delimiter(text), "", strict=False)]


def chosen_columns(text: str | None) -> dict[str, str]:
    """The header for each meaning, from "x=Este,y=Norte"."""
    parts = [part.partition("=") for part in (text or "").split(",") if part.strip()]
    chosen = {key.strip().lower(): name.strip() for key, _, name in parts}
    if unknown := [key for key, name in chosen.items() if key not in meanings() or not name]:
        raise DatumError(
            tr("'{names}' is not of the form meaning=header. The meanings are: {meanings}.").format(
                names=listing(unknown), meanings=", ".join(sorted(meanings()))
            )
        )
    return chosen


def _delimiter(text: str) -> str:
    start = "\n".join(text.split("\n", _SAMPLE)[:_SAMPLE])
    return max(_DELIMITERS, key=lambda mark: _likelihood(start, mark))


def _records(text: str, delimiter: str, name: str, strict: bool = True) -> list[Record]:
    """Each row that has anything in it, with its line number."""
    if delimiter == " ":
        lines = enumerate(text.split("\n"), start=1)
        records = [(n, [a or b for a, b in _SPACED_CELL.findall(line)]) for n, line in lines]
    else:
        records = []
        # A quote in a comment, as in the WKT of a .points file, must not open a cell.
        text = re.sub(r"(?m)^#.*", lambda line: line[0].replace('"', ""), text)
        reader = csv.reader(
            io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict
        )
        line = 1
        try:
            for cells in reader:
                records.append((line, cells))
                line = reader.line_num + 1
        except csv.Error as error:
            if strict:
                raise DatumError(
                    tr("{table}, row {row} cannot be read ({reason}). Check its quotes.").format(
                        table=name, row=line, reason=error
                    )
                ) from None
    return [(line, cells) for line, cells in records if any(cell.strip() for cell in cells)]


def _likelihood(text: str, delimiter: str) -> tuple[bool, int, float]:
    """How much like a table the text is when parted by this delimiter."""
    rows = [cells for _, cells in _records(text, delimiter, "", strict=False)]
    data = [cells for cells in rows if _is_data(cells)]
    if delimiter == " " and any(cell[-1:] in ",;|" for cells in data for cell in cells if cell):
        return False, 0, 0.0
    whole = [looks_numeric(c) and " " not in c.strip() for cells in data for c in cells]
    return (
        any(_known_names(cells) >= 2 for cells in rows),
        len(data),
        sum(whole) / len(whole) if whole and delimiter in ", " else 1.0,
    )


def _is_data(cells: list[str]) -> bool:
    numeric = (cell for cell in cells if looks_numeric(cell))
    return next(numeric, None) is not None and next(numeric, None) is not None


def _known_names(cells: list[str]) -> int:
    if any(map(looks_numeric, cells[:50])):
        return 0
    found = [meaning for meaning, _, _ in read_headers(cells[:200])]
    known = set(found) - {None}
    # "From", "a" and "date" are also the words of titles, so alone they show no header.
    neighbours = [set(pair) for pair in zip(found, found[1:])]
    if {"from", "to"} in neighbours or None not in found:
        return len(known)
    return len(known - {*OBSERVED, "date", "block"})


def _table(
    name: str, records: list[Record], options: TableOptions, notes: list[str], point_is_usual: bool
) -> Table:
    names, chosen = column_option(options.columns)
    header, body = _header_and_body(records)
    if not body:
        raise DatumError(
            tr("{table} has no rows of coordinates. Check the file.").format(table=name)
        )
    if header is None and names is None:
        raise DatumError(
            tr(
                "{table} has no header, and the order of its columns is not guessed. Add a "
                "header, or name the columns in order (--columns id,x,y,z or --columns PNEZD)."
            ).format(table=name)
        )
    if header is None and body[0] is not records[0]:
        notes = [
            *notes,
            tr("{table}: the data starts at row {row}.").format(table=name, row=body[0][0]),
        ]
    header = names or header or []
    refuse_too_many_cells(name, len(header) * len(body))
    rows = [_fitted(cells, len(header), name, line) for line, cells in body]
    if names:
        header, rows = _joined(names, rows)
    if options.decimal and options.decimal not in DECIMAL_MARKS:
        raise DatumError(tr("The decimal mark is 'point' or 'comma'."))
    return Table(
        name,
        header,
        rows,
        [line for line, _ in body],
        chosen,
        decimal=DECIMAL_MARKS.get(options.decimal or ""),
        usual_decimal="." if point_is_usual else None,
        notes=notes,
    )


def _header_and_body(records: list[Record]) -> tuple[list[str] | None, list[Record]]:
    """The header, if any, and every row after it but comments and a row of units."""
    top = [cells for _, cells in records[:_SAMPLE]]
    scores = [_known_names(cells) for cells in top]
    data = [i for i, cells in enumerate(top) if _is_data(cells) and not _COMMENT.match(cells[0])]
    if max(scores, default=0) >= 2:
        place = max(range(len(top)), key=lambda i: (scores[i], not _COMMENT.match(top[i][0]), -i))
        if sum(i < place and len(top[i]) >= len(top[place]) for i in data):
            place = -1  # a row of data stands above it, and must not be lost
    elif data and data[0] and _could_head(top[data[0] - 1], top[data[0]]):
        place = data[0] - 1
    else:
        place = -1
    if place < 0:
        if not data:
            return None, []
        width = len(top[data[0]])
        start = next(i for i, cells in enumerate(top) if len(cells) >= width and _has_number(cells))
        return None, [record for record in records[start:] if not _is_comment(record[1], width)]

    header = [cell.strip() for cell in top[place]]
    if marker := _COMMENT.match(header[0]):
        rest = header[0][marker.end() :]
        following = top[place + 1] if place + 1 < len(top) else []
        header = [rest, *header[1:]] if rest else header[len(header) > len(following) :]
    while header and not header[-1]:
        header.pop()
    body = [
        record
        for record in records[place + 1 :]
        if not _is_comment(record[1], len(header)) and record[1] != top[place]
    ]
    if body and all(unit_named(cell) for cell in body[0][1] if cell.strip(" -")):
        units = [cell.strip(" -()[]") for cell in body.pop(0)[1]] + [""] * len(header)
        header = [f"{name} ({unit})" if unit else name for name, unit in zip(header, units)]
    return header, body


def _has_number(cells: list[str]) -> bool:
    return any(map(looks_numeric, cells))


def _could_head(cells: list[str], data: list[str]) -> bool:
    filled = sum(bool(cell.strip()) for cell in cells)
    return filled >= 2 and len(cells) == len(data) and not _has_number(cells)


def _is_comment(cells: list[str], width: int) -> bool:
    """A point may be called #12, but "# 12,…" is a row that was commented out."""
    marker = _COMMENT.match(cells[0])
    if not marker:
        return False
    is_id = marker[0].lstrip() == "#" and len(cells[0].strip()) > 1
    return not (is_id and len(cells) >= width and _is_data(cells[1:]))


def _fitted(cells: list[str], width: int, name: str, line: int) -> list[str]:
    if len(cells) == width:
        return cells
    if any(cell.strip() for cell in cells[width:]):
        raise DatumError(
            tr(
                "{table}, row {row} has {count} values for {width} columns. Name every column, "
                "and put quotes round text and numbers that hold the delimiter."
            ).format(table=name, row=line, count=len(cells), width=width)
        )
    return cells[:width] + [""] * (width - len(cells))


def column_option(columns: str | None) -> tuple[list[str] | None, dict[str, str]]:
    """The names of all columns in order, or else the header for some meanings."""
    if not columns or not columns.strip() or "=" in columns:
        return None, chosen_columns(columns)
    return [part.strip() for part in LAYOUTS.get(columns.strip().lower(), columns).split(",")], {}


def _joined(names: list[str], rows: list[list[str]]) -> tuple[list[str], list[list[str]]]:
    """Make one cell of those with one name: degrees, minutes and seconds in columns."""
    places: dict[str, list[int]] = {}
    for column, name in enumerate(names):
        places.setdefault(name or f"column{column + 1}", []).append(column)

    def cell(row: list[str], group: list[int]) -> str:
        if len(group) == 1 and isinstance(row[group[0]], Stored):
            return row[group[0]]
        return " ".join(row[column].strip() for column in group)

    joined = [[cell(row, group) for group in places.values()] for row in rows]
    return list(places), joined
