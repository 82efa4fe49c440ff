"""One EPSG operation that is asked for by its code, between the CRSs of some data."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from pyproj import CRS

from ..base.errors import DatumError
from ..base.i18n import tr
from ..frames.data_epoch import PER_POINT
from ..geodesy.crs import crs_label, has_ellipsoidal_height, same_datum
from ..steps.transformer import Transformer
from .datums import can_label, datum_of
from .hops import OperationHop
from .register import Operation
from .request import RouteRequest
from .route import Route

_SAME, _OF_THE_FAMILY, _NEAR, _OTHER = 3, 2, 1, -9  # how well a CRS suits an end


def operation_transformer(
    operation: Operation,
    source: CRS | None = None,
    target: CRS | None = None,
    z_mode: str = "auto",
    grids: Any = (),
) -> Transformer:
    """Turned round if the CRSs need that. A global frame may stand for the datum where it ends,
    and the description then says so."""
    ways = (operation.crss, operation.crss[::-1])
    forward, back = (sum(map(_suits, (source, target), ends)) for ends in ways)
    if max(forward, back) < 0:
        raise DatumError(
            tr(
                "EPSG:{code} joins {start} and {end}, and not the datums of this data. Check the "
                "code and the CRSs."
            ).format(code=operation.code, start=crs_label(ways[0][0]), end=crs_label(ways[0][1]))
        )
    start, end = ways[back > forward]
    source, target = source or start, target or end
    notes = [
        tr("{own} is taken as {crs}, which can differ by a metre or more.").format(
            own=own.geodetic_crs.name, crs=crs.geodetic_crs.name
        )
        for crs, own in ((source, start), (target, end))
        if _suits(crs, own) == _NEAR
    ]
    if z_mode == "auto" and (source.is_geocentric or target.is_geocentric):
        z_mode = "transform"
    elif z_mode == "auto" and len(source.axis_info) == 2 and has_ellipsoidal_height(target):
        z_mode = "keep"
    request = RouteRequest(source, target, z_mode=z_mode, grids=grids)
    hop = OperationHop.of(operation, back > forward).prepared(PER_POINT, request.folders)
    return Route(request, (replace(hop, pins=(), notes=(*hop.notes, *notes)),)).transformer


def _suits(crs: CRS | None, own: CRS) -> int:
    if crs is None:
        return 0
    label, datum = datum_of(crs), datum_of(own)
    if label == datum or same_datum(crs, own):
        return _SAME
    if label.family and can_label(crs, datum):
        return _OF_THE_FAMILY
    return _NEAR if label.is_global and datum.is_global else _OTHER
