"""The distortions, against scipy, simulation and national networks."""

import numpy as np
import pytest
from fit_support import FAR, bent, noise, scattered
from scipy.interpolate import LinearNDInterpolator, RBFInterpolator
from support import MM

from datum_workbench.core import (
    ControlPoints,
    fit_transformation,
    read_control_points,
)


def test_tin_and_spline_agree_with_scipy():
    source, places = scattered(60), scattered(200, 9, 12_000)
    points = ControlPoints.create(source, bent(source))
    for distortion, expected in (
        ("tin", LinearNDInterpolator(source - FAR, bent(source) - FAR)(places - FAR)),
        ("spline", RBFInterpolator((source - FAR) / 1e4, bent(source) - FAR)((places - FAR) / 1e4)),
    ):
        fit = fit_transformation(points, "translation2d", distortion=distortion)
        assert (
            np.abs(np.transpose(fit.transformer.transform(*places.T)) - FAR - expected).max()
            < 0.001 * MM
        )
        assert any("prove nothing" in warning for warning in fit.warnings)


def test_collocation_finds_the_signal_and_its_uncertainty_holds():
    source = scattered(500)
    fit = fit_transformation(
        ControlPoints.create(source, bent(source) + noise((500, 2), 0.02)),
        distortion="collocation",
        check=0.5,
    )
    check = fit.points.having("check")
    assert fit.check.rms < 1.15 * 0.02 * 2**0.5
    assert np.std(fit.residuals[check] / fit.uncertainty[check, None]) == pytest.approx(1, abs=0.1)


@pytest.mark.parametrize(
    ("name", "limit"),
    [("ch_solothurn_lv03_lv95", 0.025), ("fi_ykj_tm35fin", 0.133), ("si_d48_d96", 0.148)],
)
def test_collocation_on_national_networks(reference, name, limit):
    points = read_control_points(reference / f"control-points/{name}.csv")
    points = points.with_roles(["check" if row % 10 < 3 else "fit" for row in range(len(points))])
    fit, check = fit_transformation(points, distortion="collocation"), points.having("check")
    assert fit.check.rms <= limit
    assert 0.93 <= np.mean(fit.errors[check] < 2.4477 * fit.uncertainty[check]) <= 0.97
