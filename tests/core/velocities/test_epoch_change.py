"""Moving data in time."""

import numpy as np
import pytest
from epoch_support import ETRF2000_AT_2020, GEOD, V_ETRF2000, V_ITRF2020
from support import DEGREE, MM, TN1_STATION, numbers, rows_of

from datum_workbench.core import (
    Transformer,
)
from datum_workbench.core.routes.planner import frame_route


def test_the_technical_notes_station_moves_with_its_velocity():
    transformer = frame_route("ITRF2020", "ETRF2000", 2010, target_epoch=2020, velocity="own")
    with pytest.warns(UserWarning, match="advises against"):
        Transformer.from_frames("ITRF2020", "ETRF2000", 2010, target_epoch=2020, velocity="own")
    position, velocity, _ = transformer.transform_stations([TN1_STATION["ITRF2020"]], [V_ITRF2020])
    assert np.abs(position - ETRF2000_AT_2020).max() < 0.11 * MM
    assert np.abs(velocity - V_ETRF2000).max() < 0.01 * MM


def test_all_96_pairs_of_the_technical_note(reference, cli, write):
    rows = rows_of(reference / "frames/euref_tn1_examples.csv")
    assert len(rows) == 96
    for row in rows:
        columns = ["x", "y", "z", *(["vx", "vy", "vz"] if row["vx"] else [])]
        table = write(",".join(columns) + "\n" + ",".join(row[c] for c in columns))
        request = (
            "--from",
            row["from_frame"],
            "--to",
            row["to_frame"],
            "--epoch",
            row["from_epoch"],
            "--to-epoch",
            row["to_epoch"],
        )
        result = rows_of(cli("transform", table, *request))
        assert (
            np.abs(numbers(result, *"xyz") - numbers([row], "exp_x", "exp_y", "exp_z")).max()
            <= 0.11 * MM + 1e-9
        )
        if row["exp_vx"]:
            assert (
                np.abs(
                    numbers(result, "vx", "vy", "vz") - numbers([row], "exp_vx", "exp_vy", "exp_vz")
                ).max()
                <= 0.01 * MM + 1e-12
            )


def test_local_velocities_in_millimetres_and_their_sigmas(cli, write):
    table = write(
        "lon,lat,h,epoch,ve (mm/yr),vn (mm/yr),vu (mm/yr),se,sn,su,sve,svn,svu\n10,50,0,2010,20,-10,2,0.003,0.004,0.005,0.4,0.3,1.2\n"
    )
    (row,) = rows_of(
        cli("transform", table, "--from", "ITRF2014", "--to", "IGS14", "--to-epoch", 2020)
    )
    expected = GEOD.fwd(10, 50, np.degrees(np.arctan2(20, -10)), np.hypot(0.2, 0.1))
    assert numbers([row], "lon", "lat")[0] == pytest.approx(
        expected[:2], abs=0.001 * MM / DEGREE, rel=0
    )
    assert numbers([row], "h", "epoch", "ve (mm/yr)", "se", "sn", "su", "sve")[0] == pytest.approx(
        [0.02, 2020, 20, 0.005, 0.005, 0.013, 0.4]
    )


@pytest.mark.parametrize(
    ("table", "options", "words"),
    [
        ("lon,lat\n-48,-16\n", ("--to-epoch", 2000), "needs velocities"),
        ("lon,lat\n-48,-16\n", ("--to", "SIRGAS 2000"), "needs velocities"),
        ("lon,lat,ve,vn\n-48,-16,0,0.25\n-48,-16,1,15\n", (), "row 3: a velocity of 15.03 m/yr"),
        (
            "lon,lat,ve,vn\n-48,-16,0,0.015\n",
            ("--velocity-unit", "mm/yr"),
            "row 2: a velocity of 0.015 mm/yr",
        ),
        ("lon,lat,ve,vn\n-48,-16,,\n", ("--to-epoch", 2000), "row 2: it has no velocity"),
        (
            "lon,lat,ve,vn\n-48,-16,0,0\n",
            ("--to", "SIRGAS 2000", "--to-epoch", 2010),
            "and at no other",
        ),
        ("lon,lat\n-48,-16\n", ("--from", "SIRGAS 2000"), "and at no other"),
        ("lon,lat\n-48,-16\n", ("--to-epoch", 2000, "--velocity", "ITRF2020-PMM:MOON"), "SOAM"),
        (
            "lon,lat\n-48,-16\n",
            ("--to-epoch", 2000, "--velocity", "pole:1,2,0.1"),
            "--velocity-frame",
        ),
        (
            "lon,lat\n-48,-16\n",
            ("--to-epoch", 2000, "--velocity", "nowhere.tif"),
            "no source of velocities",
        ),
    ],
)
def test_bad_requests(cli, write, table, options, words):
    request = ("--from", "ITRF2020", "--to", "ITRF2014", "--epoch", 2025, *options)
    assert words in cli("transform", write(table), *request, fails=True)
