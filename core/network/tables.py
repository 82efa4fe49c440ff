"""Networks from tables of points and observations."""

from __future__ import annotations

import itertools
from collections.abc import Mapping
from dataclasses import replace
from os import PathLike
from typing import Any, Union

import numpy as np

from ..base.errors import DatumError, naming_points, refuse_points
from ..base.i18n import tr
from ..formats.coordinate_sets import find_columns
from ..formats.reader import TableOptions, read_table
from ..formats.table import Table
from ..frames.frame_crs import parse_crs
from .network import NEW, ROLES, Network
from .observations import (
    BASELINES,
    DISTANCES,
    KINDS,
    LEVELLING,
    Observations,
    Precision,
    covariances_from,
    kind_labels,
    observation_equations,
)
from .site import Site

Source = Union[str, "PathLike[str]", Table]
ALL_PAIRS = "all"  # in place of a table of planned observations
_MOST_FOR_ALL_PAIRS = 200


def as_table(source: Source, options: TableOptions | None = None) -> Table:
    return source if isinstance(source, Table) else read_table(source, options)


def site_of(table: Table, crs: Any = None) -> Site:
    """The points with their coordinates as they stand in the table. Any may be missing."""
    crs = None if crs is None else parse_crs(crs)
    if crs is None and table.find("x") is None and table.find("lon") is not None:
        crs = parse_crs(4979)
    xyz = np.full((len(table), 3), np.nan)
    if crs and crs.is_geographic:
        given = find_columns(table, crs).read(crs, optional_z=True)
        xyz[:, : len(given)] = given.T
    else:
        for axis, column in enumerate((table.find("x"), table.find("y"), table.find("z", "h"))):
            if column is not None:
                xyz[:, axis] = table.lengths(column, optional=True)
    return Site(tuple(table.ids()), xyz, blocks_of(table), crs, warnings=tuple(table.notes))


def blocks_of(table: Table, field: str | None = None) -> tuple[str, ...]:
    column = (replace(table, chosen={"block": field}) if field else table).find("block")
    return ("",) * len(table) if column is None else tuple(table.texts(column))


def read_network(
    points: Source | None,
    *,
    baselines: Source | None = None,
    distances: Source | None = None,
    levelling: Source | None = None,
    precision: Mapping[str, Precision | None] | None = None,
    crs: Any = None,
    dimensions: int | None = None,
    planned: bool = False,
    options: TableOptions | None = None,
) -> Network:
    """Read a network from tables of points and observations: delimited text, xlsx or ods.

    Lengths are in metres, and covariances in m², unless a header states another unit. At least one
    kind of observation is needed.

    Args:
        points: The file of ``id,x,y,z,role,block``, where a role is fixed, datum or new. If None,
            the points are those that the observations name. Missing coordinates are derived along
            baselines and height differences.
        baselines: The file of ``from,to,dx,dy[,dz]``, with ``sigma``, or ``sx,sy,sz``, or
            ``cxx,cxy,cxz,cyy,cyz,czz``.
        distances: The file of ``from,to,distance,sigma``.
        levelling: The file of ``from,to,dh,sigma``.
        precision: A ``Precision`` for any of "baselines", "distances" and "levelling", by that
            name. It replaces the sigmas in the table.
        crs: The CRS of the points. If None, x, y and z are metres, and taken as geocentric where
            they look so.
        dimensions: 1, 2 or 3. If None, the observations decide. Where they allow both, it is 3 if
            every point has a height and the heights differ, and otherwise 2.
        planned: Whether it is yet to be measured, for ``design_network``. Its observations then
            need no values, and "all" in place of a file is every pair of up to 200 points.
        options: A ``TableOptions`` that says how to read the files. Its ``columns`` are those of
            ``points`` alone.

    Returns:
        The network, without the points that nothing observes.

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import read_network
        >>> _ = Path("loop.csv").write_text('''from,to,dh,sigma
        ... A,B,1.200,0.002
        ... B,C,0.800,0.002
        ... C,A,-2.003,0.002''')  # synthetic
        >>> read_network(None, levelling="loop.csv").site.ids
        ('A', 'B', 'C')
    """
    common = options and replace(options, columns=None)
    sources = {
        kind: source for kind, source in zip(KINDS, (baselines, distances, levelling)) if source
    }
    if not sources:
        raise DatumError(
            tr("There are no observations. Give baselines, distances or height differences.")
        )
    tables = {
        kind: as_table(source, common)
        for kind, source in sources.items()
        if not (planned and source == ALL_PAIRS)
    }
    if points:
        listed = as_table(points, options)
    else:
        names = dict.fromkeys(
            name for table in tables.values() for pair in _pairs(table) for name in pair
        )
        listed = Table("", ["id"], [[name] for name in names], range(len(names)))
    site = site_of(listed, crs)
    for kind in sources.keys() - tables.keys():
        if len(site) > _MOST_FOR_ALL_PAIRS:
            raise DatumError(
                tr(
                    "Every pair can be planned for up to {limit} points. Give a table of the "
                    "planned pairs."
                ).format(limit=_MOST_FOR_ALL_PAIRS)
            )
        pairs = list(itertools.combinations(site.ids, 2))
        tables[kind] = Table(kind_labels()[kind], ["from", "to"], pairs, range(1, len(pairs) + 1))
    dimensions = _dimensions(tables, site, dimensions, planned)
    site = site.in_metres(dimensions, from_gnss=BASELINES in tables)
    groups = [
        _observations(kind, tables[kind], site, dimensions, (precision or {}).get(kind), planned)
        for kind in sources
    ]
    notes = [note for table in (listed, *tables.values()) for note in table.notes]
    return Network(site, roles_of(listed), groups, dimensions, notes).completed()


def _dimensions(tables: Mapping[str, Table], site: Site, wanted: int | None, planned: bool) -> int:
    allowed = {1, 2, 3}
    if LEVELLING in tables:
        allowed &= {1} if len(tables) == 1 else {3}
    if DISTANCES in tables or BASELINES in tables:
        allowed &= {2, 3}
    if BASELINES in tables and not planned:
        if tables[BASELINES].find("du") is not None:
            raise DatumError(
                tr(
                    "{table} has baselines as east, north and up, which differ from point to "
                    "point. Give them as geocentric dx, dy, dz."
                ).format(table=tables[BASELINES].name)
            )
        allowed &= {2} if tables[BASELINES].find("dz") is None else {3}
    if not allowed or (wanted and wanted not in allowed):
        raise DatumError(
            tr(
                "These observations do not make a network of that dimension. Height differences "
                "alone are 1D, baselines with dz are 3D, and so are height differences with other "
                "observations."
            )
        )
    heights = site.xyz[:, 2]
    in_space = np.isfinite(heights).all() and np.ptp(heights) > 0
    return wanted or (max(allowed) if in_space else min(allowed))


def roles_of(table: Table) -> tuple[str, ...]:
    column = table.find("role")
    words = [""] * len(table) if column is None else [word.lower() for word in table.texts(column)]
    roles = tuple({"": NEW, "nuevo": NEW, "fijo": ROLES[0]}.get(word, word) for word in words)
    with naming_points(table.where):
        refuse_points(
            ~np.isin(roles, ROLES),
            lambda row: tr("'{role}' is no role. Write fixed, datum or new.").format(
                role=words[row]
            ),
        )
    return roles


def _pairs(table: Table) -> list[tuple[str, str]]:
    return list(zip(*(table.texts(_required(table, name)) for name in ("from", "to"))))


def _required(table: Table, name: str) -> int:
    column = table.find(name)
    if column is None:
        raise DatumError(
            tr("{table} has no column {name}. Its columns are: {names}. Rename one.").format(
                table=table.name, name=name, names=", ".join(table.header)
            )
        )
    return column


def _observations(
    kind: str, table: Table, site: Site, dimensions: int, precision: Precision | None, planned: bool
) -> Observations:
    pairs, axes = _pairs(table), "xyz"[:dimensions] if kind == BASELINES else ""
    ends = np.array([[site.places.get(name, -1) for name in pair] for pair in pairs]).reshape(-1, 2)
    with naming_points(table.where):
        refuse_points(
            (ends < 0).any(axis=1),
            lambda row: tr(
                "the point '{id}' is not among the points. Add it, or correct the id."
            ).format(id=pairs[row][ends[row].argmin()]),
        )
        if planned:
            values = observation_equations(kind, ends, site, dimensions)[0]
            refuse_points(
                np.isnan(values).any(axis=1),
                lambda _: tr("a planned point lacks a coordinate. Fill it in."),
            )
        else:
            names = [f"d{axis}" for axis in axes] or ["distance" if kind == DISTANCES else "dh"]
            values = np.array([table.lengths(_required(table, name)) for name in names]).T
        if precision:
            spans = site.xyz[ends[:, 1]] - site.xyz[ends[:, 0]]
            lengths = np.linalg.norm(
                values if kind != LEVELLING else spans[:, : max(dimensions, 2)], axis=1
            )
            sigmas = np.broadcast_to(precision.sigmas(lengths)[:, None], values.shape)
            covariances = covariances_from(sigmas, precision.correlation)
        else:
            covariances = _stated_covariances(table, axes)
    return Observations(
        kind, ends, values, covariances, [table.where(row) for row in range(len(table))]
    )


def _stated_covariances(table: Table, axes: str) -> np.ndarray:
    if axes and table.find("cxx") is not None:
        columns = [
            _required(table, "c" + "".join(sorted(row + column))) for row in axes for column in axes
        ]
        entries = np.array([table.areas(column) for column in columns]).T
        return entries.reshape(-1, len(axes), len(axes))
    sigmas = [table.find(f"s{axis}", "sigma") for axis in axes] or [table.find("sigma")]
    known = [column for column in sigmas if column is not None]
    if len(known) < len(sigmas):
        raise DatumError(
            tr(
                "{table} has no sigmas. Add a column sigma, or give a precision such as 3 mm + "
                "0.5 ppm."
            ).format(table=table.name)
        )
    return covariances_from(np.array([table.lengths(column) for column in known]).T)
