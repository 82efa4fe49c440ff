"""Questions about a CRS that need no datum operation."""

from __future__ import annotations

import math
import re
from dataclasses import astuple
from typing import Any

import numpy as np
from pyproj import CRS
from pyproj.exceptions import CRSError

from ..base.errors import DatumError
from ..base.i18n import tr
from .ellipsoid import GRS80, Ellipsoid
from .epsg import datum_code, name_key

GRS80_ID = {"authority": "EPSG", "code": 7019}
_REGISTER_KEYS = ("id", "ids", "scope", "area", "bbox", "usages", "remarks")


def as_crs(value: Any) -> CRS:
    """A geographic, projected or geocentric CRS from a code, WKT or a pyproj CRS."""
    try:
        crs = CRS.from_user_input(value)
        axes = [*crs.axis_info, *(crs.geodetic_crs.axis_info if crs.geodetic_crs else ())]
        if not all(axis.unit_conversion_factor > 0 for axis in axes):
            raise CRSError("a unit of no size")
    except CRSError:
        raise DatumError(
            tr(
                "'{crs}' is not a CRS that PROJ knows. Give a code such as EPSG:9000, or WKT."
            ).format(crs=str(value)[:80])
        ) from None
    if crs.is_bound:
        crs = crs.source_crs  # drop +towgs84: it is a datum decision that nobody asked for
    if crs.geodetic_crs is None or crs.ellipsoid is None:
        raise DatumError(
            tr(
                "The CRS {name} has no place on the Earth. Give a geographic, projected or "
                "geocentric CRS."
            ).format(name=crs.name)
        )
    return crs


def horizontal(crs: CRS) -> CRS:
    """The CRS without its vertical part."""
    return as_crs(crs.sub_crs_list[0]) if crs.is_compound else crs


def has_ellipsoidal_height(crs: CRS) -> bool:
    """Whether the third coordinate is geometric: geocentric Z, or height on the ellipsoid."""
    return len(horizontal(crs).axis_info) == 3


def has_north_first(crs: CRS) -> bool:
    """Whether its own order of axes is the reverse of x = easting or longitude."""
    first, second = horizontal(crs).axis_info[:2]
    at_pole = first.direction == second.direction and first.name.lower().startswith("northing")
    return bool(at_pole or (first.direction, second.direction) == ("north", "east"))


def ellipsoid_of(crs: CRS) -> Ellipsoid:
    return Ellipsoid(crs.ellipsoid.semi_major_metre, crs.ellipsoid.semi_minor_metre)


def datum_name(crs: CRS) -> str:
    return str(horizontal(crs).geodetic_crs.datum.name)


def same_datum(first: CRS, second: CRS) -> bool:
    """Whether a map projection, and perhaps a prime meridian, is all that lies between two CRSs."""
    one, other = (horizontal(crs).geodetic_crs for crs in (first, second))
    if one.datum == other.datum or (datum_code(one) or 0) == datum_code(other):
        return True
    return _greenwich_name(one) == _greenwich_name(other) and one.ellipsoid == other.ellipsoid


def _greenwich_name(geodetic: CRS) -> str:
    """EPSG calls a datum on another meridian after it, as in NTF (Paris)."""
    meridian = geodetic.prime_meridian
    pattern = rf"[ _]\(?{re.escape(meridian.name.split()[0])}\)?$" if meridian.longitude else "$"
    return name_key(re.sub(pattern, "", geodetic.datum.name))


def is_on_grs80(crs: CRS) -> bool:
    """Whether it counts from Greenwich on that ellipsoid, or on WGS 84's, which is 0.1 mm off."""
    misfit = np.subtract(astuple(ellipsoid_of(crs)), astuple(GRS80))
    return bool(np.abs(misfit).max() < 0.001 and horizontal(crs).prime_meridian.longitude == 0)


def height_unit(crs: CRS) -> float:
    """Metres up in one unit of the third axis: negative for a depth, and 1 where there is none."""
    if len(crs.axis_info) < 3:
        return 1.0
    axis = crs.axis_info[2]
    return float(axis.unit_conversion_factor) * (-1 if axis.direction == "down" else 1)


def same_crs(first: CRS, second: CRS) -> bool:
    """Whether x = easting or longitude and y mean the same in both."""
    if first.equals(second, ignore_axis_order=True):
        return True
    if first.prime_meridian != second.prime_meridian:
        return False
    if not (first.is_projected and second.is_projected and same_datum(first, second)):
        return False
    # Shapefiles lose a projected CRS's axis order, which PROJ never ignores.
    one, other = horizontal(first), horizontal(second)
    axes = [
        {(a.direction, round(a.unit_conversion_factor, 12)) for a in crs.axis_info}
        for crs in (one, other)
    ]
    return axes[0] == axes[1] and one.coordinate_operation == other.coordinate_operation


def crs_label(crs: CRS) -> str:
    """The CRS's name, with its code where it carries one."""
    code = crs.to_json_dict().get("id")
    return f"{crs.name} ({code['authority']}:{code['code']})" if code else str(crs.name)


def map_crs(crs: CRS) -> CRS:
    """The CRS in which its points can be drawn: itself or, if geocentric, its geographic twin."""
    if not crs.is_geocentric:
        return crs
    axes = CRS.from_epsg(4326).to_json_dict()["coordinate_system"]
    twin = unregistered(crs) | {"type": "GeographicCRS", "coordinate_system": axes}
    return CRS(CRS.from_json_dict(twin).to_wkt())


def projected_on(crs: CRS, geographic: CRS) -> CRS:
    """The projection of one CRS, on the datum of another."""
    crs, geographic = horizontal(crs), horizontal(geographic)
    _, slash, projection = crs.name.partition(" / ")
    # QGIS 3.22 measures NaN on an ellipsoid that has no code of its own, and WKT leaves that
    # code out when the CRS round it has one.
    base = unregistered(geographic)
    axes = base["coordinate_system"]["axis"]
    del axes[len(crs.axis_info) :]
    datum = base.get("datum") or base["datum_ensemble"]
    datum.pop("id", None)
    if datum["ellipsoid"]["name"] == "GRS 1980":
        datum["ellipsoid"]["id"] = GRS80_ID
    name = f"{geographic.name} / {projection if slash else crs.coordinate_operation.name}"
    definition: dict[str, Any] = unregistered(crs) | {"base_crs": base, "name": name}
    if turn := _meridian(crs) - _meridian(geographic):  # its longitudes count from its own
        definition["conversion"].pop("id", None)
        listed = definition["conversion"]["parameters"]
        for saved, own in zip(listed, crs.coordinate_operation.params):
            if "longitude" in own.name.lower():
                radians = math.remainder(own.value * own.unit_conversion_factor + turn, math.tau)
                saved |= {"value": math.degrees(radians), "unit": "degree"}
    return CRS.from_json_dict(definition)


def _meridian(crs: CRS) -> float:
    """Its prime meridian, in radians from Greenwich."""
    return float(crs.prime_meridian.longitude * crs.prime_meridian.unit_conversion_factor)


def unregistered(crs: CRS) -> dict[str, Any]:
    """The definition without its code and area, which a changed copy must not claim."""
    return {key: value for key, value in crs.to_json_dict().items() if key not in _REGISTER_KEYS}


def without_height(crs: CRS) -> CRS:
    """The same geographic or projected CRS, in two dimensions."""
    crs = horizontal(crs)
    if len(crs.axis_info) == 2:
        return crs
    definition = unregistered(crs)
    for part in filter(None, (definition, definition.get("base_crs"))):
        part.pop("id", None)
        del part["coordinate_system"]["axis"][2:]
    return CRS.from_json_dict(definition)
