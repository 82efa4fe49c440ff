"""The daily positions of the Nevada Geodetic Laboratory: tenv3 and txyz2.

tenv3 was checked against rows of real files, in the IGS frame and plate-fixed. They show that its
north is the arc of the meridian from the equator, and its east that of the parallel from
``reflon``. They also show that a plate's motion is taken off those two alone: latitude and
longitude stay in the IGS frame. txyz2 was checked against a copy of NGL's list of its columns.
"""

from __future__ import annotations

import re
from array import array

import numpy as np
from pyproj import Geod

from ...base.errors import DatumError
from ...base.i18n import tr
from ...base.lengths import length_text
from ...geodesy.ellipsoid import GRS80
from .lines import Lines
from .records import (
    GEOCENTRIC_COLUMNS,
    GEOGRAPHIC_COLUMNS,
    GnssResult,
    Rows,
    epoch_cell,
    number,
    number_cell,
    place_cells,
    sigma_cell,
)

TENV3_KIND, TXYZ2_KIND = "NGL tenv3", "NGL txyz2"
_DAY = r"\A\s*\w{4}[ \t]+\d\d[A-Z]{3}\d\d[ \t]+\d{4}\.\d+"
_CELL, _METRES = r"(?:[ \t]+\S+)", r"(?:[ \t]+-?(?:\d?\.\d+[Ee]\+0\d|\d{3,7}\.\d+))"
TENV3_SIGNATURE = rf"(?m)^ *site\s+YYMMMDD\s.*\breflon\s|{_DAY}(?:{_CELL}{{17}}|{_CELL}{{20}}) *$"
TXYZ2_SIGNATURE = rf"(?m){_DAY}{_METRES}{{3}}{_CELL}{{7}} *$"

_COLUMNS = (
    "site YYMMMDD yyyy.yyyy MJD week d reflon e0(m) east(m) n0(m) north(m) u0(m) up(m) ant(m) "
    "sig_e(m) sig_n(m) sig_u(m) corr_en corr_eu corr_nu latitude(deg) longitude(deg) height(m)"
)
_PLATE_IN_NAME = re.compile(r"[._][A-Z]{2}\.tenv3")
_FRAME_IN_NAME = re.compile(r"(?i)[._](IG[Sb]\d\d)[._]")
_SAME_PLACE = 0.001  # m
_DEGREE = 111_700  # m, at most


def read_tenv3(lines: Lines) -> list[GnssResult]:
    rows = Rows(lines.name, ("id", *GEOGRAPHIC_COLUMNS))
    names: list[str] = []
    arcs, angles, decimals = array("d"), array("d"), 0
    with lines.reading(TENV3_KIND):
        for line in lines:
            cells = line.split()
            if cells[:2] == ["site", "YYMMMDD"]:
                names = [name.lstrip("_") for name in cells]
                continue
            if not names and not re.match(_DAY, line):
                continue
            names = names or _COLUMNS.split()[: len(cells)]
            lines.require_whole(cells, len(names))
            row = dict(zip(names, cells))
            east, north, up = (
                number(row[f"{axis[0]}0(m)"]) + number(row[f"{axis}(m)"])
                for axis in ("east", "north", "up")
            )
            if abs(north) > 1.001e7 or abs(east) > 1e6 or abs(number(row["reflon"])) > 360:
                raise ValueError
            arcs.extend((number(row["reflon"]), east, north))
            place = ["", ""]
            if "latitude(deg)" in row:
                angles.extend((number(row["longitude(deg)"]), number(row["latitude(deg)"])))
                place = place_cells(*angles[-2:])
                decimals = max(decimals, len(row["latitude(deg)"].partition(".")[2]))
            sigmas = [row.get(f"sig_{axis}(m)") for axis in "enu"]
            rows.add(
                lines.number,
                [
                    row["site"],
                    *place,
                    _height(row.get("height(m)"), up),
                    epoch_cell(number(row["yyyy.yyyy"])),
                    *(sigma_cell(sigma) if sigma else "" for sigma in sigmas),
                ],
            )
        if angles and len(angles) * 3 != len(arcs) * 2:
            raise ValueError
        notes = _settle_places(rows, arcs, angles, decimals, lines.name) if arcs else []
    return [_result(rows, notes, TENV3_KIND, lines.name)]


def _height(printed: str | None, up: float) -> str:
    """Up is the same height, with more digits."""
    if printed is None:
        return f"{up:.6f}"
    last_digit = 10.0 ** -len(printed.partition(".")[2])
    return f"{up:.6f}" if abs(number(printed) - up) <= last_digit else printed


def _settle_places(rows: Rows, arcs: array, angles: array, decimals: int, name: str) -> list[str]:
    """Put east and north in the place of angles that are missing, or are only their rounding."""
    of_arcs = _degrees_of(*np.reshape(arcs, (-1, 3)).T)
    apart, rounding = 0.0, _DEGREE * 10.0**-decimals
    if angles:
        printed = GRS80.on_surface(np.reshape(angles, (-1, 2)).T)
        apart = float(np.linalg.norm(GRS80.on_surface(of_arcs) - printed, axis=0).max())
    if apart > rounding + _SAME_PLACE:
        text = tr(
            "Its east and north differ from its latitude and longitude by up to {size}, as in a "
            "plate-fixed series. Latitude and longitude are taken: they stay in the IGS frame."
        )
        return [text.format(size=length_text(apart))]
    if _PLATE_IN_NAME.search(name):
        raise DatumError(
            tr(
                "By its name, {file} is a plate-fixed series, which is in no published frame. Get "
                "the station's series in the IGS frame."
            ).format(file=name)
        )
    if rounding < _SAME_PLACE:
        return []
    places = [place_cells(*place) for place in of_arcs.T.tolist()]
    for column, cells in zip(("lon", "lat"), zip(*places)):
        rows.replace(column, cells)
    return [
        tr(
            "Latitude and longitude are computed from its east and north. That is wrong for a "
            "plate-fixed series."
        )
    ]


def _degrees_of(meridian: np.ndarray, east: np.ndarray, north: np.ndarray) -> np.ndarray:
    zeros = np.zeros_like(north)
    latitude = np.array(
        Geod(ellps="GRS80").fwd(*(a.tolist() for a in (zeros, zeros, zeros, north)))[1]
    )
    from_axis = GRS80.on_surface([zeros, latitude])[0]
    return np.array([meridian + np.degrees(east / from_axis), latitude])


def read_txyz2(lines: Lines) -> list[GnssResult]:
    rows = Rows(lines.name, ("id", *GEOCENTRIC_COLUMNS))
    with lines.reading(TXYZ2_KIND):
        for line in lines:
            lines.require_whole(cells := line.split(), 13)
            position, sigmas = map(number_cell, cells[3:6]), map(sigma_cell, cells[6:9])
            rows.add(lines.number, [cells[0], *position, epoch_cell(number(cells[2])), *sigmas])
    return [_result(rows, [], TXYZ2_KIND, lines.name)]


def _result(rows: Rows, notes: list[str], kind: str, name: str) -> GnssResult:
    named = _FRAME_IN_NAME.search(name)
    if named:
        notes = [tr("The frame is the one in the file's name."), *notes]
    advice = tr("It is the one in the address that the file came from, such as IGS20 or IGS14.")
    return GnssResult(rows.table(notes), kind, named[1] if named else None, advice)
