"""A change of frame for a table of points, as the command line and typed coordinates ask for it."""

from __future__ import annotations

from typing import Any

from ..epochs import decimal_year
from ..formats.motion_columns import MotionColumns
from ..formats.point_table import TransformedTable, implied_crs, transform_table
from ..formats.table import Table
from ..velocities.sources import OWN
from .named_frames import resolve_frame
from .route import PER_POINT, frame_route


def change_table_frame(
    table: Table,
    source: str,
    target: str,
    epoch: Any = None,
    *,
    crs: Any = None,
    velocity: Any = None,
    velocity_unit: str | None = None,
    add_velocities: bool = False,
    **route: Any,
) -> TransformedTable:
    """The table's own epochs and velocities are used where none are given."""
    origin, column = resolve_frame(source), table.find("epoch")
    fixed = origin.epoch is not None and not origin.parent.is_european
    if epoch is None and (column is None or fixed):
        epoch = origin.epoch
    if epoch is not None or column is None:
        epoch = decimal_year(epoch)
    if velocity is None and MotionColumns.find(table).velocities:
        velocity = OWN
    transformer = frame_route(
        source,
        target,
        PER_POINT if epoch is None else epoch,
        crs=crs or implied_crs(table, origin),
        velocity=velocity,
        **route,
    )
    epochs = None if column is None else table.epochs(column, epoch)
    return transform_table(table, transformer, epochs, velocity_unit, add_velocities)
