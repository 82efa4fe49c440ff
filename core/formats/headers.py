"""What a column's header means, and how sure that is."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from .axis_headers import ELLIPSOIDAL, LEVELLED, AxisHeader, as_angle, packings_in, read_axis_header
from .header_units import LENGTH_UNITS, UNIT_WORDS, bracketed_text, stems_and_units
from .vocabulary import vocabulary, words_of

AXES = ("x", "y", "z", "lon", "lat", "h")
CHOSEN = -1  # the rank of a meaning that the user gave
LOOSE = 100  # the rank from which a header only resembles its meaning

# For each meaning, the words for it, the surest first.
_OTHERS = {
    "epoch": "epoch epoca epoque epoche epoka",
    "sigma": "sigma sd stdev desviacion",
    "role": "role rol uso",
    "zone": "zone zona huso utmzone zonautm zoneutm fuso fuseau strefa",
    "frame": "frame marco",
    "crs": "csname crs srs epsg epsgcode codeepsg codigoepsg codiceepsg kodepsg srid datum",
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

_GLUED = re.compile(r"(lat|long?|lng)([dgmsnweo])")
_SIGMAS = {"x": "se", "y": "sn", "lon": "se", "lat": "sn", "h": "su", "z": "sz"}


class Heading(NamedTuple):
    """A header's ``meaning``, its ``rank`` (0 is surest), its unit, and what it says of an axis."""

    meaning: str | None
    rank: int
    unit: str | None
    about: AxisHeader = AxisHeader()


@lru_cache(maxsize=4096)
def read_header(header: str) -> Heading:
    """
    >>> read_header("Este origen (m)")[:3:2]
    ('src_x', 'm')
    """
    readings, about = stems_and_units(header), read_axis_header(header)
    if packings_in(header):  # DDMM.mm ends in no millimetres
        readings = [(stem, unit) for stem, unit in readings if unit not in LENGTH_UNITS]
    # The unit holds when the user gives such a column a meaning.
    unit = next((unit for _, unit in readings if unit), None)
    for stem, stated in readings:
        if known := _meanings().get(stem):
            return Heading(*known, stated, replace(about, axis=""))
    if about.axis:
        return _of_axis(header, about, unit)
    ids, fillers = vocabulary().ids, vocabulary().classes["filler"]
    ranks = [ids[word] for word in about.words if word in ids]
    if ranks and len(about.words - ids.keys() - fillers - {"n"}) <= ("id" in about.words):
        return Heading("id", min(ranks) + LOOSE * (len(about.words) > 1), unit, about)
    return (
        Heading("id", 2 * LOOSE, None) if header.strip() == "#" else Heading(None, 0, unit, about)
    )


def _of_axis(header: str, about: AxisHeader, unit: str | None) -> Heading:
    unit = unit or next((UNIT_WORDS[w] for w in sorted(about.words) if w in UNIT_WORDS), None)
    if "grad" in about.words and about.words & {"breite", "lange", "laenge"}:
        unit = "deg"  # German for it
    if about.is_sigma:
        meaning = f"s{about.letter}" if about.letter in ("x", "y") else _SIGMAS[about.axis]
        is_length = unit is None or unit in LENGTH_UNITS
        return Heading(meaning if is_length else None, LOOSE, unit, replace(about, axis=""))
    # Whatever stands in brackets may be its system, as in "Este (zona norte)".
    if about.label - set(words_of(bracketed_text(header))) or about.letter in ("b", "l"):
        return Heading(None, LOOSE, unit, about)
    # Two sets of coordinates in one table are equally likely, but a column N may count the rows.
    rank = int(about.letter in ("e", "n"))
    return Heading(f"{about.side}_{about.axis}".lstrip("_"), rank, unit, about)


def read_headers(headers: Sequence[str]) -> list[Heading]:
    """``read_header`` for a whole row, in which a header's neighbours may change its meaning."""
    headings = [read_header(header) for header in _spelled_out(headers)]
    stems = [words_of(header)[:1] for header in headers]
    if ["dn"] in stems and ["de"] in stems:  # "de" is Spanish for from, but beside dN it is dE
        place = max(place for place, stem in enumerate(stems) if stem == ["de"])
        if headings[place].meaning == "from":
            headings[place] = Heading("dx", 2, headings[place].unit)
    return [
        one._replace(meaning=f"sv{one.meaning[1]}")
        if one.meaning in ("se", "sn", "su") and (one.unit or "").endswith("/yr")
        else one
        for one in headings
    ]


def _spelled_out(headers: Sequence[str]) -> list[str]:
    """In "lats" the last letter is seconds beside "latm", south beside "lonw", or else a plural."""
    found = [_GLUED.fullmatch(header.strip().lower()) for header in headers]
    ends = {(match[1], match[2]) for match in found if match}
    has_sides = any(end in "nweo" for _, end in ends)

    def spelled(stem: str, end: str) -> str:
        if end == "s" and (stem, "m") in ends:
            return f"{stem} sec"
        return stem if end == "s" and not has_sides else f"{stem} {end}"

    return [
        # "LatS" parts itself, and "lone" or "latm" alone may be anything.
        spelled(*match.groups()) if match and len(ends) > 1 and _is_one_word(header) else header
        for header, match in zip(headers, found)
    ]


def _is_one_word(header: str) -> bool:
    return not read_header(header).about.axis


def chosen_heading(meaning: str, own: Heading, header: str) -> Heading:
    """A column that the user gave a meaning. Its header still tells its unit and notation."""
    side, _, axis = meaning.rpartition("_")
    about = replace(own.about, axis=axis * (axis in AXES), side=side, letter="", label=frozenset())
    if not (own.about.axis == axis and axis in ("lon", "lat")):
        about = as_angle(about, header, axis)
    if axis == "h" and not about.height and not about.has(LEVELLED):
        about = replace(about, height=ELLIPSOIDAL)
    return Heading(meaning, CHOSEN, own.unit, about)


def is_axis(meaning: str | None) -> bool:
    return (meaning or "").rpartition("_")[2] in AXES


def best_headers(headers: Sequence[str], meaning: str) -> list[int]:
    """The places of the headers that most surely have this meaning."""
    return best_headings(read_headers(headers), meaning)


def best_headings(headings: Sequence[Heading], meaning: str) -> list[int]:
    """Of ids, and of headers that only resemble a meaning, the first will do."""
    ranked = [(one.rank, place) for place, one in enumerate(headings) if one.meaning == meaning]
    surest = min(ranked, default=(0, 0))[0]
    best = [place for rank, place in ranked if rank == surest]
    return best[:1] if surest >= LOOSE or meaning == "id" else best


def meanings() -> set[str]:
    sided = {f"{side}{axis}" for side in ("", "src_", "dst_") for axis in AXES}
    return {meaning for meaning, _ in _meanings().values()} | sided


@cache
def _meanings() -> dict[str, tuple[str, int]]:
    """Those that are no coordinates, by their whole header."""
    known = {word: ("id", rank) for word, rank in vocabulary().ids.items()}
    for meaning, words in (_OTHERS | OBSERVED).items():
        for rank, word in enumerate(words.split()):
            known[word] = (meaning, rank)
            if meaning in ("sigma", "epoch", "zone", "frame"):
                for side_word, side in vocabulary().sides.items():
                    for key in (side_word + word, word + side_word):
                        known[key] = (f"{side}_{meaning}", rank)
    return known


def annotation_of(heading: Heading) -> str:
    """What a plain name must carry in brackets to be read like this header."""
    return heading.about.notation or heading.unit or ""
