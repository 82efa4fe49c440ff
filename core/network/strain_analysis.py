"""Strain from a table of velocities: of all its points, by block and by triangle."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..base.errors import DatumError, naming_points, refuse_points, scipy_module
from ..base.i18n import tr
from ..formats.reader import TableOptions
from ..formats.stations.reader import is_station_file
from ..formats.table import Table
from ..frames.frame_crs import parse_crs
from ..frames.stations import read_stations
from ..geodesy.speeds import check_speeds
from ..stats.significance import SIGNIFICANCE, checked_level
from ..velocities.motion_columns import MotionColumns
from ..velocities.sources import station_velocities
from .field import VelocityField
from .observations import covariances_from
from .site import Site
from .strain import BlockRates, block_rates, named_blocks
from .tables import Source, as_table, blocks_of, site_of

_THINNEST = 0.05  # a triangle's height over its longest side; a thinner one magnifies the noise


def read_velocities(
    source: Source,
    *,
    crs: Any = None,
    unit: str | None = None,
    block: str | None = None,
    grid_north: bool = False,
    options: TableOptions | None = None,
) -> VelocityField:
    """Velocities ve, vn[, vu] or vx, vy, vz, from a table or a station file.

    With a CRS, or longitudes and latitudes, north is true north unless it is ``grid_north``.
    ``block`` is the column that names each point's block.
    """
    if not isinstance(source, Table) and is_station_file(source):
        stations = read_stations(source)
        source, crs = stations.table(), stations.crs
    table, crs = as_table(source, options), None if crs is None else parse_crs(crs)
    blocks = blocks_of(table, block)
    in_plane = (
        table.find("lon") is None and table.find("vz") is None
        if crs is None
        else grid_north and crs.is_projected
    )
    if in_plane:
        table.numbers(table.require("x")), table.numbers(table.require("y"))  # names an empty cell
        site = replace(site_of(table, crs), blocks=blocks).in_metres(2)
        return VelocityField(
            site, *plane_velocities(table, unit, 3 if np.isfinite(site.xyz).all() else 2)
        )
    xyz, velocities, covariance = station_velocities(table, crs, unit)
    if covariance is not None:
        size = (
            3
            if len(velocities) == 3 and (covariance[:, 2, 2] > 1e-6 * covariance[:, 0, 0]).all()
            else 2
        )
        velocities, covariance = velocities[:size], covariance[:, :size, :size]
        with naming_points(table.where):
            spread = np.linalg.eigvalsh(np.nan_to_num(covariance))
            covariances_from(spread - 1e-12 * spread[:, -1:])  # refuses a zero or missing sigma
    return VelocityField(
        Site(_distinct(table.ids()), xyz.T, blocks, crs, True, tuple(table.notes)),
        velocities.T,
        covariance,
    )


def _distinct(ids: Sequence[str]) -> tuple[str, ...]:
    """Published fields list a station again for each of its solutions."""
    seen: Counter[str] = Counter()
    names = []
    for name in ids:
        seen[name] += 1
        names.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return tuple(names)


def plane_velocities(
    table: Table, unit: str | None, most: int
) -> tuple[np.ndarray, np.ndarray | None]:
    """Velocities (n, k) along the table's own axes, and their covariances where it has sigmas."""
    columns = MotionColumns.find(table, unit, required=True)
    given = columns.velocities[0]
    size, values = min(len(given.columns), most), given.read(table)
    with naming_points(table.where):
        refuse_points(
            np.isnan(values[:size]).any(axis=0),
            lambda _: tr("a velocity is missing. Fill it in, or remove the row."),
        )
        check_speeds(np.nan_to_num(values), given.unit, plate_fixed=True)
        if not columns.velocity_sigmas:
            return values[:size].T, None
        size = min(size, len(columns.velocity_sigmas[0].columns))
        return values[:size].T, covariances_from(columns.velocity_sigmas[0].read(table)[:size].T)


@dataclass(frozen=True, eq=False)
class StrainAnalysis:
    field: VelocityField
    whole: BlockRates
    blocks: Sequence[BlockRates]
    triangles: Sequence[BlockRates]
    warnings: Sequence[str]
    datum: np.ndarray
    with_datum: Callable[[str | Iterable[str] | None], StrainAnalysis]

    def to_dict(self) -> dict[str, Any]:
        return self.whole.to_dict() | {
            "blocks": [block.to_dict() for block in self.blocks],
            "triangles": [triangle.to_dict() for triangle in self.triangles],
            "warnings": list(self.warnings),
        }


def analyse_strain(
    field: VelocityField,
    *,
    triangles: bool = False,
    in_space: bool = False,
    datum: str | Iterable[str] | None = None,
    significance: float = SIGNIFICANCE,
) -> StrainAnalysis:
    """The six horizontal rates or, ``in_space``, all twelve.

    With a ``datum``, the velocities are first taken relative to the rigid motion of those points.
    """
    if in_space and field.dimensions < 3:
        raise DatumError(
            tr(
                "Strain in space needs heights, and vertical velocities. Add them, or stay in the "
                "plane."
            )
        )
    significance, everything = checked_level(significance), np.ones(len(field.site), bool)
    given = field

    def with_datum(names: str | Iterable[str] | None) -> StrainAnalysis:
        return analyse_strain(
            given, triangles=triangles, in_space=in_space, datum=names, significance=significance
        )

    if datum:
        field = field.in_datum(datum, 6 if field.dimensions == 3 else 3)
    whole = block_rates(field.only(everything, 3 if in_space else 2), "", significance)
    blocks, warnings = named_blocks(field, significance, in_space)
    warnings = [*given.site.warnings, *warnings]
    parts = []
    if triangles:
        corners, too_thin = _triangles(field.site)
        parts = [
            block_rates(field.only(three, 2), "–".join(field.site.names(three)), significance)
            for three in corners
        ]
        warnings += too_thin
    return StrainAnalysis(
        field, whole, blocks, parts, warnings, field.site.members(datum or ()), with_datum
    )


def _triangles(site: Site) -> tuple[np.ndarray, list[str]]:
    plane = site.centred()[0][:, :2]
    corners = scipy_module("spatial").Delaunay(plane).simplices
    sides = plane[corners] - plane[np.roll(corners, 1, axis=1)]
    sound = np.abs(np.linalg.det(sides[:, :2])) > _THINNEST * np.sum(sides**2, axis=2).max(axis=1)
    warning = tr("{count} of {all} triangles are too thin to give a strain, and are left out.")
    return corners[sound], [] if sound.all() else [
        warning.format(count=np.sum(~sound), all=len(sound))
    ]
