"""A warped raster as a GeoTIFF that is laid out as its source is."""

from __future__ import annotations

import math
from collections.abc import Callable
from pathlib import Path

import numpy as np
from osgeo import gdal, osr

from ....core.base.i18n import tr
from ..gdal_guards import configured, done, made
from .blank_pixels import LOSSY, Blanks, bands_of
from .ogr_layers import as_options

_STRUCTURE = "IMAGE_STRUCTURE"
_OVERVIEWS = ("NEAREST", "AVERAGE", "BILINEAR", "CUBIC", "LANCZOS", "MODE", "GAUSS", "RMS")


def write_geotiff(
    path: Path,
    warped: gdal.Dataset,
    source: gdal.Dataset,
    blanks: Blanks,
    label: tuple[osr.SpatialReference | None, Callable[[list[str]], str]],
    progress: Callable[..., int],
) -> list[str]:
    """``label`` is the CRS, and what makes the history from the warnings, which are returned."""
    warnings: list[str] = []
    result = _with_blanks(warped, source, blanks, warnings)
    for old, new in zip(bands_of(source), bands_of(result)):
        _copy_meanings(old, new)
    options = _layout(source, warnings)
    result.SetSpatialRef(label[0])  # with none, GDAL would have kept the source's
    result.SetMetadataItem("HISTORY", label[1](warnings))
    factors, method = _overviews(source)
    is_cog = source.GetMetadataItem("LAYOUT", _STRUCTURE) == "COG" and options["TILED"] == "YES"
    driver = gdal.GetDriverByName("COG" if is_cog else "GTiff")
    if is_cog:
        options = _as_cog(options, len(factors), method)
    with configured(GDAL_TIFF_INTERNAL_MASK="YES"):
        written = made(driver.CreateCopy(str(path), result, 0, as_options(options), progress))
        try:
            if factors and not is_cog:
                written.FlushCache()
                done(written.BuildOverviews(method, factors))
            gdal.ErrorReset()
            written.FlushCache()
            done(gdal.GetLastErrorType() >= gdal.CE_Failure)
        finally:
            written = None
    _check(path, result, options["COMPRESS"] in LOSSY)
    return warnings


def _with_blanks(
    warped: gdal.Dataset, source: gdal.Dataset, blanks: Blanks, warnings: list[str]
) -> gdal.Dataset:
    """The warp's last band as a mask, or as nothing more where a no-data value does its work."""
    if not blanks.is_traced:
        return made(gdal.Translate("", warped, format="VRT"))
    options = [word for band in range(source.RasterCount) for word in ("-b", str(band + 1))]
    trace = warped.GetRasterBand(warped.RasterCount)
    blank = trace.GetHistogram(-0.5, 0.5, 1, False, False)[0]
    if blanks.new and not blank:
        options += ["-mask", "none", *["-a_nodata", "none"] * (not blanks.is_marked)]
        return made(gdal.Translate("", warped, options=["-of", "VRT", *options]))
    if blanks.mask:
        options += ["-mask", str(warped.RasterCount)]
    if blanks.new:
        text = (
            tr("The raster gets a mask, for its {count} empty pixels.")
            if blanks.mask
            else tr("The raster gets the no-data value {value:.10g}, for its {count} empty pixels.")
        )
        warnings.append(text.format(count=blank, value=blanks.no_data))
    return made(gdal.Translate("", warped, options=["-of", "VRT", *options]))


def _copy_meanings(old: gdal.Band, new: gdal.Band) -> None:
    new.SetDescription(old.GetDescription())
    new.SetColorInterpretation(old.GetColorInterpretation())
    for name in ("Scale", "Offset", "UnitType", "CategoryNames", "DefaultRAT"):
        if (value := getattr(old, f"Get{name}")()) not in (None, "", []):
            getattr(new, f"Set{name}")(value)


def _layout(source: gdal.Dataset, warnings: list[str]) -> dict[str, str]:
    """A source in another format gets lossless tiles."""
    options = {"COMPRESS": "DEFLATE", "TILED": "YES", "BIGTIFF": "IF_SAFER"}
    if source.GetDriver().ShortName != "GTiff":
        return options
    first = source.GetRasterBand(1)
    own = source.GetMetadata(_STRUCTURE) | first.GetMetadata(_STRUCTURE)
    method, (width, height) = own.get("COMPRESSION", "NONE"), first.GetBlockSize()
    options["COMPRESS"] = method.removeprefix("YCbCr ")
    if method.startswith("YCbCr"):
        options["PHOTOMETRIC"] = "YCBCR"
    kept = ("PREDICTOR", "INTERLEAVE", "NBITS", "JPEG_QUALITY", "WEBP_LEVEL", "PIXELTYPE")
    options |= {name: own[name] for name in kept if name in own}
    is_tiled = width % 16 == height % 16 == 0 and (width != source.RasterXSize or width == height)
    options |= {"BLOCKXSIZE": width, "BLOCKYSIZE": height} if is_tiled else {"TILED": "NO"}
    if own.get("COMPRESSION_REVERSIBILITY", "").startswith("LOSSLESS"):
        options[f"{method}_LOSSLESS"] = "YES"
    elif options["COMPRESS"] in LOSSY:
        text = tr(
            "The raster is compressed by {method} again, as its source is, which loses a little."
        )
        warnings.append(text.format(method=options["COMPRESS"]))
    return options


def _as_cog(options: dict[str, str], overviews: int, method: str) -> dict[str, str]:
    quality = options.get("JPEG_QUALITY") or options.get("WEBP_LEVEL")
    more = {
        "BLOCKSIZE": options["BLOCKXSIZE"],
        "PREDICTOR": {"2": "STANDARD", "3": "FLOATING_POINT"}.get(options.get("PREDICTOR", "")),
        "QUALITY": "100" if "WEBP_LOSSLESS" in options else quality,
        "OVERVIEWS": "IGNORE_EXISTING" if overviews else "NONE",
        "OVERVIEW_COUNT": overviews and str(overviews),
        "RESAMPLING": method,
    }
    return {name: options[name] for name in ("COMPRESS", "BIGTIFF")} | {
        name: value for name, value in more.items() if value
    }


def _overviews(source: gdal.Dataset) -> tuple[list[int], str]:
    """Their factors and resampling. Only pictures and measurements may be averaged."""
    band = source.GetRasterBand(1)
    is_stored = source.GetDriver().ShortName not in ("JPEG", "VRT")  # these make theirs up
    levels = list(map(band.GetOverview, range(band.GetOverviewCount() * is_stored)))
    ratios = (max(band.XSize / one.XSize, band.YSize / one.YSize) for one in levels)
    factors = sorted({_factor(ratio) for ratio in ratios} - {1})
    said = (levels[0].GetMetadataItem("RESAMPLING") or "").upper() if levels else ""
    is_smooth = source.RasterCount > 2 or "Float" in gdal.GetDataTypeName(band.DataType)
    return factors, said if said in _OVERVIEWS else "AVERAGE" if is_smooth else "NEAREST"


def _factor(ratio: float) -> int:
    """An overview's size is rounded up, so a small one's ratio falls short of its power of two."""
    power = 2 ** math.ceil(math.log2(ratio) - 1e-9)
    return int(power if ratio > 0.8 * power else round(ratio))


def _check(path: Path, wanted: gdal.Dataset, is_lossy: bool) -> None:
    written = made(gdal.Open(str(path)))
    try:
        gdal.ErrorReset()
        sums = [[band.Checksum() for band in bands_of(one)] for one in (written, wanted)]
        done(gdal.GetLastErrorType() >= gdal.CE_Failure)
        scales = [
            [(band.GetScale() or 1, band.GetOffset() or 0) for band in bands_of(one)]
            for one in (written, wanted)
        ]
    finally:
        written = None
    if not np.allclose(scales[0], scales[1], rtol=1e-12, atol=0) or (
        not is_lossy and sums[0] != sums[1]
    ):
        raise OSError(tr("its pixels do not read back as they were written"))
