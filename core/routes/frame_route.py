"""Turns a request in frames, epochs and CRSs into a transformer, with what the user should know."""

from __future__ import annotations

from typing import Any

from pyproj import CRS

from ..base.epochs import decimal_year, format_epoch, same_epoch
from ..base.errors import DatumError
from ..base.i18n import tr
from ..frames.catalogue import frame_key
from ..frames.data_epoch import PER_POINT, data_epoch
from ..frames.frame_change import FrameChange
from ..frames.frame_crs import (
    GEOCENTRIC,
    contradicts,
    crs_on_frame,
    frame_crs,
    parse_crs,
    require_global_datum,
    to_geocentric,
)
from ..frames.named_frames import NamedFrame, resolve_frame
from ..geodesy.crs import crs_label
from ..geodesy.heights import keeps_z
from ..steps.transformation import Transformation
from ..steps.transformer import Transformer
from ..velocities.epoch_change import EpochChange
from ..velocities.model import VelocityModel
from ..velocities.sources import OWN, velocity_model


def frame_route(
    source: str,
    target: str,
    epoch: Any = None,
    *,
    crs: Any = None,
    target_crs: Any = None,
    z_mode: str = "auto",
    target_epoch: Any = None,
    velocity: Any = None,
    ignore_rates: bool = False,
) -> Transformer:
    """``Transformer.from_frames``, for callers that show the warnings themselves.

    The frame changes first, at the epoch of the data. Then the epoch changes, in the target frame.
    """
    origin, goal = resolve_frame(source), resolve_frame(target)
    from_crs = frame_crs(origin, GEOCENTRIC) if crs is None else parse_crs(crs)
    require_global_datum(from_crs)
    to_crs = crs_on_frame(from_crs, goal) if target_crs is None else parse_crs(target_crs)
    require_global_datum(to_crs)
    start, end = _start(origin, epoch), _end(goal, target_epoch, velocity is not None)

    change = FrameChange.between(origin.parent, goal.parent, start, ignore_rates)
    steps: list[Transformation] = [change]
    notes = [*_meaning(source, origin), *_meaning(target, goal)]
    warnings = [*_label_warnings(from_crs, origin, to_crs, goal), *change.warnings]
    if end is not None and not same_epoch(start, end):
        steps.append(EpochChange(goal.parent.name, start, end, _model(velocity, goal, end)))
        notes.append(
            tr(
                "A velocity knows no earthquakes: where one struck between the two epochs, the "
                "result can be a metre or more off."
            )
        )
        if goal.parent.is_european:
            warnings.append(
                tr(
                    "EUREF advises against moving the ETRS89 results of a campaign to another "
                    "epoch with intraplate velocities (Boucher and Altamimi's memo, section 3)."
                )
            )
    elif end is None:
        warnings += _epoch_warnings(origin, goal, start, velocity)
    if origin.is_national or goal.is_national:
        notes.append(tr("This follows EPSG's definition, and is no country's legal procedure."))
    return Transformer(
        steps=(to_geocentric(from_crs), *steps, to_geocentric(to_crs).inverse()),
        source_crs=from_crs,
        target_crs=to_crs,
        keeps_z=keeps_z(from_crs, to_crs, z_mode),
        notes=tuple(notes),
        warnings=tuple(warnings),
    )


def _start(origin: NamedFrame, epoch: Any) -> float | None:
    stated = data_epoch(origin, epoch)
    start = None if stated is PER_POINT else stated
    if not origin.parent.is_european:  # there, coordinates stay at the epoch of their observation
        _require_own_epoch(origin, start)
    return start


def _end(goal: NamedFrame, target_epoch: Any, has_velocities: bool) -> float | None:
    if target_epoch is not None:
        end = decimal_year(target_epoch)
        _require_own_epoch(goal, end)
        return end
    return None if goal.parent.is_european and not has_velocities else goal.epoch


def _require_own_epoch(frame: NamedFrame, epoch: float | None) -> None:
    if frame.epoch is not None and not same_epoch(frame.epoch, epoch):
        raise DatumError(
            tr(
                "{frame} is {parent} at epoch {epoch}, and at no other. Leave that epoch empty, "
                "or choose {parent} itself."
            ).format(frame=frame.name, parent=frame.parent.name, epoch=format_epoch(frame.epoch))
        )


def _model(velocity: Any, goal: NamedFrame, end: float) -> VelocityModel | None:
    if velocity is None:
        raise DatumError(
            tr(
                "Reaching {frame} at epoch {epoch} moves the data in time, which needs "
                "velocities. Give the data's own, a plate (--velocity ITRF2020-PMM:SOAM) or a "
                "model file."
            ).format(frame=goal.name, epoch=format_epoch(end))
        )
    if isinstance(velocity, VelocityModel):
        return velocity
    return None if velocity == OWN else velocity_model(velocity)


def _meaning(name: str, frame: NamedFrame) -> list[str]:
    if frame.epoch is not None:
        text = tr("{name} is taken as {frame} at epoch {epoch}.")
        return [
            text.format(name=frame.name, frame=frame.parent.name, epoch=format_epoch(frame.epoch))
        ]
    if frame_key(name) == frame_key(frame.name):
        return []
    return [tr("{name} is taken as {frame}.").format(name=name.strip(), frame=frame.name)]


def _label_warnings(from_crs: CRS, origin: NamedFrame, to_crs: CRS, goal: NamedFrame) -> list[str]:
    warnings = []
    if contradicts(from_crs, origin):
        warnings.append(
            tr(
                "The source frame is {frame}, but the data's CRS is {crs}. The coordinates are "
                "taken as {frame}: make sure that they are."
            ).format(frame=origin.name, crs=crs_label(from_crs))
        )
    if contradicts(to_crs, goal):
        warnings.append(
            tr(
                "The result is in {frame}, but will be labelled {crs}. Leave the target CRS "
                "empty, or choose one on {frame}."
            ).format(frame=goal.name, crs=crs_label(to_crs))
        )
    if goal.name == "ETRF2005":
        warnings.append(
            tr(
                "EUREF recommends not to use ETRF2005, and to adopt ETRF2000 instead (Boucher "
                "and Altamimi's memo, section 4)."
            )
        )
    return warnings


def _epoch_warnings(
    origin: NamedFrame, goal: NamedFrame, start: float | None, velocity: Any
) -> list[str]:
    """What a user may have expected to happen to the epoch, where it stays as it is."""
    warnings = []
    if goal.epoch is not None and not same_epoch(start, goal.epoch):
        warnings.append(
            tr(
                "With no velocities, the result stays at the epoch of observation, and is not "
                "moved to {epoch}, the epoch of {frame}."
            ).format(epoch=format_epoch(goal.epoch), frame=goal.name)
        )
    elif origin.epoch is not None and start is not None and not goal.parent.is_european:
        warnings.append(
            tr(
                "The result is {frame} at epoch {epoch}. For today's positions, give a target "
                "epoch and velocities."
            ).format(frame=goal.name, epoch=format_epoch(start))
        )
    if velocity is not None and velocity != OWN:
        warnings.append(tr("There is no target epoch, so the velocity model is not used."))
    return warnings
