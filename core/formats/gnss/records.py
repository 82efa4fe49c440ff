"""What a GNSS result holds, whatever its format."""

from __future__ import annotations

import math
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ...base.epochs import EARLIEST, LATEST
from ...base.errors import DatumError, listing
from ...base.files import refuse_too_many_cells
from ...base.i18n import tr
from ..packed_rows import PackedRows
from ..table import Table

SIGMAS_IN_95 = 1.96  # standard deviations in a 95 % interval on one axis
GEOCENTRIC_COLUMNS = ("x", "y", "z", "epoch", "sx", "sy", "sz")
GEOGRAPHIC_COLUMNS = ("lon", "lat", "h", "epoch", "se", "sn", "su")


@dataclass(frozen=True)
class GnssResult:
    """Positions in one frame, under plain headers, with sigmas of 1σ in metres.

    Attributes:
        table: ``x,y,z`` or ``lon,lat,h``, and ``epoch``. A height that is not ellipsoidal is
            called ``elevation``. Its notes say what was converted or left out.
        format: Such as "CSRS-PPP .sum".
        frame: As the file names it, or None.
        frame_advice: For a file that names no frame, a sentence on where to find it.
        states_epoch: False where the epochs are only times of observation, and the coordinates may
            hold at another, such as that of a base station.
        label: A classical datum that the file is labelled with, but need not be in.
    """

    table: Table
    format: str
    frame: str | None = None
    frame_advice: str = ""
    states_epoch: bool = True
    label: str = ""


class Rows:
    """Collects a table row by row. The columns that stay empty are left out."""

    def __init__(self, name: str, header: Sequence[str]) -> None:
        self._name, self._header = name, header
        self._rows = PackedRows()
        self._empty = list(range(len(header)))
        self._lines = array("q")

    def add(self, line: int, cells: list[str]) -> None:
        self._rows.append(cells)
        self._lines.append(line)
        self._empty = [column for column in self._empty if not cells[column]]
        refuse_too_many_cells(self._name, len(self._rows) * len(cells))

    def replace(self, name: str, cells: Iterable[str]) -> None:
        column = self._header.index(name)
        self._rows = PackedRows(
            [*row[:column], cell, *row[column + 1 :]] for row, cell in zip(self._rows, cells)
        )
        self._empty = [empty for empty in self._empty if empty != column]

    def table(self, notes: Sequence[str]) -> Table:
        if not self._rows:
            raise DatumError(
                tr("{table} has no rows of coordinates. Check the file.").format(table=self._name)
            )
        used = [column for column in range(len(self._header)) if column not in self._empty]
        rows = (
            PackedRows([row[c] for c in used] for row in self._rows) if self._empty else self._rows
        )
        header = [self._header[column] for column in used]
        return Table(self._name, header, rows, self._lines, decimal=".", notes=notes)


@dataclass(frozen=True)
class ReportedPosition:
    """One position of a report, as the cells of ``columns``."""

    line: int
    station: str
    frame: str
    columns: Sequence[str]
    cells: Sequence[str]


def results_of_reports(
    reports: Sequence[Sequence[ReportedPosition]], name: str, kind: str, notes: Sequence[str]
) -> list[GnssResult]:
    """A result for each frame that all the reports of a file have, with a row for each report.

    An ITRF comes first: the position was computed in it, and the others are derived from that.
    """
    by_frame = [{(each.frame, each.columns): each for each in report} for report in reports]
    shared = [key for key in by_frame[0] if all(key in report for report in by_frame)]
    if not shared:
        raise mixed_frames(name, (each.frame for report in reports for each in report))
    results = []
    for frame, columns in sorted(shared, key=lambda key: not key[0].startswith(("ITRF", "IG"))):
        rows = Rows(name, ("id", *columns))
        for report in by_frame:
            estimate = report[frame, columns]
            rows.add(estimate.line, [estimate.station, *estimate.cells])
        results.append(GnssResult(rows.table(notes), kind, frame))
    return results


def mixed_frames(name: str, frames: Iterable[str]) -> DatumError:
    return DatumError(
        tr(
            "{file} joins results of different frames or layouts ({frames}). Keep each in a file "
            "of its own."
        ).format(file=name, frames=listing(list(dict.fromkeys(frames))))
    )


def number(text: str) -> float:
    """A finite number, or a ValueError."""
    value = float(text)
    if not (math.isfinite(value) and text.isascii()) or "_" in text:
        raise ValueError(text)
    return value


def number_cell(text: str) -> str:
    """A number with the digits that the file gives it."""
    number(text)
    return text


def sigma_cell(text: str, sigmas: float = 1.0) -> str:
    """1σ, from a figure that is so many standard deviations."""
    if (value := number(text)) < 0:
        raise ValueError(text)
    return text if sigmas == 1 else f"{value / sigmas:.6f}"


def epoch_cell(year: float) -> str:
    if not EARLIEST <= year <= LATEST:
        raise ValueError(year)
    return repr(round(year, 6))


def degrees(parts: Sequence[str]) -> float:
    """An angle from its degrees, minutes and seconds. The sign may stand on a zero, as -0."""
    whole, minutes, seconds = (abs(number(part)) for part in parts)
    if whole % 1 or minutes % 1 or minutes >= 60 or seconds > 60:  # 60 by rounding
        raise ValueError(parts)
    sign = -1 if any(part.startswith("-") for part in parts) else 1
    return sign * (whole + minutes / 60 + seconds / 3600)


def place_cells(longitude: float, latitude: float) -> list[str]:
    """Degrees that carry 0.001 mm, with the longitude between -180 and 180."""
    if abs(longitude) > 360 or abs(latitude) > 90:
        raise ValueError(longitude, latitude)
    return [f"{math.remainder(longitude, 360):.11f}", f"{latitude:.11f}"]
