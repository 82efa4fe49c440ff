"""A comparison of campaigns as tables and a picture."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.errors import listing
from ...base.i18n import tr
from ...network.comparison import CampaignComparison
from ...network.datum import defect_labels
from ...network.site import sigmas_of
from ..sections import Section
from .blocks import block_section, strain_crosses
from .picture import NetworkPicture
from .tables import axis_labels, millimetres, verdicts_section


@dataclass(frozen=True)
class ComparisonView:
    result: CampaignComparison

    @property
    def title(self) -> str:
        return tr("Comparison of campaigns")

    def summary(self) -> list[Section]:
        motion, site = self.result.motion, self.result.field.site
        findings = [
            tr("Moved: {ids}.").format(ids=listing(self.result.moved, 30))
            if self.result.moved
            else tr("No single point moved significantly.")
        ]
        if motion.defect:
            findings += [
                (
                    tr("Datum, by search: {ids}.")
                    if self.result.chosen is None
                    else tr("Datum, as chosen: {ids}.")
                ).format(ids=listing(site.names(self.result.datum), 30)),
                tr("Defect {defect}: {motions} of the whole network cannot be seen.").format(
                    defect=motion.defect,
                    motions=defect_labels(self.result.field.dimensions)[motion.defect],
                ),
            ]
        else:
            findings.append(tr("Defect 0: the campaigns are taken to be in one datum already."))
        tests = {
            tr("All points"): (self.result.global_test, tr("congruent"), tr("movement")),
            tr("Datum points"): (self.result.datum_test, tr("congruent"), tr("movement")),
            tr("Constant velocities"): (self.result.steadiness_test, tr("passed"), tr("failed")),
        }
        notes = [
            tr("Significance level {level:g}, and {each:.2g} for each point.").format(
                level=self.result.significance, each=self.result.point_level
            ),
            tr(
                "Sigmas are scaled by the pooled σ₀ of {sigma0:.3f}, with {dof} degrees of freedom."
            ).format(sigma0=motion.sigma0, dof=self.result.field.dof)
            if motion.sigma0
            else tr("Sigmas are those given, not scaled."),
        ]
        return [
            Section(tr("Result"), notes=findings),
            verdicts_section(tests, notes),
            *(block_section(block) for block in self.result.blocks),
            Section(tr("Campaigns"), notes=motion.notes),
        ]

    def points_section(self) -> Section:
        labels = axis_labels(self.result.field.dimensions)
        rows = [
            [
                name,
                *millimetres([*velocity, *sigma]),
                f"{test.statistic / test.critical:.2f}" if test else "–",
                tr("moved") if test and not test.passed else "",
            ]
            for name, velocity, sigma, test in zip(
                self.result.field.site.ids,
                self.result.field.velocities,
                sigmas_of(self.result.field.blocks),
                self.result.point_tests,
            )
        ]
        header = [tr("Id"), *labels, *(f"σ {label[0]}" for label in labels), tr("Test"), ""]
        return Section(
            tr("Velocities (mm/yr)"),
            header,
            rows,
            [tr("Test is the statistic over its critical value.")],
        )

    def details(self) -> list[Section]:
        return []

    def picture(self) -> NetworkPicture:
        field = self.result.field
        ratios = np.array(
            [test.statistic / test.critical if test else np.nan for test in self.result.point_tests]
        )
        return NetworkPicture(
            field.site,
            field.blocks,
            self.result.datum,
            field.velocities,
            self.result.motion.years,
            moved=np.isin(field.site.ids, self.result.moved),
            crosses=strain_crosses(self.result.blocks),
            attributes={"test": ratios},
        )
