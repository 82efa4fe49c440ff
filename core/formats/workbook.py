"""What xlsx and ods share: a ZIP of XML parts, read as a stream and within limits."""

from __future__ import annotations

import re
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from xml.parsers import expat

from ..base.errors import DatumError
from ..base.files import refuse_too_large, refuse_too_many_cells
from ..base.i18n import tr
from .numbers import Stored, looks_numeric, parse_number

MOST_COLUMNS = 16_384  # as in Excel and LibreOffice

_SUMMARY = re.compile(
    r"(?:AVERAGE|SUM|MEDIAN|MIN|MAX|STDEV\w*|SUBTOTAL)\((?:\d+[,;])?([A-Z]+)(\d+):([A-Z]+)(\d+)\)"
)
_SHOWN_ANGLE = re.compile(
    r"(?P<before>[NSEWO])? ?-?[\d.,]+ ?[°º]? ?"
    r"(?:(?<=[°º ])(?P<minutes>[\d.,]+) ?['′] ?(?:(?P<seconds>[\d.,]+) ?(?:\"|″|'')?)?)? ?"
    r"(?P<after>[NSEWO])?"
)

Attributes = dict[str, str]


@dataclass
class Sheet:
    """``records`` are the rows that hold anything, with their numbers."""

    name: str
    hidden: bool = False
    records: list[tuple[int, list[str]]] = field(default_factory=list)
    uncomputed: str = ""  # the first cell with a formula but no value
    hidden_rows: int = 0
    merges: list[tuple[int, int, int, int]] = field(default_factory=list)  # row, column, and ends
    summaries: set[int] = field(default_factory=set)  # rows with a formula over those above


class Workbook:
    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        self.name = name
        self.parts = set(archive.namelist())
        self._archive = archive
        self._bytes = self._cells = 0

    def walk(
        self,
        part: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] | None = None,
        text: Callable[[str], None] | None = None,
    ) -> None:
        """Call back for each element of a part. Names come without their namespace's prefix."""
        # zipfile unpacks no more than the stated size, so that is all there is to check.
        self._bytes += self._archive.getinfo(part).file_size
        refuse_too_large(self.name, self._bytes)
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_doctype
        parser.StartElementHandler = lambda tag, attributes: start(_local(tag), attributes)
        if end:
            parser.EndElementHandler = lambda tag: end(_local(tag))
        parser.CharacterDataHandler = text
        with self._archive.open(part) as stream:
            while block := stream.read(1 << 20):
                parser.Parse(block, False)
        parser.Parse(b"", True)

    def place(self, cells: list[str], column: int, value: str, times: int = 1) -> None:
        """Put a value in a row. The empty cells before it are made only now."""
        if column + times > MOST_COLUMNS:
            text = tr("{path} has more than {limit} columns, the limit for a sheet. Remove some.")
            raise DatumError(text.format(path=self.name, limit=MOST_COLUMNS))
        if column < len(cells):
            raise ValueError(column)
        cells += [""] * (column - len(cells)) + [value] * times

    def add_rows(self, sheet: Sheet, row: int, cells: list[str], hidden: bool, times: int) -> None:
        if cells:
            self._cells += len(cells) * times
            refuse_too_many_cells(self.name, self._cells)
            sheet.records += [(row + step, cells) for step in range(times)]
            sheet.hidden_rows += hidden * times

    def fill_merges(self, sheet: Sheet) -> None:
        """A merged cell holds for all its rows and, unless it is a number, its columns."""
        rows = [row for row, _ in sheet.records]
        for top, left, bottom, right in sheet.merges:
            first, end = bisect_left(rows, top), bisect_right(rows, bottom)
            own = sheet.records[first][1][left:][:1] if first < end and rows[first] == top else []
            if not any(own) or right >= MOST_COLUMNS:
                continue
            right = left if looks_numeric(own[0]) else right
            self._cells += (end - first) * (right + 1)
            refuse_too_many_cells(self.name, self._cells)
            for place in range(first, end):
                row, cells = sheet.records[place]
                cells = cells + [""] * (right + 1 - len(cells))
                cells[left : right + 1] = own * (right + 1 - left)
                sheet.records[place] = (row, cells)


def sums_up(formula: str, row: int, column: int) -> bool:
    """Whether a formula is one function of its own column above, such as AVERAGE(B2:B9) in B10."""
    match = _SUMMARY.fullmatch(re.sub(r"^of:=|[\[\].$ ]", "", formula[:200]).upper())
    if not (match and match[1] == match[3] == cell_name(row, column).rstrip("0123456789")):
        return False
    return int(match[2]) < int(match[4]) < row


def as_shown(number: str, shown: str) -> str:
    """A number with what its format adds to its meaning: a hemisphere, or the marks that part its
    digits into degrees, minutes and seconds. ``shown`` is the format's text with any digits."""
    match = _SHOWN_ANGLE.fullmatch(shown.strip())
    letter = match and (match["before"] or match["after"])
    if not (match and (letter or match["minutes"])):
        return number
    text = format(Decimal(number), "f")
    sign, digits = "-" * (text.startswith("-") and "-" in shown), text.lstrip("-")
    if not match["minutes"]:
        return f"{sign}{digits}° {letter}" if abs(float(number)) <= 360 else number
    whole, point, fraction = digits.partition(".")
    whole = whole.zfill(5)
    parts = (
        f"{whole[:-4]}°{whole[-4:-2]}'{whole[-2:]}"
        if match["seconds"]
        else f"{whole[:-2]}°{whole[-2:]}"
    )
    mark = '"' if match["seconds"] else "'"
    return f"{sign}{parts}{point}{fraction}{mark}{letter or ''}"


def stored_number(value: str, shown: str = "") -> str:
    """A number in full. It keeps the zeros that the sheet shows, for ids such as 007 and 67.150."""
    number = float(value)
    same = shown.replace(".", "").isdigit() and parse_number(shown) == number
    return Stored(shown if same else repr(number).removesuffix(".0"))


def clock_text(seconds: float) -> str:
    """A duration as h:mm:ss, which is also how spreadsheets hold degrees, minutes and seconds."""
    minutes, micro = divmod(round(abs(seconds) * 10**6), 60 * 10**6)
    text = f"{minutes // 60}:{minutes % 60:02}:{micro / 10**6:09.6f}".rstrip("0").rstrip(".")
    return "-" * (seconds < 0) + text


def cell_name(row: int, column: int) -> str:
    """
    >>> cell_name(7, 27)
    'AB7'
    """
    letters, rest = "", column + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row}"


def unreadable(name: str) -> DatumError:
    return DatumError(
        tr(
            "{path} is damaged, has a password, or is a kind of spreadsheet that cannot be read. "
            "Save it as xlsx, ods or CSV, with no password."
        ).format(path=name)
    )


def _local(tag: str) -> str:
    return tag.rpartition(":")[2]


def _refuse_doctype(*_: object) -> None:
    """No spreadsheet has one, and entities, which can expand without end, need it."""
    raise ValueError("DOCTYPE")
