"""One reading of a comparison: a defect, datum points, and the points that then have moved."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..stats.significance import Verdict
from .congruence import group_verdict, point_tests
from .datum import STransformation
from .field import VelocityField
from .steadiness import steadiness_tests, unsteady_points
from .tracks import Tracks
from .velocities import VelocityEstimate

_CLEARLY = 0.05  # of a point's level: a test that fails even there is no borderline case
_HELD = 0.9  # of a height's own change: a datum that takes up more leaves nothing to tell


@dataclass(frozen=True, eq=False)
class Reading:
    """What moved among n points, if some of them are taken as stable.

    Attributes:
        defect: The number of motions by which the campaigns' datums are taken to differ.
        datum: A boolean array (n,) that marks the points taken as stable.
        moved: The ids of the points that then fail a test of their own.
        field: The ``VelocityField``, in m/yr, in this datum.
        datum_test: The ``Verdict`` that the datum points are congruent, or None if they are too
            few to check each other.

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import compare_campaigns, read_campaigns
        >>> _ = Path("marks.csv").write_text('''id,h,sigma,date
        ... A,10.000,0.001,2024.0
        ... B,12.000,0.001,2024.0
        ... C,15.000,0.001,2024.0
        ... D,16.000,0.001,2024.0
        ... A,10.000,0.001,2026.0
        ... B,12.000,0.001,2026.0
        ... C,14.980,0.001,2026.0
        ... D,15.981,0.001,2026.0''')  # synthetic
        >>> comparison = compare_campaigns(read_campaigns("marks.csv"), defect=1)
        >>> comparison.moved, comparison.alternatives[0].moved
        (['C', 'D'], ['A', 'B'])
    """

    motion: VelocityEstimate
    datum: np.ndarray
    significance: float
    point_level: float

    @property
    def defect(self) -> int:
        return self.motion.defect

    @cached_property
    def field(self) -> VelocityField:
        return self.motion.field.in_datum(self.motion.field.site.names(self.datum), self.defect)

    @cached_property
    def datum_test(self) -> Verdict | None:
        verdict = group_verdict(self.motion.field, self.datum, self.defect, self.significance)
        unsteady = [self.steadiness_tests[i] for i in np.flatnonzero(self.datum & self.unsteady)]
        tests = filter(None, [verdict, *unsteady])
        return max(tests, key=lambda test: test.statistic / test.critical, default=None)

    @property
    def datum_fails(self) -> bool:
        return bool(self.datum_test and not self.datum_test.passed)

    @cached_property
    def point_tests(self) -> list[Verdict | None]:
        return point_tests(self.field, self.point_level)

    @cached_property
    def steadiness_tests(self) -> list[Verdict | None]:
        return steadiness_tests(self.motion, self.point_level)

    @cached_property
    def unsteady(self) -> np.ndarray:
        return _failed(self.steadiness_tests)

    @cached_property
    def tracks(self) -> Tracks:
        return Tracks(self.motion, self.field.velocities, self.unsteady)

    @cached_property
    def is_moved(self) -> np.ndarray:
        return _failed(self.point_tests) | self.unsteady

    @property
    def moved(self) -> list[str]:
        return self.field.site.names(self.is_moved)

    @cached_property
    def vertical(self) -> np.ndarray:
        """For each point: 1 if it moved up, -1 if it moved down, and otherwise 0.

        A point that moved did so vertically if its vertical velocity fails a test of its own, or
        is the greater part of what the point's test found. An unsteady point goes by its largest
        displacement. A height that the datum holds has not moved.
        """
        field = self.field
        if field.dimensions == 2:
            return np.zeros(len(field.site), int)
        up, variance = field.velocities[:, -1], field.blocks[:, -1, -1]
        forms = [field.dimensions * test.statistic if test else 0 for test in self.point_tests]
        limits = np.minimum(field.critical_form(1, self.point_level), np.divide(forms, 2))
        seen = (variance > 1e-10 * field.blocks.max()) & (up**2 > limits * variance)
        largest = self.tracks.largest
        is_upright = 2 * largest[:, -1] ** 2 > np.sum(largest**2, axis=1)
        ways = np.where(
            self.unsteady,
            np.sign(largest[:, -1]) * (is_upright | seen),
            np.sign(up) * (self.is_moved & seen),
        )
        return ways.astype(int) * ~self._held_heights()

    def _held_heights(self) -> np.ndarray:
        """Three datum points under a free tilt, for one, keep their heights whatever happened."""
        size = self.field.dimensions
        change = STransformation.onto(self.field.site, self.datum, size, self.defect)
        return np.einsum("rd,dr->r", change.motions, change.estimator)[size - 1 :: size] > _HELD

    @cached_property
    def clearly_moved(self) -> np.ndarray:
        level = _CLEARLY * self.point_level
        return _failed(point_tests(self.field, level)) | unsteady_points(self.motion, level)

    def contradicts(self, other: Reading) -> bool:
        """Whether a point that has clearly moved in one of the two has not moved in the other."""
        return bool(
            (self.clearly_moved & ~other.is_moved).any()
            or (other.clearly_moved & ~self.is_moved).any()
        )

    def points(self) -> list[dict[str, Any]]:
        """Plain values: each point's velocity and sigma in m/yr, and displacement in metres."""
        field, tracks = self.field, self.tracks
        return [
            {
                "id": name,
                "velocity": field.velocities[i].tolist(),
                "displacement": tracks.displacements[i].tolist(),
                "displacement_is_fitted": bool(tracks.is_fitted[i]),
                "first_epoch": float(tracks.first[i]),
                "last_epoch": float(tracks.last[i]),
                "largest_displacement": tracks.largest[i].tolist(),
                "largest_epoch": float(tracks.largest_epochs[i]),
                "sigma": sigma.tolist(),
                "test": test and asdict(test),
                "steadiness_test": steadiness and asdict(steadiness),
                "moved": bool(self.is_moved[i]),
                "unsteady": bool(self.unsteady[i]),
                "vertical": {1: "up", -1: "down"}.get(self.vertical[i]),
            }
            for i, (name, sigma, test, steadiness) in enumerate(
                zip(field.site.ids, field.sigmas, self.point_tests, self.steadiness_tests)
            )
        ]

    def to_dict(self) -> dict[str, Any]:
        return {
            "defect": self.defect,
            "datum": self.field.site.names(self.datum),
            "datum_test": self.datum_test and asdict(self.datum_test),
            "moved": self.moved,
            "points": self.points(),
        }


def _failed(tests: list[Verdict | None]) -> np.ndarray:
    return np.array([bool(test and not test.passed) for test in tests])
