"""Which column holds an angle's hemisphere. N and S are also a bus's heading, or sí and no."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from .angles import hemisphere_sign
from .axis_headers import AxisHeader
from .numbers import tidy
from .vocabulary import vocabulary, words_of

NAMELESS = ("unnamed", "column", "columna", "col", "field", "campo")  # as programs fill a gap

_OTHER = {"longitude": "latitude", "latitude": "longitude"}
_sign = lru_cache(maxsize=256)(hemisphere_sign)

Parts = tuple[int, ...]


def is_nameless(about: AxisHeader) -> bool:
    return all(word.isdigit() or word in NAMELESS for word in about.words)


@dataclass(frozen=True)
class HemisphereSearch:
    """Among some ``rows``, under a ``header`` and what is known ``about`` each of its names."""

    header: Sequence[str]
    about: Sequence[AxisHeader]
    rows: Sequence[Sequence[str]]

    def find(
        self, parts: Parts, axis: str, partners: Sequence[Parts]
    ) -> tuple[int | None, int | None]:
        """The column that surely is that of an angle, or else one that may be and would matter.

        ``partners`` are the angles of the other axis. Under a header that leaves no doubt, a bad
        cell is for the reader to name.
        """
        lettered = self._lettered(parts, axis)
        for column in lettered:
            if self._is_named(column, parts, axis):
                return column, None
        doubtful = [column for column in lettered if self._may_be_named(column, parts)]
        for column in lettered:
            for partner in partners:
                for twin in self._lettered(partner, _OTHER[axis]):
                    if not self._are_twins(column, parts, twin, partner):
                        continue
                    if self._agrees(column, parts, axis) and self._agrees(
                        twin, partner, _OTHER[axis]
                    ):
                        return column, None
                    doubtful.append(column)
        return None, next((c for c in doubtful if (-1, False) in self._signs(c, parts, axis)), None)

    def _lettered(self, parts: Parts, axis: str) -> list[int]:
        """The columns that mostly hold this axis's hemispheres, the nearest first."""
        found = []
        for column in range(len(self.about)):
            words = [word for row in self.rows if (word := tidy(row[column]))]
            count = sum(word[0].isalpha() and _sign(word, axis) is not None for word in words)
            found += [column] * (column not in parts and 2 * count > len(words))
        return sorted(found, key=lambda c: (not _is_beside(c, parts), c < parts[0]))

    def _is_named(self, column: int, parts: Parts, axis: str) -> bool:
        known, own, angle = vocabulary(), self.about[column], self.about[parts[0]]
        if not own.words:  # under a merged cell
            cells = (tidy(row[column]) for row in self.rows)
            return _is_beside(column, parts) and not any(_sign(c, _OTHER[axis]) for c in cells)
        if own.axis == angle.axis and own.axis in ("lon", "lat"):
            is_plain = all(len(word) < 3 for word in own.label - angle.label)
            says_so = own.has("hemisphere") or own.has("heading") or _is_pair(self.header[column])
            return says_so or (is_plain and _is_beside(column, parts))
        rest = own.words - known.directions.keys() - known.classes["hemisphere"]
        rest -= known.classes["heading"] | known.classes["filler"]
        says_so = own.has("hemisphere") or _is_pair(self.header[column])
        return says_so and all(word.isdigit() for word in rest)

    def _may_be_named(self, column: int, parts: Parts) -> bool:
        own = self.about[column]
        is_open = own.axis == self.about[parts[0]].axis or len("".join(own.words)) < 3
        return (
            own.has("hemisphere")
            or own.has("heading")
            or (bool(own.words) and own.words <= vocabulary().directions.keys())
            or ((is_open or is_nameless(own)) and _is_beside(column, parts))
        )

    def _are_twins(self, column: int, parts: Parts, twin: int, partner: Parts) -> bool:
        """Each angle has such a column, in the same place."""
        if (column, twin) in ((parts[-1] + 1, partner[-1] + 1), (parts[0] - 1, partner[0] - 1)):
            return True
        are_near = abs(column - twin) == 1 or (
            _is_beside(column, parts) and _is_beside(twin, partner)
        )
        return are_near and self._may_be_named(column, parts) and self._may_be_named(twin, partner)

    def _signs(self, column: int, parts: Parts, axis: str) -> set[tuple[int | None, bool]]:
        """Those of the letters, each with whether its number has a minus."""
        return {
            (_sign(word, axis), tidy(row[parts[0]])[:1] == "-")
            for row in self.rows
            if (word := tidy(row[column]))
        }

    def _agrees(self, column: int, parts: Parts, axis: str) -> bool:
        signs = self._signs(column, parts, axis)
        return signs <= {(1, False), (-1, False)} or signs <= {(1, False), (-1, True)}


def _is_beside(column: int, parts: Parts) -> bool:
    return column in (parts[-1] + 1, parts[0] - 1)


def _is_pair(header: str) -> bool:
    """Such as N/S. The other way round, it is sí or no."""
    directions = vocabulary().directions
    words = [word for word in words_of(re.sub(r"(?i)\bor\b", " ", header)) if word in directions]
    return len({directions[word] for word in words}) == 2 and words != ["s", "n"]
