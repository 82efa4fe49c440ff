"""The sizes and directions of what the maps of a fit, a plate and a shift draw."""

import numpy as np
import pytest
from fit_support import GEOD, bent, noise, scattered
from map_support import corners, features
from qgis.core import QgsVectorLayer
from qgis_support import make_layer
from scipy import stats
from support import proj_itrf2014_to_etrf2000

from datum_workbench.core import (
    ControlPoints,
    fit_transformation,
)
from datum_workbench.layers.maps.residual_map import residual_map


def on_the_ground(start, end):
    """Metres east and north between two places in degrees."""
    azimuth, _, length = GEOD.inv(*start, *end)
    return length * np.array([np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))])


def test_collocations_circles_hold_95_per_cent_of_its_uncertainty():
    source = scattered(40)
    points = ControlPoints.create(source, bent(source) + noise((40, 2), 0.03))
    fit = fit_transformation(points, distortion="collocation")
    rings = np.array(
        [corners(each) for each in features(residual_map(fit, 1000, ["ellipses"]), "ellipses")]
    )
    radii = np.linalg.norm(rings - points.target.T[:, None, :2], axis=2) / 1000
    assert stats.rayleigh.cdf(radii, scale=fit.uncertainty[:, None]) == pytest.approx(0.95)


def test_a_plates_arrows_are_observed_minus_plate(run, tmp_path):
    # The plate stands still, and the last station, which has no weight, moves on it.
    places = [(0, 40), (30, 40), (20, 65), (10, 60)]
    rows = [[0, 0, 0.001, 0.001]] * 3 + [[0.004, -0.003, 10, 10]]
    fields = "&".join(f"field={name}:double" for name in ("ve", "vn", "sve", "svn"))
    layer = make_layer("Point", "EPSG:9990", [f"Point({x} {y})" for x, y in places], fields, rows)
    saved = run("platerotation", INPUT=layer, EXAGGERATION=1e5, OUTPUT=str(tmp_path / "plate.gpkg"))
    *_, arrow = QgsVectorLayer(saved["OUTPUT"] + "|layername=residual_velocities").getFeatures()
    assert on_the_ground(*corners(arrow)) == pytest.approx([400, -300], rel=0.005)


def test_a_shift_map_without_the_mean_draws_how_the_shifts_vary(run, tmp_path):
    area = make_layer("LineString", "EPSG:9000", ["LineString(0 45,20 55)"], epoch=2026.5)
    saved = run(
        "shiftmap",
        INPUT=area,
        NODES=3,
        WITHOUT_MEAN=True,
        EXAGGERATION=1000,
        OUTPUT=str(tmp_path / "shifts.gpkg"),
    )
    drawn = [
        corners(each)
        for each in QgsVectorLayer(saved["OUTPUT"] + "|layername=shifts").getFeatures()
    ]
    shifts = np.array(
        [on_the_ground(tail, proj_itrf2014_to_etrf2000(*tail, 0, 2026.5)[:2]) for tail, _ in drawn]
    )
    found = np.array([on_the_ground(*ends) for ends in drawn]) / 1000
    assert found == pytest.approx(shifts - shifts.mean(axis=0), rel=0.005, abs=1e-5)
