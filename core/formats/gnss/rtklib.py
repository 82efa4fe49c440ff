"""The .pos files of RTKLIB, and of the programs that are built on it.

Checked against the code that writes them, RTKLIB's src/solution.c, and a real file of RTKPOST.
"""

from __future__ import annotations

import re
from dataclasses import dataclass

from ...base.errors import DatumError
from ...base.i18n import tr
from .lines import Lines
from .records import (
    GEOCENTRIC_COLUMNS,
    GEOGRAPHIC_COLUMNS,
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
from .times import time_of_week, year_of_time

KIND = "RTKLIB .pos"
_HEADER = r"%[^\w\n]*(GPST|UTC|JST)([^\w\n]+)(?=latitude\(d|x-ecef\(m\)|e-baseline\(m\))([^\n]*)"
SIGNATURE = rf'(?m)^[ "]*{_HEADER}'

_LEGEND = re.compile(r"lat/lon/height=(\w+)/(\w+)")
_HOURS_AHEAD = {"GPST": 0, "UTC": 0, "JST": 9}


@dataclass(frozen=True)
class _Layout:
    """``names`` has one for each cell after the time: three for an angle in d m s."""

    clock: str
    separator: str
    names: tuple[str, ...]
    datum: str
    height: str

    @classmethod
    def of(cls, header: re.Match[str], datum: str, height: str) -> _Layout:
        separator = header[2].strip(' \t"')
        names = (header[3].replace(separator, " ") if separator else header[3]).split()
        each = [name.strip('"') for name in names for _ in range(3 if "(d'" in name else 1)]
        return cls(header[1], separator, tuple(each), datum, height)

    @property
    def is_geocentric(self) -> bool:
        return self.names[0] == "x-ecef(m)"

    @property
    def header(self) -> list[str]:
        columns = list(GEOCENTRIC_COLUMNS if self.is_geocentric else GEOGRAPHIC_COLUMNS)
        if not self.is_geocentric and self.height not in ("", "ellipsoidal"):
            columns[2] = "elevation"
        return [*columns, f"time_{self.clock.lower()}", "quality", "satellites"]

    def split(self, line: str) -> list[str]:
        line = line.replace('"', "")
        if self.separator:
            line = line.replace(self.separator, " ")
        return line.replace(",", ".").split()  # some builds follow the computer's decimal mark

    def row(self, cells: list[str]) -> list[str]:
        date, time, *values = cells
        if ":" not in time:
            date, time = time_of_week(date, time)
        if self.is_geocentric:
            position = [number_cell(text) for text in values[:3]]
        elif self.names[0] == self.names[1]:
            place = place_cells(degrees(values[3:6]), degrees(values[:3]))
            position = [*place, number_cell(values[6])]
        else:
            position = [*place_cells(number(values[1]), number(values[0])), number_cell(values[2])]
        named = dict(zip(self.names, values))
        sigmas = [named.get(f"sd{axis}(m)") for axis in ("xyz" if self.is_geocentric else "enu")]
        return [
            *position,
            epoch_cell(year_of_time(date, time, _HOURS_AHEAD[self.clock])),
            *(sigma_cell(sigma) if sigma else "" for sigma in sigmas),
            f"{date.replace('/', '-')} {time}",
            *(str(int(number(named[name]))) if name in named else "" for name in ("Q", "ns")),
        ]


def read_pos(lines: Lines) -> list[GnssResult]:
    layout, rows, datum, height, unsolved = None, Rows(lines.name, ()), "", "", 0
    with lines.reading(KIND):
        for line in lines:
            if line.lstrip('"').startswith("%"):
                if legend := _LEGEND.search(line):
                    datum, height = legend.groups()
                elif header := re.search(_HEADER, line):
                    found = _Layout.of(header, datum, height)
                    if layout is None:
                        _refuse_baselines(found, lines.name)
                        layout, rows = found, Rows(lines.name, found.header)
                    elif found != layout:
                        kinds = (
                            f"{one.names[0]} {one.datum} {one.height}" for one in (layout, found)
                        )
                        raise mixed_frames(lines.name, map(str.strip, kinds))
            elif layout and (cells := layout.split(line)):
                lines.require_whole(cells, len(layout.names) + 2)
                row = layout.row(cells)
                if row[-2] == "0":
                    unsolved += 1
                else:
                    rows.add(lines.number, row)
        if layout is None:
            raise ValueError
    table = rows.table(_notes(layout, unsolved))
    label = "" if layout.datum in ("", "WGS84") else layout.datum
    return [GnssResult(table, KIND, None, _advice(label), states_epoch=False, label=label)]


def _refuse_baselines(layout: _Layout, name: str) -> None:
    if layout.names[0] == "e-baseline(m)":
        raise DatumError(
            tr(
                "{file} holds RTKLIB's east, north and up baselines from the base station, and no "
                "positions. Run it again with the solution as Lat/Lon/Height or X/Y/Z-ECEF."
            ).format(file=name)
        )


def _notes(layout: _Layout, unsolved: int) -> list[str]:
    notes = []
    if not (layout.is_geocentric or layout.height):
        notes.append(
            tr(
                "It lacks the line that says what its heights are. They are taken as ellipsoidal, "
                "RTKLIB's default: if they are above the geoid, choose to keep Z."
            )
        )
    if unsolved:
        text = tr("Rows with no solution (Q = 0) are left out: {count}.")
        notes.append(text.format(count=unsolved))
    return notes


def _advice(label: str) -> str:
    if label:  # solution.c prints this option in the header, and converts nothing
        return tr(
            "It is labelled with the {datum} datum, which lies hundreds of metres from WGS 84, but "
            "RTKLIB may write that label without converting. If the numbers are on it, give "
            "{datum} as their frame."
        ).format(datum=label)
    return tr(
        "RTKLIB writes WGS84 whatever the frame: it is that of the base station's coordinates or, "
        "with no base, of the orbits."
    )
