"""How far a transformation moves the places of an area."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..base.errors import DatumError, PointError
from ..base.i18n import tr
from ..geodesy.ellipsoid import GRS80, to_local
from ..steps.conversions import on_common_ellipsoid
from ..steps.transformation import Points
from ..steps.transformer import Transformer


@dataclass(frozen=True, eq=False)
class ShiftField:
    """``positions`` (2, n) are in the source CRS, and ``shifts`` (3, n) east, north and up in
    metres. ``skipped`` nodes lay where the transformation does not reach."""

    positions: np.ndarray
    shifts: np.ndarray
    skipped: int


def shift_field(transformer: Transformer, extent: Sequence[float], nodes: int = 12) -> ShiftField:
    """Shifts at up to ``nodes`` places along each side of (west, south, east, north).

    Between two CRSs a shift is the change of longitude, latitude and height, so that a change of
    projection adds nothing to it. Without them it is the change of the coordinates.
    """
    source = transformer.source_crs
    if (
        transformer.needs_epochs
        or transformer.needs_velocities
        or (source and source.is_geocentric)
    ):
        raise DatumError(
            tr(
                "A shift map needs a map or geographic CRS, one epoch for all the data, and "
                "velocities from a plate or a model."
            )
        )
    low, high = np.reshape(extent, (2, 2)).astype(float)
    if not (np.isfinite(extent).all() and (high > low).any()):
        raise DatumError(tr("The layer covers no area, so there is nothing to draw a grid on."))
    counts = np.round((nodes - 1) * (high - low) / (high - low).max()).astype(int) + 1
    axes = [np.linspace(a, b, n) if n > 1 else [(a + b) / 2] for a, b, n in zip(low, high, counts)]
    xyz = np.array([*(axis.ravel() for axis in np.meshgrid(*axes)), np.zeros(np.prod(counts))])
    while True:
        try:
            moved = transformer.apply(Points(xyz, heightless=True)).xyz
            break
        except PointError as error:
            if len(error.indices) == xyz.shape[1]:
                raise
            xyz = np.delete(xyz, error.indices, axis=1)
    skipped = int(np.prod(counts)) - xyz.shape[1]
    return ShiftField(xyz[:2], ground_shifts(transformer, xyz, moved), skipped)


def ground_shifts(transformer: Transformer, xyz: np.ndarray, moved: np.ndarray) -> np.ndarray:
    """East, north and up (3, n) in metres, from points (3, n) to their results."""
    source, target = transformer.source_crs, transformer.target_crs
    if not (source and target):
        return moved - xyz
    before, after = on_common_ellipsoid(xyz, source), on_common_ellipsoid(moved, target)
    shifts = to_local(before, after - before)
    curvature = np.sum(shifts[:2] ** 2, axis=0) / 2 / GRS80.semimajor_axis
    shifts[2] = 0 if transformer.keeps_z else shifts[2] + curvature
    return shifts
