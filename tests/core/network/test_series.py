"""Three campaigns or more: unsteady points, and displacements between each point's own dates."""

import json

import numpy as np
import pytest
from network_support import dated_table, still
from scipy import stats
from simulate_networks import series_rates

from datum_workbench.core import DatumError, compare_campaigns, network_report, read_campaigns

YEARS = [2020, 2021, 2022]


def compared(write, positions, epochs=YEARS, missing=(), roles=None, **settings):
    path = write(dated_table(positions, epochs, missing, roles))
    return compare_campaigns(read_campaigns(path), **settings)


def column(result, key):
    return np.array([point[key] for point in result.to_dict()["points"]])


@pytest.mark.parametrize(("size", "defect"), [(1, 0), (1, 1), (2, 3), (3, 7)])
@pytest.mark.parametrize("campaigns", [3, 5])
def test_a_point_that_came_back_moved_and_distorts_no_other(write, size, defect, campaigns):
    positions, epochs = still(8, size, campaigns), 2020 + np.arange(campaigns)
    heave, creep = np.array([0.01, -0.02, 0.03])[-size:], np.array([0.01, 0, -0.02])[-size:]
    positions[1, 2] += heave
    positions[:, 5] += np.outer(epochs - 2020, creep)
    if defect:  # each campaign in a datum of its own
        positions += np.random.default_rng(1).normal(0, 0.5, (campaigns, 1, size))
    result = compared(write, positions, epochs, defect=defect)

    assert (result.moved, result.unsteady, result.alternatives) == (["P2", "P5"], ["P2"], [])
    expected = np.zeros((8, size))
    expected[5] = creep * (campaigns - 1)
    assert column(result, "displacement") == pytest.approx(expected, abs=1e-5)
    expected[2] = heave
    assert column(result, "largest_displacement") == pytest.approx(expected, abs=1e-5)
    assert column(result, "largest_epoch")[2] == 2021
    assert "moved unsteadily, so their velocities do not describe them: P2" in result.warnings[0]


def test_the_steadiness_test_is_that_of_the_second_difference(write):
    heights = np.random.default_rng(2).normal(still(6, 1, 3), 0.001)
    heights[1, 0] += 0.02
    tests = column(compared(write, heights, defect=1), "steadiness_test")
    bends = (heights[0] - 2 * heights[1] + heights[2])[:, 0]
    against, variance = bends - bends[1:].mean(), 6 * 0.001**2
    # P0 is held against the mean of five points, and each of those is a part of that mean.
    expected = against**2 / (variance * np.array([1 + 1 / 5, *[1 - 1 / 5] * 5]))
    assert [test["statistic"] for test in tests] == pytest.approx(expected)
    assert tests[0]["critical"] == pytest.approx(stats.chi2.isf(1 - 0.95 ** (1 / 12), 1))


def test_velocities_and_sigmas_beside_an_unsteady_point(write):
    epochs = np.array([2020, 2021, 2024])
    heights = np.random.default_rng(3).normal(still(6, 1, 3), 0.001)
    heights[1, 0] += 0.02
    result = compared(write, heights, epochs, defect=1, datum="P1,P2,P3,P4,P5")
    relative = heights[:, :, 0] - heights[:, 1:, 0].mean(axis=1, keepdims=True)
    slopes = np.polyfit(epochs - 2020, relative, 1)[0]
    variance = 0.001**2 / np.sum((epochs - epochs.mean()) ** 2)
    assert column(result, "velocity")[:, 0] == pytest.approx(slopes, abs=1e-9)
    assert column(result, "sigma")[:, 0] ** 2 == pytest.approx(
        variance * np.array([1.2, *[0.8] * 5])
    )
    assert column(result, "displacement")[0] == pytest.approx(relative[2, 0] - relative[0, 0])


def test_a_majority_that_heaved_together_leaves_two_readings(write):
    heights, heaved = still(9, 1, 3), [f"P{i}" for i in range(3, 9)]
    heights[1, 3:] += 0.02
    result = compared(write, heights, defect=1)
    assert (result.moved, result.alternatives[0].moved) == (["P0", "P1", "P2"], heaved)
    assert result.with_datum("P0,P1,P2").unsteady == heaved
    by_roles = compared(write, heights, roles=["datum"] * 3 + ["new"] * 6, defect=1)
    assert (by_roles.unsteady, by_roles.alternatives) == (heaved, [])


def test_an_unsteady_datum_point_fails_the_datum(write):
    heights = still(6, 1, 3)
    heights[1, 0] += 0.02
    result = compared(write, heights, defect=1, datum="P0,P1,P2")
    assert result.warnings[0].startswith("The datum points moved among each other")


def test_unsteady_movement_is_in_the_text_and_the_report(cli, write):
    heights = still(6, 1, 3)
    heights[1:, 0, 0] += [0.02, 0.001]
    path = write(dated_table(heights, YEARS))
    assert (
        "P0 moved unsteadily. Measured from 2020.0: up 20.0 mm at 2021.0, and up 1.0 mm at 2022.0."
    ) in " ".join(cli("compare", path, "--defect", 1).split())
    page = network_report(compare_campaigns(read_campaigns(path), defect=1))
    assert "P0: unsteady, up 20.0 mm at 2021.0" in page


def test_a_displacement_runs_between_the_points_own_dates(cli, write):
    heights, epochs = still(8, 1, 4), np.array([2020, 2021, 2023, 2030])
    heights[:, :3, 0] -= 0.01 * (epochs - 2020)[:, None]
    path = write(dated_table(heights, epochs, missing={(2, 0), (3, 0), (0, 1)}))
    points = json.loads(cli("compare", path, "--defect", 1, "--json"))["points"]
    found = {point["id"]: point for point in points}
    for name, first, last, is_fitted in (
        ("P0", 2020, 2021, False),
        ("P1", 2021, 2030, True),
        ("P2", 2020, 2030, True),
    ):
        point = found[name]
        assert (point["first_epoch"], point["last_epoch"]) == (first, last)
        assert point["displacement"] == pytest.approx([-0.01 * (last - first)])
        assert point["displacement_is_fitted"] is is_fitted
    text = cli("compare", path, "--defect", 1)
    assert "from 2020.0 to 2021.0: P0 down 10.0 mm." in text
    assert "from 2021.0 to 2030.0, by the fitted velocity: P1 down 90.0 mm." in text


def split_campaign(is_first):
    """Eight points in two campaigns, of which one took two days. P7 sinks by 20 mm."""
    epochs = [2020, 2020.01, 2021] if is_first else [2020, 2021, 2021.01]
    positions, days = still(8, 2, 3), (0, 1) if is_first else (1, 2)
    positions[2, 7, 1] -= 0.02
    return positions, epochs, {(days[point < 4], point) for point in range(8)}


@pytest.mark.parametrize("is_first", [True, False])
@pytest.mark.parametrize("defect", [2, 3])
def test_a_campaign_over_two_dates_is_refused_with_the_cure(write, is_first, defect):
    with pytest.raises(DatumError, match=r"became a campaign: 2020\.0, .* give all its rows one"):
        compared(write, *split_campaign(is_first), defect=defect)


@pytest.mark.parametrize("is_first", [True, False])
def test_in_one_datum_each_point_may_have_its_own_dates(write, is_first):
    result = compared(write, *split_campaign(is_first))
    assert (result.moved, result.warnings) == (["P7"], [])
    assert column(result, "displacement")[7] == pytest.approx([0, -0.02])


def test_points_seen_only_twice_cannot_tie_three_campaigns(write):
    missing = {(point // 2, point) for point in range(6)}
    with pytest.raises(DatumError, match="Too few points are in three campaigns"):
        compared(write, still(6, 1, 3), missing=missing, defect=1)


@pytest.mark.parametrize("campaigns", [3, 5])
def test_the_stated_false_alarms_are_true(campaigns):
    runs = 100
    false_alarms, found, others = series_rates(6, campaigns, runs)
    assert max(false_alarms, others) < 0.05 + 3 * np.sqrt(0.05 * 0.95 / runs)
    assert found == 1


@pytest.mark.parametrize("defect", [6, 7])
def test_one_of_three_reference_points_that_came_back_is_no_tilt(write, defect):
    positions = still(9, 3, 3) * [1, 1, 0.01]
    positions[1, 1, 2] += 0.02
    result = compared(write, positions, roles=["datum"] * 3 + ["new"] * 6, defect=defect)
    assert (result.moved, result.unsteady) == (["P1"], ["P1"])
    assert column(result, "largest_displacement")[1] == pytest.approx([0, 0, 0.02], abs=1e-5)
    (by_the_three,) = result.alternatives
    assert by_the_three.datum.tolist() == [True] * 3 + [False] * 6
