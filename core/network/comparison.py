"""The comparison of campaigns in a chosen datum."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..base.i18n import tr
from ..stats.significance import SIGNIFICANCE, Verdict, checked_level, sidak_level
from .campaign import Campaign
from .congruence import congruent_points, point_tests
from .datum import defines_datum
from .field import VelocityField
from .site import sigmas_of
from .strain import BlockRates, named_blocks
from .velocities import VelocityEstimate, estimate_velocities


@dataclass(frozen=True, eq=False)
class CampaignComparison:
    """What moved between campaigns, among n points: the result of ``compare_campaigns``.

    Each test is a ``Verdict``, or None where there is nothing to test.

    Attributes:
        moved: The ids of the points that fail their own test.
        field: The ``VelocityField``, in m/yr, in this datum.
        datum: A boolean array (n,) that marks the datum points: those chosen, or else the congruent
            ones that the search found. With the defect 0 there are none.
        motion: The ``VelocityEstimate``, which has the epochs, the defect and sigma0.
        global_test: That all the points kept their places among each other.
        datum_test: That the datum points did.
        steadiness_test: That constant velocities explain more than two campaigns.
        point_tests: For each point, that its velocity is zero.
        significance: The level of the tests, as it was given.
        point_level: The level of each point's test.
        blocks: The ``BlockRates`` of each block that the points name.
        warnings: Sentences on what may be wrong.

    Methods:
        with_datum, to_dict

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import compare_campaigns, read_campaigns
        >>> _ = Path("marks.csv").write_text('''id,h,sigma,date
        ... A,10.000,0.001,2024.0
        ... B,12.000,0.001,2024.0
        ... C,15.000,0.001,2024.0
        ... A,10.000,0.001,2026.0
        ... B,12.000,0.001,2026.0
        ... C,14.980,0.001,2026.0''')  # synthetic
        >>> comparison = compare_campaigns(read_campaigns("marks.csv"), defect=1)
        >>> comparison.field.site.names(comparison.datum), comparison.global_test.passed
        (['A', 'B'], False)
    """

    motion: VelocityEstimate
    chosen: np.ndarray | None
    significance: float
    each_point: bool

    @cached_property
    def datum(self) -> np.ndarray:
        """The points chosen, or else the congruent ones among the reference points or all."""
        field, defect, start = self.motion.field, self.motion.defect, self.motion.reference
        if not defect or self.chosen is not None:
            return np.zeros(len(start), bool) if self.chosen is None or not defect else self.chosen
        if not defines_datum(field.site, start, field.dimensions, defect):
            start = np.ones(len(start), bool)
        return congruent_points(field, start, defect, self.significance)

    @cached_property
    def field(self) -> VelocityField:
        return self.motion.field.in_datum(
            self.motion.field.site.names(self.datum), self.motion.defect
        )

    @cached_property
    def global_test(self) -> Verdict | None:
        return self.field.test(self.motion.defect, self.significance)

    @cached_property
    def datum_test(self) -> Verdict | None:
        return (
            self.field.only(self.datum).test(self.motion.defect, self.significance)
            if self.datum.any()
            else None
        )

    @property
    def steadiness_test(self) -> Verdict | None:
        return self.field.verdict(*self.motion.unsteadiness, self.significance)

    @property
    def point_level(self) -> float:
        return (
            self.significance
            if self.each_point
            else sidak_level(len(self.datum), self.significance)
        )

    @cached_property
    def point_tests(self) -> list[Verdict | None]:
        return point_tests(self.field, self.point_level)

    @property
    def moved(self) -> list[str]:
        return [
            name
            for name, test in zip(self.field.site.ids, self.point_tests)
            if test and not test.passed
        ]

    @cached_property
    def _blocks(self) -> tuple[list[BlockRates], list[str]]:
        return named_blocks(self.field, self.significance)

    @property
    def blocks(self) -> list[BlockRates]:
        return self._blocks[0]

    @property
    def warnings(self) -> list[str]:
        warnings = [*self.motion.warnings, *self._blocks[1]]
        if self.datum_test and not self.datum_test.passed:
            warnings.append(
                tr(
                    "The datum points moved among each other, which distorts every velocity. "
                    "Choose others."
                )
            )
        elif self.datum.any() and not self.datum_test:
            warnings.append(
                tr(
                    "The datum points are too few to check each other. A movement of theirs shows "
                    "at the other points."
                )
            )
        if (
            self.chosen is None
            and self.motion.defect
            and not self.motion.reference.any()
            and self.datum.mean() <= 0.5
        ):
            warnings.append(
                tr(
                    "No more than half of the points are congruent, so another group may be the "
                    "stable one. Choose the datum points yourself."
                )
            )
        if self.chosen is not None and not self.motion.defect:
            warnings.append(
                tr("With the defect 0 the datum points have no effect. Choose a defect.")
            )
        if self.steadiness_test and not self.steadiness_test.passed:
            warnings.append(
                tr("Constant velocities do not explain the campaigns. Compare them two at a time.")
            )
        return warnings

    def with_datum(self, datum: str | Iterable[str] | None) -> CampaignComparison:
        """The same comparison in another datum.

        Args:
            datum: Ids or blocks, as a list or as a text with commas. If None, the congruent points
                are searched for. With the defect 0 it has no effect.

        Returns:
            A new comparison.

        Example:
            >>> from pathlib import Path
            >>> from datum_workbench.core import compare_campaigns, read_campaigns
            >>> _ = Path("marks.csv").write_text('''id,h,sigma,date
            ... A,10.000,0.001,2024.0
            ... B,12.000,0.001,2024.0
            ... C,15.000,0.001,2024.0
            ... A,10.000,0.001,2026.0
            ... B,12.000,0.001,2026.0
            ... C,14.980,0.001,2026.0''')  # synthetic
            >>> comparison = compare_campaigns(read_campaigns("marks.csv"), defect=1)
            >>> comparison.moved, comparison.with_datum("C").moved
            (['C'], ['A', 'B'])
        """
        changed = replace(self, chosen=self.motion.field.site.members(datum) if datum else None)
        changed.field  # noqa: B018 - refuses a datum that cannot hold
        return changed

    def to_dict(self) -> dict[str, Any]:
        """The comparison as plain values, for JSON.

        Returns:
            A dictionary of the tests, "moved", "datum", "blocks" and "points". Each point has its
            "velocity" and "sigma" in m/yr, and its "displacement" in metres from the first epoch to
            the last.

        Example:
            >>> from pathlib import Path
            >>> from datum_workbench.core import compare_campaigns, read_campaigns
            >>> _ = Path("marks.csv").write_text('''id,h,sigma,date
            ... A,10.000,0.001,2024.0
            ... B,12.000,0.001,2024.0
            ... C,15.000,0.001,2024.0
            ... A,10.000,0.001,2026.0
            ... B,12.000,0.001,2026.0
            ... C,14.980,0.001,2026.0''')  # synthetic
            >>> point = compare_campaigns(read_campaigns("marks.csv")).to_dict()["points"][2]
            >>> point["id"], round(point["displacement"][0], 4)
            ('C', -0.02)
        """
        field, verdict = self.field, self.global_test
        points = [
            {
                "id": name,
                "velocity": velocity.tolist(),
                "displacement": (velocity * self.motion.years).tolist(),
                "sigma": sigma.tolist(),
                "test": test and asdict(test),
                "moved": bool(test and not test.passed),
            }
            for name, velocity, sigma, test in zip(
                field.site.ids, field.velocities, sigmas_of(field.blocks), self.point_tests
            )
        ]
        return {
            "moved": self.moved,
            "statistic": verdict and verdict.statistic,
            "critical": verdict and verdict.critical,
            "rank": field.velocities.size - self.motion.defect,
            "dof": field.dof,
            "sigma0": self.motion.sigma0,
            "defect": self.motion.defect,
            "datum": field.site.names(self.datum),
            "datum_test": self.datum_test and asdict(self.datum_test),
            "steadiness_test": self.steadiness_test and asdict(self.steadiness_test),
            "epochs": self.motion.epochs,
            "points": points,
            "blocks": [block.to_dict() for block in self.blocks],
            "warnings": self.warnings,
        }


def compare_campaigns(
    campaigns: Sequence[Campaign],
    *,
    defect: int | None = None,
    datum: str | Iterable[str] | None = None,
    significance: float = SIGNIFICANCE,
    each_point: bool = False,
    a_priori: bool = False,
) -> CampaignComparison:
    """Estimate velocities from campaigns, and find the points that moved.

    Args:
        campaigns: Two or more, in any order, each at an epoch of its own. A point that is in only
            one is left out.
        defect: The number of motions by which their datums may differ. 0 is none. Translation is 1,
            2 or 3, as the dimensions; with rotation, 3 in 2D, and in 3D 4 about the vertical or 6;
            with scale too, 4 or 7; and with uniform strain, 6 or 12. If None, it is the largest of
            the campaigns' ``defect``.
        datum: The ids or blocks of the stable points, as a list or as a text with commas. If None,
            the congruent ones are searched for among the fixed and datum points, or else among all.
        significance: The chance of calling any stable point moved, and the level of the other
            tests: above 0, and up to 0.5.
        each_point: Make ``significance`` the chance for each point by itself.
        a_priori: Take the sigmas as they were given, not scaled by the adjustments' sigma0.

    Returns:
        The velocities and their tests.

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import compare_campaigns, read_campaigns
        >>> _ = Path("marks.csv").write_text('''id,h,sigma,date
        ... A,10.000,0.001,2024.0
        ... B,12.000,0.001,2024.0
        ... C,15.000,0.001,2024.0
        ... A,10.000,0.001,2026.0
        ... B,12.000,0.001,2026.0
        ... C,14.980,0.001,2026.0''')  # synthetic
        >>> comparison = compare_campaigns(read_campaigns("marks.csv"))
        >>> print(comparison.moved, f"{comparison.field.velocities[2, 0]:.3f} m/yr")
        ['C'] -0.010 m/yr
    """
    motion = estimate_velocities(campaigns, defect, a_priori)
    return CampaignComparison(motion, None, checked_level(significance), each_point).with_datum(
        datum
    )
