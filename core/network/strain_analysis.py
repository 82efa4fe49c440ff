"""Strain from a table of velocities: of all its points, by block and by triangle."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..errors import DatumError, listing, naming_points, refuse_points, scipy_module
from ..formats.motion_columns import MotionColumns
from ..formats.reader import TableOptions
from ..formats.table import Table
from ..frames.frame_crs import parse_crs
from ..i18n import tr
from ..sections import Section
from ..significance import SIGNIFICANCE, checked_level
from ..stations.reader import is_station_file, read_stations
from ..units import PPB
from ..velocities.model import check_speeds
from ..velocities.sources import station_velocities
from .field import VelocityField
from .observations import covariances_from
from .outcome import Picture, millimetres, sigmas_of
from .site import Site, axis_labels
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

    @property
    def title(self) -> str:
        return tr("Strain rates")

    def summary(self) -> list[Section]:
        notes = [
            tr("East and north are true directions on the ellipsoid.")
            if self.field.site.geocentric
            else tr("East and north are those of the grid."),
            tr("Extension is positive. Obliquity is half the change of the right angle."),
        ]
        if self.field.covariance is None:
            notes.append(
                tr(
                    "The velocities have no sigmas. They count alike, and the rates' sigmas come "
                    "from their scatter."
                )
            )
        if self.datum.any():
            notes.append(
                tr("The velocities are relative to {ids}.").format(
                    ids=listing(self.field.site.names(self.datum))
                )
            )
        return [
            *(block.section() for block in (*self.blocks, self.whole)),
            Section(tr("Conventions"), notes=notes),
        ]

    def points_section(self) -> Section:
        field, labels = self.field, axis_labels(self.field.dimensions)
        sigmas = sigmas_of(field.blocks) * (np.nan if field.covariance is None else 1)
        rows = [
            [name, *millimetres([*velocity, *sigma]), block]
            for name, velocity, sigma, block in zip(
                field.site.ids, field.velocities, sigmas, field.site.blocks
            )
        ]
        return Section(
            tr("Velocities (mm/yr)"),
            [tr("Id"), *labels, *(f"σ {label[0]}" for label in labels), tr("Block")],
            rows,
        )

    def details(self) -> list[Section]:
        rows = [
            [
                cross.name,
                *(
                    f"{value / PPB:.1f}".replace("nan", "–")
                    for value in (cross.e1, cross.e2, cross.sigma, cross.rotation)
                ),
                f"{cross.azimuth:.0f}°",
            ]
            for cross in filter(None, (triangle.cross for triangle in self.triangles))
        ]
        header = ["", "e1", "e2", "σ", tr("Rotation"), tr("Azimuth of e1")]
        return [Section(tr("Triangles (10⁻⁹/yr)"), header, rows)] if rows else []

    def picture(self) -> Picture:
        field = self.field
        corners = [
            sorted(field.site.places[name] for name in part.site.ids) for part in self.triangles
        ]
        sides = {pair for a, b, c in corners for pair in ((a, b), (a, c), (b, c))}
        return Picture(
            field.site,
            None if field.covariance is None else field.blocks,
            self.datum,
            field.velocities,
            1.0,
            links=np.array(sorted(sides), int).reshape(-1, 2),
            crosses=[
                part.cross for part in self.triangles or self.blocks or [self.whole] if part.cross
            ],
        )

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
    warnings = [*given.site.doubts, *warnings]
    parts = []
    if triangles:
        corners, doubts = _triangles(field.site)
        parts = [
            block_rates(field.only(three, 2), "–".join(field.site.names(three)), significance)
            for three in corners
        ]
        warnings += doubts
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
