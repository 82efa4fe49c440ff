"""Files that version 1 saved must always open, and mean what they meant. Never save them again.

The fits are of synthetic_points.csv beside them, but for helmert3d.json, whose synthetic points
were made by the PROJ step in its test.
"""

import json
import math
import shutil

import numpy as np
import pyproj
import pytest
from routes_support import by_operations, in_space, projected
from saved_support import CENTRE, SAVED, SOURCE, TARGET, polynomial
from scipy.interpolate import LinearNDInterpolator, RBFInterpolator
from scipy.special import gamma, kv
from support import (
    DEGREE,
    MM,
    TN1_STATION,
    epsg_operation,
    proj_itrf2014_to_etrf2000,
)

from datum_workbench.core import DatumError, DatumWarning, Transformer, frame_names, read_campaigns
from datum_workbench.core.base.user_folder import user_folder

PLACES = (SOURCE[:6] + SOURCE[6:] + CENTRE) / 3  # between the control points
STATION = TN1_STATION["ITRF2014"]
QUITO = (-78.5, -0.2)


def assert_maps(name, given, expected, unit=1.0):
    """Both ways, with a row for each axis. ``unit`` is that of the coordinates, in metres."""
    saved = Transformer.load(SAVED / f"{name}.json")
    assert np.abs(np.subtract(saved.transform(*given), expected)).max() * unit < 0.01 * MM
    assert np.abs(np.subtract(saved.inverse().transform(*expected), given)).max() * unit < 0.01 * MM


def by_proj(pipeline, *place):
    return pyproj.Transformer.from_pipeline(pipeline).transform(*place)


def helmert(places):
    """As complex numbers, the similarity is a straight line."""
    line = np.polyfit((SOURCE - CENTRE) @ [1, 1j], TARGET @ [1, 1j], 1)
    moved = np.polyval(line, (places - CENTRE) @ [1, 1j])
    return np.column_stack([moved.real, moved.imag])


def test_a_frame_change():
    assert_maps("frame_change", (10, 50), proj_itrf2014_to_etrf2000(10, 50, 0, 2026.5)[:2], DEGREE)


def test_an_epoch_change_with_a_plate():
    eurasia = "+proj=helmert +drx=-0.000085 +dry=-0.000531 +drz=0.00077 +t_epoch=2010"
    expected = by_proj(f"{eurasia} +convention=position_vector", *STATION, 2020)[:3]
    assert_maps("epoch_change_plate", STATION, expected)


def test_an_epoch_change_with_a_grid():
    # Its corners move 10 to 14 mm/yr east and 20 to 16 mm/yr north, for ten years.
    east, north = 0.11, 0.18
    azimuth, distance = math.degrees(math.atan2(east, north)), math.hypot(east, north)
    expected = pyproj.Geod(ellps="GRS80").fwd(4.25, 50.5, azimuth, distance)[:2]
    assert_maps("epoch_change_grid", (4.25, 50.5), expected, DEGREE)


@pytest.mark.parametrize("name", ["typed_parameters", "epsg_operation"])
def test_ecuadors_official_parameters(name):
    expected = epsg_operation(3990).transform(*QUITO[::-1])[::-1]
    result = Transformer.load(SAVED / f"{name}.json").transform(*QUITO)
    assert result == pytest.approx(expected, abs=0.01 * MM / DEGREE, rel=0)


def test_typed_molodensky_parameters():
    change = f"+da=-251 +df={1 / 298.257223563 - 1 / 297}"
    expected = by_proj(f"+proj=molodensky +ellps=intl +dx=-278 +dy=171 +dz=-367 {change}", *QUITO)
    result = Transformer.load(SAVED / "typed_molodensky.json").transform(*QUITO)
    assert result == pytest.approx(expected, abs=0.01 * MM / DEGREE, rel=0)


def test_a_plane_helmert_with_its_crss_and_statistics():
    assert_maps("helmert2d", PLACES.T, helmert(PLACES).T)
    saved = Transformer.load(SAVED / "helmert2d.json")
    assert (saved.source_crs.to_epsg(), saved.target_crs.to_epsg()) == (24877, 32717)
    fit = json.loads((SAVED / "helmert2d.json").read_text(encoding="utf-8"))["fit"]
    residuals = [point["residual"] for point in fit["points"]]
    assert np.abs(residuals - (helmert(SOURCE) - TARGET)).max() < 0.01 * MM


@pytest.mark.parametrize(("name", "degree"), [("affine2d", 1), ("polynomial2", 2)])
def test_other_plane_fits(name, degree):
    assert_maps(name, PLACES.T, polynomial(PLACES, degree).T)


def test_a_fit_in_space():
    place = by_proj("+proj=cart +ellps=intl", *QUITO, 2800)
    truth = "+proj=helmert +x=-60 +y=246 +z=31 +rx=12 +ry=4 +rz=-7 +s=0.5"
    assert_maps("helmert3d", place, by_proj(f"{truth} +convention=position_vector", *place))


@pytest.mark.parametrize(
    ("name", "interpolator"), [("tin", LinearNDInterpolator), ("spline", RBFInterpolator)]
)
def test_distortions_that_scipy_has(name, interpolator):
    nodes, places = helmert(SOURCE), helmert(PLACES)
    shifts = interpolator(nodes - CENTRE, TARGET - nodes)(places - CENTRE)
    assert_maps(name, PLACES.T, (places + shifts).T)


def test_collocation():
    steps = json.loads((SAVED / "collocation.json").read_text("utf-8"))["transformation"]["steps"]
    (tuned,) = (step for step in steps if step["kind"] == "collocation")
    nodes, places, order = helmert(SOURCE), helmert(PLACES), tuned["smoothness"]

    def matern(first, second):
        distances = np.linalg.norm(first[:, None] - second, axis=2)
        scaled = np.maximum(distances / tuned["length"], 1e-12)
        return 2 ** (1 - order) / gamma(order) * scaled**order * kv(order, scaled)

    weights = np.linalg.solve(matern(nodes, nodes) + np.diag(tuned["noise"]), TARGET - nodes)
    assert_maps("collocation", PLACES.T, (places + matern(places, nodes) @ weights).T)


def test_the_users_frames():
    shutil.copy(SAVED / "frames.json", user_folder())
    assert "Mine grid" in frame_names()
    result = Transformer.from_frames("Mine grid", "ETRF2000").transform(*STATION)
    expected = epsg_operation(8405).transform(*STATION, 2018.5)[:3]
    assert result == pytest.approx(expected, abs=0.01 * MM, rel=0)


def test_a_newer_version_is_refused_by_name(write):
    newer = json.loads((SAVED / "affine2d.json").read_text(encoding="utf-8")) | {"version": 99}
    with pytest.raises(DatumError, match="version 99"):
        Transformer.load(write(json.dumps(newer), "newer.json"))


def test_a_campaign():
    (campaign,) = read_campaigns(SAVED / "campaign.json")
    # A fixed at 100 m, and a loop of three equal legs that misses by 3 mm: 1 mm falls to each.
    assert campaign.adjustment.positions[:, 0] == pytest.approx([100, 100.999, 102.998], abs=1e-9)
    assert (campaign.epoch, campaign.adjustment.vtpv, campaign.site.blocks) == (
        2026.5,
        pytest.approx(3),
        ("", "II", "II"),
    )


def test_a_route():
    lon, lat, _ = proj_itrf2014_to_etrf2000(23.7, 38, 0, 2024.5)
    saved = Transformer.load(SAVED / "route.json")
    expected = by_operations([-1272], 4326, 2100, lon, lat)
    assert saved.transform(23.7, 38) == pytest.approx(expected, abs=0.01 * MM, rel=0)
    with pytest.warns(DatumWarning, match="outside Greece"):
        saved.transform(23.7, 42.5)


def test_a_route_from_wgs84_at_each_points_epoch():
    saved = Transformer.load(SAVED / "route_from_wgs84.json")
    for epoch, code in ((2022.5, 8405), (2015.5, 7951)):
        expected = projected(25832, *in_space(code, 9, 50, 0, epoch)[:2])
        assert saved.transform(9, 50, epoch=epoch) == pytest.approx(expected, abs=0.1 * MM, rel=0)


def test_routes_that_depend_on_the_place():
    saved = Transformer.load(SAVED / "route_by_place.json")
    for place, code in (((38, 2), 1284), ((35, -8), 1285)):  # Kenya and Tanzania
        expected = by_operations([code], 4210, 4326, *place)
        assert saved.transform(*place) == pytest.approx(expected, abs=1e-10, rel=0)


def test_typed_rates():
    result = Transformer.load(SAVED / "typed_rates.json").transform(134, -24, 600, epoch=2025)
    assert result[:2] == pytest.approx(in_space(8049, 134, -24, 600, 2025)[:2], abs=1e-10, rel=0)
