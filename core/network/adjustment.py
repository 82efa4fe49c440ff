"""An adjusted network, with its statistics."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from functools import cached_property
from os import PathLike
from typing import Any

import numpy as np

from ..epochs import decimal_year, format_epoch
from ..errors import listing
from ..formats.files import write_text
from ..formats.saved import SavedFormat
from ..i18n import tr
from ..sections import Section, metres
from ..significance import SIGNIFICANCE, Verdict, checked_level, each_of, fisher, global_test
from .datum import defect_labels
from .network import DATUM, Network
from .observations import DISTANCES, LEVELLING, kind_labels
from .outcome import Picture, azimuth_of, millimetres, sigmas_of, tests_section
from .site import AXES, Site
from .solver import NetworkSolution

CAMPAIGN = SavedFormat("datum-workbench-campaign", version=1)
NOISELESS = 1e-3  # a sigma0 below this comes from computed observations, and scales nothing


@dataclass(frozen=True, eq=False)
class Adjustment:
    solution: NetworkSolution
    epoch: float | None
    significance: float

    @property
    def title(self) -> str:
        return tr("Network adjustment")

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
        return self.solution.point_cofactors * (self.vtpv / self.dof if self._scaled else 1)

    @property
    def global_test(self) -> Verdict | None:
        return global_test(self.vtpv, self.dof, self.significance)

    @property
    def _scaled(self) -> bool:
        return (self.sigma0 or 0) > NOISELESS

    @cached_property
    def observations(self) -> list[dict[str, Any]]:
        """Each observation's residual and redundancy. Its ``test`` is an F statistic over the
        critical value, at a level that allows for the number of observations."""
        level, rows = each_of(len(self.network.ends), self.significance), []
        for given, group in zip(self.network.observations, self.solution.groups):
            size, tests = given.values.shape[1], np.zeros(len(given))
            if self.dof > size and self._scaled:
                rest = np.maximum(self.vtpv - group.group_misfits, NOISELESS**2) / (self.dof - size)
                tests = group.group_misfits / size / rest / fisher(size, self.dof - size, level)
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
        warnings = [*network.warnings, *network.loose_pieces(), *network.axis_doubts()]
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

    def summary(self) -> list[Section]:
        network, solution = self.network, self.solution
        rows = [[kind_labels()[group.kind], str(len(group))] for group in network.observations]
        rows += [
            [tr("Points"), str(len(self.site))],
            [tr("Degrees of freedom"), str(self.dof)],
            ["vᵀPv", f"{self.vtpv:.5f}"],
            ["σ₀", "–" if self.sigma0 is None else f"{self.sigma0:.4f}"],
            [tr("Epoch"), "–" if self.epoch is None else format_epoch(self.epoch)],
        ]
        datum = tr("Free in {motions}, on {ids}.") if solution.defect else tr("Fixed: {ids}.")
        notes = [
            datum.format(
                motions=defect_labels(network.dimensions)[solution.defect],
                ids=listing(self.site.names(solution.datum)),
            ),
            tr("Sigmas are scaled by σ₀.")
            if self._scaled
            else tr("Sigmas are those given, not scaled."),
            *network.notes,
        ]
        if DISTANCES in network.kinds:
            notes.append(
                tr("Distances are taken as straight lines in space, between the marks.")
                if network.dimensions == 3
                else tr("Distances are taken as horizontal, and reduced to the map already.")
            )
        level = tr("Significance level {level:g}.").format(level=self.significance)
        return [
            Section(tr("Adjustment in {count}D").format(count=network.dimensions), (), rows, notes),
            tests_section(
                {tr("Global (χ²)"): (self.global_test, tr("passed"), tr("failed"))}, [level]
            ),
        ]

    def points_section(self) -> Section:
        axes = ["xyz"[axis] for axis in AXES[self.network.dimensions]]
        rows = [
            [name, *map(metres, position), *millimetres(sigma)]
            for name, position, sigma in zip(
                self.site.ids, self.positions, sigmas_of(self.covariances)
            )
        ]
        return Section(
            tr("Points (m, sigmas in mm)"), [tr("Id"), *axes, *(f"σ{axis}" for axis in axes)], rows
        )

    def details(self) -> list[Section]:
        header = [tr("From"), tr("To"), tr("Residual"), tr("Redundancy"), tr("Test"), ""]
        note = tr("Residuals are adjusted minus observed. A test above 1 marks a suspect.")
        return [
            Section(
                f"{kind_labels()[group.kind]} (mm)",
                header,
                [
                    [
                        row["from"],
                        row["to"],
                        " ".join(millimetres(row["residual"])),
                        " ".join(f"{share:.2f}" for share in row["redundancy"]),
                        f"{row['test']:.2f}",
                        tr("suspect") * row["flagged"],
                    ]
                    for row in self.observations
                    if row["kind"] == group.kind
                ],
                [note],
            )
            for group in self.network.observations
        ]

    def picture(self) -> Picture:
        size = self.network.dimensions
        turns = self.site.to_local(size)
        return Picture(
            self.site,
            turns @ self.covariances @ turns.transpose(0, 2, 1),
            self.solution.datum,
            links=self.network.ends,
            suspect_links=np.array([row["flagged"] for row in self.observations]),
            attributes=dict(zip(("xyz"[axis] for axis in AXES[size]), self.positions.T)),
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
            for point, variances, axes in zip(points, *np.linalg.eigh(self.picture().flat()[1])):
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
    network.loose_pieces()
    year = None if epoch in (None, "") else decimal_year(epoch)
    return Adjustment(NetworkSolution(network), year, checked_level(significance))
