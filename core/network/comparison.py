"""The comparison of campaigns in a chosen datum."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..base.errors import DatumError, listing
from ..base.i18n import tr
from ..stats.significance import SIGNIFICANCE, Verdict, checked_level, sidak_level
from .campaign import Campaign
from .datum import defect_labels, defines_datum
from .field import VelocityField
from .gnss_defect import default_is_held, drift, held_is_refuted, is_usual_drift
from .reading import Reading
from .stable_points import StablePointSearch
from .steadiness import aligned_on_steady_points
from .strain import BlockRates, named_blocks
from .velocities import VelocityEstimate, estimate_velocities


@dataclass(frozen=True, eq=False)
class CampaignComparison:
    """What moved between campaigns, among n points: the result of ``compare_campaigns``.

    Each test is a ``Verdict``, or None where there is nothing to test.

    Attributes:
        moved: The ids of the points that fail a test of their own.
        unsteady: The ids of those among them that kept no constant velocity, such as a point that
            rose and came back. They take no part in laying the campaigns over each other.
        alternatives: A list of other readings that explain the data about as well, and differ in
            what moved. It is empty where the verdict is clear. Each is a ``Reading``, in another
            congruent group or with another plausible defect.
        vertical: An array (n,): 1 for a point that moved up, -1 for down, and otherwise 0.
        field: The ``VelocityField``, in m/yr, in this datum.
        datum: A boolean array (n,) that marks the datum points: those chosen, or else the largest
            congruent group. With the defect 0 there are none.
        motion: The ``VelocityEstimate``, which has the epochs, the defect and sigma0.
        global_test: That all the points kept their places among each other.
        datum_test: That the datum points did.
        steadiness_test: That constant velocities explain more than two campaigns.
        point_tests: For each point, that its velocity is zero.
        significance: The level of the tests, as it was given.
        point_level: The level of each point's test. With more than two campaigns a point has two,
            of its velocity and of its steadiness, and this is the level of each.
        blocks: The ``BlockRates`` of each block that the points name.
        warnings: Sentences on what may be wrong. Any doubt about the datum comes first.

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

    search: StablePointSearch
    other_defect: StablePointSearch | None = None
    chosen: np.ndarray | None = None

    @property
    def motion(self) -> VelocityEstimate:
        return self.search.motion

    @property
    def significance(self) -> float:
        return self.search.significance

    @property
    def point_level(self) -> float:
        return self.search.point_level

    @cached_property
    def reading(self) -> Reading:
        if self.chosen is None or not self.motion.defect:
            return self.search.reading
        return self.search.reading_in(self.chosen)

    @cached_property
    def alternatives(self) -> list[Reading]:
        rivals = self.search.rivals if self.chosen is None else []
        if (other := self._with_other_defect) and all(
            map(other.contradicts, (self.reading, *rivals))
        ):
            return [other, *rivals]
        if other and not rivals and self.chosen is None and self.other_defect:
            # A second block may be too small to hold this defect, and yet hold the smaller one.
            smaller = self.other_defect.rivals if other.defect < self.motion.defect else []
            return [rival for rival in smaller if rival.contradicts(self.reading)]
        return rivals

    @property
    def hangs_on_defect(self) -> bool:
        """Whether the first alternative is that of another defect, and not of another group."""
        return bool(self.alternatives) and self.alternatives[0] is self._with_other_defect

    @cached_property
    def _with_other_defect(self) -> Reading | None:
        other, field = self.other_defect, self.field
        if other is None or self._plain_drift:
            return None
        if self.chosen is None:
            return other.reading
        holds = defines_datum(field.site, self.chosen, field.dimensions, other.motion.defect)
        return other.reading_in(self.chosen) if holds else None

    @cached_property
    def _plain_drift(self) -> float | None:
        """A turn of the whole network, so plain that the smaller defect is no other reading."""
        held = self.other_defect
        if held is None or held.motion.defect > self.motion.defect:
            return None
        return drift(self.search, held) if held_is_refuted(self.search, held) else None

    @property
    def datum(self) -> np.ndarray:
        return self.reading.datum

    @property
    def field(self) -> VelocityField:
        return self.reading.field

    @cached_property
    def global_test(self) -> Verdict | None:
        return self.field.test(self.motion.defect, self.significance)

    @property
    def datum_test(self) -> Verdict | None:
        return self.reading.datum_test

    @property
    def steadiness_test(self) -> Verdict | None:
        return self.field.verdict(*self.motion.unsteadiness, self.significance)

    @property
    def point_tests(self) -> list[Verdict | None]:
        return self.reading.point_tests

    @property
    def moved(self) -> list[str]:
        return self.reading.moved

    @property
    def unsteady(self) -> list[str]:
        return self.field.site.names(self.reading.unsteady)

    @property
    def vertical(self) -> np.ndarray:
        return self.reading.vertical

    @cached_property
    def _blocks(self) -> tuple[list[BlockRates], list[str]]:
        return named_blocks(self.field, self.significance, free_origin=self.motion.defect > 0)

    @property
    def blocks(self) -> list[BlockRates]:
        return self._blocks[0]

    @property
    def datum_warnings(self) -> list[str]:
        """Why other points may be the ones that moved. Every front shows these first."""
        warnings = [self._ambiguity()] if self.alternatives else []
        if self.reading.datum_fails:
            warnings.append(
                tr(
                    "The datum points moved among each other, which distorts every velocity. "
                    "Choose others."
                )
            )
        elif (
            not warnings
            and self.chosen is None
            and self.motion.defect
            and 2 * np.sum(self.datum & self.search.candidates) <= self.search.candidates.sum()
        ):
            warnings.append(
                tr(
                    "No more than half of the points are congruent, so another group may be the "
                    "stable one. Choose the datum points yourself."
                )
                if self.search.candidates.all()
                else tr(
                    "No more than half of the reference points are congruent, so another group may "
                    "be the stable one. Choose the datum points yourself."
                )
            )
        return warnings

    def _ambiguity(self) -> str:
        other = self.alternatives[0]
        moved = {
            key: listing(reading.moved) or tr("none")
            for key, reading in (("moved", self.reading), ("others", other))
        }
        if not self.hangs_on_defect:
            return tr(
                "Ambiguous: another group of points may be the stable one. With the datum {datum}, "
                "these moved: {moved}. With the datum {group}, these did: {others}. Choose the "
                "datum points by what you know of the ground."
            ).format(
                datum=listing(self.field.site.names(self.datum)),
                group=listing(self.field.site.names(other.datum)),
                **moved,
            )
        labels = defect_labels(self.field.dimensions)
        return tr(
            "Ambiguous: the verdict depends on the defect. With defect {defect} ({motions}), these "
            "moved: {moved}. With defect {other} ({other_motions}), these did: {others}. Choose "
            "the smaller defect if the campaigns share their orientation and scale."
        ).format(
            defect=self.motion.defect,
            motions=labels[self.motion.defect],
            other=other.defect,
            other_motions=labels[other.defect],
            **moved,
        )

    @property
    def warnings(self) -> list[str]:
        warnings = [*self.datum_warnings, *self.motion.warnings, *self._blocks[1]]
        if self.other_defect and self._plain_drift:
            warnings.append(
                tr(
                    "The whole network turned, tilted or changed scale by {drift:.1f} ppm, which "
                    "is taken as a change of datum. That is more than GNSS orbits explain. If the "
                    "ground may have done so, choose the defect {defect}."
                ).format(drift=self._plain_drift * 1e6, defect=self.other_defect.motion.defect)
            )
        if self.datum.any() and not self.datum_test:
            warnings.append(
                tr(
                    "The datum points are too few to check each other. A movement of theirs shows "
                    "at the other points."
                )
            )
        if self.chosen is not None and not self.motion.defect:
            warnings.append(
                tr("With the defect 0 the datum points have no effect. Choose a defect.")
            )
        if self.unsteady:
            warnings.append(
                tr(
                    "These points moved unsteadily, so their velocities do not describe them: "
                    "{ids}. Go by their displacements, or compare the campaigns two at a time."
                ).format(ids=listing(self.unsteady))
            )
        elif self.steadiness_test and not self.steadiness_test.passed:
            warnings.append(
                tr("Constant velocities do not explain the campaigns. Compare them two at a time.")
            )
        return list(dict.fromkeys(warnings))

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
            A dictionary of the tests, "moved", "unsteady", "datum", "blocks" and "points". Each
            point has its "velocity" and "sigma" in m/yr, and "vertical": "up", "down" or None. Its
            "displacement" is in metres from its own "first_epoch" to its "last_epoch": that of the
            velocity if "displacement_is_fitted", and otherwise as measured. Its
            "largest_displacement" ends at "largest_epoch", and differs only if it is "unsteady".
            If the verdict is "ambiguous", each of the "alternatives" has its own "defect", "datum",
            "datum_test", "moved" and "points".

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
        return {
            "moved": self.moved,
            "unsteady": self.unsteady,
            "ambiguous": bool(self.alternatives),
            "alternatives": [reading.to_dict() for reading in self.alternatives],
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
            "points": self.reading.points(),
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
            the campaigns' ``defect``. But a flat GNSS network gets 3 where a free tilt would change
            what moved, and too few points show that tilt.
        datum: The ids or blocks of the stable points, as a list or as a text with commas. If None,
            they are the largest congruent group of the fixed and datum points, or else of all.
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
    significance = checked_level(significance)

    def search_with(defect: int | None) -> StablePointSearch:
        motion = estimate_velocities(campaigns, defect, a_priori)
        tests = (1 if each_point else len(motion.field.site)) * (2 if motion.series else 1)
        level = sidak_level(tests, significance) if tests > 1 else significance
        return StablePointSearch(aligned_on_steady_points(motion, level), significance, level)

    search, other = search_with(defect), None
    free, held = max(c.defect for c in campaigns), max(c.observed_defect for c in campaigns)
    if held < free and search.motion.defect == free:
        other = search_with(held)
        if defect is None and default_is_held(search, other):
            search, other = other, search
        elif is_usual_drift(search, other):
            other = None
    elif held < free and search.motion.defect == held:
        with suppress(DatumError):  # the points may be too few for the larger defect
            other = search_with(free)
    return CampaignComparison(search, other).with_datum(datum)
