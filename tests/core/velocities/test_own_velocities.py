"""A station's own velocity and covariance, through changes of frame and of epoch."""

import numpy as np
import pytest
from epoch_support import V_ETRF2000, V_ITRF2020
from support import MM, TN1_STATION, numbers, rows_of

from datum_workbench.core import Transformer

VELOCITIES = {"ITRF2020": V_ITRF2020, "ETRF2000": V_ETRF2000}


@pytest.mark.parametrize(("source", "target"), [("ITRF2020", "ETRF2000"), ("ETRF2000", "ITRF2020")])
def test_the_technical_notes_velocity_changes_frame_both_ways(source, target):
    there = Transformer.from_frames(source, target, 2010)
    back = Transformer.from_frames(target, source, 2010).inverse()
    for transformer in (there, back):
        _, (velocity,), _ = transformer.transform_stations(
            [TN1_STATION[source]], [VELOCITIES[source]]
        )
        assert velocity == pytest.approx(VELOCITIES[target], abs=0.01 * MM)


@pytest.mark.parametrize("years", [-12, 12])
def test_a_covariance_goes_back_and_forth_in_time(years):
    root = np.random.default_rng(1).normal(size=(6, 6)) * np.repeat([3 * MM, 0.2 * MM], 3)[:, None]
    given = root @ root.T
    position, mixed, velocity = given[:3, :3], given[:3, 3:], given[3:, 3:]
    transformer = Transformer.from_frames(
        "ITRF2020", "ITRF2020", 2010, target_epoch=2010 + years, velocity="own"
    )
    *_, (moved,) = transformer.transform_stations([TN1_STATION["ITRF2020"]], [V_ITRF2020], [given])
    # The variance of X + V·t, and its covariance with V.
    assert moved[:3, :3] == pytest.approx(
        position + years * (mixed + mixed.T) + years**2 * velocity
    )
    assert moved[:3, 3:] == pytest.approx(mixed + years * velocity)


def test_sigmas_east_north_and_up_each_grow_by_their_own_velocitys(cli, write):
    path = write(
        "lon,lat,h,ve,vn,vu,se,sn,su,sve,svn,svu\n"
        "25,60,0,0.02,0.01,0,0.003,0.005,0.008,0.0004,0.0012,0.0015\n"
    )
    frames = ["--from", "ITRF2020", "--to", "ITRF2020"]
    rows = rows_of(cli("transform", path, *frames, "--epoch", 2010, "--to-epoch", 2020))
    assert numbers(rows, "se", "sn", "su")[0] / MM == pytest.approx([5, 13, 17], abs=0.001)
