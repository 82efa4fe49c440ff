"""Where each of a fit's tests draws its line, from the closed formulas of the 2D Helmert."""

import numpy as np
import pytest
from fit_support import FAR, bent, noise, scattered
from scipy import stats

from datum_workbench.core import ControlPoints, fit_transformation

COUNT, DOF = 12, 2 * 12 - 4
SOURCE = scattered(COUNT, spread=1000)
TARGET = SOURCE + np.random.default_rng(2).uniform(-0.02, 0.02, (COUNT, 2)) + [100, 200]
DISTANT = FAR + np.array([[6000, 1000], [-2000, 5000]])


def reduced(places):
    return (places - SOURCE.mean(axis=0)) @ [1, 1j]


def helmert(places):
    """As complex numbers, the similarity is a straight line."""
    moved = np.polyval(np.polyfit(reduced(SOURCE), reduced(TARGET), 1), reduced(places))
    return np.column_stack([moved.real, moved.imag]) + SOURCE.mean(axis=0)


SQUARES = np.sum((helmert(SOURCE) - TARGET) ** 2)
SIGMA0, MOMENT = np.sqrt(SQUARES / DOF), np.sum(np.abs(reduced(SOURCE)) ** 2)
# That of each coordinate of a new point's residual: its own, and that of the prediction.
DISTANT_SIGMAS = SIGMA0 * np.sqrt(1 + 1 / COUNT + np.abs(reduced(DISTANT)) ** 2 / MOMENT)


def with_distant_check_points(east_residuals):
    targets = helmert(DISTANT) - np.outer(east_residuals, [1, 0])
    roles = ["fit"] * COUNT + ["check"] * 2
    return ControlPoints.create([*SOURCE, *DISTANT], [*TARGET, *targets], roles=roles)


def test_a_robust_fit_allows_for_the_error_of_its_prediction():
    limit = np.sqrt(2 * stats.f.isf(1 - 0.95 ** (1 / (COUNT + 2)), 2, DOF))
    points = with_distant_check_points(limit * DISTANT_SIGMAS * [0.98, 1.02])
    fit = fit_transformation(points, robust=True)
    assert fit.flagged.tolist() == [False] * COUNT + [False, True]


def test_collocation_trusts_each_point_by_its_sigma():
    source, sigma = scattered(120), np.tile([0.002, 0.3], 60)
    target = bent(source) + noise((120, 2), 1) * sigma[:, None]
    points = ControlPoints.create(source, target, sigma=sigma)
    fit = fit_transformation(points, distortion="collocation")
    # The signal is smooth, so the precise half alone gives it to centimetres.
    errors = np.hypot(*(fit.transformer.transform(*source.T) - bent(source).T))
    assert errors[::2].max() < 0.02
    assert np.median(errors[1::2]) < 0.02


def test_a_check_points_residual_is_standardised_with_the_error_of_the_prediction():
    fit = fit_transformation(with_distant_check_points([0.1, -0.2]))
    expected = [0.1, -0.2] / DISTANT_SIGMAS
    assert fit.diagnostics.standardised[COUNT:, 0] == pytest.approx(expected, rel=1e-4)


def test_the_global_test_is_chi_square_with_the_fits_degrees_of_freedom():
    test = fit_transformation(ControlPoints.create(SOURCE, TARGET, sigma=0.01)).global_test
    assert test.statistic == pytest.approx(SQUARES / 0.01**2, rel=1e-5)
    assert test.critical == pytest.approx(31.410, abs=0.001)  # the tables' χ² for 20, at 5 %


@pytest.mark.parametrize(("share", "significant"), [(0.98, False), (1.02, True), (-1.02, True)])
def test_a_parameter_is_significant_by_a_two_sided_t_test(share, significant):
    scale = share * 2.086 * SIGMA0 / np.sqrt(MOMENT)  # the tables' t for 20, at 5 %
    target = SOURCE + scale * (SOURCE - FAR) + TARGET - helmert(SOURCE)
    fit = fit_transformation(ControlPoints.create(SOURCE, target))
    assert fit.parameters["scale"].significant == significant


def test_the_first_screen_lies_at_four_and_a_half_standard_deviations():
    # The median deviation is 1 cm, which is 0.6745 of a normal standard deviation.
    limit = 4.5 * 0.01 / 0.6745
    east = np.array([*[-0.01, 0.01] * 5, -0.98 * limit, 1.02 * limit])
    fit = fit_transformation(ControlPoints.create(SOURCE, SOURCE + np.outer(east, [1, 0])))
    assert fit.screened.tolist() == [False] * 11 + [True]
