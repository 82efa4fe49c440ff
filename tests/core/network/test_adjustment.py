"""The adjustment of one campaign."""

import json

import numpy as np
import pytest
from network_support import ON_EARTH, observed, places, point_table, table
from pyproj import Transformer as Proj
from scipy.optimize import least_squares
from support import MM, rows_of

from datum_workbench.core import DatumError, Precision, adjust_network, read_campaigns, read_network
from datum_workbench.core.network.datum import STransformation

FILES = {
    "baselines": "baselines.csv",
    "distances": "distances.csv",
    "levelling": "height_differences.csv",
}


def published(reference, name):
    folder = reference / "networks" / name
    tables = {kind: folder / file for kind, file in FILES.items() if (folder / file).exists()}
    return folder, tables


@pytest.mark.parametrize(
    ("name", "vtpv"),
    [
        ("ghilani_gnss", 13.51447),
        ("ghilani_trilateration_fixed", None),
        ("niemeier_levelling_fixed", 46.08173),
        ("niemeier_levelling_free", 46.08173),
        ("wolf_3d_distances_fixed", None),
    ],
)
def test_textbook_networks_give_their_published_results(reference, cli, name, vtpv):
    folder, tables = published(reference, name)
    options = [part for kind, path in tables.items() for part in (f"--{kind}", path)]
    result = json.loads(cli("adjust", folder / "points.csv", *options, "--json"))
    points = {point["id"]: point for point in result["points"]}
    for row in rows_of(folder / "expected.csv"):
        axes = [axis for axis in "xyz" if axis in row]
        assert points[row["id"]]["position"] == pytest.approx(
            [float(row[a]) for a in axes], abs=0.05 * MM, rel=0
        )
        assert points[row["id"]]["sigma"] == pytest.approx(
            [float(row["s" + a]) for a in axes], abs=0.005 * MM, rel=0
        )
    assert vtpv is None or result["vtpv"] == pytest.approx(vtpv, abs=5e-6)
    assert sum(sum(row["redundancy"]) for row in result["observations"]) == pytest.approx(
        result["dof"]
    )


def test_niemeiers_fixed_solution_s_transforms_into_his_free_one(reference):
    folder, tables = published(reference, "niemeier_levelling_fixed")
    fixed = adjust_network(read_network(folder / "points.csv", **tables))
    free = reference / "networks/niemeier_levelling_free"
    start, expected = rows_of(free / "points.csv"), rows_of(free / "expected.csv")
    heights = np.array([float(row["z"]) for row in start])
    change = STransformation.onto(
        fixed.site, np.array([row["role"] == "datum" for row in start]), 1, 1
    )
    moved = heights + change.values(fixed.positions[:, 0] - heights)
    sigmas = fixed.sigma0 * np.sqrt(
        np.diag(change.cofactors(fixed.solution.cofactor(np.arange(6))))
    )
    assert moved == pytest.approx([float(row["z"]) for row in expected], abs=0.05 * MM, rel=0)
    assert sigmas == pytest.approx([float(row["sz"]) for row in expected], abs=0.005 * MM, rel=0)


def test_the_large_czech_network(reference):
    folder, tables = published(reference, "czech_gnss_large")
    result = adjust_network(read_network(folder / "points.csv", **tables), free=True)
    assert (round(result.vtpv, 1), result.dof) == (833_833.4, 20_895)
    assert sum(group.redundancy.sum() for group in result.solution.groups) == pytest.approx(20_895)
    for point in (0, 1500, 3172):
        solved = result.solution.cofactor(np.array([point]))
        assert result.solution.point_cofactors[point] == pytest.approx(solved, rel=1e-7, abs=1e-16)


@pytest.mark.parametrize(
    ("kinds", "dimensions", "defect"),
    [
        (["levelling"], 1, 1),
        (["baselines"], 2, 2),
        (["distances"], 2, 3),
        (["baselines", "distances"], 3, 3),
        (["distances", "levelling"], 3, 4),
        (["distances"], 3, 6),
    ],
)
def test_a_free_network_is_scipys_solution_with_the_pseudo_inverse(kinds, dimensions, defect):
    true, random = places(7, dimensions), np.random.default_rng(2)
    start = true + random.normal(0, 0.05, true.shape)
    tables = {kind: observed(kind, true, random) for kind in kinds}
    result = adjust_network(read_network(point_table(start), **tables))

    def values(tables):
        return np.array([float(cell) for rows in tables for row in rows.rows for cell in row[2:-1]])

    def misfits(flat):
        return (
            values(observed(kind, flat.reshape(true.shape), None) for kind in kinds)
            - values(tables.values())
        ) / 0.002

    other = least_squares(
        misfits, result.positions.ravel() + random.normal(0, 1e-6, true.size), "3-point", max_nfev=1
    )
    assert result.solution.defect == defect
    assert result.vtpv == pytest.approx(np.sum(misfits(result.positions.ravel()) ** 2))
    inverse = np.linalg.pinv(other.jac, 1e-6)
    assert np.abs(inverse @ misfits(result.positions.ravel())).max() < 1e-7  # it is the minimum
    corrections = (result.positions - start).ravel()
    assert inverse @ other.jac @ corrections == pytest.approx(
        corrections, abs=1e-6
    )  # and the nearest
    assert result.solution.cofactor(np.arange(7)) == pytest.approx(inverse @ inverse.T, abs=1e-11)
    sigmas = [point["sigma"] for point in result.to_dict()["points"]]
    assert np.ravel(sigmas) == pytest.approx(
        result.sigma0 * np.linalg.norm(inverse, axis=1), rel=1e-5
    )
    shares = [share for row in result.observations for share in row["redundancy"]]
    assert shares == pytest.approx(1 - np.diag(other.jac @ inverse), abs=1e-6)


def test_geographic_points_and_height_differences_on_the_ellipsoid():
    geographic = np.array(
        [[14, 50, 300], [14.3, 50.1, 420], [14.1, 50.3, 250], [13.8, 50.2, 610.0]]
    )
    xyz = np.transpose(Proj.from_crs(4979, 4978, always_xy=True).transform(*geographic.T))
    points = table(
        "id,lon,lat,h,role",
        [
            ["P0", *geographic[0], "fixed"],
            *([f"P{i}", *(geographic[i] + [1e-4, 0, 3]), ""] for i in (1, 2, 3)),
        ],
    )
    result = adjust_network(
        read_network(
            points,
            baselines=observed("baselines", xyz, None, 0.01),
            levelling=observed("levelling", geographic, None, 0.001),
        )
    )
    assert result.positions == pytest.approx(xyz, abs=0.001 * MM, rel=0)
    east, north, up = np.sqrt(np.diag(result.picture().covariances[2]))
    assert (east, north) == pytest.approx([0.01 * 0.5**0.5] * 2, rel=1e-3)
    assert up < 0.001
    assert "geoid" in " ".join(result.warnings)


def test_missing_coordinates_are_derived_and_a_blunder_is_flagged():
    true = ON_EARTH + places(8, 3)
    lines = observed("baselines", true, np.random.default_rng(3))
    lines.rows[9][3] = str(float(lines.rows[9][3]) + 0.03)
    points = table(
        "id,x,y,z,role",
        [["P0", *true[0], "fixed"], *([f"P{i}", "", "", "", "new"] for i in range(1, 9))],
    )
    result = adjust_network(read_network(points, baselines=lines))
    assert np.abs(result.positions - true).max() < 0.008
    assert [row["row"] for row in result.observations if row["flagged"]] == ["baselines, row 11"]
    assert "left out: P8" in result.warnings[0]
    assert not result.global_test.passed


def test_the_false_alarm_rate_of_the_search_for_suspects():
    true, random = places(6, 2), np.random.default_rng(4)
    results = [
        adjust_network(
            read_network(point_table(true), baselines=observed("baselines", true, random)),
            significance=0.2,
        )
        for _ in range(300)
    ]
    assert np.mean(
        [any(row["flagged"] for row in result.observations) for result in results]
    ) == pytest.approx(0.2, abs=0.07)
    assert np.mean([not result.global_test.passed for result in results]) == pytest.approx(
        0.2, abs=0.07
    )


def test_a_precision_and_units_in_headers(write):
    lines = write("Desde;Hasta;dX (mm);dY (mm)\nA;B;3000000,0;4000000,0\n")
    (group,) = read_network(
        None, baselines=lines, precision={"baselines": Precision.parse("3 mm + 0,5 ppm", 0.1)}
    ).observations
    assert group.values.tolist() == [[3000, 4000]]
    assert group.covariances[0] == pytest.approx(0.0055**2 * np.array([[1, 0.1], [0.1, 1]]))


def test_a_saved_campaign_opens_as_it_was(tmp_path):
    true = ON_EARTH + places(5, 3)
    result = adjust_network(
        read_network(
            point_table(true), baselines=observed("baselines", true, np.random.default_rng(1))
        ),
        epoch="2026-07-02T12:00",
    )
    result.save(tmp_path / "a.json")
    (opened,) = read_campaigns(tmp_path / "a.json")
    assert opened.epoch == 2026.5
    assert opened.adjustment.to_dict()["points"] == result.to_dict()["points"]


SQUARE = "id,x,y,role\nA,0,0,{}\nB,100,0,{}\nC,100,100,\nD,0,100,\n"
BRACED = (
    "from,to,distance,sigma\nA,B,100,.01\nB,C,100,.01\nC,D,100,.01\nD,A,100,.01\nA,C,141.42,.01\n"
)


@pytest.mark.parametrize(
    ("roles", "kind", "lines", "words"),
    [
        (
            ("", ""),
            "distances",
            "from,to,distance,sigma\nA,B,100,.01\nC,D,100,.01\n",
            "2 pieces: no observation joins C, D",
        ),
        (("", ""), "distances", BRACED + "A,Q,5,.01\n", "row 7: the point 'Q' is not among"),
        (("", ""), "distances", BRACED + "B,D,141,0\n", "row 7: a sigma is zero"),
        (("", ""), "distances", BRACED + "B,B,141,1\n", "row 7: it starts and ends at one point"),
        (
            ("", ""),
            "distances",
            BRACED.replace("C,D,100,.01\n", ""),
            "do not hold the network at or near",
        ),
        (("", ""), "distances", "from,to,distance\nA,B,100\n", "has no sigmas"),
        (
            ("", ""),
            "distances",
            "from,to,distance (yd),sigma\nA,B,100,1\n",
            "unit of column distance (yd)",
        ),
        (("fixed", ""), "distances", BRACED, "can turn about its fixed points (A)"),
        (
            ("datum", ""),
            "distances",
            BRACED,
            "The datum points (A) cannot hold translation and rotation",
        ),
        (
            ("", ""),
            "baselines",
            "from,to,dE,dN,dU,sigma\nA,B,100,0,1,.01\n",
            "as east, north and up",
        ),
        (("held", ""), "distances", BRACED, "row 2: 'held' is no role"),
        (
            ("", ""),
            "baselines",
            "from,to,dx,dy,cxx,cxy,cyy\nA,B,100,0,1e-6,2e-6,1e-6\n",
            "row 2: the covariance is not positive definite",
        ),
    ],
)
def test_bad_networks_are_refused_by_name(cli, write, tmp_path, roles, kind, lines, words):
    points = write(SQUARE.format(*roles), "points.csv")
    assert words in cli(
        "adjust", points, f"--{kind}", write(lines), "-o", tmp_path / "c.json", fails=True
    )
    assert not (tmp_path / "c.json").exists()


def test_collinear_datum_points_and_underivable_coordinates():
    true = np.vstack([np.outer([0, 1, 2], [300, 200, 10.0]), places(4, 3)])
    network = read_network(point_table(true), distances=observed("distances", true, None))
    with pytest.raises(DatumError, match=r"\(P0, P1, P2\) cannot hold"):
        adjust_network(network, datum="P0,P1,P2")
    with pytest.raises(DatumError, match="cannot be derived for P0, P1"):
        read_network(None, distances=observed("distances", true, None))
