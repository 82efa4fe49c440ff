"""The .sum files of CSRS-PPP, Natural Resources Canada's service.

Checked against NRCan's output_descriptions.txt, and against real files of versions 2.32 and 5.11.
The layout of version 1, in numbered sections, was checked only against programs that read it.
"""

from __future__ import annotations

import re
from dataclasses import replace
from pathlib import PurePath

from ...base.epochs import decimal_year
from ...base.errors import DatumError
from ...base.i18n import tr
from .lines import Lines
from .records import (
    GEOCENTRIC_COLUMNS,
    GEOGRAPHIC_COLUMNS,
    SIGMAS_IN_95,
    GnssResult,
    ReportedPosition,
    degrees,
    epoch_cell,
    number_cell,
    place_cells,
    results_of_reports,
    sigma_cell,
)
from .times import year_of_time

KIND = "CSRS-PPP .sum"
SIGNATURE = r"(?m)^[ \t]*POS\s+(?:CRD\s+SYST|X\s+\S+\s+\d+:\d{3}:\d{5}\s)"
OLD_SIGNATURE = r"(?m)^[ \t]*3\.3 +Coordinate estimates"

_TITLES = ["A_PRIORI", "ESTIMATED", "DIFF", "SIGMA(95%)"]
_OLD_TITLE = re.compile(r"(?:NAD83|ITRF) ?\([^)]*\)|\S+")


def frame_named(system: str) -> str:
    """The service's NAD83 is Canada's, and version 1 writes an ITRF as "ITRF (IGb08)"."""
    if system.startswith("NAD83"):
        return "NAD83(CSRS)"
    inner = re.fullmatch(r"ITRF ?\(\s*(\S+?)\s*\)", system)
    return inner[1] if inner else system


def note_on_95() -> str:
    return tr("Its sigmas are at 95 %, and are divided by 1.96 to give standard deviations.")


def read_summary(lines: Lines) -> list[GnssResult]:
    """Each block of POS lines is one position."""
    reports: list[list[ReportedPosition]] = []
    block: dict[str, list[str]] = {}
    station, titles, start = PurePath(lines.name).stem, _TITLES, 0

    def close() -> None:
        if block:
            reports.append([_estimate(block, titles, station, start)])
            block.clear()

    with lines.reading(KIND):
        for line in lines:
            key, *cells = line.split() or [""]
            if key == "MKR":
                close()
                station = " ".join(cells) or station
            elif key == "POS" and cells[0] == "CRD":
                close()
                titles = [title for title in cells[3:] if title != "CORRELATIONS"]
                if "ESTIMATED" not in titles:
                    raise _kinematic(lines.name)
            elif key == "POS":
                if cells[0] in block:
                    close()
                start = start if block else lines.number
                block[cells[0]] = cells[1:]
        close()
        notes = [note_on_95()] if _sigma_title(titles) else []
        return results_of_reports(reports, lines.name, KIND, notes)


def _sigma_title(titles: list[str]) -> str | None:
    """Where the position was moved in time, the last also holds the error of the velocities."""
    return next((title for title in reversed(titles) if title.endswith("(95%)")), None)


def _estimate(
    block: dict[str, list[str]], titles: list[str], station: str, line: int
) -> ReportedPosition:
    is_geocentric = bool(block.keys() & {"X", "Y", "Z"})
    axes = ("X", "Y", "Z") if is_geocentric else ("LON", "LAT", "HGT")
    ((system, stated),) = {tuple(block[axis][:2]) for axis in axes}
    fields = [_fields(block[axis][2:], titles, axis in ("LON", "LAT")) for axis in axes]
    first, second, third = (field["ESTIMATED"] for field in fields)
    if is_geocentric:
        place = [number_cell(first[0]), number_cell(second[0])]
    else:
        place = place_cells(degrees(first), degrees(second))
    title = _sigma_title(titles)
    sigmas = [sigma_cell(field[title][0], SIGMAS_IN_95) if title else "" for field in fields]
    try:
        epoch = decimal_year(stated)
    except DatumError:
        raise ValueError(stated) from None
    return ReportedPosition(
        line,
        station,
        frame_named(system),
        GEOCENTRIC_COLUMNS if is_geocentric else GEOGRAPHIC_COLUMNS,
        [*place, number_cell(third[0]), epoch_cell(epoch), *sigmas],
    )


def _fields(cells: list[str], titles: list[str], is_angle: bool) -> dict[str, list[str]]:
    """The cells under each title. An angle takes three."""
    fields, rest = {}, cells
    for title in titles:
        width = 3 if is_angle and title in ("A_PRIORI", "ESTIMATED") else 1
        fields[title], rest = rest[:width], rest[width:]
        if len(fields[title]) < width:
            raise ValueError
    if rest and abs(float(rest[-1])) != 1:  # correlations end with the axis's own
        raise ValueError
    return fields


def read_old_summary(lines: Lines) -> list[GnssResult]:
    """Version 1 prints no epoch, so the middle of the session is taken."""
    station, times, start = PurePath(lines.name).stem, [], 0
    titles: list[str] = []
    axes: dict[str, list[str]] = {}
    with lines.reading(KIND):
        for line in lines:
            if re.match(r"(?i).{0,20}dynamics\W+kinematic", line):
                raise _kinematic(lines.name)
            if marker := re.match(r"Marker name\s*:\s*(\S.*)", line):
                station = marker[1]
            elif time := re.match(r"(?:Start|End)\s*:\s*(\d{4}\S+)\s+(\S+)", line):
                times.append(year_of_time(time[1], time[2]))
            elif line.startswith("CARTESIAN") and not titles:
                titles, start = _OLD_TITLE.findall(line)[1:], lines.number
            elif titles and len(axes) < 3 and (axis := re.match(r"([XYZ]) \(m\)(.*)", line)):
                axes[axis[1]] = axis[2].split()
                lines.require_whole(axes[axis[1]], len(titles))
        begin, end = times
        columns = dict(zip(titles, zip(*(axes[axis] for axis in "XYZ"))))
        # Beside an ITRF, NAD83 is passed over: the file does not say to which epoch it was moved.
        systems = [
            title for name in ("ITRF", "NAD83") for title in titles if title.startswith(name)
        ]
        title = next((title for title in titles if title.startswith("Sigma")), "")
        size = SIGMAS_IN_95 if "95" in title else 1.0
        cells = [
            *map(number_cell, columns[systems[0]]),
            epoch_cell((begin + end) / 2),
            *([sigma_cell(text, size) for text in columns[title]] if title else [""] * 3),
        ]
    estimate = ReportedPosition(start, station, frame_named(systems[0]), GEOCENTRIC_COLUMNS, cells)
    notes = [tr("The epoch is the middle of the session."), *[note_on_95()] * (size != 1)]
    (result,) = results_of_reports([[estimate]], lines.name, KIND, notes)
    return [replace(result, states_epoch=systems[0].startswith("ITRF"))]


def _kinematic(name: str) -> DatumError:
    return DatumError(
        tr(
            "{file} sums up a kinematic run of CSRS-PPP, and has no estimated position. Open the "
            ".pos file that came with it."
        ).format(file=name)
    )
