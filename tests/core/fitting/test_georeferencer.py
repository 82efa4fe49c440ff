"""The #CRS line of QGIS's .points files. These are synthetic, but for the last test's."""

import pytest
from pyproj import CRS

from datum_workbench.core import read_control_points


def points(write, definition, x, y):
    rows = [f"#CRS: {definition}", "mapX,mapY,sourceX,sourceY,enable", f"{x},{y},10,-20,1"]
    return write("\n".join(rows), "scan.points")


@pytest.mark.parametrize(
    ("code", "x", "y", "agrees"),
    [
        (4326, 0.5, 50.8, True),
        (32633, 500000, 5000000, True),
        (4326, 500000, 5000000, False),
        (32633, 0.5, 50.8, False),
        (3857, 0.5, 50.8, False),
        (27700, 500000, 5000000, False),
        (4258, -70.5, -30.5, False),
    ],
)
def test_it_is_used_where_the_numbers_agree(write, code, x, y, agrees):
    read = read_control_points(points(write, CRS(code).to_wkt(), x, y))
    assert read.target_crs == (CRS(code) if agrees else None)
    assert ("is not used" not in read.warnings[-1], f"EPSG:{code}" in read.warnings[-1]) == (
        agrees,
        True,
    )


def test_the_users_crs_wins(write):
    read = read_control_points(points(write, CRS(4326).to_wkt(), 0.5, 50.8), target_crs=4258)
    assert (read.target_crs, read.warnings) == (CRS(4258), ())


@pytest.mark.parametrize(("definition", "notes"), [("", 0), ("NOTHING[", 1)])
def test_a_line_with_no_crs_stops_nothing(write, definition, notes):
    read = read_control_points(points(write, definition, 0.5, 50.8))
    assert (read.target_crs, len(read.warnings)) == (None, notes)


@pytest.mark.parametrize(
    ("name", "code"), [("3857", 3857), ("utm11", 26911), ("crs_mismatch", None)]
)
def test_real_files(reference, name, code):
    crs = read_control_points(reference / f"user-files/qgis_new_{name}.points").target_crs
    assert (crs and crs.to_epsg()) == code
