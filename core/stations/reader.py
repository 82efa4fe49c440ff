"""Tells station files apart by their content, and reads any of them."""

from __future__ import annotations

import gzip
import zlib
from collections.abc import Callable
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from ..epochs import decimal_year
from ..errors import DatumError
from ..formats.files import LARGEST_FILE, read_bytes, refuse_long_lines, refuse_too_large
from ..formats.text import decode
from ..frames.catalogue import find_frame, known_frame
from ..i18n import tr
from .bernese import is_velocity_file, read_crd, with_velocities
from .globk import looks_like_globk, read_globk
from .sinex import read_sinex
from .solution import StationSolution
from .ssc import read_ssc

SUFFIXES = (".snx", ".ssc", ".crd", ".vel")

Reader = Callable[[list[str], str], StationSolution]


def read_stations(
    path: str | PathLike[str],
    *,
    valid_at: Any = None,
    frame: str | None = None,
    velocities: str | PathLike[str] | None = None,
) -> StationSolution:
    """Read SINEX, SSC, Bernese or SIRGAS CRD, or GLOBK .vel.

    Of a station's several solutions, the one ``valid_at`` that epoch is taken, or the latest.
    ``frame`` is for a file that names none. ``velocities`` is a Bernese VEL file: by default
    the one beside a CRD file with the same name.
    """
    file = Path(path)
    lines = _lines(file)
    reader = _reader(lines)
    if reader is None:
        raise DatumError(
            tr(
                "{file} is not a station file that is known: line 1 begins '{start}'. SINEX, SSC, "
                "Bernese CRD and GLOBK .vel can be read."
            ).format(file=file.name, start=lines[0][:30].strip())
        )
    if is_velocity_file(lines):
        beside = _beside(file, ".crd")
        if beside is None:
            raise DatumError(
                tr(
                    "{file} holds velocities only. Open the CRD file, and give this as its VEL "
                    "file."
                ).format(file=file.name)
            )
        return read_stations(beside, valid_at=valid_at, frame=frame, velocities=file)
    solution = _in_frame(reader(lines, file.name), frame)
    if velocities is None and reader is read_crd:
        velocities = _beside(file, ".vel")
    if velocities:
        solution = with_velocities(solution, _lines(Path(velocities)), Path(velocities).name)
    if reader is read_globk:  # a name that comes twice there is no second solution
        return solution
    return solution.valid_at(None if valid_at is None else decimal_year(valid_at))


def is_station_file(path: str | PathLike[str]) -> bool:
    file = Path(path)
    if any(suffix.lower() in SUFFIXES for suffix in file.suffixes[-2:]):
        return True
    if not file.is_file():  # a pipe can be read only once
        return False
    start = read_bytes(file, 4000).decode("latin-1").splitlines()
    return bool(start) and _reader(start) is not None


def _reader(lines: list[str]) -> Reader | None:
    head = "\n".join(lines[:15])
    if lines[0].startswith("%=SNX"):
        return read_sinex
    if "LOCAL GEODETIC DATUM" in head:
        return read_crd
    if "DOMES NB." in head:
        return read_ssc
    return read_globk if looks_like_globk(lines) else None


def _lines(file: Path) -> list[str]:
    data = read_bytes(file)
    if data.startswith(b"\x1f\x8b"):
        try:
            with gzip.open(file) as packed:
                data = packed.read(LARGEST_FILE + 1)
        except (OSError, EOFError, zlib.error):
            raise DatumError(
                tr("{file} is cut off or damaged. Get it again.").format(file=file.name)
            ) from None
        refuse_too_large(file, len(data))
    text = decode(data, file.name)[0].replace("\u00a0", " ")  # as copied from a web page
    refuse_long_lines(file.name, text)
    return text.rstrip("\n").split("\n")


def _beside(file: Path, suffix: str) -> Path | None:
    twins = (file.with_suffix(spelling) for spelling in (suffix, suffix.upper()))
    return next((twin for twin in twins if twin != file and twin.is_file()), None)


def _in_frame(solution: StationSolution, given: str | None) -> StationSolution:
    stated = solution.frame if solution.frame and known_frame(solution.frame) else None
    if given and stated and find_frame(given) != find_frame(stated):
        raise DatumError(
            tr("{name} is in {stated}, not in {given}. Leave its frame empty.").format(
                name=solution.name, stated=stated, given=given
            )
        )
    return replace(solution, frame=stated or (find_frame(given).name if given else None))
