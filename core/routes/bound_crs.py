"""The way to WGS 84 that a CRS carries in itself: a +towgs84, or a +nadgrids."""

from __future__ import annotations

import math
from contextlib import suppress
from typing import Any

from pyproj import CRS
from pyproj.exceptions import CRSError


def carried_transformation(definition: Any) -> str | None:
    """As ``open_transformation`` takes it."""
    with suppress(CRSError):
        crs = CRS.from_user_input(definition)
        crs = crs.sub_crs_list[0] if crs.is_compound else crs
        if not (crs.is_bound and crs.target_crs.name == "WGS 84"):
            return None
        if numbers := crs.coordinate_operation.towgs84:
            return "+towgs84=" + ",".join(f"{number:.12g}" for number in numbers)
        grids = [grid.short_name.lstrip("@") for grid in crs.coordinate_operation.grids]
        if len(grids) == 1:  # the old Web Mercator has the null grid
            return "+proj=noop" if grids[0] == "null" else str(grids[0])
    return None


def carried_shift(definition: Any) -> float:
    """The length in metres of the translation in a CRS's +towgs84, or 0."""
    _, _, numbers = (carried_transformation(definition) or "").partition("+towgs84=")
    return math.hypot(*map(float, numbers.split(",")[:3])) if numbers else 0.0
