"""A table of points through a transformer, with its other columns kept."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from pyproj import CRS

from ..errors import naming_points
from ..frames.catalogue import Frame
from ..frames.frame_crs import GEOCENTRIC, GEOGRAPHIC_2D, GEOGRAPHIC_3D, frame_crs
from ..i18n import tr
from ..transformation import Points
from ..transformer import Transformer
from .coordinates import CoordinateColumns, formatted_axes
from .table import Table


@dataclass(frozen=True)
class TransformedTable:
    header: list[str]
    rows: list[list[str]]
    notes: list[str]
    warnings: list[str]


def implied_crs(table: Table, frame: Frame) -> CRS:
    """The CRS of a table that comes without one: lon and lat are geographic, x, y, z geocentric.

    Only a column called h, or ellipsoidal, is taken as a height on the ellipsoid.
    """
    columns = CoordinateColumns.find(table, None)
    if not columns.are_named_as_angles:
        return frame_crs(frame, GEOCENTRIC)
    name = "" if columns.z is None else table.header[columns.z]
    ellipsoidal = "ipsoidal" in name.lower() or (name[:1] == "h" and not name[1:2].isalpha())
    return frame_crs(frame, GEOGRAPHIC_3D if ellipsoidal else GEOGRAPHIC_2D)


def transform_table(
    table: Table, transformer: Transformer, epochs: np.ndarray | None = None
) -> TransformedTable:
    columns = CoordinateColumns.find(table, transformer.source_crs)
    given = columns.read(transformer.source_crs, optional_z=transformer.keeps_z)
    if columns.z is None:
        transformer.require_no_z_needed()
    xyz = np.zeros((3, len(table)))
    written = [columns.x, columns.y]
    if columns.z is not None and not transformer.keeps_z:
        written.append(columns.z)
    xyz[: len(written)] = given[: len(written)]

    warnings = list(transformer.warnings)
    with naming_points(table.where):
        result = transformer.apply(Points(xyz, epochs), warnings)

    rows = [list(row) for row in table.rows]
    for column, texts in zip(written, formatted_axes(result.xyz, transformer.target_crs)):
        for row, text in zip(rows, texts):
            row[column] = text
    notes = [*table.notes, *transformer.describe(with_z=columns.z is not None)]
    if columns.are_named_as_angles and not (
        transformer.target_crs and transformer.target_crs.is_geographic
    ):
        warnings.append(
            tr("The columns {x} and {y} keep their names, but do not hold angles.").format(
                x=table.header[columns.x], y=table.header[columns.y]
            )
        )
    return TransformedTable(list(table.header), rows, notes, warnings)
