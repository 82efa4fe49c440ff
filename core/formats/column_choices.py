"""A meaning for each column of a file, as a user sets them, and the option that says the same."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ..base.errors import DatumError
from ..base.i18n import tr
from .headers import best_headers, bracketed_text, read_header
from .reader import Cells, Record, column_option

MOST_COLUMNS = 200  # each gets a widget


@dataclass(frozen=True)
class ColumnChoices:
    """``meanings`` are those under the ``given`` option. An unused column's is empty."""

    header: list[str]
    body: list[Record]
    meanings: list[str]
    units: list[str]
    given: str | None

    @classmethod
    def of(cls, cells: Cells, given: str | None) -> ColumnChoices:
        found, body = cells.layout()
        if not body:
            raise DatumError(
                tr("{table} has no rows of coordinates. Check the file.").format(table=cells.name)
            )
        width = max(len(found or ()), max(_filled(row) for _, row in body))
        if width > MOST_COLUMNS:
            raise DatumError(
                tr("{table} has too many columns to show. Type their names in Columns.").format(
                    table=cells.name
                )
            )
        header = _padded(found or (), width)
        names, chosen = column_option(given)
        names = _padded(names, width) if names else None
        units = [_unit(name) or _unit(own) for name, own in zip(names or header, header)]
        if names:
            meanings = [read_header(name)[0] or "" for name in names]
        else:
            meanings = _from_header(header, chosen)
        return cls(header, body, meanings, units, given)

    def option(self, meanings: Sequence[str]) -> str | None:
        """Every column in order, each with its unit. If nothing changed, the option as it was."""
        if list(meanings) == self.meanings:
            return self.given
        return ",".join(
            f"{meaning} ({unit})" if meaning and unit else meaning
            for meaning, unit in zip(meanings, self.units)
        )


def _from_header(header: list[str], chosen: dict[str, str]) -> list[str]:
    taken = {name.casefold(): meaning for meaning, name in chosen.items()}
    meanings = [taken.get(name.casefold(), "") for name in header]
    free = ["" if meaning else name for name, meaning in zip(header, meanings)]
    for meaning in {read_header(name)[0] or "" for name in free} - {"", *chosen}:
        for column in best_headers(free, meaning):
            meanings[column] = meaning
    return meanings


def _unit(header: str) -> str:
    return read_header(header)[2] or re.sub(r"[,=]", " ", bracketed_text(header))


def _filled(cells: list[str]) -> int:
    return max(place for place, cell in enumerate(cells, start=1) if cell.strip())


def _padded(names: Sequence[str], width: int) -> list[str]:
    return [*names, *[""] * width][:width]
