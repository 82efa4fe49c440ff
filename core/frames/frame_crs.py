"""Which frame a CRS names, and the CRS of the same kind on another frame."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache, lru_cache, partial
from typing import Any

from pyproj import CRS
from pyproj.exceptions import CRSError

from ..base.errors import DatumError
from ..base.i18n import tr
from ..formats.axis_headers import ELLIPSOIDAL
from ..formats.coordinates import CoordinateColumns
from ..geodesy.crs import (
    GRS80_ID,
    as_crs,
    crs_label,
    datum_name,
    has_ellipsoidal_height,
    horizontal,
    is_on_grs80,
    projected_on,
    unregistered,
)
from ..geodesy.epsg import datum_code, datum_crss, epsg_code
from ..steps.conversions import ToGeocentric
from .catalogue import frame_key, known_frame
from .named_frames import (
    NamedFrame,
    published_frame,
    published_frames,
    resolve_frame,
)

GEOCENTRIC, GEOGRAPHIC_3D, GEOGRAPHIC_2D = range(3)
WGS84_DATUM, ETRS89_DATUM = 6326, 6258  # the ensembles, which name no one frame

_UTM_ON_FRAME = re.compile(r"(.+?)\s*/\s*UTM\s*(?:zone\s*)?(\d\d?)\s*([NS])", re.IGNORECASE)


def parse_crs(value: Any) -> CRS:
    """``as_crs``, and also UTM on any frame, for which EPSG has no codes: "ITRF08 / UTM 17S"."""
    match = _UTM_ON_FRAME.fullmatch(value.strip()) if isinstance(value, str) else None
    if match and (frame := published_frame(match[1])) and 1 <= int(match[2]) <= 60:
        first_code = 32600 if match[3].upper() == "N" else 32700
        return crs_on_frame(CRS.from_epsg(first_code + int(match[2])), frame)
    return as_crs(value)


def frame_of_crs(crs: CRS) -> NamedFrame | None:
    """The frame that the CRS names. Plain WGS 84 and ETRS89 name none."""
    return _frame_of(horizontal(crs).geodetic_crs.srs)


def frame_of_code(code: int | None) -> NamedFrame | None:
    """The frame of a geodetic CRS, also of one that is newer than this PROJ."""
    return next((frame for frame in published_frames() if code in frame.epsg), None)


@cache
def frame_of_datum(code: int | None) -> NamedFrame | None:
    if code in (WGS84_DATUM, ETRS89_DATUM) or code not in datum_crss():
        return None
    crs_code, name = datum_crss()[code]
    equal = known_frame(name)  # an IGS frame or a WGS 84 realization
    return frame_of_code(crs_code) or (published_frame(equal.name) if equal else None)


@lru_cache(maxsize=1024)
def _frame_of(definition: str) -> NamedFrame | None:
    geodetic = CRS(definition)
    if not is_on_grs80(geodetic):
        return None
    if code := datum_code(geodetic):
        return frame_of_datum(code)
    return frame_of_code(epsg_code(geodetic.to_json_dict())) or published_frame(
        datum_name(geodetic)
    )


def is_global(crs: CRS) -> bool:
    """Whether its datum is within a metre or two of the ITRS."""
    return bool(frame_of_crs(crs)) or frame_key(datum_name(crs)) in ("WGS84", "ETRS89")


@cache
def frame_crs(frame: NamedFrame, kind: int) -> CRS:
    """The frame's own CRS: ``GEOCENTRIC``, ``GEOGRAPHIC_3D`` or ``GEOGRAPHIC_2D``."""
    frame = _labelling(frame)
    if frame.epsg and (registered := _registered(frame.epsg[kind])):
        return registered
    # ETRF2020 and many national frames are newer than some PROJ databases.
    definition = unregistered(frame_crs(resolve_frame("ETRF2014"), kind))
    long_name = f"European Terrestrial Reference Frame {frame.name[4:]}"
    datum = {
        "type": "GeodeticReferenceFrame",
        "name": frame.name if frame.epoch else long_name,
        "ellipsoid": definition["datum"]["ellipsoid"] | {"id": GRS80_ID},
    }
    return CRS.from_json_dict(definition | {"name": frame.name, "datum": datum})


def crs_on_frame(crs: CRS, frame: NamedFrame) -> CRS:
    """The CRS with the same projection, units, axes and heights, on this frame."""
    frame = _labelling(frame)
    if frame_of_crs(crs) == frame:
        return crs
    return crs_on_datum(crs, partial(frame_crs, frame), by_code=frame.is_national)


def crs_on_datum(crs: CRS, own_crs: Callable[[int], CRS], by_code: bool) -> CRS:
    """``own_crs`` gives the datum's CRS of each kind. ``by_code`` looks for EPSG's twin of it."""
    if crs.is_compound:
        flat, vertical = crs_on_datum(horizontal(crs), own_crs, by_code), crs.sub_crs_list[1]
        parts = [flat.to_json_dict(), vertical.to_json_dict()]
        name = f"{flat.name} + {vertical.name}"
        return CRS.from_json_dict({"type": "CompoundCRS", "name": name, "components": parts})
    kind = GEOGRAPHIC_3D if has_ellipsoidal_height(crs) else GEOGRAPHIC_2D
    own = own_crs(GEOCENTRIC if crs.is_geocentric else kind)
    if own.prime_meridian != crs.prime_meridian:  # its longitudes would mean something else
        return own
    if crs.is_projected:
        projected = projected_on(crs, own)
        return _by_its_code(projected.to_wkt()) if by_code else projected
    if _units(crs) == _units(own):
        return own
    axes = crs.to_json_dict()["coordinate_system"]
    return CRS.from_json_dict(unregistered(own) | {"coordinate_system": axes})


def require_global_datum(crs: CRS) -> None:
    """Refuse a CRS that cannot hold coordinates of any frame: a warning would not be enough."""
    if not is_on_grs80(crs):
        raise DatumError(
            tr(
                "The CRS {crs} is on a classical datum (ellipsoid {ellipsoid}), which can lie "
                "hundreds of metres from any ITRF or ETRF. Correct the CRS, or leave the frame out."
            ).format(crs=crs_label(crs), ellipsoid=crs.ellipsoid.name)
        )


def to_geocentric(crs: CRS) -> ToGeocentric:
    """Plain WGS 84 is only a label on a frame's latitudes, which are on GRS80: 0.1 mm apart."""
    return ToGeocentric(crs, on_grs80=is_on_grs80(crs) and frame_of_crs(crs) is None)


@lru_cache(maxsize=32)
def _by_its_code(wkt: str) -> CRS:
    crs = CRS(wkt)
    code = crs.to_epsg(min_confidence=70)  # the same definition, under any name
    return CRS.from_epsg(code) if code else crs


def _labelling(frame: NamedFrame) -> NamedFrame:
    """A frame that has no CRSs of its own takes its parent's."""
    return frame if frame.epsg else published_frame(frame.parent.name) or frame


def _registered(code: int) -> CRS | None:
    try:
        return CRS.from_epsg(code)
    except CRSError:
        return None


def _units(crs: CRS) -> list[float]:
    return [round(axis.unit_conversion_factor, 12) for axis in crs.axis_info]


def implied_crs(columns: CoordinateColumns, own_crs: Callable[[int], CRS]) -> CRS:
    """The CRS of columns that come without one: lon and lat are geographic, x, y, z geocentric.

    Only a column called h, or ellipsoidal, is taken as a height on the ellipsoid.
    """
    if not columns.are_named_as_angles:
        return own_crs(GEOCENTRIC)
    return own_crs(GEOGRAPHIC_3D if columns.height == ELLIPSOIDAL else GEOGRAPHIC_2D)
