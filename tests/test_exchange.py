"""Exports as PROJ and GDAL run them, imports, and the library of names."""

import json
import pickle
import subprocess
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pyproj
import pytest
from osgeo import gdal, ogr
from support import ECUADOR, MM, numbers, rows_of
from test_models import EVERY_FIT, GEOD, ecuador, noise

from datum_workbench.core import (
    ControlPoints,
    DatumError,
    Transformer,
    export_transformation,
    fit_transformation,
    keep_transformation,
    open_transformation,
    transformation_names,
)

# Classical CRS, modern CRS, and a place: both hemispheres, both sides of Greenwich, both axis orders.
AREAS = {
    "Ecuador": (24877, 32717, (-79, -2)),
    "Germany": (31467, 4258, (9, 49)),
    "Australia": (4202, 28355, (147, -37)),
    "Greenwich": (27700, 4258, (0, 52)),
    "Paris": (27572, 2154, (2, 47)),
}
ODD_NAME = 'señal d\'or "1"'
pytestmark = pytest.mark.filterwarnings("ignore:Outside the area")


def synthetic_fit(area, model="helmert2d", distortion=None, heights=False):
    source, target, place = AREAS[area]
    lon, lat = (place + np.random.default_rng(1).uniform(-0.4, 0.4, (40, 2))).T
    old, new = (
        np.transpose(
            pyproj.Transformer.from_crs(4326, crs, always_xy=True).transform(
                lon + bend * np.sin(6 * lat), lat + bend * np.cos(5 * lon)
            )
        )
        for crs, bend in ((source, 0), (target, 3e-6))
    )
    if heights:
        old, new = (
            np.column_stack([side, 500 + noise(40, 300) + lift])
            for side, lift in ((old, 0), (new, 45))
        )
    return fit_transformation(
        ControlPoints.create(old, new, source_crs=source, target_crs=target),
        model,
        distortion=distortion,
    )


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


def test_gdal_reads_the_grids_as_what_they_are(tmp_path):
    transformer = Transformer.from_frames("ITRF2014", "ETRF2000", 2026.5, crs=9000)
    with pytest.raises(DatumError, match="--extent"):
        export_transformation(transformer, "ntv2", tmp_path / "a.gsb")
    for kind, name in (("ntv2", "a.gsb"), ("geotiff", "a.tif")):
        export_transformation(
            transformer, kind, tmp_path / name, extent=(-5, 45, 11, 53), tolerance=0.1 * MM
        )
        grid = gdal.Open(str(tmp_path / name))
        north = (transformer.transform(-5, 45)[1] - 45) * 3600
        assert grid.ReadAsArray()[0, -1, 0] == pytest.approx(north, abs=1e-7)
    assert grid.GetSpatialRef().GetAuthorityCode(None) == "9000"
    assert open_transformation(tmp_path / "a.tif").target_crs.name == "ETRF2000"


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


@pytest.mark.parametrize("distortion", [None, "tin"])
def test_the_commands_run_as_pasted(tmp_path, distortion):
    fit = synthetic_fit("Germany", "helmert3d", distortion)
    commands = export_transformation(fit.transformer, "proj", tmp_path / f"{ODD_NAME}.txt").commands
    x, y = fit.points.source[:2].mean(axis=1)
    (tmp_path / "xyz.txt").write_text(f"{x} {y} 0\n")
    data = ogr.GetDriverByName("GPKG").CreateDataSource(str(tmp_path / "input.gpkg"))
    layer = data.CreateLayer("points")
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT ({x} {y})"))
    layer.CreateFeature(feature)
    raster = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "input.tif"), 10, 10)
    raster.SetGeoTransform((x - 5, 1, 0, y + 5, 0, -1))
    data = layer = raster = None
    printed = {
        name: subprocess.run(
            commands[name], shell=True, cwd=tmp_path, check=True, capture_output=True, text=True
        ).stdout
        for name in ("cct", "ogr2ogr", "gdalwarp")
    }

    expected = pytest.approx(fit.transformer.transform(x, y), abs=1e-10, rel=0)
    assert list(map(float, printed["cct"].split()[:2])) == expected
    data = ogr.Open(str(tmp_path / "output.gpkg"))
    moved = data.GetLayer().GetNextFeature()
    assert moved.GetGeometryRef().GetPoint_2D() == expected
    warped = gdal.Open(str(tmp_path / "output.tif"))
    centre = gdal.ApplyGeoTransform(
        warped.GetGeoTransform(), warped.RasterXSize / 2, warped.RasterYSize / 2
    )
    assert centre == pytest.approx(fit.transformer.transform(x, y), abs=1e-5, rel=0)
    assert commands["PostGIS"].count("'") % 2 == 0


@pytest.mark.parametrize(
    "text",
    [
        "+proj=pipeline +ellps=intl\n# official\n+step +proj=cart +step +proj=helmert +x=-278 +y=171 +z=-367 +step +proj=cart +inv +a=6378137 +rf=298.257223563",
        "proj=molodensky ellps=intl da=-251 df=-1.41927e-05 dx=-278 dy=171 dz=-367",
    ],
)
def test_a_pipeline_in_radians_is_imported_in_degrees(text, write):
    imported = open_transformation(write(text, "pipeline.txt"), 4248, 4326)
    expected = pyproj.Transformer.from_pipeline(
        "urn:ogc:def:coordinateOperation:EPSG::1206"
    ).transform(-1, -78)[::-1]
    in_utm = imported.for_crs(24877)
    for runner in (in_utm, pyproj.Transformer.from_pipeline(in_utm.to_proj())):
        assert (
            GEOD.inv(*runner.transform(*pyproj.Proj("EPSG:24877")(-78, -1))[:2], *expected)[2]
            < 0.03
        )


def test_damaged_imports_and_closed_folders_harm_nothing(cli, write, tmp_path):
    saved = tmp_path / "fit.json"
    synthetic_fit("Ecuador").save(saved)
    for kind, name in (("ntv2", "a.gsb"), ("geotiff", "a.tif")):
        cli("export", saved, "--format", kind, "-o", tmp_path / name)
        whole = (tmp_path / name).read_bytes()
        with pytest.raises(DatumError, match="damaged"):
            open_transformation(write(whole[: len(whole) // 2], f"cut-{name}"), 24877, 32717)
        assert "tolerance" in cli(
            "export", saved, "--format", kind, "-o", tmp_path / name, "--tolerance", 0, fails=True
        )
        assert (tmp_path / name).read_bytes() == whole
    for text, words in (
        ("+proj=pipeline +step +proj=nonsense", "PROJ cannot run"),
        ('{"file_type": "triangulation_file"}', "PROJ cannot run"),
        ("hello", "not a whole"),
    ):
        with pytest.raises(DatumError, match=words):
            open_transformation(write(text, "bad.txt"))
    assert "cannot be written" in cli(
        "export", saved, "--format", "proj", "-o", tmp_path / "no/out.txt", fails=True
    )
    assert "is an input" in cli("export", saved, "--format", "wkt", "-o", saved, fails=True)
    assert "outside the coverage" in cli(
        "apply",
        tmp_path / "a.gsb",
        write("x,y\n100000,100000\n"),
        "--crs",
        24877,
        "--to-crs",
        32717,
        fails=True,
    )


def test_named_transformations_serve_every_command(cli, write):
    name = "../Ecuador: oficial/2003"
    cli("library", "--add", name, "EPSG:3990", "--src-crs", 24877, "--dst-crs", "ITRF08 / UTM 17S")
    assert (cli("library"), transformation_names()) == (f"{name}\n", [name])
    moved = rows_of(cli("apply", name.upper(), ECUADOR, "--columns", "x=src_x,y=src_y"))
    assert (
        np.median(np.abs(numbers(moved, "src_x", "src_y") - numbers(moved, "dst_x", "dst_y"))) < 1
    )
    assert json.loads(cli("check", ECUADOR, "--with", name, "--json"))["check"][
        "rms"
    ] == pytest.approx(1.45, abs=0.01)
    assert cli("export", name, "--format", "proj").startswith("+proj=pipeline")
    with pytest.raises(DatumError, match="already"):
        keep_transformation(name, open_transformation("EPSG:1206"))
    cli("library", "--forget", name)
    assert "none of your transformations" in cli("apply", "gone", ECUADOR, fails=True)


@pytest.mark.parametrize(("model", "distortion"), EVERY_FIT[-5:])
def test_transformers_pickle_and_are_safe_across_threads(model, distortion):
    fit = synthetic_fit("Germany", model, distortion)
    fresh, places = pickle.loads(pickle.dumps(fit.transformer)), np.tile(fit.points.source[:2], 50)
    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(lambda _: fresh.transform(*places), range(24)))
    assert (np.array(results) == fit.transformer.transform(*places)).all()


@pytest.mark.parametrize(
    "content",
    [
        "+proj=affine +xoff=-1.5".encode("utf-16"),
        "+proj=affine\u00a0+xoff=\u22121.5",
        '+proj=pipeline  # on the 3" pipe\n+step +proj=affine +xoff=-1.5  # was +yoff=5\n',
        "+proj=pipeline \\\n  +step +proj=affine +xoff=-1.5 \\\n  +step +proj=noop\n",
        "+proj=pipeline +step +proj=axisswap +order=1,2 +step +proj=affine +xoff=-1.5",
    ],
)
def test_a_pipeline_is_read_as_it_was_meant(write, content):
    assert open_transformation(write(content, "pipeline.txt")).transform(10, 20) == (8.5, 20)


def test_a_pipeline_that_proj_would_misread_is_refused():
    with pytest.raises(DatumError, match="xoff=1,5 has a decimal comma"):
        open_transformation("+proj=affine +xoff=1,5")
    drift = "+proj=helmert +dx=0.01 +t_epoch=2010"
    with pytest.raises(DatumError, match="depends on the epoch"):
        open_transformation(drift)
    in_2020 = open_transformation(f"+proj=pipeline +step +proj=set +v_4=2020 +step {drift}")
    assert in_2020.transform(1, 2, 3) == pytest.approx((1.1, 2, 3))
    assert in_2020.transform(1.1, 2, 3, direction="inverse") == pytest.approx((1, 2, 3))
