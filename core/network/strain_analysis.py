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
from .datum import STransformation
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
    """Read the velocities of points, for ``analyse_strain``.

    Args:
        source: A station file, or a table with positions and ``ve,vn[,vu]`` or ``vx,vy,vz``. Their
            sigmas may follow, as ``sve,svn[,svu]`` or ``svx,svy,svz``.
        crs: The CRS of a table's positions. If None, x and y are plain metres, unless the table has
            longitudes and latitudes, or geocentric velocities.
        unit: "m/yr" or "mm/yr", for a table whose header does not say it. If None, such a table is
            in m/yr.
        block: The column that names each point's block. If None, it is ``block``, if there is one.
        grid_north: Take the velocities along the axes of a projected ``crs``. Otherwise north is
            true north wherever the points are placed on the Earth.
        options: A ``TableOptions`` that says how to read a table.

    Returns:
        The field, in m/yr.

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import read_velocities
        >>> _ = Path("velocities.csv").write_text('''id,x,y,ve,vn
        ... A,0,0,0.010,0.005
        ... B,10000,0,0.012,0.005
        ... C,0,10000,0.010,0.004''')  # synthetic
        >>> read_velocities("velocities.csv").velocities[1].tolist()
        [0.012, 0.005]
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
    """The strain rates of a velocity field of n points: the result of ``analyse_strain``.

    Attributes:
        field: The ``VelocityField``, in the datum if one was given.
        whole: The ``BlockRates`` of all the points as one block.
        blocks: Those of each block that the points name.
        triangles: Those of each Delaunay triangle, if they were asked for. They are horizontal.
        datum: A boolean array (n,) that marks the datum points.
        with_datum: A function that takes another ``datum``, or None, and gives the analysis in it.
        warnings: Sentences on what may be wrong, or was left out.

    Methods:
        to_dict

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import analyse_strain, read_velocities
        >>> _ = Path("velocities.csv").write_text('''id,x,y,ve,vn
        ... A,0,0,0.010,0.005
        ... B,10000,0,0.012,0.005
        ... C,0,10000,0.010,0.004''')  # synthetic
        >>> strain = analyse_strain(read_velocities("velocities.csv"), triangles=True)
        >>> len(strain.triangles), strain.with_datum("A,B").datum.tolist()
        (1, [True, True, False])
    """

    field: VelocityField
    whole: BlockRates
    blocks: Sequence[BlockRates]
    triangles: Sequence[BlockRates]
    warnings: Sequence[str]
    datum: np.ndarray
    with_datum: Callable[[str | Iterable[str] | None], StrainAnalysis]

    def to_dict(self) -> dict[str, Any]:
        """The analysis as plain values, for JSON.

        Returns:
            What ``BlockRates.to_dict`` gives for the whole field, with the same for each of the
            "blocks" and "triangles", the "datum" and the "warnings". Each of the "points" has its
            "velocity" in that datum, and its "sigma" or None, in m/yr.

        Example:
            >>> from pathlib import Path
            >>> from datum_workbench.core import analyse_strain, read_velocities
            >>> _ = Path("velocities.csv").write_text('''id,x,y,ve,vn
            ... A,0,0,0.010,0.005
            ... B,10000,0,0.012,0.005
            ... C,0,10000,0.010,0.004''')  # synthetic
            >>> analyse_strain(read_velocities("velocities.csv")).to_dict()["ids"]
            ('A', 'B', 'C')
        """
        field = self.field
        points = [
            {"id": name, "velocity": velocity, "sigma": None if field.covariance is None else sigma}
            for name, velocity, sigma in zip(
                field.site.ids, field.velocities.tolist(), field.sigmas.tolist()
            )
        ]
        return self.whole.to_dict() | {
            "datum": field.site.names(self.datum),
            "points": points,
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
    """The translation, rotation and strain rates of a field: whole, by block and by triangle.

    Args:
        field: The velocities of at least three points off one line.
        triangles: Also give the rates of each Delaunay triangle whose height is over a twentieth of
            its longest side.
        in_space: Give all twelve rates, not the six horizontal ones. That needs vertical
            velocities, and four points off one plane.
        datum: Ids or blocks, as a list or as a text with commas. The velocities are then first
            taken relative to the rigid motion of those points. On the ellipsoid that is a turn
            about the geocentre, which two points can hold, and which takes off no uplift.
        significance: The level of the tests: above 0, and up to 0.5.

    Returns:
        The rates, in m/yr, rad/yr and 1/yr.

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import analyse_strain, read_velocities
        >>> _ = Path("velocities.csv").write_text('''id,x,y,ve,vn
        ... A,0,0,0.010,0.005
        ... B,10000,0,0.012,0.005
        ... C,0,10000,0.010,0.004''')  # synthetic
        >>> rates = analyse_strain(read_velocities("velocities.csv")).whole.rates
        >>> print(f"{rates['scale_e']:.1e} {rates['scale_n']:.1e}")
        2.0e-07 -1.0e-07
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

    if datum and field.site.geocentric:
        members = field.site.members(datum)
        field = field.transformed(
            STransformation.about_geocentre(field.site, members, field.dimensions)
        )
    elif datum:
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
