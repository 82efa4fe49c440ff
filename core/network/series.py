"""Each point's positions in three campaigns or more, laid over each other by some of the points.

A campaign's datum is fitted to the departures of those points from their own straight lines in
time. All that follows is linear in the coordinates, so its covariance is propagated exactly.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .datum import STransformation, pseudo_inverses
from .site import diagonal_blocks

_MOST_ELEMENTS = 5e6  # of the points' covariances over all the campaigns


def fits_in_memory(campaigns: int, points: int, dimensions: int) -> bool:
    return points * (campaigns * dimensions) ** 2 <= _MOST_ELEMENTS


def ties_campaigns(times: np.ndarray, seen: np.ndarray, motions: np.ndarray) -> bool:
    """Whether the points that were ``seen`` (m, n) tell their velocities from the campaigns'
    datums. One that was seen only twice cannot: a line passes through any two positions."""
    if not motions.shape[2] or len(times) < 3:
        return True
    return _datum_cofactors(_lines(times, seen.astype(float))[1], motions) is not None


def _lines(times: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """What turns a point's positions into its slope (n, m), and its departures (n, m, m)."""
    shares = weights.T / weights.sum(axis=0)[:, None]
    centred = times - (shares @ times)[:, None]
    slopes = shares * centred / np.sum(shares * centred**2, axis=1, keepdims=True)
    fitted = shares[:, None] + centred[:, :, None] * slopes[:, None]
    departs = (weights > 0) & (np.count_nonzero(weights, axis=0) > 2)
    return slopes, (np.eye(len(times)) - fitted) * departs.T[:, :, None]


def _datum_cofactors(reduced: np.ndarray, motions: np.ndarray) -> np.ndarray | None:
    """The pseudo-inverse (md, md) of the normal matrix of the campaigns' datums, from the weights
    (n, m, m) of the points' departures. None if these leave a campaign loose."""
    defect = motions.shape[2]
    unknowns = reduced.shape[1] * defect
    normal = np.tensordot(reduced, motions.transpose(0, 2, 1) @ motions, (0, 0))
    values, axes = np.linalg.eigh(normal.transpose(0, 2, 1, 3).reshape(unknowns, unknowns))
    # A datum that drifts steadily is the velocities' own defect.
    values, axes = values[2 * defect :], axes[:, 2 * defect :]
    if defect and values[0] <= 1e-10 * values[-1]:
        return None
    return (axes / values) @ axes.T


@dataclass(frozen=True, eq=False)
class Series:
    """n points in k dimensions at m ``times``, with ``offsets`` (m, n, k) and each campaign's
    ``covariances`` (nk, nk). A point's ``weights`` (m, n) are 0 where it was not seen.
    ``motions`` is G (n, k, d)."""

    times: np.ndarray
    offsets: np.ndarray
    covariances: Sequence[np.ndarray]
    weights: np.ndarray
    motions: np.ndarray

    @cached_property
    def checked(self) -> np.ndarray:
        """The points that were seen often enough to depart from a line."""
        return np.count_nonzero(self.weights, axis=0) > 2

    @cached_property
    def lines(self) -> tuple[np.ndarray, np.ndarray]:
        return _lines(self.times, self.weights)

    @property
    def cost(self) -> float:
        """Roughly the operations of one alignment and its tests."""
        (campaigns, count, size), defect = self.offsets.shape, self.motions.shape[2]
        return campaigns**2 * defect * (count * size) ** 2 + 20 * count * (campaigns * size) ** 3

    def aligned_on(self, members: np.ndarray) -> Alignment | None:
        """None if these points do not tie all the campaigns together."""
        (campaigns, count, size), defect = self.offsets.shape, self.motions.shape[2]
        unknowns = campaigns * defect
        reduced = (self.weights * members).T[:, :, None] * self.lines[1]
        cofactors = _datum_cofactors(reduced, self.motions)
        if cofactors is None:
            return None
        sums = np.einsum("njl,nxa->jalnx", reduced, self.motions)
        estimator = cofactors @ sums.reshape(unknowns, self.offsets.size)
        return Alignment(self, members, estimator.reshape(unknowns, campaigns, count * size))


@dataclass(frozen=True, eq=False)
class Alignment:
    """``estimator`` (md, m, nk) gives the motions of the campaigns' datums, by the ``members``."""

    series: Series
    members: np.ndarray
    estimator: np.ndarray

    @cached_property
    def _positions(self) -> np.ndarray:
        offsets, motions = self.series.offsets, self.series.motions
        datums = np.tensordot(self.estimator, offsets.reshape(len(offsets), -1))
        moved = motions @ datums.reshape(len(offsets), motions.shape[2]).T
        return offsets.transpose(1, 0, 2) - moved.transpose(0, 2, 1)

    @cached_property
    def _datum_covariances(self) -> tuple[np.ndarray, np.ndarray]:
        """Of the datums' motions with the coordinates (md, m, nk), and among themselves."""
        crossed = np.stack(
            [self.estimator[:, j] @ own for j, own in enumerate(self.series.covariances)], axis=1
        )
        return crossed, np.tensordot(crossed, self.estimator, ((1, 2), (1, 2)))

    @cached_property
    def departures(self) -> np.ndarray:
        """Each point's positions less its own line, (n, m, k), and 0 where it was not seen."""
        return self.series.lines[1] @ self._positions

    def departure_covariances(self) -> np.ndarray:
        """Each point's, (n, mk, mk)."""
        series, (crossed, among) = self.series, self._datum_covariances
        (campaigns, count, size), defect = series.offsets.shape, series.motions.shape[2]
        length = campaigns * size
        spread = np.einsum("jl,nxa->njxla", np.eye(campaigns), series.motions).reshape(
            count, length, campaigns * defect
        )
        crossed = crossed.reshape(len(among), campaigns, count, size).transpose(2, 0, 1, 3)
        mixed = spread @ crossed.reshape(count, campaigns * defect, length)
        own = np.array([diagonal_blocks(matrix, count) for matrix in series.covariances])
        blocks = np.einsum("jl,jnxy->njxly", np.eye(campaigns), own).reshape(mixed.shape)
        blocks = blocks + spread @ among @ spread.transpose(0, 2, 1)
        blocks -= mixed + mixed.transpose(0, 2, 1)
        lines = np.einsum("njl,xy->njxly", series.lines[1], np.eye(size)).reshape(mixed.shape)
        return lines @ blocks @ lines.transpose(0, 2, 1)

    @cached_property
    def forms(self) -> tuple[np.ndarray, np.ndarray]:
        """The quadratic form of each point's departures, and its rank."""
        unit = self.series.weights.max(axis=0)
        blocks = self.departure_covariances() * unit[:, None, None]
        # Below a thousandth of a sigma, the alignment holds that direction.
        inverses, ranks = pseudo_inverses(blocks, 1e4)
        flat = self.departures.reshape(len(unit), -1)
        return np.einsum("ni,nij,nj->n", flat, inverses, flat) * unit, ranks

    def velocities(self) -> tuple[np.ndarray, np.ndarray]:
        """The slopes (n, k) and their covariance, in the datum of all the points."""
        series, (crossed, among) = self.series, self._datum_covariances
        slopes, (count, size, defect) = series.lines[0], series.motions.shape
        rows = np.repeat(slopes, size, axis=0)
        spread = np.einsum("nj,nxa->nxja", slopes, series.motions).reshape(len(rows), len(among))
        mixed = spread @ np.einsum("ajr,rj->ar", crossed, rows)
        covariance = spread @ among @ spread.T - mixed - mixed.T
        for row, own in zip(rows.T, series.covariances):
            covariance += row[:, None] * own * row
        basis = np.linalg.qr(series.motions.reshape(len(rows), defect))[0]
        inner = STransformation(basis, basis.T)
        velocities = inner.values(np.einsum("nj,njx->nx", slopes, self._positions).ravel())
        return velocities.reshape(count, size), inner.cofactors(covariance)
