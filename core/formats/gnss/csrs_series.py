"""The .pos and .csv files of CSRS-PPP, with a position for each time of observation.

Checked against NRCan's output_descriptions.txt, its sample .pos of version 5.11, and rows of real
files of versions 1 and 2.
"""

from __future__ import annotations

import re
from datetime import datetime, timedelta

from ...base.i18n import tr
from .csrs_summary import frame_named, note_on_95
from .lines import Lines
from .records import (
    GEOGRAPHIC_COLUMNS,
    SIGMAS_IN_95,
    GnssResult,
    Rows,
    degrees,
    epoch_cell,
    mixed_frames,
    number,
    number_cell,
    place_cells,
    sigma_cell,
)
from .times import date_and_time, year_of_time

POS_KIND, CSV_KIND = "CSRS-PPP .pos", "CSRS-PPP .csv"
POS_SIGNATURE = r"(?m)^[ \t]*DIR\s+FRAME\s+STN\s"
_CSV_NAMES = (
    "longitude_decimal_degree",
    "latitude_decimal_degree",
    "ellipsoidal_height_m",
    "decimal_hour",
    "day_of_year",
    "year",
)
CSV_SIGNATURE = "(?im)^" + "".join(rf"(?=.*\b{name}\b)" for name in _CSV_NAMES)

# The station's name may be empty or hold a space, so the cells are counted from the date.
_ROW = re.compile(
    r"(\w+)\s+((?:ITRF|NAD83) ?\([^)]*\)|\S+)\s+(.{0,40}?)\s*(?<!\S)[\d.]+\s+"
    r"(\d{4}-\d\d-\d\d)\s+(\S+)\s(.*)"
)
_OLD_NAMES = {
    f"{axis}({old})": axis + new
    for axis in ("LAT", "LON")
    for old, new in zip("dms", ("DD", "MN", "SS"))
}
_SIGMA_NAMES = ("SIG{}_TOT(95%)", "SD{}(95%)", "S{}(m)")  # the most complete first


def read_pos(lines: Lines) -> list[GnssResult]:
    rows = Rows(lines.name, ("id", *GEOGRAPHIC_COLUMNS, "time", "direction"))
    names: list[str] = []
    systems: list[str] = []
    moved_to, is_stated, has_final = "", False, False
    with lines.reading(POS_KIND):
        for line in lines:
            if line.startswith("NOTE"):
                if stated := re.search(r"[eé]po(?:ch|que)\s+(?:(\d{4}\.?\d*)|of data)", line):
                    moved_to, is_stated = stated[1] and epoch_cell(number(stated[1])), True
            elif line.startswith("DIR"):
                names = [_OLD_NAMES.get(name, name) for name in line.split()[6:]]
                lon, lat, height = (names.index(name) for name in ("LONDD", "LATDD", "HGT(m)"))
                sigmas, size = _sigma_columns(names)
            elif names and not line.startswith("HDR"):
                if not (row := _ROW.fullmatch(line)):
                    raise ValueError
                direction, system, station, date, time, rest = row.groups()
                lines.require_whole(cells := rest.split(), len(names))
                if system not in systems:
                    systems.append(system)
                has_final |= direction == "SCA"
                observed = epoch_cell(year_of_time(date, time))
                rows.add(
                    lines.number,
                    [
                        station,
                        *place_cells(degrees(cells[lon : lon + 3]), degrees(cells[lat : lat + 3])),
                        number_cell(cells[height]),
                        moved_to or observed,
                        *([sigma_cell(cells[column], size) for column in sigmas] or [""] * 3),
                        f"{date} {time}",
                        direction,
                    ],
                )
    if len(systems) > 1:
        raise mixed_frames(lines.name, systems)
    notes = [note_on_95()] if systems and size != 1 else []
    if has_final:
        notes.append(tr("The row marked SCA is the final position. The others lead up to it."))
    table, frame = rows.table(notes), frame_named(systems[0])
    # Only NAD83 can be ordered at another epoch than that of the data.
    return [GnssResult(table, POS_KIND, frame, states_epoch=is_stated or "NAD83" not in frame)]


def _sigma_columns(names: list[str]) -> tuple[list[int], float]:
    """Those of east, north and up, and how many standard deviations they hold."""
    for pattern in _SIGMA_NAMES:
        wanted = [pattern.format(axis) for axis in ("LON", "LAT", "HGT")]
        if set(wanted) <= set(names):
            return [names.index(name) for name in wanted], SIGMAS_IN_95 if "95" in pattern else 1.0
    return [], 1.0


def read_csv(lines: Lines) -> list[GnssResult]:
    rows = Rows(lines.name, ("lon", "lat", "h", "epoch", "time"))
    names: list[str] = []
    separator: str | None = None
    with lines.reading(CSV_KIND):
        for line in lines:
            line = line.replace('"', "")
            if header := re.search(r"(?i)_decimal_degree *([^\w ]?)", line):
                separator = header[1] or None
                names = [name.strip().lower() for name in line.split(separator)]
                places = [names.index(name) for name in _CSV_NAMES]
            elif names and line.strip(separator) and not line.startswith("# "):
                # A spreadsheet that saves it with semicolons also writes decimal commas.
                cells = [cell.strip().replace(",", ".") for cell in line.split(separator)]
                lines.require_whole(cells, len(names))
                lon, lat, height, *moment = (cells[place] for place in places)
                date, time = _time_of(*map(number, moment))
                place = place_cells(number(lon), number(lat))
                epoch = epoch_cell(year_of_time(date, time))
                rows.add(lines.number, [*place, number_cell(height), epoch, f"{date} {time}"])
    advice = tr(
        "The .sum and .pos files that came with it name the frame, and the epoch if another was "
        "ordered."
    )
    return [GnssResult(rows.table([]), CSV_KIND, None, advice, states_epoch=False)]


def _time_of(hour: float, day: float, year: float) -> tuple[str, str]:
    if not (0 <= hour <= 24 and 1 <= day <= 366) or day % 1 or year % 1:
        raise ValueError
    return date_and_time(datetime(int(year), 1, 1) + timedelta(day - 1, round(hour * 3600, 3)))
