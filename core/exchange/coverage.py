"""The places over which an export must hold, and how far PROJ is from the transformer there."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from pyproj import CRS

from ..base.errors import DatumError
from ..base.i18n import tr
from ..fitting.area import ControlArea
from ..fitting.distortions.base import Distortion
from ..formats.numbers import parse_number, tidy
from ..steps.chains import apply_steps, from_degrees, metres_apart
from ..steps.conversions import degrees_of_places
from ..steps.pipeline import Pipeline
from ..steps.transformation import Points
from ..steps.transformer import Transformer


def area_of(transformer: Transformer) -> np.ndarray | None:
    """The corners (3, n) of a fit's control area, in the source CRS."""
    for index, step in enumerate(transformer.steps):
        if isinstance(step, ControlArea):
            return back_to_source(transformer, index, step.corners())
    return None


def distortion_nodes(transformer: Transformer) -> np.ndarray:
    """Places (3, n) in the source CRS where a distortion bends most: its nodes."""
    found = [
        back_to_source(
            transformer,
            index,
            step.inverse().apply(step.bends()).xyz if vars(step)["inverted"] else step.bends().xyz,
        )
        for index, step in enumerate(transformer.steps)
        if isinstance(step, Distortion)
    ]
    return np.hstack([np.zeros((3, 0)), *found])


def back_to_source(transformer: Transformer, index: int, xyz: np.ndarray) -> np.ndarray:
    """Points as they enter a step, traced back to where they came from."""
    return apply_steps([step.inverse() for step in reversed(transformer.steps[:index])], xyz)


def degrees_of(xyz: np.ndarray, crs: CRS) -> np.ndarray:
    """Longitude from Greenwich and latitude (2, n), all on one side of the antimeridian."""
    longitude, latitude = degrees_of_places(np.nan_to_num(xyz), crs)
    return np.array([longitude % 360 if np.ptp(longitude) > 180 else longitude, latitude])


def parse_extent(text: str) -> list[float] | None:
    """West, south, east and north as they were typed. ``BoundingBox`` checks them."""
    numbers = (parse_number(tidy(part)) for part in re.split(r"[,;\s]+", text.strip()))
    return [np.nan if number is None else number for number in numbers] if text.strip() else None


@dataclass(frozen=True)
class BoundingBox:
    """An extent in degrees on the source's datum. East may exceed 180."""

    west: float
    south: float
    east: float
    north: float

    @classmethod
    def of(
        cls, transformer: Transformer, extent: Sequence[float] | None, margin: float = 0.0
    ) -> BoundingBox | None:
        """The one given, or that round a fit's control points with a share of its size added."""
        if extent is not None:
            west, south, east, north = extent if len(extent) == 4 else [np.nan] * 4
            if not (
                -90 <= south < north <= 90
                and -180 <= west <= 360
                and -180 <= east <= 360
                and west != east
            ):
                raise DatumError(tr("Give the extent as west, south, east and north, in degrees."))
            return cls(west, south, east + 360 * (east < west), north)
        area = area_of(transformer)
        if area is None or transformer.source_crs is None:
            return None
        degrees = degrees_of(area, transformer.source_crs)
        # At least 0.01°, so that the targets, a datum shift away, are on the grid too.
        pad = margin and max(margin * np.ptp(degrees, axis=1).max(), 0.01)
        (west, south), (east, north) = degrees.min(axis=1) - pad, degrees.max(axis=1) + pad
        return cls(float(west), max(float(south), -90), float(east), min(float(north), 90))

    def scattered(self, count: int) -> np.ndarray:
        draws = np.random.RandomState(1)
        return draws.uniform((self.west, self.south), (self.east, self.north), (count, 2)).T


def trial_places(transformer: Transformer, box: BoundingBox | None) -> np.ndarray | None:
    """Some places (3, n) in the source CRS on which to try an export."""
    area = area_of(transformer)
    if area is not None:
        centre = area.mean(axis=1, keepdims=True)
        return np.hstack([centre + share * (area - centre) for share in (0.0, 0.5, 0.99)])
    if box and transformer.source_crs:
        return from_degrees(box.scattered(30), transformer.source_crs)
    return None


def proj_misses(transformer: Transformer, pipeline: str, places: np.ndarray) -> tuple[float, float]:
    """The largest distance in metres between PROJ's result and ours, forwards and back."""
    by_proj = Pipeline.parse(tr("the export"), pipeline)
    there = transformer.apply(Points(places)).xyz
    forward = metres_apart(by_proj.apply(Points(places)).xyz, there, transformer.target_crs)
    back = metres_apart(
        by_proj.inverse().apply(Points(there)).xyz,
        transformer.inverse().apply(Points(there)).xyz,
        transformer.source_crs,
    )
    return float(forward.max()), float(back.max())
