"""Synthetic networks, observed with seeded noise."""

import itertools

import numpy as np

from datum_workbench.core import (
    Campaign,
    Precision,
    adjust_network,
    design_network,
    postulated_velocities,
    read_network,
)
from datum_workbench.core.base.resources import RESOURCES
from datum_workbench.core.formats.table import Table
from datum_workbench.core.formats.writing import csv_text

TWO_BLOCKS = RESOURCES / "samples" / "synthetic_two_blocks.csv"
ON_EARTH = np.array([3967000.0, 1022000.0, 4873000.0])


def table(header, rows, name="table"):
    cells = [[str(cell) for cell in row] for row in rows]
    return Table(name, header.split(","), cells, range(2, len(cells) + 2), decimal=".")


def text_of(rows):
    return csv_text(rows.header, rows.rows)


def places(count, dimensions, seed=1):
    return np.random.default_rng(seed).uniform(0, 1000, (count, dimensions))


def point_table(xyz, roles=None, names=None):
    axes = {1: "z", 2: "x,y", 3: "x,y,z"}[xyz.shape[1]]
    names = names or [f"P{i}" for i in range(len(xyz))]
    rows = zip(names, xyz.tolist(), roles or [""] * len(xyz))
    return table(f"id,{axes},role", [[name, *place, role] for name, place, role in rows], "points")


def observed(kind, xyz, random, sigma=0.002, pairs=None):
    """A table of one kind of observation, by default between every pair."""
    rows = []
    for a, b in pairs or itertools.combinations(range(len(xyz)), 2):
        vector = xyz[b] - xyz[a]
        true = {
            "baselines": vector,
            "distances": [np.linalg.norm(vector)],
            "levelling": vector[-1:],
        }[kind]
        noisy = np.add(true, random.normal(0, sigma, len(true)) if random else 0)
        rows.append([f"P{a}", f"P{b}", *noisy.tolist(), sigma])
    names = {
        "baselines": "dx,dy,dz"[: 3 * xyz.shape[1] - 1],
        "distances": "distance",
        "levelling": "dh",
    }
    return table(f"from,to,{names[kind]},sigma", rows, kind)


def campaign(kind, xyz, epoch, random, start=None, roles=None, pairs=None):
    points = point_table(xyz if start is None else start, roles)
    network = read_network(points, **{kind: observed(kind, xyz, random, pairs=pairs)})
    return Campaign.of_adjustment(adjust_network(network, epoch=epoch), str(epoch))


MOVEMENT = "II: vn=0.002 rotation=-1e-6"


def two_blocks(**settings):
    network = read_network(
        TWO_BLOCKS,
        baselines="all",
        precision={"baselines": Precision(0.003, 0.5, 0.1)},
        planned=True,
    )
    return design_network(network, postulated_velocities(network, movement=MOVEMENT), **settings)


def coordinate_table(before, moves, random, sigma=0.001):
    """The text of two campaigns of ready coordinates, two years apart."""
    axes = {1: "h", 2: "x,y", 3: "x,y,z"}[before.shape[1]]
    rows = [
        [f"P{number}", *place, sigma, epoch]
        for epoch, true in ((2020, before), (2022, before + moves))
        for number, place in enumerate((random.normal(true, sigma) if random else true).tolist())
    ]
    return text_of(table(f"id,{axes},sigma,date", rows))


def east_north_up(xyz):
    """The rows are those directions, on a sphere."""
    up = xyz / np.linalg.norm(xyz)
    east = np.cross([0, 0, 1], up) / np.hypot(*up[:2])
    return np.array([east, np.cross(up, east), up])


def dated_table(positions, epochs, missing=(), roles=None, sigma=0.001):
    """The text of campaigns of ready coordinates (m, n, k), less the (campaign, point) pairs that
    are ``missing``."""
    axes = {1: "h", 2: "x,y", 3: "x,y,z"}[np.shape(positions)[2]]
    rows = [
        [f"P{point}", *place, sigma, epoch, roles[point] if roles else ""]
        for number, epoch in enumerate(epochs)
        for point, place in enumerate(np.asarray(positions)[number].tolist())
        if (number, point) not in missing
    ]
    return text_of(table(f"id,{axes},sigma,date,role", rows))


def still(count, dimensions, campaigns):
    """The positions (m, n, k) of points that never move."""
    return np.tile(places(count, dimensions), (campaigns, 1, 1))
