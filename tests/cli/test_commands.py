"""The commands, their output and their refusals."""

import json
import subprocess
import sys

import numpy as np
import pytest
from support import DEGREE, ECUADOR, MM, TN1_STATION, numbers, proj_itrf2014_to_etrf2000, rows_of

FRAMES = ("--from", "ITRF2014", "--to", "ETRF2000")


def test_transform_keeps_the_other_columns_and_their_names(cli, write):
    table = write('Name,X,note,Y,Z\n007,{},"a, b",{},{}\n'.format(*TN1_STATION["ITRF2014"]))
    (row,) = rows = rows_of(cli("transform", table, *FRAMES, "--epoch", "2010-01-01"))
    assert (list(row), row["Name"], row["note"]) == (["Name", "X", "note", "Y", "Z"], "007", "a, b")
    assert np.abs(numbers(rows, *"XYZ") - TN1_STATION["ETRF2000"]).max() < 0.11 * MM
    assert "at epoch 2010.0" in cli.notes
    assert "Technical Note 1" in cli.notes


def test_transform_takes_lon_lat_and_an_epoch_column(cli, write, tmp_path):
    table = write("lat,lon,h,epoch\n50,10,300,2026.5\n51,11,20,1999-01-01\n")
    assert cli("transform", table, *FRAMES, "-o", tmp_path / "out.csv") == ""
    expected = proj_itrf2014_to_etrf2000([10, 11], [50, 51], [300, 20], np.array([2026.5, 1999]))
    found = numbers(rows_of(tmp_path / "out.csv"), "lon", "lat", "h")
    assert np.abs((found - expected.T) * [DEGREE, DEGREE, 1]).max() < 0.01 * MM


def test_an_altitude_is_kept_as_written(cli, write):
    out = cli("transform", write("lon,lat,Altitude\n10,50,300\n11,50,\n"), *FRAMES, "--epoch", 2026)
    assert [row["Altitude"] for row in rows_of(out)] == ["300", ""]
    assert "Z is kept" in cli.notes


def test_fit_then_apply_there_and_back(cli, write, tmp_path):
    saved = tmp_path / "fit.json"
    crss = ("--src-crs", "EPSG:24877", "--dst-crs", "ITRF08 / UTM 17S")
    fit = json.loads(
        cli("fit", ECUADOR, "--model", "badekas2d", *crss, "--check", 0.3, "-o", saved, "--json")
    )
    errors = [np.hypot(*point["residual"]) for point in fit["points"] if point["role"] == "check"]
    assert (len(errors), fit["dof"]) == (40, 184)
    assert fit["check"]["scale"] == pytest.approx(max(errors) / 0.0003)
    assert [point["id"] for point in fit["points"] if point["flagged"]] == ["S041", "S098"]

    given = rows_of(ECUADOR)
    there = cli("apply", saved, ECUADOR, "--columns", "x=src_x,y=src_y")
    expected = numbers(given, "dst_x", "dst_y") + [point["residual"] for point in fit["points"]]
    assert np.abs(numbers(rows_of(there), "src_x", "src_y") - expected).max() < 0.006 * MM
    back = cli("apply", saved, write(there), "--columns", "x=src_x,y=src_y", "--inverse")
    assert (
        np.abs(numbers(rows_of(back), "src_x", "src_y") - numbers(given, "src_x", "src_y")).max()
        < 0.011 * MM
    )


def test_fit_prints_a_readable_summary(cli):
    out = cli("fit", ECUADOR, "--model", "helmert2d", "--check", 0.3)
    assert all(
        words in out for words in ("Applicable map scale", "α (rad)", "Correlations", "S134")
    )


@pytest.mark.parametrize(
    ("table", "options", "words"),
    [
        ("lon,lat\n10,50\n", (), "epoch is missing"),
        ("lon,lat\n10,50\n", ("--epoch", 20265), "20265"),
        ("lon,lat,epoch\n10,50,2020\n10,50,20265\n", (), "row 3: The epoch 20265"),
        ("x,y,z\n10,50,0\n", ("--epoch", 2020), "row 2: (10.0, 50.0, 0.0) is far"),
        ("x,y\n10,50\n", ("--epoch", 2020), "need a Z"),
        ("x,y\n10,50\n", ("--epoch", 2020, "--crs", "EPSG:32632"), "looks like degrees"),
        ("x,y\n10,50\n", ("--bogus",), "--help"),
    ],
)
def test_bad_input_gives_one_message_and_spares_the_old_output(
    cli, write, tmp_path, table, options, words
):
    old = write("earlier", "out.csv")
    assert words in cli("transform", write(table), *FRAMES, *options, "-o", old, fails=True)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out.csv", "table.csv"]
    assert (tmp_path / "out.csv").read_text() == "earlier"


def test_outputs_never_replace_inputs_and_missing_files_are_named(cli, write, tmp_path):
    table, command = write("lon,lat\n10,50\n"), (*FRAMES, "--epoch", 2020)
    assert "is an input" in cli("transform", table, *command, "-o", table, fails=True)
    assert "cannot be written" in cli(
        "transform", table, *command, "-o", tmp_path / "no/out.csv", fails=True
    )
    assert "gone.csv cannot be read" in cli("transform", "gone.csv", *command, fails=True)
    assert "not a whole" in cli("apply", table, table, fails=True)


def test_transform_runs_without_qgis_qt_gdal_or_scipy(write):
    barred = "import sys; sys.modules.update(dict.fromkeys(['qgis', 'PyQt5', 'osgeo', 'scipy']))"
    start = [
        sys.executable,
        "-c",
        f"{barred}; import runpy; runpy.run_module('datum_workbench', run_name='__main__')",
    ]
    done = subprocess.run(
        [*start, "transform", write("lon,lat\n10,50\n"), *FRAMES, "--epoch", "2026.5"],
        capture_output=True,
        text=True,
    )
    assert numbers(rows_of(done.stdout), "lon", "lat")[0] == pytest.approx(
        proj_itrf2014_to_etrf2000(10, 50, 0, 2026.5)[:2], abs=1e-10
    )
    refused = subprocess.run(
        [*start, "fit", ECUADOR, "--model", "helmert2d"], capture_output=True, text=True
    )
    assert (refused.returncode, "needs scipy" in refused.stderr) == (2, True)
