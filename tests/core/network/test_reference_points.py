"""The points that the user takes for stable: in tables of coordinates, and where they are few."""

import numpy as np
import pytest
from network_support import ON_EARTH, campaign, dated_table, east_north_up, places, still

from datum_workbench.core import compare_campaigns, read_campaigns

ROCK, SLIDE = ["P0", "P1", "P2"], [f"P{i}" for i in range(3, 9)]


def slid(write, roles, **settings):
    heights = still(9, 1, 2)
    heights[1, 3:] -= 0.02
    path = write(dated_table(heights, [2020, 2021], roles=roles + ["new"] * (9 - len(roles))))
    return compare_campaigns(read_campaigns(path), **settings)


@pytest.mark.parametrize("role", ["datum", "Fixed"])
def test_roles_in_a_table_of_coordinates_choose_the_datum(write, role):
    assert slid(write, [], defect=1).moved == ROCK
    result = slid(write, [role] * 3, defect=1)
    assert (result.field.site.names(result.datum), result.moved) == (ROCK, SLIDE)
    assert result.warnings == []


def test_roles_that_have_no_effect_are_pointed_out(write):
    assert "With the defect 0 the datum points have no" in slid(write, ["datum"] * 3).warnings[0]
    unknown = slid(write, ["pillar"] * 3, defect=1)
    assert sum("are not used, since some are unknown" in each for each in unknown.warnings) == 1


def test_reference_points_that_fail_are_not_replaced_by_a_block_that_slid(write):
    heights = still(12, 1, 2)
    heights[1, 1] += 0.005  # 2.5 sigmas of the difference, as happens by chance
    heights[1, 2:] -= 0.03
    path = write(dated_table(heights, [2020, 2021], roles=["datum"] * 2 + ["new"] * 10))
    result = compare_campaigns(read_campaigns(path), defect=1)
    assert result.moved == [f"P{i}" for i in range(2, 12)]
    assert result.alternatives[0].moved == ["P0", "P1"]


@pytest.mark.parametrize("defect", [None, 7])
@pytest.mark.parametrize("sunk", [0, 1, 2, 5])
def test_three_reference_points_do_not_pass_their_subsidence_on(defect, sunk):
    before = places(9, 3) * [1, 1, 0.02]
    before[:3, :2] = [[0, 0], [1000, 100], [400, 1000]]
    later, random = before - np.outer(np.arange(9) == sunk, [0, 0, 0.03]), np.random.default_rng(1)
    start, end = (ON_EARTH + local @ east_north_up(ON_EARTH) for local in (before, later))
    roles = ["datum"] * 3 + ["new"] * 6
    result = compare_campaigns(
        [
            campaign("baselines", xyz, epoch, random, start, roles)
            for xyz, epoch in ((start, 2020), (end, 2021))
        ],
        defect=defect,
    )
    assert result.moved == [f"P{sunk}"]
    assert result.vertical.tolist() == [-(place == sunk) for place in range(9)]
    assert result.to_dict()["points"][sunk]["displacement"] == pytest.approx(
        [0, 0, -0.03], abs=0.004
    )
