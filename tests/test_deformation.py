"""Velocities, datums, tests, strain and design."""

import itertools
import json
from dataclasses import replace

import numpy as np
import pytest
from network_support import (
    ON_EARTH,
    TWO_BLOCKS,
    campaign,
    observed,
    places,
    point_table,
    table,
    text_of,
)
from pyproj import Geod
from pyproj import Transformer as Proj
from scipy.spatial.transform import Rotation
from support import MM, rows_of

from datum_workbench.core import (
    Campaign,
    DatumError,
    Precision,
    adjust_network,
    analyse_strain,
    compare_campaigns,
    design_network,
    postulated_velocities,
    read_campaigns,
    read_network,
    read_velocities,
)

MOVEMENT = "II: vn=0.002 rotation=-1e-6"


def two_blocks(**settings):
    network = read_network(
        TWO_BLOCKS,
        baselines="all",
        precision={"baselines": Precision(0.003, 0.5, 0.1)},
        planned=True,
    )
    return design_network(network, postulated_velocities(network, movement=MOVEMENT), **settings)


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
    assert (result["defect"], len(result["points"]), result["rank"]) == (7, 6, 11)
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


def test_simulated_false_alarms_and_power_are_those_of_the_design():
    design, random = two_blocks(defect=3, significance=0.1), np.random.default_rng(7)
    network, (group,) = design.network, design.network.observations
    trial = design.trials[0]

    def measured(epoch):
        noise = (np.linalg.cholesky(group.covariances) @ random.normal(size=(28, 2, 1)))[:, :, 0]
        noisy = replace(network, observations=[replace(group, values=group.values + noise)])
        return Campaign.of_adjustment(adjust_network(noisy, epoch=epoch))

    pairs = [(measured(2020), measured(2021)) for _ in range(400)]

    def repeats(shifts, **settings):
        def shifted(later):
            xyz = later.site.xyz + np.pad(shifts, [(0, 0), (0, 1)])
            return replace(later, site=replace(later.site, xyz=xyz))

        return [
            compare_campaigns(
                [first, shifted(later)], defect=3, datum="I", significance=0.1, **settings
            )
            for first, later in pairs
        ]

    still = repeats(np.zeros((8, 2)))
    assert np.mean([not result.global_test.passed for result in still]) == pytest.approx(
        0.1, abs=0.045
    )  # 3 σ
    assert 0.03 < np.mean([bool(result.moved) for result in still]) < 0.145
    rotations = np.array(
        [
            [result.blocks[1].rates["rotation"], result.blocks[1].sigmas["rotation"]]
            for result in still
        ]
    )
    assert rotations[:, 0].std() == pytest.approx(rotations[:, 1].mean(), rel=0.11)
    moving = repeats(design.field.velocities, a_priori=True)
    assert np.mean([not result.global_test.passed for result in moving]) == pytest.approx(
        design.power, abs=0.072
    )
    assert np.mean([result.global_test.statistic for result in moving]) == pytest.approx(
        design.expected_statistic, abs=0.1
    )
    for point in (1, 6):  # one of the datum, and one outside it
        alone = np.outer(np.arange(8) == point, trial.detectable[point] * trial.weakest[point])
        assert np.mean(
            [str(point + 1) in result.moved for result in repeats(alone, a_priori=True)]
        ) == pytest.approx(0.8, abs=0.06)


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


def test_plane_strain(cli, write):
    xy = places(9, 2) * 30 + [5e5, 99e5]
    turn = Rotation.from_euler("z", 60, degrees=True).as_matrix()[
        :2, :2
    ]  # e1 lies at the azimuth 30°
    gradient = turn @ np.diag([8e-8, -3e-8]) @ turn.T + [[0, -5e-8], [5e-8, 0]]
    velocities = (xy - xy.mean(axis=0)) @ gradient.T + [0.02, -0.01]
    rows = table(
        "id,e,n,ve,vn,sve,svn",
        [[i, *row, 0.001, 0.002] for i, row in enumerate(np.hstack([xy, velocities]).tolist())],
    )
    result = json.loads(cli("strain", write(text_of(rows)), "--triangles", "--json"))
    assert len(result["triangles"]) > 5
    for part in (result, *result["triangles"]):
        assert [part[key] for key in ("rotation", "e1", "e2", "azimuth")] == pytest.approx(
            [5e-8, 8e-8, -3e-8, 30], rel=1e-6
        )
    assert (result["ve"], result["vn"], result["sigma"]["ve"]) == pytest.approx(
        (0.02, -0.01, 0.001 / 3)
    )
    line = write("id,e,n,ve,vn\n1,0,0,0,0\n2,1,1,0,0\n3,2,2,0,0\n")
    assert "three points off one line" in cli("strain", line, fails=True)


def test_twelve_rates_in_space():
    xyz, gradient = places(8, 3), np.array([[1, 2, 3], [4, 5, 6], [7, 8, 10]]) * 1e-7
    rows = [[i, *row] for i, row in enumerate(np.hstack([xyz, xyz @ gradient.T]).tolist())]
    rates = analyse_strain(
        read_velocities(table("id,x,y,z,ve,vn,vu", rows)), in_space=True
    ).whole.rates
    assert np.array(list(rates.values())[3:]) / 1e-7 == pytest.approx([1, -2, 1, 1, 5, 10, 7, 5, 3])


def test_on_the_earth_a_rigid_plate_has_no_strain_and_geodesics_give_the_true_one():
    random, geod = np.random.default_rng(1), Geod(ellps="GRS80")
    lon, lat = random.uniform([5, 45], [25, 58], (30, 2)).T  # four UTM zones
    to_xyz = Proj.from_crs(4979, 4978, always_xy=True)
    xyz = np.transpose(to_xyz.transform(lon, lat, 0 * lon))
    plate = [
        [i, *row]
        for i, row in enumerate(np.hstack([xyz, np.cross([-4e-10, -25e-10, 36e-10], xyz)]).tolist())
    ]
    whole = analyse_strain(read_velocities(table("id,x,y,z,vx,vy,vz", plate))).whole
    assert max(abs(whole.principal["e1"]), abs(whole.principal["e2"])) < 1e-14

    # Every point leaves the centre along its geodesic, at 1e-7 of its distance a year.
    lon, lat = random.uniform([11, 49.3], [13, 50.7], (30, 2)).T
    _, back, distance = geod.inv(np.full(30, 12), np.full(30, 50), lon, lat)
    velocities = -1e-7 * distance * np.array([np.sin(np.radians(back)), np.cos(np.radians(back))])
    for crs in ("EPSG:4326", "EPSG:32632", "EPSG:32633"):
        xy = Proj.from_crs(4326, crs, always_xy=True).transform(lon, lat)
        rows = [[i, *row] for i, row in enumerate(np.transpose([*xy, *velocities]).tolist())]
        whole = analyse_strain(read_velocities(table("id,x,y,ve,vn", rows), crs=crs)).whole
        assert (whole.principal["e1"], whole.principal["e2"]) == pytest.approx(
            (1e-7, 1e-7), rel=2e-4
        )
        assert abs(whole.rates["rotation"]) < 2e-11


def test_strain_does_not_depend_on_the_frame_of_a_published_field(reference):
    first, second = (
        analyse_strain(read_velocities(reference / f"velocities/reilinger_2006_{frame}.vel")).whole
        for frame in ("anat", "igb14")
    )
    assert first.principal["e1"] == pytest.approx(second.principal["e1"], abs=1e-12)
    assert abs(first.rates["rotation"] - second.rates["rotation"]) > 1e-9
    midas = analyse_strain(
        read_velocities(reference / "velocities/midas_ecuador_colombia.csv"), triangles=True
    )
    assert len(midas.triangles) > 100
    assert not midas.whole.uniformity.passed


def test_a_planned_levelling_network():
    points, random = point_table(places(5, 1)), np.random.default_rng(1)
    network = read_network(
        points, levelling=observed("levelling", places(5, 1), random), planned=True
    )
    design = design_network(
        network, postulated_velocities(network, movement="P4: vu=0.003"), datums=["P0"]
    )
    # Between two of five points σ² is 2·0.002²/5 in each campaign.
    assert design.trials[0].field.blocks[4, 0, 0] == pytest.approx(4 * 0.002**2 / 5)
    assert design.trials[0].form == pytest.approx(0.003**2 * 4 / 0.002**2 / 2)
    assert design.to_dict()["datums"][0]["points"][0]["detectable"] is None
    listed = table("id,vu (mm/yr)", [[f"P{i}", 3 * (i == 4)] for i in range(5)])
    assert postulated_velocities(network, listed)[:, 0] == pytest.approx([0, 0, 0, 0, 0.003])
    with pytest.raises(DatumError, match="is no movement"):
        postulated_velocities(network, movement="P4: vu=3")


def test_what_is_too_large_for_dense_matrices_is_refused(cli, write):
    rows = [[i, *xy, 0.01, 0, 0, 0.001, 0.001] for i, xy in enumerate(places(1501, 2).tolist())]
    path = write(text_of(table("id,x,y,sigma,ve,vn,sve,svn", rows)))
    assert "More than 3000" in cli("compare", path, path, "--epochs", "2020,2021", fails=True)
    assert "More than 3000" in cli("strain", path, "--datum", "1,2,3", fails=True)
    assert "up to 200 points" in cli(
        "design", path, "--distances", "all", "--distances-sigma", "1mm", fails=True
    )


def test_a_precision_without_a_table_plans_every_pair(cli):
    options = ("--baselines-sigma", "3 mm + 0.5 ppm", "--correlation", 0.1, "--movement", MOVEMENT)
    result = json.loads(cli("design", TWO_BLOCKS, *options, "--defect", 2, "--json"))
    assert round(result["quadratic_form"], 3) == 12.599
