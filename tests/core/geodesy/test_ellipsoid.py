"""Geodetic and geocentric coordinates, against PROJ."""

import numpy as np
import pyproj

from datum_workbench.core.geodesy.ellipsoid import GRS80


def test_the_ellipsoid_agrees_with_proj_from_pole_to_pole_and_into_orbit():
    random = np.random.default_rng(1)
    geodetic = random.uniform([-np.pi, -np.pi / 2, -1e4], [np.pi, np.pi / 2, 2e7], (500, 3)).T
    geodetic[1, :2] = np.pi / 2, -np.pi / 2
    cartesian = pyproj.Transformer.from_pipeline("+proj=cart +ellps=GRS80")
    xyz = np.array(cartesian.transform(*np.degrees(geodetic[:2]), geodetic[2]))
    assert np.abs(GRS80.to_geocentric(*geodetic) - xyz).max() < 1e-7
    assert np.abs(GRS80.to_geocentric(*GRS80.to_geodetic(xyz)) - xyz).max() < 1e-7
