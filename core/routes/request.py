"""What a user asks of a route, and the datums and CRSs that this comes to."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from os import PathLike, fspath
from typing import Any

from pyproj import CRS

from ..base.epochs import decimal_year
from ..base.errors import DatumError
from ..base.i18n import tr
from ..frames.catalogue import ITRS
from ..frames.data_epoch import data_epoch
from ..frames.frame_crs import GEOCENTRIC, parse_crs
from ..geodesy.crs import crs_label, is_on_grs80
from ..velocities.model import VelocityModel
from ..velocities.sources import OWN, velocity_model
from .bound_crs import carried_shift
from .datums import PLAIN_WGS84, Datum, can_label, datum_named, datum_of, is_of_the_family
from .grids import checked_folders


@dataclass(frozen=True)
class RouteRequest:
    """The arguments of ``find_routes``, as they were given."""

    crs: Any = None
    target_crs: Any = None
    source: str | None = None
    target: str | None = None
    epoch: Any = None
    target_epoch: Any = None
    velocity: Any = None
    ignore_rates: bool = False
    z_mode: str = "auto"
    via: Any = ()
    convention: str | None = None
    grids: Any = ()

    @cached_property
    def origin(self) -> Datum:
        """What the numbers are."""
        if self.source and self.source.strip():
            return datum_named(self.source)
        if self.crs is None:
            raise DatumError(tr("Say what the coordinates are: give their CRS, or their frame."))
        return datum_of(self.from_crs)

    @cached_property
    def goal(self) -> Datum:
        """The frame that is named for the result, or else the target CRS's datum."""
        if self.target and self.target.strip():
            return datum_named(self.target)
        if self.target_crs is None:
            raise DatumError(tr("Say where to go: give the target CRS, or the target frame."))
        return datum_of(self.to_crs)

    @cached_property
    def onward(self) -> Datum | None:
        """The target CRS's datum, if the route must go on to it from the ``goal``."""
        if self.target_crs is None or datum_of(self.to_crs) == self.goal:
            return None
        is_label = can_label(self.to_crs, self.goal) and not _is_shifted(self.target_crs)
        return None if is_label else datum_of(self.to_crs)

    @cached_property
    def from_crs(self) -> CRS:
        if self.crs is None:
            return self.origin.crs(GEOCENTRIC)
        crs = parse_crs(self.crs)
        if self.source and self.source.strip():
            _refuse_other_datum(crs, self.origin)
        return crs

    @cached_property
    def to_crs(self) -> CRS:
        if self.target_crs is None:
            return self.goal.crs_like(self.from_crs)
        return parse_crs(self.target_crs)

    @cached_property
    def data_epoch(self) -> Any:
        """A decimal year, ``PER_POINT`` or None."""
        return data_epoch(None, self.epoch)

    @cached_property
    def result_epoch(self) -> float | None:
        return None if self.target_epoch is None else decimal_year(self.target_epoch)

    @cached_property
    def velocities(self) -> VelocityModel | str | None:
        given = self.velocity
        is_ready = given is None or isinstance(given, VelocityModel) or given == OWN
        return given if is_ready else velocity_model(given)

    @cached_property
    def asked(self) -> tuple[str, ...]:
        """Each item of ``via``. One text may hold several, as a route's notes print them."""
        parts = (re.split(r"(?:^|\s)--via[ =]", text) for text in _texts(self.via))
        return tuple(
            filter(None, (part.strip().strip('"') for several in parts for part in several))
        )

    @cached_property
    def folders(self) -> tuple[str, ...]:
        return checked_folders(_texts(self.grids))

    def label_remarks(self) -> tuple[list[str], list[str]]:
        """Notes and warnings about a CRS that is not that of the frame which is named."""
        notes, warnings = [], []
        origin, label = self.origin, datum_of(self.from_crs)
        numbered = label.frame and origin.frame and label.frame.epoch is None
        if label != origin and (
            not can_label(self.from_crs, origin)
            or _is_shifted(self.crs)
            or _is_far_from_wgs84(label, origin)
            or (
                numbered
                and label.frame
                and origin.frame
                and label.frame.parent != origin.frame.parent
            )
        ):
            warnings.append(
                tr(
                    "The source frame is {frame}, but the data's CRS is {crs}. The coordinates are "
                    "taken as {frame}: make sure that they are."
                ).format(frame=origin.name, crs=crs_label(self.from_crs))
            )
        goal, label = self.goal, datum_of(self.to_crs)
        if self.onward and origin != goal and is_of_the_family(label, origin):
            text = tr(
                "{crs} is not on {frame}, so the route goes there and comes back. For coordinates "
                "in {frame}, leave the target CRS empty."
            )
            warnings.append(text.format(crs=crs_label(self.to_crs), frame=goal.name))
        names = {"frame": goal.name, "crs": crs_label(self.to_crs)}
        if _is_far_from_wgs84(label, goal):
            text = tr(
                "The result is in {frame}, but will be labelled {crs}, which lies up to 2 m from "
                "it. Leave the target CRS empty, or choose one on {frame}."
            )
            warnings.append(text.format(**names))
        elif label != goal and self.target_crs is not None and not self.onward:
            notes.append(tr("The result is in {frame}, and {crs} is its label.").format(**names))
        return notes, warnings


def _texts(given: Any) -> Sequence[str]:
    several = [given] if isinstance(given, (str, PathLike)) else given or ()
    return [fspath(text).strip() for text in several if fspath(text).strip()]


def _is_shifted(definition: Any) -> bool:
    """Whether a CRS says itself that it is not geocentric, as the Greek Grid's PROJ string does."""
    return definition is not None and carried_shift(definition) > 5


def _is_far_from_wgs84(label: Datum, datum: Datum) -> bool:
    return label == PLAIN_WGS84 and datum.frame is not None and datum.frame.parent.family != ITRS


def _refuse_other_datum(crs: CRS, named: Datum) -> None:
    label = datum_of(crs)
    is_unknown = not label.is_registered and is_on_grs80(crs)
    if label != named and not (named.is_global and (label.is_global or is_unknown)):
        text = tr(
            "The coordinates are said to be in {frame}, but their CRS is {crs}. Where one is a "
            "classical datum, the two lie up to hundreds of metres apart. Correct the CRS, or "
            "leave the source frame out."
        )
        raise DatumError(text.format(frame=named.name, crs=crs_label(crs)))
