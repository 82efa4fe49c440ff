"""The solver, against the normal equations."""

import numpy as np
import pytest

from datum_workbench.core.stats.least_squares import RankError, solve


def test_the_solver_matches_the_normal_equations_with_correlated_groups():
    random = np.random.default_rng(3)
    design, observations = random.normal(size=(8, 2, 3)), random.normal(size=(8, 2))
    roots = random.normal(size=(8, 2, 2))
    weights = roots @ roots.transpose(0, 2, 1) + np.eye(2)
    a, p = design.reshape(16, 3), np.einsum("gij,gh->gihj", weights, np.eye(8)).reshape(16, 16)
    cofactor = np.linalg.inv(a.T @ p @ a)
    solution = solve(design, observations, weights)
    assert solution.estimates == pytest.approx(cofactor @ a.T @ p @ observations.ravel())
    assert solution.cofactor == pytest.approx(cofactor)
    assert solution.redundancy.ravel() == pytest.approx(
        np.diag(np.eye(16) - a @ cofactor @ a.T @ p)
    )
    without_first = solve(design[1:], observations[1:], weights[1:])
    assert solution.group_misfits[0] == pytest.approx(solution.vtpv - without_first.vtpv)
    with pytest.raises(RankError):
        solve(design[:, :, [0, 1, 1]], observations, weights)
