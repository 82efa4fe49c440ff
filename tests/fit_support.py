"""Synthetic control points, and the Ecuador sample."""

import numpy as np
import pyproj
from support import ECUADOR

from datum_workbench.core import (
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
