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
    "block": "block bloque",
    "date": "date fecha",
}
OBSERVED = {
    "from": "from desde origen de start source",
    "to": "to hasta destino a end target",
    "dx": "dx deltax",
    "dy": "dy deltay dn",
    "dz": "dz deltaz",
    "du": "du",
    "distance": "distance distancia dist length",
    "dh": "dh deltah desnivel",
} | {name: name for name in ("cxx", "cxy", "cxz", "cyy", "cyz", "czz")}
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
AREA_UNITS = {f"{unit}2": LENGTH_UNITS[unit] ** 2 for unit in ("m", "cm", "mm")}
# Nothing is converted from these. They are known so that they cannot pass for metres.
RARE_UNITS = {"yd": 0.9144, "in": 0.0254, "mi": 1609.344, "dm": 0.1, "um": 1e-6, "link": 0.201168}
ANGLE_UNITS = {"deg": 1.0, "gon": 0.9, "rad": 57.29577951308232}
_SPELLINGS = {
    "m": "metres meters metre meter metros",
    "cm": "centimetres centimeters centimetros",
    "mm": "millimetres millimeters milimetros",
    "km": "kilometres kilometers kilometros",
    "ft": "feet foot pies",
    "ftus": "usft",
    "deg": "degrees degree grados dd dms gms",
    "gon": "grad",
    "rad": "radians radianes",
} | {
    f"{length}/yr": " ".join(length + year for year in ("yr", "y", "a", "ano", "year", "yr1", "a1"))
    for length in ("m", "cm", "mm")
}
_UNITS = {unit: unit for unit in (*LENGTH_UNITS, *AREA_UNITS, *ANGLE_UNITS)} | {
    word: unit for unit, words in _SPELLINGS.items() for word in words.split()
}
_RARE = {unit: unit for unit in RARE_UNITS} | {"yards": "yd", "inches": "in", "links": "link"}
_GREEK = str.maketrans({"Δ": "d", "∆": "d", "σ": "s", "µ": "u", "μ": "u"})
_LAST_WORD = re.compile(r"(?i)[\W_]+(?:us[\W_]?)?[^\W_]+(?:[\W_]us)?$")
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
        stated = unit_named(bracketed[1]) or _RARE.get("".join(_words(bracketed[1])))
        readings.append((_words(header[: bracketed.start()]), stated))
    readings += [
        (words[:-length], unit)
        for length in (2, 1)
        if len(words) > length and (unit := _UNITS.get("".join(words[-length:])))
    ]
    for name, unit in readings:
        if known := _meanings().get("".join(name)):
            return (*known, unit)
    # The unit holds when the user gives such a column a meaning.
    return None, 0, next((unit for _, unit in readings if unit), None)


def read_headers(headers: Sequence[str]) -> list[tuple[str | None, int, str | None]]:
    """``read_header`` for a whole row. "de" is Spanish for from, but beside dN it is dE."""
    readings = [read_header(header) for header in headers]
    stems = [_words(header)[:1] for header in headers]
    if ["dn"] in stems and ["de"] in stems:
        place = max(place for place, stem in enumerate(stems) if stem == ["de"])
        if readings[place][0] == "from":
            readings[place] = ("dx", 2, readings[place][2])
    return readings


def bracketed_text(header: str) -> str:
    """What a header has in brackets at its end, be it a known unit or not."""
    bracketed = _BRACKETED.search(header)
    return bracketed[1].strip() if bracketed else ""


def with_unit(header: str, unit: str) -> str:
    """A header that ends in a unit, with another one there or, if that is empty, with none."""
    stem = _BRACKETED.sub("", header) if bracketed_text(header) else _LAST_WORD.sub("", header)
    return f"{stem.strip()} ({unit})" if unit else stem.strip()


def is_axis(meaning: str | None) -> bool:
    return (meaning or "").rpartition("_")[2] in _AXES


def best_headers(headers: Sequence[str], meaning: str) -> list[int]:
    """The places of the headers that most surely have this meaning."""
    readings = enumerate(read_headers(headers))
    ranked = [(rank, place) for place, (found, rank, _) in readings if found == meaning]
    surest = min(ranked, default=(0, 0))[0]
    return [place for rank, place in ranked if rank == surest]


def unit_named(text: str) -> str | None:
    return _UNITS.get("".join(_words(text)))


def meanings() -> set[str]:
    return {meaning for meaning, _ in _meanings().values()}


def _words(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", text.translate(_GREEK)).encode("ascii", "ignore").decode()
    return re.findall(r"[a-z0-9]+", plain.lower())


@cache
def _meanings() -> dict[str, tuple[str, int]]:
    known = {}
    for meaning, words in (_AXES | _OTHERS | OBSERVED).items():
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
