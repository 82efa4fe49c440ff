"""Control points from one table that has both positions, or from two joined by id."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from os import PathLike
from typing import Any

import numpy as np
from pyproj import CRS

from ..base.errors import DatumError, listing
from ..base.i18n import tr
from ..formats.coordinates import CoordinateColumns
from ..formats.point_rows import OtherRows, rows_with
from ..formats.reader import TableOptions, read_table
from ..formats.summary_rows import is_summary, left_out_note
from ..formats.table import Table
from ..frames.frame_crs import parse_crs
from ..routes.header_datums import suggested_crs
from ..routes.table_reading import held_against, read_positions, reading_line
from .control_points import CHECK, FIT, OFF, ControlPoints, refuse_repeated_ids
from .control_sides import crs_suggestions, find_sides
from .georeferencer import georeferencer_crs
from .preparation import Preparation, in_one_frame, in_one_zone

_ROLE_WORDS = {
    "": FIT,
    "ajuste": FIT,
    "fitted": FIT,
    "comprobacion": CHECK,
    "comprobación": CHECK,
    "excluido": OFF,
    "verificação": CHECK,
    "contrôle": CHECK,
    "kontrolle": CHECK,
    "verifica": CHECK,
}


def read_control_points(
    path: str | PathLike[str],
    *,
    target_path: str | PathLike[str] | None = None,
    source_crs: Any = None,
    target_crs: Any = None,
    options: TableOptions | None = None,
    preparation: Preparation | None = None,
) -> ControlPoints:
    """Read control points from one table that has both positions, or from two joined by id.

    Args:
        path: Delimited text, xlsx or ods with ``id,src_x,src_y,dst_x,dst_y``, in the units of the
            CRSs. It may also have ``src_z``, ``dst_z``, ``sigma`` and ``src_sigma`` in metres,
            ``role``, ``zone``, ``frame`` and ``epoch``.
        target_path: A second table, of the targets. Each of the two then has ``id,x,y``, and ids
            that only one has are left out, with a warning.
        source_crs: The CRS of the sources. If None, they are plain metres.
        target_crs: The same for the targets, but a QGIS ``.points`` file's own CRS is taken if its
            numbers agree with it.
        options: A ``TableOptions`` that says how to read the files, where that is in doubt.
        preparation: A ``Preparation`` that brings the targets to one epoch. If None, a ``frame``
            column still brings them into the frame of ``target_crs``, each at its own epoch.

    Returns:
        The points.

    Example:
        >>> from importlib.resources import files
        >>> from datum_workbench.core import read_control_points
        >>> samples = files("datum_workbench") / "resources/samples"
        >>> points = read_control_points(
        ...     samples / "synthetic_ecuador_psad56_itrf08.csv",
        ...     source_crs="EPSG:24877",
        ...     target_crs="ITRF2008 / UTM 17S",
        ... )
        >>> len(points), points.ids[0]
        (134, 'S001')
    """
    crss = [None if crs is None else parse_crs(crs) for crs in (source_crs, target_crs)]
    table = read_table(path, options)
    if target_path is None:
        if target_crs is None:
            crss[1], notes = georeferencer_crs(path, table, options)
            table = replace(table, notes=[*table.notes, *notes])
        return paired_in_table(table, crss[0], crss[1], preparation)
    return joined_by_id(table, read_table(target_path, options), crss[0], crss[1], preparation)


def paired_in_table(
    table: Table,
    source_crs: CRS | None = None,
    target_crs: CRS | None = None,
    preparation: Preparation | None = None,
) -> ControlPoints:
    notes, crss = list(table.notes), (source_crs, target_crs)
    sides = dict(zip(("src_", "dst_"), find_sides(table, *crss)))
    notes += crs_suggestions((sides["src_"], sides["dst_"]), crss)
    for (prefix, columns), crs in zip(list(sides.items()), crss):
        sides[prefix], doubts = held_against(columns, crs, prefix)
        notes += doubts
    reading, table = _reading(table, sides), _only_points(table, list(sides.values()), notes)
    source, target = (
        _positions(columns.on(table), crs, prefix, notes)
        for (prefix, columns), crs in zip(sides.items(), crss)
    )
    target = in_one_frame(table, target, target_crs, preparation or Preparation(), notes)
    points = ControlPoints.create(
        source.T,
        target.T,
        ids=_unique_ids(table),
        sigma=_sigmas(table, "dst_sigma", "sigma"),
        source_sigma=_sigmas(table, "src_sigma"),
        roles=_roles(table),
        source_crs=source_crs,
        target_crs=target_crs,
    )
    return replace(points, warnings=tuple(notes), name=table.name, reading=reading)


def joined_by_id(
    sources: Table,
    targets: Table,
    source_crs: CRS | None = None,
    target_crs: CRS | None = None,
    preparation: Preparation | None = None,
) -> ControlPoints:
    """Pair the rows of two tables. Ids that only one has are listed in the warnings."""
    warnings, found, lines = [*sources.notes, *targets.notes], [], []
    for table, crs in ((sources, source_crs), (targets, target_crs)):
        _id_column(table)
        reading = read_positions(table, lambda _, crs=crs: crs)  # type: ignore[misc]
        warnings += reading.warnings
        lines.append(_reading(table, {"": reading.columns}))
        found.append(reading.columns.on(_only_points(table, [reading.columns], warnings)))
    sources, targets = (columns.table for columns in found)
    source_ids, target_ids = _unique_ids(sources), _unique_ids(targets)
    # A row with an empty id is shown by its number, but that pairs it with nothing.
    target_rows = {point: row for row, point in enumerate(targets.texts(_id_column(targets)))}
    pairs = [
        (row, target_rows[point])
        for row, point in enumerate(sources.texts(_id_column(sources)))
        if point and point in target_rows
    ]
    if not pairs:
        raise DatumError(
            tr(
                "{first} (ids {first_ids}) and {second} (ids {second_ids}) have no id in common. "
                "Choose the id columns that match."
            ).format(
                first=sources.name,
                second=targets.name,
                first_ids=listing(source_ids, 3),
                second_ids=listing(target_ids, 3),
            )
        )
    left, right = (list(rows) for rows in zip(*pairs))
    first, second = _sigmas(sources, "sigma"), _sigmas(targets, "sigma")
    source = _positions(found[0], source_crs, "", warnings)
    target = _positions(found[1], target_crs, "", warnings)
    target = in_one_frame(targets, target, target_crs, preparation or Preparation(), warnings)
    source_roles, target_roles = _roles(sources), _roles(targets)
    points = ControlPoints.create(
        source[:, left].T,
        target[:, right].T,
        ids=[source_ids[row] for row in left],
        sigma=None if second is None else second[right],
        source_sigma=None if first is None else first[left],
        roles=[target_roles[b] if source_roles[a] == FIT else source_roles[a] for a, b in pairs],
        source_crs=source_crs,
        target_crs=target_crs,
    )
    for table, ids, rows in ((sources, source_ids, left), (targets, target_ids, right)):
        if alone := [ids[row] for row in sorted(set(range(len(ids))) - set(rows))]:
            warnings.append(
                tr("Only in {table}, and so left out ({count}): {ids}.").format(
                    table=table.name, count=len(alone), ids=", ".join(alone)
                )
            )
    return replace(
        points,
        warnings=tuple(warnings),
        name=f"{sources.name}, {targets.name}",
        reading=" ".join(lines),
    )


def _id_column(table: Table) -> int:
    return table.require("id") if table.id_column is None else table.id_column


def _reading(table: Table, sides: dict[str, CoordinateColumns]) -> str:
    more = {name: table.find(f"dst_{name}", name) for name in ("sigma", "zone", "frame")}
    return reading_line(table, sides, more | {"role": table.find("role", "enable")})


def _only_points(table: Table, sides: Sequence[CoordinateColumns], notes: list[str]) -> Table:
    """Without the rows that lack a side, or a last one that is the centre of the others."""
    having, others = [set(rows_with(columns)) for columns in sides], OtherRows()
    points = set.intersection(*having)
    last = max(points, default=0)
    if len(points) > 1 and is_summary(table.rows[last][table.id_column or 0], "centre"):
        points.remove(last)
        notes += left_out_note(table.name, 1, [(table.row_numbers[last], list(table.rows[last]))])
    others.sort_out(table, set.intersection(*having))
    notes += others.notes(table.name, are_kept=False)
    return table if len(points) == len(table) else table.only(sorted(points))


def _positions(
    columns: CoordinateColumns, crs: CRS | None, prefix: str, notes: list[str]
) -> np.ndarray:
    table = columns.table
    if crs is None and columns.are_named_as_angles:
        hint = suggested_crs(columns)
        raise DatumError(
            tr(
                "Column {column} of {table} holds degrees, but with no CRS the numbers would be "
                "taken as metres. Give their CRS."
            ).format(column=table.header[columns.x], table=table.name)
            + (f" {tr('The headers suggest {crs}.').format(crs=hint)}" if hint else "")
        )
    return in_one_zone(table, columns.read(crs, optional_z=True), crs, prefix, notes)


def _unique_ids(table: Table) -> list[str]:
    ids = table.ids()
    refuse_repeated_ids(ids, table.row_numbers, table.name)
    return ids


def _sigmas(table: Table, *meanings: str) -> np.ndarray | None:
    column = table.find(*meanings)
    if column is None or not any(table.texts(column)):
        return None
    sigmas = table.lengths(column)
    if (sigmas <= 0).any():
        raise DatumError(
            tr("{row}: the sigma is not positive. Give its standard deviation in metres.").format(
                row=table.where(int(np.argmax(sigmas <= 0)))
            )
        )
    return sigmas


def _roles(table: Table) -> list[str]:
    if (column := table.find("role")) is not None:
        return [_ROLE_WORDS.get(text.lower(), text.lower()) for text in table.texts(column)]
    if (column := table.find("enable")) is not None:  # QGIS's georeferencer
        return [FIT if enabled else OFF for enabled in table.numbers(column)]
    return [FIT] * len(table)
