"""A text file line by line, since a time series may have millions."""

from __future__ import annotations

import gzip
import io
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ...base.errors import DatumError
from ...base.files import LONGEST_LINE, read_bytes, refuse_too_large
from ...base.i18n import tr
from ..stations.records import bad_line
from ..text import evident_encoding

_HEAD = 65_536  # characters, which reach past the headers of an e-mail or a long summary
_TYPOGRAPHY = str.maketrans("\u00a0\u202f\u2212", "  -", "\ufeff\u200e\u200f")
_DAMAGE = (OSError, EOFError, zlib.error, UnicodeError)


class Lines:
    """The lines that hold anything, stripped. ``number`` is that of the one last given."""

    def __init__(self, file: Path, encoding: str | None = None) -> None:
        self.name, self.number = file.name, 0
        self._file, self._encoding = file, encoding
        self._is_open_ended = False
        self._decimals = 0

    def head(self) -> str:
        """The start of the text, or nothing if the file holds none."""
        try:
            with self._opened() as stream:
                return stream.read(_HEAD).translate(_TYPOGRAPHY)
        except (*_DAMAGE, LookupError):
            return ""

    def __iter__(self) -> Iterator[str]:
        refuse_too_large(self.name, self._file.stat().st_size)
        size = self.number = 0
        try:
            with self._opened() as stream:
                while line := stream.readline(LONGEST_LINE):
                    self.number += 1
                    size += len(line)
                    refuse_too_large(self.name, size)
                    if len(line) == LONGEST_LINE:
                        raise ValueError
                    self._is_open_ended = not line[-1].isspace()
                    if not line.isascii():
                        line = line.translate(_TYPOGRAPHY)
                    if line := line.strip(" \t\n\x1a"):
                        yield line
        except _DAMAGE:
            raise DatumError(
                tr("{file} is cut off or damaged. Get it again.").format(file=self.name)
            ) from None

    def require_whole(self, cells: list[str], count: int) -> None:
        """A row has so many cells, and the file does not break off inside its last number."""
        decimals = len(cells[-1].partition(".")[2]) if cells else 0
        if len(cells) != count or (self._is_open_ended and decimals < self._decimals):
            raise ValueError
        self._decimals = decimals

    @contextmanager
    def reading(self, kind: str) -> Iterator[None]:
        """Turn a parser's failure into a message that names the line."""
        try:
            yield
        except DatumError:
            raise
        except (ValueError, LookupError, OverflowError):
            raise bad_line(self.name, self.number, kind) from None

    @contextmanager
    def _opened(self) -> Iterator[io.TextIOWrapper]:
        is_packed = read_bytes(self._file, 2) == b"\x1f\x8b"
        with gzip.open(self._file) if is_packed else open(self._file, "rb") as raw:
            encoding = self._encoding or evident_encoding(raw.read(400)) or "utf-8"
            raw.seek(0)
            yield io.TextIOWrapper(raw, encoding, errors="replace")
