"""Formats that are known but are not read as tables: each is named, with the way round it."""

from __future__ import annotations

import re
from pathlib import PurePath

from ..base.errors import DatumError
from ..base.i18n import tr
from .text import evident_encoding

_START = 4096  # bytes that tell a format
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # Microsoft's container: xls, and xlsx with a password
_GSI_WORD = r"\d\d[\d.]{4}[+-]\S{8}(?:\S{8})?"
_FIRST_LINES = r"\A(?:.*\n){0,4}?"
_XML = r"(?s)\A\s*(?=<).*?<(?:\w+:)?"

# A text format is told by its content alone, since surveyors give plain tables any suffix.
_INSTRUMENTS = {
    "Leica GSI": rf"\A\s*\*?{_GSI_WORD}(?: +{_GSI_WORD}| *\n\*?{_GSI_WORD})",
    "Sokkia SDR": _FIRST_LINES + r"\x02?00[A-Z]{2}SDR",
    "Trimble DC": _FIRST_LINES + r"\x02?00[A-Z]{2}SC ?V\d",
    "Trimble JobXML": _XML + r"JOBFile\b",
    "TDS/Carlson RW5": r"(?m)^(?:JB,NM|MO,AD\d,UN\d|SP,PN[^,]*,N |OC,OP[^,]*,N |GPS,PN[^,]*,LA)",
    "Topcon GTS": r"(?m)\A\s*GTS-\d+ +v\d|^UNITS +[MF],[DG]\b|\A\W{0,3}_'[^_\n]*_\(|_ \?\+\d{8}",
    "Nikon RAW": r"(?m)^CO,(?:Nikon RAW|Dist Units:)",
    "Zeiss M5": r"(?m)^For[ _](?:M5|R[45])\|",
    "LandXML": _XML + r"LandXML\b",
}
_GIS = {
    "GeoPackage": r"(?s)\ASQLite format 3\0.{52}GP",
    "SQLite": r"\ASQLite format 3\0",
    "Shapefile": r"\A\0\0\x27\x0a\0{20}",
    "DBF": r"(?s)\A[\x03\x04\x30\x31\x83\x8b\xf5].[\x01-\x0c][\x01-\x1f].{8}\0\0",
    "KML": _XML + r"kml\b",
    "GPX": _XML + r"gpx\b",
    "GeoJSON": r'(?s)\A\s*\{.*"type"\s*:\s*"Feature',
    "DXF": r"\A\s*(?:999\n.*\n\s*)*0\s*\nSECTION\b|\AAutoCAD Binary DXF",
}
_RINEX = _FIRST_LINES + r".*(?:RINEX VERSION / TYPE|CRINEX VERS)"
_NMEA = _FIRST_LINES + r"\$(?:G[A-Z]|BD)[A-Z]{3},"


def refuse_foreign_format(data: bytes, name: str) -> None:
    """Raise a ``DatumError`` for a file in a format that is known, but holds no table to read.

    Args:
        data: The file's bytes, or at least its first 4096.
        name: The file's name. Its suffix counts only where the bytes leave a doubt.

    Example:
        >>> try:
        ...     refuse_foreign_format(b"%PDF-1.7", "report.pdf")
        ... except DatumError as error:
        ...     print(str(error).partition(". ")[0])
        report.pdf is a PDF document, which cannot be read
    """
    suffix = PurePath(name).suffix.lower()
    message, kind = _container(data, suffix) or _by_content(_text(data[:_START]), suffix)
    if message:
        raise DatumError(message.format(path=name, format=kind))


def _text(start: bytes) -> str:
    """Bytes stand for themselves, unless they are plainly UTF-16."""
    encoding = evident_encoding(start)
    text = start.decode(encoding, "replace") if encoding else ""
    if "\0" in text or not encoding:
        text = start.decode("latin-1")
    return text.lstrip("\ufeff").replace("\r\n", "\n")


def _container(data: bytes, suffix: str) -> tuple[str, str] | None:
    if data.startswith(_COMPOUND_FILE):
        locked, plain = (word.encode("utf-16-le") in data for word in ("Encrypt", "Workbook"))
        if not plain and (locked or suffix in (".xlsx", ".xlsm")):
            return tr("{path} has a password. Save it as xlsx, ods or CSV, with no password."), ""
        return _workbook(), "xls"
    is_zip = data.startswith(b"PK\x03\x04")
    if is_zip and suffix == ".xlsb":
        return _workbook(), "xlsb"
    if is_zip and suffix == ".kmz":
        return _gis(), "KMZ"
    if (is_zip and suffix == ".zip") or data.startswith(b"\x1f\x8b"):
        return tr("{path} is a compressed archive. Unpack it, and choose a file in it."), ""
    return None


def _by_content(text: str, suffix: str) -> tuple[str, str]:
    if text.startswith("%PDF-"):
        return tr(
            "{path} is a PDF document, which cannot be read. Use the text file that came with it, "
            "such as CSRS-PPP's .sum, or copy the coordinates into a table."
        ), ""
    if re.search(_RINEX, text):
        return tr(
            "{path} is a RINEX file, which holds GNSS observations or orbits, and no positions. "
            "Process it, as with CSRS-PPP, OPUS or RTKLIB, and open the result."
        ), ""
    if re.search(_NMEA, text):
        return tr(
            "{path} is an NMEA log, which cannot be read. Convert it to CSV in decimal degrees, "
            "or open it in QGIS and transform the layer."
        ), ""
    if re.search(_XML + r"Workbook\b", text):
        return _workbook(), "XML Spreadsheet 2003"
    if kind := _first_match(_GIS, text):
        return _gis(), kind
    # A DC file may come without its header, and its records alone look like SDR's.
    is_dc = suffix == ".dc" and re.match(r"\d\d[A-Z]{2}[^,;\t\n]*\n", text)
    if kind := _first_match(_INSTRUMENTS, text) or ("Trimble DC" if is_dc else ""):
        return tr(
            "{path} is a survey file in the {format} format, which cannot be read. Export its "
            "points as CSV, from the instrument or from its office software."
        ), kind
    return "", ""


def _first_match(signatures: dict[str, str], text: str) -> str:
    return next((kind for kind, pattern in signatures.items() if re.search(pattern, text)), "")


def _workbook() -> str:
    return tr(
        "{path} is an Excel workbook in the {format} format, which cannot be read. Save it as "
        "xlsx, ods or CSV."
    )


def _gis() -> str:
    return tr(
        "{path} is a GIS file in the {format} format, and not a table. Open it in QGIS and use "
        "the layer, or export it as CSV."
    )
