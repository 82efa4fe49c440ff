"""The one rule for the epoch of the data."""

from __future__ import annotations

from typing import Any

from ..base.epochs import decimal_year
from .named_frames import NamedFrame

PER_POINT = "per point"  # as an epoch: each point has its own, even in a national frame


def data_epoch(
    frame: NamedFrame | None, given: Any = None, labelled: float | None = None, own: bool = False
) -> Any:
    """A decimal year, ``PER_POINT``, or None where nothing states an epoch.

    The epoch that the user has ``given`` comes first. Then come the points' ``own``, the one with
    which their CRS is ``labelled``, and the frame's. Coordinates in a frame that is held at an
    epoch are at that epoch, whenever they were measured.
    """
    if given is not None:
        return PER_POINT if isinstance(given, str) and given == PER_POINT else decimal_year(given)
    if own and not (frame and frame.is_held):
        return PER_POINT
    return labelled or (frame.epoch if frame else None)
