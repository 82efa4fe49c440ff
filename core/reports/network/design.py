"""A network design as tables and a picture."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...base.i18n import tr
from ...network.datum import defect_labels
from ...network.design import DatumTrial, NetworkDesign
from ...network.site import azimuth_of, sigmas_of
from ...stats.significance import POWER
from ..sections import Section
from .blocks import block_section
from .picture import NetworkPicture
from .tables import axis_labels, millimetres


@dataclass(frozen=True)
class DesignView:
    result: NetworkDesign

    @property
    def title(self) -> str:
        return tr("Network design")

    def summary(self) -> list[Section]:
        trials = self.result.trials
        rows = [
            [tr("Expected statistic"), f"{self.result.expected_statistic:.3f}"],
            [tr("Critical value"), f"{self.result.critical:.3f}"],
            [tr("Power"), f"{self.result.power:.1%}"],
        ]
        notes = [
            tr(
                "Two campaigns {years:g} yr apart, at the significance level {level:g}, with "
                "the sigmas taken as known."
            ).format(years=self.result.years, level=self.result.significance),
            tr("Defect {defect}: {motions} of the whole network cannot be seen.").format(
                defect=self.result.defect,
                motions=defect_labels(self.result.field.dimensions)[self.result.defect],
            ),
        ]
        if self.result.dof:
            notes.append(
                tr(
                    "A comparison by default scales the sigmas by σ₀, here with {dof} degrees of "
                    "freedom. Then the power is {power:.1%}, and the detectable movements are "
                    "{factor:.2f} times as large."
                ).format(
                    dof=self.result.dof,
                    power=self.result.scaled_power,
                    factor=self.result.scaled_factor,
                )
            )
        compared = [
            ["vᵀQ⁺v", *(f"{trial.form:.3f}" for trial in trials)],
            [
                tr("Fixed-cofactor figure"),
                *(f"{trial.fixed_cofactor_form:.3f}" for trial in trials),
            ],
            [
                tr("Largest σ (mm/yr)"),
                *millimetres(sigmas_of(trial.field.blocks).max() for trial in trials),
            ],
            [
                tr("Detectable, best point (mm)"),
                *millimetres(trial.detectable.min() for trial in trials),
            ],
            [
                tr("Detectable, worst point (mm)"),
                *millimetres(trial.detectable.max() for trial in trials),
            ],
        ]
        remark = tr(
            "The test uses vᵀQ⁺v, which no datum changes. Even-Tzur's fixed-cofactor figure "
            "changes the datum of the velocities alone, and is no test statistic."
        )
        return [
            Section(tr("Global test of the postulated movement"), (), rows, notes),
            Section(
                tr("Datums side by side"),
                ["", *(trial.name for trial in trials)],
                compared,
                [remark],
            ),
            *(block_section(block) for block in trials[0].blocks),
        ]

    def points_section(self) -> Section:
        return self._points_of(self.result.trials[0])

    def details(self) -> list[Section]:
        return [self._points_of(trial) for trial in self.result.trials[1:]]

    def _points_of(self, trial: DatumTrial) -> Section:
        rows = [
            [name, *millimetres([*velocity, size]), _direction(way) if math.isfinite(size) else "–"]
            for name, velocity, size, way in zip(
                trial.field.site.ids, trial.field.velocities, trial.detectable, trial.weakest
            )
        ]
        header = [
            tr("Id"),
            *axis_labels(self.result.field.dimensions),
            tr("Detectable"),
            tr("Weakest"),
        ]
        note = tr(
            "Detectable is the movement (mm) that the point's own test finds with a power of "
            "{power:.0%}, in its weakest direction."
        )
        return Section(
            tr("Velocities (mm/yr) in the datum {name}").format(name=trial.name),
            header,
            rows,
            [note.format(power=POWER)],
        )

    def picture(self) -> NetworkPicture:
        trial = self.result.trials[0]
        return NetworkPicture(
            trial.field.site,
            trial.field.blocks,
            trial.datum,
            trial.field.velocities,
            self.result.years,
            links=self.result.network.ends,
            attributes={
                "detectable": np.where(np.isfinite(trial.detectable), trial.detectable, np.nan)
            },
        )


def _direction(way: np.ndarray) -> str:
    return tr("Up") if len(way) != 2 and abs(way[-1]) > 0.7 else f"{azimuth_of(*way[:2]):.0f}°"
