"""Which frame each end of a change of frame means, and at which epochs it starts and ends."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..base.epochs import format_epoch, same_epoch
from ..base.errors import DatumError
from ..base.i18n import tr
from ..frames.catalogue import DEFAULT_TARGET, ETRS89, frame_key
from ..frames.data_epoch import PER_POINT, data_epoch
from ..frames.named_frames import NamedFrame, current_realization, resolve_frame
from ..frames.wgs84 import realization_at
from .datums import DATED_WGS84, PLAIN_ETRS89, Datum
from .nordic import is_nordic

ETRS89_SPREAD = 0.1  # m: EPSG's accuracy of the ensemble


@dataclass(frozen=True)
class FrameEnd:
    """``accuracy`` is that of taking the ``datum`` as this ``frame``, in metres."""

    datum: Datum
    frame: NamedFrame
    accuracy: float
    notes: tuple[str, ...]


def frame_end(
    datum: Datum, other: Datum, epoch: Any, place: str, preferred: NamedFrame | None
) -> FrameEnd:
    """``place`` describes the area of the CRS or operation that has this datum. ``preferred`` is
    a realization of ETRS89 that the user asked for."""
    if datum == DATED_WGS84:
        if not isinstance(epoch, float):
            return FrameEnd(datum, resolve_frame("ITRF2020"), 0.0, ())
        name, parent = realization_at(epoch)
        note = tr("At epoch {epoch}, WGS 84 is {name}, which is taken as {frame}.").format(
            epoch=format_epoch(epoch), name=name, frame=parent.name
        )
        return FrameEnd(datum, resolve_frame(parent.name), 0.0, (note,))

    frame, notes = datum.frame, []
    if frame is None:
        frame = preferred or current_realization(place) or resolve_frame(DEFAULT_TARGET)
    elif frame.is_national and frame.family == ETRS89 != other.family and not datum.spelling:
        # A national CRS outlives its realizations: Lambert-93's code still says RGF93 v1. One
        # with a tie of its own, as LKS-92, is still in use beside its successor.
        has_own_tie = is_nordic(frame) or frame.name == frame.parent.name
        current = (
            None if has_own_tie else current_realization(frame.area.name if frame.area else "")
        )
        frame = preferred or current or frame
    if frame != datum.frame:
        text = tr("{name} is taken as {frame}. Name the frame if you mean another.")
        notes.append(text.format(name=datum.name, frame=frame.name))
    elif (
        datum.spelling
        and frame.epoch is None
        and frame_key(datum.spelling) != frame_key(frame.name)
    ):
        notes.append(
            tr("{name} is taken as {frame}.").format(name=datum.spelling, frame=frame.name)
        )
    spread = ETRS89_SPREAD if datum == PLAIN_ETRS89 else 0.0
    return FrameEnd(datum, frame, max(frame.accuracy, spread), tuple(notes))


def definition_notes(frame: NamedFrame) -> list[str]:
    notes = []
    if frame.epoch is not None and frame.name != frame.parent.name:
        text = tr("{name} is taken as {frame} at epoch {epoch}.").format(
            name=frame.name, frame=frame.parent.name, epoch=format_epoch(frame.epoch)
        )
        if source := f"EPSG:{frame.tie}" if frame.tie else frame.source:
            text += " " + tr("Source: {source}.").format(source=source)
        notes.append(text)
    if frame.parent.beta:
        text = tr("The parameters of {frame} are beta values, and may change.")
        notes.append(text.format(frame=frame.name))
    return notes


def start_and_end(
    origin: FrameEnd,
    goal: FrameEnd,
    epoch: Any,
    target_epoch: float | None,
    has_velocities: bool,
    is_first: bool,
) -> tuple[Any, Any]:
    """The epoch of the change of frame, and the one to move on to, which may be the same.

    Either is a decimal year, ``PER_POINT``, or None where it is not known. ``is_first`` says that
    the data is in ``origin``, and did not come there by another step.
    """
    source, target = origin.frame, goal.frame
    # A frame's own epoch may date a result in an ITRF, which says so, but not one in plain WGS 84.
    may_assume = is_first and origin.datum != PLAIN_ETRS89 and goal.datum != DATED_WGS84
    start = end = data_epoch(source if may_assume else None, epoch)
    if source.is_held:
        if is_first and epoch is not None and origin.datum.spelling:
            _require_own_epoch(source, epoch)
        start = source.epoch
        if not goal.datum.is_itrf:
            end = start
        elif end is PER_POINT:  # no step moves each point to an epoch of its own
            end = None
    if target_epoch is not None:
        if target.is_held or target.family == ETRS89:
            _require_own_epoch(target, target_epoch)
        end = target_epoch
    elif target.is_held or (target.epoch is not None and has_velocities):
        end = target.epoch
    return start, end


def _require_own_epoch(frame: NamedFrame, epoch: Any) -> None:
    if frame.epoch is not None and (epoch is PER_POINT or not same_epoch(frame.epoch, epoch)):
        raise DatumError(
            tr(
                "{frame} is {parent} at epoch {epoch}, and at no other. Leave that epoch empty, "
                "or choose {parent} itself."
            ).format(frame=frame.name, parent=frame.parent.name, epoch=format_epoch(frame.epoch))
        )
