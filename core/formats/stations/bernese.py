"""The CRD and VEL files of the Bernese GNSS Software. SIRGAS's weekly solutions are CRD files."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...base.epochs import decimal_year
from ...base.errors import listing
from ...base.i18n import tr
from .records import UNKNOWN, Station, StationFile, bad_line, finite

_ROW = re.compile(
    r"\s*\d+\s+(\S+)(?: (\S+))??((?:\s+-?\d*\.\d+){3})(?:\s{1,5}([A-Za-z]\S*))?(?:\s.*)?"
)


def is_velocity_file(lines: list[str]) -> bool:
    return any(re.search(r"STATION NAME\s+VX", line) for line in lines[:10])


def read_crd(lines: list[str], name: str) -> StationFile:
    stated = re.search(r"EPOCH:\s*(\d{4}-\d\d-\d\d[ \d:]*)", "\n".join(lines[:6]))
    if not stated:
        raise bad_line(name, 3, "Bernese CRD")
    epoch = decimal_year(stated[1])
    stations = [
        Station(code, values, epoch, domes=domes, flag=flag)
        for code, domes, values, flag in _rows(lines, name, "Bernese CRD")
    ]
    notes = []
    if unflagged := [station.code for station in stations if not station.flag]:
        notes.append(
            tr("With no flag, these were not estimated in the solution: {ids}.").format(
                ids=listing(unflagged)
            )
        )
    return StationFile(name, _frame(lines), stations, notes=notes)


def _frame(lines: list[str]) -> str | None:
    match = re.search(
        r"LOCAL GEODETIC DATUM: *(\S+(?: \S+)*?)(?: +EPOCH.*| *)$",
        "\n".join(lines[:6]),
        re.MULTILINE,
    )
    # Bernese's own reference files number the versions of a datum, as in IGS20_0.
    return re.sub(r"_\d$", "", match[1]) if match else None


def _rows(lines: list[str], name: str, kind: str) -> Iterator[tuple[str, str, list[float], str]]:
    start = next((i for i, line in enumerate(lines) if "STATION NAME" in line), len(lines)) + 1
    body = [(number, line) for number, line in enumerate(lines[start:], start + 1) if line.strip()]
    if not body:
        raise bad_line(name, len(lines), kind)
    for number, line in body:
        match = _ROW.fullmatch(line[:300])
        texts = match[3].split() if match else []
        if not match or len({len(text.partition(".")[2]) for text in texts}) > 1:  # a cut number
            raise bad_line(name, number, kind)
        yield match[1], match[2] or "", finite(texts, 3), match[4] or ""


def read_vel(lines: list[str], name: str) -> StationFile:
    """Its stations have velocities, and no positions."""
    if not is_velocity_file(lines):
        raise bad_line(name, 5, "Bernese VEL")
    stations = [
        Station(code, UNKNOWN, velocity=values, domes=domes)
        for code, domes, values, _ in _rows(lines, name, "Bernese VEL")
    ]
    return StationFile(name, _frame(lines), stations)
