"""How far each point went, between its own dates."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .velocities import VelocityEstimate


@dataclass(frozen=True, eq=False)
class Tracks:
    """Displacements in metres from each point's first campaign, in the datum of ``velocities``.
    They are as measured for an ``unsteady`` point, and otherwise those of its velocity."""

    motion: VelocityEstimate
    velocities: np.ndarray
    unsteady: np.ndarray

    @cached_property
    def _ends(self) -> tuple[np.ndarray, np.ndarray]:
        seen = self.motion.seen
        return seen.argmax(axis=0), len(seen) - 1 - seen[::-1].argmax(axis=0)

    @cached_property
    def first(self) -> np.ndarray:
        return np.take(self.motion.epochs, self._ends[0])

    @cached_property
    def last(self) -> np.ndarray:
        return np.take(self.motion.epochs, self._ends[1])

    @cached_property
    def is_fitted(self) -> np.ndarray:
        """A line through two positions is what was measured."""
        return (self.motion.seen.sum(axis=0) > 2) & ~self.unsteady

    @cached_property
    def by_campaign(self) -> np.ndarray:
        """(n, campaigns, k), with 0 where a point was not seen."""
        years = np.array(self.motion.epochs) - self.first[:, None]
        tracks = years[:, :, None] * self.velocities[:, None]
        if self.motion.alignment:
            departures = self.motion.alignment.departures * self.unsteady[:, None, None]
            tracks += departures - _at(departures, self._ends[0])[:, None]
        return tracks * self.motion.seen.T[:, :, None]

    @cached_property
    def displacements(self) -> np.ndarray:
        """To each point's last campaign."""
        return _at(self.by_campaign, self._ends[1])

    def covariances(self, of_velocities: np.ndarray) -> np.ndarray:
        """Of the displacements, (n, k, k). Departures from a fitted line are taken to be
        independent of its slope, as they are between campaigns of like precision."""
        covariances = of_velocities * (self.last - self.first)[:, None, None] ** 2
        if self.motion.alignment and self.unsteady.any():
            count, campaigns, size = self.by_campaign.shape
            first, last = (np.eye(campaigns)[ends] for ends in self._ends)
            change = (last - first) * self.unsteady[:, None]
            blocks = self.motion.alignment.departure_covariances()
            blocks = blocks.reshape(count, campaigns, size, campaigns, size)
            covariances += np.einsum("nj,njxly,nl->nxy", change, blocks, change)
        return covariances

    @cached_property
    def _farthest(self) -> np.ndarray:
        farthest = np.linalg.norm(self.by_campaign, axis=2).argmax(axis=1)
        return np.where(self.unsteady, farthest, self._ends[1])

    @cached_property
    def largest(self) -> np.ndarray:
        return _at(self.by_campaign, self._farthest)

    @cached_property
    def largest_epochs(self) -> np.ndarray:
        return np.take(self.motion.epochs, self._farthest)


def _at(tracks: np.ndarray, campaigns: np.ndarray) -> np.ndarray:
    return tracks[np.arange(len(tracks)), campaigns]
