"""The sheets of an Excel workbook."""

from __future__ import annotations

import posixpath
import re
from datetime import datetime, timedelta
from functools import lru_cache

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

MAIN_PART = "xl/workbook.xml"

# The formats that have a number and no code in the file, as far as they matter here.
_BUILT_IN = (
    {"1": "0", "2": "0.00"}
    | {str(key): "ymd" for key in (*range(14, 18), 22, *range(27, 32), 36, *range(50, 59))}
    | {str(key): "h:s" for key in (*range(18, 22), *range(32, 36), 45, 46, 47)}
)
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\[\]]*\]|general')
_REFERENCE = re.compile(r"([A-Z]{1,3})\d+")
_RANGE = re.compile(r"([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)")
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_TRUE = ("1", "true")


def xlsx_sheets(book: Workbook) -> list[Sheet]:
    main = _elements(book, MAIN_PART)
    links = [link for _, link in _elements(book, "xl/_rels/workbook.xml.rels") if "Id" in link]
    paths = {
        link["Id"]: posixpath.normpath(posixpath.join("/xl", link["Target"]))[1:] for link in links
    }
    by_kind = {link["Type"].rpartition("/")[2]: paths[link["Id"]] for link in links}
    from_1904 = any(found.get("date1904") in _TRUE for _, found in main)
    is_stale = any(_awaits_calculation(found) for tag, found in main if tag == "calcPr")
    cells = _Cells(book, _formats(book, by_kind.get("styles")), from_1904, is_stale)
    if by_kind.get("sharedStrings") in book.parts:
        cells.read(by_kind["sharedStrings"], Sheet(""))
    sheets = []
    for found in (found for tag, found in main if tag == "sheet"):
        (link,) = (value for key, value in found.items() if key.endswith(":id"))
        sheets.append(Sheet(_unescaped(found["name"]), found.get("state", "visible") != "visible"))
        cells.read(paths[link], sheets[-1])
    return sheets


def _awaits_calculation(settings: Attributes) -> bool:
    """Programs that write formulas without computing them say so, and store 0 as each result."""
    is_manual = settings.get("calcMode") == "manual"
    return (
        settings.get("fullCalcOnLoad") in _TRUE
        or settings.get("calcCompleted", "1") not in _TRUE
        or (is_manual and settings.get("calcOnSave", "1") not in _TRUE)
    )


def _unescaped(text: str) -> str:
    """What XML cannot hold is written as _x000D_, in UTF-16 units."""
    if "_x" not in text:
        return text
    units = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)
    text = units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return re.sub(r"\r\n?", "\n", text).replace("\0", "")


def _elements(book: Workbook, part: str) -> list[tuple[str, Attributes]]:
    found: list[tuple[str, Attributes]] = []
    book.walk(part, lambda tag, attributes: found.append((tag, attributes)))
    return found


def _formats(book: Workbook, part: str | None) -> list[str]:
    """The number format of each cell style."""
    codes, formats, group = dict(_BUILT_IN), [], ""
    for tag, found in _elements(book, part) if part and part in book.parts else ():
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            group = tag
        elif (group, tag) == ("numFmts", "numFmt"):
            codes[found["numFmtId"]] = found["formatCode"][:255]
        elif (group, tag) == ("cellXfs", "xf"):
            formats.append(codes.get(found.get("numFmtId", ""), ""))
    return formats


@lru_cache(maxsize=1024)
def _column_of(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(letters[::-1])) - 1


@lru_cache(maxsize=1024)
def _format(written: str, is_negative: bool) -> tuple[str, str]:
    """A format's own codes, and how it shows a number whose digits are all 0."""
    sections = re.findall(r'(?:"[^"]*"|\\.|[^;])+', written) or [""]
    section = sections[is_negative and len(sections) > 1]
    pieces = re.findall(r'"([^"]*)"|\\(.)|[_*].|\[[^\[\]]*\]|(General|.)', section)
    shown = "".join(a or b or re.sub(r"General|[#?]", "0", c) for a, b, c in pieces)
    sign = "-" * (is_negative and len(sections) == 1)
    return _LITERAL.sub("", written.lower()), re.sub(r"^([NSEWO]? ?)", rf"\g<1>{sign}", shown)


def _number(value: str, written: str, from_1904: bool) -> str:
    code, shown = _format(written, value.startswith("-"))
    if "y" in code or "d" in code or "mmm" in code:
        # Counting from 30 December takes in the 29 February 1900 that Excel believes in.
        origin = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)
        if 0 <= float(value) < 2.9e6:  # beyond that, the sheet shows no date either
            moment = origin + timedelta(seconds=round(float(value) * 86400))
            return moment.isoformat().removesuffix("T00:00:00")
    elif "h" in code or "s" in code:
        letter = re.search(r"(?<![^\W\d_s])[NSEWO]$|^[NSEWO](?![^\W\d_hm])", shown.strip())
        is_literal = letter and re.search(rf'["\\][^"a-z]*{letter[0]}', written)
        return clock_text(float(value) * 86400) + (f" {letter[0]}" if letter and is_literal else "")
    elif (angle := as_shown(value, shown)) is not value:
        return angle
    if code and not code.strip("0."):
        return stored_number(value, f"{float(value):0{len(code)}.{len(code.partition('.')[2])}f}")
    return stored_number(value)


class _Cells:
    """Reads the shared strings, and then each sheet."""

    def __init__(self, book: Workbook, formats: list[str], from_1904: bool, is_stale: bool) -> None:
        self._book, self._formats, self._from_1904 = book, formats, from_1904
        self._is_stale = is_stale
        self._strings: list[str] = []
        self._cells: list[str] = []
        self._pieces: list[str] = []
        self._cell: Attributes = {}
        self._row = self._column = 0
        self._in_value = self._in_phonetics = self._has_formula = self._hidden = False
        self._in_formula = False

    def read(self, part: str, sheet: Sheet) -> None:
        self._sheet, self._row = sheet, 0
        self._book.walk(part, self._start, self._end, self._text)

    def _start(self, tag: str, found: Attributes) -> None:
        if tag in ("c", "si"):
            self._cell, self._pieces, self._has_formula = found, [], False
            named = _REFERENCE.fullmatch(found.get("r", ""))
            self._column = _column_of(named[1]) if named else self._column + 1
        elif tag in ("v", "t"):
            self._in_value = not self._in_phonetics
        elif tag == "row":
            self._row, self._column, self._cells = int(found.get("r", self._row + 1)), -1, []
            self._hidden = found.get("hidden") in _TRUE
        elif tag == "f":
            self._has_formula = self._in_formula = True
        elif tag == "mergeCell" and (ends := _RANGE.fullmatch(found.get("ref", ""))):
            left, right = _column_of(ends[1]), _column_of(ends[3])
            self._sheet.merges.append((int(ends[2]), left, int(ends[4]), max(left, right)))
        elif tag == "rPh":
            self._in_phonetics = True

    def _text(self, text: str) -> None:
        if self._in_value:
            self._pieces.append(text)
        elif self._in_formula and sums_up(text, self._row, self._column):
            self._sheet.summaries.add(self._row)

    def _end(self, tag: str) -> None:
        self._in_value = self._in_formula = False
        if tag == "c":
            if (value := self._value("".join(self._pieces))).strip():
                self._book.place(self._cells, self._column, value)
        elif tag == "row":
            self._book.add_rows(self._sheet, self._row, self._cells, self._hidden, 1)
        elif tag == "si":
            self._strings.append(_unescaped("".join(self._pieces)))
        elif tag == "rPh":
            self._in_phonetics = False

    def _value(self, text: str) -> str:
        kind = self._cell.get("t", "n")
        lacks_value = self._is_stale or (not text and kind != "str")
        if self._has_formula and lacks_value and not self._sheet.uncomputed:
            self._sheet.uncomputed = cell_name(self._row, self._column)
        if not text:
            return ""
        if kind == "n":
            code = self._formats[int(self._cell.get("s", 0))] if self._formats else ""
            return _number(text, code, self._from_1904)
        if kind == "b":
            return "TRUE" if text == "1" else "FALSE"
        return self._strings[int(text)] if kind == "s" else _unescaped(text)
