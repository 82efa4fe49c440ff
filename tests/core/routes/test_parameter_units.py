"""Each unit that typed parameters may carry, against PROJ's Helmert step."""

import math

import pyproj
import pytest
from support import MM, TN1_STATION

from datum_workbench.core import Transformer

ARCSECONDS_PER_RADIAN = 180 * 3600 / math.pi


@pytest.mark.parametrize(
    ("typed", "for_proj"),
    [
        ("tz=25 m", "+z=25"),
        ("tz=25 cm", "+z=0.25"),
        ("tz=25 mm", "+z=0.025"),
        ("tz=0 rx=2 arcsec", "+rx=2"),
        ('tz=0 rx=2"', "+rx=2"),
        ("tz=0 rx=2″", "+rx=2"),
        ("tz=0 ry=250 mas", "+ry=0.25"),
        ("tz=0 ry=1e-5 rad", f"+ry={1e-5 * ARCSECONDS_PER_RADIAN}"),
        ("tz=0 rz=10 urad", f"+rz={1e-5 * ARCSECONDS_PER_RADIAN}"),
        ("tz=0 rz=5 cc", f"+rz={5e-4 * 360 / 400 * 3600}"),  # a ten-thousandth of a gon
        ("tz=0 s=3 ppm", "+s=3"),
        ("tz=0 s=300 ppb", "+s=0.3"),
    ],
)
def test_a_unit_has_its_size(typed, for_proj):
    place = TN1_STATION["ITRF2014"]
    by_proj = pyproj.Transformer.from_pipeline(
        f"+proj=helmert {for_proj} +convention=position_vector"
    )
    result = Transformer.from_parameters(f"tx=0 ty=0 {typed}", "position_vector").transform(*place)
    assert result == pytest.approx(by_proj.transform(*place), abs=0.01 * MM, rel=0)
