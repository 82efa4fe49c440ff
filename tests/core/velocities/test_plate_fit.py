"""A plate's rotation, estimated from velocities."""

import numpy as np
import pyproj
import pytest
from epoch_support import CARTESIAN, GEOD
from support import MM

from datum_workbench.core import (
    estimate_plate_rotation,
    read_stations,
)
from datum_workbench.core.velocities.sources import station_velocities

MAS = np.pi / 648e6


def test_a_plates_rotation_and_its_stated_errors_hold_in_simulation():
    random = np.random.default_rng(2)
    lon, lat = random.uniform([-5, 42], [30, 58], (30, 2)).T
    by_proj = pyproj.Transformer.from_pipeline("+init=ITRF2014:EURA +t_epoch=2000")
    later = by_proj.transform(*CARTESIAN.transform(lon, lat, 0 * lon), 0 * lon + 2001)[:3]
    azimuth, _, speed = GEOD.inv(lon, lat, *CARTESIAN.transform(*later, direction="INVERSE")[:2])
    true = speed * np.array([np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))])
    assert estimate_plate_rotation(lon, lat, *true).rotation / MAS == pytest.approx(
        [-0.085, -0.531, 0.770], abs=1e-5
    )
    trials = [
        estimate_plate_rotation(lon, lat, *(true + random.normal(0, 0.3 * MM, true.shape)))
        for _ in range(400)
    ]
    assert np.std([t.pole for t in trials], axis=0) == pytest.approx(
        np.mean([t.pole_sigmas for t in trials], axis=0), rel=0.12
    )


@pytest.mark.parametrize(
    ("name", "fixed", "header"),
    [
        ("hamiel_2021", "sina", (0.2425, -0.04797, 0.34939)),
        ("reilinger_2006", "anat", (1.008722, 0.543127, 1.020384)),
    ],
)
def test_the_rotations_in_globk_headers_are_recovered(reference, name, fixed, header):
    both = [read_stations(reference / f"velocities/{name}_{end}.vel") for end in ("igb14", fixed)]
    (xyz, before, _), (_, after, _) = (station_velocities(s.table(), s.crs) for s in both)
    lon, lat, _ = CARTESIAN.transform(*xyz, direction="INVERSE")
    plate = estimate_plate_rotation(lon, lat, *(before - after)[:2])
    assert np.degrees(plate.rotation) * 1e6 == pytest.approx(header, abs=1e-4)
    assert np.abs(plate.residuals).max() < 0.011 * MM
