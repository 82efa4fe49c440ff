"""The user's NTv2 and GeoTIFF grids, as transformers."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from html import unescape
from pathlib import Path
from typing import Any

import pyproj
from pyproj import CRS

from ..base.errors import DatumError
from ..base.files import read_bytes, staged
from ..base.i18n import tr
from ..base.user_folder import ensure_folder
from ..formats.ntv2 import binary_twin, is_ascii_ntv2, ntv2_header
from ..formats.rasters import raster_crs
from ..frames.frame_crs import GEOGRAPHIC_2D, frame_crs, frame_of_code
from ..geodesy.crs import as_crs, crs_label, ellipsoid_of, map_crs, same_datum
from ..geodesy.proj_text import proj_path, proj_step
from ..steps.conversions import ToGeographic
from ..steps.pipeline import Pipeline
from ..steps.transformer import Transformer
from .datums import can_label, datum_of
from .families import stands_for
from .grids import grid_folder
from .ntv2_datums import ntv2_crss

_HEIGHT_SYSTEM = re.compile(r"(?i)AHD|AVWS|GEOID|N[AG]VD|CGVD|EGM|ORTHO|HEIGHT|MSL|DHHN|EVR[FS]")
_BIQUADRATIC = re.compile(rb'name="(?:recommended_)?interpolation_method">biquadratic')


def is_grid(beginning: bytes) -> bool:
    return is_ascii_ntv2(beginning) or beginning.startswith(
        (b"NUM_OREC", b"II*\0", b"MM\0*", b"II+\0")
    )


def grid_transformer(
    path: str, source: CRS, target: CRS, method: str = "hgridshift"
) -> Transformer:
    name, (source, target) = Path(path).name, map(map_crs, (source, target))
    shift = Pipeline(name, (proj_step(method, grids=proj_path(path)),), radians=True)
    steps = (ToGeographic(source), shift, ToGeographic(target, inverted=True))
    return Transformer(steps, source, target, keeps_z=True)


def import_grid(path: Path, source: CRS | None, target: CRS | None) -> Transformer:
    name, data = path.name, read_bytes(path)
    is_text = is_ascii_ntv2(data)
    if is_text:
        data = binary_twin(data, name)
    method = grid_method(data, name)
    header = ntv2_header(data, name) if data.startswith(b"NUM_OREC") else None
    if header:
        source, target = _ntv2_ends(name, (source, target), ntv2_crss(name, header))
    else:
        stated = _geotiff_crss(data, path)
        source, target = (
            _settled(name, given, own) for given, own in zip((source, target), stated)
        )
    if not (source and target):
        raise DatumError(
            tr(
                "{name} does not say which datums it joins. Give the source and the target CRS."
            ).format(name=name)
        )
    given = [ellipsoid_of(crs).semimajor_axis for crs in (source, target)]
    if (
        header
        and min(header.axes) > 6e6
        and any(abs(a - b) > 1 for a, b in zip(header.axes, given))
    ):
        raise DatumError(
            tr(
                "{name} leads from an ellipsoid with a = {first:.0f} m to one with {second:.0f} m, "
                "and these CRSs do not. Check them, and which is the source."
            ).format(name=name, first=header.axes[0], second=header.axes[1])
        )
    if is_text:
        path = ensure_folder(grid_folder()) / f"{hashlib.sha256(data).hexdigest()[:16]}.gsb"
        with staged(path) as unfinished:
            unfinished.write_bytes(data)
    transformer = grid_transformer(str(path.resolve()), source, target, method)
    start, shift, end = transformer.steps
    shift.check()
    return replace(transformer, steps=(start, replace(shift, name=name), end), unproven=True)  # type: ignore[type-var]


def grid_method(data: bytes, name: str) -> str:
    """PROJ's operation for a grid of horizontal shifts. Refuses one that none would read right."""
    if data.startswith(b"NUM_OREC"):
        systems = ntv2_header(data, name).systems
        if heights := next(filter(_HEIGHT_SYSTEM.search, systems), None):
            raise DatumError(
                tr(
                    "{name} is a geoid model for {system}, in the NTv2 format. It holds heights, "
                    "and no shifts of longitude and latitude. Choose a horizontal grid."
                ).format(name=name, system=heights)
            )
    elif _BIQUADRATIC.search(data):
        if tuple(map(int, pyproj.proj_version_str.split(".")[:2])) < (9, 2):
            raise DatumError(
                tr(
                    "{name} needs biquadratic interpolation, which PROJ {version} lacks. Bilinear "
                    "can be over a metre off. Use PROJ 9.2 or later, or another grid."
                ).format(name=name, version=pyproj.proj_version_str)
            )
        return "gridshift"
    return "hgridshift"


def _ntv2_ends(name: str, given: Sequence[CRS | None], own: Sequence[CRS | None]) -> list[Any]:
    """A header's names are too loose to refuse other datums, but they do tell the direction."""

    def matches(ends: Sequence[CRS | None]) -> int:
        return sum(bool(a and b and stands_for(a, b, None)) for a, b in zip(given, ends))

    if matches(own[::-1]) > matches(own):
        text = tr(
            "{name} leads the other way. Check the CRSs and which is the source, or go backwards."
        )
        raise DatumError(text.format(name=name))
    return [crs or stated for crs, stated in zip(given, own)]


def _settled(name: str, given: CRS | None, own: CRS | None) -> CRS | None:
    if given and own and not (same_datum(given, own) or can_label(given, datum_of(own))):
        raise DatumError(
            tr(
                "{name} is for {own}, and not for {given}. Check the CRSs, and which is the source."
            ).format(name=name, own=crs_label(own), given=crs_label(given))
        )
    return given or own


def _geotiff_crss(data: bytes, path: Path) -> list[CRS | None]:
    items = {
        key.decode(): unescape(unescape(value.decode(errors="replace")))
        for key, value in re.findall(rb'<Item name="(\w+)">([^<]*)</Item>', data)
    }
    if items.get("TYPE") != "HORIZONTAL_OFFSET" or b"</GDALMetadata>" not in data:
        raise DatumError(
            tr(
                "{name} is damaged, or is no PROJ grid of horizontal offsets. Choose one that is."
            ).format(name=path.name)
        )
    try:
        source, target = (
            as_crs(text) if (text := items.get(f"{end}_crs_wkt")) else None
            for end in ("source", "target")
        )
    except DatumError:
        raise DatumError(
            tr("{file} is cut off or damaged. Get it again.").format(file=path.name)
        ) from None
    return [
        source or raster_crs(str(path)),
        target or _coded(items.get("target_crs_epsg_code", "")),
    ]


def _coded(code: str) -> CRS | None:
    """A grid can be newer than this PROJ's register."""
    if frame := frame_of_code(int(code) if code.isdecimal() else None):
        return frame_crs(frame, GEOGRAPHIC_2D)
    with suppress(DatumError):
        return as_crs(f"EPSG:{code}")
    return None
