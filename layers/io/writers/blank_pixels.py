"""How a warped raster marks the pixels that its source does not have."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from osgeo import gdal, gdal_array

from ..gdal_guards import made

LOSSY = ("JPEG", "WEBP", "JXL")


def bands_of(raster: gdal.Dataset) -> list[gdal.Band]:
    return [raster.GetRasterBand(number + 1) for number in range(raster.RasterCount)]


def has_mask(raster: gdal.Dataset) -> bool:
    """One of its own, which is neither an alpha band nor a no-data value."""
    return bool(raster.GetRasterBand(1).GetMaskFlags() == gdal.GMF_PER_DATASET)


@dataclass(frozen=True)
class Blanks:
    """The source's own ways are kept. One that has none gets a ``no_data`` value that it does not
    use, or else a mask. Either is ``new``, and left out again if no pixel needs it."""

    no_data: float | None = None
    mask: bool = False
    new: bool = False
    is_marked: bool = False  # the source has a no-data value, which stays

    @classmethod
    def of(cls, raster: gdal.Dataset) -> Blanks:
        bands = bands_of(raster)
        if has_mask(raster):
            return cls(mask=True)
        values = {repr(band.GetNoDataValue()) for band in bands}
        is_alpha = len(bands) > 1 and bands[-1].GetColorInterpretation() == gdal.GCI_AlphaBand
        if not is_alpha and _is_lossy(raster):  # which would not spare a no-data value
            return cls(mask=True, new=True, is_marked=values != {"None"})
        if is_alpha or (len(values) == 1 and values != {"None"}):
            return cls()
        unused = _unused_value(raster, values == {"None"})
        return cls(unused, unused is None, True)

    @property
    def is_traced(self) -> bool:
        """Whether the warp needs a last band that says where the source was."""
        return self.mask or self.new

    def source(self, raster: gdal.Dataset) -> gdal.Dataset:
        """With a mask as an alpha band, which GDAL heeds also beside a no-data value."""
        if self.new or not self.mask:
            return raster
        bands = [*range(1, raster.RasterCount + 1), "mask"]
        source = made(gdal.Translate("", raster, format="VRT", bandList=bands))
        source.GetRasterBand(source.RasterCount).SetColorInterpretation(gdal.GCI_AlphaBand)
        return source

    def warp_options(self) -> dict[str, Any]:
        if not self.is_traced:
            return {}
        ends = ["DST_ALPHA_MAX=255", "SRC_ALPHA_MAX=1"]
        return {"dstAlpha": True, "dstNodata": self.no_data, "warpOptions": ends}


def _is_lossy(raster: gdal.Dataset) -> bool:
    method = raster.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE") or ""
    return method.removeprefix("YCbCr ") in LOSSY


def _unused_value(raster: gdal.Dataset, may_mask: bool) -> float | None:
    """None for a picture too, where any colour may turn up."""
    bands = bands_of(raster)
    kind = np.dtype(gdal_array.GDALTypeCodeToNumericTypeCode(bands[0].DataType))
    if kind.kind not in "iu":
        return math.nan
    own = bands[0].GetMetadata("IMAGE_STRUCTURE")
    is_odd = "NBITS" in own or "PIXELTYPE" in own or kind.itemsize == 8
    if is_odd or (may_mask and kind.itemsize == 1 and len(bands) > 2):
        return None
    extremes = np.array([band.ComputeRasterMinMax(False) for band in bands])
    ends = (np.iinfo(kind).min, np.iinfo(kind).max)
    return next(
        (end for end in ends[:: 1 if kind.kind == "i" else -1] if end not in extremes), None
    )
