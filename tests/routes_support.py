"""PROJ as the judge of a route, and synthetic grids."""

import numpy as np
import pyproj
import pytest
from support import epsg_operation

# Beside a system's PROJ these tests always run, so a grid that is missing there fails them.
with_proj_data = pytest.mark.skipif(
    "proj_dir" in pyproj.datadir.get_data_dir(), reason="pyproj's wheel comes without grids"
)

QUITO = (-78.5, -0.45)
WELL = (780000.0, 9950000.0)  # PSAD56 / UTM zone 17S, near Quito
IGM = "tx=-60.31 ty=245.935 tz=31.008 rx=-12.324 ry=-3.755 rz=7.37 s=0.447"  # as EPSG:3990


def projected(crs, lon, lat, inverse=False):
    """Between a CRS and the longitudes and latitudes of its own datum."""
    crs = pyproj.CRS(crs)
    conversion = pyproj.Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True)
    return conversion.transform(lon, lat, direction="INVERSE" if inverse else "FORWARD")


def by_operations(codes, crs, target_crs, x, y):
    """EPSG's operations on latitude and longitude, run by PROJ. A negative code goes backwards."""
    lon, lat = projected(crs, x, y, inverse=True)
    for code in codes:
        way = "FORWARD" if code > 0 else "INVERSE"
        lat, lon = epsg_operation(abs(code)).transform(lat, lon, direction=way)
    return projected(target_crs, lon, lat)


def in_space(code, lon, lat, h, epoch):
    """The same for an operation on geocentric coordinates of GRS80."""
    cartesian = pyproj.Transformer.from_pipeline("+proj=cart +ellps=GRS80")
    way = "FORWARD" if code > 0 else "INVERSE"
    xyz = epsg_operation(abs(code)).transform(
        *cartesian.transform(lon, lat, h), epoch, direction=way
    )
    return cartesian.transform(*xyz[:3], direction="INVERSE")


def ascii_ntv2(north=1.8, west=-3.6, system="ETRS89"):
    """A synthetic grid with one shift, in seconds, over 9° to 10° E and 50° to 51° N on Bessel."""
    header = {
        "NUM_OREC": 11, "NUM_SREC": 11, "NUM_FILE": 1, "GS_TYPE": "SECONDS", "VERSION": "NTv2.0",
        "SYSTEM_F": "DHDN", "SYSTEM_T": system, "MAJOR_F": 6377397.155, "MINOR_F": 6356078.963,
        "MAJOR_T": 6378137.0, "MINOR_T": 6356752.314, "SUB_NAME": "ALL", "PARENT": "NONE",
        "CREATED": "20260101", "UPDATED": "20260101", "S_LAT": 180000.0, "N_LAT": 183600.0,
        "E_LONG": -36000.0, "W_LONG": -32400.0, "LAT_INC": 3600.0, "LONG_INC": 3600.0,
        "GS_COUNT": 4,
    }  # fmt: skip
    lines = [f"{key:8} {value}" for key, value in header.items()]
    return "\n".join([*lines, *[f"{north} {west} 0 0"] * 4, "END", ""])


def cells(table):
    """The numbers of a table that the command line printed, without its first column."""
    return np.array([row.split(",")[1:] for row in table.splitlines()[1:]], float)
