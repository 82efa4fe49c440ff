"""Which coordinates of a table are the sources, and which the targets."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import permutations

from pyproj import CRS

from ..base.i18n import tr
from ..formats.coordinate_sets import coordinate_sets, numeric_columns, two_readings
from ..formats.coordinates import CoordinateColumns
from ..formats.guessed_columns import refusal_with_guesses
from ..formats.table import Table
from ..routes.header_datums import is_older, names_datum_of, suggested_crs
from ..routes.table_reading import fits

Sides = tuple[CoordinateColumns, CoordinateColumns]


def find_sides(table: Table, source_crs: CRS | None, target_crs: CRS | None) -> Sides:
    """By the headers' words for the sides, then by their datums, the CRSs, and their numbers."""
    crss = (source_crs, target_crs)
    sets = [one for one in coordinate_sets(table) if not one.is_empty or one.is_chosen]
    readings = [
        (source, target)
        for source, target in permutations(sets, 2)
        if not {source.x, source.y} & {target.x, target.y}
        and source.about.side != "dst"
        and target.about.side != "src"
    ]
    if not readings:
        raise refusal_with_guesses(
            table, [_prefixed(guess) for guess in _guesses(table)], ("src_", "dst_")
        )
    merits: Sequence[Callable[[Sides], int]] = (
        lambda sides: sum(one.is_chosen and bool(one.about.side) for one in sides),
        lambda sides: sum(bool(one.about.side) for one in sides),
        lambda sides: sum(map(_fits, sides, crss)),
        lambda sides: sum(map(_agreement, sides, crss)),
        lambda sides: sum(
            o.are_named_as_angles == bool(c and c.is_geographic) for o, c in zip(sides, crss)
        ),
        lambda sides: bool(is_older(sides[0].about.datum, sides[1].about.datum)),
        _is_in_order,
    )
    for merit in merits:
        if len(readings) > 1:
            scores = list(map(merit, readings))
            readings = [one for one, score in zip(readings, scores) if score == max(scores)]
    if len(readings) > 1:
        raise two_readings(table, [_prefixed(_one_height_each(one)) for one in readings])
    return _one_height_each(readings[0])


def crs_suggestions(sides: Sides, crss: Sequence[CRS | None]) -> list[str]:
    """For the sides that have no CRS, but whose headers name a datum."""
    texts = (
        tr("The headers suggest {crs} as the source CRS. Give it, or the fit is in plain metres."),
        tr("The headers suggest {crs} as the target CRS. Give it, or the fit is in plain metres."),
    )
    hints = ("" if crs else suggested_crs(one) for one, crs in zip(sides, crss))
    return [text.format(crs=hint) for text, hint in zip(texts, hints) if hint]


def _fits(columns: CoordinateColumns, crs: CRS | None) -> bool:
    turned = [columns.swapped] * columns.may_be_swapped
    return any(fits(one, lambda _: crs) for one in (columns, *turned))


def _agreement(columns: CoordinateColumns, crs: CRS | None) -> int:
    named = names_datum_of(columns.about.datum, crs) if crs and columns.about.datum else None
    return {True: 1, None: 0, False: -1}[named]


def _is_in_order(sides: Sides) -> bool:
    """X1 comes before X2, and of two datums that nothing else tells apart, the left one."""
    first, second = (one.about for one in sides)
    numbers = [[int(word) for word in about.label if word.isdigit()] for about in (first, second)]
    if numbers[1] and first.label - {*map(str, numbers[0])} == second.label - {
        *map(str, numbers[1])
    }:
        return numbers[0] < numbers[1]
    return bool(
        first.datum and second.datum and first.datum != second.datum and sides[0].x < sides[1].x
    )


def _one_height_each(sides: Sides) -> Sides:
    """A height that says of neither side belongs to the sources."""
    source, target = sides
    if target.z is None or target.z != source.z:
        return sides
    own = source.table.headings[target.z].about
    if own.datum and own.datum == target.about.datum != source.about.datum:
        return replace(source, z=None, heights=()), target
    return source, replace(target, z=None, heights=())


def _guesses(table: Table) -> list[Sides]:
    numeric = numeric_columns(table)
    if len(numeric) < 4:
        return []
    size = 3 if len(numeric) == 6 else 2
    first, second = (
        CoordinateColumns(
            table, numeric[at], numeric[at + 1], numeric[at + 2] if size == 3 else None
        )
        for at in (0, size)
    )
    return [(first, second), (second, first)]


def _prefixed(sides: Sides) -> dict[str, CoordinateColumns]:
    return dict(zip(("src_", "dst_"), sides))
