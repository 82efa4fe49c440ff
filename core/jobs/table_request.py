"""A table of points along a route, as the command line and typed coordinates ask for it."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
from pyproj import CRS

from ..base.errors import DatumError, naming_points
from ..formats.coordinates import CoordinateColumns
from ..formats.table import Table
from ..frames.data_epoch import PER_POINT, data_epoch
from ..frames.frame_crs import implied_crs
from ..routes.applying import Application, dated
from ..routes.datums import datum_of
from ..routes.gate import is_timed
from ..routes.planner import Plan
from ..routes.request import RouteRequest
from ..steps.conversions import ToGeocentric
from ..steps.transformation import Points
from ..steps.transformer import Transformer
from ..velocities.motion_columns import MotionColumns
from ..velocities.sources import OWN
from .table import TransformedTable, transform_table


def plan_for_table(table: Table, request: RouteRequest, velocity_unit: str | None = None) -> Plan:
    """The table's own epochs and velocities are used where none are given."""
    if request.crs is None:
        request = replace(request, crs=implied_crs(table, request.origin.crs))
    if request.velocity is None and MotionColumns.find(table).velocities:
        request = replace(request, velocity=OWN)
    column, frame, epochs = table.find("epoch"), request.origin.frame, None
    is_held = frame and frame.is_held and not request.origin.spelling  # whenever it was measured
    if column is not None and any(table.texts(column)) and not is_held:
        stated = data_epoch(frame, request.epoch, own=True)
        epochs = table.epochs(column, None if stated is PER_POINT else stated)
        if stated is PER_POINT:
            request = replace(request, epoch=PER_POINT)
    crs = request.from_crs
    given = CoordinateColumns.find(table, crs).read(crs, optional_z=not crs.is_geocentric)
    if crs.is_geocentric and len(given) < 3:
        Transformer((), crs).require_no_z_needed()
    xyz = np.zeros((3, len(table)))
    xyz[: 2 + crs.is_geocentric] = given[: 2 + crs.is_geocentric]
    points = Points(xyz, epochs)
    with suppress(DatumError):  # the run says what is wrong with them
        if request.velocities == OWN:
            motion = MotionColumns(
                MotionColumns.find(table, velocity_unit).velocities, [], [], None
            )
            points = motion.attach(table, points, ToGeocentric(crs).apply(points).xyz, True)
    return Plan(request, points)


def route_table(
    table: Table,
    request: RouteRequest,
    velocity_unit: str | None = None,
    add_velocities: bool = False,
) -> TransformedTable:
    plan = plan_for_table(table, request, velocity_unit)
    with naming_points(table.where):
        transformer = plan.transformer()
    epochs = plan.data.epoch if plan.data else None
    return transform_table(table, transformer, epochs, velocity_unit, add_velocities)


def apply_to_table(
    table: Table, application: Application, crs: Any = None, target_crs: Any = None
) -> TransformedTable:
    """A transformation that depends on the epoch runs at those of the table, if it has some."""
    transformer, epochs = application.transformer(crs, target_crs), None
    start, end = transformer.source_crs, transformer.target_crs
    if crs is None and _is_geocentric(start) and _has_angles(table):
        end = implied_crs(table, datum_of(end).crs) if _is_geocentric(end) else None
        transformer = application.transformer(
            implied_crs(table, datum_of(start).crs), target_crs or end
        )
    column = table.find("epoch") if is_timed(transformer) else None
    if column is not None:
        epochs = table.epochs(column, transformer.data_epoch)
        if application.epoch is None:
            transformer = dated(transformer, epochs)
    return transform_table(table, transformer, epochs)


def _is_geocentric(crs: CRS | None) -> bool:
    return bool(crs and crs.is_geocentric and datum_of(crs).is_registered)


def _has_angles(table: Table) -> bool:
    return CoordinateColumns.find(table, None).are_named_as_angles
