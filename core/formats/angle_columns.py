"""How a table holds a longitude or a latitude: in which cells, packed how, and signed where."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from .angles import (
    hemisphere_letter,
    hemisphere_sign,
    packed,
    parse_angle,
    parts_of,
    unpacked,
    written_like,
)
from .axis_headers import SEXAGESIMAL, AxisHeader
from .hemisphere_columns import HemisphereSearch, is_nameless
from .numbers import parse_number, tidy
from .vocabulary import language_of, vocabulary

_WHOLE = re.compile(r"[NSEWO]? ?[+-]?\d{1,3}(?:[.,]0*)? ?[°º]?")
_SIXTIETHS = re.compile(r"-?(?:[0-5]?\d(?:[.,]\d*)?|60(?:[.,]0*)?|[.,]\d+) ?['′\"″]* ?[NSEWO]?")
_LETTERED = re.compile(r"(?i)([NSEWOL]?) ?(\d+(?:[.,]\d*)?) ?([NSEWOL]?)")
_HAS_LETTER = re.compile(r"[^\W\d]")
_PARTNERS = {"lon": "lat", "lat": "lon", "x": "y", "y": "x"}

Rows = Sequence[Sequence[str]]


@dataclass(frozen=True)
class AngleLayout:
    """``parts`` are the columns of degrees and any minutes and seconds, and ``letter`` that of the
    hemisphere. The ``header_sign`` is that of a hemisphere in the header; with ``signed`` the
    numbers carry it too. ``sample`` is a cell that is no plain number, if there is one.
    Numbers that ``count`` that way have a minus in the other hemisphere. A ``doubtful`` column may
    hold the hemisphere, but is not read."""

    axis: str
    parts: tuple[int, ...]
    letter: int | None = None
    header_sign: int = 1
    signed: bool = False
    packing: str = ""
    o_is_east: bool = False
    letters: str = ""  # the hemispheres that the cells name
    sample: str = ""
    counts: bool = False
    doubtful: int | None = None

    @property
    def columns(self) -> tuple[int, ...]:
        return self.parts if self.letter is None else (*self.parts, self.letter)

    @property
    def is_plain(self) -> bool:
        """Whether plain numbers in it are signed decimals."""
        return len(self.columns) == 1 and self.header_sign == 1 and not self.packing

    def read(self, row: Sequence[str], plain_unit: float) -> float | None:
        """Degrees, or None. A plain number counts in a unit of so many degrees."""
        first, *rest = (tidy(row[column]) for column in self.parts)
        if any(rest):
            # A spreadsheet has no -0, so the sign may stand on the minutes.
            sign = "-" * (any(part[:1] == "-" for part in rest) and "-" not in first)
            whole = re.sub(r"[.,]0*(?=\D*$)", "", first)
            text = " ".join([sign + whole, *(part.lstrip("-") or "0" for part in rest[:-1])])
            text = f"{text} {rest[-1].lstrip('-')}"
            value = parse_angle(text, self.axis, self.o_is_east) if first else None
        elif (number := _plain(first)) is None:
            value = self._written(first)
        else:
            value = unpacked(first, self.packing) if self.packing else number * plain_unit
        return None if value is None else self._with_sign(value, row, " ".join([first, *rest]))

    def _written(self, text: str) -> float | None:
        if not (self.packing and (found := _number_and_letter(text))):
            return parse_angle(text, self.axis, self.o_is_east)
        size = unpacked(found[0], self.packing)
        sign = hemisphere_sign(found[1], self.axis, self.o_is_east)
        return None if size is None or sign is None else sign * size

    def _with_sign(self, value: float, row: Sequence[str], text: str) -> float | None:
        if self.letter is not None:
            if not (word := tidy(row[self.letter])):
                return value if value <= 0 or self.signed else None
            sign = hemisphere_sign(word, self.axis, self.o_is_east)
            # Among signed numbers, only 0 degrees can lack its minus.
            if sign is None or sign > 0 > value or (self.signed and sign < 0 and value >= 1):
                return None
            return sign * abs(value)
        if self.header_sign > 0 or (_HAS_LETTER.search(text) and hemisphere_letter(text)):
            return value
        if self.counts:
            return -value
        # With signs of both kinds under "South", nobody can tell what the minus means.
        return None if value and (value < 0) != self.signed else -abs(value)

    def cells(self, degrees: float) -> dict[int, str]:
        """An angle in this notation, with decimal points. One that has left the hemisphere of its
        header gets its own letter."""
        letters, cells, letter = self._own_letters, {}, ""
        if self.letter is not None:
            cells[self.letter] = letters[degrees < 0]
            degrees = degrees if self.signed else abs(degrees)
        elif self.letters and self.sample and len(self.parts) == 1:
            pass  # the sample shows where the letter goes
        elif self.letters or (self.header_sign < 0 < degrees and not self.counts):
            letter, degrees = letters[degrees < 0], abs(degrees)
        elif self.header_sign < 0 and (self.counts or not self.signed):
            degrees = -degrees
        if len(self.parts) > 1:
            texts = parts_of(degrees, len(self.parts))
            texts[0] = "-" * (degrees < 0) + texts[0]
        elif self.packing:
            texts = [packed(degrees, self.packing)]
        else:
            texts = [written_like(self.sample or "0", degrees, letters)]
        texts[-1] += letter
        return cells | dict(zip(self.parts, texts))

    @property
    def _own_letters(self) -> str:
        if self.axis == "latitude":
            return "NS"
        if "O" in self.letters and self.o_is_east:
            return "OW"
        return ("L" if "L" in self.letters else "E") + ("O" if "O" in self.letters else "W")


def angle_layout(
    header: Sequence[str],
    about: Sequence[AxisHeader],
    rows: Rows,
    column: int,
    axis: str,
    *,
    is_chosen: bool = False,
    remarked: str = "",
) -> AngleLayout:
    """From what the headers say and some rows hold. A remark may have ``remarked`` on a packing."""
    own, rows = about[column], [row for row in rows if re.search(r"\d", row[column])]
    parts = _parts(about, rows, column)
    others = (c for c, one in enumerate(about) if one.axis == _PARTNERS.get(own.axis))
    partners = [_parts(about, rows, c) for c in others if about[c].key == own.key]
    is_alone = partners and all(len(p) == 1 and _mostly(rows, p[0], _WHOLE) for p in partners)
    if is_chosen and is_alone and not any(about[part].axis for part in parts[1:]):
        parts = (column,)  # both are whole degrees, and the next column is something else
    letter, doubtful = HemisphereSearch(header, about, rows).find(parts, axis, partners)
    cells = [tidy(row[column]) for row in rows]
    written = [
        cell for cell in cells if _plain(cell) is None and parse_angle(cell, axis) is not None
    ]
    packing = _packing(own.packing, remarked, rows, [parts, *partners[:1]])
    if packing and all(map(_number_and_letter, written)):
        marked, written = [found[1] for cell in cells if (found := _number_and_letter(cell))], []
    else:
        ends = (" ".join(tidy(row[part]) for part in parts) for row in rows)
        marked, packing = list(map(hemisphere_letter, ends if len(parts) > 1 else written)), ""
    letters = set(marked) if letter is None else {tidy(row[letter]).upper() for row in rows}
    # An O beside an E is west, and beside a W it is east.
    is_german = language_of(list(header)) == "de" or bool({"ost", "osten"} & own.words)
    return AngleLayout(
        axis,
        parts,
        letter,
        hemisphere_sign(own.direction, axis, is_german) or 1,
        any(cell[:1] == "-" for cell in cells),
        packing,
        o_is_east="W" in letters or (is_german and not letters & {"E", "L"}),
        letters="".join(sorted(one for one in letters if len(one) == 1)),
        sample=next(filter(hemisphere_letter, written), written[0] if written else ""),
        counts=own.counts,
        doubtful=doubtful,
    )


def _plain(text: str) -> float | None:
    return None if " " in text else parse_number(text.replace(",", "."))


def _number_and_letter(text: str) -> tuple[str, str] | None:
    match = _LETTERED.fullmatch(text)
    return (match[2], letter.upper()) if match and len(letter := match[1] + match[3]) == 1 else None


def _packing(stated: str, remarked: str, rows: Rows, angles: Sequence[tuple[int, ...]]) -> str:
    """Of the first of two ``angles``. Near the equator, only the other shows that it is large."""
    if len(angles[0]) > 1 or not (stated or remarked):
        return ""
    cells = [tidy(row[parts[0]]) for row in rows for parts in angles]
    is_large = any(re.match(r"\D*\d{4}", cell) or abs(_plain(cell) or 0) > 360 for cell in cells)
    if stated != SEXAGESIMAL:
        return stated or remarked * (is_large != (remarked == "DD.MMSS"))
    if is_large and all(map(_number_and_letter, cells)):  # their digits tell, as in aviation
        return ""
    return "DDMMSS" if is_large else "DD.MMSS"


def _parts(about: Sequence[AxisHeader], rows: Rows, column: int) -> tuple[int, ...]:
    """Whole degrees go on in the next columns, unless those have meanings of their own, or in
    later ones that name their axis. Beside "max", "min" is no minutes."""
    parts, first = [column], about[column]
    for kind in ("minutes", "seconds"):
        following = parts[-1] + 1
        if following == len(about) or not _mostly(rows, parts[-1], _WHOLE):
            break
        own = about[following]
        is_same = own.axis == first.axis != ""
        is_named = own.has(kind) and (is_same or own.words <= vocabulary().classes[kind])
        is_open = is_same or is_nameless(own)
        later = (
            place
            for place, one in enumerate(about[following:], start=following)
            if one.axis in ("lon", "lat") and (one.axis, one.key) == (first.axis, first.key)
            if one.has(kind) and _mostly(rows, place, _SIXTIETHS)
        )
        is_next = is_named or (is_open and _mostly(rows, following, _SIXTIETHS))
        part = following if is_next else next(later, None)
        if part is None or _is_a_limit(about, part):
            break
        parts.append(part)
    return tuple(parts)


def _is_a_limit(about: Sequence[AxisHeader], column: int) -> bool:
    own, greatest = about[column], vocabulary().classes["maximum"]
    if own.has("maximum"):
        return True
    twins = (one for one in about if one.has("maximum") and "min" in own.words)
    is_timed = any(one.has("seconds") for one in about[column + 1 : column + 2])
    return not is_timed and any(one.words - greatest == own.words - {"min"} for one in twins)


def _mostly(rows: Rows, column: int, pattern: re.Pattern[str]) -> bool:
    return 2 * sum(bool(pattern.fullmatch(tidy(row[column]))) for row in rows) > len(rows)
