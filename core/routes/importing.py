"""PROJ pipelines, NTv2 and GeoTIFF grids and tinshift files, as transformers."""

from __future__ import annotations

import re
import struct
from html import unescape
from pathlib import Path
from typing import Any

from pyproj import CRS

from ..base.errors import DatumError
from ..base.files import read_bytes
from ..base.i18n import tr
from ..formats.numbers import tidy
from ..formats.rasters import raster_crs
from ..geodesy.crs import as_crs, crs_label, ellipsoid_of, map_crs, same_datum
from ..geodesy.proj_text import proj_path, proj_step
from ..steps.conversions import ToGeographic
from ..steps.pipeline import Pipeline
from ..steps.transformer import Transformer

_TO_RADIANS = proj_step("unitconvert", xy_in="deg", xy_out="rad")
_WORD = re.compile(r'#.*|(?:[^\s"]|"[^"]*")+')
_LISTS = ("order", "fwd_origin", "inv_origin", "fwd_c", "inv_c")  # may be two whole numbers
_PATHS = ("file", "grids", "xy_grids", "z_grids", "nadgrids", "geoidgrids", "model")


def pipeline_transformer(
    name: str, text: str, source: CRS | None, target: CRS | None
) -> Transformer:
    """x is easting, or longitude in degrees, also where PROJ's own steps take radians."""
    pipeline = Pipeline.parse(name, _as_meant(name, text))
    first = [_TO_RADIANS] * _takes_radians(list(pipeline.steps))
    last = [f"+inv {_TO_RADIANS}"] * _takes_radians(pipeline.inverse().proj_steps())
    # The way back needs the epoch too, and meets the last step first.
    epoch = [step for step in pipeline.steps if "+v_4=" in step][-1:]
    if epoch and pipeline.steps[-1] != epoch[0]:
        last.append(proj_step("set", v_4=epoch[0].partition("+v_4=")[2].partition(" ")[0]))
    whole = Pipeline(name, (*first, *pipeline.steps, *last))
    return Transformer(
        (whole,), source, target, notes=(tr("Imported from {name}.").format(name=name),)
    )


def grid_transformer(path: str, source: CRS, target: CRS) -> Transformer:
    name, (source, target) = Path(path).name, map(map_crs, (source, target))
    shift = Pipeline(name, (proj_step("hgridshift", grids=proj_path(path)),), radians=True)
    steps = (ToGeographic(source), shift, ToGeographic(target, inverted=True))
    return Transformer(steps, source, target, keeps_z=True)


def import_grid(path: Path, source: CRS | None, target: CRS | None) -> Transformer:
    data = read_bytes(path)
    if data.startswith(b"NUM_OREC"):
        axes = _ntv2_axes(data, path.name)
        stated: list[CRS | None] = [None, None]
    else:
        axes, stated = None, _geotiff_crss(data, path)
    source, target = (
        _settled(path.name, given, own) for given, own in zip((source, target), stated)
    )
    if not (source and target):
        raise DatumError(
            tr(
                "{name} does not say which datums it joins. Give the source and the target CRS."
            ).format(name=path.name)
        )
    given = [ellipsoid_of(crs).semimajor_axis for crs in (source, target)]
    if axes and min(axes) > 6e6 and any(abs(a - b) > 1 for a, b in zip(axes, given)):
        raise DatumError(
            tr(
                "{name} leads from an ellipsoid with a = {first:.0f} m to one with {second:.0f} m, "
                "and these CRSs do not. Check them, and which is the source."
            ).format(name=path.name, first=axes[0], second=axes[1])
        )
    transformer = grid_transformer(str(path.resolve()), source, target)
    transformer.steps[1].check()
    return transformer


def import_tinshift(
    path: Path, document: dict[str, Any], source: CRS | None, target: CRS | None
) -> Transformer:
    own = [
        as_crs(document[key]) if document.get(key) else None for key in ("input_crs", "output_crs")
    ]
    step = Pipeline(path.name, (proj_step("tinshift", file=proj_path(str(path.resolve()))),))
    step.check()
    flat = "vertical" not in document.get("transformed_components", ())
    return Transformer((step,), own[0] or source, own[1] or target, flat)


def _as_meant(name: str, text: str) -> str:
    """A pipeline without its comments and typography. PROJ reads a number up to the first odd
    character and ignores the rest, so what it would misread is refused."""
    words = []
    for word in _WORD.findall(text):
        if word.startswith("#") or word == "\\":
            continue
        key, _, value = word.lstrip("+").partition("=")
        if key not in _LISTS and re.fullmatch(r"[-+]?\d+,\d+", tidy(value)):
            raise DatumError(
                tr("In {name}, {word} has a decimal comma. Write it with a point.").format(
                    name=name, word=word
                )
            )
        words.append(word if key in _PATHS else tidy(word))
    keys = {word.lstrip("+").partition("=")[0] for word in words}
    if "t_epoch" in keys and "v_4" not in keys:
        raise DatumError(
            tr(
                "{name} depends on the epoch. Use a change of frame, or give the data's epoch in "
                "a first step, such as +step +proj=set +v_4=2026.5."
            ).format(name=name)
        )
    return " ".join(words)


def _settled(name: str, given: CRS | None, own: CRS | None) -> CRS | None:
    if given and own and not same_datum(given, own):
        raise DatumError(
            tr(
                "{name} is for {own}, and not for {given}. Check the CRSs, and which is the source."
            ).format(name=name, own=crs_label(own), given=crs_label(given))
        )
    return given or own


def _takes_radians(steps: list[str]) -> bool:
    """PROJ does not say, but it refuses to put such a step after one that gives metres."""

    def follows(step: str) -> bool:
        try:
            Pipeline("", (step, *steps)).check()
        except DatumError:
            return False
        return True

    return follows("+inv +proj=eqc +R=7") and not follows("+proj=eqc +R=7")


def _ntv2_axes(data: bytes, name: str) -> tuple[float, float]:
    """The two semi-major axes. PROJ notices a cut file only where it reads the missing part."""
    order, at = "<" if data[8:9] == b"\x0b" else ">", 176
    try:
        for _ in range(struct.unpack_from(order + "I", data, 40)[0]):
            nodes = struct.unpack_from(order + "I", data, at + 168)[0]
            if not _spans(struct.unpack_from(order + "8xd" * 6, data, at + 64), nodes):
                raise struct.error
            at += 176 + 16 * nodes
        first, second = (struct.unpack_from(order + "d", data, place)[0] for place in (120, 152))
    except struct.error:
        at = len(data) + 1
    if at > len(data):
        raise DatumError(tr("{file} is cut off or damaged. Get it again.").format(file=name))
    return first, second


def _spans(bounds: tuple[float, ...], nodes: int) -> bool:
    """Whether an NTv2 grid's limits and spacing give its count of nodes. Where they do not, PROJ
    can abort the whole program."""
    south, north, east, west, lat_step, lon_step = bounds
    if not all(abs(value) < 3e6 for value in bounds) or min(lat_step, lon_step) < 1e-9:
        return False
    rows, columns = round((north - south) / lat_step) + 1, round((west - east) / lon_step) + 1
    return min(rows, columns) >= 2 and rows * columns == nodes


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
    source, target = (
        items.get("source_crs_wkt"),
        items.get("target_crs_wkt") or items.get("target_crs_epsg_code"),
    )
    try:
        source, target = (as_crs(text) if text else None for text in (source, target))
    except DatumError:
        raise DatumError(
            tr("{file} is cut off or damaged. Get it again.").format(file=path.name)
        ) from None
    return [source or raster_crs(str(path)), target]
