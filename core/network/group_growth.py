"""Congruent groups among too many points to try every subset.

Minimal subsets propose motions, as in RANSAC. The points that follow a motion are a first group,
which then takes in and gives up single points by the exact test, with all its correlations.
"""

from __future__ import annotations

import numpy as np

from ..stats.significance import sidak_level
from .datum import pseudo_inverses
from .point_groups import GroupTest, PointGroup
from .site import coordinates_of, diagonal_blocks

_DRAWN = (
    1500  # minimal subsets: under defect 7, ten or more lie in a group of a fifth of the points
)
_NEIGHBOURHOODS = 300
_REFITS = 4
_MOST_STARTS, _FEWEST_STARTS = 40, 2
_WORK = 6e8  # the starts times the cube of the number of coordinates


def grown_groups(test: GroupTest) -> list[PointGroup]:
    """The best groups that were met. The same points in the same order give the same groups."""
    everyone = np.ones(test.count, bool)
    flat = test.field.velocities.ravel()
    whole = test.group(everyone, flat @ test.weights @ flat)
    if whole.congruent:
        return [whole]
    most = int(np.clip(_WORK / flat.size**3, _FEWEST_STARTS, _MOST_STARTS))
    starts = _first_groups(test, most)
    if most > _FEWEST_STARTS or not starts:  # from all the points, the way down is long
        starts.append(everyone)
    met = {group.members.tobytes(): group for start in starts for group in _exchange(test, start)}
    return [whole, *met.values()]


def _minimal_subsets(test: GroupTest) -> np.ndarray:
    """Masks (m, n): neighbourhoods, since blocks are compact, and subsets from everywhere."""
    positions = test.field.site.centred()[0]
    centres = positions[:: -(-test.count // _NEIGHBOURHOODS)]
    distances = np.linalg.norm(centres[:, None] - positions, axis=2).round(6)
    draws = np.random.RandomState(0).rand(_DRAWN, test.count)  # a stream that numpy never changes
    size = -(-test.defect // test.dimensions)
    masks = []
    for subsets in (
        np.argsort(distances, axis=1, kind="stable")[:, : size + 1],
        np.argpartition(draws, size, axis=1)[:, :size],
    ):
        mask = np.zeros((len(subsets), test.count), bool)
        np.put_along_axis(mask, subsets, True, axis=1)
        masks.append(mask[test.hold_datum(subsets)])
    return np.concatenate(masks)


def _first_groups(test: GroupTest, most: int) -> list[np.ndarray]:
    """The points that follow the best proposed motions, by their own covariances alone."""
    whitening = np.linalg.inv(np.linalg.cholesky(diagonal_blocks(test.covariance, test.count)))
    design = whitening @ test.motions
    values = np.einsum("nij,nj->ni", whitening, test.field.velocities)
    normals = np.einsum("nki,nkj->nij", design, design).reshape(test.count, -1)
    sums = np.einsum("nki,nk->ni", design, values)
    limit = test.field.critical_form(test.dimensions, sidak_level(test.count, test.level))
    masks = _minimal_subsets(test)
    if not len(masks):
        return []
    for _ in range(_REFITS):
        normal = (masks @ normals).reshape(len(masks), test.defect, -1)
        # The ridge lets a group through that has shrunk to a line. It is sorted out below.
        ridge = 1e-13 * np.einsum("mii->m", normal)[:, None, None] * np.eye(test.defect)
        motions = np.linalg.solve(normal + ridge, (masks @ sums)[:, :, None])[:, :, 0]
        residuals = (motions @ design.reshape(-1, test.defect).T).reshape(
            -1, *values.shape
        ) - values
        forms = np.einsum("mnk,mnk->mn", residuals, residuals)
        fewest = np.partition(forms, test.fewest - 1, axis=1)[:, test.fewest - 1 : test.fewest]
        masks = forms <= np.maximum(fewest, limit)
    starts: list[np.ndarray] = []
    # Where few starts can be afforded, they must not be spent on one group.
    alike = 0.5 if most < _MOST_STARTS else 0.9
    masks = masks[np.argsort(np.minimum(forms, limit).sum(axis=1).round(6), kind="stable")]
    while len(masks) and len(starts) < most:
        first, masks = masks[0], masks[1:]
        if starts and 2 * first.sum() < starts[0].sum():
            break
        if test.hold_datum(np.flatnonzero(first)[None])[0]:
            starts.append(first)
            masks = masks[(masks & first).sum(axis=1) < alike * (masks | first).sum(axis=1)]
    return starts


def _exchange(test: GroupTest, start: np.ndarray) -> list[PointGroup]:
    """Take in the best point while the group passes, and give up the worst while it fails, until
    a group comes round again. Gives the congruent groups on the way, or else the last one."""
    sweep, seen, met = _Sweep(test, start), set(), []
    while (key := sweep.members.tobytes()) not in seen:
        seen.add(key)
        met.append(group := test.group(sweep.members, sweep.form))
        changes = sweep.changes()
        changes[sweep.members == group.congruent] = np.inf
        if group.size == test.fewest and not group.congruent:  # none to spare: try a swap
            changes = np.where(sweep.members, np.inf, sweep.changes())
        if np.isinf(changes.min()):
            break
        sweep.toggle(int(changes.round(6).argmin()))
    largest = max(group.size * group.congruent for group in met)
    found = [g for g in met if g.congruent and g.size >= largest - 1] or [
        min(met, key=lambda group: (group.size, group.form))
    ]
    return [group for group in found if test.hold_datum(np.flatnonzero(group.members)[None])[0]]


class _Sweep:
    """The weight matrix, swept on the points outside a group (Goodnight's sweep operator).

    A member's diagonal block is its weight within the group. An outsider's is minus the covariance
    of its velocity relative to the group. Each change of members is kept as a term of low rank,
    since the matrix may have nine million elements.
    """

    def __init__(self, test: GroupTest, members: np.ndarray) -> None:
        self.members, self._size = members.copy(), test.dimensions
        unit = test.weights.diagonal().mean()
        matrix, flat = test.weights / unit, test.field.velocities.ravel() * np.sqrt(unit)
        inside, outside = (coordinates_of(mask, self._size) for mask in (members, ~members))
        inverse = np.linalg.inv(matrix[np.ix_(outside, outside)])
        between = matrix[np.ix_(outside, inside)]
        carried = inverse @ between
        within = matrix[np.ix_(inside, inside)] - between.T @ carried
        matrix[np.ix_(inside, inside)], matrix[np.ix_(outside, outside)] = within, -inverse
        matrix[np.ix_(outside, inside)], matrix[np.ix_(inside, outside)] = carried, carried.T
        pulls = matrix[:, inside] @ flat[inside]
        pulls[outside] += flat[outside]
        self.form = float(pulls[inside] @ flat[inside])
        self._matrix, self._pulls = matrix, pulls.reshape(-1, self._size)
        self._blocks = diagonal_blocks(matrix, test.count).copy()
        self._terms, self._signs = np.empty((64 * self._size, len(flat))), np.empty(0)

    def changes(self) -> np.ndarray:
        """How the form changes if each point leaves or joins: infinite where the datum needs it."""
        signs = np.where(self.members, 1.0, -1.0)
        inverses, ranks = pseudo_inverses(self._blocks * signs[:, None, None], 1.0)
        forms = np.einsum("ni,nij,nj->n", self._pulls, inverses, self._pulls)
        return np.where(ranks == self._size, -signs * forms, np.inf)

    def toggle(self, point: int) -> None:
        size, used, sign = self._size, len(self._signs), 1.0 if self.members[point] else -1.0
        own, terms, unit = slice(point * size, (point + 1) * size), self._terms[:used], np.eye(size)
        rows = self._matrix[own] - (terms[:, own].T * self._signs) @ terms
        rows[:, own] = self._blocks[point] - sign * unit
        whitening = np.linalg.inv(np.linalg.cholesky(sign * self._blocks[point]))
        term, pull = whitening @ rows, whitening @ self._pulls[point]
        by_point = term.reshape(size, -1, size)
        self.form -= sign * float(pull @ pull)
        self._pulls -= sign * (pull @ term).reshape(-1, size)
        self._blocks -= sign * np.einsum("kni,knj->nij", by_point, by_point)
        self._blocks[point] = -sign * whitening.T @ whitening
        if used == len(self._terms):
            self._terms = np.concatenate([self._terms, np.empty_like(self._terms)])
        self._terms[used : used + size] = term
        self._signs = np.append(self._signs, [sign] * size)
        self.members[point] = not self.members[point]
