"""How often the verdict on movement is wrong, in seeded simulations: the manual's figures.

Usage: python scripts/simulate_networks.py [TIMES], for TIMES as many runs as usual.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from datum_workbench.core import (
    Campaign,
    CampaignComparison,
    Network,
    adjust_network,
    compare_campaigns,
    design_network,
    read_network,
)
from datum_workbench.core.formats.table import Table
from datum_workbench.core.network.stable_points import StablePointSearch
from datum_workbench.core.network.velocities import estimate_velocities
from datum_workbench.core.stats.significance import SIGNIFICANCE, sidak_level

RUNS = {5: 400, 8: 300, 12: 200, 30: 150, 300: 40}
FLAT_RUNS, SERIES_RUNS = 40, 150
SIGMA, SIDE, NEIGHBOURS = 0.002, 1000.0, 4  # m, m, and baselines from each point


def planned_network(xyz: np.ndarray) -> Network:
    """Baselines from each point to its nearest neighbours, and round a ring that joins them all."""
    count, size = xyz.shape
    nearest = np.linalg.norm(xyz[:, None] - xyz, axis=2).argsort(axis=1)[:, 1 : NEIGHBOURS + 1]
    pairs = {tuple(sorted((a, b))) for a in range(count) for b in (*nearest[a], (a + 1) % count)}

    def table(header: Sequence[str], rows: Iterable[Iterable[object]]) -> Table:
        cells = [[str(cell) for cell in row] for row in rows]
        return Table("simulated", list(header), cells, range(2, len(cells) + 2), decimal=".")

    return read_network(
        table(["id", *"xyz"[:size]], ([i, *place] for i, place in enumerate(xyz))),
        baselines=table(
            ["from", "to", *("dx", "dy", "dz")[:size], "sigma"],
            ([a, b, *(xyz[b] - xyz[a]), SIGMA] for a, b in sorted(pairs)),
        ),
    )


def noise_of(covariance: np.ndarray, random: np.random.RandomState) -> Callable[[], np.ndarray]:
    values, axes = np.linalg.eigh(covariance)
    root = axes * np.sqrt(np.maximum(values, 0)) @ axes.T
    return lambda: root @ random.standard_normal(len(root))


def verdict_rates(count: int, runs: int) -> dict[str, float]:
    """Shares of the runs, for a plane GNSS network under the defect 4, with the search.

    Velocities and the pooled sigma0 are drawn from their distributions, which spares adjusting the
    same network again and again.
    """
    random = np.random.RandomState(count)
    network = planned_network(random.uniform(0, SIDE, (count, 2)))
    design = design_network(network, np.zeros((count, 2)))
    trial, campaign = design.trials[0], Campaign.of_adjustment(adjust_network(network))
    motion = estimate_velocities([replace(campaign, epoch=year) for year in (2020, 2021)])
    noise = noise_of(motion.field.matrix, random)

    def search(movement: np.ndarray) -> StablePointSearch:
        field = replace(
            motion.field,
            velocities=movement + noise().reshape(count, 2),
            covariance=motion.field.matrix * random.chisquare(design.dof) / design.dof,
            dof=design.dof,
        )
        level = sidak_level(count, SIGNIFICANCE)
        return StablePointSearch(replace(motion, field=field), SIGNIFICANCE, level)

    outcomes = []
    for _ in range(runs):
        point, movement = random.randint(count), np.zeros((count, 2))
        still = search(movement)
        movement[point] = trial.weakest[point] * trial.detectable[point] * design.scaled_factor
        weak, clear = search(movement), search(3 * movement)
        outcomes.append(
            (
                still.reading.is_moved.any(),
                weak.reading.is_moved[point],
                np.delete(clear.reading.is_moved, point).any(),
                bool(still.rivals),
                bool(clear.rivals),
            )
        )
    names = ("false_alarm", "power", "others_named", "ambiguous_still", "ambiguous_moved")
    return dict(zip(names, np.array(outcomes).mean(axis=0)))


def flat_rates(count: int, runs: int, tilt: float, subsidence: float) -> list[float]:
    """Shares of the runs in a flat GNSS network in space: exactly right with the default defect, 7
    and 3, and ambiguous by default. Each run has a network of its own."""
    random, outcomes = np.random.RandomState(count), []
    for _ in range(runs):
        xyz = random.uniform(0, [SIDE, SIDE, 0.02 * SIDE], (count, 3))
        planned = Campaign.of_adjustment(adjust_network(planned_network(xyz)))
        covariance = planned.cofactor(np.arange(count))
        noise, later = noise_of(covariance, random), xyz + np.cross([0, tilt, 0], xyz)
        later[0, 2] -= subsidence
        pair = [
            replace(
                planned,
                epoch=year,
                site=replace(planned.site, xyz=true + noise().reshape(count, 3)),
            )
            for year, true in ((2020, xyz), (2021, later))
        ]
        results = [compare_campaigns(pair, defect=defect) for defect in (None, 7, 3)]
        right = [result.moved == ["0"] * bool(subsidence) for result in results]
        outcomes.append([*right, bool(results[0].alternatives)])
    return list(np.mean(outcomes, axis=0))


def series_rates(count: int, campaigns: int, runs: int, missed: float = 0) -> list[float]:
    """Shares of the runs, for yearly campaigns of a plane GNSS network under the defect 4: false
    alarms, and with one point 20 mm off in the middle campaign alone, that point named unsteady,
    and others named. The last ``missed`` share of the points are not in the first campaign."""
    random, outcomes = np.random.RandomState(100 * campaigns + count), []
    xy = random.uniform(0, SIDE, (count, 2))
    sizes = [count - round(missed * count), *[count] * (campaigns - 1)]
    planned = [Campaign.of_adjustment(adjust_network(planned_network(xy[:n]))) for n in sizes]
    noises = [noise_of(each.cofactor(np.arange(len(each.site))), random) for each in planned]

    def compared(point: int, heave: float) -> CampaignComparison:
        observed = []
        for year, (each, noise) in enumerate(zip(planned, noises)):
            xyz = each.site.xyz.copy()
            xyz[:, :2] += noise().reshape(-1, 2)
            xyz[point, 0] += heave * (year == campaigns // 2)
            observed.append(replace(each, epoch=2020 + year, site=replace(each.site, xyz=xyz)))
        return compare_campaigns(observed, defect=4)

    for _ in range(runs):
        point = random.randint(sizes[0])
        still, heaved = compared(point, 0), compared(point, 0.02)
        name = str(point)
        outcomes.append(
            [bool(still.moved), name in heaved.unsteady, bool(set(heaved.moved) - {name})]
        )
    return list(np.mean(outcomes, axis=0))


def _print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print("| " + " | ".join(header) + " |\n|" + " --- |" * len(header))
    for row in rows:
        cells = (f"{100 * cell:.1f} %" if isinstance(cell, float) else str(cell) for cell in row)
        print("| " + " | ".join(cells) + " |", flush=True)


def main(times: float = 1) -> None:
    _print_table(
        [
            "Points",
            "Runs",
            "False alarms (stated 5 %)",
            "Power (stated 80 %)",
            "Others named, one moved (stated 5 %)",
            "Ambiguous, none moved",
            "Ambiguous, one moved",
        ],
        (
            [count, round(runs * times), *verdict_rates(count, round(runs * times)).values()]
            for count, runs in RUNS.items()
        ),
    )
    print()
    cases = {"Tilt of 50 ppm": (5e-5, 0), "One point sinks 30 mm": (0, 0.03), "Both": (5e-5, 0.03)}
    runs = round(FLAT_RUNS * times)
    _print_table(
        ["Flat network", "Points", "Runs", "Right by default", "With 7", "With 3", "Ambiguous"],
        (
            [name, count, runs, *flat_rates(count, runs, *case)]
            for name, case in cases.items()
            for count in (5, 8)
        ),
    )
    print()
    print_series(round(SERIES_RUNS * times))


def print_series(runs: int) -> None:
    _print_table(
        [
            "Campaigns",
            "Points",
            "Runs",
            "False alarms (stated 5 %)",
            "Found unsteady",
            "Others named (stated 5 %)",
        ],
        (
            [campaigns, count, runs, *series_rates(count, campaigns, runs, missed)]
            for campaigns in (3, 5)
            for count, missed in ((6, 0), (12, 0.25))
        ),
    )


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))
