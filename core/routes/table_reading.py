"""The reading of a table's coordinates, held against their CRS."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import permutations
from typing import Optional

import numpy as np
from pyproj import CRS

from ..base.errors import DatumError, listing
from ..base.i18n import tr
from ..formats.coordinate_sets import (
    columns_option,
    coordinate_sets,
    is_unsigned_copy,
    numeric_columns,
    preferred,
    two_readings,
)
from ..formats.coordinates import CoordinateColumns
from ..formats.guessed_columns import refusal_with_guesses
from ..formats.loose_coordinates import loose_columns
from ..formats.notation_doubts import notation_warnings, refuse_packed
from ..formats.numbers import could_be_either, tidy
from ..formats.point_rows import rows_with
from ..formats.table import Table
from ..geodesy.area import MARGIN, crs_area
from ..geodesy.crs import crs_label
from ..steps.transformation import Points
from .header_datums import names_datum_of
from .locating import allowance, located

CrsOf = Callable[[CoordinateColumns], Optional[CRS]]

_TRIED = 7  # rows, of which most decide: a bad row must not turn the reading of the others


@dataclass(frozen=True)
class TableReading:
    """The ``columns`` that hold a table's points, their ``crs``, and its ``other`` coordinates."""

    columns: CoordinateColumns
    crs: CRS | None
    others: Sequence[CoordinateColumns] = ()
    warnings: Sequence[str] = ()


def read_positions(table: Table, crs_of: CrsOf) -> TableReading:
    """``crs_of`` gives the CRS that a set of columns would be in, or None for plain metres."""
    sets = coordinate_sets(table)
    if not sets:
        raise refusal_with_guesses(table, [{"": one} for one in guessed_pairs(table, crs_of)])
    candidates = [one for one in sets if one.is_chosen] or sets
    fitting = [one for one in candidates if fits(one, crs_of)]
    if not fitting:
        fitting = [one for one in candidates if one.may_be_swapped and fits(one.swapped, crs_of)]
    candidates = fitting or candidates
    candidates = [one for one in candidates if _names_its_datum(one, crs_of)] or candidates
    with suppress(DatumError):
        # With no CRS given, each set implies its own. Eastings then win only as geocentric X.
        kinds = {bool((crs := crs_of(one)) and crs.is_geographic) for one in candidates}
        is_degrees = kinds == {True} or (len(kinds) == 2 and not fitting)
        candidates = preferred(candidates, is_degrees)
    if len(candidates) > 1 and fitting and (own := crs_of(candidates[0])) and own.is_geographic:
        candidates = [
            one for one in candidates if not any(is_unsigned_copy(one, c, own) for c in candidates)
        ] or candidates
    if len(candidates) > 1 and fitting:
        raise two_readings(table, [{"": one} for one in candidates])
    best = candidates[0]
    columns, warnings = held_against(best, crs_of(best))
    others = [one for one in sets if not {one.x, one.y} <= {best.x, best.y} and not one.is_empty]
    return TableReading(columns, crs_of(best), others, warnings)


def held_against(
    columns: CoordinateColumns, crs: CRS | None, prefix: str = ""
) -> tuple[CoordinateColumns, list[str]]:
    """The columns in the order and with the height that suit the CRS, and what remains in doubt."""
    if crs is None:
        return columns, []
    table, warnings = columns.table, notation_warnings(columns, crs.is_geographic)
    columns = columns.with_height_for(crs)
    names = {"x": table.header[columns.x], "y": table.header[columns.y], "crs": crs_label(crs)}
    as_written = distance_from_area(columns, crs)
    if as_written is None and crs.is_geographic:
        refuse_packed(columns)
    if columns.is_lettered and not (columns.is_chosen or crs.is_geocentric):
        swapped = distance_from_area(columns.swapped, crs)
        names["line"] = columns_option(table, {prefix: columns.swapped}) if not prefix else ""
        if swapped is not None and as_written is None:
            if not columns.may_be_swapped:
                text = tr(
                    "x and y seem to be swapped: the numbers lie in {crs} only with {y} as the "
                    "easting or longitude. If it is, say so: {line}"
                )
                raise DatumError(f"{table.name}: {text.format(**names)}".rstrip(": "))
            text = tr(
                "{x} is taken as the northing or latitude and {y} as the easting or longitude, "
                "swapped, since only so do the numbers lie in {crs}. {line}"
            )
            return columns.swapped, [*warnings, text.format(**names).strip()]
        if (
            swapped is not None
            and as_written is not None
            and _is_doubtful(crs, as_written, swapped)
        ):
            text = tr(
                "{x} is taken as the easting, but the numbers also lie in {crs} with x and y "
                "swapped. If {x} is the northing, say so. {line}"
            )
            warnings.append(text.format(**names).strip())
    _refuse_thousands(columns, crs, as_written)
    if columns.about.datum and names_datum_of(columns.about.datum, crs) is False:
        text = tr("The header {x} names {datum}, but the numbers are taken to be in {crs}.")
        warnings.append(text.format(datum=columns.about.datum, **names))
    return columns, warnings


def fits(columns: CoordinateColumns, crs_of: CrsOf) -> bool:
    try:
        crs = crs_of(columns)
    except DatumError:
        return False
    if crs is None:
        return not (columns.are_named_as_angles or columns.is_empty)
    return distance_from_area(columns, crs) is not None


def distance_from_area(columns: CoordinateColumns, crs: CRS) -> float | None:
    """The usual one in metres, or None unless most rows pass the gate as places in the CRS."""
    rows, distances = (
        rows_with(columns.on(columns.table.only(range(min(len(columns.table), 500))))),
        [],
    )
    tried, area = rows[:: len(rows) // _TRIED + 1], crs_area(crs)
    for row in tried:
        with suppress(DatumError):
            one = columns.on(columns.table.only([row]))
            given = (one if crs.is_geocentric else replace(one, z=None)).read(crs)
            xyz = np.vstack([given, np.zeros((3 - len(given), 1))])
            if crs.is_projected and np.abs(xyz).max() <= 360:  # degrees, though some maps hold them
                continue
            places = located(Points(xyz), np.arange(1), crs)
            distance = float(area.distance(places)[0]) if area and not crs.is_geocentric else 0.0
            if (distance <= allowance(crs) or crs.is_geographic) and len(
                given
            ) >= 2 + crs.is_geocentric:
                distances.append(distance)
    return float(np.median(distances)) if 2 * len(distances) > len(tried) else None


def guessed_pairs(table: Table, crs_of: CrsOf) -> list[CoordinateColumns]:
    """Neighbouring columns whose numbers suit the CRS, for a message. Nothing is taken on that."""
    numeric = numeric_columns(table)[:12]
    neighbours = (pair for two in zip(numeric, numeric[1:]) for pair in permutations(two))
    pairs = (CoordinateColumns(table, x, y, None) for x, y in neighbours)
    return [pair for pair in pairs if fits(pair, crs_of)]


def reading_line(
    table: Table,
    sides: dict[str, CoordinateColumns],
    more: dict[str, int | None],
    also: Sequence[int] = (),
    is_geographic: bool = False,
) -> str:
    """Which columns were taken as what, which ``also`` follow them, and which were left."""
    used = {*also, *(c for one in sides.values() for c in one.all_columns)}
    sentences = [taken_line(table, sides, more, is_geographic)]
    if also:
        names = listing([table.column_name(column) for column in also], 20)
        sentences.append(tr("Also transformed: {names}.").format(names=names))
    if left := [column for column in coordinate_like(table) if column not in used]:
        names = listing([table.column_name(column) for column in left], 20)
        sentences.append(tr("Left as they are: {names}.").format(names=names))
    return " ".join(sentences)


def taken_line(
    table: Table,
    sides: dict[str, CoordinateColumns],
    more: dict[str, int | None],
    is_geographic: bool = False,
) -> str:
    taken = {"id": table.id_column}
    for prefix, one in sides.items():
        taken |= {prefix + meaning: column for column, meaning in one.meanings.items()}
    notations = {
        c: one.notation_of(c, is_geographic) for one in sides.values() for c in (one.x, one.y)
    }
    pairs = (
        " = ".join(dict.fromkeys((meaning, table.column_name(column)))) + notations.get(column, "")
        for meaning, column in (taken | more).items()
        if column is not None
    )
    return tr("Columns of {table}: {pairs}.").format(table=table.name, pairs=", ".join(pairs))


def coordinate_like(table: Table) -> list[int]:
    """The columns that hold coordinates or heights of any kind, or geometries as text."""
    numeric, loose = set(numeric_columns(table)), loose_columns(table.rows)
    return [
        column
        for column, heading in enumerate(table.headings)
        if (
            column in numeric
            and heading.about.axis
            and (heading.meaning or not heading.about.letter)
        )
        or column in loose
    ]


def _names_its_datum(columns: CoordinateColumns, crs_of: CrsOf) -> bool:
    with suppress(DatumError):
        crs, datum = crs_of(columns), columns.about.datum
        return bool(crs and datum and names_datum_of(datum, crs))
    return False


def _is_doubtful(crs: CRS, as_written: float, swapped: float) -> bool:
    """Poland's X is the northing, and much of it has the same range of numbers either way."""
    first = crs.axis_info[0]
    calls_north_x = crs.is_projected and first.direction == "north" and first.abbrev.upper() == "X"
    return swapped <= MARGIN and (calls_north_x or as_written > MARGIN)


def _refuse_thousands(columns: CoordinateColumns, crs: CRS, as_written: float | None) -> None:
    """507.371 is an easting only if its point groups thousands, and no other number tells."""
    table = columns.table
    cells = (tidy(row[column]) for row in table.rows[:_TRIED] for column in (columns.x, columns.y))
    doubtful = next(filter(could_be_either, cells), None)
    if not (doubtful and crs.is_projected) or table.decimal or table.decimal_marks:
        return
    other = distance_from_area(columns.on(replace(table, decimal=",")), crs)
    if other is not None and (as_written is None or other + MARGIN < as_written):
        raise DatumError(
            tr(
                "{table}: '{text}' lies in {crs} only if its point groups thousands. If it does, "
                "give the decimal mark (--decimal comma), and otherwise --decimal point."
            ).format(table=table.name, text=doubtful, crs=crs_label(crs))
        )
