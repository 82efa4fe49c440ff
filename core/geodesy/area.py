"""Areas of use, as EPSG gives them: boxes of longitude and latitude."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from pyproj import CRS

from .crs import horizontal
from .epsg import datum_code, datum_crss

_DEGREE = 111_195.0  # m
MARGIN = 10_000.0  # m: EPSG draws its boxes tightly round the land


@dataclass(frozen=True)
class Area:
    """``boxes`` are west, south, east and north in degrees. One may cross the antimeridian."""

    name: str
    boxes: tuple[tuple[float, ...], ...]

    def distance(self, places: np.ndarray) -> np.ndarray:
        """How many metres each place (2, n), in degrees, lies outside it."""
        return box_distances(np.array(self.boxes), places).min(axis=0)

    def covers(self, places: np.ndarray) -> np.ndarray:
        return self.distance(places) <= MARGIN

    def meets(self, other: Area) -> bool:
        return any(
            max(s, south) <= min(n, north)
            and ((w - west) % 360 <= _width(west, east) or (west - w) % 360 <= _width(w, e))
            for w, s, e, n in self.boxes
            for west, south, east, north in other.boxes
        )

    @property
    def size(self) -> float:
        """In square degrees."""
        west, south, east, north = np.array(self.boxes).T
        return float(np.sum(_width(west, east) * (north - south)))

    def lattice(self, nodes: int) -> np.ndarray:
        """The middles (2, n) of ``nodes`` by ``nodes`` cells in each box."""
        across, up = (axis.ravel() for axis in np.meshgrid(*[(np.arange(nodes) + 0.5) / nodes] * 2))
        return np.hstack(
            [
                [
                    (west + across * _width(west, east) + 180) % 360 - 180,
                    south + up * (north - south),
                ]
                for west, south, east, north in self.boxes
            ]
        )

    def state(self) -> dict[str, Any]:
        return {"name": self.name, "boxes": self.boxes}

    @classmethod
    def from_state(cls, state: dict[str, Any]) -> Area:
        boxes = np.array(state["boxes"], float).reshape(len(state["boxes"]) or 1, 4)
        return cls(str(state["name"]), tuple(map(tuple, boxes.tolist())))


WORLD = Area("World", ((-180.0, -90.0, 180.0, 90.0),))


def box_distances(boxes: np.ndarray, places: np.ndarray) -> np.ndarray:
    """Metres (m, n) from each box (m, 4) to each place (2, n), well enough for a warning."""
    west, south, east, north = boxes.T[:, :, None]
    longitude, latitude = places
    past_west = (longitude - west) % 360
    sideways = np.maximum(np.minimum(past_west - _width(west, east), 360 - past_west), 0)
    nearest = np.clip(latitude, south, north)
    first, second, turn = np.radians(latitude), np.radians(nearest), np.radians(sideways)
    half_chord = np.sin((first - second) / 2) ** 2
    half_chord = half_chord + np.cos(first) * np.cos(second) * np.sin(turn / 2) ** 2
    return 2 * _DEGREE * np.degrees(np.arcsin(np.sqrt(np.clip(half_chord, 0, 1))))


def crs_area(crs: CRS) -> Area | None:
    """The area of use that the CRS states and, for UTM on any datum, that of its zone."""
    return _crs_area(crs.srs)


@lru_cache(maxsize=256)
def _crs_area(definition: str) -> Area | None:
    crs = CRS(definition)
    flat = horizontal(crs)
    stated, zone = crs.area_of_use or flat.area_of_use or _area_of_twin(flat), flat.utm_zone
    if not (zone and zone[:-1].isdigit()):
        return Area(stated.name, (tuple(stated.bounds),)) if stated else None
    west, (south, north) = 6.0 * int(zone[:-1]) - 186, (0, 84) if zone[-1] == "N" else (-80, 0)
    if not stated:
        return Area(f"UTM {zone}", ((west, south, west + 6, north),))
    # EPSG lists only the countries that have adopted a zone. Athens is in ETRS89's zone 34 too.
    code = datum_code(flat.geodetic_crs)
    whole = (code and CRS.from_epsg(datum_crss()[code][0]).area_of_use) or stated
    strip = (west, max(south, whole.south), west + 6, min(north, whole.north))
    return Area(stated.name, (tuple(stated.bounds), *[strip] * (strip[1] < strip[3])))


def _area_of_twin(crs: CRS) -> Any:
    """A .prj file has no code and no area, but EPSG may have the very same CRS."""
    datum = datum_code(crs.geodetic_crs)
    code = datum and crs.is_projected and crs.to_epsg(min_confidence=70)
    twin = CRS.from_epsg(code) if code else None
    return twin.area_of_use if twin and datum_code(twin.geodetic_crs) == datum else None


def _width(west: Any, east: Any) -> Any:
    return np.where(east >= west, east - west, east - west + 360)
