"""Every model, against PROJ, published fits and separate derivations."""

import json

import numpy as np
import pyproj
import pytest
from scipy import odr
from scipy.interpolate import LinearNDInterpolator, RBFInterpolator
from scipy.spatial.transform import Rotation
from support import ECUADOR, MM, numbers, rows_of, similarity

from datum_workbench.core import (
    ControlPoints,
    DatumError,
    DatumWarning,
    Preparation,
    Transformer,
    compare_models,
    fit_transformation,
    read_control_points,
)
from datum_workbench.core.fitting.models import MODELS

FAR = np.array([800_000, 9_950_000])
GEOD = pyproj.Geod(ellps="GRS80")
EVERY_FIT = [(name, None) for name in MODELS] + [
    ("helmert2d", "tin"),
    ("affine2d", "spline"),
    ("helmert2d", "collocation"),
    ("helmert3d", "tin"),
]


def scattered(count, seed=1, spread=20_000):
    return FAR + np.random.default_rng(seed).uniform(-spread, spread, (count, 2))


def noise(shape, sigma, seed=2):
    return np.random.default_rng(seed).normal(0, sigma, shape)


def ecuador():
    return read_control_points(ECUADOR, source_crs="EPSG:24877", target_crs="ITRF08 / UTM 17S")


def in_ecuador(count=30):
    return np.random.default_rng(3).uniform([-80.5, -4.5, 0], [-75.5, 1, 4000], (count, 3))


def psad56_to_grs80(step):
    return pyproj.Transformer.from_pipeline(
        f"+proj=pipeline +step +proj=cart +ellps=intl +step {step} +step +inv +proj=cart +ellps=GRS80"
    )


def bent(points):
    u, v = ((points - FAR) / 20_000).T
    return points + np.column_stack([np.sin(2 * u) * np.cos(v), 0.5 * np.cos(3 * v + u)])


@pytest.mark.parametrize(
    ("model", "truth"),
    [
        ("translation2d", lambda u, v: (u + 3, v - 4)),
        ("rigid2d", lambda u, v: (-v + 3, u)),
        ("affine2d", lambda u, v: (0.3 * u + 2 * v + 5, -1.1 * u + 0.2 * v)),
        (
            "projective2d",
            lambda u, v: (
                (2 * u + v + 5) / (1 + 1e-5 * u - 2e-5 * v),
                (v - u) / (1 + 1e-5 * u - 2e-5 * v),
            ),
        ),
        ("polynomial2", lambda u, v: (v + 1e-7 * u * v, -u + 2e-7 * v * v)),
        ("polynomial3", lambda u, v: (u + 1e-11 * u * u * v, v - 1e-11 * u**3 + 1e-7 * v * v)),
    ],
)
def test_a_plane_model_finds_a_transformation_of_its_kind(model, truth):
    source = scattered(40)
    target = np.transpose(truth(*(source - FAR).T)) + FAR
    fit = fit_transformation(ControlPoints.create(source, target), model, check=0.3)
    assert fit.errors.max() < 0.001 * MM
    assert not fit.flagged.any()


def test_a_rigid_fit_keeps_the_scale_and_an_affine_one_matches_numpy():
    source = scattered(20)
    target = similarity(source, 5, 6, 1e-4, 0.3) + noise((20, 2), 0.05)
    rigid = fit_transformation(ControlPoints.create(source, target), "rigid2d").transformer
    assert np.hypot(*np.diff(rigid.transform([8e5, 8.1e5], 995e4))) == pytest.approx(
        10_000, abs=1e-7
    )
    design = np.column_stack([np.ones(20), source - FAR])
    expected = design @ np.linalg.lstsq(design, target, rcond=None)[0] - target
    assert (
        np.abs(
            fit_transformation(ControlPoints.create(source, target), "affine2d").residuals
            - expected
        ).max()
        < 0.001 * MM
    )


@pytest.mark.parametrize(("model", "distortion"), EVERY_FIT)
def test_every_fit_returns_and_survives_saving(model, distortion, tmp_path):
    fit = fit_transformation(ecuador(), model, distortion=distortion, check=0.3)
    fit.save(tmp_path / "fit.json")
    loaded, source = Transformer.load(tmp_path / "fit.json"), fit.points.source[:2]
    there = loaded.transform(*source)
    assert np.hypot(*(there - fit.points.target[:2])) == pytest.approx(
        fit.errors, rel=5e-3, abs=1e-6
    )
    assert np.abs(loaded.transform(*there, direction="inverse") - source).max() < 0.001 * MM
    assert {"S041", "S098"} <= set(np.array(fit.points.ids)[fit.flagged])
    with pytest.warns(
        DatumWarning, match=r"Outside the area of the control points.*: 1 \(numbers 2\)"
    ):
        outside = loaded.transform([8e5, 4.5e5], 99e5)
    with pytest.warns(DatumWarning):
        assert loaded.transform(*outside, direction="inverse")[0] == pytest.approx(
            [8e5, 4.5e5], abs=0.001 * MM, rel=0
        )


@pytest.mark.parametrize(
    ("model", "pipeline"),
    [
        ("translation3d", psad56_to_grs80("+proj=helmert +x=-278 +y=171 +z=-367")),
        (
            "molodensky",
            pyproj.Transformer.from_pipeline(
                "+proj=molodensky +ellps=intl +da=-251 +df=-1.41926858e-05 +dx=-278 +dy=171 +dz=-367"
            ),
        ),
        (
            "molodensky-abridged",
            pyproj.Transformer.from_pipeline(
                "+proj=molodensky +ellps=intl +da=-251 +df=-1.41926858e-05 +dx=-278 +dy=171 +dz=-367 +abridged"
            ),
        ),
    ],
)
def test_three_translations_agree_with_proj(model, pipeline):
    source = in_ecuador()
    points = ControlPoints.create(
        source, np.transpose(pipeline.transform(*source.T)), source_crs=4248, target_crs=7911
    )
    fit = fit_transformation(points, model)
    assert [p.value for p in fit.parameters.values()] == pytest.approx(
        [-278, 171, -367], abs=0.01 * MM
    )
    assert np.abs(fit.residuals).max() < 0.01 * MM


def test_ecuadors_official_parameters_are_recovered_from_a_map_and_from_space():
    official = "+proj=helmert +x=-60.31 +y=245.935 +z=31.008 +rx=-12.324 +ry=-3.755 +rz=7.37 +s=0.447 +convention=coordinate_frame"
    source = in_ecuador()
    target = pyproj.Transformer.from_crs(7911, 5332, always_xy=True).transform(
        *psad56_to_grs80(official).transform(*source.T)
    )
    source[:, :2] = np.transpose(pyproj.Proj("EPSG:24877")(*source.T[:2]))
    points = ControlPoints.create(source, np.transpose(target), source_crs=24877, target_crs=5332)
    fit = fit_transformation(points, "helmert3d")
    assert [p.value for p in fit.parameters.values()] == pytest.approx(
        [-60.31, 245.935, 31.008, 12.324, 3.755, -7.37, 0.447], abs=1e-5
    )
    assert fit_transformation(points, "affine2d").residuals.shape == (30, 2)


def test_residuals_in_space_are_east_north_and_up():
    source = in_ecuador(10)
    target = source.copy()
    target[0] = [*GEOD.fwd(*source[0, :2], 90, 3)[:2], source[0, 2] + 2]
    fit = fit_transformation(
        ControlPoints.create(
            source, target, roles=["check"] + ["fit"] * 9, source_crs=7911, target_crs=7912
        ),
        "badekas3d",
    )
    assert fit.residuals[0] == pytest.approx(
        [-3 * (1 + source[0, 2] / 6378137), 0, -2], abs=0.01 * MM
    )


@pytest.mark.parametrize("heights", ["none", "wrong"])
def test_a_model_in_space_fits_horizontal_positions_alone(heights):
    six = psad56_to_grs80(
        "+proj=helmert +x=-60 +y=246 +z=31 +rx=12 +ry=4 +rz=-7 +convention=position_vector"
    )
    source = in_ecuador()
    target = np.column_stack([*six.transform(*source.T[:2]), noise(30, 500)])
    sides = (source, target) if heights == "wrong" else (source[:, :2], target[:, :2])
    fit = fit_transformation(
        ControlPoints.create(*sides, source_crs=4248, target_crs=8999),
        "helmert3d",
        horizontal=heights == "wrong",
    )
    assert (fit.residuals.shape, fit.dof) == ((30, 2), 54)
    assert fit.errors.max() < 0.1 * MM
    assert fit.transformer.transform(-78, -1, 2800)[2] == 2800


@pytest.mark.parametrize("angles", [(10, -70, 160), (30, 90, 0), (180, 0, 0)])
@pytest.mark.parametrize("model", ["helmert3d", "badekas3d"])
def test_rotations_in_space_may_be_large(model, angles):
    turn = Rotation.from_euler("XYZ", angles, degrees=True)
    source = np.random.default_rng(4).uniform(0, 500, (8, 3)) + 1000
    fit = fit_transformation(
        ControlPoints.create(source, 1.7 * turn.apply(source) + [10, 20, 30]), model
    )
    assert np.abs(fit.residuals).max() < 0.001 * MM
    found = Rotation.from_euler(
        "XYZ", [fit.parameters[name].value / 3600 for name in ("rx", "ry", "rz")], degrees=True
    )
    assert ((found * turn.inv()).magnitude(), fit.parameters["scale"].value) == pytest.approx(
        (0, 700_000), abs=1e-6
    )


@pytest.mark.parametrize("name", ["de_stuttgart_7", "ru_sk42_sk95_20"])
def test_the_stuttgart_and_russian_fits(reference, name):
    expected = json.loads((reference / f"control-points/{name}.json").read_text())["recomputed"][
        "bursa_wolf"
    ]
    points = read_control_points(reference / f"control-points/{name}.csv")
    fit, badekas = (fit_transformation(points, model) for model in ("helmert3d", "badekas3d"))
    values, sigmas = np.transpose([(p.value, p.sigma) for p in fit.parameters.values()])
    assert values[:3] == pytest.approx(expected["t"], abs=0.1 * MM)
    assert values[3:] == pytest.approx(
        [*expected["rot_pv_arcsec"], expected["scale_ppm"]], abs=1e-5
    )
    assert sigmas == pytest.approx(
        [*expected["sd_t"], *expected["sd_rot_arcsec"], expected["sd_scale_ppm"]], rel=1e-3
    )
    assert np.abs(fit.residuals - expected["residuals"]).max() < 0.001 * MM
    assert [badekas.parameters[f"t{axis}"].value for axis in "xyz"] == pytest.approx(
        expected["badekas_t"], abs=1e-6
    )


def test_errors_in_both_systems_agree_with_orthogonal_regression():
    random = np.random.default_rng(5)
    true, sigmas = random.uniform(-50, 50, (25, 2)), random.uniform(0.5, 3, (2, 25))
    source = true + random.normal(size=(25, 2)) * sigmas[0, :, None]
    target = similarity(true, 7, -3, 1.0, 0.6) + random.normal(size=(25, 2)) * sigmas[1, :, None]
    data = odr.RealData(
        source.T, target.T, sx=np.tile(sigmas[0], (2, 1)), sy=np.tile(sigmas[1], (2, 1))
    )
    expected = odr.ODR(
        data,
        odr.Model(lambda b, x: similarity(x.T, *b).T),
        [6, -2, 0.9, 0.5],
        sstol=1e-14,
        partol=1e-14,
    ).run()
    fit = fit_transformation(
        ControlPoints.create(source, target, source_sigma=sigmas[0], sigma=sigmas[1])
    )
    found = [
        fit.parameters["tx"].value,
        fit.parameters["ty"].value,
        fit.parameters["scale"].value / 1e6,
        fit.alpha.value,
    ]
    assert found == pytest.approx(expected.beta, abs=1e-5)
    assert fit.global_test.statistic == pytest.approx(expected.sum_square)


def test_geographic_sources_borrow_the_targets_projection(reference):
    points = read_control_points(
        reference / "control-points/gb_ostn15_40.csv", source_crs=4937, target_crs=27700
    )
    fit = fit_transformation(
        points.with_roles(["off" if i == 17 else "fit" for i in range(40)]), "polynomial3"
    )
    assert fit.fitted.rms < 1
    assert "ETRS89 / British National Grid" in " ".join(fit.transformer.notes)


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
    assert fit_transformation(points, distortion="collocation").check.rms <= limit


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


def test_too_few_points_and_mirrors_are_named():
    source = scattered(9)
    with pytest.raises(DatumError, match="at least 10 fitted points, and has 9"):
        fit_transformation(ControlPoints.create(source, source), "polynomial3")
    with pytest.raises(DatumError, match="do not determine 2D affine"):
        fit_transformation(ControlPoints.create(source[:, [0, 0]], source[:, [0, 0]]), "affine2d")
    mirrored = ControlPoints.create(source, source[:, ::-1] + noise(source.shape, 0.1))
    with pytest.raises(DatumError, match="mirror image"):
        fit_transformation(mirrored)
    assert "mirror image" in fit_transformation(mirrored, "affine2d").warnings[0]


def test_swapped_crss_are_named():
    swapped = read_control_points(ECUADOR, source_crs="ITRF08 / UTM 17S", target_crs="EPSG:24877")
    assert "seem to be swapped" in fit_transformation(swapped).warnings[0]
    old = scattered(5) - FAR + [6e5, 2e5]
    with pytest.raises(DatumError, match="CRSs are swapped"):
        fit_transformation(
            ControlPoints.create(old, old + np.array([2e6, 1e6]), source_crs=2056, target_crs=21781)
        )


def test_zones_frames_and_epochs_are_brought_into_one(write):
    lon, lat = np.array([-79, -76.5, -77]), np.array([-2, -1, 0.5])
    zones = ["17S", "18", "18 N"]
    projections = ["+zone=17 +south", "+zone=18 +south", "+zone=18"]
    lines = ["id,src_x,src_y,dst_x,dst_y,zona,marco,epoca"]
    for i, (frame, epoch) in enumerate((("IGb08", 2013), ("ITRF94", 1995.4), ("ITRF94", 1995.4))):
        places = [
            pyproj.Proj(f"+proj=utm {projections[i]} +ellps={name}")(lon[i], lat[i])
            for name in ("intl", "GRS80")
        ]
        lines.append(",".join(map(str, [i, *places[0], *places[1], zones[i], frame, epoch])))
    path, crss = write("\n".join(lines)), {"source_crs": 24877, "target_crs": "ITRF08 / UTM 17S"}
    points = read_control_points(path, **crss)
    assert np.abs(points.source[:2] - pyproj.Proj("EPSG:24877")(lon, lat)).max() < 0.001 * MM
    figure_1 = "+proj=helmert +x=0.0048 +y=0.0026 +z=-0.0332 +s=0.00292 +rz=0.00006 +dx=0.0001 +dy=-0.0005 +dz=-0.0032 +ds=0.00009 +drz=0.00002 +t_epoch=2000 +convention=position_vector"
    to_2008 = pyproj.Transformer.from_pipeline(
        f"+proj=pipeline +step +proj=cart +ellps=GRS80 +step +inv {figure_1} +step +inv +proj=cart +ellps=GRS80 +step +proj=utm +zone=17 +south +ellps=GRS80"
    )
    assert points.target[:2, 1] == pytest.approx(
        to_2008.transform(lon[1], lat[1], 0, 1995.4)[:2], abs=0.01 * MM, rel=0
    )
    assert any("stay at their own epochs" in warning for warning in points.warnings)

    joined = read_control_points(path, **crss, preparation=Preparation(2013, "ITRF2008-PMM:SOAM"))
    assert np.hypot(*(joined.target - points.target)[:2]) == pytest.approx([0, 0.2, 0.2], abs=0.03)
    with pytest.raises(DatumError, match="several zones"):
        read_control_points(path)


def test_fit_on_the_command_line_compares_and_reports(cli, write, tmp_path):
    table = write(ECUADOR.read_text().replace("S041", "<script>&"))
    result = json.loads(
        cli(
            "fit",
            table,
            "--model",
            "compare",
            "--check",
            0.3,
            "--json",
            "--report",
            tmp_path / "r.html",
        )
    )
    assert (result["distortion"], len(result["models"])) == ("collocation", 11)
    page = (tmp_path / "r.html").read_text()
    assert (
        "<script>" in page,
        "&lt;script&gt;&amp;" in page,
        "http" in page,
        page.count("<svg"),
    ) == (False, True, False, 3)
    assert all(
        words in page
        for words in (
            "Applicable map scale",
            "X′ =",
            "position vector",
            "Global test",
            "PROJ",
            "S134",
            f"{numbers(rows_of(ECUADOR), 'dst_y')[-1, 0]:.5f}",
        )
    )
