"""A plain fit: its control points, its estimates and its check points."""

import json
import math

import numpy as np
import pyproj
import pytest
from scipy.spatial import Delaunay
from support import ECUADOR, MM, similarity

from datum_workbench.core import (
    ControlPoints,
    DatumError,
    Transformer,
    fit_transformation,
    read_control_points,
)
from datum_workbench.core.fitting.validation import ErrorStatistics, hold_out

FAR = np.array([800_000, 9_950_000])


def noisy_pairs(seed, count=30, alpha=1e-5, spread=2000, noise=0.02):
    random = np.random.default_rng(seed)
    source = FAR + random.uniform(-spread, spread, (count, 2))
    return source, similarity(source, -250, -370, 3e-6, alpha) + random.normal(0, noise, (count, 2))


def ecuador():
    return read_control_points(ECUADOR, source_crs="EPSG:24877", target_crs="ITRF08 / UTM 17S")


@pytest.mark.parametrize("alpha", [0, 2.751e-6, 0.7, -2.0, 3.1])
def test_any_rotation_is_found_in_the_papers_sense(alpha):
    fit = fit_transformation(
        ControlPoints.create(*noisy_pairs(1, alpha=alpha, spread=2e5, noise=0))
    )
    assert fit.alpha.value == pytest.approx(alpha, abs=1e-13)
    assert fit.parameters["rotation"].value == pytest.approx(-math.degrees(alpha) * 3600, abs=1e-7)
    found = [fit.parameters[name].value for name in ("tx", "ty", "scale")]
    assert found == pytest.approx([-250, -370, 3], abs=1e-6)
    assert not fit.flagged.any()


def test_weighted_estimates_and_errors_match_the_textbook_formulas():
    source, target = noisy_pairs(2)
    sigma = np.random.default_rng(2).uniform(0.01, 0.1, len(source))
    weights = sigma**-2
    centres = [np.average(side, axis=0, weights=weights) for side in (source, target)]
    (x, y), (u, v) = (source - centres[0]).T, (target - centres[1]).T
    moment = np.sum(weights * (x * x + y * y))
    a, b = np.sum(weights * (x * u + y * v)) / moment, np.sum(weights * (x * v - y * u)) / moment
    residuals = np.column_stack([a * x - b * y - u, b * x + a * y - v])
    sigma0 = math.sqrt(np.sum(weights * residuals.T**2) / (2 * len(x) - 4))

    points = ControlPoints.create(source, target, sigma=sigma)
    helmert, badekas = (fit_transformation(points, name) for name in ("helmert2d", "badekas2d"))
    for fit in (helmert, badekas):
        assert np.abs(fit.residuals - residuals).max() < 0.001 * MM
        assert (
            np.abs(np.transpose(fit.transformer.transform(*source.T)) - target - residuals).max()
            < 0.001 * MM
        )
        assert fit.sigma0 == pytest.approx(sigma0)
        assert fit.parameters["scale"].sigma == pytest.approx(sigma0 / math.sqrt(moment) * 1e6)
    assert badekas.parameters["tx"].value == pytest.approx((centres[1] - centres[0])[0], abs=1e-7)
    assert badekas.parameters["tx"].sigma == pytest.approx(sigma0 / math.sqrt(weights.sum()))
    assert badekas.correlations == pytest.approx(np.eye(4), abs=1e-9)
    at_origin = math.sqrt(1 / weights.sum() + centres[0] @ centres[0] / moment)
    assert helmert.parameters["tx"].sigma == pytest.approx(sigma0 * at_origin)
    assert helmert.correlations[1, 2] == pytest.approx(
        -centres[0][1] / math.sqrt(moment) / at_origin, abs=1e-5
    )


def test_swisstopos_transint_run(reference):
    published = json.loads((reference / "control-points/ch_transint_9.json").read_text())[
        "published"
    ]
    points = read_control_points(reference / "control-points/ch_transint_9.csv")
    pivot = np.array(published["pivot"])
    fit = fit_transformation(
        ControlPoints.create(
            points.source[:2].T - pivot, points.target[:2].T - pivot, sigma=0.01 * math.sqrt(2)
        )
    )
    tx, ty, scale, _ = fit.parameters.values()
    gon = 200 / math.pi
    assert (round(tx.value, 3), round(ty.value, 3)) == (published["shift_e"], published["shift_n"])
    assert round(tx.sigma / MM, 2) == published["sd_shift_mm"]
    assert (round(scale.value, 4), round(scale.sigma, 2)) == (
        published["scale_ppm"],
        published["sd_scale_ppm"],
    )
    assert round(fit.alpha.value * gon, 7) == published["rotation_gon"]
    assert round(fit.alpha.sigma * gon * 1e4, 2) == published["sd_rotation_cc"]
    assert (round(fit.sigma0, 4), fit.dof) == (published["sigma_ratio"], published["dof"])
    assert np.abs(fit.residuals / MM - published["residuals_mm"]).max() <= 0.05


@pytest.mark.parametrize("seed", range(5))
def test_the_split_keeps_the_outline_and_the_extreme_heights(seed):
    points = hold_out(ecuador(), 0.3, seed)
    fitted, check = points.having("fit"), points.having("check")
    assert (fitted.sum(), check.sum()) == (94, 40)
    assert (
        Delaunay(points.source[:2, fitted].T).find_simplex(points.source[:2, check].T) >= 0
    ).all()
    assert fitted[[points.heights.argmin(), points.heights.argmax()]].all()
    assert (
        hold_out(ecuador(), 0.3, seed).roles
        == points.roles
        != hold_out(ecuador(), 0.3, seed + 1).roles
    )


def test_only_fitted_points_shape_the_fit():
    source, target = noisy_pairs(4, count=8, noise=0)
    target[:3] += [[3, 4], [0, 1], [50, 50]]
    fit = fit_transformation(
        ControlPoints.create(source, target, roles=["check", "check", "off"] + ["fit"] * 5)
    )
    assert fit.residuals[:3] == pytest.approx(-np.array([[3, 4], [0, 1], [50, 50]]), abs=1e-6)
    check = fit.check
    assert (check.mean, check.max, check.min, check.std, check.rms) == pytest.approx(
        (3, 5, 1, 8**0.5, 13**0.5)
    )


@pytest.mark.parametrize(
    ("largest", "exact", "safe"),
    [(9.29, 30_967, 50_000), (3.62, 12_067, 20_000), (7.5, 25_000, 25_000), (0.0, 0, 1)],
)
def test_the_applicable_scale_is_never_rounded_the_unsafe_way(largest, exact, safe):
    statistics = ErrorStatistics.of(np.linspace(largest / 2, largest, 30))
    assert (round(statistics.scale), statistics.safe_scale) == (exact, safe)


@pytest.mark.parametrize("seed", range(3))
def test_the_samples_two_blunders_are_flagged(seed):
    fit = fit_transformation(ecuador(), check=0.3, seed=seed)
    assert np.array(fit.points.ids)[fit.flagged].tolist() == ["S041", "S098"]


def test_a_saved_fit_runs_both_ways_in_any_projection_of_its_datums(tmp_path):
    fit = fit_transformation(ecuador(), "badekas2d")
    fit.save(tmp_path / "fit.json")
    loaded = Transformer.load(tmp_path / "fit.json")
    source, expected = fit.points.source[:2], fit.points.target[:2] + fit.residuals.T
    assert np.abs(loaded.transform(*source) - expected).max() < 0.001 * MM
    assert np.abs(loaded.transform(*expected, direction="inverse") - source).max() < 0.001 * MM

    in_zone_18 = pyproj.Transformer.from_crs(24877, 24878).transform(*source)
    adapted = loaded.for_crs("EPSG:24878", "EPSG:8999")
    utm = pyproj.Proj("+proj=utm +zone=17 +south +ellps=GRS80")
    for transformer in (adapted, pyproj.Transformer.from_pipeline(adapted.to_proj())):
        assert np.abs(utm(*transformer.transform(*in_zone_18)) - expected).max() < 0.001 * MM
    with pytest.raises(DatumError, match="Check the direction"):
        loaded.for_crs("EPSG:32717")


def test_a_paris_meridian_and_grads_are_followed():
    source = np.random.default_rng(5).uniform([5e5, 21e5], [7e5, 23e5], (5, 2))
    fit = fit_transformation(ControlPoints.create(source, source + 10, source_crs="EPSG:27572"))
    grads = pyproj.Transformer.from_crs(27572, 4807, always_xy=True).transform(*source.T)
    adapted = fit.transformer.for_crs("EPSG:4807")
    for transformer in (adapted, pyproj.Transformer.from_pipeline(adapted.to_proj())):
        assert np.abs(transformer.transform(*grads) - source.T - 10).max() < 0.001 * MM


@pytest.mark.parametrize(
    ("crs", "twin", "place"),
    [("EPSG:2263", "EPSG:32118", (3e5, 6e4)), ("EPSG:5513", "EPSG:5514", (-7e5, -11e5))],
)
def test_residuals_are_east_and_north_in_metres_whatever_the_axes(crs, twin, place):
    source, target = (side - FAR + place for side in noisy_pairs(6))
    plain = fit_transformation(ControlPoints.create(source, target))
    written = np.transpose(
        pyproj.Transformer.from_crs(twin, crs, always_xy=True).transform(*target.T)
    )
    fit = fit_transformation(ControlPoints.create(source, written, source_crs=twin, target_crs=crs))
    assert np.abs(fit.residuals - plain.residuals).max() < 0.001 * MM


def test_two_points_fit_but_prove_nothing():
    fit = fit_transformation(ControlPoints.create(*noisy_pairs(7, count=2)), check=0.3)
    assert (fit.sigma0, fit.parameters["tx"].sigma, fit.check) == (None, None, None)
    assert "prove nothing" in fit.warnings[0]
    assert "No point could be held out" in fit.warnings[1]


HEADER = "id,src_x,src_y,dst_x,dst_y"
GOOD = "A,500000,9900000,500010,9900010\nB,501000,9900000,501010,9900010\n"


@pytest.mark.parametrize(
    ("table", "crs", "words"),
    [
        (f"{HEADER}\nA,1000,2000,3000,4000\n", None, "at least 2 fitted points, and has 1"),
        (f"{HEADER}\n{GOOD}C,500000,9900000,7000,8000\n", None, "Points A and C coincide"),
        (f"{HEADER}\n{GOOD}A,1,2,3,4\n", None, "'A' is used more than once, in rows 2, 4"),
        (f"{HEADER}\n{GOOD}C,1,nan,3,4\n", None, "row 4: 'nan' in column src_y"),
        (f"{HEADER}\n{GOOD}C,1,2,1e999,4\n", None, "row 4: '1e999' in column dst_x"),
        (f"{HEADER}\n{GOOD}C,1,2,3\n", None, "row 4: column dst_y is empty"),
        (f"{HEADER}\n{GOOD}C,-78.5,-0.2,3,4\n", "EPSG:24877", "Point C: .* looks like degrees"),
        ("src_lon,src_lat,dst_x,dst_y\n1,2,3,4\n", None, "src_lon .* holds degrees"),
        (f"{HEADER},sigma\nA,1,2,3,4,0\n", None, "row 2: the sigma is not positive"),
        (f"{HEADER},role\nA,1,2,3,4,maybe\n", None, "Point A: 'maybe' is no role"),
        ("id,src_x,src_y\nA,1,2\n", None, "dst_x=NAME,dst_y=NAME"),
    ],
)
def test_bad_control_points_are_named(write, table, crs, words):
    with pytest.raises(DatumError, match=words):
        fit_transformation(read_control_points(write(table), source_crs=crs))


def test_degrees_without_a_crs_get_a_warning(write):
    table = f"{HEADER}\nA,-78.1,-1.1,-78.102,-1.103\nB,-79.1,-2.1,-79.102,-2.103\n"
    assert "could be degrees" in fit_transformation(read_control_points(write(table))).warnings[0]


def test_two_tables_are_joined_by_id_and_the_rest_is_listed(write):
    sources = write("id,x,y\n007,0,0\n7,100,0\nB,0,100\nlost,5,5\n", "old.csv")
    targets = write("Name,y,x\nB,110,10\nextra,1,1\n7,10,110\n007,10,10\n", "new.csv")
    points = read_control_points(sources, target_path=targets)
    assert points.ids == ("007", "7", "B")
    assert (points.target[:2] - points.source[:2] == 10).all()
    assert points.warnings == (
        "Only in old.csv, and so left out (1): lost.",
        "Only in new.csv, and so left out (1): extra.",
    )
