"""The paths between two datums, by EPSG's operations, changes of frame and the user's own."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from ..base.i18n import tr
from ..frames.catalogue import ETRS89, ITRS
from ..geodesy.area import MARGIN, box_distances
from .datums import DATED_WGS84, PLAIN_ETRS89, PLAIN_WGS84, Datum
from .frame_ends import ETRS89_SPREAD
from .hops import FrameHop, GivenHop, Hop, OperationHop
from .register import Operation, operations

WGS84_SPREAD = 2.0  # m: EPSG's accuracy of the ensemble
_WGS84_TRANSIT = 1166  # the one member of that ensemble which equals no ITRF
UNKNOWN_ACCURACY = 1000.0  # m, for ranking
_USERS_OWN = 1.0  # m: one that states no accuracy must not hide the errors of the other hops
_SOUND_DETOUR = 0.5  # m: an operation this good may lead through a third classical datum

HopPath = tuple[Hop, ...]


class PathSearch:
    """Paths hold bare ``FrameHop``s, which the planner fills in.

    An operation is used where its area has one of the ``places`` (2, n), in degrees. Those that
    are ``asked`` for are used anywhere, and ``all_here`` says that no other search can use them.
    """

    def __init__(
        self, start: Datum, end: Datum, places: np.ndarray, asked: Sequence[Hop], all_here: bool
    ) -> None:
        self._start, self._end, self._asked = start, end, asked
        self._terminals = {start, end, *(datum for hop in asked for datum in (hop.start, hop.end))}
        listed, boxes, owners = _usable()
        inside = np.zeros((len(listed), places.shape[1]), bool)
        np.logical_or.at(inside, owners, box_distances(boxes, places) <= MARGIN)
        self._everywhere = np.ones(places.shape[1], bool)
        self._hops: dict[Datum, list[tuple[Hop, np.ndarray]]] = defaultdict(list)
        named = {hop.codes for hop in asked}
        for hop in asked:
            self._hops[hop.start].append((hop, self._everywhere))
        for operation, covered in zip(listed, inside):
            at_an_end = operation.source in (start, end) or operation.target in (start, end)
            if (at_an_end or covered.any()) and (f"EPSG:{operation.code}",) not in named:
                for hop in (OperationHop.of(operation), OperationHop.of(operation, True)):
                    self._hops[hop.start].append((hop, covered))
        near = {start for start, hops in self._hops.items() if any(c.any() for _, c in hops)}
        self._near_frames = [datum for datum in {end, *near} if datum.joins_frames]
        self._fewest = self._operations_left()
        self._stand_ins: dict[Datum, list[Hop]] = {}
        # A change of frame can answer to the code of an operation between two frames.
        self._required = {
            hop.pins for hop in asked if all_here and hop.pins and not joins_two_frames(hop)
        }

    def paths(self, count: int, bound: float, anywhere: bool) -> Iterator[HopPath]:
        """Those with ``count`` operations that are together better than ``bound`` metres.

        With ``anywhere``, their areas need not hold the places.
        """
        self._bound, self._anywhere = bound, anywhere
        return self._extended((), self._start, count, self._everywhere)

    def _extended(
        self, path: HopPath, here: Datum, left: int, covered: np.ndarray
    ) -> Iterator[HopPath]:
        if here == self._end:
            if not left and _is_sensible(path) and not _borrows_a_datum(path, self._asked):
                yield path
            return
        if len(self._required - {hop.pins for hop in path}) > left:
            return
        seen = {self._start, *(hop.end for hop in path)}
        for hop, area in self._onward(path, here):
            longer, rest, both = (*path, hop), left - hop.is_operation, covered & area
            if (
                hop.end not in seen
                and self._fewest.get(hop.end, math.inf) <= rest
                and (self._anywhere or both.any())
                and not (path and self._is_poor_joint(path[-1], hop))
                and combined_accuracy([one for one in longer if one.is_operation]) < self._bound
            ):
                yield from self._extended(longer, hop.end, rest, both)

    def _onward(self, path: HopPath, here: Datum) -> Iterator[tuple[Hop, np.ndarray]]:
        yield from self._hops.get(here, ())
        if path and not path[-1].is_operation:
            return
        has_frames = any(isinstance(hop, FrameHop) for hop in path)
        for datum in self._near_frames if here.joins_frames and not has_frames else ():
            if not (PLAIN_ETRS89 in (here, datum) and here.family == datum.family):
                yield FrameHop(here, datum), self._everywhere
        if here not in self._stand_ins:
            wider = {*self._hops, PLAIN_WGS84, PLAIN_ETRS89} if here in self._terminals else set()
            found = (self._stand_in(here, datum) for datum in self._terminals | wider)
            self._stand_ins[here] = list(filter(None, found))
        yield from ((hop, self._everywhere) for hop in self._stand_ins[here])

    def _stand_in(self, here: Datum, there: Datum) -> Hop | None:
        """An ensemble, or a frame held at an epoch, taken as the frame at an end of the route."""
        for frame, wider in ((here, there), (there, here)):
            if frame not in self._terminals or frame == wider:
                continue
            if wider == PLAIN_ETRS89 and frame.frame and frame.family == ETRS89:
                text = tr("{frame} is taken as plain ETRS89, whose frames agree to a decimetre.")
                return Hop(here, there, ETRS89_SPREAD, notes=(text.format(frame=frame.name),))
            is_global = frame.is_itrf or (frame.frame and frame.frame.parent.family == ITRS)
            is_global = is_global or frame.key == _WGS84_TRANSIT
            is_held = wider.frame and wider.frame.is_held and wider not in (self._start, self._end)
            if wider == PLAIN_WGS84 and frame.is_itrf and wider in (self._start, self._end):
                text = tr("Plain WGS 84 is only a label here, on coordinates of {frame}.")
                return Hop(here, there, notes=(text.format(frame=frame.name),))
            if (wider == PLAIN_WGS84 and is_global) or (is_held and frame.is_itrf):
                text = tr("{own} is taken as {crs}, which can differ by a metre or more.")
                notes = (text.format(own=wider.name, crs=frame.name),) * (frame != DATED_WGS84)
                return Hop(here, there, WGS84_SPREAD, notes=notes)
        return None

    def _is_poor_joint(self, first: Hop, second: Hop) -> bool:
        if first in self._asked or second in self._asked:
            return False
        if first.is_operation and second.is_operation:
            best = min(combined_accuracy([hop]) for hop in (first, second))
            return not first.end.is_global and best > _SOUND_DETOUR and self._bound < math.inf
        # A null operation to another frame would swap in whichever country's box holds the data.
        for leg, beyond in ((first, second.end), (second, first.start)):
            if isinstance(leg, FrameHop):
                is_national = first.end.family == ETRS89 and first.end != PLAIN_ETRS89
                return beyond.joins_frames or (beyond == PLAIN_WGS84 and is_national)
        return False

    def _operations_left(self) -> dict[Datum, int]:
        """At least how many operations lie between each datum and the end."""
        free = {
            d
            for d in (*self._hops, self._start, self._end)
            if d.joins_frames or d.key == _WGS84_TRANSIT
        } | {PLAIN_WGS84}
        fewest: dict[Datum, int] = {}
        reached, count = {self._end}, 0
        while reached:
            if reached & free:
                reached |= free - fewest.keys()
            fewest |= dict.fromkeys(reached, count)
            # Every operation can be turned round, but one that is asked for may lead one way only.
            beyond = {hop.end for datum in reached for hop, _ in self._hops.get(datum, ())}
            beyond |= {hop.start for hop in self._asked if hop.end in reached}
            reached, count = beyond - fewest.keys(), count + 1
        return fewest


def joins_two_frames(hop: Hop) -> bool:
    return hop.start.joins_frames and hop.end.joins_frames


def direct_paths(start: Datum, end: Datum) -> list[HopPath]:
    """Between two frames: their change of frame, and each operation that joins just them."""
    listed = _by_their_ends().get(frozenset((start, end)), ())
    return [(FrameHop(start, end),), *((OperationHop.of(o, o.source != start),) for o in listed)]


def combined_accuracy(hops: Sequence[Hop]) -> float:
    """The root of the sum of squares, in metres, for ranking."""
    unstated = (_USERS_OWN if isinstance(hop, GivenHop) else UNKNOWN_ACCURACY for hop in hops)
    return math.hypot(
        *(u if hop.accuracy is None else hop.accuracy for hop, u in zip(hops, unstated))
    )


def _is_sensible(path: HopPath) -> bool:
    """Two frames are never just taken as each other, which would be a ballpark guess."""
    is_bare = not any(hop.is_operation or isinstance(hop, FrameHop) for hop in path)
    return not (is_bare and any(hop.accuracy == WGS84_SPREAD for hop in path))


def _borrows_a_datum(path: HopPath, asked: Sequence[Hop]) -> bool:
    """Whether it goes by way of some country's datum, just because its box holds the data."""
    datums = [path[0].start, *(hop.end for hop in path)]
    for place, datum in enumerate(datums[1:-1], start=1):
        before, after = path[place - 1], path[place]
        if before in asked or after in asked or datum in (PLAIN_WGS84, PLAIN_ETRS89):
            continue
        sides = datums[:place], datums[:place:-1]  # each from its end of the path
        if not datum.is_global and all(any(one.is_global for one in side) for side in sides):
            return True
        for near, far, hop in ((sides[0], sides[1], after), (sides[1], sides[0], before)):
            changes_frame = isinstance(hop, FrameHop)
            if near[-1] == PLAIN_WGS84 and (changes_frame or far[0].is_itrf):
                return True
            families = {datum.family, far[-1].family} - {ITRS, None}
            if changes_frame and len(families) > 1:  # as from Canada's NAD83 to that of the USA
                return True
    return False


@cache
def _usable() -> tuple[list[Operation], np.ndarray, np.ndarray]:
    """The operations that are taken unasked, all their boxes, and whose each box is.

    Between two frames that the catalogue has, its own parameters stand for EPSG's timed ones.
    """

    def is_known(datum: Datum) -> bool:
        return datum.joins_frames or datum == PLAIN_WGS84

    listed = [
        one
        for one in operations().values()
        if not one.on_request
        and one.source != one.target
        and not ((one.has_rates or one.valid_at) and is_known(one.source) and is_known(one.target))
    ]
    boxes = [(*box, index) for index, one in enumerate(listed) for box in one.area.boxes]
    return listed, np.array(boxes)[:, :4], np.array(boxes)[:, 4].astype(int)


@cache
def _by_their_ends() -> dict[frozenset[Datum], list[Operation]]:
    found = defaultdict(list)
    for operation in _usable()[0]:
        found[frozenset((operation.source, operation.target))].append(operation)
    return dict(found)
