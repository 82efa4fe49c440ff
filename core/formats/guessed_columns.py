"""What to advise where only the numbers hint at a table's coordinates."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..base.errors import DatumError, listing
from ..base.i18n import tr
from .coordinate_sets import filled_cells, no_coordinates, numeric_columns
from .coordinates import CoordinateColumns
from .loose_coordinates import both_in_one
from .table import Table
from .vocabulary import vocabulary


def refusal_with_guesses(
    table: Table, guesses: Sequence[dict[str, CoordinateColumns]], prefixes: Sequence[str] = ("",)
) -> DatumError:
    """No guess is offered that would drop minutes, or go against a header."""
    pairs = [one for guess in guesses for one in guess.values()]
    if not any(map(_is_precise, pairs)) and (error := both_in_one(table.name, table.rows)):
        return error
    if any(map(_may_be_in_parts, pairs)):
        text = tr(
            "The headers of {table} do not tell all its coordinates. Its columns are: {names}. "
            "Rename them, with 'lat deg', 'lat min', 'lat sec' and so on for the parts of angles."
        )
        return DatumError(text.format(table=table.name, names=listing(table.header, 20)))
    sound = [guess for guess in guesses if not any(map(_belies_headers, guess.values()))]
    sound.sort(key=lambda guess: not all(map(_is_precise, guess.values())))
    return no_coordinates(table, sound, prefixes)


def _is_precise(guess: CoordinateColumns) -> bool:
    """Any two small numbers are some place on the globe."""
    return all(
        any(sum(map(str.isdigit, cell)) > 4 for cell in filled_cells(guess.table, column))
        for column in (guess.x, guess.y)
    )


def _may_be_in_parts(guess: CoordinateColumns) -> bool:
    """Small whole numbers may be degrees whose minutes stand in another column."""
    table, numeric = guess.table, numeric_columns(guess.table)
    return len(numeric) > 3 and any(
        column + 1 in numeric
        and all(re.fullmatch(r"[+-]?\d{1,3}", cell) for cell in filled_cells(table, column))
        and all(
            re.fullmatch(r"[0-5]?\d([.,]\d*)?", cell) for cell in filled_cells(table, column + 1)
        )
        for column in (guess.x, guess.y)
    )


def _belies_headers(guess: CoordinateColumns) -> bool:
    """Whether it takes for the easting what is called a northing or south, or the other way."""
    for column, others, letters in ((guess.x, ("y", "lat"), "NS"), (guess.y, ("x", "lon"), "EW")):
        about, known = guess.table.headings[column].about, vocabulary().directions
        if (about.axis in others and (about.direction or not about.letter)) or any(
            word.startswith(others[1]) or (len(word) > 2 and known.get(word, "-") in letters)
            for word in about.words
        ):
            return True
    return False
