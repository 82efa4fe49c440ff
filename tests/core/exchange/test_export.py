"""Exports, as PROJ runs them."""

import numpy as np
import pyproj
import pytest
from exchange_support import AREAS, synthetic_fit
from fit_support import EVERY_FIT, GEOD, ecuador
from support import MM

from datum_workbench.core import (
    ControlPoints,
    DatumError,
    export_transformation,
    fit_transformation,
    open_transformation,
)

ODD_NAME = 'señal d\'or "1"'
pytestmark = pytest.mark.filterwarnings("ignore:Outside the area")


def metres_between(first, second, crs):
    if crs.is_geographic:
        return GEOD.inv(*first[:2], *second[:2])[2].max()
    return np.abs(np.subtract(first, second)).max()


def misses(fit, runner):
    """How far a PROJ transformer is from the fit, forwards and back, inside the control area."""
    source, ours = np.nan_to_num(fit.points.source), fit.transformer
    places = np.hstack([(source + np.roll(source, step, axis=1)) / 2 for step in range(6)])
    there = np.array(ours.transform(*places))
    forward, back = runner.transform(*places), runner.transform(*there, direction="INVERSE")
    assert np.abs(np.array([forward[2] - there[2], back[2] - places[2]])).max() < 0.1 * MM
    return max(
        metres_between(forward, there, ours.target_crs),
        metres_between(back, places, ours.source_crs),
    )


@pytest.mark.parametrize("area", AREAS)
@pytest.mark.parametrize(
    ("model", "distortion"),
    [pair for pair in EVERY_FIT if pair[0] != "projective2d" and pair[1] in (None, "tin")],
)
def test_proj_reproduces_pipelines_and_wkt_both_ways(area, model, distortion, tmp_path):
    fit = synthetic_fit(area, model, distortion, heights=area in ("Germany", "Paris"))
    pipeline = export_transformation(fit.transformer, "proj", tmp_path / f"{ODD_NAME}.txt")
    assert misses(fit, pyproj.Transformer.from_pipeline(pipeline.text)) < 0.1 * MM
    export_transformation(fit.transformer, "wkt", tmp_path / "out.wkt")
    operation = pyproj.Transformer.from_pipeline((tmp_path / "out.wkt").read_text())
    assert operation.accuracy == pytest.approx(fit.leave_one_out.rms, abs=1e-4)
    # PROJ drops the area of an operation whose method is a pipeline, so it is read under another.
    renamed = (tmp_path / "out.wkt").read_text().replace("PROJ-based operation method", "Any")
    box = pyproj.crs.CoordinateOperation.from_string(renamed).area_of_use
    assert (box.west < AREAS[area][2][0] < box.east, box.south < AREAS[area][2][1] < box.north) == (
        True,
        True,
    )

    class InOwnOrder:
        def transform(self, *xyz, direction="FORWARD"):
            swaps = [
                crs.axis_info[0].direction == "north"
                for crs in (fit.points.source_crs, fit.points.target_crs)
            ]
            first, last = (
                [1, 0, 2] if swap else [0, 1, 2]
                for swap in (swaps if direction == "FORWARD" else swaps[::-1])
            )
            return np.array(operation.transform(*np.array(xyz)[first], direction=direction))[last]

    assert misses(fit, InOwnOrder()) < 0.1 * MM


def test_molodensky_goes_back_exactly_across_ecuador():
    fit = fit_transformation(ecuador(), "molodensky")
    assert misses(fit, pyproj.Transformer.from_pipeline(fit.transformer.to_proj())) < 0.1 * MM


@pytest.mark.parametrize("area", AREAS)
@pytest.mark.parametrize(("kind", "distortion"), [("ntv2", "spline"), ("geotiff", "collocation")])
def test_grids_meet_their_tolerance_in_proj(area, kind, distortion, tmp_path):
    fit, path = synthetic_fit(area, "affine2d", distortion), tmp_path / f"{ODD_NAME}.grid"
    export = export_transformation(fit.transformer, kind, path)
    assert (
        0.1 * MM
        < misses(fit, pyproj.Transformer.from_pipeline(export.pipeline))
        <= 1.25 * export.error
        <= 5 * MM
    )
    crss = (fit.points.source_crs, fit.points.target_crs)
    assert misses(fit, open_transformation(path, *crss)) < 5 * MM
    if area != "Paris":
        with pytest.raises(DatumError, match="which is the source"):
            open_transformation(path, *crss[::-1])


def test_a_tinshift_file_holds_the_whole_fit(tmp_path):
    fit, path = synthetic_fit("Ecuador", "affine2d", "tin"), tmp_path / "tin.json"
    assert export_transformation(fit.transformer, "tinshift", path).warnings == []
    assert misses(fit, pyproj.Transformer.from_pipeline(f"+proj=tinshift +file={path}")) < 0.01 * MM
    imported = open_transformation(path)
    assert (imported.source_crs.to_epsg(), misses(fit, imported) < 0.01 * MM) == (24877, True)
    curved = synthetic_fit("Ecuador", "polynomial2", "tin")
    assert (
        "only the distortion"
        in export_transformation(curved.transformer, "tinshift", tmp_path / "part.json").warnings[0]
    )


def test_towgs84_is_offered_only_where_it_is_exact_enough():
    lon, lat = np.random.default_rng(1).uniform([-4, 51], [1, 55], (12, 2)).T
    old, new = (
        np.transpose([lon, lat, 0 * lon]),
        np.transpose(
            pyproj.Transformer.from_crs(
                "+proj=longlat +ellps=airy +towgs84=446,-125,542,0.15,0.25,0.84,-20.5",
                4979,
                always_xy=True,
            ).transform(lon, lat, 0 * lon)
        ),
    )
    fit = fit_transformation(
        ControlPoints.create(old, new, source_crs=4277, target_crs=4326), "badekas3d"
    )
    (note,) = (n for n in export_transformation(fit.transformer, "wkt").notes if "+towgs84" in n)
    crs = f"+proj=longlat +ellps=airy {next(w for w in note.split() if w.startswith('+towgs84'))}"
    by_proj = pyproj.Transformer.from_crs(crs, 4326, always_xy=True).transform(lon, lat)
    assert GEOD.inv(*by_proj, *fit.transformer.transform(lon, lat))[2].max() < 5 * MM
    assert "+towgs84" not in " ".join(
        export_transformation(synthetic_fit("Greenwich").transformer, "wkt").notes
    )


@pytest.mark.parametrize(
    ("model", "distortion", "kind", "words"),
    [
        ("projective2d", None, "proj", "NTv2 or GeoTIFF"),
        ("helmert2d", "spline", "wkt", "NTv2 or GeoTIFF"),
        ("helmert2d", "tin", "proj", "tinshift"),
        ("helmert2d", None, "tinshift", "PROJ pipeline"),
        ("helmert2d", None, "ntv2", "-o"),
    ],
)
def test_a_format_that_cannot_hold_a_model_names_one_that_can(model, distortion, kind, words):
    with pytest.raises(DatumError, match=words):
        export_transformation(synthetic_fit("Ecuador", model, distortion).transformer, kind)
