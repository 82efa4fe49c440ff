"""A table of points through a transformer, with its other columns kept."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np
from pyproj import CRS

from ..base.epochs import format_epoch
from ..base.errors import listing, naming_points
from ..base.i18n import tr
from ..base.units import MM
from ..formats.coordinates import CoordinateColumns, formatted_axes
from ..formats.headers import best_headers
from ..formats.table import Table
from ..geodesy.ellipsoid import to_local
from ..routes.gate import through_gate
from ..steps.transformation import Points
from ..steps.transformer import Transformer, outside_warning
from ..velocities.motion_columns import MotionColumns, as_cells

MODEL_VELOCITY_COLUMNS = ("ve", "vn", "vu")


@dataclass(frozen=True)
class TransformedTable:
    header: list[str]
    rows: list[list[str]]
    notes: list[str]
    warnings: list[str]


def transform_table(
    table: Table,
    transformer: Transformer,
    epochs: np.ndarray | None = None,
    velocity_unit: str | None = None,
    add_velocities: bool = False,
) -> TransformedTable:
    """Velocities, sigmas and the epoch column follow a change of frame or epoch.

    With ``add_velocities``, a table that has none gets those of the model.
    """
    columns = CoordinateColumns.find(table, transformer.source_crs)
    given = columns.read(transformer.source_crs, optional_z=transformer.keeps_z)
    if transformer.source_crs and transformer.changes_z:
        columns.require_height_unit(transformer.source_crs)
    if columns.z is None:
        transformer.require_no_z_needed()
    written = [columns.x, columns.y]
    if columns.z is not None and transformer.changes_z:
        written.append(columns.z)
    xyz = np.zeros((3, len(table)))
    xyz[: len(written)] = given[: len(written)]

    header, warnings = list(table.header), list(transformer.warnings)
    warnings += _zone_warnings(table, transformer.source_crs)
    points, cells = Points(xyz, epochs, heightless=columns.z is None), {}
    with naming_points(table.where):
        if transformer.moves_velocities:
            motion = MotionColumns.find(table, velocity_unit, transformer.needs_velocities)
            moved = transform_with_motion(table, motion, transformer, points, warnings)
            result = moved.after
            in_mm = {
                c
                for t in (*motion.velocities, *motion.position_sigmas)
                if t.unit == MM
                for c in t.columns
            }
            cells = {
                column: as_cells(values, column in in_mm)
                for column, values in moved.changed.items()
            }
            if add_velocities and not motion.velocities and result.velocity is not None:
                for name, values in zip(
                    MODEL_VELOCITY_COLUMNS, to_local(moved.geocentric, result.velocity)
                ):
                    cells[len(header)] = as_cells(values, in_mm=False)
                    header.append(name)
        else:
            result = through_gate(transformer, points, warnings)
    warnings += outside_warning([str(table.row_numbers[i]) for i in result.outside_indices()])
    for column, texts in zip(written, formatted_axes(result.xyz, transformer.target_crs)):
        cells[column] = [text.replace("nan", "") for text in texts]
    if (end := transformer.new_epoch) is not None and (own := table.find("epoch")) is not None:
        cells[own] = [format_epoch(end)] * len(table)

    for column, name in columns.headers_for(transformer.target_crs, len(written) == 3).items():
        header[column] = name
    rows = [[*row, *[""] * (len(header) - len(row))] for row in table.rows]
    for column, texts in cells.items():
        for row, text in zip(rows, texts):
            row[column] = text
    notes = [*table.notes, *transformer.describe(with_z=columns.z is not None)]
    if columns.are_named_as_angles and not (
        transformer.target_crs and transformer.target_crs.is_geographic
    ):
        notes.append(
            tr("The columns {x} and {y} keep their names, but do not hold angles.").format(
                x=header[columns.x], y=header[columns.y]
            )
        )
    return TransformedTable(header, rows, notes, warnings)


def _zone_warnings(table: Table, crs: CRS | None) -> list[str]:
    """Only a warning, since a column of that name may hold zones of another kind."""
    own = crs and re.search(r"UTM zone (\d+)", crs.to_wkt())
    if not own:
        return []
    for column in best_headers(table.header, "zone"):
        texts = sorted(set(table.texts(column)))
        zones = [re.fullmatch(r"(\d\d?) ?[A-Za-z]*", text) for text in texts]
        if others := [zone[0] for zone in zones if zone and int(zone[1]) != int(own[1])]:
            text = tr(
                "Column {column} has {zones}, but every point is taken to be in UTM zone {own}. "
                "If those are UTM zones, transform each with its own CRS."
            )
            return [text.format(column=table.header[column], zones=listing(others), own=own[1])]
    return []


@dataclass(frozen=True, eq=False)
class MovedPoints:
    """A point for each row, before and after; the columns that changed; and where they lie."""

    before: Points
    after: Points
    changed: dict[int, np.ndarray | list[str]]
    geocentric: np.ndarray


def transform_with_motion(
    table: Table,
    motion: MotionColumns,
    transformer: Transformer,
    points: Points,
    warnings: list[str],
) -> MovedPoints:
    if transformer.new_epoch is None:  # a change of frame leaves standard deviations as they are
        motion = MotionColumns(motion.velocities, [], [], None)
    place = transformer.geocentric(points)
    points = motion.attach(table, points, place, transformer.starts_plate_fixed)
    result = through_gate(transformer, points, warnings)
    warnings += [d for d in motion.warnings(transformer.needs_velocities) if d not in warnings]
    return MovedPoints(points, result, motion.results(points, result, place), place)
