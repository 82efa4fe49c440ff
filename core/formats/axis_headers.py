"""What a header says of a coordinate: its axis, its system, its side and its notation."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from .header_units import UNIT_WORDS
from .vocabulary import plain, vocabulary

ELLIPSOIDAL, LEVELLED = "ellipsoidal", "levelled"
SEXAGESIMAL = "dms"  # a packing that the numbers must tell

_LETTERS = {"x": "x", "y": "y", "z": "z", "e": "x", "n": "y", "h": "h", "b": "lat", "l": "lon"}
_PACKINGS = {
    "DD.MMSS": r"(?<![a-z])[dg]{1,3}[.,] ?mm ?ss+",
    "DDMMSS": r"[dg]{2,3}mmss([.,]?s+)?",
    "DDMM.mm": r"[dg]{2,3}mm[.,]m+",
    SEXAGESIMAL: r"(?<![a-z])([dg]ms|[dg]+\W{1,2}m+\W{1,2}s+([.,]s+)?|sexagesimal\w*)(?![a-z])",
}
_FRAME = r"(?:itrf|etrf|ig[sb])[ _-]?\d\d(?:\d\d)?|epsg[ :_-]?\d{4,5}"
_ZONE = re.compile(
    r"(?:utm|zon[ae]|huso|fuso|fuseau)[ _-]*(?:zon[ae])?[ _-]*(\d\d?)(?!\d) ?([ns](?![a-z]))?"
    r"|(?<![a-z\d])z?(\d\d)([ns])(?![a-z])"
)
_MOST_WORDS = 9  # a longer text is a sentence


@dataclass(frozen=True)
class AxisHeader:
    """``axis`` is x = easting, y, z, lon, lat or h. ``letter`` is set if no word names it.

    ``label`` holds the words that are not understood, which still tell one set from another.
    """

    axis: str = ""
    letter: str = ""
    side: str = ""
    datum: str = ""
    zone: str = ""
    label: frozenset[str] = frozenset()
    words: frozenset[str] = frozenset()
    direction: str = ""
    packing: str = ""
    height: str = ""
    is_sigma: bool = False

    @property
    def key(self) -> tuple[str, str, frozenset[str]]:
        """What the columns of one set of coordinates have in common."""
        return self.side, self.datum, self.label

    def has(self, kind: str) -> bool:
        return bool(self.words & vocabulary().classes[kind])


@lru_cache(maxsize=4096)
def read_axis_header(header: str) -> AxisHeader:
    """
    >>> found = read_axis_header("X (Norte) PSAD56")
    >>> found.axis, found.datum
    ('y', 'PSAD56')
    """
    known = vocabulary()
    text = plain(re.sub(r"(?i)(?<![^\W_])n\.? ?[°º˚]", " no ", header[:120]))
    packing, datum, zone, text = _annotations(text)
    words = _split(text)
    axis, letter, own = _axis_among(words) if len(words) <= _MOST_WORDS else ("", "", "")
    found = frozenset(words)
    if not axis or found & known.classes["other"]:
        return AxisHeader(datum=datum, zone=zone, words=found)
    is_angle = axis in ("lon", "lat")
    ways = [known.directions[word] for word in words if is_angle and word in known.directions]
    ways = [way for way in ways if (way in "NS") == (axis == "lat") and own not in ("l", "e")]
    sides = {known.sides[word] for word in words if word in known.sides}
    height = ""
    if axis in ("h", "z"):
        if found & known.classes[ELLIPSOIDAL] or (
            own == "h" and re.match(r"h(?![a-zA-Z])", header)
        ):
            height = ELLIPSOIDAL
        elif found & known.classes[LEVELLED]:
            height = LEVELLED
    understood = _plain_words() | (_angle_words() if is_angle else set())
    return AxisHeader(
        axis,
        letter,
        sides.pop() if len(sides) == 1 else "",
        datum,
        zone,
        frozenset(found - understood - {own}),
        found,
        ways[0] if ways else "",
        packing,
        height,
        bool(found & known.classes["sigma"]),
    )


def without_notation(header: str) -> str:
    """A longitude's or latitude's header, less what says that it is not signed and decimal."""
    known = vocabulary()
    text = re.sub("(?i)" + "|".join(_PACKINGS.values()), "", header)
    stale = {*known.directions, *known.classes["degrees"]} - {"l"}
    text = re.sub(r"[^\W_]+", lambda m: "" if plain(m[0]).lower() in stale else m[0], text)
    return re.sub(r"[(\[][\W_]*[)\]]", "", text).strip(" _-.,/°'\"") or header


def _annotations(text: str) -> tuple[str, str, str, str]:
    """The packing, datum and zone, whose letters would pass for axes, and the text without them."""
    packing = datum = zone = ""
    for name, pattern in _PACKINGS.items():
        text, count = re.subn(pattern, " ", text, flags=re.IGNORECASE)
        packing = packing or name * bool(count)
    if match := _datum_pattern().search(text):
        name = re.sub(r"[\W_]", "", match[0]).lower()
        datum = vocabulary().datums.get(name, name.upper().replace("EPSG", "EPSG:"))
        text = f"{text[: match.start()]} {text[match.end() :]}"
    if match := _ZONE.search(text.lower()):
        zone = f"{int(match[1] or match[3])}{(match[2] or match[4] or '').upper()}"
        text = f"{text[: match.start()]} utm {text[match.end() :]}"
    return packing, datum, zone, text


@cache
def _datum_pattern() -> re.Pattern[str]:
    names = sorted(vocabulary().datums, key=len, reverse=True)
    spaced = (
        # A name without digits could be part of any word.
        "[ _-]?".join(name)
        if name[-1].isdigit() and len(name) > 3
        else f"(?<![a-z]){'[ _-]?'.join(name)}(?![a-z])"
        for name in names
    )
    return re.compile(f"(?i){_FRAME}|{'|'.join(spaced)}")


def _split(text: str) -> list[str]:
    """Also at camelCase, between letters and digits, and within words such as xcoord."""
    words = []
    for whole in re.findall(r"[A-Za-z]+|\d+", text):
        parts = [whole] if whole.isdigit() or whole.lower() in _all_words() else _camel(whole)
        words += [piece for part in parts for piece in _unglued(part.lower())]
    return words


def _camel(word: str) -> list[str]:
    return re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+", word)


def _unglued(word: str) -> list[str]:
    known, axes = _all_words(), vocabulary().axes
    if word in known:
        return [word]
    for cut in range(1, len(word)):
        first, second = word[:cut], word[cut:]
        for axis, other in ((first, second), (second, first)):
            if axis in axes and (len(axis) > 6 or (other in known and len(other) + len(axis) > 4)):
                return [first, second]
            if axis in "xyzenh" and len(axis) == 1 and len(other) > 2 and other in _plain_words():
                return [first, second]
    return [word]


def _axis_among(words: list[str]) -> tuple[str, str, str]:
    """The axis, its letter if it has no word, and its own token. A word outranks a letter."""
    known = vocabulary()
    named = {known.axes[word]: word for word in reversed(words) if word in known.axes}
    for rivals in map(str.split, ("lon lat", "x y", "h")):
        if found := [axis for axis in rivals if axis in named]:
            return (found[0], "", named[found[0]]) if len(found) == 1 else ("", "", "")
    for letters in ("en", "xyz", "h", "bl"):
        if found := [word for word in dict.fromkeys(words) if len(word) == 1 and word in letters]:
            is_number = found == ["n"] and any(word in known.ids for word in words)
            if len(found) > 1 or (is_number and len(words) == 2 and words[0] == "n"):
                return "", "", ""
            return _LETTERS[found[0]], found[0], found[0]
    if {"hae", "msnm", "msl"} & set(words):
        return "h", "", ""
    return "", "", ""


@cache
def _plain_words() -> frozenset[str]:
    """Those that do not make a coordinate another one."""
    known = vocabulary()
    kinds = ("filler", "projection", ELLIPSOIDAL, LEVELLED, "sigma")
    others = (known.classes[kind] for kind in kinds)
    return frozenset().union(known.axes, known.sides, UNIT_WORDS, "xyz", ["us", "survey"], *others)


@cache
def _angle_words() -> frozenset[str]:
    known = vocabulary()
    kinds = ("degrees", "minutes", "seconds", "hemisphere")
    return frozenset().union(known.directions, *(known.classes[kind] for kind in kinds))


@cache
def _all_words() -> frozenset[str]:
    known = vocabulary()
    return _plain_words().union(_angle_words(), known.ids, known.classes["other"])
