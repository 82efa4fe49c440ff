"""Strain rates, in the plane, in space and on the Earth."""

import json

import numpy as np
import pytest
from network_support import (
    places,
    table,
    text_of,
)
from pyproj import Geod
from pyproj import Transformer as Proj
from scipy.spatial.transform import Rotation

from datum_workbench.core import (
    analyse_strain,
    read_velocities,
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
