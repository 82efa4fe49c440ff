"""The bytes of NTv2 and PROJ GeoTIFF grids. They are written here, as the command line has no
GDAL."""

from __future__ import annotations

import struct
from html import escape
from typing import Any

import numpy as np
from pyproj import CRS

from ..formats.ntv2 import ntv2_record
from ..geodesy.crs import ellipsoid_of, horizontal, map_crs
from .shift_grid import ShiftGrid

_SHORT, _LONG, _TEXT, _DOUBLE = 3, 4, 2, 12
_USER_DEFINED = 32767


def ntv2(grid: ShiftGrid, source: CRS, target: CRS) -> bytes:
    """NTv2 counts longitude and its shift positive westwards, from the south-east corner."""
    (east, north), box, ellipsoids = (
        grid.shifts[:, :, ::-1],
        grid.box,
        [ellipsoid_of(source), ellipsoid_of(target)],
    )
    header: dict[str, int | float | str] = {
        "NUM_OREC": 11,
        "NUM_SREC": 11,
        "NUM_FILE": 1,
        "GS_TYPE": "SECONDS",
        "VERSION": "NTv2.0",
    }
    header |= {"SYSTEM_F": source.geodetic_crs.name, "SYSTEM_T": target.geodetic_crs.name}
    for end, ellipsoid in zip("FT", ellipsoids):
        header |= {
            f"MAJOR_{end}": ellipsoid.semimajor_axis,
            f"MINOR_{end}": ellipsoid.semiminor_axis,
        }
    header |= {"SUB_NAME": "GRID", "PARENT": "NONE", "CREATED": "", "UPDATED": ""}
    edges = {"S_LAT": box.south, "N_LAT": box.north, "E_LONG": -box.east, "W_LONG": -box.west}
    header |= {key: float(degrees * 3600) for key, degrees in edges.items()}
    header |= {
        "LAT_INC": float(grid.spacing),
        "LONG_INC": float(grid.spacing),
        "GS_COUNT": int(east.size),
    }
    unknown = np.full_like(east, -1)  # the accuracies
    nodes = np.stack([north, -east, unknown, unknown], axis=-1).astype("<f4")
    return b"".join(
        [
            *(ntv2_record(key, value) for key, value in header.items()),
            nodes.tobytes(),
            ntv2_record("END", 0),
        ]
    )


def geotiff(grid: ShiftGrid, source: CRS, target: CRS) -> bytes:
    """PROJ's Geodetic TIFF Grid: latitude and longitude offsets as two planes, north row first."""
    planes = [np.ascontiguousarray(plane[::-1], "<f4").tobytes() for plane in grid.shifts[::-1]]
    rows, columns = grid.shifts.shape[1:]
    start, end = (horizontal(map_crs(crs)).geodetic_crs for crs in (source, target))
    items = [
        '<Item name="TYPE">HORIZONTAL_OFFSET</Item>',
        # GDAL escapes the values of its metadata twice.
        *(
            f'<Item name="{name}_crs_wkt">{escape(escape(crs.to_wkt()))}</Item>'
            for name, crs in (("source", start), ("target", end))
        ),
        '<Item name="positive_value" sample="1">east</Item>',
    ]
    for sample, name in enumerate(("latitude_offset", "longitude_offset")):
        items.append(f'<Item name="DESCRIPTION" sample="{sample}" role="description">{name}</Item>')
        items.append(f'<Item name="UNITTYPE" sample="{sample}" role="unittype">arc-second</Item>')
    code = (start.prime_meridian.longitude == 0 and start.to_epsg()) or _USER_DEFINED
    step = grid.spacing / 3600
    tags: list[tuple[int, int, list[Any]]] = [
        (256, _LONG, [columns]),
        (257, _LONG, [rows]),
        (258, _SHORT, [32, 32]),
        (259, _SHORT, [1]),  # no compression
        (262, _SHORT, [1]),
        (273, _LONG, [8, 8 + len(planes[0])]),
        (277, _SHORT, [2]),
        (278, _LONG, [rows]),
        (279, _LONG, [len(plane) for plane in planes]),
        (284, _SHORT, [2]),  # a plane for each sample
        (338, _SHORT, [0]),
        (339, _SHORT, [3, 3]),  # floating point
        (33550, _DOUBLE, [step, step, 0]),
        (33922, _DOUBLE, [0, 0, 0, grid.west, grid.box.north, 0]),
        # Geographic, each pixel a point, and the CRS's code.
        (34735, _SHORT, [1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 2, 2048, 0, 1, code]),
        (42112, _TEXT, list(f"<GDALMetadata>{''.join(items)}</GDALMetadata>\0".encode())),
    ]
    directory_at = 8 + sum(map(len, planes))
    values_at = directory_at + 6 + 12 * len(tags)
    entries, overflow = [], b""
    for tag, kind, values in tags:
        packed = struct.pack(
            f"<{len(values)}{ {_SHORT: 'H', _LONG: 'I', _TEXT: 'B', _DOUBLE: 'd'}[kind] }", *values
        )
        if len(packed) > 4:
            packed, overflow = struct.pack("<I", values_at + len(overflow)), overflow + packed
        entries.append(struct.pack("<HHI", tag, kind, len(values)) + packed.ljust(4, b"\0"))
    return b"".join(
        [
            b"II*\0",
            struct.pack("<I", directory_at),
            *planes,
            struct.pack("<H", len(tags)),
            *entries,
            bytes(4),
            overflow,
        ]
    )
