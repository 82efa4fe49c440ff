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
        """In the datum of these points or blocks. With none, the congruent ones are searched."""
        changed = replace(self, chosen=self.motion.field.site.members(datum) if datum else None)
        changed.field  # noqa: B018 - refuses a datum that cannot hold
        return changed

    def to_dict(self) -> dict[str, Any]:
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
    """Velocities, and the points that moved.

    ``significance`` is the chance of calling any stable point moved or, with ``each_point``, that
    of each. ``a_priori`` takes the sigmas as they were given.
    """
    motion = estimate_velocities(campaigns, defect, a_priori)
    return CampaignComparison(motion, None, checked_level(significance), each_point).with_datum(
        datum
    )
