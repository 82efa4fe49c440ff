"""Rows of text that are kept compressed, for a time series that must be read to its end first."""

from __future__ import annotations

import json
import zlib
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

_PACK = 5000  # rows


class PackedRows(Sequence[list[str]]):
    """A thirtieth of the memory of a list. Reading in order is quick."""

    def __init__(self, rows: Iterable[list[str]] = ()) -> None:
        self._packs: list[bytes] = []
        self._last: list[list[str]] = []
        self._open: tuple[int, list[list[str]]] = (-1, [])
        for row in rows:
            self.append(row)

    def append(self, row: list[str]) -> None:
        self._last.append(row)
        if len(self._last) == _PACK:
            self._packs.append(zlib.compress(json.dumps(self._last).encode(), 1))
            self._last = []

    def __len__(self) -> int:
        return len(self._packs) * _PACK + len(self._last)

    def __iter__(self) -> Iterator[list[str]]:
        for number in range(len(self._packs) + 1):
            yield from self._pack(number)

    def __getitem__(self, index: Any) -> Any:
        places = range(len(self))[index]
        if isinstance(places, range):
            return [self[place] for place in places]
        return self._pack(places // _PACK)[places % _PACK]

    def _pack(self, number: int) -> list[list[str]]:
        if number == len(self._packs):
            return self._last
        opened = self._open
        if opened[0] != number:
            self._open = opened = (number, json.loads(zlib.decompress(self._packs[number])))
        return opened[1]
