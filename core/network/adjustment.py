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
    """An adjusted network of n points in k dimensions: the result of ``adjust_network``.

    Attributes:
        network: The ``Network``, with the roles that its points had here.
        site: The adjusted points, as a ``Site``.
        epoch: The campaign's decimal year, or None.
        positions: The adjusted coordinates, (n, k) in metres, in the axes of ``site``. With k = 1
            they are heights.
        covariances: Each point's, (n, k, k) in m², in the same axes.
        local_covariances: The same in east, north and up.
        is_scaled: Whether the covariances are scaled by ``sigma0`` squared. They are where it is
            above 0.001.
        vtpv: The weighted sum of the squared residuals, a plain number.
        dof: The degrees of freedom.
        sigma0: The standard deviation of unit weight, a plain ratio, or None without redundancy.
        significance: The level of the tests.
        global_test: The ``Verdict`` of the χ² test of ``vtpv``, or None without redundancy.
        observations: A dictionary for each observation: "kind", "from", "to", "row", and for each
            component the "residual", adjusted minus observed in metres, and the "redundancy". Its
            "test" is an F statistic over the critical value, at a level that allows for the number
            of observations, and it is "flagged" above 1.
        warnings: Sentences on what may be wrong.

    Methods:
        with_datum, save, to_dict

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import adjust_network, read_network
        >>> _ = Path("loop.csv").write_text('''from,to,dh,sigma
        ... A,B,1.200,0.002
        ... B,C,0.800,0.002
        ... C,A,-2.003,0.002''')  # synthetic
        >>> adjustment = adjust_network(read_network(None, levelling="loop.csv"))
        >>> print(adjustment.dof, f"{adjustment.sigma0:.2f}")
        1 0.87
        >>> [round(row["residual"][0], 4) for row in adjustment.observations]
        [0.001, 0.001, 0.001]
    """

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
        """Adjust again, as a free network on other datum points.

        Args:
            datum: Ids or blocks, as a list or as a text with commas. None keeps the present datum.

        Returns:
            A new adjustment, with the same epoch and significance level.

        Example:
            >>> from pathlib import Path
            >>> from datum_workbench.core import adjust_network, read_network
            >>> _ = Path("loop.csv").write_text('''from,to,dh,sigma
            ... A,B,1.200,0.002
            ... B,C,0.800,0.002
            ... C,A,-2.003,0.002''')  # synthetic
            >>> adjustment = adjust_network(read_network(None, levelling="loop.csv"))
            >>> adjustment.with_datum("A").positions[1:, 0].round(4).tolist()
            [1.201, 2.002]
        """
        return adjust_network(
            self.network, epoch=self.epoch, datum=datum, significance=self.significance
        )

    def to_dict(self) -> dict[str, Any]:
        """The adjustment as plain values, for JSON.

        Returns:
            A dictionary of the statistics, "observations" and "points". Each point has its
            "position" and "sigma" in metres. In 2D and 3D it also has its standard "ellipse": the
            semi-axes in metres, and the azimuth in degrees.

        Example:
            >>> from pathlib import Path
            >>> from datum_workbench.core import adjust_network, read_network
            >>> _ = Path("loop.csv").write_text('''from,to,dh,sigma
            ... A,B,1.200,0.002
            ... B,C,0.800,0.002
            ... C,A,-2.003,0.002''')  # synthetic
            >>> adjustment = adjust_network(read_network(None, levelling="loop.csv"))
            >>> list(adjustment.to_dict()["points"][0])
            ['id', 'role', 'position', 'sigma']
        """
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
        """Write the campaign, with its observations, as the JSON that ``read_campaigns`` reads.

        Args:
            path: The file to write. One that exists is replaced.

        Example:
            >>> from pathlib import Path
            >>> from datum_workbench.core import adjust_network, read_campaigns, read_network
            >>> _ = Path("loop.csv").write_text('''from,to,dh,sigma
            ... A,B,1.200,0.002
            ... B,C,0.800,0.002
            ... C,A,-2.003,0.002''')  # synthetic
            >>> network = read_network(None, levelling="loop.csv")
            >>> adjust_network(network, epoch=2026.25).save("spring.json")
            >>> read_campaigns("spring.json")[0].epoch
            2026.25
        """
        write_text(path, self.to_json())


def adjust_network(
    network: Network,
    *,
    epoch: Any = None,
    free: bool = False,
    datum: str | Iterable[str] | None = None,
    significance: float = SIGNIFICANCE,
) -> Adjustment:
    """Adjust a network by least squares.

    It rests on its fixed points or, with none, is free on its datum points or else on all. Suspect
    observations are flagged, and never removed.

    Args:
        network: The points and observations.
        epoch: The decimal year or date of the campaign. A comparison needs it.
        free: Make the fixed points datum points.
        datum: The ids or blocks on which to adjust it free, whatever the roles say: a list, or a
            text with commas.
        significance: The chance that a clean network has any observation flagged, and the level of
            the global test: above 0, and up to 0.5.

    Returns:
        The coordinates, with their covariances and the tests.

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import adjust_network, read_network
        >>> _ = Path("loop.csv").write_text('''from,to,dh,sigma
        ... A,B,1.200,0.002
        ... B,C,0.800,0.002
        ... C,A,-2.003,0.002''')  # synthetic
        >>> adjustment = adjust_network(read_network(None, levelling="loop.csv"), datum="A")
        >>> adjustment.positions[1:, 0].round(4).tolist()
        [1.201, 2.002]
    """
    if free or datum:
        network = network.freed(network.site.members(datum) if datum else None)
    network.connectivity_warnings()
    year = None if epoch in (None, "") else decimal_year(epoch)
    return Adjustment(NetworkSolution(network), year, checked_level(significance))
