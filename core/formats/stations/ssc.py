"""The SSC lists of the IERS and the EPN: a line of position, then one of velocity."""

from __future__ import annotations

import math
import re

from .records import Station, StationFile, bad_line, finite, sinex_epoch

_DOMES = r"(\d{5}[MS]\d{3})"
_POSITION = re.compile(
    _DOMES + r"\s+(.*?)\s*(?:GNSS|GPS|VLBI|SLR|DORIS|LLR)\s+(\S{4})((?:\s*-?\d*\.\d+){6})"
    r"(?:\s+(\d+)\s+([\d:]{12})\s+([\d:]{12}))?(?:\s+([\d:]{12}))?\s*"
)
_VELOCITY = re.compile(_DOMES + r"(?:\s+[A-Z]\d?)?((?:\s*-?\d*\.\d+){6})\s*")
_NUMBER = re.compile(r"-?\d*\.(\d+)")


def read_ssc(lines: list[str], name: str) -> StationFile:
    start = next((i for i, line in enumerate(lines) if re.match(_DOMES, line)), len(lines))
    head = "\n".join(lines[:start])
    frame = re.search(r"REFERENCE FRAME:\s*(\S+)|(\S+) STATION POSITIONS AT EPOCH", head)
    stated = re.search(r"AT EPOCH (?:OF )?(\d{4}\.?\d*)", head)
    body = [(number, line) for number, line in enumerate(lines[start:], start + 1) if line.strip()]
    if not body:
        raise bad_line(name, len(lines), "SSC")
    stations = []
    for (number, line), (next_number, following) in zip(
        body[::2], [*body[1::2], (body[-1][0], "")]
    ):
        position, velocity = _POSITION.fullmatch(line[:400]), _VELOCITY.fullmatch(following[:400])
        if not position or not (position[8] or stated):
            raise bad_line(name, number, "SSC")
        if not velocity or velocity[1] != position[1] or _is_cut(velocity[2]):
            raise bad_line(name, next_number, "SSC")
        place, motion = (
            finite([m[0] for m in _NUMBER.finditer(text)], 6) for text in (position[4], velocity[2])
        )
        try:
            epoch = float(stated[1]) if stated and not position[8] else sinex_epoch(position[8])
            begins = sinex_epoch(position[6] or "0:0:0", -math.inf)
            ends = sinex_epoch(position[7] or "0:0:0", math.inf)
        except ValueError:
            raise bad_line(name, number, "SSC") from None
        stations.append(
            Station(
                position[3],
                place[:3],
                epoch,
                motion[:3],
                place[3:],
                motion[3:],
                position[1],
                position[2],
                position[5] or "",
                "",
                begins,
                ends,
            )
        )
    return StationFile(name, (frame[1] or frame[2]) if frame else None, stations)


def _is_cut(numbers: str) -> bool:
    """The last sigma has fewer decimals than the one before it."""
    decimals = _NUMBER.findall(numbers)
    return len(decimals[-1]) < len(decimals[-2])
