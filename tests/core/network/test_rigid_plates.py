"""A rigid plate has no strain and no residual velocity, wherever it is and in any datum."""

import json

import numpy as np
import pytest
from network_support import campaign, point_table, table, text_of
from pyproj import Geod
from pyproj import Transformer as Proj

from datum_workbench.core import (
    DatumError,
    Precision,
    analyse_strain,
    compare_campaigns,
    design_network,
    read_network,
    read_velocities,
)

POLE = np.array([7e-9, -5e-9, 6e-9])  # rad/yr, as fast as Australia
PLATES = {
    "wide": (135, -25, 2.5e6),
    "small": (8, 47, 2e3),
    "pole": (0, 90, 2e6),
    "antimeridian": (180, -15, 1e6),
    "hemisphere": (-60, 10, 9e6),
}


def plate(longitude, latitude, radius, count=10):
    """Longitudes, latitudes and heights (3, n), geocentric positions, and the axes (n, 3, 3)."""
    random = np.random.default_rng(2)
    distances = radius * random.uniform(0.2, 1, count) * (np.arange(count) > 0)
    lon, lat, _ = Geod(ellps="GRS80").fwd(
        [longitude] * count, [latitude] * count, random.uniform(0, 360, count), distances
    )
    return placed(np.array([lon, lat, random.uniform(0, min(radius, 3000), count)]))


def placed(geodetic):
    xyz = np.transpose(Proj.from_crs(4979, 4978, always_xy=True).transform(*geodetic))
    lon, lat = np.radians(geodetic[:2])
    east = np.transpose([-np.sin(lon), np.cos(lon), 0 * lon])
    up = np.transpose([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
    return geodetic, xyz, np.stack([east, np.cross(up, east), up], axis=1)


def velocity_table(points, size, sigmas=False, more=0.0):
    geodetic, xyz, axes = points
    local = np.einsum("nij,nj->ni", axes, np.cross(POLE, xyz)) + more
    header = [
        "id,block,lon,lat,h",
        *["ve", "vn", "vu"][:size],
        *["sve", "svn", "svu"][:size] * sigmas,
    ]
    rows = [
        [f"P{i}", "AB"[i % 2], *place, *velocity[:size], *[1e-4 * (1 + i % 3)] * size * sigmas]
        for i, (place, velocity) in enumerate(zip(geodetic.T.tolist(), local.tolist()))
    ]
    return table(",".join(header), rows)


def largest_strain(blocks):
    return max(
        abs(rate)
        for block in blocks
        for name, rate in block.rates.items()
        if name.startswith(("scale", "obliquity"))
    )


@pytest.mark.parametrize("where", PLATES)
@pytest.mark.parametrize("size", [2, 3])
@pytest.mark.parametrize("sigmas", [False, True])
def test_a_rigid_plate_stands_still_in_every_datum(where, size, sigmas):
    field = read_velocities(velocity_table(plate(*PLATES[where]), size, sigmas))
    for datum in ("A", "P3,P8", "A,B"):
        found = analyse_strain(field, datum=datum, triangles=True, in_space=size == 3)
        assert np.abs(found.field.velocities).max() < 1e-9
        assert len(found.blocks) == 2
        assert largest_strain([found.whole, *found.blocks, *found.triangles]) < 1e-12
        assert not sigmas or all(block.test.passed for block in (found.whole, *found.blocks))


def test_a_field_all_round_the_earth_needs_no_centre():
    lon, lat = np.array([[0, 70, 150, -100], [10, -40, 60, 25]], float)
    antipodes = placed(np.array([[*lon, *(lon % 360 - 180)], [*lat, *-lat], [0] * 8]))
    found = analyse_strain(read_velocities(velocity_table(antipodes, 2)), datum="P0,P1")
    assert np.abs(found.field.velocities).max() < 1e-9
    assert largest_strain([found.whole]) < 1e-12


def test_no_datum_changes_the_strain_of_a_plate_that_rises_and_deforms():
    more = np.random.default_rng(1).normal([0, 0, 0.008], 0.002, (10, 3))
    field = read_velocities(velocity_table(plate(*PLATES["wide"]), 3, True, more))
    plain, turned = (analyse_strain(field, datum=datum).whole for datum in (None, "A"))
    assert largest_strain([plain]) > 1e-10
    assert turned.principal == pytest.approx(plain.principal, rel=1e-6, abs=0)
    with pytest.raises(DatumError, match="cannot hold"):
        analyse_strain(field, datum="P1")


def test_the_json_has_the_residual_velocities(cli, write):
    more = np.outer(np.arange(10) == 1, [0.004, -0.003, 0])
    path = write(text_of(velocity_table(plate(*PLATES["wide"]), 2, more=more)))
    found = json.loads(cli("strain", path, "--datum", "A", "--json"))
    velocities = np.array([point["velocity"] for point in found["points"]])
    assert velocities == pytest.approx(more[:, :2], abs=1e-9)


def with_blocks(xyz):
    points = point_table(xyz)
    return table(
        ",".join([*points.header, "block"]),
        [[*row, "AB"[i % 2]] for i, row in enumerate(points.rows)],
    )


@pytest.mark.parametrize("defect", [None, 3, 4, 6])
def test_a_design_finds_no_strain_in_a_rigid_plate(defect):
    _, xyz, axes = plate(*PLATES["wide"])
    network = read_network(
        with_blocks(xyz), baselines="all", precision={"baselines": Precision(0.003)}, planned=True
    )
    velocities = np.einsum("nij,nj->ni", axes, np.cross(POLE, xyz))
    for trial in design_network(network, velocities, defect=defect).trials:
        assert largest_strain(trial.blocks) < 1e-13
        assert defect in (3, 4) or np.abs(trial.field.velocities).max() < 1e-9


@pytest.mark.parametrize("where", ["wide", "pole", "small"])
def test_a_comparison_takes_a_plates_turn_for_no_movement(where):
    _, xyz, _ = plate(*PLATES[where])
    result = compare_campaigns(
        [
            campaign("baselines", xyz + years * np.cross(POLE, xyz), 2020 + years, None)
            for years in (0, 10)
        ]
    )
    assert (result.moved, result.warnings) == ([], [])
    assert np.abs(result.field.velocities).max() < 1e-8
