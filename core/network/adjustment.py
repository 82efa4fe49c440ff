"""An adjusted network, with its statistics."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from functools import cached_property
from os import PathLike
from typing import Any

import numpy as np

from ..base.epochs import decimal_year
from ..base.errors import listing
from ..base.files import write_text
from ..base.i18n import tr
from ..base.saved import SavedFormat
from ..stats.significance import (
    SIGNIFICANCE,
    Verdict,
    checked_level,
    f_critical,
    global_test,
    sidak_level,
)
from .network import DATUM, Network
from .observations import LEVELLING
from .site import AXES, Site, azimuth_of, sigmas_of
from .solver import NetworkSolution

CAMPAIGN = SavedFormat("datum-workbench-campaign", version=1)
NOISELESS = 1e-3  # a sigma0 below this comes from computed observations, and scales nothing


@dataclass(frozen=True, eq=False)
class Adjustment:
    solution: NetworkSolution
    epoch: float | None
    significance: float

    @property
    def network(self) -> Network:
        return self.solution.network

    @property
    def site(self) -> Site:
        return self.solution.site

    @property
    def positions(self) -> np.ndarray:
        return self.site.xyz[:, AXES[self.network.dimensions]]

    @cached_property
    def vtpv(self) -> float:
        return sum(group.vtpv for group in self.solution.groups)

    @property
    def dof(self) -> int:
        return self.solution.dof

    @property
    def sigma0(self) -> float | None:
        return math.sqrt(self.vtpv / self.dof) if self.dof else None

    @property
    def covariances(self) -> np.ndarray:
        """Each point's (n, k, k), in the network's own axes and scaled by sigma0."""
        return self.solution.point_cofactors * (self.vtpv / self.dof if self.is_scaled else 1)

    @property
    def local_covariances(self) -> np.ndarray:
        """The same in east, north and up."""
        turns = self.site.to_local(self.network.dimensions)
        return turns @ self.covariances @ turns.transpose(0, 2, 1)

    @property
    def global_test(self) -> Verdict | None:
        return global_test(self.vtpv, self.dof, self.significance)

    @property
    def is_scaled(self) -> bool:
        return (self.sigma0 or 0) > NOISELESS

    @cached_property
    def observations(self) -> list[dict[str, Any]]:
        """Each observation's residual and redundancy. Its ``test`` is an F statistic over the
        critical value, at a level that allows for the number of observations."""
        level, rows = sidak_level(len(self.network.ends), self.significance), []
        for given, group in zip(self.network.observations, self.solution.groups):
            size, tests = given.values.shape[1], np.zeros(len(given))
            if self.dof > size and self.is_scaled:
                rest = np.maximum(self.vtpv - group.group_misfits, NOISELESS**2) / (self.dof - size)
                tests = group.group_misfits / size / rest / f_critical(size, self.dof - size, level)
            for row, ends, residual, redundancy, test in zip(
                given.rows,
                given.ends,
                group.residuals.tolist(),
                group.redundancy.tolist(),
                tests.tolist(),
            ):
                start, end = (self.site.ids[place] for place in ends)
                rows.append(
                    {
                        "kind": given.kind,
                        "from": start,
                        "to": end,
                        "row": row,
                        "residual": residual,
                        "redundancy": redundancy,
                        "test": test,
                        "flagged": test > 1,
                    }
                )
        return rows

    @cached_property
    def warnings(self) -> list[str]:
        network = self.network
        warnings = [*network.warnings, *network.connectivity_warnings(), *network.axis_warnings()]
        if not self.dof:
            warnings.append(tr("There is no redundancy, so nothing checks the observations."))
        elif self.global_test and not self.global_test.passed:
            warnings.append(
                tr(
                    "The residuals are larger than the sigmas allow. Look for a blunder or a "
                    "wrong fixed point, or give larger sigmas."
                )
            )
        if suspects := sorted(
            (row for row in self.observations if row["flagged"]), key=lambda row: -row["test"]
        ):
            names = listing([f"{row['from']}–{row['to']} ({row['row']})" for row in suspects], 5)
            warnings.append(
                tr("Suspect observations, the worst first: {names}. Remove one at a time.").format(
                    names=names
                )
            )
        if not self.solution.defect and network.having(DATUM).any():
            warnings.append(
                tr("There are fixed points, so the datum points are adjusted as new ones.")
            )
        if self.site.geocentric and LEVELLING in network.kinds:
            warnings.append(
                tr(
                    "Height differences are taken as ellipsoidal. Correct levelled ones for the "
                    "geoid first."
                )
            )
        return warnings

    def with_datum(self, datum: str | Iterable[str] | None) -> Adjustment:
        return adjust_network(
            self.network, epoch=self.epoch, datum=datum, significance=self.significance
        )

    def to_dict(self) -> dict[str, Any]:
        points = [
            {"id": name, "role": role, "position": position, "sigma": sigma}
            for name, role, position, sigma in zip(
                self.site.ids,
                self.network.roles,
                self.positions.tolist(),
                sigmas_of(self.covariances).tolist(),
            )
        ]
        if self.network.dimensions > 1:
            for point, variances, axes in zip(
                points, *np.linalg.eigh(self.local_covariances[:, :2, :2])
            ):
                minor, major = np.sqrt(np.maximum(variances, 0)).tolist()
                point["ellipse"] = {
                    "major": major,
                    "minor": minor,
                    "azimuth": azimuth_of(*axes[:, 1]),
                }
        return {
            "epoch": self.epoch,
            "vtpv": self.vtpv,
            "dof": self.dof,
            "sigma0": self.sigma0,
            "defect": self.solution.defect,
            "global_test": self.global_test and asdict(self.global_test),
            "points": points,
            "observations": self.observations,
            "warnings": self.warnings,
        }

    def to_json(self) -> str:
        """The campaign. It holds the observations, as a comparison may need them in any datum."""
        results = {
            key: value for key, value in self.to_dict().items() if key in ("vtpv", "dof", "points")
        }
        return CAMPAIGN.dumps(
            {"epoch": self.epoch, **results, "network": self.network.to_dict()}, compact=True
        )

    def save(self, path: str | PathLike[str]) -> None:
        write_text(path, self.to_json())


def adjust_network(
    network: Network,
    *,
    epoch: Any = None,
    free: bool = False,
    datum: str | Iterable[str] | None = None,
    significance: float = SIGNIFICANCE,
) -> Adjustment:
    """Adjust on the fixed points or, with none, free on the datum points or on all.

    ``free`` makes the fixed points datum points, and ``datum`` names others in their place.
    """
    if free or datum:
        network = network.freed(network.site.members(datum) if datum else None)
    network.connectivity_warnings()
    year = None if epoch in (None, "") else decimal_year(epoch)
    return Adjustment(NetworkSolution(network), year, checked_level(significance))
