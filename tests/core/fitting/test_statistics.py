"""Stated errors, blunders, screening and the comparison of models."""

import json

import numpy as np
import pytest
from fit_support import FAR, bent, ecuador, noise, scattered
from support import MM, similarity

from datum_workbench.core import (
    ControlPoints,
    compare_models,
    fit_transformation,
    read_control_points,
)


@pytest.mark.parametrize(
    ("model", "distortion"),
    [
        ("helmert2d", None),
        ("polynomial2", None),
        ("translation2d", "spline"),
        ("translation2d", "tin"),
    ],
)
def test_leave_one_out_is_what_a_fit_without_the_point_gives(model, distortion):
    source = scattered(25)
    points = ControlPoints.create(source, bent(source), sigma=np.linspace(0.1, 0.5, 25))
    inner = int(np.hypot(*(source - FAR).T).argmin())
    without = fit_transformation(
        points.with_roles(["check" if i == inner else "fit" for i in range(25)]),
        model,
        distortion=distortion,
    )
    assert fit_transformation(points, model, distortion=distortion).left_out[
        inner
    ] == pytest.approx(without.residuals[inner], abs=0.001 * MM)


def test_transints_redundancy_numbers(reference):
    published = json.loads((reference / "control-points/ch_transint_9.json").read_text())[
        "published"
    ]
    fit = fit_transformation(read_control_points(reference / "control-points/ch_transint_9.csv"))
    assert fit.diagnostics.redundancy.round(2).T.tolist() == [published["redundancy"]] * 2


@pytest.mark.parametrize(("model", "size"), [("helmert2d", 2), ("affine2d", 2), ("helmert3d", 3)])
def test_stated_errors_and_false_alarms_hold_in_simulation(model, size):
    random = np.random.default_rng(6)
    source, sigma = random.uniform(0, 5000, (15, size)), random.uniform(0.01, 0.03, 15)
    fits = [
        fit_transformation(
            ControlPoints.create(
                source, source + random.normal(size=source.shape) * sigma[:, None], sigma=sigma
            ),
            model,
            significance=0.1,
        )
        for _ in range(500)
    ]
    values, sigmas, significant = np.array(
        [[(p.value, p.sigma, p.significant) for p in fit.parameters.values()] for fit in fits]
    ).T
    assert values.std(axis=1) == pytest.approx(np.sqrt(np.mean(sigmas**2, axis=1)), rel=0.1)
    three_sigma = 3 * np.sqrt(0.1 * 0.9 / 500)
    rates = [
        np.mean([fit.flagged.any() for fit in fits]),
        np.mean([not fit.global_test.passed for fit in fits]),
        significant.mean(),
    ]
    assert rates == pytest.approx([0.1] * 3, abs=three_sigma)
    assert np.std([fit.diagnostics.standardised for fit in fits]) == pytest.approx(1, abs=0.02)


def test_the_smallest_detectable_blunder_is_found_four_times_in_five():
    source, found = scattered(150), []
    size = fit_transformation(
        ControlPoints.create(source, source + noise(source.shape, 0.02), sigma=0.02)
    ).diagnostics.detectable[0, 0]
    for seed in range(300):
        target = source + noise(source.shape, 0.02, seed)
        target[0, 0] += size
        found.append(
            fit_transformation(ControlPoints.create(source, target, sigma=0.02)).flagged[0]
        )
    assert np.mean(found) == pytest.approx(0.8, abs=0.07)


@pytest.mark.parametrize("model", ["helmert2d", "affine2d", "polynomial2"])
def test_a_robust_fit_survives_forty_per_cent_of_blunders(model):
    source = scattered(100)
    true = similarity(source, 100, 200, 1e-5, 0.01)
    target = true + noise(source.shape, 0.02)
    target[:40] += np.array([30, -20]) + noise((40, 2), 5, 3)
    fit = fit_transformation(ControlPoints.create(source, target), model, robust=True)
    assert fit.flagged.tolist() == [True] * 40 + [False] * 60
    assert np.abs(np.transpose(fit.transformer.transform(*source.T)) - true).max() < 0.05
    assert set(fit.points.roles) == {"fit"}


def test_the_first_screen_needs_no_fit():
    fit = fit_transformation(ecuador())
    assert np.array(fit.points.ids)[fit.screened].tolist() == ["S041", "S098"]


def test_comparison_prefers_what_predicts_and_not_what_fits():
    source = scattered(40)
    target = source * [1.0001, 0.9999] + noise(source.shape, 0.01)
    comparison = compare_models(ControlPoints.create(source, target))
    order = [(fit.model.name, fit.distortion) for fit in comparison.fits]
    assert comparison.simplest.model.name == "affine2d"
    assert (
        order.index(("affine2d", None))
        < order.index(("polynomial3", None))
        < order.index(("helmert2d", None))
    )
    assert "needs a source and a target Z" in comparison.refused["helmert3d"]


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (scattered(10) * [1, 0.001] + [0, 99e5], "nearly on one line"),
        (np.vstack([scattered(20, spread=500), scattered(4)]), "clustered"),
        (scattered(24), None),
    ],
)
def test_weak_geometry_is_named(source, words):
    warnings = fit_transformation(ControlPoints.create(source, source + 5)).warnings
    assert [words in warning for warning in warnings] == [True] * bool(words)
