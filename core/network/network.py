"""Points and observations that hang together, with approximate coordinates for every point."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..base.errors import DatumError, listing, scipy_module
from ..base.i18n import tr
from .observations import BASELINES, DISTANCES, LEVELLING, Observations
from .site import AXES, Site

FIXED, DATUM, NEW = ROLES = ("fixed", "datum", "new")


@dataclass(frozen=True, eq=False)
class Network:
    """Points and the observations between them: the result of ``read_network``.

    Attributes:
        site: The points, as a ``Site``, with their given or derived approximate coordinates.
        roles: Each point's role: "fixed", "datum" or "new".
        dimensions: 1 for heights, 2 for the plane, or 3.
        kinds: The set of those that it has of "baselines", "distances" and "levelling".
        ends: The places in ``site`` of each observation's from and to point, (m, 2).
        defect: The number of motions of the whole network that its observations leave free.
        velocity_defect: The usual defect between its campaigns, in which the orientation and the
            scale of GNSS are not trusted.
        notes: Sentences on how it was read.
        warnings: Sentences on what may be wrong.

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import read_network
        >>> _ = Path("loop.csv").write_text('''from,to,dh,sigma
        ... A,B,1.200,0.002
        ... B,C,0.800,0.002
        ... C,A,-2.003,0.002''')  # synthetic
        >>> network = read_network(None, levelling="loop.csv")
        >>> network.dimensions, network.defect, network.roles
        (1, 1, ('new', 'new', 'new'))
    """

    site: Site
    roles: tuple[str, ...]
    observations: Sequence[Observations]
    dimensions: int
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()

    def having(self, *roles: str) -> np.ndarray:
        return np.isin(self.roles, roles)

    @property
    def kinds(self) -> set[str]:
        return {group.kind for group in self.observations}

    @property
    def ends(self) -> np.ndarray:
        return np.concatenate([group.ends for group in self.observations])

    @property
    def defect(self) -> int:
        """What the observations leave free."""
        if BASELINES in self.kinds or self.dimensions == 1:
            return self.dimensions
        return 3 if self.dimensions == 2 else 4 if LEVELLING in self.kinds else 6

    @property
    def velocity_defect(self) -> int:
        """Between campaigns the orientation and scale of GNSS are not trusted (Even-Tzur, 1)."""
        if BASELINES not in self.kinds:
            return self.defect
        return (3 if self.dimensions == 2 else 6) + (DISTANCES not in self.kinds)

    def freed(self, datum: np.ndarray | None = None) -> Network:
        """With no point fixed. The datum is these points, or else the fixed and datum ones."""
        chosen = self.having(FIXED, DATUM) if datum is None else datum
        return replace(self, roles=tuple(DATUM if member else NEW for member in chosen))

    def completed(self) -> Network:
        """Without the points that nothing observes, and with coordinates derived where missing."""
        seen = np.isin(np.arange(len(self.site)), self.ends)
        if not seen.all():
            places = np.cumsum(seen) - 1
            unseen = tr("No observation reaches these points, which are left out: {ids}.")
            return replace(
                self,
                site=self.site.only(seen),
                roles=tuple(role for role, kept in zip(self.roles, seen) if kept),
                observations=[
                    replace(group, ends=places[group.ends]) for group in self.observations
                ],
                warnings=[*self.warnings, unseen.format(ids=listing(self.site.names(~seen)))],
            ).completed()
        self.connectivity_warnings()
        axes = AXES[self.dimensions]
        xyz = self.site.xyz.copy()
        missing = np.isnan(xyz[:, axes]).any(axis=1)
        if (bare := missing & self.having(FIXED)).any():
            raise DatumError(
                tr(
                    "These fixed points lack a coordinate: {ids}. Fill it in, or make them new."
                ).format(ids=listing(self.site.names(bare)))
            )
        notes = [
            tr("Approximate coordinates were derived for {count} points.").format(
                count=missing.sum()
            )
        ]
        for axis in axes if missing.any() else ():
            if np.isnan(xyz[:, axis]).all() and self._steps(axis):
                xyz[self._steps(axis)[0][0], axis] = 0
                notes.append(
                    tr("No point has a {axis}, so it counts from an arbitrary zero.").format(
                        axis="XYZ"[axis]
                    )
                )
            _propagate_coordinates(xyz[:, axis], self._steps(axis))
        if (bare := np.isnan(xyz[:, axes]).any(axis=1)).any():
            raise DatumError(
                tr(
                    "Approximate coordinates cannot be derived for {ids}. Give them with the "
                    "points."
                ).format(ids=listing(self.site.names(bare)))
            )
        return replace(
            self,
            site=replace(self.site, xyz=xyz),
            notes=[*self.notes, *notes * bool(missing.any())],
        )

    def connectivity_warnings(self) -> list[str]:
        """A warning if only fixed points join the network's pieces. Other pieces are refused."""
        count, ends = len(self.site), self.ends
        graph = scipy_module("sparse").coo_matrix((np.ones(len(ends)), ends.T), (count, count))
        pieces, labels = scipy_module("sparse.csgraph").connected_components(graph, directed=False)
        if pieces == 1:
            return []
        held = np.isin(labels, labels[self.having(FIXED)])
        apart = ~held if held.any() and not held.all() else labels != np.bincount(labels).argmax()
        text = tr(
            "The network is in {count} pieces: no observation joins {ids} to the rest."
        ).format(count=pieces, ids=listing(self.site.names(apart)))
        if not held.all():
            raise DatumError(f"{text} {tr('Add one, or adjust the pieces apart.')}")
        return [f"{text} {tr('Each piece rests on its own fixed points.')}"]

    def axis_warnings(self) -> list[str]:
        if BASELINES not in self.kinds or self.dimensions < 3 or self.site.geocentric:
            return []
        return [
            tr(
                "The points are not geocentric, so east, north and up stand for the baselines' X, "
                "Y and Z. Give one point's geocentric position."
            )
        ]

    def _steps(self, axis: int) -> list[tuple[int, int, float]]:
        """From, to and difference, of each observation that carries this coordinate along."""
        steps: list[tuple[int, int, float]] = []
        for group in self.observations:
            if group.kind == BASELINES or (
                group.kind == LEVELLING and axis == 2 and not self.site.geocentric
            ):
                steps += zip(
                    *group.ends.T.tolist(),
                    group.values[:, axis if group.kind == BASELINES else 0].tolist(),
                )
        return steps

    def to_dict(self) -> dict[str, Any]:
        return {
            "points": self.site.to_dict(),
            "roles": self.roles,
            "observations": [group.to_dict() for group in self.observations],
            "dimensions": self.dimensions,
        }

    @classmethod
    def from_dict(cls, saved: dict[str, Any]) -> Network:
        site = Site.from_dict(saved["points"])
        roles = tuple(ROLES[ROLES.index(saved["roles"][place])] for place in range(len(site)))
        groups = [Observations.from_dict(group) for group in saved["observations"]]
        if site.geocentric and saved["dimensions"] != 3:
            raise ValueError("dimensions")
        return cls(site, roles, groups, len(AXES[saved["dimensions"]])).completed()


def _propagate_coordinates(values: np.ndarray, steps: Sequence[tuple[int, int, float]]) -> None:
    """Fill in NaNs, each over the fewest steps from a known value."""
    neighbours: list[list[tuple[int, float]]] = [[] for _ in values]
    for start, end, difference in steps:
        neighbours[start].append((end, difference))
        neighbours[end].append((start, -difference))
    reached = np.flatnonzero(np.isfinite(values)).tolist()
    for point in reached:  # grows as it is walked
        for other, difference in neighbours[point]:
            if np.isnan(values[other]):
                values[other] = values[point] + difference
                reached.append(other)
