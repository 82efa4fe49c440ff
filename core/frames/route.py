"""Turns a request in frames and CRSs into a transformer, with what the user should be told."""

from __future__ import annotations

from typing import Any

from ..crs import crs_label
from ..epochs import decimal_year
from ..heights import keeps_z
from ..i18n import tr
from ..transformer import Transformer
from .catalogue import Frame, find_frame, frame_key
from .frame_change import FrameChange
from .frame_crs import (
    GEOCENTRIC,
    contradicts,
    crs_on_frame,
    frame_crs,
    parse_crs,
    require_global_datum,
    to_geocentric,
)


def frame_route(
    source: str,
    target: str,
    epoch: Any = None,
    *,
    crs: Any = None,
    target_crs: Any = None,
    z_mode: str = "auto",
) -> Transformer:
    """``Transformer.from_frames``, for callers that show the warnings themselves."""
    from_frame, to_frame = find_frame(source), find_frame(target)
    from_crs = frame_crs(from_frame, GEOCENTRIC) if crs is None else parse_crs(crs)
    require_global_datum(from_crs)
    to_crs = crs_on_frame(from_crs, to_frame) if target_crs is None else parse_crs(target_crs)
    require_global_datum(to_crs)
    change = FrameChange.between(
        from_frame, to_frame, None if epoch is None else decimal_year(epoch)
    )

    warnings = []
    if contradicts(from_crs, from_frame):
        warnings.append(
            tr(
                "The source frame is {frame}, but the data's CRS is {crs}. The coordinates are "
                "taken as {frame}: make sure that they are."
            ).format(frame=from_frame.name, crs=crs_label(from_crs))
        )
    if contradicts(to_crs, to_frame):
        warnings.append(
            tr(
                "The result is in {frame}, but will be labelled {crs}. Leave the target CRS "
                "empty, or choose one on {frame}."
            ).format(frame=to_frame.name, crs=crs_label(to_crs))
        )
    if to_frame.name == "ETRF2005":
        warnings.append(
            tr(
                "EUREF recommends not to use ETRF2005, and to adopt ETRF2000 instead (Boucher "
                "and Altamimi's memo, section 4)."
            )
        )
    return Transformer(
        steps=(to_geocentric(from_crs), change, to_geocentric(to_crs).inverse()),
        source_crs=from_crs,
        target_crs=to_crs,
        keeps_z=keeps_z(from_crs, to_crs, z_mode),
        notes=(*_equivalence(source, from_frame), *_equivalence(target, to_frame)),
        warnings=tuple(warnings),
    )


def _equivalence(name: str, frame: Frame) -> list[str]:
    if frame_key(name) == frame_key(frame.name):
        return []
    return [tr("{name} is taken as {frame}.").format(name=name.strip(), frame=frame.name)]
