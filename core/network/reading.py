"""One reading of a comparison: a defect, datum points, and the points that then have moved."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..stats.significance import Verdict
from .congruence import group_verdict, point_tests
from .field import VelocityField
from .velocities import VelocityEstimate

_CLEARLY = 0.05  # of a point's level: a test that fails even there is no borderline case


@dataclass(frozen=True, eq=False)
class Reading:
    """What moved among n points, if some of them are taken as stable.

    Attributes:
        defect: The number of motions by which the campaigns' datums are taken to differ.
        datum: A boolean array (n,) that marks the points taken as stable.
        moved: The ids of the points that then fail their own test.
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
        return group_verdict(self.motion.field, self.datum, self.defect, self.significance)

    @cached_property
    def point_tests(self) -> list[Verdict | None]:
        return point_tests(self.field, self.point_level)

    @cached_property
    def is_moved(self) -> np.ndarray:
        return _failed(self.point_tests)

    @property
    def moved(self) -> list[str]:
        return self.field.site.names(self.is_moved)

    @cached_property
    def vertical(self) -> np.ndarray:
        """For each point: 1 if it moved up, -1 if it moved down, and otherwise 0.

        A point that moved did so vertically if its vertical velocity fails a test of its own, or
        is the greater part of what the point's test found.
        """
        field = self.field
        if field.dimensions == 2:
            return np.zeros(len(field.site), int)
        up, variance = field.velocities[:, -1], field.blocks[:, -1, -1]
        forms = [field.dimensions * test.statistic if test else 0 for test in self.point_tests]
        limits = np.minimum(field.critical_form(1, self.point_level), np.divide(forms, 2))
        seen = (variance > 1e-10 * field.blocks.max()) & (up**2 > limits * variance)
        return np.sign(up).astype(int) * (self.is_moved & seen)

    @cached_property
    def _clearly_moved(self) -> np.ndarray:
        return _failed(point_tests(self.field, _CLEARLY * self.point_level))

    def contradicts(self, other: Reading) -> bool:
        """Whether a point that has clearly moved in one of the two has not moved in the other."""
        return bool(
            (self._clearly_moved & ~other.is_moved).any()
            or (other._clearly_moved & ~self.is_moved).any()
        )

    def points(self) -> list[dict[str, Any]]:
        """Plain values: each point's velocity and sigma in m/yr, and displacement in metres."""
        field = self.field
        return [
            {
                "id": name,
                "velocity": velocity.tolist(),
                "displacement": (velocity * self.motion.years).tolist(),
                "sigma": sigma.tolist(),
                "test": test and asdict(test),
                "moved": bool(test and not test.passed),
                "vertical": {1: "up", -1: "down"}.get(way),
            }
            for name, velocity, sigma, test, way in zip(
                field.site.ids, field.velocities, field.sigmas, self.point_tests, self.vertical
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
