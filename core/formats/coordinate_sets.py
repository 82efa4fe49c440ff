"""The sets of coordinates in a table, from its headers and its values together."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from pyproj import CRS

from ..base.errors import DatumError, listing
from ..base.i18n import tr
from .axis_headers import ELLIPSOIDAL, LEVELLED, AxisHeader
from .coordinates import CoordinateColumns
from .headers import CHOSEN, Heading, annotation_of
from .numbers import looks_numeric, parse_number, tidy
from .table import NO_VALUE, Table
from .vocabulary import vocabulary

_EVIDENCE = 200  # rows
_ALIKE = 0.02  # degrees: the rounding of whole minutes
_HARMLESS = re.compile(r"[^,=\"$`!\\%\n]+")
_PARTNERS = {"x": "y", "lon": "lat"}


def coordinate_sets(table: Table) -> list[CoordinateColumns]:
    """Each pair that its headers suggest and its values allow, from left to right, with its best
    height. Pairs that the user chose come first."""
    for meaning in table.chosen:  # a name that is not there is a mistake, not a hint
        if meaning.rpartition("_")[2] in ("x", "y", "lon", "lat"):
            table.find(meaning)
    headings = table.headings
    usable = [c for c, one in enumerate(headings) if one.about.axis and _holds_numbers(table, c)]
    in_degrees = {headings[c].about.axis for c in usable if not _is_a_part(headings[c])}
    usable = [
        c for c in usable if not (_is_a_part(headings[c]) and headings[c].about.axis in in_degrees)
    ]
    pairs = sorted(
        (cost, first, second)
        for first in usable
        for second in usable
        if (cost := _pair_cost(table, first, second)) is not None
    )
    taken: dict[int, tuple[float, ...]] = {}
    found = []
    for cost, first, second in pairs:
        rivals = [taken[column] for column in (first, second) if column in taken]
        # A column that suits a partner just as well as the one that took it gives a second reading.
        is_rival = len(rivals) == 1 and rivals[0][:-2] == cost[:-2] and cost[0]
        if not rivals or (is_rival and not _has_free_partner(pairs, taken, first, second)):
            taken = dict.fromkeys((first, second), cost) | taken
            found.append(_with_heights(table, first, second, usable))
    return sorted(found, key=lambda one: (not one.is_chosen, min(one.x, one.y)))


def find_columns(table: Table, crs: CRS | None, side: str = "") -> CoordinateColumns:
    """By the headers alone. Where a table has both longitudes and eastings, the CRS says which."""
    sets = [one for one in coordinate_sets(table) if one.about.side == side or not side]
    if not sets:
        raise no_coordinates(table, [])
    best = preferred(sets, bool(crs and crs.is_geographic))
    if len(best) > 1:
        raise two_readings(table, [{"": one} for one in best])
    return best[0]


def preferred(sets: Sequence[CoordinateColumns], is_geographic: bool) -> list[CoordinateColumns]:
    """Those that say most plainly that they are the table's own coordinates, of the right kind."""

    def plainness(one: CoordinateColumns) -> tuple[int, ...]:
        about, rank = one.about, max(one.table.headings[c].rank for c in (one.x, one.y))
        is_other_kind = one.are_named_as_angles != is_geographic
        return (
            not one.is_chosen,
            one.is_empty,
            is_other_kind,
            bool(about.label),
            bool(about.side),
            0 if about.label else rank,
        )

    best = min(map(plainness, sets))
    return [one for one in sets if plainness(one) == best]


def columns_option(table: Table, sides: dict[str, CoordinateColumns]) -> str:
    """The whole ``--columns`` line that says this reading, by each side's prefix or none."""
    named = {} if table.id_column is None else {table.id_column: "id"}
    for prefix, one in sides.items():
        named |= {column: prefix + meaning for column, meaning in one.meanings.items()}
    names = [table.header[column].strip() for column in named]
    # The line must survive a shell, in which a header could otherwise run.
    if all(table.header.count(name) == 1 and _HARMLESS.fullmatch(name) for name in names):
        text = ",".join(f"{meaning}={name}" for meaning, name in zip(named.values(), names))
    else:
        text = ",".join(_in_order(table, named, list(sides.values())))
    return f"--columns {text}" if re.fullmatch(r"[\w=,]+", text) else f'--columns "{text}"'


def _in_order(table: Table, named: dict[int, str], sides: list[CoordinateColumns]) -> list[str]:
    names = [None if one.about.axis else one.meaning for one in table.headings]
    notes = [annotation_of(heading) for heading in table.headings]
    for one in sides:
        for column in one.meanings:
            for part in one.cells_of(column):
                names[part], notes[part] = named[column], notes[column]
    names = [None if name == "id" else name for name in names]
    if table.id_column is not None:
        names[table.id_column] = "id"
    return [f"{name} ({note})" if name and note else name or "" for name, note in zip(names, notes)]


def two_readings(table: Table, readings: Sequence[dict[str, CoordinateColumns]]) -> DatumError:
    text = tr("{table} can be read in more than one way. Say which: {lines}")
    lines = either([columns_option(table, reading) for reading in readings[:6]])
    return DatumError(text.format(table=table.name, lines=lines))


def either(lines: Sequence[str]) -> str:
    """Options to choose from, on the one line of a message."""
    return f"  {tr('or')}  ".join(dict.fromkeys(lines))


def no_coordinates(
    table: Table, guesses: Sequence[dict[str, CoordinateColumns]], prefixes: Sequence[str] = ("",)
) -> DatumError:
    """``guesses`` are readings that the numbers alone would allow."""
    blank = "--columns " + ",".join(f"{prefix}{axis}=NAME" for prefix in prefixes for axis in "xy")
    lines = either([columns_option(table, guess) for guess in guesses[:2]] or [blank])
    text = tr(
        "The headers of {table} do not tell all its coordinates. Its columns are: {names}. Rename "
        "them, or say which they are, with x as the easting, as in: {lines}"
    )
    return DatumError(text.format(table=table.name, names=listing(table.header, 20), lines=lines))


def is_unsigned_copy(one: CoordinateColumns, other: CoordinateColumns, crs: CRS) -> bool:
    """Whether it is another pair of angles less their signs, as degrees and minutes often are."""
    table = one.table.only(range(min(len(one.table), _EVIDENCE)))
    rows = [i for i, row in enumerate(table.rows) if row[one.x].strip() and row[other.x].strip()]
    with suppress(DatumError):
        a, b = (replace(c, z=None).on(table.only(rows)).read(crs) for c in (one, other))
        return bool(rows) and bool((b < -_ALIKE).any() and (abs(a - abs(b)) < _ALIKE).all())
    return False


def numeric_columns(table: Table) -> list[int]:
    """Those that could hold coordinates, whatever they are called."""
    return [
        column
        for column, heading in enumerate(table.headings)
        if (heading.about.axis or not heading.meaning)
        and filled_cells(table, column)
        and _holds_numbers(table, column)
        and not _counts_rows(table, column)
    ]


def filled_cells(table: Table, column: int) -> list[str]:
    cells = (tidy(row[column]) for row in (table.origin or table).rows[:_EVIDENCE])
    return [cell for cell in cells if cell.lower() not in NO_VALUE]


def _holds_numbers(table: Table, column: int) -> bool:
    """Where the header is sure, a bad cell is for the reader to name."""
    heading, cells = table.headings[column], filled_cells(table, column)
    if heading.rank <= 0 and heading.meaning:
        return True
    is_numeric = 2 * sum(map(looks_numeric, cells)) >= len(cells)
    if heading.about.letter in ("b", "l"):
        return bool(cells) and is_numeric and all(_is_angle(cell) for cell in cells[:3])
    return is_numeric


def _is_a_part(heading: Heading) -> bool:
    """Minutes that no degrees go on in, or the minimum of a box, are not the table's angle."""
    about, classes = heading.about, vocabulary().classes
    words = {word for word in about.words if len(word) > 1}
    is_part = words & (classes["minutes"] | classes["seconds"]) and not about.has("degrees")
    return bool(is_part) and about.axis in ("lon", "lat") and heading.rank != CHOSEN


def _is_angle(cell: str) -> bool:
    number = parse_number(cell.replace(",", "."))
    return number is None or abs(number) <= 360


def _counts_rows(table: Table, column: int) -> bool:
    cells = filled_cells(table, column)
    return bool(cells) and cells == [str(number + 1) for number in range(len(cells))]


def _pair_cost(table: Table, first: int, second: int) -> tuple[float, ...] | None:
    """The lower, the more surely two columns belong together. None if they cannot.

    Equals pair off from the left, so that "lat, lon, lat, lon" is not paired in the middle.
    """
    one, other = table.headings[first], table.headings[second]
    a, b, chosen = one.about, other.about, (one.rank, other.rank).count(CHOSEN)
    if a.axis not in _PARTNERS or b.axis not in _PARTNERS.values():
        return None
    if _contradict(a, b) or (chosen and a.side != b.side):
        return None
    is_loose = a.label != b.label and not chosen
    if is_loose and (a.letter or b.letter or (a.label and b.label)):
        return None
    if _PARTNERS[a.axis] != b.axis and not chosen:
        return None
    kinds = [{"e": "n", "x": "y", "l": "b"}.get(a.letter, a.letter), b.letter]
    is_mixed = kinds[0] != kinds[1]
    if (
        is_mixed
        and not chosen
        and any(x.letter and _counts_rows(table, c) for x, c in ((a, first), (b, second)))
    ):
        return None
    is_far_mixed = is_mixed and bool({a.letter, b.letter} & {"e", "n"})
    return (
        2 - chosen,
        a.key != b.key,
        a.zone != b.zone,
        is_far_mixed,
        min(first, second),
        max(first, second),
    )


def _has_free_partner(
    pairs: Sequence[tuple[tuple[float, ...], int, int]],
    taken: dict[int, tuple[float, ...]],
    *pair: int,
) -> bool:
    (free,) = (column for column in pair if column not in taken)
    return any(free in two and not any(c in taken for c in two) for _, *two in pairs)


def _contradict(first: AxisHeader, second: AxisHeader) -> bool:
    return any(a and b and a != b for a, b in zip(first.key, second.key))


def _with_heights(table: Table, x: int, y: int, usable: Sequence[int]) -> CoordinateColumns:
    pair = CoordinateColumns(table, x, y, None)
    own, is_angular = pair.about, pair.are_named_as_angles

    def order(column: int) -> tuple[int, ...]:
        heading = table.headings[column]
        about, is_z = heading.about, heading.about.axis == "z"
        kind = {ELLIPSOIDAL: 0, LEVELLED: 2}.get(about.height, 1)
        is_stated = about.height == ELLIPSOIDAL and not about.letter
        return (
            heading.rank != CHOSEN,
            not filled_cells(table, column),
            (about.side, about.label) != (own.side, own.label),
            is_z if is_angular else not ((is_z and own.letter in ("x", "y")) or is_stated),
            kind if is_angular or not is_z else 1,
            about.datum != own.datum,
            column < min(x, y),
            abs(column - y),
        )

    heights = [
        column
        for column in usable
        if (about := table.headings[column].about).axis in ("z", "h")
        and about.side in ("", own.side)
        and about.label in (frozenset(), own.label)
        and not (about.datum and own.datum and about.datum != own.datum and about.axis == "z")
        and not ("base" in own.label and not about.label)
    ]
    heights.sort(key=order)
    return replace(pair, z=heights[0] if heights else None, heights=tuple(heights))
