"""Which frame a CRS names, and the CRS of the same kind on another frame."""

from __future__ import annotations

import re
from functools import cache
from typing import Any

from pyproj import CRS
from pyproj.exceptions import CRSError

from ..conversions import ToGeocentric
from ..crs import as_crs, crs_label, datum_name, ellipsoid_of, has_ellipsoidal_height, horizontal
from ..ellipsoid import GRS80
from ..errors import DatumError
from ..i18n import tr
from .catalogue import Frame, find_frame, frame_key, known_frame

GEOCENTRIC, GEOGRAPHIC_3D, GEOGRAPHIC_2D = range(3)

_UTM_ON_FRAME = re.compile(r"(.+?)\s*/\s*UTM\s*(?:zone\s*)?(\d\d?)\s*([NS])", re.IGNORECASE)
_REGISTER_KEYS = ("id", "ids", "scope", "area", "bbox", "usages", "remarks")


def parse_crs(value: Any) -> CRS:
    """``as_crs``, and also UTM on any frame, for which EPSG has no codes: "ITRF08 / UTM 17S"."""
    match = _UTM_ON_FRAME.fullmatch(value.strip()) if isinstance(value, str) else None
    if match and (frame := known_frame(match[1])) and 1 <= int(match[2]) <= 60:
        first_code = 32600 if match[3].upper() == "N" else 32700
        return crs_on_frame(CRS.from_epsg(first_code + int(match[2])), frame)
    return as_crs(value)


def frame_of_crs(crs: CRS) -> Frame | None:
    """The frame that the CRS names. Plain WGS 84 and ETRS89 name none."""
    return known_frame(datum_name(crs))


@cache
def frame_crs(frame: Frame, kind: int) -> CRS:
    """The frame's own CRS: ``GEOCENTRIC``, ``GEOGRAPHIC_3D`` or ``GEOGRAPHIC_2D``."""
    try:
        return CRS.from_epsg(frame.epsg[kind])
    except CRSError:  # ETRF2020 is newer than some PROJ databases
        definition = _unregistered(frame_crs(find_frame("ETRF2014"), kind))
        definition["name"] = frame.name
        definition["datum"]["name"] = f"European Terrestrial Reference Frame {frame.name[4:]}"
        definition["datum"].pop("id", None)
        return CRS.from_json_dict(definition)


def crs_on_frame(crs: CRS, frame: Frame) -> CRS:
    """The CRS with the same projection, units, axes and heights, on this frame."""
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
        definition = _unregistered(crs)
        _, slash, projection = crs.name.partition(" / ")
        if not slash:
            projection = crs.coordinate_operation.name
        definition |= {"base_crs": own.to_json_dict(), "name": f"{frame.name} / {projection}"}
        return CRS.from_json_dict(definition)
    if _units(crs) == _units(own):
        return own
    axes = crs.to_json_dict()["coordinate_system"]
    return CRS.from_json_dict(_unregistered(own) | {"coordinate_system": axes})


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


def contradicts(crs: CRS, frame: Frame) -> bool:
    """Whether the CRS's datum is something other than this frame or its family."""
    if named := frame_of_crs(crs):
        return named != frame
    datum = frame_key(datum_name(crs))
    family = "ETRS89" if frame.is_european else "WGS84"
    return datum != family and not datum.startswith(("UNKNOWN", "NOTSPECIFIED"))


def _unregistered(crs: CRS) -> dict[str, Any]:
    """The definition without its code and area, which a changed copy must not claim."""
    return {key: value for key, value in crs.to_json_dict().items() if key not in _REGISTER_KEYS}


def _units(crs: CRS) -> list[float]:
    return [round(axis.unit_conversion_factor, 12) for axis in crs.axis_info]
