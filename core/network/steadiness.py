"""Which points did not keep a constant velocity, and the velocities that they do not distort."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from ..stats.significance import Verdict
from .datum import defines_datum
from .field import VelocityField
from .series import Alignment, Series
from .velocities import VelocityEstimate

_MOST_SUBSETS = 600
_WORK = 2e9  # operations for trying every subset


def steadiness_tests(motion: VelocityEstimate, level: float) -> list[Verdict | None]:
    """That each point kept to a line in time. One that was seen only twice has no test."""
    if motion.alignment is None:
        return [None] * len(motion.field.site)
    return motion.field.verdicts(*motion.alignment.forms, level)


def unsteady_points(motion: VelocityEstimate, level: float) -> np.ndarray:
    return np.array([bool(test and not test.passed) for test in steadiness_tests(motion, level)])


def aligned_on_steady_points(motion: VelocityEstimate, level: float) -> VelocityEstimate:
    """With the campaigns laid over each other by the largest steady group: of the reference points
    if they have one, and otherwise of all. Where the defect needs each of them, one's own movement
    can pass for a tilt, so a majority of all the points may then overrule it."""
    if motion.series is None:
        return motion
    search = _Search(motion.series, motion.field, level)
    everyone = np.ones(len(motion.field.site), bool)
    whole = motion.series.aligned_on(everyone)
    if whole is None or search.passes(whole):
        return replace(motion, alignment=whole)
    if not motion.defect:
        return _by(motion, whole)
    own = (core := search.largest(motion.reference)) and search.grown(core)
    if own and not is_weak(motion, motion.reference):
        return _by(motion, own)
    wider = (core := search.largest(everyone)) and search.grown(core)
    if own and wider:
        is_larger = wider.members.sum() > max(own.members.sum(), len(everyone) / 2)
        wider = wider if is_larger and (wider.members & motion.reference).any() else own
    return _by(motion, wider or own or whole)


def is_weak(motion: VelocityEstimate, points: np.ndarray) -> bool:
    """Whether the defect needs one of these, so that the others cannot show its every movement."""
    field, places = motion.field, np.arange(len(points))
    return not all(
        defines_datum(field.site, points & (places != place), field.dimensions, motion.defect)
        for place in np.flatnonzero(points)
    )


def aligned_on_datum(motion: VelocityEstimate, datum: np.ndarray, level: float) -> VelocityEstimate:
    """Laid over each other anew, if the datum has points that passed for unsteady, and is steady
    in itself. Then it is the other points that were not."""
    if motion.series is None or not (datum & unsteady_points(motion, level)).any():
        return motion
    search, core = _Search(motion.series, motion.field, level), motion.series.aligned_on(datum)
    return _by(motion, search.grown(core)) if core and search.passes(core) else motion


def unsteady_block(motion: VelocityEstimate, among: np.ndarray, level: float) -> np.ndarray:
    """The largest group of these unsteady points that kept steady among each other."""
    pool = among & unsteady_points(motion, level)
    found = motion.series and _Search(motion.series, motion.field, level).largest(pool)
    return found.members if found else np.zeros_like(pool)


def _by(motion: VelocityEstimate, alignment: Alignment) -> VelocityEstimate:
    velocities, covariance = alignment.velocities()
    field = replace(motion.field, velocities=velocities, covariance=covariance)
    return replace(motion, field=field, alignment=alignment)


@dataclass(frozen=True, eq=False)
class _Search:
    series: Series
    field: VelocityField
    level: float

    def ratios(self, alignment: Alignment) -> np.ndarray:
        tests = self.field.verdicts(*alignment.forms, self.level)
        return np.array([test.statistic / test.critical if test else 0 for test in tests])

    def passes(self, alignment: Alignment) -> bool:
        return bool((self.ratios(alignment)[alignment.members] <= 1).all())

    def largest(self, pool: np.ndarray) -> Alignment | None:
        """On the pool's largest steady group whose points check each other. Every subset is tried
        while they are few."""
        places = np.flatnonzero(pool & self.series.checked)
        affordable = min(_MOST_SUBSETS, _WORK / self.series.cost)
        for count in range(len(places)):
            affordable -= math.comb(len(places), count)
            if affordable < 0:
                return self._by_dropping(pool)
            tried = (
                self.series.aligned_on(pool & ~np.isin(np.arange(len(pool)), left))
                for left in combinations(places, count)
            )
            if steady := [each for each in tried if each and self._is_group(each)]:
                return min(steady, key=lambda each: each.forms[0][each.members].sum())
        return None

    def grown(self, core: Alignment) -> Alignment:
        """With the other points that are steady against these, so that the alignment is firm."""
        wider = core.members | (self.ratios(core) <= 1)
        return self._shrunk(wider, core.members) or core

    def _is_group(self, alignment: Alignment) -> bool:
        return bool(alignment.forms[1][alignment.members].any()) and self.passes(alignment)

    def _by_dropping(self, pool: np.ndarray) -> Alignment | None:
        """Dropping may end in the smaller of two blocks, so what it left is tried too."""
        groups: list[Alignment] = []
        rest = pool
        while rest.sum() > max((group.members.sum() for group in groups), default=0):
            found = self._shrunk(rest, np.zeros_like(pool))
            if found is None or not self._is_group(found):
                break
            groups.append(self._shrunk(pool & (self.ratios(found) <= 1), found.members) or found)
            rest = rest & ~groups[-1].members
        return max(groups, key=lambda group: group.members.sum(), default=None)

    def _shrunk(self, members: np.ndarray, kept: np.ndarray) -> Alignment | None:
        """Give up the worst points, a tenth at most at a time, until the rest pass."""
        while (alignment := self.series.aligned_on(members)) and not self.passes(alignment):
            ratios = np.where(members & ~kept, self.ratios(alignment), -1)
            if ratios.max() < 0:
                return None
            worst = np.argsort(-ratios)[: max(1, members.sum() // 10)]
            members = members.copy()
            members[worst[ratios[worst] >= ratios.max() / 2]] = False
        return alignment
