"""NTv2 grids: the header of a binary one, and the binary twin of one in ASCII."""

from __future__ import annotations

import struct
from dataclasses import dataclass

import numpy as np

from ..base.errors import DatumError
from ..base.i18n import tr

_WHOLE = ("NUM_OREC", "NUM_SREC", "NUM_FILE", "GS_COUNT", "END")
_REAL = ("MAJOR_F", "MINOR_F", "MAJOR_T", "MINOR_T", "S_LAT", "N_LAT", "E_LONG", "W_LONG")
_SPACINGS = ("LAT_INC", "LONG_INC")


@dataclass(frozen=True)
class Ntv2Header:
    """The names and the semi-major axes, in metres, of the source and the target."""

    systems: tuple[str, ...]
    axes: tuple[float, ...]


def is_ascii_ntv2(data: bytes) -> bool:
    return data.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"NUM_OREC") and b"\0" not in data[:64]


def ntv2_record(key: str, value: int | float | str) -> bytes:
    if isinstance(value, str):
        packed = value.encode("ascii", "replace")[:8].ljust(8)
    else:
        packed = struct.pack("<i4x" if isinstance(value, int) else "<d", value)
    return key.encode().ljust(8) + packed


def binary_twin(data: bytes, name: str) -> bytes:
    """PROJ reads only the binary form."""
    parts, nodes = [], []
    try:
        for line in [*data.decode("utf-8-sig", "replace").splitlines(), "END"]:
            text = line.partition("#")[0].strip(" \t\x1a")
            if not text[:1].isalpha():
                nodes += [[*map(float, text.split()), -1, -1][:4]] if text else []
                continue
            parts.append(np.array(nodes, "<f4").reshape(len(nodes), 4).tobytes())
            key, nodes = text[:8].split()[0].upper(), []
            value = text[len(key) :].strip().strip('"')
            if key == "END":
                break
            kind = int if key in _WHOLE else float if key in (*_REAL, *_SPACINGS) else str
            parts.append(ntv2_record(key, kind(value)))
    except (ValueError, struct.error):
        raise _damaged(name) from None
    return b"".join([*parts, ntv2_record("END", 0)])


def ntv2_header(data: bytes, name: str) -> Ntv2Header:
    """Of a binary file. PROJ notices a cut one only where it reads the missing part."""
    order, at = "<" if data[8:9] == b"\x0b" else ">", 176
    try:
        for _ in range(struct.unpack_from(order + "I", data, 40)[0]):
            nodes = struct.unpack_from(order + "I", data, at + 168)[0]
            if not _spans(struct.unpack_from(order + "8xd" * 6, data, at + 64), nodes):
                raise struct.error
            at += 176 + 16 * nodes
        axes = tuple(struct.unpack_from(order + "d", data, place)[0] for place in (120, 152))
    except struct.error:
        raise _damaged(name) from None
    if at > len(data):
        raise _damaged(name)
    systems = (data[place : place + 8].decode("latin-1").strip(" \0") for place in (88, 104))
    return Ntv2Header(tuple(systems), axes)


def _damaged(name: str) -> DatumError:
    return DatumError(tr("{file} is cut off or damaged. Get it again.").format(file=name))


def _spans(bounds: tuple[float, ...], nodes: int) -> bool:
    """Whether an NTv2 grid's limits and spacing give its count of nodes. Where they do not, PROJ
    can abort the whole program."""
    south, north, east, west, lat_step, lon_step = bounds
    if not all(abs(value) < 3e6 for value in bounds) or min(lat_step, lon_step) < 1e-9:
        return False
    rows, columns = round((north - south) / lat_step) + 1, round((west - east) / lon_step) + 1
    return min(rows, columns) >= 2 and rows * columns == nodes
