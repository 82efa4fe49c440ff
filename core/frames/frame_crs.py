"""Which frame a CRS names, and the CRS of the same kind on another frame."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from typing import Any

from pyproj import CRS
from pyproj.exceptions import CRSError

from ..base.errors import DatumError
from ..base.i18n import tr
from ..formats.coordinates import CoordinateColumns
from ..formats.table import Table
from ..geodesy.crs import (
    GRS80_ID,
    as_crs,
    crs_label,
    datum_name,
    ellipsoid_of,
    has_ellipsoidal_height,
    horizontal,
    name_key,
    projected_on,
    unregistered,
)
from ..geodesy.ellipsoid import GRS80
from ..steps.conversions import ToGeocentric
from .catalogue import frame_key
from .named_frames import NamedFrame, national_frames, published_frame, resolve_frame

GEOCENTRIC, GEOGRAPHIC_3D, GEOGRAPHIC_2D = range(3)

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
    datum = datum_name(crs)
    if frame_key(datum) in ("WGS84", "ETRS89"):
        return None
    return published_frame(datum) or _national_datums().get(name_key(datum))


def is_global(crs: CRS) -> bool:
    """Whether its datum is within a metre or two of the ITRS."""
    return bool(frame_of_crs(crs)) or frame_key(datum_name(crs)) in ("WGS84", "ETRS89")


@cache
def frame_crs(frame: NamedFrame, kind: int) -> CRS:
    """The frame's own CRS: ``GEOCENTRIC``, ``GEOGRAPHIC_3D`` or ``GEOGRAPHIC_2D``."""
    if not frame.epsg:
        return frame_crs(resolve_frame(frame.parent.name), kind)
    if registered := _registered(frame.epsg[kind]):
        return registered
    # ETRF2020 and many national frames are newer than some PROJ databases.
    definition = unregistered(frame_crs(resolve_frame("ETRF2014"), kind))
    long_name = f"European Terrestrial Reference Frame {frame.name[4:]}"
    datum = {
        "type": "GeodeticReferenceFrame",
        "name": frame.name if frame.is_national else long_name,
        "ellipsoid": definition["datum"]["ellipsoid"] | {"id": GRS80_ID},
    }
    return CRS.from_json_dict(definition | {"name": frame.name, "datum": datum})


def crs_on_frame(crs: CRS, frame: NamedFrame) -> CRS:
    """The CRS with the same projection, units, axes and heights, on this frame."""
    if not frame.epsg:
        frame = resolve_frame(frame.parent.name)
    if frame_of_crs(crs) == frame:
        return crs
    if crs.is_compound:
        flat, vertical = crs_on_frame(horizontal(crs), frame), crs.sub_crs_list[1]
        parts = [flat.to_json_dict(), vertical.to_json_dict()]
        name = f"{flat.name} + {vertical.name}"
        return CRS.from_json_dict({"type": "CompoundCRS", "name": name, "components": parts})
    kind = GEOGRAPHIC_3D if has_ellipsoidal_height(crs) else GEOGRAPHIC_2D
    own = frame_crs(frame, GEOCENTRIC if crs.is_geocentric else kind)
    if crs.is_projected:
        projected = projected_on(crs, own)
        return _by_its_code(projected.to_wkt()) if frame.is_national else projected
    if _units(crs) == _units(own):
        return own
    axes = crs.to_json_dict()["coordinate_system"]
    return CRS.from_json_dict(unregistered(own) | {"coordinate_system": axes})


def require_global_datum(crs: CRS) -> None:
    """Refuse a CRS that cannot hold coordinates of any frame: a warning would not be enough."""
    ellipsoid = ellipsoid_of(crs)
    misfit = max(
        abs(ellipsoid.semimajor_axis - GRS80.semimajor_axis),
        abs(ellipsoid.semiminor_axis - GRS80.semiminor_axis),
    )
    if misfit > 0.001 or horizontal(crs).prime_meridian.longitude != 0:
        raise DatumError(
            tr(
                "The CRS {crs} is on a classical datum (ellipsoid {ellipsoid}), which can lie "
                "hundreds of metres from any ITRF or ETRF. Correct the CRS if it is wrong, or "
                "fit a transformation from control points."
            ).format(crs=crs_label(crs), ellipsoid=crs.ellipsoid.name)
        )


def to_geocentric(crs: CRS) -> ToGeocentric:
    """Plain WGS 84 is only a label on a frame's latitudes, which are on GRS80: 0.1 mm apart."""
    return ToGeocentric(crs, on_grs80=frame_of_crs(crs) is None)


def contradicts(crs: CRS, frame: NamedFrame) -> bool:
    """Whether the CRS's datum is something other than this frame or its family."""
    if named := frame_of_crs(crs):
        # A national ETRS89 frame moves with its parent, but SIRGAS 2000 is ITRF2000 at one epoch.
        any_epoch = named.epoch is None or named.parent.is_european
        return named.parent != frame.parent or not (any_epoch or named.epoch == frame.epoch)
    datum = frame_key(datum_name(crs))
    family = "ETRS89" if frame.parent.is_european else "WGS84"
    return datum != family and not datum.startswith(("UNKNOWN", "NOTSPECIFIED"))


@lru_cache(maxsize=32)
def _by_its_code(wkt: str) -> CRS:
    crs = CRS(wkt)
    code = crs.to_epsg(min_confidence=70)  # the same definition, under any name
    return CRS.from_epsg(code) if code else crs


def _registered(code: int) -> CRS | None:
    try:
        return CRS.from_epsg(code)
    except CRSError:
        return None


@cache
def _national_datums() -> dict[str, NamedFrame]:
    """By the names that this PROJ gives their datums, which change between its versions."""
    crss = ((_registered(frame.epsg[GEOGRAPHIC_2D]), frame) for frame in national_frames())
    return {name_key(datum_name(crs)): frame for crs, frame in crss if crs}


def _units(crs: CRS) -> list[float]:
    return [round(axis.unit_conversion_factor, 12) for axis in crs.axis_info]


def implied_crs(table: Table, frame: NamedFrame) -> CRS:
    """The CRS of a table that comes without one: lon and lat are geographic, x, y, z geocentric.

    Only a column called h, or ellipsoidal, is taken as a height on the ellipsoid.
    """
    columns = CoordinateColumns.find(table, None)
    if not columns.are_named_as_angles:
        return frame_crs(frame, GEOCENTRIC)
    name = "" if columns.z is None else table.header[columns.z]
    ellipsoidal = "ipsoidal" in name.lower() or (name[:1] == "h" and not name[1:2].isalpha())
    return frame_crs(frame, GEOGRAPHIC_3D if ellipsoidal else GEOGRAPHIC_2D)
