"""One route: its hops as a transformer, with what a user needs to choose between routes."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from pyproj import CRS

from ..base.epochs import format_epoch
from ..base.errors import DatumError
from ..base.i18n import tr
from ..base.lengths import length_text
from ..frames.frame_crs import to_geocentric
from ..geodesy.area import WORLD, Area
from ..geodesy.crs import crs_label, has_ellipsoidal_height, height_unit, same_crs
from ..geodesy.heights import keeps_z
from ..steps.conversions import ToGeographic
from ..steps.transformation import Transformation
from ..steps.transformer import Transformer
from ..velocities.sources import OWN
from .datums import Datum
from .grids import missing_grids
from .hops import EPOCH, VELOCITIES, FrameHop, GivenHop, Hop, Piece
from .request import RouteRequest
from .search import combined_accuracy

ONLY = "only"  # among the things that a route must use: and nothing else


@dataclass(frozen=True, eq=False)
class Route:
    """One way from a CRS to another, as ``find_routes`` lists it.

    Attributes:
        name: Its operations and changes of frame, in order.
        codes: EPSG's codes for them, where it has some, such as ("EPSG:3990",).
        accuracy: In metres: the root of the sum of the squares of its parts' stated accuracies.
            It is None where one states none. The error of velocities is not in it.
        area: The name of the smallest area that a part of it is made for.
        bounds: That area's boxes, each as west, south, east and north in degrees.
        covers: Whether it reaches all of the data.
        missing: What it cannot run without: names of grid files, "epoch" or "velocities".
        differs: The largest distance in metres, at the data, between its result and that of the
            first route that can run. It is None where it cannot run there.
        via: What to give as ``via`` to get this very route.
        own: Whether it uses a transformation of the user's that was not asked for. Such a route
            is offered, and never taken.
        transformer: The route as a ``Transformer``. It raises ``DatumError`` while anything is
            missing.

    Example:
        >>> from datum_workbench.core import find_routes
        >>> route = find_routes("EPSG:24877", "EPSG:32717", at=(-78.5, -0.45))[0]
        >>> route.name, route.accuracy, route.via
        ('PSAD56 to WGS 84 (14)', 5.0, ('EPSG:3990',))
        >>> print("%.1f %.1f" % route.transformer.transform(780000, 9950000))
        779750.5 9949634.3
    """

    request: RouteRequest
    hops: tuple[Hop, ...]
    share: float = 1.0  # of the data that it covers
    differs: float | None = None
    own: bool = False
    is_ambiguous: bool = False  # whether its pins also fit a better route
    remarks: tuple[tuple[str, ...], tuple[str, ...]] = field(default=((), ()))  # notes, warnings

    @property
    def name(self) -> str:
        return " + ".join(hop.name for hop in self.hops if hop.name) or tr("No change of datum")

    @property
    def codes(self) -> tuple[str, ...]:
        return tuple(code for hop in self.hops for code in hop.codes)

    @cached_property
    def accuracy(self) -> float | None:
        return None if any(hop.accuracy is None for hop in self.hops) else self.ranked_accuracy

    @cached_property
    def ranked_accuracy(self) -> float:
        """With a stand-in for what is not stated."""
        rounded = float(f"{combined_accuracy(self.hops):.2g}")
        return max([rounded, *(round(hop.accuracy or 0, 3) for hop in self.hops)])

    @property
    def narrowest(self) -> Area:
        areas = (area for hop in self.hops for area in hop.areas)
        return min(areas, key=lambda area: area.size, default=WORLD)

    @property
    def area(self) -> str:
        is_unstated = self.narrowest == WORLD and any(isinstance(h, GivenHop) for h in self.hops)
        return tr("not stated") if is_unstated else self.narrowest.name

    @property
    def bounds(self) -> tuple[tuple[float, ...], ...]:
        return self.narrowest.boxes

    @property
    def covers(self) -> bool:
        return self.share == 1

    @property
    def missing(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for hop in self.hops for name in hop.missing))

    @property
    def pins(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(pin for hop in self.hops for pin in hop.pins))

    @property
    def via(self) -> tuple[str, ...]:
        return (*self.pins, ONLY) if self.is_ambiguous else self.pins

    @property
    def operation_count(self) -> int:
        return sum(hop.is_operation for hop in self.hops)

    @property
    def label(self) -> str:
        """Its name with its codes and accuracy, for a sentence."""
        return f"{self.name} ({', '.join([*self.codes, accuracy_text(self.accuracy)])})"

    @property
    def via_text(self) -> str:
        return " ".join(
            f"--via {pin}" if re.fullmatch(r"[\w:./-]+", pin) else f'--via "{pin}"'
            for pin in self.via
        )

    def __repr__(self) -> str:
        return f"<Route {self.label}>"

    def answers_to(self, wanted: Sequence[str]) -> bool:
        names = {name for hop in self.hops for name in (*hop.pins, *hop.codes, *hop.aliases)}
        rest = set(wanted) - {ONLY}
        return rest <= names and (ONLY not in wanted or set(self.pins) <= rest)

    def lacking(self) -> str:
        """What it needs before it can run, and where to get that."""
        files = [name for name in self.missing if name not in (EPOCH, VELOCITIES)]
        lines = []
        if EPOCH in self.missing:
            lines.append(
                tr(
                    "The epoch is missing. Give the time at which the coordinates were measured, "
                    "as a decimal year (2026.5) or a date (2026-07-02)."
                )
            )
            if self.hops[-1].end.is_itrf and not self.hops[0].start.is_itrf:
                text = tr("For a result in {frame}, that is the date at which it should hold.")
                lines.append(text.format(frame=self.hops[-1].end.name))
        moving = [h for h in self.hops if isinstance(h, FrameHop) and VELOCITIES in h.missing]
        if moving and moving[0].epoch_after is not None:
            lines.append(
                tr(
                    "Reaching {frame} at epoch {epoch} moves the data in time, which needs "
                    "velocities. Give the data's own, a plate (--velocity ITRF2020-PMM:SOAM) or a "
                    "model file."
                ).format(frame=moving[0].end.name, epoch=format_epoch(moving[0].epoch_after))
            )
        return " ".join([*lines, *([missing_grids(files)] if files else [])])

    @cached_property
    def chain(self) -> Transformer:
        """Its steps without the remarks on the route, for trials."""
        return _chain_of(self.request, self.hops)

    @cached_property
    def transformer(self) -> Transformer:
        if self.missing:
            raise DatumError(f"{self.label}: {self.lacking()}")
        bare, (notes, warnings) = self.chain, self.remarks
        summary = tr("Route: {name}. Accuracy: {accuracy}. Area: {area}.").format(
            name=self.name, accuracy=accuracy_text(self.accuracy), area=self.area
        )
        if bare.moves_in_time:
            summary += " " + tr("The error of the velocities comes on top.")
        has_frames = any(isinstance(hop, FrameHop) for hop in self.hops)
        if self.request.velocities not in (None, OWN) and not has_frames:
            warnings += (
                tr("This route moves nothing in time, so the velocity model is not used."),
            )
        if self.via:
            summary += " " + tr("To pin it: {via}").format(via=self.via_text)
        return replace(
            bare,
            notes=(summary, *bare.notes, *notes),
            warnings=(*bare.warnings, *warnings),
            accuracy=self.accuracy,
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "codes": list(self.codes),
            "accuracy": self.accuracy,
            "area": self.area,
            "bounds": [list(box) for box in self.bounds],
            "covers": self.covers,
            "missing": list(self.missing),
            "differs": self.differs,
            "via": list(self.via),
            "own": self.own,
        }


def accuracy_text(metres: float | None) -> str:
    if metres is None:
        return tr("not stated")
    if metres == 0:
        return tr("0 m, by definition")
    return length_text(metres) if metres >= 1000 else f"{metres:g} m"


def _chain_of(request: RouteRequest, hops: Sequence[Hop]) -> Transformer:
    """The hops' steps, with the conversions between them."""
    source, target = request.from_crs, request.to_crs
    given = [hop.transformer for hop in hops if isinstance(hop, GivenHop)]
    keep = keeps_z(source, target, request.z_mode)
    if request.z_mode == "auto" and not source.is_compound and any(map(_fits_heights, given)):
        keep = False
    with_heights = not keep and (request.z_mode == "transform" or has_ellipsoidal_height(target))
    notes, warnings = request.label_remarks()
    here: CRS | None = source
    steps: list[Transformation] = []
    heights_on: Datum | None = None  # where a horizontal step leaves them behind
    for hop in hops:
        notes += hop.notes
        warnings += hop.warnings
        if (piece := hop.piece(with_heights)) is None:
            continue
        steps += conversion(here, piece.source)
        if piece.horizontal and not keep:
            steps.append(Transformer(piece.steps, keeps_z=True))
            if _changes_ellipsoid(piece) or hop.start.is_global != hop.end.is_global:
                heights_on = heights_on or hop.start
        else:
            steps += piece.steps
        here = piece.target
    steps += conversion(here, target)
    if heights_on:
        left = tr("A step is horizontal, so the heights stay on the ellipsoid of {datum}.")
        (warnings if with_heights else notes).append(left.format(datum=heights_on.name))
    if target.is_compound and not keep:
        text = tr("Z is transformed as an ellipsoidal height, and is then no height of {crs}.")
        warnings.append(text.format(crs=crs_label(target.sub_crs_list[1])))
    if (
        not keep
        and source.is_projected
        and len(source.axis_info) == 2
        and source.axis_info[0].unit_conversion_factor != 1
    ):
        warnings.append(metres_warning(source))
    return Transformer(
        tuple(steps),
        source,
        target,
        keep,
        tuple(dict.fromkeys(notes)),
        tuple(dict.fromkeys(warnings)),
        limits=tuple(limit for hop in hops for limit in hop.limits),
        unproven=any(one.unproven for one in given),
    )


def conversion(source: CRS | None, target: CRS | None) -> list[Transformation]:
    """Only the kind of coordinates changes. None stands for geocentric metres."""
    if (
        source
        and target
        and same_crs(source, target)
        and height_unit(source) == height_unit(target)
    ):
        return []
    if source and target and not (source.is_geocentric or target.is_geocentric):
        return [ToGeographic(source), ToGeographic(target, inverted=True)]
    first = [to_geocentric(source)] if source else []
    return [*first, *([to_geocentric(target).inverse()] if target else [])]


def _fits_heights(given: Transformer) -> bool:
    """A fit in space takes the heights of its control points as ellipsoidal, in any CRS."""
    return not (given.keeps_z or given.unproven or has_ellipsoidal_height(given.source_crs))


def _changes_ellipsoid(piece: Piece) -> bool:
    ends = (crs for crs in (piece.source, piece.target) if crs)
    return len({round(crs.ellipsoid.semi_major_metre) for crs in ends}) > 1


def metres_warning(source: CRS) -> str:
    return tr(
        "{crs} is not in metres and has no height, so Z is taken in metres. If it is in feet, "
        "the heights are wrong by up to metres: give a CRS with their unit."
    ).format(crs=crs_label(source))
