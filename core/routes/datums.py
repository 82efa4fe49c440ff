"""The places between which a route leads: frames, EPSG's datums, and its two ensembles."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cache

from pyproj import CRS

from ..base.errors import DatumError
from ..base.i18n import tr
from ..frames.catalogue import ETRS89, ITRS, frame_key
from ..frames.frame_crs import (
    ETRS89_DATUM,
    GEOCENTRIC,
    GEOGRAPHIC_2D,
    WGS84_DATUM,
    crs_on_datum,
    crs_on_frame,
    frame_crs,
    frame_of_crs,
    frame_of_datum,
)
from ..frames.named_frames import NamedFrame, frames_called, resolve_frame
from ..geodesy.crs import datum_name, horizontal, is_on_grs80
from ..geodesy.epsg import datum_code, datum_crss, datums_by_name, name_key, query


@dataclass(frozen=True)
class Datum:
    """``key`` is a frame's name or EPSG's code of a datum. ``spelling`` is the user's name for it,
    where the user named it and did not leave it to a CRS."""

    key: str | int
    name: str = field(compare=False)
    frame: NamedFrame | None = field(default=None, compare=False)
    spelling: str = field(default="", compare=False)

    @property
    def joins_frames(self) -> bool:
        """Whether a change of frame can start or end here."""
        return self.frame is not None or self in (PLAIN_ETRS89, DATED_WGS84)

    @property
    def family(self) -> str | None:
        if self.frame:
            return self.frame.family
        return ETRS89 if self == PLAIN_ETRS89 else None

    @property
    def is_itrf(self) -> bool:
        """Whether its coordinates change as the plates move."""
        return self == DATED_WGS84 or bool(
            self.frame and self.frame.family == ITRS and not self.frame.is_held
        )

    @property
    def is_registered(self) -> bool:
        return self.joins_frames or isinstance(self.key, int)

    @property
    def is_global(self) -> bool:
        """Whether it lies within a few metres of the ITRS."""
        return self.joins_frames or self == PLAIN_WGS84 or self.key in _near_wgs84()

    def crs(self, kind: int = GEOGRAPHIC_2D) -> CRS:
        """Its own: ``GEOCENTRIC``, ``GEOGRAPHIC_3D`` or ``GEOGRAPHIC_2D``."""
        if self.frame:
            return frame_crs(self.frame, kind)
        code = WGS84_DATUM if self == DATED_WGS84 else int(self.key)
        if kind != GEOCENTRIC:
            flat = CRS.from_epsg(datum_crss()[code][0])
            return flat if kind == GEOGRAPHIC_2D else flat.to_3d()
        for (geocentric,) in query(
            "SELECT code FROM geodetic_crs WHERE auth_name = 'EPSG' AND datum_code = ? AND "
            "type = 'geocentric' AND NOT deprecated",
            code,
        ):
            return CRS.from_epsg(geocentric)
        raise DatumError(
            tr("{name} has no geocentric CRS. Give the CRS of the coordinates.").format(
                name=self.name
            )
        )

    def crs_like(self, crs: CRS) -> CRS:
        """The CRS with the same projection, units and heights, on this datum."""
        if self.frame:
            return crs_on_frame(crs, self.frame)
        return crs if datum_of(crs) == self else crs_on_datum(crs, self.crs, by_code=True)


PLAIN_WGS84 = Datum(WGS84_DATUM, "WGS 84")
PLAIN_ETRS89 = Datum(ETRS89_DATUM, "ETRS89")
DATED_WGS84 = Datum("WGS 84 at the epoch", "WGS 84")


def datum_of(crs: CRS) -> Datum:
    if frame := frame_of_crs(crs):
        return _of_frame(frame)
    if code := datum_code(horizontal(crs).geodetic_crs):
        return registered_datum(code)
    return Datum(f"?{name_key(datum_name(crs))} {crs.ellipsoid.semi_major_metre}", datum_name(crs))


@cache
def registered_datum(code: int) -> Datum:
    frame = frame_of_datum(code)
    return _of_frame(frame) if frame else Datum(code, datum_crss()[code][1])


def datum_named(name: str) -> Datum:
    """A frame in any spelling, or a datum by its name in EPSG, such as PSAD56."""
    try:
        found = _of_frame(resolve_frame(name))
    except DatumError:
        codes = datums_by_name().get(name_key(name), set()) & datum_crss().keys()
        if frames_called(name):  # an older name of one of them must not settle the question
            codes = {code for code in codes if name_key(datum_crss()[code][1]) == name_key(name)}
        if len(codes) != 1 or "@" in name or frame_key(name) == ETRS89:
            raise
        found = registered_datum(*codes)
    return replace(found, spelling=name.strip())


def can_label(crs: CRS, datum: Datum) -> bool:
    """Whether coordinates of a datum or frame may stand under this CRS as they are."""
    label = datum_of(crs)
    is_open = label == PLAIN_WGS84 or (not label.is_registered and is_on_grs80(crs))
    return bool(is_open and datum.frame) or is_of_the_family(label, datum)


def is_of_the_family(label: Datum, datum: Datum) -> bool:
    if label == datum:
        return True
    if not datum.frame:
        return datum == PLAIN_ETRS89 and label.family == ETRS89
    names = (datum.frame.definition, datum.frame.parent.name)
    return bool(label.frame and label.frame.definition in names) or label.family == datum.family


def _of_frame(frame: NamedFrame) -> Datum:
    return Datum(frame.name, frame.name, frame)


@cache
def _near_wgs84() -> set[int]:
    """An ellipsoid proves nothing: the Greek datum is on GRS80, and lies 320 m from WGS 84."""
    rows = query(
        "SELECT c.datum_code FROM helmert_transformation_table h JOIN geodetic_crs c ON "
        "c.auth_name = h.source_crs_auth_name AND c.code = h.source_crs_code JOIN geodetic_datum d "
        "ON d.auth_name = c.datum_auth_name AND d.code = c.datum_code WHERE h.auth_name = 'EPSG' "
        "AND h.target_crs_code IN (4326, 4258) AND d.ellipsoid_code IN (7019, 7030, 1024) AND "
        "abs(tx) + abs(ty) + abs(tz) < 5 AND NOT h.deprecated"
    )
    return {int(code) for (code,) in rows}
