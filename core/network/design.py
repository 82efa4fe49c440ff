"""What a planned network could detect, before anything is measured."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..base.errors import DatumError, listing, scipy_module
from ..base.i18n import tr
from ..stats.significance import (
    SIGNIFICANCE,
    checked_level,
    chi_square_critical,
    noncentrality,
    sidak_level,
)
from .adjustment import adjust_network
from .campaign import Campaign
from .datum import STransformation, defines_datum, pseudo_inverses
from .field import VelocityField
from .network import DATUM, FIXED, Network
from .site import diagonal_blocks, sigmas_of
from .strain import BlockRates, named_blocks
from .velocities import estimate_velocities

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
        return float(chi_square_critical(self.rank, self.significance) / self.rank)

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
        needed = noncentrality(size, sidak_level(len(site), self.significance))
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
    field = estimate_velocities(twice, network.defect, a_priori=True).field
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
            if defines_datum(site, site.members(names), network.dimensions, defect)
        ] or [site.ids]
    design = NetworkDesign(
        network, field, years, defect, list(dict.fromkeys(candidates)), checked_level(significance)
    )
    design.trials  # noqa: B018 - refuses a datum that cannot hold
    return design
