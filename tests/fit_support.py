"""Synthetic control points, and the Ecuador sample."""

import numpy as np
import pyproj
from support import ECUADOR

from datum_workbench.core import (
    ControlPoints,
    read_control_points,
)
from datum_workbench.core.fitting.models import MODELS

OFFICIAL = "tx=-60.31 ty=245.935 tz=31.008 rx=-12.324 ry=-3.755 rz=7.37 s=0.447"

FAR = np.array([800_000, 9_950_000])
GEOD = pyproj.Geod(ellps="GRS80")
EVERY_FIT = [(name, None) for name in MODELS] + [
    ("helmert2d", "tin"),
    ("affine2d", "spline"),
    ("helmert2d", "collocation"),
    ("helmert3d", "tin"),
]


def scattered(count, seed=1, spread=20_000):
    return FAR + np.random.default_rng(seed).uniform(-spread, spread, (count, 2))


def noise(shape, sigma, seed=2):
    return np.random.default_rng(seed).normal(0, sigma, shape)


def ecuador():
    return read_control_points(ECUADOR, source_crs="EPSG:24877", target_crs="ITRF08 / UTM 17S")


def bent(points):
    u, v = ((points - FAR) / 20_000).T
    return points + np.column_stack([np.sin(2 * u) * np.cos(v), 0.5 * np.cos(3 * v + u)])


def andes_terrain(x, y):
    return 2900 + 500 * np.sin((x - 750e3) / 15e3) * np.cos((y - 9930e3) / 20e3)


def andes_by_proj(x, y, height):
    """From PSAD56 to WGS 84 in UTM 17S, by a shift of 490 m."""
    utm = "+proj=utm +zone=17 +south"
    pipeline = pyproj.Transformer.from_pipeline(
        f"+proj=pipeline +step +inv {utm} +ellps=intl +step +proj=cart +ellps=intl "
        "+step +proj=helmert +x=-278 +y=171 +z=-367 "
        f"+step +inv +proj=cart +ellps=WGS84 +step {utm} +ellps=WGS84"
    )
    return np.array(pipeline.transform(x, y, height))


def andes():
    """Synthetic control points at 2,400 to 3,400 m, with no noise."""
    x, y = np.random.default_rng(4).uniform([[750e3], [9930e3]], [[810e3], [9990e3]], (2, 80))
    source = np.array([x, y, andes_terrain(x, y)])
    return ControlPoints.create(
        source.T, andes_by_proj(*source).T, source_crs="EPSG:24877", target_crs="EPSG:32717"
    )
