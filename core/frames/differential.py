"""A change of frame, added to longitude, latitude and height as a small difference.

It saves the way to geocentric coordinates and back. The terms of second order are kept, so the
result is that of the long way to 0.0001 mm.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from ..geodesy.ellipsoid import GRS80
from ..steps.conversions import ToGeocentric
from ..steps.transformation import Points, Transformation

if TYPE_CHECKING:
    from .frame_change import FrameChange

_BLOCK = 8192  # points
_NEAREST_TO_AXIS = 5e4  # m; nearer a pole, a small shift is no small change of longitude
_HIGHEST = 1e5  # m


@dataclass(frozen=True)
class DifferentialShift:
    """The ends and the middle of a chain that is only a change of frame on GRS80."""

    start: Transformation
    change: FrameChange
    end: Transformation

    @classmethod
    def between(
        cls, start: Transformation, change: FrameChange, end: Transformation
    ) -> DifferentialShift | None:
        if not (isinstance(start, ToGeocentric) and isinstance(end, ToGeocentric)):
            return None
        if start.inverted or not end.inverted or not (start.is_from_grs80 and end.is_from_grs80):
            return None
        return cls(start.geographic, change, end.geographic.inverse())

    def suits(self, points: Points) -> bool:
        return points.velocity is None and bool(np.isfinite(points.xyz).all())

    def apply(
        self,
        points: Points,
        keeps_z: bool,
        near_longitude: Callable[[np.ndarray, np.ndarray], np.ndarray],
    ) -> Points:
        """``Transformer.apply``, in blocks that fit the processor's cache."""
        result = np.empty(points.xyz.shape)
        for first in range(0, result.shape[1], _BLOCK):
            block = slice(first, first + _BLOCK)
            x, y, z = points.xyz[:, block]
            epoch = None if points.epoch is None else points.epoch[block]
            given = self.start.apply(Points(np.array([x, y, 0 * z if keeps_z else z]), epoch))
            moved = self.end.apply(_shifted(given, self.change)).xyz
            result[:, block] = near_longitude(moved[0], x), moved[1], z if keeps_z else moved[2]
        return points.at(result)


def _shifted(points: Points, change: FrameChange) -> Points:
    """Points in radians and metres on GRS80, in the other frame."""
    longitude, latitude, height = points.xyz
    major, squared = GRS80.semimajor_axis, GRS80.eccentricity_squared
    sin_lon, cos_lon = _sine_and_cosine(longitude)
    sin_lat, cos_lat = _sine_and_cosine(latitude)
    flattened = 1 / (1 - squared * sin_lat * sin_lat)
    normal = major * np.sqrt(flattened)
    from_axis = (normal + height) * cos_lat
    normal *= 1 - squared
    xyz = np.array([from_axis * cos_lon, from_axis * sin_lon, (normal + height) * sin_lat])
    dx, dy, dz = change.shift(replace(points, xyz=xyz))

    east, outward = dy * cos_lon - dx * sin_lon, dx * cos_lon + dy * sin_lon
    turn = east / np.maximum(from_axis + outward, 1)
    outward += 0.5 * east * turn
    north, up = dz * cos_lat - outward * sin_lat, dz * sin_lat + outward * cos_lat
    tilt = north / (normal * flattened + height + up)
    result = np.array([longitude + turn, latitude + tilt, height + up + 0.5 * north * tilt])
    if from_axis.min() < _NEAREST_TO_AXIS or np.abs(height).max() > _HIGHEST:
        hard = (from_axis < _NEAREST_TO_AXIS) | (np.abs(height) > _HIGHEST)
        result[:, hard] = GRS80.to_geodetic(xyz[:, hard] + [dx[hard], dy[hard], dz[hard]])
    return points.at(result)


def _sine_and_cosine(angle: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Both for the price of one tangent."""
    half = np.tan(0.5 * angle)
    twice = 2 / (1 + half * half)
    return half * twice, twice - 1
