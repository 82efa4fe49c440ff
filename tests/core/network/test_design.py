"""What a planned network could detect."""

import json
from dataclasses import replace

import numpy as np
import pytest
from network_support import (
    MOVEMENT,
    TWO_BLOCKS,
    observed,
    places,
    point_table,
    table,
    two_blocks,
)

from datum_workbench.core import (
    Campaign,
    DatumError,
    adjust_network,
    compare_campaigns,
    design_network,
    postulated_velocities,
    read_network,
)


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


def test_a_precision_without_a_table_plans_every_pair(cli):
    options = ("--baselines-sigma", "3 mm + 0.5 ppm", "--correlation", 0.1, "--movement", MOVEMENT)
    result = json.loads(cli("design", TWO_BLOCKS, *options, "--defect", 2, "--json"))
    assert round(result["quadratic_form"], 3) == 12.599
