"""Which congruent group is taken as stable, and which others could be."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .congruence import congruent_groups, group_verdict
from .datum import defines_datum
from .point_groups import PointGroup
from .reading import Reading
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
        return Reading(self.motion, datum, self.significance, self.point_level)

    @cached_property
    def candidates(self) -> np.ndarray:
        """The reference points if they can hold the defect, and otherwise all."""
        field, reference = self.motion.field, self.motion.reference
        holds = defines_datum(field.site, reference, field.dimensions, self.motion.defect)
        return reference if holds else np.ones(len(reference), bool)

    @cached_property
    def reading(self) -> Reading:
        """In the largest congruent group. Of equally large groups of reference points, the other
        points choose the one that most of them agree with."""
        if not self.motion.defect:
            return self.reading_in(np.zeros(len(self.candidates), bool))
        if not self._groups:
            return self.reading_in(self.candidates)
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
        if not self.motion.defect or not (self.candidates & ~self.reading.datum).any():
            return []
        found = [self.reading]
        for datum in (*self._other_blocks(), *self._wider_group(), *self._near_equals()):
            reading = self.reading_in(datum)
            if len(found) <= _MOST_RIVALS and all(map(reading.contradicts, found)):
                found.append(reading)
        return found[1:]

    @cached_property
    def _groups(self) -> list[PointGroup]:
        return self._search(self.candidates)

    def _search(self, among: np.ndarray) -> list[PointGroup]:
        return congruent_groups(self.motion.field, among, self.motion.defect, self.significance)

    def _near_equals(self) -> list[np.ndarray]:
        """Groups as large as the best, and those of a point fewer that fit so much better as to
        make up for it. A point is worth the form at which its own test fails."""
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
        for group in self._search(np.ones_like(self.candidates))[:1]:
            if (
                group.congruent
                and group.size >= np.sum(~self.reading.is_moved)
                and (group.members & self.candidates & ~self.reading.datum).any()
            ):
                yield group.members
