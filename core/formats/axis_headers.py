"""What a header says of a coordinate: its axis, its system, its side and its notation."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from .header_directions import direction_among, with_signs_as_words
from .header_units import UNIT_WORDS, bracketed_text
from .vocabulary import plain, vocabulary, words_of

ELLIPSOIDAL, LEVELLED = "ellipsoidal", "levelled"
SEXAGESIMAL = "dms"  # a packing that the numbers must tell

_LETTERS = {"x": "x", "y": "y", "z": "z", "e": "x", "n": "y", "h": "h", "b": "lat", "l": "lon"}
_PACKINGS = {
    "DD.MMSS": r"(?<![a-z])[dg]{1,3}[.,] ?mm ?ss+",
    "DDMMSS": r"[dg]{2,3}mmss([.,]?s+)?",
    "DDMM.mm": r"[dg]{2,3}(\W{0,2}mm[.,]m+|mm(?![a-z]|\W{1,2}s))",
    SEXAGESIMAL: r"(?<![a-z])([dg]ms|[dg]+\W{1,2}m+\W{1,2}s+([.,]s+)?|sexagesimal\w*)(?![a-z])",
}
_FRAME = r"(?:itrf|etrf|ig[sb])[ _-]?\d\d(?:\d\d)?|epsg[ :_-]?\d{4,5}"
_ZONE = re.compile(
    r"(?:utm|zon[ae]|huso|fuso|fuseau)[ _-]*(?:zon[ae])?[ _-]*(\d\d?)(?!\d) ?([ns](?![a-z]))?"
    r"|(?<![a-z\d])z?(\d\d)([ns])(?![a-z])"
)
_OF_THE_HEMISPHERE = {"ve", "gr", "grw", "greenwich"}  # as in "(+ve south)" and "(W Gr.)"
_LOOSE_ENDS = " _-+=.,;/°º'\""
_ABOVE_THE_SEA = re.compile(
    r"(?i)(?<![a-z])(n\. ?p\. ?m|(m\. ?)?s\. ?[nl]\. ?m|(a\. ?)?m\. ?s\. ?l|a\. ?s\. ?l)\b"
)
_MOST_WORDS = 9  # a longer text is a sentence


@dataclass(frozen=True)
class AxisHeader:
    """``axis`` is x = easting, y, z, lon, lat or h. ``letter`` is set if no word names it.

    ``label`` holds the words that are not understood, which still tell one set from another.
    Numbers that ``count`` in their ``direction`` have a minus in the other hemisphere.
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
    counts: bool = False

    @property
    def key(self) -> tuple[str, str, frozenset[str]]:
        """What the columns of one set of coordinates have in common."""
        return self.side, self.datum, self.label

    @property
    def notation(self) -> str:
        """What a plain name must carry in brackets for its angles to be read alike."""
        return " ".join(filter(None, (self.packing, self.direction, "positive" * self.counts)))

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
    text = _ABOVE_THE_SEA.sub(lambda found: re.sub(r"[. ]", "", found[0]), text)
    packing, datum, zone, text = _annotations(text)
    words = _split(text)
    axis, letter, own = _axis_among(words) if len(words) <= _MOST_WORDS else ("", "", "")
    found = frozenset(words)
    if not axis or found & known.classes["other"]:
        return AxisHeader(datum=datum, zone=zone, words=found)
    is_angle = axis in ("lon", "lat")
    direction, counts = _direction(header, text, axis, is_angle and own != "l")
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
        direction,
        packing,
        height,
        bool(found & known.classes["sigma"]),
        counts,
    )


def as_angle(about: AxisHeader, header: str, axis: str) -> AxisHeader:
    """With the hemisphere and packing that a header states, once the user has told its axis."""
    if axis not in ("x", "y", "lon", "lat"):
        return about
    packing, _, _, text = _annotations(plain(header[:120]))
    is_named = read_axis_header(header).axis in ("lon", "lat")
    direction, counts = _direction(header, text, axis, is_named)
    return replace(about, packing=packing, direction=direction, counts=counts)


def packings_in(text: str) -> list[str]:
    return [name for name, pattern in _PACKINGS.items() if re.search(pattern, text, re.IGNORECASE)]


def without_notation(header: str) -> str:
    """A longitude's or latitude's header, less what says that it is not signed and decimal.

    >>> without_notation("Longitude (+ve west, WGS84)"), without_notation("LatS")
    ('Longitude (WGS84)', 'Lat')
    """
    known = vocabulary()
    sides = {*known.directions, *known.classes["positive"], *known.classes["negative"]} - {"l"}
    stale = sides | known.classes["degrees"] | _OF_THE_HEMISPHERE

    def word(match: re.Match[str]) -> str:
        pieces = _split(plain(match[0]))
        if plain(match[0]).lower() in stale or set(pieces) <= stale:
            return ""
        if glued := re.fullmatch(r"(?i)(lat|long?|lng)[nsewo]", match[0]):
            return glued[1]
        if len("".join(pieces)) != len(match[0]):
            return match[0]
        letters = iter(match[0])
        spelled = ["".join(next(letters) for _ in piece) for piece in pieces]
        return "".join(own for own, piece in zip(spelled, pieces) if piece not in sides)

    def bracket(match: re.Match[str]) -> str:
        says_more = set(words_of(match[2])) - known.classes["filler"]
        return f"{match[1]}{match[2].strip(_LOOSE_ENDS)}{match[3]}" if says_more else ""

    text = re.sub("(?i)" + "|".join(_PACKINGS.values()), "", header)
    text = re.sub(r"([(\[])([^()\[\]]*)([)\]])", bracket, re.sub(r"[^\W_]+", word, text))
    text = re.sub(r"(?i) +(al? +)?(de|of|di|von)\W*$", "", text)  # of Greenwich
    return re.sub(r"([ _])[ _.]*(?=[^ _.])", r"\1", text).strip(_LOOSE_ENDS) or header


def _direction(header: str, text: str, axis: str, is_angle: bool) -> tuple[str, bool]:
    """Where no word says that it is an angle, a letter counts only alone or in brackets."""
    words, known = _split(with_signs_as_words(text)), vocabulary()
    if axis not in ("x", "y", "lon", "lat"):
        return "", False
    if not is_angle:
        is_alone = set(words) - known.directions.keys() <= known.classes["degrees"]
        letters = words if is_alone else words_of(bracketed_text(header))
        words = [word for word in words if len(word) > 1 or word in letters]
    direction, counts = direction_among(words, axis in ("y", "lat"))
    return (direction, counts) if is_angle or direction in ("S", "W", "O") else ("", False)


def _annotations(text: str) -> tuple[str, str, str, str]:
    """The packing, datum and zone, whose letters would pass for axes, and the text without them."""
    packing = datum = zone = ""
    for name, pattern in _PACKINGS.items():
        text, count = re.subn(pattern, " ", text, flags=re.IGNORECASE)
        packing = packing or name * bool(count)
    if match := _datum_pattern().search(text):
        name = re.sub(r"[\W_]", "", match[0]).lower()
        datum = vocabulary().datums.get(name, name.upper().replace("EPSG", "EPSG:"))
        of_map = "proj" * (name in vocabulary().classes["projection"])
        text = f"{text[: match.start()]} {of_map} {text[match.end() :]}"
    if match := _ZONE.search(text.lower()):
        zone = f"{int(match[1] or match[3])}{(match[2] or match[4] or '').upper()}"
        text = f"{text[: match.start()]} utm {text[match.end() :]}"
    return packing, datum, zone, text


@cache
def _datum_pattern() -> re.Pattern[str]:
    names = sorted(vocabulary().datums, key=len, reverse=True)
    spaced = (
        # A name without digits could be part of any word, but for X and Y before it.
        "[ _-]?".join(name)
        if name[-1].isdigit() and len(name) > 3
        else f"(?:(?<![a-z])|(?<=(?<![a-z])[xyz])){'[ _-]?'.join(name)}(?![a-z])"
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
    kinds = ("degrees", "minutes", "seconds", "hemisphere", "heading", "positive", "negative")
    return frozenset().union(known.directions, ["ve"], *(known.classes[kind] for kind in kinds))


@cache
def _all_words() -> frozenset[str]:
    known = vocabulary()
    return _plain_words().union(_angle_words(), known.ids, known.classes["other"])
