"""A change of frame for a table of points, as the command line and typed coordinates ask for it."""

from __future__ import annotations

from typing import Any

from ..base.epochs import decimal_year
from ..formats.table import Table
from ..frames.data_epoch import PER_POINT, data_epoch
from ..frames.frame_crs import implied_crs
from ..frames.named_frames import resolve_frame
from ..routes.frame_route import frame_route
from ..velocities.motion_columns import MotionColumns
from ..velocities.sources import OWN
from .table import TransformedTable, transform_table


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
    stated = data_epoch(origin, epoch, own=column is not None)
    epoch = None if stated is PER_POINT else decimal_year(stated)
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
