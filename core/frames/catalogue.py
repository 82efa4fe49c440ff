"""The frames that are known, and the names that people give them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache

from ..base.errors import DatumError
from ..base.i18n import tr
from ..base.resources import published_data
from ..geodesy.area import Area
from ..geodesy.epsg import name_key

DEFAULT_TARGET = "ETRF2000"
ITRS, ETRS89 = "ITRS", "ETRS89"  # two of the families

_LONG_NAMES = {
    "INTERNATIONALTERRESTRIALREFERENCEFRAME": "ITRF",
    "EUROPEANTERRESTRIALREFERENCEFRAME": "ETRF",
    "EUROPEANTERRESTRIALREFERENCESYSTEM": "ETRS",
    "WORLDGEODETICSYSTEM": "WGS",
}


@dataclass(frozen=True)
class Frame:
    """A frame that published parameters join to the ITRF.

    ``epsg`` holds its geocentric, geographic 3D and geographic 2D codes, and ``equals`` the names
    that are taken as it. It moves with its ``plate``, if it has one, and is meant for its ``area``.
    A CRS of the same ``family`` may label its coordinates. ``epoch`` is the one at which its
    stations are published.
    """

    name: str
    epsg: tuple[int, ...]
    family: str
    source: str
    equals: tuple[str, ...] = ()
    plate: str | None = None
    area: Area | None = None
    epoch: float | None = None
    beta: bool = False


def frame_area(name: str | None) -> Area | None:
    boxes = published_data("frame_areas.json")["areas"]
    return Area.from_state({"name": name, "boxes": boxes[name]}) if name else None


@cache
def frames() -> tuple[Frame, ...]:
    """Every frame: the ITRFs and the ETRFs, the newest first, and then the others."""
    listed = published_data("frames.json")
    return tuple(
        Frame(
            entry["name"],
            tuple(entry["epsg"]),
            entry["family"],
            entry.get("source", listed["source"]),
            tuple(entry.get("equals", ())),
            entry.get("plate"),
            frame_area(entry.get("area")),
            entry.get("epoch"),
            entry.get("beta", False),
        )
        for entry in listed["frames"]
    )


def frame_names() -> list[str]:
    """Every name that is accepted, in its usual spelling: the frames, then their equals."""
    equals = [name for frame in frames() for name in frame.equals]
    return [frame.name for frame in frames()] + equals


def frame_key(name: str) -> str:
    """One spelling for all of a frame's: ITRF08, itrf 2008 and its datum's name in WKT."""
    key = name_key(name)
    for long, short in _LONG_NAMES.items():
        key = key.replace(long, short)
    key = re.sub(r"^(ITRF|ETRF|ETRS|IG[SBC]|WGS|SIRGAS)(?:19|20)(\d\d)", r"\1\2", key)
    return key.removeprefix("WGS84") if key.startswith("WGS84G") else key


def known_frame(name: str) -> Frame | None:
    return _by_key().get(frame_key(name))


def find_frame(name: str | None) -> Frame:
    """The frame with this name, however it is written.

    >>> find_frame("IGb08").name
    'ITRF2008'
    """
    if not name or not name.strip():
        raise DatumError(tr("A frame is missing. Name the source frame and the target frame."))
    if frame := known_frame(name):
        return frame
    if frame_key(name) == "WGS84":
        message = tr(
            "'{name}' is a family of frames that differ by up to 2 m. Name the realization, "
            "such as WGS 84 (G2296), or the ITRF of your GNSS processing."
        )
    elif frame_key(name) == "ETRS89":
        message = tr(
            "'{name}' is a system with several frames. Name one: EUREF recommends ETRF2000."
        )
    else:
        message = tr(
            "The frame '{name}' is not known. Use one from the list of frames, such as ITRF2020, "
            "IGb14, ETRF2000, NAD83(2011) or SIRGAS 2000."
        )
    raise DatumError(message.format(name=name))


@cache
def _by_key() -> dict[str, Frame]:
    return {frame_key(name): frame for frame in frames() for name in (frame.name, *frame.equals)}
