"""The hemisphere that the words of a header give its numbers."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .vocabulary import vocabulary

_GERMAN = {"lange", "laenge", "langengrad", "laengengrad", "ost", "osten"}
_MINUS = re.compile(r"(?i)-ve\b|(?<=[(\[/,=]) ?-(?= ?[a-z])|-(?= ?[)\]/,])")


def with_signs_as_words(text: str) -> str:
    """A hyphen is a minus only at the edge of a bracket or a list, as in "(+N/-S)"."""
    return _MINUS.sub(" negative ", re.sub(r"\+/?-", " ", text)).replace("+", " positive ")


def direction_among(words: Sequence[str], is_latitude: bool) -> tuple[str, bool]:
    """Its letter, and whether the numbers are said to count that way, so that a minus is the other.

    >>> direction_among(["lon", "east", "negative"], is_latitude=False)
    ('W', True)
    """
    known, (forward, back) = vocabulary(), "NS" if is_latitude else "EW"
    ways = [
        (place, way)
        for place, word in enumerate(words)
        if (way := known.directions.get(word)) and (way in "NS") == is_latitude
    ]
    if not ways:
        return "", False
    o = "E" if _GERMAN.intersection(words) else "W"
    sides = [(place, way.replace("O", o)) for place, way in ways]
    signs = [
        (place, word in known.classes["positive"])
        for place, word in enumerate(words)
        if word in known.classes["positive"] | known.classes["negative"]
    ]
    if not signs:  # "(W/E)" names both, and so neither
        return (ways[0][1] if len({side for _, side in sides}) == 1 else ""), False
    at, is_positive = signs[0]
    own = sides[0] if len(signs) == len(sides) else min(sides, key=lambda one: abs(one[0] - at))
    return (back, True) if (own[1] == back) == is_positive else (forward, False)
