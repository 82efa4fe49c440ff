"""What a planned network could detect, before anything is measured."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..base.arrays import as_rows, unmasked
from ..base.errors import DatumError, listing, scipy_module
from ..base.i18n import tr
from ..stats.significance import (
    POWER,
    SIGNIFICANCE,
    checked_level,
    chi_square_critical,
    f_critical,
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
    """The postulated movement of n points in k dimensions, seen in one datum of a design.

    Attributes:
        name: The datum's ids or blocks, as a short text.
        datum: A boolean array (n,) that marks its points.
        field: The ``VelocityField`` in this datum, with the covariance that the plan gives.
        detectable: The smallest movement (n,) between the campaigns that a point's own test finds
            four times in five, in metres. It is infinite where the datum hides a movement.
        weakest: The direction in which that holds: unit vectors (n, k), east, north and up.
        form: The quadratic form vᵀQ⁺v, a plain number that is the same in every datum.
        fixed_cofactor_form: The same with the cofactors left untransformed. It depends on the
            datum, and is no test statistic.
        blocks: The ``BlockRates`` of each block that the points name.

    Example:
        >>> from importlib.resources import files
        >>> from datum_workbench.core import Precision, design_network
        >>> from datum_workbench.core import postulated_velocities, read_network
        >>> network = read_network(
        ...     files("datum_workbench") / "resources/samples/synthetic_two_blocks.csv",
        ...     baselines="all",
        ...     precision={"baselines": Precision(0.003, ppm=0.5, correlation=0.1)},
        ...     planned=True,
        ... )
        >>> velocities = postulated_velocities(network, movement="II: vn=0.002 rotation=-1e-6")
        >>> for trial in design_network(network, velocities, defect=3, datums=["I", "II"]).trials:
        ...     print(trial.name, f"{trial.form:.1f} {trial.detectable[7]:.3f} m")
        I 10.9 0.043 m
        II 10.9 0.033 m
    """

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
    """What a planned network could detect: the result of ``design_network``.

    Attributes:
        network: The planned ``Network``.
        field: The ``VelocityField`` of the postulated velocities, with the covariance that the
            observations give with their own defect.
        years: The time between the two campaigns.
        defect: The number of motions by which their datums may differ.
        rank: The number of coordinates, less the defect.
        significance: The level of the tests.
        expected_statistic: The mean of the global test's statistic over many repeats. Noise alone
            gives 1.
        critical: That test's critical value.
        power: The chance, from 0 to 1, that it finds the movement.
        dof: The degrees of freedom of both campaigns' adjustments together.
        scaled_power: The power where the sigmas are scaled by sigma0, as a comparison does by
            default. ``power`` and the detectable movements hold for sigmas taken as given.
        scaled_factor: What the detectable movements are to be multiplied by in that case.
        datums: The ids or blocks of each datum that is tried. A report shows the first.
        trials: A ``DatumTrial`` for each of them.
        warnings: Sentences on what may be wrong.

    Methods:
        with_datum, to_dict

    Example:
        >>> from importlib.resources import files
        >>> from datum_workbench.core import Precision, design_network
        >>> from datum_workbench.core import postulated_velocities, read_network
        >>> network = read_network(
        ...     files("datum_workbench") / "resources/samples/synthetic_two_blocks.csv",
        ...     baselines="all",
        ...     precision={"baselines": Precision(0.003, ppm=0.5, correlation=0.1)},
        ...     planned=True,
        ... )
        >>> velocities = postulated_velocities(network, movement="II: vn=0.002 rotation=-1e-6")
        >>> design = design_network(network, velocities, defect=3)
        >>> print(f"{design.expected_statistic:.3f} against {design.critical:.3f}")
        1.835 against 1.720
    """

    network: Network
    field: VelocityField
    years: float
    defect: int
    datums: Sequence[tuple[str, ...]]
    significance: float
    dof: int = 0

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

    @property
    def scaled_power(self) -> float:
        if not self.dof:
            return self.power
        critical = f_critical(self.rank, self.dof, self.significance)
        missed = scipy_module("special").ncfdtr(self.rank, self.dof, self.trials[0].form, critical)
        return float(1 - np.nan_to_num(missed))  # NaN where the movement is far too large to miss

    @property
    def scaled_factor(self) -> float:
        if not self.dof:
            return 1.0
        size, level = self.field.dimensions, sidak_level(len(self.field.site), self.significance)
        critical, known = f_critical(size, self.dof, level), noncentrality(size, level)
        needed = scipy_module("optimize").brentq(
            lambda form: (
                np.nan_to_num(scipy_module("special").ncfdtr(size, self.dof, form, critical))
                - (1 - POWER)
            ),
            known / 2,
            10 * max(known, size * critical),
        )
        return math.sqrt(needed / known)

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
        blocks = named_blocks(field, self.significance, free_origin=True)[0]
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
        """The same design with a datum put first, and the others after it.

        Args:
            datum: Ids or blocks, as a list or as a text with commas. None changes nothing.

        Returns:
            The design in that order.

        Example:
            >>> from importlib.resources import files
            >>> from datum_workbench.core import Precision, design_network, read_network
            >>> network = read_network(
            ...     files("datum_workbench") / "resources/samples/synthetic_two_blocks.csv",
            ...     baselines="all",
            ...     precision={"baselines": Precision(0.003, ppm=0.5, correlation=0.1)},
            ...     planned=True,
            ... )
            >>> design = design_network(network, [[0, 0]] * 8, datums=["I", "II"])
            >>> design.with_datum("II").datums
            [('II',), ('I',)]
        """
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
        """The design as plain values, for JSON.

        Returns:
            A dictionary of the global test, and the "datums". In each of those, a point has its
            "velocity" and "sigma" in m/yr, and its "detectable" movement in metres or None.

        Example:
            >>> from importlib.resources import files
            >>> from datum_workbench.core import Precision, design_network, read_network
            >>> network = read_network(
            ...     files("datum_workbench") / "resources/samples/synthetic_two_blocks.csv",
            ...     baselines="all",
            ...     precision={"baselines": Precision(0.003, ppm=0.5, correlation=0.1)},
            ...     planned=True,
            ... )
            >>> design_network(network, [[0, 0]] * 8, defect=3).to_dict()["rank"]
            13
        """
        return {
            "quadratic_form": self.trials[0].form,
            "expected_statistic": self.expected_statistic,
            "critical": self.critical,
            "power": self.power,
            "dof": self.dof,
            "scaled_power": self.scaled_power,
            "scaled_factor": self.scaled_factor,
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
    """Find what a network could detect, if it is measured twice while it moves.

    Args:
        network: The network of n points in k dimensions, as a rule read with ``planned=True``.
        velocities: East, north and up, (n, k) in m/yr, as ``postulated_velocities`` gives them.
        years: The time between the two campaigns, from 0.01 to 100 years.
        defect: As in ``compare_campaigns``, and at least the network's own ``defect``. If None, it
            is its ``velocity_defect``.
        datums: The datums to try, each as ids or blocks in a list or in a text with commas. If
            empty, they are the fixed and datum points, each block, and all the points.
        significance: The level of the global test, and that of all the points' tests together:
            above 0, and up to 0.5.

    Returns:
        The power of the global test, and each point's smallest detectable movement.

    Example:
        >>> from importlib.resources import files
        >>> from datum_workbench.core import Precision, design_network
        >>> from datum_workbench.core import postulated_velocities, read_network
        >>> network = read_network(
        ...     files("datum_workbench") / "resources/samples/synthetic_two_blocks.csv",
        ...     baselines="all",
        ...     precision={"baselines": Precision(0.003, ppm=0.5, correlation=0.1)},
        ...     planned=True,
        ... )
        >>> velocities = postulated_velocities(network, movement="II: vn=0.002 rotation=-1e-6")
        >>> print(f"{design_network(network, velocities, defect=3).power:.0%}")
        53%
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
    adjustment = adjust_network(network, datum=site.ids)
    campaign = Campaign.of_adjustment(adjustment)
    twice = [replace(campaign, epoch=epoch) for epoch in (_ANY_EPOCH, _ANY_EPOCH + years)]
    field = estimate_velocities(twice, network.defect, a_priori=True).field
    count, size = field.velocities.shape
    # Heights alone may come as a plain list.
    row = () if size == 1 and np.ndim(velocities) == 1 else (size,)
    given = as_rows(unmasked(velocities), "velocities", row, count).reshape(count, size)
    if not np.isfinite(given).all():
        raise DatumError(tr("A velocity is not a finite number. Give 0 where nothing moves."))
    field = replace(field, velocities=given)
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
        network,
        field,
        years,
        defect,
        list(dict.fromkeys(candidates)),
        checked_level(significance),
        2 * adjustment.dof,
    )
    design.trials  # noqa: B018 - refuses a datum that cannot hold
    return design
