"""The sigmas and tests of velocities and strain, against plain least squares in numpy."""

import itertools

import numpy as np
import pytest
from network_support import observed, places, point_table, table
from scipy import stats

from datum_workbench.core import (
    Campaign,
    adjust_network,
    analyse_strain,
    compare_campaigns,
    design_network,
    read_campaigns,
    read_network,
    read_velocities,
)

MARKS, STATED, TRUE = 5, 0.001, 0.003  # the observations are noisier than they say
LEGS = np.array([end - start for start, end in itertools.combinations(np.eye(MARKS), 2)])
DOF = len(LEGS) - (MARKS - 1)


def levelled(epochs):
    """Free campaigns of every leg. Then, by numpy, their heights and their pooled σ₀."""
    random, campaigns, heights, squares = np.random.default_rng(3), [], [], 0
    for epoch in epochs:
        true = places(MARKS, 1) + np.arange(MARKS)[:, None] * 0.01 * (epoch - 2020)
        legs = observed("levelling", true, random, TRUE)
        legs = table("from,to,dh,sigma", [[*row[:3], STATED] for row in legs.rows])
        network = read_network(point_table(true), levelling=legs)
        campaigns.append(Campaign.of_adjustment(adjust_network(network, epoch=epoch), str(epoch)))
        differences = np.array([float(row[2]) for row in legs.rows])
        heights.append(np.linalg.pinv(LEGS) @ differences)
        squares += np.sum((LEGS @ heights[-1] - differences) ** 2) / STATED**2
    comparison = compare_campaigns(campaigns, datum=campaigns[0].site.ids)
    return comparison, np.array(heights), np.sqrt(squares / (DOF * len(epochs)))


def test_displacements_and_sigmas_of_two_campaigns():
    comparison, (before, after), sigma0 = levelled([2020, 2024])
    found = comparison.to_dict()
    cofactors = STATED**2 * np.diag(np.linalg.pinv(LEGS.T @ LEGS))
    assert found["sigma0"] == pytest.approx(sigma0)
    assert sigma0 > 2
    for key, expected in {
        "displacement": after - before,
        "velocity": (after - before) / 4,
        "sigma": sigma0 * np.sqrt(2 * cofactors) / 4,
    }.items():
        assert [point[key][0] for point in found["points"]] == pytest.approx(expected), key


def test_constant_velocities_are_tested_by_what_a_line_leaves():
    epochs = np.array([2020, 2021, 2024])
    comparison, heights, sigma0 = levelled(epochs)
    line = np.column_stack([np.ones(3), epochs - 2020])
    left = heights - line @ np.linalg.lstsq(line, heights, rcond=None)[0]
    rank = (MARKS - 1) * (3 - 2)
    statistic = np.sum((left @ LEGS.T) ** 2) / (STATED * sigma0) ** 2 / rank
    test = comparison.steadiness_test
    assert [test.statistic, test.critical] == pytest.approx(
        [statistic, stats.f.isf(0.05, rank, 3 * DOF)]
    )


def test_sigmas_east_north_and_up_in_a_table_stay_so(write):
    lines = [
        f"P{number},{25 + number / 10},60,0,0.002,0.005,0.009,{epoch}\n"
        for epoch in (2020, 2021)
        for number in range(3)
    ]
    path = write("id,lon,lat,h,se,sn,su,epoch\n" + "".join(lines))
    found = compare_campaigns(read_campaigns(path, crs="EPSG:7912")).to_dict()
    sigmas = np.array([point["sigma"] for point in found["points"]])
    assert sigmas == pytest.approx(np.sqrt(2) * np.tile([0.002, 0.005, 0.009], (3, 1)))


@pytest.mark.parametrize("years", [0.5, 4])
def test_the_smallest_detectable_movement_does_not_depend_on_the_years(years):
    true = places(MARKS, 1)
    network = read_network(point_table(true), levelling=observed("levelling", true, None, STATED))
    (trial,) = design_network(network, np.zeros((MARKS, 1)), years=years).trials
    # A mark's four legs, levelled twice, give its movement against the others. Baarda's δ₀ follows.
    level = 1 - 0.95 ** (1 / MARKS)
    delta = stats.norm.isf(level / 2) + stats.norm.ppf(0.8)
    assert trial.detectable == pytest.approx(delta * STATED * np.sqrt(2 / (MARKS - 1)), rel=1e-5)


def strained(sigmas=None):
    """A long, oblique block under shear. Then, by numpy, its gradient, cofactors and misfit."""
    xy = places(9, 2) @ [[20, 12], [-1, 3]]
    velocities = xy @ [[2e-7, 3e-7], [1e-7, -1e-7]] + np.random.default_rng(4).normal(
        0, 2e-4, (9, 2)
    )
    rows = [[f"P{i}", *xy[i], *velocities[i], *(sigmas or ())] for i in range(9)]
    block = analyse_strain(read_velocities(table("id,e,n,ve,vn" + ",sve,svn" * bool(sigmas), rows)))
    design = np.column_stack([xy, np.ones(9)])
    gradient, squares, *_ = np.linalg.lstsq(design, velocities, rcond=None)
    return block.whole, gradient[:2], np.linalg.inv(design.T @ design)[:2, :2], squares


def test_without_sigmas_the_residuals_scale_the_errors_of_strain():
    block, _, cofactors, squares = strained()
    expected = np.sqrt(squares.sum() / (18 - 6) * np.diag(cofactors))
    assert [block.sigmas["scale_e"], block.sigmas["scale_n"]] == pytest.approx(expected, rel=1e-6)


def test_the_sigmas_of_the_principal_rates_by_numerical_derivatives():
    sigmas = (2e-4, 5e-4)
    block, gradient, cofactors, _ = strained(sigmas)

    def principal(gradient):
        return np.linalg.eigvalsh(gradient + gradient.T)[::-1] / 2

    nudges = 1e-12 * np.eye(4).reshape(4, 2, 2)
    slopes = np.array([principal(gradient + d) - principal(gradient - d) for d in nudges]).T / 2e-12
    covariance = slopes @ np.kron(cofactors, np.diag(np.square(sigmas))) @ slopes.T
    found = [block.principal[name] for name in ("e1", "e2", "sigma_e1", "sigma_e2")]
    assert found == pytest.approx([*principal(gradient), *np.sqrt(np.diag(covariance))], rel=1e-5)


def test_uniform_strain_is_tested_with_six_degrees_of_freedom_fewer():
    sigmas = (2e-4, 5e-4)
    block, _, _, squares = strained(sigmas)
    assert block.uniformity.statistic == pytest.approx(np.sum(squares / np.square(sigmas)) / 12)
    assert block.uniformity.critical == pytest.approx(
        21.026 / 12, abs=1e-4
    )  # the tables' χ² at 5 %


def test_a_design_states_what_scaling_by_sigma0_costs():
    true = places(MARKS, 1)
    network = read_network(point_table(true), levelling=observed("levelling", true, None, STATED))
    design = design_network(network, 0.002 * np.eye(MARKS)[:, :1])
    # As above, but the test is Student's, with the degrees of freedom of both campaigns.
    spread, level = STATED * np.sqrt(2 / (MARKS - 1)), 1 - 0.95 ** (1 / MARKS)
    delta = design.trials[0].detectable[0] * design.scaled_factor / spread
    both_tails = stats.nct.sf(stats.t.isf(level / 2, 2 * DOF), 2 * DOF, [delta, -delta])
    assert both_tails.sum() == pytest.approx(0.8, abs=1e-5)  # scipy's series for F ends there
    critical = stats.f.isf(0.05, MARKS - 1, 2 * DOF)
    assert design.scaled_power == pytest.approx(
        stats.ncf.sf(critical, MARKS - 1, 2 * DOF, (0.002 / spread) ** 2), abs=1e-4
    )
    assert design_network(network, 0.4 * np.eye(MARKS)[:, :1], years=50).scaled_power == 1
