"""What a column's header means, in English or Spanish, and the unit that it states."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import cache

# For each meaning, the words for it, the surest first: "Norte" outranks a column called "N".
_AXES = {
    "x": "easting east este eastings x e",
    "y": "northing north norte northings y n",
    "z": "z",
    "lon": "longitude longitud lon long lng",
    "lat": "latitude latitud lat",
    "h": "ellipsoidalheight alturaelipsoidal h height altura altitude altitud elevation elev "
    "elevacion cota",
}
_SIDES = {
    "src": "src source from origen origin orig old pixel",
    "dst": "dst target to destino dest destination new map",
}
_OTHERS = {
    "id": "id pointid idpunto vertice punto point name nombre station estacion codigo code nr no",
    "epoch": "epoch epoca",
    "sigma": "sigma sd stdev desviacion",
    "role": "role rol uso",
    "zone": "zone zona huso utmzone zonautm",
    "frame": "frame marco",
    "enable": "enable",
    "covariance": "covariance covarianza",
}
_DIRECTIONS = {
    "x": "x",
    "y": "y",
    "z": "z",
    "e": "e east este",
    "n": "n north norte",
    "u": "u up h",
}
_QUANTITIES = {
    "v": "v vel velocity velocidad",
    "s": "s sd sigma",
    "sv": "sv sdv sigmav sigmavel",
}
_OTHERS |= {
    quantity + direction: " ".join(a + b for a in starts.split() for b in ends.split())
    for quantity, starts in _QUANTITIES.items()
    for direction, ends in _DIRECTIONS.items()
}

LENGTH_UNITS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "km": 1000.0, "ft": 0.3048, "ftus": 1200 / 3937}
ANGLE_UNITS = {"deg": 1.0, "gon": 0.9, "rad": 57.29577951308232}
_SPELLINGS = {
    "m": "metres meters metre meter metros",
    "ft": "feet foot pies",
    "ftus": "usft",
    "deg": "degrees degree grados dd dms gms",
    "gon": "grad",
    "rad": "radians radianes",
} | {
    f"{length}/yr": " ".join(length + year for year in ("yr", "y", "a", "ano", "year", "yr1", "a1"))
    for length in ("m", "cm", "mm")
}
_UNITS = {unit: unit for unit in (*LENGTH_UNITS, *ANGLE_UNITS)} | {
    word: unit for unit, words in _SPELLINGS.items() for word in words.split()
}
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]\s*$")


def read_header(header: str) -> tuple[str | None, int, str | None]:
    """A header's meaning, how sure that is (0 is surest), and its unit.

    >>> read_header("Este origen (m)")[::2]
    ('src_x', 'm')
    """
    bracketed = _BRACKETED.search(header)
    words = _words(header)
    readings: list[tuple[list[str], str | None]] = [(words, None)]
    if bracketed:
        readings.append((_words(header[: bracketed.start()]), unit_named(bracketed[1])))
    readings += [
        (words[:-length], unit)
        for length in (2, 1)
        if (unit := _UNITS.get("".join(words[-length:])))
    ]
    for name, unit in readings:
        if known := _meanings().get("".join(name)):
            return (*known, unit)
    return None, 0, None


def best_headers(headers: Sequence[str], meaning: str) -> list[int]:
    """The places of the headers that most surely have this meaning."""
    readings = enumerate(map(read_header, headers))
    ranked = [(rank, place) for place, (found, rank, _) in readings if found == meaning]
    return [place for rank, place in ranked if rank == min(ranked)[0]]


def unit_named(text: str) -> str | None:
    return _UNITS.get("".join(_words(text)))


def meanings() -> set[str]:
    return {meaning for meaning, _ in _meanings().values()}


def _words(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return re.findall(r"[a-z0-9]+", plain.lower())


@cache
def _meanings() -> dict[str, tuple[str, int]]:
    known = {}
    for meaning, words in (_AXES | _OTHERS).items():
        for rank, word in enumerate(words.split()):
            # Two sets of coordinates in one table are equally likely, whatever their words.
            sureness = int(word in ("e", "n")) if meaning in _AXES else rank
            known[word] = (meaning, sureness)
            if meaning in _AXES or meaning in ("sigma", "epoch", "zone", "frame"):
                for side, side_words in _SIDES.items():
                    for side_word in side_words.split():
                        for key in (side_word + word, word + side_word):
                            known[key] = (f"{side}_{meaning}", sureness)
    return known
