"""The standard errors of an Euler pole, and the RMS that a plate's report states."""

import numpy as np
import pytest
from epoch_support import CARTESIAN

from datum_workbench.core import estimate_plate_rotation
from datum_workbench.core.reports.plates import plate_section

RANDOM = np.random.default_rng(1)
LON, LAT = RANDOM.uniform([20, 30], [50, 50], (12, 2)).T
# A unit rotation about each geocentric axis, as east and north velocities at the stations.
_EAST = np.array([-np.sin(np.radians(LON)), np.cos(np.radians(LON)), 0 * LON]).T
_XYZ = np.transpose(CARTESIAN.transform(LON, LAT, 0 * LON))
_NORTH = np.cross(np.transpose(CARTESIAN.transform(LON, LAT, 0 * LON + 1000)) - _XYZ, _EAST) / 1000
_TURNS = np.cross(np.eye(3)[:, None], _XYZ)
DESIGN = np.vstack([np.sum(_TURNS * way, axis=2).T for way in (_EAST, _NORTH)])
VELOCITIES = DESIGN @ [-2e-9, -3e-9, 4e-9] + RANDOM.normal(0, 0.002, 24)
ROTATION, (SQUARES,), *_ = np.linalg.lstsq(DESIGN, VELOCITIES, rcond=None)


@pytest.fixture
def plate():
    return estimate_plate_rotation(LON, LAT, *VELOCITIES.reshape(2, -1))


def pole(rotation):
    rate = np.linalg.norm(rotation)
    return np.degrees([np.arcsin(rotation[2] / rate), np.arctan2(*rotation[1::-1]), rate * 1e6])


def test_the_poles_sigmas_by_numerical_derivatives(plate):
    slopes = (
        np.array([pole(ROTATION + d) - pole(ROTATION - d) for d in 1e-13 * np.eye(3)]).T / 2e-13
    )
    covariance = slopes @ np.linalg.inv(DESIGN.T @ DESIGN) @ slopes.T * SQUARES / (24 - 3)
    assert plate.pole == pytest.approx(pole(ROTATION))
    assert plate.pole_sigmas == pytest.approx(np.sqrt(np.diag(covariance)), rel=1e-5)


def test_the_report_states_the_rms_of_each_direction(plate):
    residuals = (VELOCITIES - DESIGN @ ROTATION).reshape(2, -1)
    east, north = 1000 * np.linalg.norm(residuals, axis=1) / np.sqrt(12)
    assert f"{east:.2f} mm/yr east and {north:.2f} mm/yr north" in plate_section(plate).as_text()
