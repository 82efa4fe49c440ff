"""Puts a step in the plane or in space between the conversions that its CRSs need."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import astuple

import numpy as np
from pyproj import CRS

from ..geodesy.crs import ellipsoid_of
from .conversions import ToCartesian, ToGeocentric, ToGeographic, ToPlane
from .surface import OnSurface
from .transformation import Points, Transformation


def to_plane(crs: CRS | None, plane: CRS | None) -> list[Transformation]:
    """From a CRS to metres on ``plane``: itself, or a projection of its datum."""
    if crs is None or plane is None:
        return []
    if crs is plane:
        return [ToPlane(crs)]
    to_map = ToGeocentric if crs.is_geocentric else ToGeographic
    return [to_map(crs), to_map(plane, inverted=True), ToPlane(plane)]


def inverse_steps(steps: Sequence[Transformation]) -> list[Transformation]:
    return [step.inverse() for step in reversed(steps)]


def in_space(
    step: Transformation, source: CRS | None, target: CRS | None, horizontal: bool
) -> list[Transformation]:
    """A step on geocentric points, between two CRSs. ``horizontal`` data has no heights."""
    if source and target and horizontal:
        before, after = (ToCartesian(*astuple(ellipsoid_of(crs))) for crs in (source, target))
        return [
            ToGeographic(source),
            OnSurface((before, step, after.inverse())),
            ToGeographic(target, inverted=True),
        ]
    first = [ToGeocentric(source)] if source else []
    return [*first, step, *([ToGeocentric(target, inverted=True)] if target else [])]


def apply_steps(steps: Sequence[Transformation], xyz: np.ndarray) -> np.ndarray:
    points = Points(np.nan_to_num(xyz))
    for step in steps:
        points = step.apply(points)
    return points.xyz


def from_degrees(degrees: np.ndarray, crs: CRS) -> np.ndarray:
    if crs.is_geocentric:
        return apply_steps(
            [ToGeocentric(crs, inverted=True)], ellipsoid_of(crs).on_surface(degrees)
        )
    return apply_steps(
        [ToGeographic(crs, inverted=True)],
        np.array([*np.radians(degrees), np.zeros(degrees.shape[1])]),
    )


def metres_apart(first: np.ndarray, second: np.ndarray, crs: CRS | None) -> np.ndarray:
    if crs and crs.is_geographic:
        first, second = (apply_steps([ToGeocentric(crs)], xyz) for xyz in (first, second))
    unit = crs.axis_info[0].unit_conversion_factor if crs and not crs.is_geographic else 1
    return np.linalg.norm(first - second, axis=0) * unit
