"""The vertices of many WKB geometries as one array, and back."""

from __future__ import annotations

import struct
from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from .errors import PointError
from .i18n import tr

DEEPEST_NESTING = 32

_POINT = 1
_LARGEST_POINT = 37  # bytes
_LINES = {2, 8}  # line string, circular string
_RINGED = {3, 17}  # polygon, triangle
_COLLECTIONS = {4, 5, 6, 7, 9, 10, 11, 12, 15, 16}  # whatever is made of whole geometries
_OLD_Z_FLAG = 0x80000000  # QGIS's "25D" types

_header = struct.Struct("<BI").unpack_from
_count = struct.Struct("<I").unpack_from


class Vertices:
    """Gathers the vertices of little-endian WKB geometries. An empty bytes object has none.

    Only X, Y and Z are ever written back, so types, parts, curves and M cannot change.
    ``owner`` holds, for each vertex, the position of its geometry.
    """

    def __init__(self, geometries: Sequence[bytes]) -> None:
        self._buffer = bytearray().join(geometries)
        self._bounds = [0, *accumulate(map(len, geometries))]
        self._runs: list[tuple[int, int, int, bool]] = []  # offset, vertices, stride, has Z
        starts, counts, strides, with_z = self._all_runs().T
        run = np.repeat(np.arange(len(counts)), counts)
        place_in_run = np.arange(len(run)) - (np.cumsum(counts) - counts)[run]
        offsets = starts[run] + place_in_run * strides[run]
        # A view with a double at every byte, since WKB aligns nothing.
        self._doubles: np.ndarray = np.ndarray(
            (max(len(self._buffer) - 7, 0),), "<f8", self._buffer, strides=(1,)
        )
        x, y = self._doubles[offsets], self._doubles[offsets + 8]
        real = ~(np.isnan(x) & np.isnan(y))  # WKB writes an empty point as NaN, NaN
        self._offsets, run = offsets[real], run[real]
        self.has_z: np.ndarray = with_z.astype(bool)[run]
        self.owner: np.ndarray = (np.searchsorted(self._bounds, starts, "right") - 1)[run]
        self.xyz: np.ndarray = np.array([x[real], y[real], np.zeros(len(run))])
        self.xyz[2, self.has_z] = self._doubles[self._offsets[self.has_z] + 16]

    def geometries_with(self, xyz: np.ndarray) -> list[bytes]:
        """The geometries with these coordinates in place of the ones that were gathered."""
        self._doubles[self._offsets] = xyz[0]
        self._doubles[self._offsets + 8] = xyz[1]
        self._doubles[self._offsets[self.has_z] + 16] = xyz[2, self.has_z]
        whole = bytes(self._buffer)
        return [whole[start:end] for start, end in zip(self._bounds, self._bounds[1:])]

    def _all_runs(self) -> np.ndarray:
        bounds = np.array(self._bounds)
        sizes = np.diff(bounds)
        if len(sizes) and 0 < sizes[0] <= _LARGEST_POINT and (sizes == sizes[0]).all():
            headers = np.frombuffer(self._buffer, np.uint8).reshape(len(sizes), -1)[:, :5]
            first = self._walked(self._bounds[:2])
            if (headers == headers[0]).all() and len(first) and first[0, 0] == 5:
                return first + np.outer(bounds[:-1], [1, 0, 0, 0])  # all are points of one kind
        return self._walked(self._bounds)

    def _walked(self, bounds: list[int]) -> np.ndarray:
        self._runs.clear()
        for index, (start, end) in enumerate(zip(bounds, bounds[1:])):
            try:
                if start < end and self._walk(start, 0) != end:
                    raise ValueError
            except (ValueError, struct.error):
                raise PointError(
                    [index],
                    tr(
                        "the geometry is damaged, or nested more than {limit} deep. Repair it "
                        "or remove the feature."
                    ).format(limit=DEEPEST_NESTING),
                ) from None
        return np.array(self._runs, dtype=np.int64).reshape(-1, 4)

    def _walk(self, offset: int, depth: int) -> int:
        """Note the runs of vertices in the geometry at ``offset``, and return where it ends."""
        little_endian, code = _header(self._buffer, offset)
        if not little_endian or depth > DEEPEST_NESTING:
            raise ValueError
        dimensions, shape = divmod(code & ~_OLD_Z_FLAG, 1000)
        has_z = dimensions in (1, 3) or code >= _OLD_Z_FLAG
        stride = 8 * (2 + has_z + (dimensions >= 2))
        offset += 5
        if shape == _POINT:
            self._runs.append((offset, 1, stride, has_z))
            return offset + stride
        if shape in _LINES:
            return self._line(offset, stride, has_z)
        if shape not in _RINGED and shape not in _COLLECTIONS:
            raise ValueError
        (parts,) = _count(self._buffer, offset)
        offset += 4
        for _ in range(parts):
            if shape in _RINGED:
                offset = self._line(offset, stride, has_z)
            else:
                offset = self._walk(offset, depth + 1)
        return offset

    def _line(self, offset: int, stride: int, has_z: bool) -> int:
        (vertices,) = _count(self._buffer, offset)
        self._runs.append((offset + 4, vertices, stride, has_z))
        return offset + 4 + vertices * stride
