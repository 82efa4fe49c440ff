"""What xlsx and ods share: a ZIP of XML parts, read as a stream and within limits."""

from __future__ import annotations

import zipfile
from collections.abc import Callable
from dataclasses import dataclass, field
from xml.parsers import expat

from ..base.errors import DatumError
from ..base.files import refuse_too_large, refuse_too_many_cells
from ..base.i18n import tr
from .numbers import Stored, parse_number

MOST_COLUMNS = 16_384  # as in Excel and LibreOffice

Attributes = dict[str, str]


@dataclass
class Sheet:
    """``records`` are the rows that hold anything, with their numbers."""

    name: str
    hidden: bool = False
    records: list[tuple[int, list[str]]] = field(default_factory=list)
    uncomputed: str = ""  # the first cell with a formula but no value
    hidden_rows: int = 0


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
        if not len(cells) <= column <= MOST_COLUMNS - times:
            raise ValueError(column)
        cells += [""] * (column - len(cells)) + [value] * times

    def add_rows(self, sheet: Sheet, row: int, cells: list[str], hidden: bool, times: int) -> None:
        if cells:
            self._cells += len(cells) * times
            refuse_too_many_cells(self.name, self._cells)
            sheet.records += [(row + step, cells) for step in range(times)]
            sheet.hidden_rows += hidden * times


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
