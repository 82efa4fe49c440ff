"""The largest groups of points that kept their places among each other.

A group is congruent if its own quadratic form passes the global test. Among few points every
subset is tried. Among more, groups are grown from minimal subsets.
"""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import combinations

import numpy as np

from ..stats.significance import Verdict
from .datum import has_full_rank, helmert_matrix, pseudo_inverses
from .field import VelocityField
from .group_growth import grown_groups
from .point_groups import GroupTest, PointGroup

EXHAUSTIVE = 15  # points, which have 32,768 subsets
_CHECKED = 1e7  # elements of the subsets' covariance matrices: a third of a second


def congruent_groups(
    field: VelocityField, candidates: np.ndarray, defect: int, level: float
) -> list[PointGroup]:
    """The largest congruent groups among the candidates, and those of one point fewer.

    The largest come first, and among equals the smallest quadratic form. If no group is congruent,
    the one that is nearest to it stands alone. The list is empty if the candidates are too few to
    hold the defect and to check each other.
    """
    places = _canonical_order(field, candidates)
    motions = helmert_matrix(field.site, field.dimensions, defect)[places]
    if len(places) * field.dimensions <= defect or not has_full_rank(motions):
        return []
    test = GroupTest(field.only(places), motions, level)
    found = _every_subset(test, test.fewest) if len(places) <= EXHAUSTIVE else _many(test)
    # Rounded, so that equal forms are told apart by the canonical order and not by rounding errors.
    found.sort(key=lambda g: (not g.congruent, -g.size, round(g.form, 6), g.members.tobytes()))
    if found[0].congruent:
        found = [group for group in found if group.congruent and group.size >= found[0].size - 1]
    else:
        found = [min(found, key=lambda group: (group.size, round(group.form, 6)))]
    everyone = np.arange(len(candidates))
    return [replace(group, members=np.isin(everyone, places[group.members])) for group in found]


def group_form(field: VelocityField, members: np.ndarray, defect: int) -> float | None:
    """vᵀQ⁺v of some points among themselves, or None if they cannot hold the defect."""
    motions = helmert_matrix(field.site, field.dimensions, defect)[members]
    return field.only(members).form_without(motions) if has_full_rank(motions) else None


def group_verdict(
    field: VelocityField, members: np.ndarray, defect: int, level: float
) -> Verdict | None:
    """Whether some points keep their places among each other, where that can be tested."""
    rank = int(members.sum()) * field.dimensions - defect
    form = group_form(field, members, defect) if rank > 0 else None
    return None if form is None else field.verdict(form, rank, level)


def point_tests(field: VelocityField, level: float) -> list[Verdict | None]:
    """That each point's velocity is zero. A point that the datum holds has no test."""
    inverses, ranks = pseudo_inverses(field.blocks, field.blocks.max())
    forms = np.einsum("ni,nij,nj->n", field.velocities, inverses, field.velocities)
    return field.verdicts(forms, ranks, level)


def _canonical_order(field: VelocityField, candidates: np.ndarray) -> np.ndarray:
    """The candidates' places, sorted by what no id and no order of the rows can change."""
    oblique = np.sqrt([2.0, 3.0, 5.0])  # along which no two points of a grid coincide
    along = np.round(field.site.centred()[0] @ oblique, 6)
    order = np.lexsort([field.velocities @ oblique[: field.dimensions], along])
    return order[candidates[order]]


def _many(test: GroupTest) -> list[PointGroup]:
    """The grown groups. If they leave out few points, every subset as large is tried too."""
    found = grown_groups(test)
    size = max(group.size * group.congruent for group in found)
    if not 0 < test.count - size < EXHAUSTIVE:
        return found
    subsets = sum(math.comb(test.count, each) for each in range(size, test.count + 1))
    if subsets * (size * test.dimensions) ** 2 > _CHECKED:
        return found
    return [*(group for group in found if group.size < size), *_every_subset(test, size)]


def _every_subset(test: GroupTest, fewest: int) -> list[PointGroup]:
    """From all the points downwards, until one size below the first congruent group."""
    congruent: list[PointGroup] = []
    nearest: list[PointGroup] = []
    for size in range(test.count, fewest - 1, -1):
        subsets = np.array(list(combinations(range(test.count), size)))
        subsets = subsets[test.hold_datum(subsets)]
        if not len(subsets):
            break
        forms, is_last = test.forms(subsets), bool(congruent)
        passing = np.flatnonzero(forms <= test.limits[size])
        congruent += [test.group(subsets[row], forms[row]) for row in passing]
        nearest = [test.group(subsets[forms.round(6).argmin()], forms.min())]
        if is_last:
            break
    return congruent or nearest
