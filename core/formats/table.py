"""A table of text cells, and its columns as numbers. Files and layers both become one."""

from __future__ import annotations

import csv
import io
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..base.epochs import decimal_years
from ..base.errors import DatumError, listing, naming_points
from ..base.i18n import tr
from .headers import AREA_UNITS, LENGTH_UNITS, best_headers, bracketed_text, is_axis, read_headers
from .numbers import (
    Stored,
    could_be_either,
    decimal_mark,
    looks_numeric,
    parse_angle,
    parse_number,
    tidy,
)

_NO_VALUE = {"", "na", "n/a", "#n/a", "null", "none", "-"}
_TEXT_COLUMNS = {None, "id", "role", "covariance", "zone", "frame", "from", "to", "block", "date"}


@dataclass(frozen=True, eq=False)
class Table:
    """Rows of text under a header.

    ``row_numbers`` are those that the user sees, in a file or an attribute table. ``chosen``
    gives the header that the user named for a meaning, such as {"x": "Este"}. ``decimal`` is the
    decimal mark where it is known, and ``usual_decimal`` the one taken if no number shows it.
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

    def __len__(self) -> int:
        return len(self.rows)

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
        free = ["" if name in self.chosen.values() else name for name in self.header]
        for meaning in meanings:
            best = best_headers(free, meaning)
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
        chosen = [key for key, name in self.chosen.items() if name == self.header[column]]
        return chosen[0] if chosen else self._readings[column][0]

    def unit(self, column: int) -> str | None:
        return self._readings[column][2]

    def texts(self, column: int) -> list[str]:
        return [row[column].strip() for row in self.rows]

    def ids(self) -> list[str]:
        """The id column or, where it or a cell of it is missing, the rows' numbers."""
        column = self.find("id")
        names = [""] * len(self) if column is None else self.texts(column)
        unnamed = "{}" if column is None else "#{}"
        return [name or unnamed.format(row) for name, row in zip(names, self.row_numbers)]

    def numbers(self, column: int, *, optional: bool = False) -> np.ndarray:
        """A column's numbers. Where ``optional``, an empty cell gives NaN."""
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

        A plain number is in that unit already. Degrees, minutes and seconds are converted.
        """

        def angle(text: str, _: int) -> float | None:
            plain = parse_number(text.replace(",", ".")) if " " not in text else None
            written = parse_angle(text, axis) if plain is None else None
            return plain if written is None else written / round(unit, 12)

        return self._parsed(column, angle, optional=False)

    def epochs(self, column: int, default: float | None = None) -> np.ndarray:
        with naming_points(self.where):
            return decimal_years(np.array([tidy(t) or default for t in self.texts(column)], object))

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
            value = math.nan if optional and text.lower() in _NO_VALUE else parse(text, index)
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
        if self.decimal:
            return parse_number(text, self.decimal)
        if not could_be_either(text):
            number = parse_number(text)
            return parse_number(text, ",") if number is None else number
        marks = self._decimal_marks or {mark for mark in ".," if mark == self.usual_decimal}
        if len(marks) != 1 or (not self._decimal_marks and "," in text):
            raise DatumError(
                tr(
                    "{row}: in '{text}' in column {column}, the mark could be decimal or group "
                    "thousands. Give the decimal mark (--decimal point or --decimal comma)."
                ).format(row=self.where(index), text=text, column=self.header[column])
            )
        return parse_number(text, *marks)

    @cached_property
    def _decimal_marks(self) -> set[str]:
        """The decimal marks that the numbers of the table prove to be in use."""
        columns = [
            column
            for column in range(len(self.header))
            if self.meaning(column) not in _TEXT_COLUMNS and column not in self.typed_columns
        ]
        cells = (row[column] for row in self.rows for column in columns)
        marks = (decimal_mark(tidy(cell)) for cell in cells if not isinstance(cell, Stored))
        return {mark for mark in marks if mark}

    @cached_property
    def _readings(self) -> list[tuple[str | None, int, str | None]]:
        return read_headers(self.header)

    def _named(self, name: str) -> int:
        for fold in (str, str.casefold):
            names = [fold(header.strip()) for header in self.header]
            if fold(name) in names:
                return names.index(fold(name))
        raise DatumError(
            tr("{table} has no column '{name}'. Choose one of: {names}.").format(
                table=self.name, name=name, names=listing(self.header, 20)
            )
        )


def csv_text(header: Sequence[str], rows: Sequence[Sequence[str]], delimiter: str = ",") -> str:
    """A table that a spreadsheet opens without running any of it."""
    output = io.StringIO()
    writer = csv.writer(output, delimiter=delimiter, lineterminator="\n")
    writer.writerows([_inert(cell) for cell in row] for row in (header, *rows))
    return output.getvalue()


def _inert(cell: str) -> str:
    is_formula = cell.lstrip()[:1] in ("=", "+", "-", "@") and len(cell.strip()) > 1
    return f"'{cell}" if is_formula and not looks_numeric(cell) else cell
