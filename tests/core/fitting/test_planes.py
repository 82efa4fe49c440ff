"""A geographic side is fitted on a plane that suits any projection and prime meridian."""

import numpy as np
import pyproj
import pytest
from support import MM

from datum_workbench.core import ControlPoints, fit_transformation


def pairs(source_code, target_code, centre):
    """By PROJ's projections, with a shift of 300 m between the two ellipsoids."""
    around = np.array(centre) + np.random.default_rng(3).uniform(-0.1, 0.1, (12, 2))
    crss = [pyproj.CRS.from_epsg(code) for code in (source_code, target_code)]
    first, second = (
        f"+proj=cart +a={crs.ellipsoid.semi_major_metre} +b={crs.ellipsoid.semi_minor_metre}"
        for crs in crss
    )
    shift = pyproj.Transformer.from_pipeline(
        f"+proj=pipeline +step {first} +step +proj=helmert +x=200 +y=-100 +z=200 +step +inv {second}"
    )
    sides = []
    for crs, (longitude, latitude) in zip(crss, (around.T, shift.transform(*around.T))):
        meridian, geographic = crs.prime_meridian, crs.geodetic_crs
        longitude = np.radians(longitude) - meridian.longitude * meridian.unit_conversion_factor
        unit = geographic.axis_info[0].unit_conversion_factor
        project = pyproj.Transformer.from_crs(geographic, crs, always_xy=True).transform
        sides.append(np.transpose(project(longitude / unit, np.radians(latitude) / unit)))
    roles = ["fit"] * 8 + ["check"] * 4
    return ControlPoints.create(*sides, roles=roles, source_crs=crss[0], target_crs=crss[1])


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize(
    ("old", "new", "centre"),
    [
        (5514, 4258, (15, 50)),  # Krovak
        (2065, 4258, (17, 49)),  # Krovak from Ferro, south and west
        (20790, 4258, (-8, 40)),  # Lisbon
        (27572, 4171, (2, 47)),  # Paris, in grads
        (31282, 4258, (13, 47.5)),  # Ferro
        (4807, 2154, (5, 45)),
        (4807, 4171, (5, 45)),
        (27200, 4167, (173, -42)),  # New Zealand Map Grid
        (2263, 4267, (-73.5, 40.8)),  # feet
    ],
)
def test_a_small_area_fits_to_millimetres(old, new, centre, backwards):
    points = pairs(*(old, new)[:: -1 if backwards else 1], centre)
    for model, distortion in (("helmert2d", None), ("translation3d", "tin")):
        fit = fit_transformation(points, model, distortion=distortion)
        assert fit.check.max < 5 * MM
        assert fit.leave_one_out.max < 10 * MM
    fit = fit_transformation(points)
    assert abs(fit.parameters["rotation"].value) < 30
    by_proj = pyproj.Transformer.from_pipeline(fit.transformer.to_proj())
    assert np.array(by_proj.transform(*points.source[:2])) == pytest.approx(
        np.array(fit.transformer.transform(*points.source[:2])), rel=1e-10
    )
