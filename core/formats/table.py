"""A table of text cells, and its columns as numbers. Files and layers both become one."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ..base.epochs import day_first, decimal_years, is_either_way
from ..base.errors import DatumError, listing, naming_points
from ..base.i18n import tr
from .angle_columns import AngleLayout, angle_layout
from .header_units import ANGLE_UNITS, AREA_UNITS, LENGTH_UNITS, bracketed_text
from .headers import (
    CHOSEN,
    LOOSE,
    Heading,
    best_headings,
    chosen_heading,
    is_axis,
    read_header,
    read_headers,
)
from .numbers import (
    Stored,
    could_be_either,
    looks_numeric,
    parse_number,
    plain_numbers,
    proven_marks,
    tidy,
    without_suffix,
)

NO_VALUE = {"", "na", "n/a", "#n/a", "#n/d", "null", "none", "-", "--", "s/d", "n/d", "nd"}

_POINT_WORDS = {"point", "punto", "ponto", "punkt", "site", "station", "estacion", "estacao"}
_SUFFIXES = {"x": "E", "y": "NS"}
_EVIDENCE = 2000  # rows that tell how angles are written
_TEXT_COLUMNS = {None, "id", "role", "covariance", "zone", "frame", "from", "to", "block", "date"}


@dataclass(frozen=True)
class TextStyle:
    """How a text file was saved."""

    delimiter: str = ","
    encoding: str = "utf-8"
    newline: str = "\n"


@dataclass(frozen=True, eq=False)
class Table:
    """Rows of text under a header.

    ``row_numbers`` are those that the user sees, in a file or an attribute table. ``chosen``
    gives the header that the user named for a meaning, such as {"x": "Este"}. ``decimal`` is the
    decimal mark where it is known, and ``usual_decimal`` the one taken if no number shows it.
    ``groups`` has what stands over each header, and ``packing`` what a remark says of the angles.
    With ``is_renamed``, the header is the user's.

    A long file comes in blocks. The first has the ``later`` ones, and is their ``origin``: what it
    shows of the notation holds for them all.
    """

    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    row_numbers: Sequence[int]
    chosen: Mapping[str, str] = field(default_factory=dict)
    decimal: str | None = None
    usual_decimal: str | None = "."
    notes: Sequence[str] = ()
    typed_columns: frozenset[int] = frozenset()  # were numbers already, so their mark is a point
    of_features: bool = False
    row_names: Sequence[str] = ()
    groups: Sequence[str] = ()
    style: TextStyle | None = None
    later: Callable[[], Iterator[Table]] | None = None
    origin: Table | None = None
    progress: float = 1.0  # the share of the file up to this block's end
    packing: str = ""
    is_renamed: bool = False

    def __len__(self) -> int:
        return len(self.rows)

    def blocks(self) -> Iterator[Table]:
        yield self
        if self.later:
            yield from self.later()

    def only(self, indices: Iterable[int]) -> Table:
        """Some of this block's rows, read as it reads them."""
        places = list(indices)
        return replace(
            self,
            rows=[self.rows[place] for place in places],
            row_numbers=[self.row_numbers[place] for place in places],
            row_names=[self.row_names[place] for place in places] if self.row_names else (),
            later=None,
            origin=self.origin or self,
        )

    def where(self, index: int) -> str:
        if self.row_names:
            return f"{self.name}, {self.row_names[index]}"
        if self.of_features:
            return tr("{layer}, feature {id}").format(layer=self.name, id=self.row_numbers[index])
        return tr("{table}, row {row}").format(table=self.name, row=self.row_numbers[index])

    def find(self, *meanings: str) -> int | None:
        """The column with the first of these meanings that the table has."""
        for meaning in meanings:
            if meaning in self.chosen:
                return self._named(self.chosen[meaning])
        for meaning in meanings:
            best = best_headings(self.headings, meaning)
            if len(best) > 1:
                raise DatumError(
                    tr(
                        "In {table}, the columns {names} could each be {meaning}. Say which "
                        "(--columns {meaning}={first})."
                    ).format(
                        table=self.name,
                        names=listing([self.header[column] for column in best]),
                        meaning=meaning,
                        first=self.header[best[0]],
                    )
                )
            if best:
                return best[0]
        return None

    def require(self, *meanings: str) -> int:
        column = self.find(*meanings)
        if column is None:
            raise DatumError(
                tr(
                    "{table} has no column {meaning}. Its columns are: {names}. Rename one, or "
                    "say which it is (--columns {meaning}=NAME)."
                ).format(table=self.name, meaning=meanings[0], names=listing(self.header, 20))
            )
        return column

    def meaning(self, column: int) -> str | None:
        return self.headings[column].meaning

    def unit(self, column: int) -> str | None:
        return self.headings[column].unit

    def column_name(self, column: int) -> str:
        """For a message: with its number, where its header does not tell it from the others."""
        own = self.header[column]
        name = " ".join(own.strip().splitlines())
        return name if name and self.header.count(own) == 1 else f"{name} [{column + 1}]".strip()

    def full_header(self, column: int) -> str:
        """With what stands over it."""
        return " ".join([*filter(None, self.groups[column : column + 1]), self.header[column]])

    def texts(self, column: int) -> list[str]:
        return [row[column].strip() for row in self.rows]

    @cached_property
    def id_column(self) -> int | None:
        """The one that is called so or else the first, if it has a name of its own for each row."""
        if self.origin:
            return self.origin.id_column
        column, names = self._named_id(), list(filter(None, self.texts(0)))
        if column is not None or self.of_features or len(self.header) < 3:
            return column
        is_free = not (self.meaning(0) or self.headings[0].about.axis or 0 in self._angle_parts)
        is_measured = any(map(_has_fraction, names))
        return (
            0
            if is_free and not is_measured and len({*names}) == len(names) > 0.8 * len(self)
            else None
        )

    def _named_id(self) -> int | None:
        """A header such as "System code" names no points if it has one value for them all."""
        column = self.find("id")
        if column is None or self.headings[column].rank < LOOSE or len(self) < 2:
            return column
        ranked = sorted((one.rank, c) for c, one in enumerate(self.headings) if one.meaning == "id")
        varied = (c for _, c in ranked if len(set(self.texts(c))) > 1)
        is_of_a_point = self.headings[column].about.words & _POINT_WORDS  # as in a time series
        return column if is_of_a_point else next(varied, None)

    def ids(self) -> list[str]:
        """The id column or, where it or a cell of it is missing, the rows' numbers."""
        column = self.id_column
        names = [""] * len(self) if column is None else self.texts(column)
        unnamed = "{}" if column is None else "#{}"
        return [name or unnamed.format(row) for name, row in zip(names, self.row_numbers)]

    def numbers(self, column: int, *, optional: bool = False) -> np.ndarray:
        """A column's numbers. Where ``optional``, an empty cell gives NaN."""
        cells = [row[column] for row in self.rows]
        is_typed = column in self.typed_columns
        for mark in "." if is_typed else self.decimal or ".,":
            values, in_doubt = plain_numbers(cells, mark)
            if values is not None and (
                not in_doubt or is_typed or self.decimal or self._is_sure(mark)
            ):
                return values
        return self._parsed(column, lambda text, index: self._number(text, index, column), optional)

    def lengths(self, column: int, *, optional: bool = False) -> np.ndarray:
        """A column in metres, from the unit that its header states."""
        return self.numbers(column, optional=optional) * self._size(column, LENGTH_UNITS)

    def areas(self, column: int) -> np.ndarray:
        """A column of variances in square metres. Its header may state mm², or just mm."""
        squares = {unit: size**2 for unit, size in LENGTH_UNITS.items()}
        return self.numbers(column) * self._size(column, AREA_UNITS | squares)

    def angles(self, column: int, axis: str, unit: float = 1.0) -> np.ndarray:
        """A longitude or latitude column, in a ``unit`` of so many degrees.

        A plain number is in the unit that its header states, or else in that one already.
        """
        layout, unit = self.angle_layout(column, axis), round(unit, 12)
        plain_unit = ANGLE_UNITS.get(self.unit(column) or "", unit)
        if layout.is_plain and not layout.sample:
            for mark in ".,":
                if (
                    values := plain_numbers([row[column] for row in self.rows], mark)[0]
                ) is not None:
                    return values if plain_unit == unit else values * plain_unit / unit

        def angle(text: str, index: int) -> float | None:
            degrees = layout.read(self.rows[index], plain_unit)
            if degrees is None and not layout.is_plain and looks_numeric(text):
                raise DatumError(
                    tr(
                        "{row}: '{text}' in column {column} is no angle: its minutes or seconds "
                        "pass 60, or its sign and hemisphere disagree. Correct it or, if the "
                        "column holds signed decimal degrees, take the notation out of its header."
                    ).format(
                        row=self.where(index),
                        text=" ".join(self.rows[index][part] for part in layout.columns)[:60],
                        column=self.header[column],
                    )
                )
            return degrees

        return self._parsed(column, angle, optional=False) / unit

    def angle_layout(self, column: int, axis: str) -> AngleLayout:
        if self.origin:
            return self.origin.angle_layout(column, axis)
        if (column, axis) not in self._layouts:
            own = self._own_headings[column]
            is_decimal = own.unit or any(word.startswith("dec") for word in own.about.words)
            self._layouts[column, axis] = angle_layout(
                self.header,
                [heading.about for heading in self._own_headings],
                self.rows[:_EVIDENCE],
                column,
                axis,
                is_chosen=self.is_renamed or own.rank == CHOSEN,
                remarked="" if is_decimal else self.packing,
            )
        return self._layouts[column, axis]

    @property
    def decimal_marks(self) -> set[str]:
        """Those that the numbers of this block, or else of the whole file, prove to be in use."""
        return self._own_marks | (self.origin or self)._first_marks

    @cached_property
    def comma_columns(self) -> set[int]:
        """Those in which some number of the whole file has a decimal comma, and none a point."""
        if self.origin:
            return self.origin.comma_columns
        marks: list[set[str]] = [set() for _ in self.header]
        for block in self.blocks():
            for own, cells in zip(marks, zip(*block.rows)):
                own |= proven_marks([cell for cell in cells if "," in cell or cell.count(".") == 1])
        return {column for column, own in enumerate(marks) if own == {","}}

    @cached_property
    def headings(self) -> list[Heading]:
        """Minutes, seconds and hemispheres have no meaning beside that of their degrees."""
        if self.origin:
            return self.origin.headings
        return [
            Heading(None, 0, None) if column in self._angle_parts else heading
            for column, heading in enumerate(self._own_headings)
        ]

    def epochs(self, column: int, default: float | None = None) -> np.ndarray:
        texts = [tidy(row[column]) for row in self.rows]
        years = plain_numbers(texts)[0]
        first = None
        if years is None and any(map(is_either_way, texts)):
            first = (self.origin or self)._day_first(column)
        with naming_points(self.where):
            given = (
                np.array([text or default for text in texts], object) if years is None else years
            )
            return decimal_years(given, first)

    def _size(self, column: int, sizes: Mapping[str, float]) -> float:
        unit, header = self.unit(column), self.header[column]
        if unit and unit in sizes:
            return sizes[unit]
        # Brackets after a coordinate may hold its system, as in "Este (UTM)".
        if unit or (bracketed_text(header) and not is_axis(self.meaning(column))):
            raise DatumError(
                tr("The unit of column {column} in {table} is not known. Use m or mm.").format(
                    column=header, table=self.name
                )
            )
        return 1.0

    def _parsed(
        self, column: int, parse: Callable[[str, int], float | None], optional: bool
    ) -> np.ndarray:
        values = np.empty(len(self))
        for index, row in enumerate(self.rows):
            text = tidy(row[column])
            value = math.nan if optional and text.lower() in NO_VALUE else parse(text, index)
            if value is None:
                if text:
                    message = tr(
                        "{row}: '{text}' in column {column} is not a finite number of the kind "
                        "that belongs there. Correct it or remove the row."
                    )
                else:
                    message = tr("{row}: column {column} is empty. Fill it in or remove the row.")
                raise DatumError(
                    message.format(
                        row=self.where(index), text=text[:60], column=self.header[column]
                    )
                )
            values[index] = value
        return values

    def _number(self, text: str, index: int, column: int) -> float | None:
        if column in self.typed_columns or isinstance(self.rows[index][column], Stored):
            return parse_number(text)
        if not text[-1:].isdigit():
            text = without_suffix(text, _SUFFIXES.get(self.headings[column].about.axis, ""))
        if self.decimal:
            return parse_number(text, self.decimal)
        if not could_be_either(text):
            number = parse_number(text)
            return parse_number(text, ",") if number is None else number
        marks = self.decimal_marks or {mark for mark in ".," if mark == self.usual_decimal}
        if len(marks) != 1 or (not self.decimal_marks and "," in text):
            raise DatumError(
                tr(
                    "{row}: in '{text}' in column {column}, the mark could be decimal or group "
                    "thousands. Give the decimal mark (--decimal point or --decimal comma)."
                ).format(row=self.where(index), text=text, column=self.header[column])
            )
        return parse_number(text, *marks)

    def _is_sure(self, mark: str) -> bool:
        """Whether numbers such as 1.234 have this decimal mark."""
        marks = self.decimal_marks
        return marks == {mark} if marks else mark == self.usual_decimal

    @cached_property
    def _own_marks(self) -> set[str]:
        marks: set[str | None] = set()
        for column in range(len(self.header)):
            if self.meaning(column) not in _TEXT_COLUMNS or self.headings[column].about.axis:
                cells = [row[column] for row in self.rows]
                cells = cells if self.style else [c for c in cells if not isinstance(c, Stored)]
                marks |= set() if column in self.typed_columns else proven_marks(cells)
        return {mark for mark in marks if mark}

    @cached_property
    def _first_marks(self) -> set[str]:
        return next(filter(None, (block._own_marks for block in self.blocks())), set())

    def _day_first(self, column: int) -> bool | None:
        if column not in self._date_orders:
            dates = (text for block in self.blocks() for text in block.texts(column))
            self._date_orders[column] = day_first(dates)
        return self._date_orders[column]

    @cached_property
    def _date_orders(self) -> dict[int, bool | None]:
        return {}

    @cached_property
    def _layouts(self) -> dict[tuple[int, str], AngleLayout]:
        return {}

    @cached_property
    def _angle_parts(self) -> set[int]:
        parts: set[int] = set()
        for column, heading in enumerate(self._own_headings):
            axis = {"lon": "longitude", "lat": "latitude"}.get(heading.about.axis)
            if axis and column not in parts:
                parts |= set(self.angle_layout(column, axis).columns[1:])
        return parts

    @cached_property
    def _own_headings(self) -> list[Heading]:
        """With what stands over each, and the meanings that the user chose."""
        headings = read_headers(self.header)
        for column, group in enumerate(self.groups):
            if group:
                grouped, own = read_header(self.full_header(column)), headings[column]
                headings[column] = grouped._replace(meaning=grouped.meaning or own.meaning)
        for meaning, name in self.chosen.items():
            with suppress(DatumError):  # it may be meant for another table
                column = self._named(name)
                headings[column] = chosen_heading(
                    meaning, headings[column], self.full_header(column)
                )
        return headings

    def _named(self, name: str) -> int:
        for fold in (str, str.casefold):
            names = [fold(header.strip()) for header in self.header]
            places = [place for place, own in enumerate(names) if own == fold(name)]
            # Its own row of a header of several may be all that the user names.
            places = places or [p for p, own in enumerate(names) if own.endswith(f" {fold(name)}")]
            # Degrees, minutes and seconds may stand under one merged cell.
            is_angle = read_header(name).about.axis in ("lon", "lat")
            if len(places) == 1 or (places and is_angle and places[-1] - places[0] < 4):
                return places[0]
            if places:
                raise DatumError(
                    tr(
                        "Several columns of {table} are called '{name}': {names}. Give one of "
                        "those names, or list all the columns in order (--columns id,x,y,…)."
                    ).format(table=self.name, name=name, names=listing(self.header, 20))
                )
        raise DatumError(
            tr("{table} has no column '{name}'. Choose one of: {names}.").format(
                table=self.name, name=name, names=listing(self.header, 20)
            )
        )


def _has_fraction(text: str) -> bool:
    return looks_numeric(text) and not text.isdigit()
