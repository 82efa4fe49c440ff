"""Campaigns: adjusted networks, ready coordinates with sigmas, and station solutions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from ..base.epochs import decimal_year, format_epoch
from ..base.errors import DatumError, listing, naming_points
from ..base.files import read_bytes
from ..base.i18n import tr
from ..formats.reader import TableOptions, read_table
from ..formats.stations.reader import is_station_file
from ..formats.table import Table
from ..frames.stations import StationSolution, read_stations
from .adjustment import CAMPAIGN, Adjustment, adjust_network
from .network import DATUM, FIXED, Network
from .observations import covariances_from
from .site import AXES, Site, block_diagonal, coordinates_of
from .tables import roles_of, site_of


@dataclass(frozen=True, eq=False)
class Campaign:
    """Coordinates at an epoch, with their covariance, for ``compare_campaigns``.

    Get one from ``read_campaigns`` or ``of_adjustment``.

    Attributes:
        name: That of its file, or the one given.
        epoch: A decimal year, or None.
        site: The points and their coordinates, as a ``Site``.
        dimensions: 1 for heights, 2 for the plane, or 3.
        defect: The usual one for velocities from such a campaign: 0 for a table of coordinates, 7
            for a station file, and the network's ``velocity_defect`` for an adjustment.
        adjustment: The ``Adjustment`` that it came from, or None.
        reference: The ids of the points whose role in a table of coordinates is fixed or datum.
        monuments: For a station file, each point's code and DOMES number.

    Methods:
        of_adjustment

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import read_campaigns
        >>> _ = Path("marks.csv").write_text('''id,h,sigma,date
        ... A,10.000,0.001,2024.0
        ... B,12.000,0.001,2024.0
        ... C,15.000,0.001,2024.0
        ... A,10.000,0.001,2026.0
        ... B,12.000,0.001,2026.0
        ... C,14.980,0.001,2026.0''')  # synthetic
        >>> first = read_campaigns("marks.csv")[0]
        >>> first.site.ids, first.dimensions, first.defect
        (('A', 'B', 'C'), 1, 0)
    """

    name: str
    epoch: float | None
    site: Site
    dimensions: int
    cofactor: Callable[[np.ndarray], np.ndarray]
    defect: int = 0
    adjustment: Adjustment | None = None
    reference: tuple[str, ...] = ()
    monuments: tuple[tuple[str, str], ...] = ()

    @classmethod
    def of_adjustment(cls, adjustment: Adjustment, name: str = "") -> Campaign:
        """The campaign of an adjusted network.

        Args:
            adjustment: The adjustment. To be compared, it needs an epoch.
            name: What to call it in messages and reports. If empty, it is "Campaign".

        Returns:
            The campaign.

        Example:
            >>> from pathlib import Path
            >>> from datum_workbench.core import Campaign, adjust_network, read_network
            >>> _ = Path("loop.csv").write_text('''from,to,dh,sigma
            ... A,B,1.200,0.002
            ... B,C,0.800,0.002
            ... C,A,-2.003,0.002''')  # synthetic
            >>> adjustment = adjust_network(read_network(None, levelling="loop.csv"), epoch=2026.25)
            >>> Campaign.of_adjustment(adjustment, "Spring").epoch
            2026.25
        """
        network = adjustment.network
        return cls(
            name or tr("Campaign"),
            adjustment.epoch,
            adjustment.site,
            network.dimensions,
            adjustment.solution.cofactor,
            network.velocity_defect,
            adjustment,
        )

    @property
    def observed_defect(self) -> int:
        """What its observations leave free. A station solution has the orientation and the scale
        of its orbits."""
        if self.adjustment:
            return self.adjustment.network.defect
        return min(self.defect, self.dimensions)

    @property
    def reference_ids(self) -> list[str]:
        """The points that the user takes for stable."""
        if self.adjustment:
            return self.site.names(self.adjustment.network.having(FIXED, DATUM))
        return list(self.reference)

    @property
    def fixed_ids(self) -> list[str]:
        return self.site.names(self.adjustment.network.having(FIXED)) if self.adjustment else []

    def freed(self) -> Campaign:
        """Adjusted again with no point fixed, since fixed points would hide their own movement."""
        if not self.adjustment or not self.fixed_ids:
            return self
        free = adjust_network(self.adjustment.network.freed(np.zeros(len(self.site), bool)))
        return replace(Campaign.of_adjustment(free, self.name), epoch=self.epoch)


def read_campaigns(
    path: str | PathLike[str], *, crs: Any = None, options: TableOptions | None = None
) -> list[Campaign]:
    """Read the campaigns in a file.

    Args:
        path: A file that ``Adjustment.save`` wrote, which is adjusted again; a station file with
            sigmas, such as SINEX; or a table of ``id``, coordinates, ``sigma`` or ``sx,sy,sz`` in
            metres, ``date`` and perhaps ``role``: fixed, datum or new.
        crs: The CRS of a table's coordinates. If None, x, y and z are metres, and taken as
            geocentric where they look so.
        options: A ``TableOptions`` that says how to read a table.

    Returns:
        A list: a campaign for each date of a table, the earliest first, and otherwise one.

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import read_campaigns
        >>> _ = Path("marks.csv").write_text('''id,h,sigma,date
        ... A,10.000,0.001,2024.0
        ... B,12.000,0.001,2024.0
        ... C,15.000,0.001,2024.0
        ... A,10.000,0.001,2026.0
        ... B,12.000,0.001,2026.0
        ... C,14.980,0.001,2026.0''')  # synthetic
        >>> [campaign.epoch for campaign in read_campaigns("marks.csv")]
        [2024.0, 2026.0]
    """
    name = Path(path).name
    if name.lower().endswith(".json") or read_bytes(path, 1) == b"{":

        def build(saved: dict[str, Any]) -> Adjustment:
            return adjust_network(Network.from_dict(saved["network"]), epoch=saved["epoch"])

        return [Campaign.of_adjustment(CAMPAIGN.read(path, build), name)]
    if is_station_file(path):
        return [_of_stations(read_stations(path))]
    table = read_table(path, options)
    column = table.find("date", "epoch")
    if column is None:
        return [_of_table(table, None, crs)]
    epochs = table.epochs(column)
    return [
        _of_table(_rows(table, np.flatnonzero(epochs == epoch)), float(epoch), crs)
        for epoch in np.unique(epochs)
    ]


def with_epochs(campaigns: Sequence[Campaign], epochs: Sequence[Any]) -> list[Campaign]:
    """The campaigns with these epochs, in order, given to those that have none."""
    undated = sum(campaign.epoch is None for campaign in campaigns)
    if len(epochs) != undated:
        raise DatumError(
            tr(
                "{count} campaigns have no epoch, and {given} epochs are given. Give one for each "
                "(--epochs)."
            ).format(count=undated, given=len(epochs))
        )
    given = map(decimal_year, epochs)
    return [
        replace(campaign, epoch=next(given)) if campaign.epoch is None else campaign
        for campaign in campaigns
    ]


def _rows(table: Table, rows: np.ndarray) -> Table:
    return replace(
        table,
        rows=[table.rows[row] for row in rows],
        row_numbers=[table.row_numbers[row] for row in rows],
    )


def _of_blocks(blocks: np.ndarray) -> Callable[[np.ndarray], np.ndarray]:
    return lambda points: block_diagonal(blocks[points])


def _of_table(table: Table, epoch: float | None, crs: Any) -> Campaign:
    if twice := _repeated(table.ids()):
        where = table.name if epoch is None else f"{table.name} ({format_epoch(epoch)})"
        raise DatumError(
            tr(
                "{table} lists these points twice: {ids}. Give each point its own id, and each "
                "campaign its own date."
            ).format(table=where, ids=listing(twice))
        )
    site, reference = site_of(table, crs), []
    try:
        reference = site.names(np.isin(roles_of(table), (FIXED, DATUM)))
    except DatumError:  # the column may have been meant for another job
        warning = tr(
            "The roles in {table} are not used, since some are unknown. Write fixed, datum or new."
        )
        site = replace(site, warnings=(*site.warnings, warning.format(table=table.name)))
    local = table.find("se", "su") is not None
    columns = [table.find(f"s{own}", f"s{other}", "sigma") for own, other in zip("xyz", "enu")]
    axes = [
        axis
        for axis in range(3)
        if columns[axis] is not None and np.isfinite(site.xyz[:, axis]).any()
    ]
    if axes not in AXES.values():
        raise DatumError(
            tr(
                "{table} needs coordinates with their sigmas: x, y and z or h, with sigma or with "
                "sx, sy and sz."
            ).format(table=table.name)
        )
    for axis in np.array(axes)[np.isnan(site.xyz[:, axes]).any(axis=0)]:
        table.numbers(table.require(*(("x",), ("y",), ("z", "h"))[axis]))  # names the empty cell
    with naming_points(table.where):
        blocks = covariances_from(np.array([table.lengths(columns[axis] or 0) for axis in axes]).T)
    given, site = site, site.in_metres(len(axes))
    if local or (given.crs and given.crs.is_geographic):
        turns = site.to_local(len(axes))
        blocks = turns.transpose(0, 2, 1) @ blocks @ turns
    return Campaign(
        table.name, epoch, site, len(axes), _of_blocks(blocks), reference=tuple(reference)
    )


def _repeated(ids: Sequence[str]) -> list[str]:
    return [name for name, count in Counter(ids).items() if count > 1]


def with_monuments_apart(campaigns: Sequence[Campaign]) -> tuple[list[Campaign], list[str]]:
    """With the DOMES number added to each code that stands for several monuments, in whichever
    campaigns. Then those codes."""
    shared = _repeated(
        [code for code, _ in sorted({each for c in campaigns for each in c.monuments if each[1]})]
    )
    renamed = []
    for campaign in campaigns:
        if any(code in shared for code, _ in campaign.monuments):
            ids = _monument_ids(campaign.monuments, shared)
            campaign = replace(campaign, site=replace(campaign.site, ids=ids))
        renamed.append(campaign)
    return renamed, shared


def _monument_ids(monuments: Sequence[tuple[str, str]], shared: Sequence[str]) -> tuple[str, ...]:
    twins = {*shared, *_repeated([code for code, _ in monuments])}
    return tuple(
        f"{code}_{domes}" if domes and code in twins else code for code, domes in monuments
    )


def _of_stations(solution: StationSolution) -> Campaign:
    stations, matrix = solution.stations, solution.covariance
    epochs = np.array([station.epoch for station in stations])
    if not np.ptp(epochs) < 0.03:  # the stations of a weekly solution differ by days
        raise DatumError(
            tr("The stations of {file} do not share an epoch. Bring them to one first.").format(
                file=solution.name
            )
        )
    monuments = tuple((station.code, station.domes) for station in stations)
    ids = _monument_ids(monuments, [])
    if twice := _repeated(ids):
        raise DatumError(
            tr("{file} lists these stations twice: {ids}. Keep one of each in the file.").format(
                file=solution.name, ids=listing(twice)
            )
        )
    site = Site(
        ids,
        np.array([station.position for station in stations]),
        ("",) * len(ids),
        solution.crs,
        True,
    )
    with naming_points(lambda index: f"{solution.name}, {ids[index]}"):
        separate = _of_blocks(
            covariances_from(np.array([station.position_sigma for station in stations]))
        )

    def cofactor(points: np.ndarray) -> np.ndarray:
        rows = coordinates_of(points, 3)
        return separate(points) if matrix is None else matrix[np.ix_(rows, rows)]

    return Campaign(solution.name, float(epochs.mean()), site, 3, cofactor, 7, monuments=monuments)
