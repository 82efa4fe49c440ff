"""The comparison of campaigns: velocities, datums and tests."""

import itertools
import json
from dataclasses import replace

import numpy as np
import pytest
from network_support import (
    MOVEMENT,
    ON_EARTH,
    TWO_BLOCKS,
    campaign,
    places,
    table,
    text_of,
    two_blocks,
)
from scipy.spatial.transform import Rotation
from support import MM, rows_of

from datum_workbench.core import (
    DatumError,
    compare_campaigns,
    read_campaigns,
)


def test_even_tzurs_example(cli):
    result = json.loads(
        cli(
            "design",
            TWO_BLOCKS,
            "--baselines",
            "all",
            "--baselines-sigma",
            "3 mm + 0.5 ppm",
            "--correlation",
            0.1,
            "--movement",
            MOVEMENT,
            "--defect",
            3,
            "--datum",
            "I",
            "--datum",
            "5,6,7,8",
            "--json",
        )
    )
    printed = (
        [0] * 8 + [7, 10, 7, -10, -3, 10, -3, -10],
        [-27, -10, -27, 10, -17, -10, -17, 10] + [0] * 8,
    )
    for datum, north_east, figure in zip(result["datums"], printed, (12.599, 30.519)):
        velocities = np.array([point["velocity"][::-1] for point in datum["points"]])
        assert velocities.ravel() / MM == pytest.approx(north_east, abs=1e-6)
        assert round(datum["fixed_cofactor_form"], 3) == figure
    first = result["datums"][1]["blocks"][0]
    assert (first["name"], first["vn"], first["rotation"]) == (
        "I",
        pytest.approx(-0.022),
        pytest.approx(1e-6),
    )


@pytest.mark.parametrize(("defect", "form"), [(2, 12.599), (3, 10.857), (4, 10.838), (6, 8.973)])
def test_the_examples_quadratic_form_is_the_same_in_every_datum(defect, form):
    trials = two_blocks(defect=defect, datums=["I", "II", "1,4,7", "I,II"]).trials
    assert [round(trial.form, 3) for trial in trials] == [form] * 4


def test_temelins_35_decisions(reference, cli):
    folder = reference / "campaigns/temelin_6_epochs"
    dates = {row["epoch"]: row["date"] for row in rows_of(folder / "coordinates.csv")}
    expected = rows_of(folder / "expected.csv")
    assert len(expected) == 35
    for epoch, rows in itertools.groupby(expected, lambda row: row["epoch"]):
        result = json.loads(
            cli(
                "compare",
                folder / "coordinates.csv",
                "--only",
                f"{dates['0']},{dates[epoch]}",
                "--significance",
                0.01,
                "--each-point",
                "--json",
            )
        )
        points = {point["id"]: point for point in result["points"]}
        for row in rows:
            assert (row["id"] in result["moved"]) == (row["moved_99"] == "1")
            # The coordinates are printed to 1 mm, and the displacements to 0.1 mm.
            assert np.abs(points[row["id"]]["displacement"]) == pytest.approx(
                np.abs([float(row["dx"]), float(row["dy"])]), abs=1.05 * MM
            )


def test_the_untidy_prague_campaigns(reference, cli, tmp_path):
    for month in ("04", "11"):
        lines = reference / f"campaigns/prague_castle_gnss/baselines_2008_{month}.csv"
        cli(
            "adjust",
            "--baselines",
            lines,
            "--epoch",
            f"2008-{month}-15",
            "-o",
            tmp_path / f"{month}.json",
        )
    result = json.loads(cli("compare", tmp_path / "04.json", tmp_path / "11.json", "--json"))
    assert (result["defect"], len(result["points"]), result["rank"]) == (3, 6, 15)
    # The baseline TV01–1011, of 1.7 km, changed by 7 mm. A free tilt would have it move far more.
    assert (result["datum"], result["alternatives"][0]["defect"]) == (["TV01", "1011"], 7)
    assert result["warnings"][0].startswith("Ambiguous: the verdict depends on the defect")
    assert "in one campaign only" in cli.notes
    assert "stand for the baselines' X, Y and Z" in cli.notes
    result = json.loads(
        cli("compare", *sorted(tmp_path.glob("*.json")), "--defect", 3, "--datum", "1011", "--json")
    )
    shift = next(point["displacement"] for point in result["points"] if point["id"] == "1002")
    # The baseline 1011–1002 itself, November's minus April's.
    assert shift == pytest.approx([0.1054, 0.0259, 0.1258], abs=0.01)


@pytest.mark.parametrize(
    ("kind", "dimensions", "defect", "default"),
    [
        ("levelling", 1, 1, 1),
        ("baselines", 2, 2, 4),
        ("distances", 2, 3, 3),
        ("baselines", 2, 4, 4),
        ("distances", 2, 6, 3),
        ("baselines", 3, 3, 7),
        ("baselines", 3, 4, 7),
        ("distances", 3, 6, 6),
        ("baselines", 3, 7, 7),
        ("baselines", 3, 12, 7),
    ],
)
def test_moved_points_are_found_and_no_datum_changes_the_global_test(
    kind, dimensions, defect, default
):
    true, random = (
        places(12, dimensions) + (ON_EARTH if dimensions == 3 else 0),
        np.random.default_rng(5),
    )
    later = true.copy()
    later[[3, 8]] += [[0.04], [-0.03]]
    campaigns = [campaign(kind, later, 2022, random), campaign(kind, true, 2020, random)]
    result = compare_campaigns(campaigns, defect=defect)
    assert result.moved == ["P3", "P8"]
    assert result.field.site.names(~result.datum) == ["P3", "P8"]
    assert np.linalg.norm(result.field.velocities[3]) == pytest.approx(
        0.02 * dimensions**0.5, abs=0.003
    )
    for datum in ("P0,P1,P2,P3,P4", "P5,P7,P8,P9,P11"):
        other = result.with_datum(datum)
        assert other.global_test.statistic == pytest.approx(result.global_test.statistic, rel=1e-7)
        assert "moved among each other" in " ".join(other.warnings)
    assert compare_campaigns(campaigns).motion.defect == default


def test_two_campaigns_give_equation_11():
    true, random = places(6, 2), np.random.default_rng(1)
    pair = [campaign("baselines", true, epoch, random) for epoch in (2020, 2024)]
    field = compare_campaigns(pair, defect=2, datum=pair[0].site.ids, a_priori=True).field
    assert field.velocities == pytest.approx(
        (pair[1].site.xyz - pair[0].site.xyz)[:, :2] / 4, abs=1e-10
    )
    # For every pair observed alike, the inner cofactor matrix is σ²(I − 1/n)/n.
    assert field.covariance == pytest.approx(
        2 * np.kron(np.eye(6) - 1 / 6, np.eye(2)) * 0.002**2 / 6 / 4**2, abs=1e-16
    )


def test_several_campaigns_with_gaps_equal_one_adjustment_of_all_observations():
    true, random, speed = places(6, 1), np.random.default_rng(1), np.arange(6)[:, None] * MM
    seen = {2020: range(5), 2021.5: range(6), 2024: range(1, 6)}
    campaigns, design, values = [], [], []
    for epoch, members in seen.items():
        pairs = list(itertools.combinations(members, 2))
        campaigns.append(
            campaign("levelling", true + speed * (epoch - 2020), epoch, random, pairs=pairs)
        )
        values += campaigns[-1].adjustment.network.observations[0].values[:, 0].tolist()
        design += [np.kron([1, epoch - 2020], np.eye(6)[b] - np.eye(6)[a]) for a, b in pairs]
    inverse = np.linalg.pinv(np.array(design))[6:]
    result = compare_campaigns(campaigns, datum=[f"P{i}" for i in range(6)], a_priori=True)
    assert result.field.velocities[:, 0] == pytest.approx(inverse @ values, abs=1e-10)
    assert result.field.covariance == pytest.approx(inverse @ inverse.T * 0.002**2, abs=1e-15)
    assert result.steadiness_test.passed
    jumped = campaign("levelling", true + speed * 30, 2025, random)
    assert not compare_campaigns([*campaigns, jumped]).steadiness_test.passed


@pytest.mark.parametrize("dimensions", [2, 3])
def test_free_campaigns_may_be_turned_against_each_other(dimensions):
    true = places(8, dimensions)
    turned = true @ Rotation.from_rotvec([0, 0, 2.1]).as_matrix()[:dimensions, :dimensions] + 5000
    first = campaign("distances", true, 2020, np.random.default_rng(1))
    plain, odd = (
        compare_campaigns([first, campaign("distances", xyz, 2021, np.random.default_rng(2))])
        for xyz in (true, turned)
    )
    assert odd.field.velocities == pytest.approx(plain.field.velocities, abs=1e-7)
    assert odd.global_test.statistic == pytest.approx(plain.global_test.statistic, rel=1e-4)


def test_a_fixed_point_that_moved_is_found_and_gnss_scale_is_not_movement():
    true, random = ON_EARTH + places(9, 3), np.random.default_rng(6)
    later = true + 3e-5 * (true - ON_EARTH)
    later[1] += 0.03
    roles = ["fixed"] * 6 + ["new"] * 3
    pair = [
        campaign("baselines", xyz, epoch, random, true, roles)
        for xyz, epoch in ((true, 2020), (later, 2021))
    ]
    assert compare_campaigns(pair).moved == ["P1"]
    assert compare_campaigns(pair, defect=0).field.site.ids == ("P6", "P7", "P8")


def test_sinex_solutions_are_campaigns(reference):
    (first,) = read_campaigns(reference / "stations/auspos_2025_333.snx")
    xyz = first.site.xyz + 1e-8 * first.site.xyz + np.cross([1e-8, 2e-8, 0], first.site.xyz)
    xyz[2] += 0.05 * first.site.directions[2, 0]
    result = compare_campaigns(
        [first, replace(first, epoch=first.epoch + 1, site=replace(first.site, xyz=xyz))]
    )
    assert (result.motion.defect, result.moved) == (7, [first.site.ids[2]])
    assert result.field.velocities[2] == pytest.approx([0.05, 0, 0], abs=1e-6)


def test_bad_comparisons_are_refused_by_name(cli, write):
    rows = "id,x,y,sigma\nA,0,0,.01\nB,100,0,.01\nC,200,0,.01\nD,0,90,.01\n"
    a, b = write(rows, "a.csv"), write(rows, "b.csv")
    for options, words in (
        ((), "no epoch: a.csv, b.csv"),
        (("--epochs", "2020,2020"), "a.csv and b.csv have the same epoch"),
        (("--epochs", "2020,2021", "--defect", 7), "no defect 7"),
        (("--epochs", "2020,2021", "--defect", 6, "--datum", "A,B,C"), "(A, B, C) cannot hold"),
        (("--epochs", "2020,2021", "--defect", 2, "--datum", "A,Z"), "is called Z"),
    ):
        assert words in cli("compare", a, b, *options, fails=True)
    strangers = write(rows.replace("A", "E").replace("B", "F").replace("C", "G"), "c.csv")
    assert "(D) are too few" in cli(
        "compare", a, strangers, "--epochs", "2020,2021", "--defect", 3, fails=True
    )
    assert "two campaigns" in cli("compare", a, fails=True)
    true = places(5, 2)
    with pytest.raises(DatumError, match="have the defect 3"):
        compare_campaigns(
            [campaign("distances", true, epoch, None) for epoch in (2020, 2021)], defect=2
        )


def test_what_is_too_large_for_dense_matrices_is_refused(cli, write):
    rows = [[i, *xy, 0.01, 0, 0, 0.001, 0.001] for i, xy in enumerate(places(1501, 2).tolist())]
    path = write(text_of(table("id,x,y,sigma,ve,vn,sve,svn", rows)))
    assert "More than 3000" in cli("compare", path, path, "--epochs", "2020,2021", fails=True)
    assert "More than 3000" in cli("strain", path, "--datum", "1,2,3", fails=True)
    assert "up to 200 points" in cli(
        "design", path, "--distances", "all", "--distances-sigma", "1mm", fails=True
    )
