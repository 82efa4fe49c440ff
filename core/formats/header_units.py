"""The unit that a header states."""

from __future__ import annotations

import re

from .vocabulary import words_of

LENGTH_UNITS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "km": 1000.0, "ft": 0.3048, "ftus": 1200 / 3937}
AREA_UNITS = {f"{unit}2": LENGTH_UNITS[unit] ** 2 for unit in ("m", "cm", "mm")}
# Nothing is converted from these. They are known so that they cannot pass for metres.
RARE_UNITS = {"yd": 0.9144, "in": 0.0254, "mi": 1609.344, "dm": 0.1, "um": 1e-6, "link": 0.201168}
ANGLE_UNITS = {"deg": 1.0, "gon": 0.9, "rad": 57.29577951308232}

_SPELLINGS = {
    "m": "metres meters metre meter metros metri metry mts",
    "cm": "centimetres centimeters centimetros",
    "mm": "millimetres millimeters milimetros",
    "km": "kilometres kilometers kilometros",
    "ft": "feet foot pies",
    "ftus": "usft",
    "deg": "degrees degree grados graus degres gradi stopnie dd dms gms",
    "gon": "grad grads grades",
    "rad": "radians radianes",
} | {
    f"{length}/yr": " ".join(length + year for year in ("yr", "y", "a", "ano", "year", "yr1", "a1"))
    for length in ("m", "cm", "mm")
}
UNIT_WORDS = {unit: unit for unit in (*LENGTH_UNITS, *AREA_UNITS, *ANGLE_UNITS)} | {
    word: unit for unit, words in _SPELLINGS.items() for word in words.split()
}
_RARE = {unit: unit for unit in RARE_UNITS} | {"yards": "yd", "inches": "in", "links": "link"}
_LAST_WORD = re.compile(r"(?i)[\W_]+(?:us[\W_]?)?[^\W_]+(?:[\W_]us)?$")
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]\s*$")


def stems_and_units(header: str) -> list[tuple[str, str | None]]:
    """The ways to part a header into its name, as one word, and a unit at its end."""
    words, bracketed = words_of(header), _BRACKETED.search(header)
    readings: list[tuple[list[str], str | None]] = [(words, None)]
    if bracketed:
        stated = unit_named(bracketed[1]) or _RARE.get("".join(words_of(bracketed[1])))
        readings.append((words_of(header[: bracketed.start()]), stated))
    readings += [
        (words[:-length], unit)
        for length in (2, 1)
        if len(words) > length and (unit := UNIT_WORDS.get("".join(words[-length:])))
    ]
    return [("".join(name), unit) for name, unit in readings]


def unit_named(text: str) -> str | None:
    return "deg" if text.strip(" ()[]") in ("°", "º") else UNIT_WORDS.get("".join(words_of(text)))


def bracketed_text(header: str) -> str:
    """What a header has in brackets at its end, be it a known unit or not."""
    bracketed = _BRACKETED.search(header)
    return bracketed[1].strip() if bracketed else ""


def with_unit(header: str, unit: str) -> str:
    """A header that ends in a unit, with another one there or, if that is empty, with none."""
    stem = _BRACKETED.sub("", header) if bracketed_text(header) else _LAST_WORD.sub("", header)
    return f"{stem.strip()} ({unit})" if unit else stem.strip()
