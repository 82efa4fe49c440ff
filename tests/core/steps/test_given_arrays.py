"""Arrays of a wrong shape are refused, and masks are kept."""

import numpy as np
import pytest

from datum_workbench.core import (
    ControlPoints,
    DatumError,
    Transformer,
    estimate_plate_rotation,
    etrf_solution,
    shift_by_method_a,
    velocity_model,
)

GEOCENTRIC = Transformer.from_frames("ITRF2014", "ETRF2000", 2020.0)
DEGREES = Transformer.from_frames("ITRF2014", "ETRF2000", crs="EPSG:9000")
STATIONS = np.array([[4027893.675, 307045.9069, 4919475.1721], [4.6e6, 1.4e6, 4.18e6]])
SPEEDS = np.array([[-0.0136, 0.0169, 0.0102], [-0.016, 0.018, 0.012]])


@pytest.mark.parametrize(
    "call",
    [
        lambda: GEOCENTRIC.transform_stations(STATIONS, SPEEDS.T),
        lambda: GEOCENTRIC.transform_stations(STATIONS, SPEEDS.ravel()),
        lambda: GEOCENTRIC.transform_stations(STATIONS.T),
        lambda: GEOCENTRIC.transform_stations(STATIONS, SPEEDS, np.zeros((6, 6, 2))),
        lambda: DEGREES.transform(np.array([[10.0], [11]]), [50, 51], epoch=2020),
        lambda: estimate_plate_rotation([1, 9], [50, 45], [0.02, 0.02], [[0.01], [0.01]]),
        lambda: estimate_plate_rotation([1, 9], [50, 45], [0.02] * 2, [0.01] * 2, np.eye(4)),
        lambda: velocity_model("ITRF2020-PMM:EURA").at(STATIONS),
        lambda: shift_by_method_a([0.01] * 7, [0.001], 2000, STATIONS[0]),
    ],
)
def test_a_wrong_shape_is_named(call):
    with pytest.raises(DatumError, match="shape"):
        call()


def test_a_masked_point_is_not_computed_and_stays_masked():
    x = np.ma.masked_array([[10, -9999], [11, 12]], [[0, 1], [0, 0]])
    epochs = np.ma.masked_array([[2020, 2020], [-1, 2020]], [[0, 0], [1, 0]])
    for axis, plain in zip(
        DEGREES.transform(x, 50, epoch=epochs), DEGREES.transform([10, 12], 50, epoch=2020)
    ):
        assert axis.mask.tolist() == [[False, True], [True, False]]
        assert axis.compressed().tolist() == plain.tolist()
    assert DEGREES.transform(np.ma.masked_all(2), 50, epoch=2020)[0].mask.all()


def test_an_error_counts_the_masked_points():
    with pytest.raises(DatumError, match="Point 3"):
        DEGREES.transform(np.ma.masked_array([10, 0, 10], [0, 1, 0]), [50, 50, 500], epoch=2020)


def test_a_station_with_a_masked_velocity_is_masked():
    speeds = np.ma.masked_array(SPEEDS, [[0, 1, 0], [0, 0, 0]])
    positions, velocities, _ = GEOCENTRIC.transform_stations(STATIONS, speeds)
    assert positions.mask.tolist() == velocities.mask.tolist() == [[True] * 3, [False] * 3]
    assert positions[1].tolist() == GEOCENTRIC.transform_stations(STATIONS[1])[0][0].tolist()


def test_what_cannot_keep_a_mask_never_uses_the_value_under_it():
    masked = np.ma.masked_array(STATIONS, [[1, 0, 0], [0, 0, 0]])
    with pytest.raises(DatumError, match="not a finite number"):
        ControlPoints.create(masked, STATIONS)
    with pytest.raises(DatumError, match="finite numbers"):
        etrf_solution("ITRF2000", masked, SPEEDS, 2010)
