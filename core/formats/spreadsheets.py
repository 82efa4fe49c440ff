"""The rows of one sheet of an xlsx or ods file."""

from __future__ import annotations

import io
import zipfile
import zlib
from xml.parsers.expat import ExpatError

from ..base.errors import DatumError, listing
from ..base.i18n import tr
from . import ods, xlsx
from .workbook import Sheet, Workbook, unreadable

_ZIP = b"PK\x03\x04"
_PACKINGS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    ExpatError,
    EOFError,
    OSError,
    RuntimeError,  # a part with a password
    LookupError,
    ValueError,
    OverflowError,
)


class SheetChoiceError(DatumError):
    """The sheet has to be chosen from ``names``."""

    def __init__(self, message: str, names: list[str]) -> None:
        super().__init__(message)
        self.names = names


def is_spreadsheet(data: bytes) -> bool:
    return data.startswith(_ZIP)


def read_sheet(data: bytes, name: str, wanted: str | None) -> tuple[Sheet, list[str], list[str]]:
    """The sheet called ``wanted`` or else the only one in use, the names of all that are in use,
    and notes."""
    used = [sheet for sheet in _sheets(data, name) if sheet.records or sheet.uncomputed]
    names = [sheet.name for sheet in used]
    if not used:
        return Sheet(""), [], []
    if wanted:
        fitting = [sheet for sheet in used if sheet.name.strip().lower() == wanted.strip().lower()]
        message = tr("{path} has no sheet '{sheet}' with data. Choose one of: {names} (--sheet).")
    else:
        fitting = [sheet for sheet in used if not sheet.hidden] or used
        message = tr(
            "{path} has several sheets: {names}. Say which to read (--sheet), or save it in a "
            "file of its own."
        )
    if len(fitting) != 1:
        raise SheetChoiceError(message.format(path=name, sheet=wanted, names=listing(names)), names)
    sheet, notes = fitting[0], []
    if sheet.uncomputed:
        raise DatumError(
            tr(
                "{path}, cell {cell} has a formula but no value that was calculated. Open the file "
                "in a spreadsheet program, recalculate all of it and save it again."
            ).format(path=name, cell=sheet.uncomputed)
        )
    if sheet.hidden_rows:
        notes.append(
            tr("{path}: hidden rows ({count}) are read too. Delete any that are unwanted.").format(
                path=name, count=sheet.hidden_rows
            )
        )
    return sheet, names, notes


def _sheets(data: bytes, name: str) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if any(part.compress_type not in _PACKINGS for part in archive.infolist()):
                raise unreadable(name)
            book = Workbook(archive, name)
            sheets = (
                xlsx.xlsx_sheets(book) if xlsx.MAIN_PART in book.parts else ods.ods_sheets(book)
            )
            for sheet in sheets:
                book.fill_merges(sheet)
            return sheets
    except DatumError:
        raise
    except _DAMAGE:
        raise unreadable(name) from None
