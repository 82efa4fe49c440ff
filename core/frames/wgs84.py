"""Plain WGS 84 at an epoch: the realization that was in use at that date."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cache
from typing import Any

import numpy as np

from ..base.epochs import decimal_year
from ..base.errors import DatumError, refuse_points
from ..base.i18n import tr
from ..steps.transformation import Points, Transformation, own_fields
from .catalogue import Frame, find_frame, frames
from .frame_change import FrameChange

_GPS_WEEK_0 = date(1980, 1, 6)


@cache
def realizations() -> list[tuple[float, str, Frame]]:
    """The start, name and ITRF of each, the oldest first. It is named after its GPS week."""
    return sorted(
        (decimal_year(_GPS_WEEK_0 + timedelta(weeks=int(week[1]))), name, frame)
        for frame in frames()
        for name in frame.equals
        if (week := re.fullmatch(r"WGS 84 \(G(\d+)\)", name))
    )


def realization_at(epoch: float) -> tuple[str, Frame]:
    begun = [(name, frame) for start, name, frame in realizations() if start <= epoch]
    if not begun:
        raise DatumError(_too_early())
    return begun[-1]


@dataclass(frozen=True)
class DatedWgs84(Transformation, kind="dated-wgs84"):
    """Maps geocentric points from the realization of each one's own epoch to ``frame``."""

    frame: str
    inverted: bool = False

    def apply(self, points: Points) -> Points:
        if points.epoch is None:
            decimal_year(None)  # says that it is missing
        starts, _, parents = zip(*realizations())
        which = np.searchsorted(starts, np.asarray(points.epoch), side="right") - 1
        refuse_points(which < 0, lambda _: _too_early())
        result = points
        for index in np.unique(which):
            change = FrameChange.between(parents[index], find_frame(self.frame), None)
            moved, own = (
                (change.inverse() if self.inverted else change).apply(points),
                which == index,
            )
            velocity = result.velocity
            if velocity is not None and moved.velocity is not None:
                velocity = np.where(own, moved.velocity, velocity)
            result = replace(result, xyz=np.where(own, moved.xyz, result.xyz), velocity=velocity)
        return result

    def inverse(self) -> DatedWgs84:
        return replace(self, inverted=not self.inverted)

    @property
    def needs_epochs(self) -> bool:
        return True

    def describe(self) -> list[str]:
        text = tr(
            "WGS 84 is taken as its realization at each point's epoch, and joined to {frame}."
        )
        return [text.format(frame=self.frame)]

    def proj_steps(self) -> list[str]:
        raise DatumError(
            tr(
                "No export can choose WGS 84's realization by each point's epoch. Give one epoch, "
                "or name the realization."
            )
        )

    def state(self) -> dict[str, Any]:
        return own_fields(self)


def _too_early() -> str:
    return tr(
        "Before 1994, WGS 84 followed no ITRF. Name the frame of the data, or leave the epoch out."
    )
