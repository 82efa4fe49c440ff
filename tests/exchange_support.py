"""Synthetic fits around the world, and how far PROJ is from them."""

import numpy as np
import pyproj
from fit_support import noise

from datum_workbench.core import (
    ControlPoints,
    fit_transformation,
)

# Classical CRS, modern CRS, and a place: both hemispheres, both sides of Greenwich, both axis orders.
AREAS = {
    "Ecuador": (24877, 32717, (-79, -2)),
    "Germany": (31467, 4258, (9, 49)),
    "Australia": (4202, 28355, (147, -37)),
    "Greenwich": (27700, 4258, (0, 52)),
    "Paris": (27572, 2154, (2, 47)),
}


def synthetic_fit(area, model="helmert2d", distortion=None, heights=False):
    source, target, place = AREAS[area]
    lon, lat = (place + np.random.default_rng(1).uniform(-0.4, 0.4, (40, 2))).T
    old, new = (
        np.transpose(
            pyproj.Transformer.from_crs(4326, crs, always_xy=True).transform(
                lon + bend * np.sin(6 * lat), lat + bend * np.cos(5 * lon)
            )
        )
        for crs, bend in ((source, 0), (target, 3e-6))
    )
    if heights:
        old, new = (
            np.column_stack([side, 500 + noise(40, 300) + lift])
            for side, lift in ((old, 0), (new, 45))
        )
    return fit_transformation(
        ControlPoints.create(old, new, source_crs=source, target_crs=target),
        model,
        distortion=distortion,
    )
