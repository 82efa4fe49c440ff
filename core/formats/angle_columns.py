"""How a table holds a longitude or a latitude: in which cells, packed how, and signed where."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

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
from .numbers import parse_number, tidy
from .vocabulary import vocabulary

_WHOLE = re.compile(r"[NSEWO]? ?[+-]?\d{1,3}(?:[.,]0*)? ?[°º]?")
_SIXTIETHS = re.compile(r"-?(?:[0-5]?\d(?:[.,]\d*)?|60(?:[.,]0*)?|[.,]\d+) ?['′\"″]* ?[NSEWO]?")

_NAMELESS = ("unnamed", "column", "columna", "col", "field", "campo")  # as programs fill a gap

Rows = Sequence[Sequence[str]]


@dataclass(frozen=True)
class AngleLayout:
    """``parts`` are the columns of degrees and any minutes and seconds, and ``letter`` that of the
    hemisphere. The ``header_sign`` is that of a hemisphere in the header; with ``signed`` the
    numbers carry it too. ``sample`` is a cell that is no plain number, if there is one."""

    axis: str
    parts: tuple[int, ...]
    letter: int | None = None
    header_sign: int = 1
    signed: bool = False
    packing: str = ""
    o_is_east: bool = False
    letters: str = ""  # the hemispheres that the cells name
    sample: str = ""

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
            value = parse_angle(first, self.axis, self.o_is_east)
        else:
            value = unpacked(first, self.packing) if self.packing else number * plain_unit
        return None if value is None else self._with_sign(value, row, [first, *rest][-1])

    def _with_sign(self, value: float, row: Sequence[str], last: str) -> float | None:
        if self.letter is not None:
            if not (word := tidy(row[self.letter])):
                return value if value <= 0 or self.signed else None
            sign = hemisphere_sign(word, self.axis, self.o_is_east)
            return None if sign is None or (sign > 0 > value) else sign * abs(value)
        if self.header_sign > 0 or self.letters or hemisphere_letter(last):
            return value
        # With signs of both kinds under "South", nobody can tell what the minus means.
        return None if value and (value < 0) != self.signed else -abs(value)

    def cells(self, degrees: float) -> dict[int, str]:
        """An angle in this notation, with decimal points."""
        letters, cells = self._own_letters, {}
        if self.letter is not None:
            cells[self.letter] = letters[degrees < 0]
            degrees = degrees if self.signed else abs(degrees)
        elif self.header_sign < 0 and not (self.signed or self.letters):
            degrees = -degrees
        if len(self.parts) > 1:
            texts = parts_of(degrees, len(self.parts))
            texts[0] = "-" * (degrees < 0) + texts[0]
        elif self.packing:
            texts = [packed(degrees, self.packing)]
        else:
            texts = [written_like(self.sample or "0", degrees, letters)]
        return cells | dict(zip(self.parts, texts))

    @property
    def _own_letters(self) -> str:
        if self.axis == "latitude":
            return "NS"
        if "O" in self.letters and self.o_is_east:
            return "OW"
        return ("L" if "L" in self.letters else "E") + ("O" if "O" in self.letters else "W")


def angle_layout(
    about: Sequence[AxisHeader], rows: Rows, column: int, axis: str, language: str
) -> AngleLayout:
    """From what the headers say and some rows hold."""
    rows = [row for row in rows if re.search(r"\d", row[column])]
    parts = _parts(about, rows, column)
    letter = _letter_column(about, rows, parts, axis)
    cells = [tidy(row[column]) for row in rows]
    written = [
        cell for cell in cells if _plain(cell) is None and parse_angle(cell, axis) is not None
    ]
    if letter is None:
        ends = (" ".join(tidy(row[part]) for part in parts) for row in rows)
        letters = set(map(hemisphere_letter, ends if len(parts) > 1 else written))
    else:
        letters = {tidy(row[letter]).upper() for row in rows}
    own = about[column]
    # An O beside an E is west, and beside a W it is east.
    is_german = language == "de" or bool({"ost", "osten"} & own.words)
    o_is_east = "W" in letters or (is_german and not letters & {"E", "L"})
    layout = AngleLayout(
        axis,
        parts,
        letter,
        hemisphere_sign(own.direction, axis, o_is_east) or 1,
        any(cell[:1] == "-" for cell in cells),
        o_is_east=o_is_east,
        letters="".join(sorted(one for one in letters if len(one) == 1)),
        sample=written[0] if written else "",
    )
    if not own.packing or written or len(parts) > 1:
        return layout
    is_large = any(abs(_plain(cell) or 0) > 360 for cell in cells)
    told = "DDMMSS" if is_large else "DD.MMSS"
    return replace(layout, packing=told if own.packing == SEXAGESIMAL else own.packing)


def _plain(text: str) -> float | None:
    return None if " " in text else parse_number(text.replace(",", "."))


def _parts(about: Sequence[AxisHeader], rows: Rows, column: int) -> tuple[int, ...]:
    """Whole degrees go on in the next columns, unless those have meanings of their own."""
    parts = [column]
    for kind in ("minutes", "seconds"):
        following = parts[-1] + 1
        if following == len(about) or not _mostly(rows, parts[-1], _WHOLE):
            break
        own = about[following]
        is_same = own.axis == about[column].axis != ""
        is_named = own.has(kind) and (is_same or own.words <= vocabulary().classes[kind])
        is_open = is_same or all(word.isdigit() or word in _NAMELESS for word in own.words)
        if not (is_named or (is_open and _mostly(rows, following, _SIXTIETHS))):
            break
        parts.append(following)
    return tuple(parts)


def _mostly(rows: Rows, column: int, pattern: re.Pattern[str]) -> bool:
    return 2 * sum(bool(pattern.fullmatch(tidy(row[column]))) for row in rows) > len(rows)


def _letter_column(
    about: Sequence[AxisHeader], rows: Rows, parts: tuple[int, ...], axis: str
) -> int | None:
    """S and N may also be sí and no, so the header must not say something else."""
    directions, beside = vocabulary().directions, (parts[-1] + 1, parts[0] - 1)
    for column in sorted(range(len(about)), key=lambda c: (c not in beside, c < parts[0])):
        own = about[column]
        is_named = own.has("hemisphere") or (own.words and own.words <= directions.keys())
        is_open = own.axis == about[parts[0]].axis or len("".join(own.words)) < 3
        if column in parts or not (is_named or (is_open and column in beside)):
            continue
        words = [word for row in rows if (word := tidy(row[column]))]
        if 2 * sum(hemisphere_sign(word, axis) is not None for word in words) > len(words):
            return column
    return None
