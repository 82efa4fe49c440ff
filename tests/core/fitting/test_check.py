"""The check of a transformation that exists, and the ranking of EPSG's operations."""

import json
import re

import numpy as np
import pyproj
import pytest
from fit_support import GEOD, OFFICIAL, ecuador
from support import ECUADOR, MM, epsg_operation, numbers, rows_of

from datum_workbench.core import (
    ControlPoints,
    check_parameters,
    rank_operations,
)

CRSS = ("--src-crs", "EPSG:24877", "--dst-crs", "ITRF08 / UTM 17S")


def test_the_other_convention_is_named_when_it_fits_far_better():
    assert (
        "Coordinate frame (clockwise) gives an RMS of 1.4"
        in check_parameters(ecuador(), OFFICIAL, "position_vector").warnings[0]
    )
    assert check_parameters(ecuador(), OFFICIAL, "coordinate_frame").warnings == ()


def test_epsgs_operations_are_ranked_on_the_sample(cli):
    ranking = json.loads(cli("check", ECUADOR, *CRSS, "--json"))
    candidates, given = ranking["candidates"], rows_of(ECUADOR)
    assert [one["code"] for one in candidates[:3]] == ["EPSG:3990", "EPSG:3971", "EPSG:1206"]
    assert (
        "WGS 84 is taken as ITRF2008" in candidates[0]["remark"],
        "SIRGAS 1995" in candidates[1]["remark"],
    ) == (True, True)
    assert {f"EPSG:{code}" for code in range(1201, 1210)} <= {one["code"] for one in candidates}
    old = pyproj.Proj("EPSG:24877")(*numbers(given, "src_x", "src_y").T, inverse=True)
    new = pyproj.Proj("+proj=utm +zone=17 +south +ellps=GRS80")(
        *numbers(given, "dst_x", "dst_y").T, inverse=True
    )
    misses = GEOD.inv(*epsg_operation(3990).transform(*old[::-1])[::-1], *new)[2]
    assert candidates[0]["rms"] == pytest.approx(np.sqrt(np.mean(misses**2)), abs=0.001 * MM)
    assert ranking["qgis_default"]["rms"] == pytest.approx(
        np.sqrt(np.mean(GEOD.inv(*old, *new)[2] ** 2)), abs=0.001 * MM
    )
    assert ranking["own_fit"]["rms"] < candidates[0]["rms"]


def test_operations_are_turned_round_and_missing_grids_listed():
    places = np.random.default_rng(1).uniform([-3, 51], [0, 54], (6, 2))
    ranking = rank_operations(
        ControlPoints.create(places, places + 1e-3, source_crs=4258, target_crs=4277)
    )
    installed = pyproj.crs.CoordinateOperation.from_epsg(7709).grids[0].available
    if not installed:
        assert re.search(r"OSTN15\S+, which is not installed", ranking.unavailable["EPSG:7709"][1])
    points = ecuador()
    back = ControlPoints.create(
        points.target.T, points.source.T, source_crs=points.target_crs, target_crs=24877
    )
    assert rank_operations(back).best.result.check.rms == pytest.approx(1.45, abs=0.01)


def test_a_saved_fit_and_a_code_are_checked(cli, tmp_path):
    fitted = json.loads(
        cli("fit", ECUADOR, *CRSS, "--model", "affine2d", "-o", tmp_path / "fit.json", "--json")
    )
    checked = json.loads(
        cli(
            "check",
            ECUADOR,
            *CRSS,
            "--with",
            tmp_path / "fit.json",
            "--json",
            "--report",
            tmp_path / "r.html",
        )
    )
    assert checked["candidates"][0]["rms"] == pytest.approx(fitted["fitted"]["rms"], rel=2e-3)
    assert "S134" in (tmp_path / "r.html").read_text()
    assert (
        json.loads(cli("check", ECUADOR, *CRSS, "--with", "EPSG:1206", "--json"))["candidates"][0][
            "code"
        ]
        == "EPSG:1206"
    )
    assert "not the datums of this data" in cli(
        "check", ECUADOR, *CRSS, "--with", "EPSG:1133", fails=True
    )
    assert "Give the source and the target CRS" in cli("check", ECUADOR, fails=True)
