"""A table as an Excel workbook of one sheet, written row by row."""

from __future__ import annotations

import re
import zipfile
from collections.abc import Iterable, Iterator
from html import escape
from typing import BinaryIO

from ..base.errors import DatumError
from ..base.i18n import tr
from .numbers import Stored
from .workbook import cell_name
from .writing import Rows

MOST_ROWS = 1_048_576

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_KIND = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_DECIMALS = 12  # styles 1 and up show so many, less one
_NOT_XML = re.compile(r"[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def write_workbook(file: BinaryIO, blocks: Iterable[Rows]) -> None:
    """The first row is the header. A ``Stored`` cell is a number, and any other is text."""
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in _parts().items():
            archive.writestr(name, _HEAD + content)
        with archive.open("xl/worksheets/sheet1.xml", "w") as sheet:
            for text in _sheet(blocks):
                sheet.write(text.encode())


def _sheet(blocks: Iterable[Rows]) -> Iterator[str]:
    count = 0
    for rows in blocks:
        letters = [cell_name(0, column)[:-1] for column in range(len(rows[0]) if rows else 0)]
        if not count:
            yield f'{_HEAD}<worksheet xmlns="{_MAIN}"><cols>{_widths(rows)}</cols><sheetData>'
        if count + len(rows) > MOST_ROWS:
            text = tr("A sheet holds {limit} rows, and the table has more. Write it as CSV.")
            raise DatumError(text.format(limit=MOST_ROWS))
        for count, row in enumerate(rows, start=count + 1):  # noqa: B020 - it counts on
            cells = (_cell(f"{letter}{count}", cell) for letter, cell in zip(letters, row) if cell)
            yield f'<row r="{count}">{"".join(cells)}</row>'
    yield "</sheetData></worksheet>"


def _widths(rows: Rows) -> str:
    """A number in a column that is too narrow is shown as ###."""
    return "".join(
        f'<col min="{number}" max="{number}" width="{min(max(map(len, cells)), 40) + 3}" '
        'customWidth="1"/>'
        for number, cells in enumerate(zip(*rows[:200]), start=1)
    )


def _cell(name: str, cell: str) -> str:
    if isinstance(cell, Stored) and not re.match(r"0\d", cell):  # 007 is a name
        decimals = len(cell.partition(".")[2])
        style = 0 if "e" in cell.lower() or decimals >= _DECIMALS else decimals + 1
        return f'<c r="{name}" s="{style}"><v>{cell}</v></c>'
    text = escape(_NOT_XML.sub(lambda match: f"_x{ord(match[0]):04X}_", cell), quote=False)
    return f'<c r="{name}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'


def _parts() -> dict[str, str]:
    def links(*pairs: tuple[str, str]) -> str:
        each = (
            f'<Relationship Id="rId{number}" Type="{_LINKS}/{kind}" Target="{target}"/>'
            for number, (kind, target) in enumerate(pairs, start=1)
        )
        return f'<Relationships xmlns="{_PACKAGE}/relationships">{"".join(each)}</Relationships>'

    kinds = {"workbook": "sheet.main", "worksheets/sheet1": "worksheet", "styles": "styles"}
    overrides = "".join(
        f'<Override PartName="/xl/{part}.xml" ContentType="{_KIND}.{kind}+xml"/>'
        for part, kind in kinds.items()
    )
    codes = "".join(
        f'<numFmt numFmtId="{164 + count}" formatCode="{0:.{count}f}"/>'
        for count in range(_DECIMALS)
    )
    styles = "".join(
        f'<xf numFmtId="{key}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>'
        for key in (0, *range(164, 164 + _DECIMALS))
    )
    return {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{overrides}</Types>',
        "_rels/.rels": links(("officeDocument", "xl/workbook.xml")),
        "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_LINKS}"><sheets>'
        f'<sheet name="{tr("Points")}" sheetId="1" r:id="rId1"/></sheets></workbook>',
        "xl/_rels/workbook.xml.rels": links(
            ("worksheet", "worksheets/sheet1.xml"), ("styles", "styles.xml")
        ),
        "xl/styles.xml": f'<styleSheet xmlns="{_MAIN}">'
        f'<numFmts count="{_DECIMALS}">{codes}</numFmts>'
        '<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>'
        '<fills count="2"><fill><patternFill patternType="none"/></fill>'
        '<fill><patternFill patternType="gray125"/></fill></fills>'
        '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
        '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>'
        "</cellStyleXfs>"
        f'<cellXfs count="{_DECIMALS + 1}">{styles}</cellXfs></styleSheet>',
    }
