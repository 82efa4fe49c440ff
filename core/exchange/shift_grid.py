"""A transformation as shifts of longitude and latitude on a grid that meets a tolerance."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..base.errors import DatumError
from ..base.i18n import tr
from ..base.lengths import length_text
from ..geodesy.ellipsoid import GRS80
from ..steps.chains import from_degrees
from ..steps.transformation import Points
from ..steps.transformer import Transformer
from .coverage import BoundingBox, degrees_of, distortion_nodes

MOST_NODES = 16_000_000  # an NTv2 file of 256 MB

_MARGIN = 0.8  # of the tolerance: the worst place may lie between those that are tried
_BLOCK = 100_000
_LARGEST_SHIFT = 0.1  # degrees


@dataclass(frozen=True, eq=False)
class ShiftGrid:
    """``shifts`` (2, rows, columns) are east and north in arc seconds, from the south-west node.

    Bilinear interpolation in it is within ``error`` metres of the transformation.
    """

    west: float
    south: float
    spacing: float  # arc seconds
    shifts: np.ndarray
    error: float = math.nan

    @property
    def box(self) -> BoundingBox:
        rows, columns = (np.array(self.shifts.shape[1:]) - 1) * self.spacing / 3600
        return BoundingBox(self.west, self.south, self.west + columns, self.south + rows)


def grid_for(
    transformer: Transformer, box: BoundingBox, tolerance: float, progress: Callable[[float], None]
) -> ShiftGrid:
    """Each round makes the grid as much finer as its error suggests."""
    if not 1e-4 <= tolerance < math.inf:
        raise DatumError(tr("The tolerance of a grid is in metres, and at least 0.0001."))
    trials = box.scattered(40_000)
    if (sharp := distortion_nodes(transformer)).size:
        degrees = degrees_of(sharp, transformer.source_crs)
        degrees[0] = box.west + (degrees[0] - box.west) % 360
        inside = (degrees[0] <= box.east) & (box.south <= degrees[1]) & (degrees[1] <= box.north)
        trials = np.hstack([trials, degrees[:, inside]])
    wanted = _exact(transformer, trials)
    if np.abs(wanted).max() > _LARGEST_SHIFT * 3600:
        raise DatumError(
            tr(
                "The shifts exceed 10 km, which is no change of datum. Check the CRSs, or export "
                "a PROJ pipeline."
            )
        )
    metres = (
        np.array([np.cos(np.radians(trials[1])), np.ones(trials.shape[1])])
        * GRS80.semimajor_axis
        * math.pi
        / 648_000
    )
    width, height = (box.east - box.west) * 3600, (box.north - box.south) * 3600
    finest = max(math.sqrt(width * height / MOST_NODES) * 1.02, 0.01)
    spacing = _tidy(max(width, height) / 8)
    while True:
        progress(0)
        error = float(
            np.hypot(*((_bilinear(transformer, box, spacing, trials) - wanted) * metres)).max()
        )
        if error <= _MARGIN * tolerance:
            return replace(_sampled(transformer, box, spacing, progress), error=error)
        if spacing <= finest:
            raise DatumError(
                tr(
                    "A grid of {limit} million nodes, the limit, still misses by {error}. Allow a "
                    "larger tolerance or a smaller extent, or export a TIN as tinshift."
                ).format(limit=MOST_NODES // 10**6, error=length_text(error))
            )
        spacing = max(
            _tidy(spacing * min(max(math.sqrt(_MARGIN * tolerance / error), 0.2), 0.7)), finest
        )


def _tidy(seconds: float) -> float:
    """Rounded down to two digits."""
    return round(
        math.floor(seconds / 10 ** (digits := math.floor(math.log10(seconds)) - 1)) * 10**digits, 6
    )


def _bilinear(
    transformer: Transformer, box: BoundingBox, spacing: float, degrees: np.ndarray
) -> np.ndarray:
    """What a grid would give at some places, from only the nodes round them."""
    origin = np.array([[box.west], [box.south]])
    cells, (u, v) = np.divmod((degrees - origin) * 3600 / spacing, 1)
    corners = cells[:, None] + np.array([[0, 1, 0, 1], [0, 0, 1, 1]])[:, :, None]
    needed, where = np.unique((corners[0] + 1j * corners[1]).ravel(), return_inverse=True)
    nodes = origin + np.array([needed.real, needed.imag]) * spacing / 3600
    nodes[1] = np.minimum(nodes[1], 90)
    shifts = _exact(transformer, nodes).astype(np.float32)[:, where].reshape(2, 4, -1)
    return np.einsum("acn,cn->an", shifts, [(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v])


def _sampled(
    transformer: Transformer, box: BoundingBox, spacing: float, progress: Callable[[float], None]
) -> ShiftGrid:
    columns, rows = (
        math.ceil(span * 3600 / spacing) + 1
        for span in (box.east - box.west, box.north - box.south)
    )
    shifts = np.empty((2, rows * columns), dtype=np.float32)  # as the files hold them
    for start in range(0, rows * columns, _BLOCK):
        progress(start / (rows * columns))
        row, column = np.divmod(np.arange(start, min(start + _BLOCK, rows * columns)), columns)
        degrees = np.array(
            [box.west + column * spacing / 3600, np.minimum(box.south + row * spacing / 3600, 90)]
        )
        shifts[:, start : start + _BLOCK] = _exact(transformer, degrees)
    return ShiftGrid(box.west, box.south, spacing, shifts.reshape(2, rows, columns))


def _exact(transformer: Transformer, degrees: np.ndarray) -> np.ndarray:
    places = Points(from_degrees(degrees, transformer.source_crs), heightless=True)
    moved = transformer.apply(places).xyz
    return ((degrees_of(moved, transformer.target_crs) - degrees + 180) % 360 - 180) * 3600
