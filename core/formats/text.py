"""From a file's bytes to its text, whichever way it was saved."""

from __future__ import annotations

import codecs
import io
from collections.abc import Iterator
from typing import BinaryIO

from ..base.errors import DatumError
from ..base.i18n import tr

FALLBACK = "cp1252"
KEEP_BYTES = "datum-workbench-keep"  # the codecs' error handler below

_CHUNK = 1 << 20  # bytes
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _keep_bytes(error: UnicodeError) -> tuple[str | bytes, int]:
    """Windows-1252 leaves five bytes open, which other code pages use. They go there and back."""
    if isinstance(error, UnicodeDecodeError):
        return error.object[error.start : error.end].decode("latin-1"), error.end
    if isinstance(error, UnicodeEncodeError):
        lost = error.object[error.start : error.end]
        return bytes(ord(c) if 0x80 <= ord(c) < 0xA0 else ord("?") for c in lost), error.end
    raise error


codecs.register_error(KEEP_BYTES, _keep_bytes)


def decode(data: bytes, name: str, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text with plain line ends, and a note if its encoding had to be assumed."""
    found, notes = encoding_of(io.BytesIO(data), name, encoding)
    return "".join(text_chunks(io.BytesIO(data), name, found)), notes


def encoding_of(file: BinaryIO, name: str, given: str | None) -> tuple[str, list[str]]:
    """The one that is given or evident, or UTF-8 if all of the file is, or else Windows-1252."""
    stated = given or evident_encoding(file.read(400))
    file.seek(0)
    try:
        decoder = codecs.getincrementaldecoder(stated or "utf-8")()
        while data := file.read(_CHUNK):
            if not isinstance(decoder.decode(data), str):  # a codec such as hex
                raise LookupError
        decoder.decode(b"", True)
    except (ValueError, LookupError, TypeError):
        if stated:
            raise DatumError(
                tr(
                    "{path} cannot be read as {encoding}. Give its encoding (--encoding), or "
                    "save it as UTF-8."
                ).format(path=name, encoding=stated)
            ) from None
        note = tr(
            "{path} is not UTF-8 and was read as Windows-1252. If letters look wrong, give "
            "its encoding (--encoding)."
        )
        return FALLBACK, [note.format(path=name)]
    return stated or "utf-8", []


def text_chunks(file: BinaryIO, name: str, encoding: str) -> Iterator[str]:
    """The text with plain line ends, in pieces that end with a line unless that is very long."""
    decoder, rest = codecs.getincrementaldecoder(encoding)(KEEP_BYTES), ""
    while True:
        data = file.read(_CHUNK)
        text = rest + decoder.decode(data, not data).replace("\ufeff", "")
        if "\0" in text:
            raise DatumError(tr("{path} is not a text file. Save it as CSV.").format(path=name))
        # A carriage return at the very end may be half of a line end.
        whole = text.rstrip("\r")
        end = max(whole.rfind("\n"), whole.rfind("\r")) + 1 if data else len(text)
        end = end or len(whole) * (len(whole) > _CHUNK)
        text, rest = text[:end], text[end:]
        if "\r" in text:  # one character is found far faster than two
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
        if not data:
            yield text.rstrip("\x1a")  # DOS's end-of-file mark
            return
        yield text


def has_byte_order_mark(data: bytes) -> bool:
    return any(data.startswith(mark) for mark, _ in _MARKS)


def evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    if start.count(0) > len(start) // 4:  # UTF-16 with no mark: every other byte is zero
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return None
