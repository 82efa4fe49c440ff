"""The routes command, and transform with CRSs alone."""

import json

import pyproj
import pytest
from routes_support import WELL, by_operations, cells, projected
from support import MM

CRSS = ("--crs", "EPSG:24877", "--to-crs", "EPSG:32717")
TABLE = "id,x,y\nW,780000,9950000\n"


def by(code):
    return pytest.approx(by_operations([code], 24877, 32717, *WELL), abs=0.01 * MM, rel=0)


def test_transform_names_its_route_and_takes_the_one_that_is_pinned(cli, write):
    assert cells(cli("transform", write(TABLE), *CRSS))[0] == by(3990)
    assert (
        "Accuracy: 5 m. Area: Ecuador - mainland onshore. To pin it: --via EPSG:3990" in cli.notes
    )
    assert "Warning" not in cli.notes
    assert cells(cli("transform", write(TABLE), *CRSS, "--via", "EPSG:1206"))[0] == by(1206)
    named = ("--from", "PSAD56", "--to", "SIRGAS 1995", *CRSS[:2])
    assert cells(cli("transform", write(TABLE), *named))[0] == by(3971)


def test_routes_as_json_for_a_table_or_a_place(cli, write):
    for where in (write(TABLE), "--at=-78.5,-0.45"):
        first, second, *_ = json.loads(cli("routes", where, *CRSS, "--json"))["routes"]
        assert [first[key] for key in ("codes", "accuracy", "missing", "differs")] == [
            ["EPSG:3990"],
            5,
            [],
            0,
        ]
        assert second["differs"] > 1
    europe = ("--crs", "EPSG:4326", "--to-crs", "EPSG:4258", "--at=9,50", "--json")
    assert json.loads(cli("routes", *europe))["routes"][0]["missing"] == ["epoch"]


def test_routes_saves_the_one_that_is_taken(cli, write, tmp_path):
    assert "--via EPSG:1206" in cli("routes", write(TABLE), *CRSS, "-o", tmp_path / "route.json")
    assert cells(cli("apply", tmp_path / "route.json", write(TABLE)))[0] == by(3990)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("--at=-0.45,-178", *CRSS), "longitude and latitude in degrees"),
        (("--at=1,2", "table.csv", *CRSS), "Give only one"),
        (("--at=1,2", *CRSS), "far outside PSAD56"),
        (("--at=-78,0", *CRSS[:2]), "Say where to go"),
        (("--at=1,2", *CRSS[2:]), "Say what the coordinates are"),
    ],
)
def test_bad_requests(cli, arguments, words):
    assert words in cli("routes", *arguments, fails=True)


def test_check_ranks_the_planners_routes(cli, write):
    grid = pyproj.Transformer.from_pipeline("+proj=hgridshift +grids=CHENYX06a.gsb")
    rows = [
        (x, y, *projected(2056, *grid.transform(*projected(21781, x, y, inverse=True))))
        for x, y in ((600000, 200000), (650000, 230000), (690000, 180000))
    ]
    table = write("src_x,src_y,dst_x,dst_y\n" + "\n".join(",".join(map(str, r)) for r in rows))
    ranked = json.loads(
        cli("check", table, "--src-crs=EPSG:21781", "--dst-crs=EPSG:2056", "--json")
    )
    assert ranked["candidates"][0]["code"] == "EPSG:15486"
    assert ranked["candidates"][0]["max"] < 0.1 * MM
    listed = json.loads(
        cli("routes", "--crs=EPSG:21781", "--to-crs=EPSG:2056", "--at=8,47", "--json")
    )
    runnable = {" + ".join(route["codes"]) for route in listed["routes"] if not route["missing"]}
    assert {candidate["code"] for candidate in ranked["candidates"]} == runnable
