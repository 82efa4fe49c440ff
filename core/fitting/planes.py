"""The map projections on which plane models and distortions work."""

from __future__ import annotations

import numpy as np
from pyproj import CRS

from ..base.errors import DatumError
from ..geodesy.crs import ellipsoid_of, horizontal, map_crs, projected_on
from ..steps.chains import apply_steps
from ..steps.conversions import ToGeographic, ToPlane, degrees_of_places
from .control_points import CHECK, FIT, ControlPoints

_ALIKE = 1e-6  # of stretch between two planes: 5 cm at 50 km from the centre


def planes_of(points: ControlPoints) -> tuple[CRS | None, CRS | None]:
    """A CRS that is not projected borrows the other's projection. Where there is none, or it does
    not suit another ellipsoid, both sides take the points' UTM zone."""
    crss = source, target = points.source_crs, points.target_crs
    unprojected = [side for side, crs in enumerate(crss) if crs and not crs.is_projected]
    if not unprojected:
        return source, target
    side = unprojected[0]
    xyz = (points.source, points.target)[side][:, points.having(FIT, CHECK)]
    longitude, latitude = np.radians(degrees_of_places(np.nan_to_num(xyz), crss[side]))
    centre = np.array([np.angle(np.exp(1j * longitude).sum()), latitude.mean()])
    other = crss[1 - side]
    if other and other.is_projected:
        borrowed = projected_on(other, map_crs(crss[side]))
        if _are_alike(other, borrowed, centre):
            return (other, borrowed) if side else (borrowed, other)
    number = int((np.degrees(centre[0]) + 180) // 6) % 60
    zone = CRS.from_epsg((32601 if centre[1] >= 0 else 32701) + number)
    first, second = (
        crs and projected_on(zone, horizontal(map_crs(crs)).geodetic_crs) for crs in crss
    )
    return first, second


def _are_alike(first: CRS, second: CRS, centre: np.ndarray) -> bool:
    """Whether a small square of ground has one shape on both maps. PROJ's Krovak and New Zealand
    Map Grid keep their own ellipsoids, whichever they are given, and then it has not."""
    radians = np.zeros((3, 3))
    radians[:2] = centre[:, None] + 1e-5 * np.eye(2, 3, 1)
    slopes = []
    try:
        for crs in (first, second):
            on_map = apply_steps([ToGeographic(crs, inverted=True)], radians)
            apply_steps([ToGeographic(crs)], on_map)  # refuses if the way back does not close
            flat = apply_steps([ToPlane(crs)], on_map)[:2]
            ground = np.array(ellipsoid_of(crs).to_geocentric(*radians))
            lengths = np.linalg.norm(ground[:, 1:] - ground[:, :1], axis=0)
            slopes.append((flat[:, 1:] - flat[:, :1]) / lengths)
    except DatumError:
        return False
    larger, smaller = np.linalg.svd(slopes[1] @ np.linalg.pinv(slopes[0]), compute_uv=False)
    return bool(larger - smaller < _ALIKE * larger)
