"""From a file's bytes to its text, whichever way it was saved."""

from __future__ import annotations

import codecs

from ..base.errors import DatumError
from ..base.i18n import tr

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(data: bytes, name: str, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text with plain line ends, and a note if its encoding had to be assumed."""
    stated = encoding or evident_encoding(data)
    notes = []
    try:
        text = data.decode(stated or "utf-8")
    except (UnicodeError, LookupError):
        if stated:
            raise DatumError(
                tr(
                    "{path} cannot be read as {encoding}. Give its encoding (--encoding), or "
                    "save it as UTF-8."
                ).format(path=name, encoding=stated)
            ) from None
        text = data.decode("cp1252", errors="replace")
        notes.append(
            tr(
                "{path} is not UTF-8 and was read as Windows-1252. If letters look wrong, give "
                "its encoding (--encoding)."
            ).format(path=name)
        )
    if "\0" in text:
        raise DatumError(tr("{path} is not a text file. Save it as CSV.").format(path=name))
    # The last character is DOS's end-of-file mark.
    text = text.replace("\ufeff", "").rstrip("\x1a")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), notes


def evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    if start.count(0) > len(start) // 4:  # UTF-16 with no mark: every other byte is zero
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return None
