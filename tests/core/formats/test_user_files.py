"""Files as their authors saved them. Each is also split here by the plainest means."""

import numpy as np
import pyproj
import pytest

from datum_workbench.core import TableOptions
from datum_workbench.core.fitting.control_tables import read_control_points
from datum_workbench.core.formats.coordinate_sets import find_columns
from datum_workbench.core.formats.reader import read_table

# The option, the delimiter, and the places of x, y and z.
POINTS = {
    "brazil_semicolon_decimal_comma.csv": (None, ";", (2, 1, 3)),
    "pnezd_boundary.txt": ("PNEZD", ",", (2, 1, 3)),
    "swiss_global.csv": (None, ",", (1, 2)),
    "swiss_local.csv": (None, ",", (1, 2)),
    "yx_source.csv": (None, ",", (2, 1)),
    "yx_target.csv": (None, ",", (2, 1)),
}
GEOREFERENCER = ("new_3857", "new_crs_mismatch", "new_utm11", "old_2pts", "old_sanborn")
PAIRS = {f"qgis_{name}.points": (None, ",", (2, 3, 0, 1)) for name in GEOREFERENCER} | {
    "arcgis_link_table_ecuador.txt": ("arcgis", "\t", (0, 1, 2, 3))
}
ANGLES = {
    "ecuador_degrees_suffix.txt": "lat,lon",
    "ecuador_dms.txt": "lat,lat,lat,lat,lon,lon,lon,lon",
}
UTM = "ecuador_utm_utf16.txt"


@pytest.fixture
def folder(reference):
    return reference / "user-files"


def split(path, delimiter, places, has_header):
    lines = [line for line in path.read_text("latin-1").splitlines() if line.strip()]
    rows = [line.split(delimiter) for line in lines if not line.startswith("#CRS")][has_header:]
    return rows, [[float(row[place].replace(",", ".")) for row in rows] for place in places]


def coordinates(path, columns, crs=None):
    table = read_table(path, TableOptions(columns))
    return table.ids(), find_columns(table, crs).read(crs)


def test_no_file_is_left_out(folder):
    assert {path.name for path in folder.iterdir()} == {*POINTS, *PAIRS, *ANGLES, UTM}


@pytest.mark.parametrize("name", POINTS)
def test_points(folder, name):
    columns, delimiter, places = POINTS[name]
    rows, expected = split(folder / name, delimiter, places, not columns)
    ids, found = coordinates(folder / name, columns, pyproj.CRS(4326) if "brazil" in name else None)
    assert (ids, found.tolist()) == ([row[0] for row in rows], expected)


@pytest.mark.parametrize("name", PAIRS)
def test_pairs(folder, name):
    columns, delimiter, places = PAIRS[name]
    points = read_control_points(folder / name, options=TableOptions(columns))
    found = [*points.source[:2].tolist(), *points.target[:2].tolist()]
    assert found == split(folder / name, delimiter, places, not columns)[1]


@pytest.mark.parametrize("name", ANGLES)
def test_three_spellings_of_the_same_points_agree(folder, name):
    _, degrees = coordinates(folder / name, ANGLES[name], pyproj.CRS(4326))
    _, metres = coordinates(folder / UTM, "x,y,hemisphere,zone")
    assert metres.shape == (2, 38)
    assert metres.T.tolist() == [
        [float(cell) for cell in line.split(",")[:2]]
        for line in (folder / UTM).read_text("utf-16").split()
    ]
    # The files' own agreement is stated in whole millimetres.
    assert round(np.abs(np.array(pyproj.Proj("EPSG:32718")(*degrees)) - metres).max(), 3) <= 0.002
