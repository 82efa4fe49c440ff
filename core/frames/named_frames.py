"""Frames that are another frame at a fixed epoch: national ones, and the user's own."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from ..base.epochs import decimal_year, format_epoch
from ..base.errors import DatumError
from ..base.i18n import tr
from ..base.resources import published_data
from ..base.saved import SavedFormat
from ..base.user_folder import ensure_folder, user_folder
from .catalogue import Frame, find_frame, frame_key, frame_names, known_frame

_USER_FILE = SavedFormat("datum-workbench-frames", version=1)


@dataclass(frozen=True)
class NamedFrame:
    """What a name stands for: ``parent`` itself or, with an ``epoch``, the parent held at it.

    ``epsg`` has the codes of its CRSs, if it has its own.
    """

    name: str
    parent: Frame
    epoch: float | None = None
    epsg: tuple[int, ...] = ()

    @property
    def is_national(self) -> bool:
        return self.epoch is not None and bool(self.epsg)

    @property
    def definition(self) -> str:
        if self.epoch is None:
            return self.parent.name
        return f"{self.parent.name}@{format_epoch(self.epoch)}"


@cache
def national_frames() -> tuple[NamedFrame, ...]:
    return tuple(
        NamedFrame(entry["name"], find_frame(entry["parent"]), entry["epoch"], tuple(entry["epsg"]))
        for entry in published_data("national_frames.json")["frames"]
    )


def user_frames() -> list[NamedFrame]:
    path = user_folder() / "frames.json"
    if not path.exists():
        return []
    return _USER_FILE.read(
        path,
        lambda saved: [
            NamedFrame(
                str(entry["name"]), find_frame(entry["parent"]), decimal_year(entry["epoch"])
            )
            for entry in saved["frames"]
        ],
    )


def all_frame_names() -> list[str]:
    """Every frame that a transformation can start from or end in.

    Returns:
        The names in their usual spelling: the ITRFs and ETRFs, the IGS frames and WGS 84
        realizations that are taken as one of them, the user's own frames, and the national ones.

    Example:
        >>> from datum_workbench.core import frame_names
        >>> {"ITRF2020", "ETRF2000", "IGb08", "SIRGAS 2000"} <= set(frame_names())
        True
    """
    return frame_names() + [frame.name for frame in (*user_frames(), *national_frames())]


def listed_frames() -> list[str]:
    """The names for a list to choose from, which a damaged file of the user's must not prevent."""
    try:
        return all_frame_names()
    except DatumError:
        return frame_names() + [frame.name for frame in national_frames()]


def resolve_frame(name: str | None) -> NamedFrame:
    """An ITRF or ETRF, a national frame, one of the user's, or "ITRF2008@2016.43"."""
    parent, at, epoch = (name or "").partition("@")
    if at:
        return NamedFrame(
            f"{parent.strip()}@{epoch.strip()}", find_frame(parent), decimal_year(epoch)
        )
    if found := published_frame(parent):
        return found
    own = [frame for frame in user_frames() if frame_key(frame.name) == frame_key(parent)]
    return own[0] if own else _itself(find_frame(name))


def published_frame(name: str) -> NamedFrame | None:
    frame = known_frame(name)
    return _itself(frame) if frame else _national_by_key().get(frame_key(name))


def define_frame(name: str, parent: str, epoch: Any) -> None:
    """Define a frame of the user's own: another frame, held at an epoch.

    It is kept in the user folder, in place of any earlier one with that name.

    Args:
        name: A name that no published frame has, with no @ in it.
        parent: An ITRF or ETRF, or a frame that is taken as one, such as "IGb08".
        epoch: The decimal year or date at which its coordinates are held.

    Example:
        >>> from datum_workbench.core import define_frame, frame_names
        >>> define_frame("Mine grid", "ITRF2014", 2018.5)
        >>> "Mine grid" in frame_names()
        True
    """
    if not frame_key(name) or "@" in name or published_frame(name):
        raise DatumError(
            tr(
                "'{name}' cannot name a new frame. Choose a name that is not in use, with no @."
            ).format(name=name)
        )
    _keep([*_others(name), NamedFrame(name.strip(), find_frame(parent), decimal_year(epoch))])


def remove_frame(name: str) -> None:
    others = _others(name)
    if len(others) == len(user_frames()):
        raise DatumError(tr("'{name}' is not one of your own frames.").format(name=name))
    _keep(others)


def _itself(frame: Frame) -> NamedFrame:
    return NamedFrame(frame.name, frame, epsg=frame.epsg)


def _others(name: str) -> list[NamedFrame]:
    return [frame for frame in user_frames() if frame_key(frame.name) != frame_key(name)]


def _keep(frames: list[NamedFrame]) -> None:
    entries = [{"name": f.name, "parent": f.parent.name, "epoch": f.epoch} for f in frames]
    _USER_FILE.write(ensure_folder(user_folder()) / "frames.json", {"frames": entries})


@cache
def _national_by_key() -> dict[str, NamedFrame]:
    """Also by the name in brackets, such as RDN2008, where that is a name of its own."""
    short = {
        frame_key(match[1]): frame
        for frame in national_frames()
        if (match := re.search(r"\[(?!ETRF)([A-Z].*)\]", frame.name))
    }
    return short | {frame_key(frame.name): frame for frame in national_frames()}
