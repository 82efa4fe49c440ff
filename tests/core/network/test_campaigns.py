"""Ids that stand for several points, and the short way for two campaigns."""

from dataclasses import replace

import numpy as np
import pytest
from network_support import ON_EARTH, dated_table, places, still

from datum_workbench.core import DatumError, compare_campaigns, network_report, read_campaigns
from datum_workbench.core.network import velocities

MONUMENTS = [(f"SYN{i}", "A", f"9990{i}M001") for i in range(6)]
TWIN = ("SYN0", "B", "99900M002")
XYZ = dict(zip([*MONUMENTS, TWIN], ON_EARTH + 100 * places(7, 3)))


def test_an_id_twice_on_one_date_is_refused(write):
    text = dated_table(still(4, 1, 2), [2020, 2021]).replace("P3", "P1")
    with pytest.raises(DatumError, match=r"\(2020\.0\) lists these points twice: P1\."):
        read_campaigns(write(text))


def sinex(write, year, monuments, shifted=None):
    sites = [f" {code}  {point} {domes} P synthetic" for code, point, domes in monuments]
    estimates = [
        f"{3 * i + axis + 1:6} STA{'XYZ'[axis]}   {each[0]}  {each[1]}    1 {year}:001:00000 m    "
        f"1 {XYZ[each][axis] + 0.05 * (each == shifted):21.14E} 1.00000E-03"
        for i, each in enumerate(monuments)
        for axis in range(3)
    ]
    blocks = ["+SITE/ID", *sites, "-SITE/ID", "+SOLUTION/ESTIMATE", *estimates]
    text = "\n".join(["%=SNX 2.02", *blocks, "-SOLUTION/ESTIMATE", "%ENDSNX", ""])
    return read_campaigns(write(text, f"{year}.snx"))[0]


@pytest.mark.parametrize("later", [[TWIN, *MONUMENTS], [*MONUMENTS[1:], TWIN]])
def test_monuments_that_share_a_code_are_matched_by_their_domes_numbers(write, later):
    result = compare_campaigns(
        [sinex(write, 20, [*MONUMENTS, TWIN]), sinex(write, 21, later, shifted=TWIN)]
    )
    assert result.moved == ["SYN0_99900M002"]
    assert result.with_datum("SYN0_99900M002,SYN1,SYN2").datum.sum() == 3
    assert any("Several monuments share a code: SYN0." in each for each in result.warnings)


def test_a_new_monument_under_an_old_code_is_not_movement(write):
    result = compare_campaigns(
        [sinex(write, 20, MONUMENTS), sinex(write, 21, [TWIN, *MONUMENTS[1:]])]
    )
    assert (result.moved, len(result.field.site)) == ([], 5)
    assert any("left out: SYN0_99900M001, SYN0_99900M002." in each for each in result.warnings)


def correlated(write, matrices):
    """Five heights in two campaigns with these covariances. The second lists them backwards."""
    heights = np.random.default_rng(1).normal(still(5, 1, 2), 0.01)
    first, second = read_campaigns(write(dated_table(heights, [2020, 2024])))
    backwards = np.arange(5)[::-1]
    return heights[:, :, 0], [
        replace(first, cofactor=lambda rows: matrices[0][np.ix_(rows, rows)]),
        replace(
            second,
            site=second.site.only(backwards),
            cofactor=lambda rows: matrices[1][np.ix_(backwards[rows], backwards[rows])],
        ),
    ]


def test_two_campaigns_are_subtracted_with_no_inverse(write, monkeypatch):
    roots = np.random.default_rng(2).normal(0, 0.001, (2, 5, 9))
    matrices = roots @ roots.transpose(0, 2, 1)
    (before, after), campaigns = correlated(write, matrices)
    monkeypatch.delattr(velocities, "weight_matrix")
    field, centring = velocities.estimate_velocities(campaigns, 1).field, np.eye(5) - 1 / 5
    assert field.velocities[:, 0] == pytest.approx(centring @ (after - before) / 4)
    assert field.matrix == pytest.approx(centring @ sum(matrices) @ centring / 16, abs=1e-15)


def test_an_impossible_covariance_is_refused_at_once(write):
    matrix = 1e-6 * np.eye(5)
    matrix[0, 1] = matrix[1, 0] = 3e-6
    with pytest.raises(DatumError, match="not positive definite"):
        compare_campaigns(correlated(write, [matrix, matrix])[1], defect=1)


@pytest.mark.parametrize(("sunk", "label"), [(0.0008, "0.040"), (0.0016, "0.080"), (0.006, "0.3")])
def test_slow_movement_keeps_its_digits(write, sunk, label):
    heights = still(4, 1, 2)
    heights[1, 0] -= sunk
    path = write(dated_table(heights, [2000, 2020], sigma=0.00005))
    page = network_report(compare_campaigns(read_campaigns(path)))
    assert f"P0: down {label} mm/yr" in page
