"""What a planned network could detect, before anything is measured."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..errors import DatumError, listing, scipy_module
from ..i18n import tr
from ..sections import Section
from ..significance import POWER, SIGNIFICANCE, checked_level, chi_square, each_of, noncentrality
from .adjustment import adjust_network
from .campaign import Campaign
from .datum import STransformation, can_hold, defect_labels, pseudo_inverses
from .field import VelocityField
from .network import DATUM, FIXED, Network
from .outcome import Picture, azimuth_of, millimetres, sigmas_of
from .site import axis_labels, diagonal_blocks
from .strain import BlockRates, named_blocks
from .velocities import estimate_motion

_ANY_EPOCH = 2000.0


@dataclass(frozen=True, eq=False)
class DatumTrial:
    """The postulated velocities in one datum. ``detectable`` (n,) is the smallest movement, in
    metres, that a point's own test finds in its ``weakest`` direction (n, k)."""

    name: str
    datum: np.ndarray
    field: VelocityField
    detectable: np.ndarray
    weakest: np.ndarray
    form: float
    fixed_cofactor_form: float
    blocks: Sequence[BlockRates]

    def to_dict(self) -> dict[str, Any]:
        points = [
            {
                "id": name,
                "velocity": velocity,
                "sigma": sigma,
                "detectable": size if math.isfinite(size) else None,
                "weakest": way,
            }
            for name, velocity, sigma, size, way in zip(
                self.field.site.ids,
                self.field.velocities.tolist(),
                sigmas_of(self.field.blocks).tolist(),
                self.detectable.tolist(),
                self.weakest.tolist(),
            )
        ]
        return {
            "name": self.name,
            "datum": self.field.site.names(self.datum),
            "quadratic_form": self.form,
            "fixed_cofactor_form": self.fixed_cofactor_form,
            "points": points,
            "blocks": [block.to_dict() for block in self.blocks],
        }


@dataclass(frozen=True, eq=False)
class NetworkDesign:
    """``field`` has the postulated velocities, and the covariance that the observations give with
    their own defect. The first of the ``datums`` is the one that is shown."""

    network: Network
    field: VelocityField
    years: float
    defect: int
    datums: Sequence[tuple[str, ...]]
    significance: float

    @property
    def title(self) -> str:
        return tr("Network design")

    @property
    def warnings(self) -> list[str]:
        still = (
            []
            if self.field.velocities.any()
            else [tr("No movement is postulated, so only the smallest detectable ones are of use.")]
        )
        return [
            *self.network.warnings,
            *still,
            *named_blocks(self.trials[0].field, self.significance)[1],
        ]

    @cached_property
    def trials(self) -> list[DatumTrial]:
        return [self._trial(names) for names in self.datums]

    @property
    def rank(self) -> int:
        return self.field.velocities.size - self.defect

    @property
    def critical(self) -> float:
        return float(chi_square(self.rank, self.significance) / self.rank)

    @property
    def expected_statistic(self) -> float:
        """The mean of equation 5 over many repeats: noise alone gives 1."""
        return 1 + self.trials[0].form / self.rank

    @property
    def power(self) -> float:
        return float(
            1
            - scipy_module("special").chndtr(
                self.critical * self.rank, self.rank, self.trials[0].form
            )
        )

    def _trial(self, names: tuple[str, ...]) -> DatumTrial:
        site, size = self.field.site, self.field.dimensions
        field, datum = self.field.in_datum(names, self.defect), site.members(names)
        change = STransformation.onto(site, datum, size, self.defect)
        # The datum swallows part of a datum point's own movement.
        shown = np.eye(size) - diagonal_blocks(change.motions @ change.estimator, len(site))
        inverses, ranks = pseudo_inverses(field.blocks, field.blocks.max())
        strengths, ways = np.linalg.eigh(shown.transpose(0, 2, 1) @ inverses @ shown)
        needed = noncentrality(size, each_of(len(site), self.significance))
        seen = (ranks == size) & (strengths[:, 0] > 1e-9 * strengths[:, -1])
        detectable = np.where(
            seen, self.years * np.sqrt(needed / np.where(seen, strengths[:, 0], 1)), np.inf
        )
        unchanged = replace(self.field, velocities=field.velocities).quadratic_form(
            self.network.defect
        )
        blocks = named_blocks(field, self.significance)[0]
        name = tr("All points") if names == site.ids else listing(names, 4)
        return DatumTrial(
            name,
            datum,
            field,
            detectable,
            ways[:, :, 0],
            field.quadratic_form(self.defect),
            unchanged,
            blocks,
        )

    def with_datum(self, datum: str | Iterable[str] | None) -> NetworkDesign:
        """With this datum shown, and the others beside it."""
        if not datum:
            return self
        site, chosen = self.field.site, self.field.site.members(datum)
        same = [names for names in self.datums if (site.members(names) == chosen).all()] or [
            tuple(site.names(chosen))
        ]
        return replace(
            self, datums=[same[0], *(names for names in self.datums if names not in same)]
        )

    def summary(self) -> list[Section]:
        trials = self.trials
        rows = [
            [tr("Expected statistic"), f"{self.expected_statistic:.3f}"],
            [tr("Critical value"), f"{self.critical:.3f}"],
            [tr("Power"), f"{self.power:.1%}"],
        ]
        notes = [
            tr(
                "Two campaigns {years:g} yr apart, at the significance level {level:g}, with "
                "the sigmas taken as known."
            ).format(years=self.years, level=self.significance),
            tr("Defect {defect}: {motions} of the whole network cannot be seen.").format(
                defect=self.defect, motions=defect_labels(self.field.dimensions)[self.defect]
            ),
        ]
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
            *(block.section() for block in trials[0].blocks),
        ]

    def points_section(self) -> Section:
        return self._points_of(self.trials[0])

    def details(self) -> list[Section]:
        return [self._points_of(trial) for trial in self.trials[1:]]

    def _points_of(self, trial: DatumTrial) -> Section:
        rows = [
            [name, *millimetres([*velocity, size]), _direction(way) if math.isfinite(size) else "–"]
            for name, velocity, size, way in zip(
                trial.field.site.ids, trial.field.velocities, trial.detectable, trial.weakest
            )
        ]
        header = [tr("Id"), *axis_labels(self.field.dimensions), tr("Detectable"), tr("Weakest")]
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

    def picture(self) -> Picture:
        trial = self.trials[0]
        return Picture(
            trial.field.site,
            trial.field.blocks,
            trial.datum,
            trial.field.velocities,
            self.years,
            links=self.network.ends,
            attributes={
                "detectable": np.where(np.isfinite(trial.detectable), trial.detectable, np.nan)
            },
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "quadratic_form": self.trials[0].form,
            "expected_statistic": self.expected_statistic,
            "critical": self.critical,
            "power": self.power,
            "rank": self.rank,
            "defect": self.defect,
            "datums": [trial.to_dict() for trial in self.trials],
            "warnings": self.warnings,
        }


def _direction(way: np.ndarray) -> str:
    return tr("Up") if len(way) != 2 and abs(way[-1]) > 0.7 else f"{azimuth_of(*way[:2]):.0f}°"


def design_network(
    network: Network,
    velocities: Any,
    *,
    years: float = 1.0,
    defect: int | None = None,
    datums: Sequence[str | Iterable[str]] = (),
    significance: float = SIGNIFICANCE,
) -> NetworkDesign:
    """The network measured twice, ``years`` apart, while it moves by ``velocities`` (n, k).

    Each of the ``datums`` names points or blocks. By default they are the points with the role
    fixed or datum, each block, and all the points.
    """
    if not 0.01 <= years <= 100:
        raise DatumError(tr("The campaigns must be from 0.01 to 100 years apart."))
    site, defect = network.site, network.velocity_defect if defect is None else defect
    if not network.defect <= defect < len(site) * network.dimensions:
        raise DatumError(
            tr(
                "The defect must be at least {least}, that of the observations, and below the "
                "number of coordinates. Change it, or add points."
            ).format(least=network.defect)
        )
    campaign = Campaign.of_adjustment(adjust_network(network, datum=site.ids))
    twice = [replace(campaign, epoch=epoch) for epoch in (_ANY_EPOCH, _ANY_EPOCH + years)]
    field = estimate_motion(twice, network.defect, a_priori=True).field
    field = replace(field, velocities=np.asarray(velocities, float).reshape(field.velocities.shape))
    candidates = [
        tuple(map(str.strip, names.split(",") if isinstance(names, str) else names))
        for names in datums
    ]
    if not candidates:
        usual = [
            tuple(site.names(network.having(FIXED, DATUM))),
            *((name,) for name in dict.fromkeys(site.blocks)),
        ]
        # Of two names for the same points, the later one stays: the block's.
        distinct = {site.members(names).tobytes(): names for names in (*usual, site.ids)}
        candidates = [
            names
            for names in distinct.values()
            if can_hold(site, site.members(names), network.dimensions, defect)
        ] or [site.ids]
    design = NetworkDesign(
        network, field, years, defect, list(dict.fromkeys(candidates)), checked_level(significance)
    )
    design.trials  # noqa: B018 - refuses a datum that cannot hold
    return design
