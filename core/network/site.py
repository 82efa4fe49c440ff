"""The points of a network: where they are, and which way is east, north and up there."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from pyproj import CRS

from ..base.errors import DatumError, listing, naming_points
from ..base.i18n import tr
from ..geodesy.crs import as_crs, crs_label, horizontal, map_crs
from ..geodesy.ellipsoid import local_axes
from ..steps.conversions import ToGeocentric, on_map
from ..steps.transformation import Points

AXES = {1: [2], 2: [0, 1], 3: [0, 1, 2]}  # of x, y and z, in a network of so many dimensions
_HIGHEST_GROUND = 9000.0  # m: a larger z is no height
NEAR_GEOCENTRE = 1e5  # m


@dataclass(frozen=True, eq=False)
class Site:
    """The n points of a network, a campaign or a velocity field, in the order of its arrays.

    Attributes:
        ids: Each point's own name.
        xyz: Their coordinates, (n, 3) in metres, with NaN for the unknown. A levelling network
            keeps x and y as its table gave them.
        geocentric: Whether those are geocentric. Otherwise x is east, y north and z up.
        crs: The ``pyproj.CRS`` in which the points were given, or None. ``xyz`` may be geocentric
            even where this is not.
        blocks: The name of each point's block, or an empty text.

    Methods:
        names

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import read_velocities
        >>> _ = Path("velocities.csv").write_text('''id,x,y,ve,vn
        ... A,0,0,0.010,0.005
        ... B,10000,0,0.012,0.005
        ... C,0,10000,0.010,0.004''')  # synthetic
        >>> site = read_velocities("velocities.csv").site
        >>> site.ids, site.xyz[1, :2].tolist(), site.geocentric
        (('A', 'B', 'C'), [10000.0, 0.0], False)
    """

    ids: tuple[str, ...]
    xyz: np.ndarray
    blocks: tuple[str, ...]
    crs: CRS | None = None
    geocentric: bool = False
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if twice := [name for name, count in Counter(self.ids).items() if count > 1]:
            raise DatumError(
                tr("These points are listed twice: {ids}. Give each its own id.").format(
                    ids=listing(twice)
                )
            )

    def __len__(self) -> int:
        return len(self.ids)

    def in_metres(self, dimensions: int, from_gnss: bool = False) -> Site:
        """With coordinates, as a table gave them, made fit for computing in so many dimensions."""
        crs = self.crs and horizontal(self.crs)
        if crs is None:
            radii = np.linalg.norm(self.xyz, axis=1)
            radii = radii[np.isfinite(radii)]
            on_earth = bool(len(radii) and np.all(np.abs(radii - 6.367e6) < 2.5e4))
            geocentric = on_earth and (
                from_gnss or np.nanmax(np.abs(self.xyz[:, 2])) > _HIGHEST_GROUND
            )
        else:
            geocentric = crs.is_geocentric
        if dimensions < 3 and (geocentric or (dimensions == 2 and crs and crs.is_geographic)):
            raise DatumError(
                tr(
                    "A plane or levelling network needs map coordinates and heights. Project the "
                    "points first."
                )
            )
        if crs is None or dimensions == 1:
            return replace(self, geocentric=bool(geocentric))
        if crs.is_projected and not (from_gnss and dimensions == 3):
            if [
                (axis.unit_conversion_factor, axis.direction) for axis in crs.axis_info[:2]
            ] not in ([(1, "east"), (1, "north")], [(1, "north"), (1, "east")]):
                raise DatumError(
                    tr(
                        "{crs} does not count metres east and north. Use a CRS that does, or none."
                    ).format(crs=crs_label(crs))
                )
            return self
        xyz, known = (
            np.full_like(self.xyz, np.nan),
            np.flatnonzero(np.isfinite(self.xyz).all(axis=1)),
        )
        with naming_points(lambda index: self.ids[known[index]]):
            xyz[known] = ToGeocentric(crs).apply(Points(self.xyz[known].T)).xyz.T
        return replace(self, xyz=xyz, geocentric=True)

    @cached_property
    def places(self) -> dict[str, int]:
        return {name: place for place, name in enumerate(self.ids)}

    def members(self, names: str | Iterable[str]) -> np.ndarray:
        """Which points are named, by their ids or blocks. Text is parted at its commas."""
        if isinstance(names, str):
            names = [names] if names in self.places else names.split(",")
        wanted = {name.strip() for name in names} - {""}
        if unknown := wanted - {*self.ids, *self.blocks}:
            raise DatumError(
                tr("No point or block here is called {names}. The points are: {ids}.").format(
                    names=listing(sorted(unknown)), ids=listing(self.ids)
                )
            )
        blocks = wanted - set(self.ids)
        return np.array(
            [name in wanted or block in blocks for name, block in zip(self.ids, self.blocks)]
        )

    def names(self, chosen: np.ndarray) -> list[str]:
        """The ids of some points.

        Args:
            chosen: A boolean array (n,), such as a result's ``datum``, or places counted from 0.

        Returns:
            Their ids, as a list.

        Example:
            >>> from pathlib import Path
            >>> from datum_workbench.core import read_velocities
            >>> _ = Path("velocities.csv").write_text('''id,x,y,ve,vn
            ... A,0,0,0.010,0.005
            ... B,10000,0,0.012,0.005
            ... C,0,10000,0.010,0.004''')  # synthetic
            >>> field = read_velocities("velocities.csv")
            >>> field.site.names(field.velocities[:, 0] > 0.011)
            ['B']
        """
        return [self.ids[place] for place in np.arange(len(self))[chosen]]

    def only(self, chosen: np.ndarray) -> Site:
        blocks = tuple(self.blocks[place] for place in np.arange(len(self))[chosen])
        return replace(self, ids=tuple(self.names(chosen)), xyz=self.xyz[chosen], blocks=blocks)

    @cached_property
    def directions(self) -> np.ndarray:
        """For each point, the matrix whose rows are east, north and up: (n, 3, 3)."""
        return local_axes(self.xyz.T) if self.geocentric else np.tile(np.eye(3), (len(self), 1, 1))

    def to_local(self, dimensions: int) -> np.ndarray:
        """The matrices (n, k, k) that turn a network's own axes into east, north and up."""
        return self.directions[:, AXES[dimensions]][:, :, AXES[dimensions]]

    def centred(self) -> tuple[np.ndarray, np.ndarray]:
        """The offsets (n, 3) from the centre as east, north and up there, and those directions."""
        xyz = np.nan_to_num(self.xyz)
        centre = xyz.mean(axis=0)
        # Points all round the Earth may have their centre where there is no vertical.
        has_vertical = self.geocentric and np.linalg.norm(centre) > NEAR_GEOCENTRE
        frame = local_axes(centre[:, None])[0] if has_vertical else np.eye(3)
        return (xyz - centre) @ frame.T, frame

    def on_map(self) -> tuple[CRS | None, np.ndarray]:
        """A CRS to draw in, and the positions (2, n) in it. Points with none stand in a ring."""
        if self.geocentric:
            crs = self.crs or CRS.from_epsg(4978)
            return map_crs(crs), on_map(self.xyz.T, crs)
        if np.isfinite(self.xyz[:, :2]).all():
            return self.crs, self.xyz[:, :2].T
        angles = np.linspace(0, 2 * np.pi, len(self), endpoint=False)
        return None, 100 * np.array([np.sin(angles), np.cos(angles)])

    def to_dict(self) -> dict[str, Any]:
        return {
            "ids": self.ids,
            "xyz": [
                [None if np.isnan(value) else value for value in row] for row in self.xyz.tolist()
            ],
            "blocks": self.blocks,
            "crs": self.crs and self.crs.to_wkt(),
            "geocentric": self.geocentric,
        }

    @classmethod
    def from_dict(cls, saved: dict[str, Any]) -> Site:
        ids = tuple(map(str, saved["ids"]))
        blocks = tuple(str(saved["blocks"][place]) for place in range(len(ids)))
        xyz = np.array(saved["xyz"], float).reshape(len(ids), 3)
        return cls(ids, xyz, blocks, saved["crs"] and as_crs(saved["crs"]), saved["geocentric"])


def coordinates_of(points: np.ndarray, dimensions: int) -> np.ndarray:
    """Where the coordinates of some points, given by place or by mask, stand in one long vector."""
    places = np.flatnonzero(points) if points.dtype == bool else points
    return (dimensions * places[:, None] + np.arange(dimensions)).ravel()


def diagonal_blocks(matrix: np.ndarray, count: int) -> np.ndarray:
    """Each point's own block (n, k, k) of a matrix (nk, nk)."""
    size = len(matrix) // count
    return np.einsum("ninj->nij", matrix.reshape(count, size, count, size))


def block_diagonal(blocks: np.ndarray) -> np.ndarray:
    """The matrix (nk, nk) of independent points, from each one's own block (n, k, k)."""
    count, size, _ = blocks.shape
    return np.einsum("nij,nm->nimj", blocks, np.eye(count)).reshape(count * size, -1)


def rotate_covariance(matrix: np.ndarray, turns: np.ndarray) -> np.ndarray:
    """A covariance (nk, nk) after each point's vector is multiplied by its matrix (n, k, k)."""
    count, size, _ = turns.shape
    half = (turns @ matrix.reshape(count, size, -1)).reshape(matrix.shape)
    return (turns @ half.T.reshape(count, size, -1)).reshape(matrix.shape)


def sigmas_of(covariances: np.ndarray) -> np.ndarray:
    return np.sqrt(np.maximum(np.einsum("...ii->...i", covariances), 0))


def azimuth_of(east: float, north: float) -> float:
    """The direction of an axis in degrees, clockwise from north, from 0 up to 180."""
    return round(math.degrees(math.atan2(east, north)), 9) % 180
