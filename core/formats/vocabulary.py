"""The words of headers in seven languages, from ``resources/header_words.json``."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass
from functools import cache

from ..base.resources import published_data

# What Unicode does not take apart into a plain letter and an accent.
_LETTERS = str.maketrans(
    {"Δ": "d", "∆": "d", "σ": "s", "µ": "u", "μ": "u", "ł": "l", "Ł": "L", "ß": "ss"}
    | {"φ": " lat ", "ϕ": " lat ", "Φ": " lat ", "λ": " lon ", "Λ": " lon "}
)


@dataclass(frozen=True)
class Vocabulary:
    """Each mapping's keys are plain words. ``ids`` gives their rank, the surest 0."""

    axes: dict[str, str]
    ids: dict[str, int]
    directions: dict[str, str]
    sides: dict[str, str]
    classes: dict[str, frozenset[str]]
    datums: dict[str, str]
    languages: dict[str, frozenset[str]]
    written: dict[tuple[str, str], str]  # by axis and language


def plain(text: str) -> str:
    """Without accents, in its own case. Other signs beyond ASCII become spaces."""
    letters = unicodedata.normalize("NFKD", text.translate(_LETTERS))
    return re.sub(r"[^\0-~]", " ", re.sub(r"[\u0300-\u036f\ufffd]", "", letters))


def words_of(text: str) -> list[str]:
    return re.findall(r"[a-z0-9]+", plain(text).lower())


@cache
def vocabulary() -> Vocabulary:
    data = published_data("header_words.json")

    def by_word(groups: dict[str, str]) -> dict[str, str]:
        return {word: key for key, words in groups.items() for word in words_of(words)}

    languages: dict[str, frozenset[str]] = {}
    for spoken in (*data["axes"].values(), data["ids"]):
        for language, words in spoken.items():
            for word in words_of(words):
                languages[word] = languages.get(word, frozenset()) | {language}
    # A point's own name outranks its code and its number in a list.
    ids = "id pointid idpunto vertice punto point name nombre station estacion codigo code nr no"
    ranked = dict.fromkeys([*ids.split(), *by_word(data["ids"])])
    return Vocabulary(
        by_word({axis: " ".join(spoken.values()) for axis, spoken in data["axes"].items()}),
        {word: rank for rank, word in enumerate(ranked)},
        by_word(data["directions"]),
        by_word(data["sides"]),
        {name: frozenset(words_of(words)) for name, words in data["classes"].items()},
        by_word(data["datums"]),
        languages,
        {
            (axis, language): words.split()[0].capitalize()
            for axis, spoken in data["axes"].items()
            for language, words in spoken.items()
        },
    )


def language_of(headers: list[str]) -> str:
    """The one that most of the headers' words belong to, or an empty text if none stands out."""
    known, votes = (
        vocabulary().languages,
        dict.fromkeys(("en", "es", "pt", "fr", "de", "it", "pl"), 0),
    )
    for word in (word for header in headers for word in words_of(header)):
        # Everyone writes id, name and lat.
        for language in known.get(word, ()) if "en" not in known.get(word, ()) else ():
            votes[language] += 1
    return max(votes, key=votes.__getitem__) if any(votes.values()) else ""
