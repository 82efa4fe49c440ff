"""Which congruent group is taken as stable, and which others could be."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .congruence import congruent_groups, group_verdict
from .datum import defines_datum
from .point_groups import PointGroup
from .reading import Reading
from .steadiness import aligned_on_datum, is_weak, unsteady_block, unsteady_points
from .velocities import VelocityEstimate

_AS_LIKELY = 2 * math.log(20)  # a difference of quadratic forms: odds of 20 to 1
_SMALLEST_BLOCK = 0.2  # of the points
_LENIENT = 0.1  # of the significance level
_MOST_RIVALS = 3
_MOST_TRIED = 12


@dataclass(frozen=True, eq=False)
class StablePointSearch:
    """The search under one defect. Nothing is computed until it is asked for."""

    motion: VelocityEstimate
    significance: float
    point_level: float

    def reading_in(self, datum: np.ndarray) -> Reading:
        motion = aligned_on_datum(self.motion, datum, self.point_level)
        return Reading(motion, datum, self.significance, self.point_level)

    def _holds(self, points: np.ndarray) -> bool:
        field = self.motion.field
        return defines_datum(field.site, points, field.dimensions, self.motion.defect)

    @cached_property
    def _steady(self) -> np.ndarray:
        """The points that kept their velocities or, if those cannot hold the defect, all."""
        steady = ~unsteady_points(self.motion, self.point_level)
        return steady if self._holds(steady) else np.ones_like(steady)

    @cached_property
    def candidates(self) -> np.ndarray:
        """The reference points if they can hold the defect, and otherwise all."""
        reference = self.motion.reference
        return reference if self._holds(reference & self._steady) else np.ones_like(reference)

    @cached_property
    def among_all(self) -> StablePointSearch:
        """The search as if no point were a reference point."""
        if self.candidates.all():
            return self
        return replace(self, motion=replace(self.motion, reference=np.zeros_like(self.candidates)))

    @cached_property
    def has_weak_reference(self) -> bool:
        return not self.candidates.all() and is_weak(self.motion, self.candidates & self._steady)

    @cached_property
    def reading(self) -> Reading:
        """By the reference points, unless they fail or are weak, and the others side with some of
        them against the rest."""
        own, wider = self._by_candidates, self._wider_reading
        if wider is None or not (wider.datum & own.datum).any():
            return own
        splits = (wider.clearly_moved & own.datum).any() and 2 * wider.datum.mean() > 1
        return wider if splits or own.datum_fails else own

    @cached_property
    def _wider_reading(self) -> Reading | None:
        """In the largest congruent group of all, where the reference points cannot vouch for
        themselves and that group leaves more points still."""
        if self.candidates.all() or not self.motion.defect:
            return None
        own = self._by_candidates
        if not own.datum_fails and not (self.has_weak_reference and own.is_moved.any()):
            return None
        wider = self.among_all.reading
        if not wider.datum_test or wider.datum_fails:
            return None
        is_larger = wider.datum.sum() > np.sum(~own.is_moved)
        if own.datum_fails:
            return wider if is_larger or (wider.datum & own.datum).any() else None
        return wider if is_larger and (wider.is_moved & own.datum).any() else None

    @cached_property
    def _by_candidates(self) -> Reading:
        """In the largest congruent group. Of equally large groups of reference points, the other
        points choose the one that most of them agree with."""
        if not self.motion.defect:
            return self.reading_in(np.zeros(len(self.candidates), bool))
        if not self._groups:
            return self.reading_in(self.candidates & self._steady)
        largest = [group for group in self._groups if group.size == self._groups[0].size]
        tried = largest[: 1 if self.candidates.all() else _MOST_TRIED]
        return min(
            (self.reading_in(group.members) for group in tried),
            key=lambda reading: np.sum(reading.is_moved & ~self.candidates),
        )

    @cached_property
    def rivals(self) -> list[Reading]:
        """Readings in other congruent groups that explain the data about as well, and that differ
        in what moved."""
        if not self.motion.defect:
            return []
        found = [self.reading]
        for reading in self._other_readings():
            if (
                len(found) <= _MOST_RIVALS
                and not (reading.datum & reading.unsteady).any()
                and all(map(reading.contradicts, found))
            ):
                found.append(reading)
        return found[1:]

    def _other_readings(self) -> Iterator[Reading]:
        own = self._by_candidates
        if self.reading is not own:
            if not own.datum_fails:
                yield own
            yield from self.among_all.rivals
            return
        reference = self.motion.reference
        is_overruled = (reference & ~self._steady).any() and self._holds(reference)
        if is_overruled and not (as_told := self.reading_in(reference)).datum_fails:
            yield as_told
        if self._wider_reading:
            yield self._wider_reading
        if (self.candidates & ~own.datum).any():
            datums = (*self._other_blocks(), *self._wider_group(), *self._near_equals())
            yield from map(self.reading_in, datums)

    @cached_property
    def _groups(self) -> list[PointGroup]:
        field, among = self.motion.field, self.candidates & self._steady
        return congruent_groups(field, among, self.motion.defect, self.significance)

    def _near_equals(self) -> list[np.ndarray]:
        """Groups as large as the best, and those of a point fewer that fit so much better as to
        make up for it. A point is worth the form at which its own test fails."""
        if not self._groups:
            return []
        best, field = self._groups[0], self.motion.field
        worth = field.critical_form(field.dimensions, self.point_level)
        return [
            group.members
            for group in self._groups
            if (group.members & ~self.reading.datum).any()
            and (group.size == best.size or group.form + worth < best.form + _AS_LIKELY)
        ][:_MOST_TRIED]

    def _other_blocks(self) -> Iterator[np.ndarray]:
        """Groups that moved as one against the datum. The data cannot tell which of two rigid
        blocks stood still, so the smaller counts too, unless it is a small part of the network."""
        pools = [self.candidates & ~self.reading.datum]
        if not self.candidates.all():  # other points may side with a reference point that was left
            pools.append(self.reading.is_moved & ~self.reading.datum)
        for pool, among in zip(pools, (self.candidates, np.ones_like(self.candidates))):
            still = int(np.sum(among & ~pool))
            heaved = unsteady_block(self.motion, pool, self.point_level)
            if heaved.any():
                block = self._block_in(heaved, still, int(among.sum()))
                if block is not None and (block & self.candidates).any():
                    yield block
            pool = pool & self._steady
            for _ in range(_MOST_RIVALS):
                block = self._block_in(pool, still, int(among.sum()))
                if block is None:
                    break
                if (block & self.candidates).any():
                    yield block
                pool = pool & ~block

    def _block_in(self, pool: np.ndarray, still: int, count: int) -> np.ndarray | None:
        """The pool's largest group, if that is large beside the ``still`` ones of all ``count``."""
        field, defect = self.motion.field, self.motion.defect
        fewest = min(still / 2, max(3, _SMALLEST_BLOCK * count))
        if pool.sum() < fewest:
            return None
        # A true block fails its test now and then, which is no reason to keep it from the user.
        for level in (self.significance, _LENIENT * self.significance):
            groups = congruent_groups(field, pool, defect, level)
            if not groups:
                holds = defines_datum(field.site, pool, field.dimensions, defect)
                return pool if holds and self._moved_alike(pool) else None
            best = groups[0]
            # Any three points that sank fit a tilted plane, so few must have moved alike.
            is_checked = 2 * best.size >= still or (best.size - 1) * field.dimensions >= defect
            if (
                best.congruent
                and best.size >= fewest
                and (is_checked or self._moved_alike(best.members))
            ):
                return best.members
        return None

    def _moved_alike(self, points: np.ndarray) -> bool:
        field = self.reading.field
        shift = group_verdict(field, points, field.dimensions, _LENIENT * self.significance)
        return bool(shift and shift.passed)

    def _wider_group(self) -> Iterator[np.ndarray]:
        """The largest group of all the points, if it has a reference point that the datum left
        out, and leaves more points still. A few reference points may be congruent by chance."""
        if self.candidates.all():
            return
        for group in self.among_all._groups[:1]:
            if (
                group.congruent
                and group.size >= np.sum(~self.reading.is_moved)
                and (group.members & self.candidates & ~self.reading.datum).any()
            ):
                yield group.members
