"""Which datums an NTv2 grid joins. Its header gives them eight letters each."""

from __future__ import annotations

from pyproj import CRS

from ..formats.ntv2 import Ntv2Header
from ..geodesy.epsg import datum_crss, name_key, query
from .datums import registered_datum
from .register import operations


def ntv2_crss(file_name: str, header: Ntv2Header) -> list[CRS | None]:
    """Those of EPSG's operation for a file of that name, or else those that the header names."""
    for (code,) in query(
        "SELECT code + 0 FROM grid_transformation WHERE auth_name = 'EPSG' AND NOT deprecated AND "
        "lower(grid_name) = ? ORDER BY target_crs_code = 4326, code + 0",
        file_name.lower(),
    ):
        if operation := operations().get(code):
            crss = [datum.crs() for datum in (operation.source, operation.target)]
            if all(map(_has_axis, crss, header.axes)):
                return [*crss]
    return [_named(name, axis) for name, axis in zip(header.systems, header.axes)]


def _named(name: str, axis: float) -> CRS | None:
    codes = [code for code, (_, own) in datum_crss().items() if name_key(own[:8]) == name_key(name)]
    crss = [crs for code in codes if _has_axis(crs := registered_datum(code).crs(), axis)]
    return crss[0] if len(crss) == 1 else None


def _has_axis(crs: CRS, axis: float) -> bool:
    return bool(abs(crs.ellipsoid.semi_major_metre - axis) <= 1)
