"""Numbers and angles as people type them."""

from __future__ import annotations

import math
import re

_TYPOGRAPHY = str.maketrans("\u2212\u2013\u00a0\u202f\u2009\u2019", "--   '")
_PLAIN = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?:([ ',])\d{3})(?:\1\d{3})*(\.\d*)?")
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_SWAP_MARKS = str.maketrans(".,", ",.")

_PART = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"(?P<before>[NSEWO])?\s*(?P<sign>[+-])?\s*{_PART}\s*(?:[°º˚D:]\s*)?"
    rf"(?:(?<![\d.,]){_PART}\s*(?:['′´M:]\s*)?"
    rf"(?:(?<![\d.,]){_PART}\s*(?:[\"″”]|''|´´)?)?)?\s*(?P<after>[NSEWO])?"
)
_HEMISPHERES = {"longitude": {"E": 1, "W": -1, "O": -1}, "latitude": {"N": 1, "S": -1}}


class Stored(str):
    """A cell that its file holds as a number, so that its decimal mark is a point."""

    __slots__ = ()


def tidy(text: str) -> str:
    """The cell without padding, and with plain minus signs, spaces and apostrophes."""
    return (text if text.isascii() else text.translate(_TYPOGRAPHY)).strip()


def could_be_either(text: str) -> bool:
    """Whether it is like 1,234, which is a thousand times more in English than in Spanish."""
    return _EITHER_WAY.fullmatch(text) is not None


def decimal_mark(text: str) -> str | None:
    """The decimal mark that this number proves to be in use, if any."""
    readable = [mark for mark in ".," if parse_number(text, mark) is not None]
    return readable[0] if len(readable) == 1 else None


def parse_number(text: str, mark: str = ".") -> float | None:
    """A finite number written with this decimal mark, or None. Thousands may be grouped."""
    if mark == ",":
        text = text.translate(_SWAP_MARKS)
    if not _PLAIN.fullmatch(text):
        grouped = _GROUPED.fullmatch(text)
        if not grouped:
            return None
        text = text.replace(grouped[1], "")
    number = float(text)
    return number if math.isfinite(number) else None


def parse_angle(text: str, axis: str) -> float | None:
    """Degrees from degrees, minutes and seconds, or None. ``axis`` is longitude or latitude.

    >>> parse_angle("78°30'0\\" O", "longitude")
    -78.5
    """
    # In 2d22m52s the last letter is a unit, and not south.
    text = re.sub(r"(m\s*[\d.,]+)s", r'\1"', text[:60])
    match = _ANGLE.fullmatch(" ".join(text.upper().split()))
    if not match or (match["before"] and match["after"]):
        return None
    parts = [part.replace(",", ".") for part in match.groups()[2:5] if part]
    if any("." in part for part in parts[:-1]) or any(float(part) >= 60 for part in parts[1:]):
        return None
    sign = -1 if match["sign"] == "-" else 1
    if letter := match["before"] or match["after"]:
        side = _HEMISPHERES[axis].get(letter)
        if side is None or (match["sign"] and side != sign):
            return None
        sign = side
    return sign * sum(float(part) / 60**place for place, part in enumerate(parts))


def looks_numeric(text: str) -> bool:
    """Whether a cell could be a number or an angle: enough to tell data from headers."""
    text = tidy(text)
    if parse_number(text) is not None or parse_number(text, ",") is not None:
        return True
    marked = re.search(r"[°º˚:]|\d\s*[NSEWOnsewo]$|\dd|^[NSEWO] ?\d+[. ]", text)
    return bool(marked) and any(parse_angle(text, axis) is not None for axis in _HEMISPHERES)
