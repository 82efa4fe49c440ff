"""Each job from files and typed text, as all three fronts ask for it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ..base.epochs import decimal_year, format_epoch
from ..base.errors import DatumError, listing
from ..base.i18n import tr
from ..formats.reader import TableOptions
from ..network.campaign import Campaign, read_campaigns, with_epochs
from ..network.design import NetworkDesign, design_network
from ..network.movement import postulated_velocities
from ..network.network import Network
from ..network.observations import BASELINES, Precision
from ..network.tables import ALL_PAIRS, Source, as_table, read_network

_SAME_DAY = 0.006  # years: enough for an epoch typed with two decimals


def parts_of(text: str | None, mark: str = ",") -> list[str]:
    return [part.strip() for part in (text or "").split(mark) if part.strip()]


@dataclass(frozen=True)
class NetworkRequest:
    """``observations`` and ``precisions`` go by kind. ``correlation`` is that of baselines."""

    points: Source | None
    observations: Mapping[str, Any]
    precisions: Mapping[str, str | None]
    correlation: float = 0.0
    crs: Any = None
    dimensions: int | None = None
    options: TableOptions | None = None

    @property
    def files(self) -> list[str | None]:
        return [
            source
            for source in (self.points, *self.observations.values())
            if isinstance(source, str)
        ]

    def network(self, planned: bool = False) -> Network:
        precision = {
            kind: Precision.parse(text, self.correlation * (kind == BASELINES))
            for kind, text in self.precisions.items()
        }
        if self.correlation and not precision.get(BASELINES):
            raise DatumError(
                tr(
                    "The correlation goes with a precision for the baselines. Give both, or "
                    "neither."
                )
            )
        return read_network(
            self.points,
            **self.observations,
            precision=precision,
            crs=self.crs,
            dimensions=self.dimensions or None,
            planned=planned,
            options=self.options,
        )

    def design(self, movement: str | None, datums: str | None, **settings: Any) -> NetworkDesign:
        """``datums`` are parted by semicolons. A precision without a table plans every pair."""
        if not self.points:
            raise DatumError(tr("A design needs the planned points. Choose their table."))
        points = as_table(self.points, self.options)
        planned = {
            kind: source or (ALL_PAIRS if self.precisions[kind] else None)
            for kind, source in self.observations.items()
        }
        network = replace(self, points=points, observations=planned).network(planned=True)
        velocities = postulated_velocities(network, points, movement)
        return design_network(network, velocities, datums=parts_of(datums, ";"), **settings)


def gathered_campaigns(
    paths: Sequence[str],
    epochs: str | None = None,
    only: str | None = None,
    crs: Any = None,
    options: TableOptions | None = None,
) -> list[Campaign]:
    """The campaigns in some files. ``epochs`` are for those that have none, and ``only`` picks
    some by their epochs."""
    found = [
        campaign for path in paths for campaign in read_campaigns(path, crs=crs, options=options)
    ]
    campaigns = with_epochs(found, parts_of(epochs)) if epochs else found
    picked = []
    for wanted in parts_of(only):
        near = [
            campaign
            for campaign in campaigns
            if abs((campaign.epoch or 0) - decimal_year(wanted)) < _SAME_DAY
        ]
        if not near:
            raise DatumError(
                tr("No campaign is at {epoch}. Their epochs are: {epochs}.").format(
                    epoch=wanted,
                    epochs=listing([format_epoch(campaign.epoch or 0) for campaign in campaigns]),
                )
            )
        picked += near
    return picked or campaigns
