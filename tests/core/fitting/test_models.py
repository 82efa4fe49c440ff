"""Every model, against PROJ, published fits and separate derivations."""

import json

import numpy as np
import pyproj
import pytest
from fit_support import EVERY_FIT, FAR, GEOD, ecuador, noise, scattered
from scipy import odr
from scipy.spatial.transform import Rotation
from support import MM, similarity

from datum_workbench.core import (
    ControlPoints,
    DatumWarning,
    Transformer,
    fit_transformation,
    read_control_points,
)


def in_ecuador(count=30):
    return np.random.default_rng(3).uniform([-80.5, -4.5, 0], [-75.5, 1, 4000], (count, 3))


def psad56_to_grs80(step):
    return pyproj.Transformer.from_pipeline(
        f"+proj=pipeline +step +proj=cart +ellps=intl +step {step} +step +inv +proj=cart +ellps=GRS80"
    )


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
