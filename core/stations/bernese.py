"""The CRD and VEL files of the Bernese GNSS Software. SIRGAS's weekly solutions are CRD files."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..epochs import decimal_year
from ..errors import listing
from ..frames.catalogue import find_frame
from ..frames.parameters import published_parameters, similarity_shift
from ..i18n import tr
from .solution import Station, StationSolution, bad_line, finite

_ROW = re.compile(
    r"\s*\d+\s+(\S+)(?: (\S+))??((?:\s+-?\d*\.\d+){3})(?:\s{1,5}([A-Za-z]\S*))?(?:\s.*)?"
)


def is_velocity_file(lines: list[str]) -> bool:
    return any(re.search(r"STATION NAME\s+VX", line) for line in lines[:10])


def read_crd(lines: list[str], name: str) -> StationSolution:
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
    return StationSolution(name, _frame(lines), stations, notes=notes)


def with_velocities(solution: StationSolution, lines: list[str], name: str) -> StationSolution:
    """Add those of a VEL file, brought into the frame of the positions."""
    if not is_velocity_file(lines):
        raise bad_line(name, 5, "Bernese VEL")
    rates = np.array(
        published_parameters(find_frame(_frame(lines)).name, find_frame(solution.frame).name).rates
    )
    by_code: dict[str, list[tuple[str, list[float]]]] = {}
    for code, domes, values, _ in _rows(lines, name, "Bernese VEL"):
        by_code.setdefault(code, []).append((domes, values))
    stations, without = [], []
    for station in solution.stations:
        found = [
            values
            for domes, values in by_code.get(station.code, [])
            if domes == station.domes or not (domes and station.domes)
        ]
        if len(found) == 1:
            change = similarity_shift(rates, np.array([station.position]).T)[:, 0]
            station = replace(station, velocity=(found[0] + change).tolist())
        else:
            without.append(station.code)
        stations.append(station)
    notes = [*solution.notes, tr("Velocities are from {file}.").format(file=name)]
    if without:
        notes.append(tr("It has none for: {ids}.").format(ids=listing(without)))
    return replace(solution, stations=stations, notes=notes)


def _frame(lines: list[str]) -> str | None:
    match = re.search(
        r"LOCAL GEODETIC DATUM: *(\S+(?: \S+)*?)(?: +EPOCH.*| *)$",
        "\n".join(lines[:6]),
        re.MULTILINE,
    )
    return match[1] if match else None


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
