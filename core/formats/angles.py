"""Angles as people type them, read and written back in the same manner."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .vocabulary import vocabulary, words_of

_PART = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"(?P<before>[NSEWOL])?\s*(?P<sign>[+-])?\s*{_PART}\s*(?:(?:Â?[°º˚]|[D:*_?\ufffd-])\s*)?"
    rf"(?:(?<![\d.,]){_PART}\s*(?:['′´`M:_-]\s*)?"
    rf"(?:(?<![\d.,]){_PART}\s*(?:[\"″”“]{{1,2}}|''|´´|′′)?)?)?\s*(?P<after>[NSEWOL])?"
)
_MARKED = re.compile(
    r"[°º˚:\ufffd]|[\d'\"]\s*[^\W\d]{1,6}$|\dd|^[NSEWO] ?(\d+[.,\s]|\d{6})|^-?\d+ \d+ \d|\d['′]"
)
_WORD = re.compile(r"[^\W\d_º]{3,}")
_NUMBER = re.compile(_PART)
_SIGNS = {"longitude": {"E": 1, "L": 1, "W": -1}, "latitude": {"N": 1, "S": -1}}
_DECIMALS = (11, 9, 7)  # of degrees, minutes or seconds, for 0.01 mm


def parse_angle(text: str, axis: str, o_is_east: bool = False) -> float | None:
    """Degrees from degrees, minutes and seconds, or None. ``axis`` is longitude or latitude.

    >>> parse_angle("78°30'0\\" O", "longitude")
    -78.5
    """
    match = _match(text)
    if not match or (match["before"] and match["after"]):
        return None
    parts, letter = [p.replace(",", ".") for p in match.groups()[2:5] if p], _letter(match)
    digits = len(parts[0].partition(".")[0])
    if letter and len(parts) == 1 and digits > 3:  # as in aviation: 463139N, 0785923W
        size = unpacked(parts[0], "DDMMSS" if digits > 5 else "DDMM.mm")
        if size is None or digits not in ((4, 6) if axis == "latitude" else (5, 6, 7)):
            return None
    elif any("." in part for part in parts[:-1]) or any(float(part) > 60 for part in parts[1:]):
        return None
    else:
        size = sum(float(part) / 60**place for place, part in enumerate(parts))
    sign = -1 if match["sign"] == "-" else 1
    if letter:
        side = hemisphere_sign(letter, axis, o_is_east)
        if side is None or (match["sign"] and side != sign):
            return None
        sign = side
    return sign * size


def hemisphere_sign(word: str, axis: str, o_is_east: bool = False) -> int | None:
    """O is Oeste, Ouest and Ovest, but also Ost."""
    letter = vocabulary().directions.get("".join(words_of(word)), "")
    return _SIGNS[axis].get(("E" if o_is_east else "W") if letter == "O" else letter)


def hemisphere_letter(text: str) -> str:
    """The one that an angle is written with, if any."""
    match = _match(text)
    return _letter(match) if match else ""


def looks_like_angle(text: str) -> bool:
    return bool(_MARKED.search(text)) and any(parse_angle(text, a) is not None for a in _SIGNS)


def unpacked(text: str, packing: str) -> float | None:
    """Degrees from the digits of DD.MMSS, DDMMSS or DDMM, or None if those cannot be so."""
    match = re.fullmatch(r"([+-]?)(\d*)(?:[.,](\d*))?", text)
    if not match or not (match[2] or match[3]):
        return None
    whole, fraction = match[2].zfill(5), match[3] or ""
    if packing == "DD.MMSS":
        whole, fraction = whole + fraction[:4].ljust(4, "0"), fraction[4:]
    parts = (
        [whole[:-2], whole[-2:]] if packing == "DDMM.mm" else [whole[:-4], whole[-4:-2], whole[-2:]]
    )
    numbers = [*map(float, parts[:-1]), float(f"{parts[-1]}.{fraction}")]
    if max(numbers[1:]) >= 60:
        return None
    return sum(part / 60**place for place, part in enumerate(numbers)) * (-1) ** (match[1] == "-")


def packed(degrees: float, packing: str) -> str:
    """
    >>> packed(-2.8834027777777778, "DD.MMSS")
    '-2.53002500000'
    """
    first, *rest = parts_of(degrees, 2 if packing == "DDMM.mm" else 3)
    digits = "".join(rest)
    text = f"{first}.{digits.replace('.', '')}" if packing == "DD.MMSS" else first + digits
    return "-" * (degrees < 0) + text


def parts_of(degrees: float, count: int) -> list[str]:
    """Its size in one, two or three parts, rounded as a whole so that none becomes 60."""
    decimals = _DECIMALS[count - 1]
    rest, fraction = divmod(round(abs(degrees) * 60 ** (count - 1) * 10**decimals), 10**decimals)
    parts: list[str] = []
    for _ in range(count - 1):
        rest, part = divmod(rest, 60)
        parts.insert(0, f"{part:02}")
    parts.insert(0, str(rest))
    return [*parts[:-1], f"{parts[-1]}.{fraction:0{decimals}}"]


def written_like(sample: str, degrees: float, letters: Sequence[str]) -> str:
    """An angle with the marks, order and leading zeros of a sample. ``letters`` are those of the
    positive and the negative hemisphere.

    >>> written_like("078-59-23.32W", 8.5, "EW")
    '008-30-00.0000000E'
    """
    letter, text = hemisphere_letter(sample), _WORD.sub(_initial, sample)
    pieces = _NUMBER.split(re.sub(r"^(\W*[NSEWOL]?\s*)[+-]\s*", r"\1", text))
    digits = len(re.split("[.,]", pieces[1])[0])
    if letter and len(pieces) == 3 and digits > 3:
        whole, point, fraction = packed(
            abs(degrees), "DDMMSS" if digits > 5 else "DDMM.mm"
        ).partition(".")
        pieces[1] = whole.zfill(digits) + point + fraction
    else:
        width = digits if pieces[1].startswith("0") else 1
        first, *rest = parts_of(degrees, len(pieces) // 2)
        pieces[1::2] = ["0" * (width - len(first.partition(".")[0])) + first, *rest]
    if not letter:
        return "-" * (degrees < 0) + "".join(pieces)
    if letter in pieces[0].upper():
        pieces[0] = re.sub(f"(?i){letter}", letters[degrees < 0], pieces[0])
    else:
        pieces[-1] = pieces[-1][:-1] + letters[degrees < 0]
    return "".join(pieces)


def _match(text: str) -> re.Match[str] | None:
    # In 2d22m52s the last letter is a unit, and not south.
    text = re.sub(r"(m\s*[\d.,]+)s", r'\1"', _WORD.sub(_initial, text[:60]))
    text = " ".join(text.upper().split())
    # At the end, a dash parts nothing: it is a ledger's minus, and must not be passed over.
    return None if text.endswith("-") else _ANGLE.fullmatch(text)


def _initial(word: re.Match[str]) -> str:
    return vocabulary().directions.get("".join(words_of(word[0])), word[0])


def _letter(match: re.Match[str]) -> str:
    return match["before"] or match["after"] or ""
