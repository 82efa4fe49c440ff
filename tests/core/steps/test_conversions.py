"""The units and directions of a CRS's axes, against PROJ."""

import numpy as np
import pyproj
import pytest
from epoch_support import CARTESIAN
from support import MM

from datum_workbench.core import Transformer

FOOT = 0.3048
UTM = "+proj=utm +zone=32 +ellps=GRS80"


def test_an_ellipsoidal_height_in_feet():
    in_feet = pyproj.CRS(7912).to_json_dict()
    del in_feet["id"]
    in_feet["coordinate_system"]["axis"][2]["unit"] = {
        "type": "LinearUnit",
        "name": "foot",
        "conversion_factor": FOOT,
    }
    transformer = Transformer.from_frames(
        "ITRF2014", "ITRF2014", 2020, crs=pyproj.CRS(in_feet), target_crs="EPSG:7789"
    )
    given, expected = (10, 50, 5000), CARTESIAN.transform(10, 50, 5000 * FOOT)
    exported = pyproj.Transformer.from_pipeline(transformer.to_proj())
    for way in (transformer, exported):
        assert way.transform(*given) == pytest.approx(expected, abs=0.01 * MM, rel=0)
    assert transformer.inverse().transform(*expected) == pytest.approx(given, abs=1e-6)


@pytest.mark.parametrize(
    ("code", "directions", "place", "expected"),
    [
        (5513, ["south", "west"], (1_050_000, 750_000), (-20, -10)),
        (2053, ["west", "south"], (50_000, 2_900_000), (-10, -20)),
        (f"{UTM} +axis=nwu", ["north", "west"], (5_500_000, -500_000), (20, -10)),
        (f"{UTM} +axis=wnu", ["west", "north"], (-500_000, 5_500_000), (-10, 20)),
    ],
)
def test_a_shift_is_east_and_north_whichever_way_the_axes_point(code, directions, place, expected):
    assert [axis.direction for axis in pyproj.CRS(code).axis_info] == directions
    shift = Transformer.from_parameters("tx=10 ty=20", crs=code, target_crs=code)
    assert np.subtract(shift.transform(*place), place) == pytest.approx(expected)
