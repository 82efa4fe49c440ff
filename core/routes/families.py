"""Which CRSs may stand for the one at an end of a transformation."""

from __future__ import annotations

import numpy as np
from pyproj import CRS

from ..geodesy.area import MARGIN, box_distances
from ..geodesy.crs import same_datum
from ..geodesy.epsg import datum_crss, query
from .datums import Datum, datum_of, is_of_the_family, registered_datum


def stands_for(crs: CRS, own: CRS, other: CRS | None) -> bool:
    """Whether it is on the datum of ``own``, or on its family where the ``other`` end is not."""
    return same_datum(crs, own) or _is_kin(datum_of(crs), datum_of(own), other and datum_of(other))


def crss_at(own: CRS, other: CRS, places: np.ndarray) -> list[int]:
    """EPSG's codes of the map CRSs that stand for ``own`` at one of the places (2, n)."""
    ends = datum_of(own), datum_of(other)
    datums = [
        code
        for code in datum_crss()
        if registered_datum(code) == ends[0] or _is_kin(registered_datum(code), *ends)
    ]
    rows = query(
        "SELECT c.code, c.datum_code, west_lon, south_lat, east_lon, north_lat FROM (SELECT code, "
        "datum_code, 'geodetic_crs' AS kind FROM geodetic_crs WHERE auth_name = 'EPSG' AND NOT "
        "deprecated AND type != 'geocentric' UNION SELECT p.code, g.datum_code, 'projected_crs' "
        "FROM projected_crs p JOIN geodetic_crs g ON g.auth_name = 'EPSG' AND g.code = "
        "p.geodetic_crs_code WHERE p.auth_name = 'EPSG' AND NOT p.deprecated) c JOIN usage u ON "
        "u.object_table_name = c.kind AND u.object_auth_name = 'EPSG' AND u.object_code = c.code "
        "JOIN extent e ON e.auth_name = u.extent_auth_name AND e.code = u.extent_code"
    )
    listed = np.array([row for row in rows if int(row[1] or 0) in datums], float).reshape(-1, 6)
    holds = (box_distances(listed[:, 2:], places) <= MARGIN).any(axis=1)
    return sorted(set(listed[holds, 0].astype(int).tolist()))


def _is_kin(label: Datum, datum: Datum, other: Datum | None) -> bool:
    if label.is_itrf:  # the ITRFs are a family too, but a layer in one of them is in no other
        return (
            bool(label.frame and datum.frame and label.frame.parent == datum.frame.parent)
            and label != other
        )
    # Where both ends are of one family, a label could not say which of them is meant.
    return is_of_the_family(label, datum) and not (other and is_of_the_family(label, other))
