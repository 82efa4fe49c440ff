"""A raster through a transformer, warped by GDAL with the transformer's own PROJ pipeline."""

from __future__ import annotations

import math
import shutil
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from pyproj import CRS
from qgis.core import QgsFeedback, QgsRasterLayer
from qgis.PyQt import sip

from ...core.base.errors import Cancelled, DatumError
from ...core.base.files import staged
from ...core.base.i18n import tr
from ...core.base.lengths import length_text
from ...core.exchange.texts import in_crs_order
from ...core.exchange.tinshift import mesh_over
from ...core.geodesy.heights import kept_z_factor, relabelling_warning, with_heights_of
from ...core.geodesy.proj_text import proj_path, proj_step
from ...core.geodesy.vertical import vertical_of
from ...core.routes.gate import through_gate
from ...core.steps.chains import metres_apart
from ...core.steps.control_heights import control_heights
from ...core.steps.pipeline import Pipeline
from ...core.steps.transformation import Points
from ...core.steps.transformer import Transformer
from ...core.steps.uplift import NOTICED_UPLIFT, kept_unit
from ..compat import enum_number
from ..io.crs import coordinate_epoch, to_qgis
from ..io.gdal_guards import made, opened, watched
from ..io.history import history_line
from ..io.inputs import Input, refuse_replacing_file
from ..io.loaded import outdated_by_file
from ..io.raster_snapshot import RasterSnapshot
from ..io.side_files import spare_styles
from ..io.snapshot import apply_style
from ..io.writers.blank_pixels import Blanks, bands_of
from ..io.writers.geotiff import write_geotiff
from ..io.writers.ogr_layers import reference_of
from .elevation import require_elevations, with_new_elevations
from .sampling import extent_sample, naming_part

_SIDE_FILES = (".ovr", ".msk", ".msk.ovr", ".aux.xml")  # an older file's would override this one's
RESAMPLINGS = ("nearest", "bilinear", "cubic", "lanczos")
RASTER_FILTER = "GeoTIFF (*.tif *.tiff)"


def resampling_labels() -> dict[str, str]:
    return dict(
        zip(RESAMPLINGS, (tr("Nearest: keeps the values"), tr("Bilinear"), tr("Cubic"), "Lanczos"))
    )


@dataclass(frozen=True)
class RasterJob:
    """Pixels are moved. Their values change only as the heights of an ``elevation`` model."""

    source: RasterSnapshot
    transformer: Transformer
    result_name: str
    warnings: tuple[str, ...] = ()
    also_read: tuple[Input, ...] = ()
    elevation: bool = False

    def __post_init__(self) -> None:
        transformer = self.transformer
        source, target = transformer.source_crs, transformer.target_crs
        if self.elevation and not transformer.changes_z:
            raise DatumError(
                tr(
                    "This transformation keeps Z, so the values of {layer} would not change. Say "
                    "which heights they are and are to become, or keep the values."
                ).format(layer=self.source.name)
            )
        has_other_unit = vertical_of(source) and kept_z_factor(source, target) != 1
        if not self.elevation and (transformer.uses_geoid or has_other_unit):
            raise values_not_asked_for(self.source.name)

    @property
    def may_have_z(self) -> bool:
        return self.elevation

    @property
    def inputs(self) -> list[Input]:
        return [*self.source.sources, *self.also_read, *self.transformer.files]

    @property
    def _crs(self) -> CRS | None:
        """Values that are kept stay the kind of height that they are."""
        source, target = self.transformer.source_crs, self.transformer.target_crs
        is_kept = not self.elevation or self.transformer.keeps_z
        return with_heights_of(source, target) if target and is_kept else target

    def describe(self) -> list[str]:
        values = (
            tr("The pixels' values are taken as Z, and become floating-point numbers.")
            if self.elevation
            else tr("The pixels' values, heights too, are not changed.")
        )
        return [*self.transformer.describe(with_z=self.elevation), values]

    def known_warnings(self) -> list[str]:
        ends = (self.transformer.source_crs, self.transformer.target_crs)
        is_kept = not self.elevation or self.transformer.keeps_z
        relabelled = relabelling_warning(*ends) if is_kept else []
        return [*self.warnings, *self.transformer.warnings, *relabelled]

    def foreseen_warnings(self) -> list[str]:
        """Also the gate's, for the raster's edges."""
        warnings = self.known_warnings()
        with naming_part(self.source.name):
            sample = replace(extent_sample(self.source.bounds), heightless=True)
            through_gate(self.transformer, sample, warnings)
        return warnings

    def _lost_uplift(self, places: np.ndarray) -> list[str]:
        """Its CRS says that its values are heights, and they are kept."""
        if not self.transformer.follows_uplift:
            return []
        unit = kept_unit(self.transformer.source_crs, self.transformer.target_crs)
        size = float(np.abs(self.transformer.apply(Points(places)).xyz[2] * unit).max())
        text = tr(
            "The values are kept, though the ground rises or sinks by up to {size} between the two "
            "epochs. If they are heights, have them transformed as an elevation model."
        )
        return [text.format(size=length_text(size))] * (size >= NOTICED_UPLIFT)

    def centre(self) -> Points:
        middle = self.source.bounds.center()
        return Points(np.array([[middle.x()], [middle.y()], [0]]), heightless=True)

    def write(self, path: str, resampling: str, feedback: QgsFeedback) -> list[str]:
        """Write a GeoTIFF with the source's style beside it, and return warnings."""
        if Path(path).suffix.lower() not in (".tif", ".tiff"):
            raise DatumError(tr("A raster is saved as GeoTIFF. End its name in .tif."))
        files = refuse_replacing_file(path, self.inputs)
        raster = self._opened(resampling)
        warnings = [*self.known_warnings(), *outdated_by_file(Path(path))]
        geotransform = np.reshape(raster.GetGeoTransform(), (2, 3))
        columns, rows = (
            np.linspace(0, size, 11) for size in (raster.RasterXSize, raster.RasterYSize)
        )
        pixels = np.array([np.ones(121), *(axis.ravel() for axis in np.meshgrid(columns, rows))])
        places = np.vstack([geotransform @ pixels, np.zeros(121)])
        with naming_part(self.source.name):
            moved = through_gate(self.transformer, Points(places, heightless=True), warnings)
        if vertical_of(self.transformer.source_crs) and not self.elevation:
            warnings += self._lost_uplift(places)
        if moved.outside_indices():
            warnings.append(
                tr(
                    "Part of the raster lies outside the area of the control points, where the "
                    "fit is a guess."
                )
            )

        stale = [*(Path(path + end) for end in _SIDE_FILES), Path(path).with_suffix(".tfw")]
        with staged(path, stale, files) as unfinished:
            scratch = unfinished.with_name("scratch")
            scratch.mkdir()
            options = self._frame(geotransform, places, moved.xyz) | {
                # The exact transformation for every pixel: GDAL's default may be an eighth off.
                "options": [
                    *("-novshift", "-et", "0", "-ovr", "NONE", "-ct"),
                    self._pipeline(places, geotransform, scratch / "mesh.json", warnings),
                ],
                "resampleAlg": resampling.replace("nearest", "near"),
            }
            try:
                with watched():
                    if self.elevation:
                        raster = self._elevations(raster, scratch, feedback, warnings)
                    self._warp(raster, unfinished, scratch, options, feedback, warnings)
            except OSError:
                if feedback.isCanceled():
                    raise Cancelled from None
                raise
            finally:
                raster = None
            shutil.rmtree(scratch)
            layer = self.open(str(unfinished))
            layer.saveNamedStyle(str(unfinished.with_suffix(".qml")))
            sip.delete(layer)  # Windows renames no file that is open
            warnings += spare_styles(unfinished, Path(path), files)
        return warnings

    def _elevations(
        self, raster: gdal.Dataset, scratch: Path, feedback: QgsFeedback, warnings: list[str]
    ) -> gdal.Dataset:
        def progress(share: float) -> None:
            if not _report(feedback, self._converting * share):
                raise Cancelled

        path, name = scratch / "heights.tif", self.source.name
        return with_new_elevations(raster, self.transformer, path, name, progress, warnings)

    @property
    def _converting(self) -> float:
        """The share of the run's time that goes to the values."""
        return 0.4 if self.elevation else 0.0

    def _opened(self, resampling: str) -> gdal.Dataset:
        if resampling not in RESAMPLINGS:
            raise DatumError(
                tr("The resampling is one of: {names}.").format(names=", ".join(RESAMPLINGS))
            )
        raster = opened(self.source.path, gdal.OF_RASTER)
        if raster is None:
            text = tr("{layer} cannot be read any more. Check its file.")
            raise DatumError(text.format(layer=self.source.name))
        if raster.GetGeoTransform(can_return_null=True) is None:
            raise DatumError(
                tr(
                    "{layer} is not georeferenced, or only by control points. Run it through the "
                    "Georeferencer first."
                ).format(layer=self.source.name)
            )
        if raster.GetRasterBand(1).GetColorTable() and resampling != "nearest":
            raise DatumError(
                tr(
                    "{layer} has a colour table, whose entries cannot be blended. Choose nearest."
                ).format(layer=self.source.name)
            )
        if self.elevation:
            require_elevations(raster, self.transformer, self.source.name)
        else:
            _refuse_altered_values(raster, resampling, self.source.name)
        return raster

    def _pipeline(
        self, places: np.ndarray, geotransform: np.ndarray, mesh: Path, warnings: list[str]
    ) -> str:
        """The transformer's own or, where PROJ cannot express it, a fine mesh of it."""
        if not control_heights(self.transformer.steps):  # PROJ would take every pixel at height 0
            with suppress(DatumError):
                return in_crs_order(self.transformer.without_geoids())
        diagonal = np.array([[*geotransform[:, 1:].sum(axis=1), 0]]).T
        pixel = float(
            metres_apart(
                places[:, 60:61], places[:, 60:61] + diagonal, self.transformer.source_crs
            )[0]
        )
        margin = 0.1 * np.ptp(places[:2], axis=1)
        text, error = mesh_over(
            self.transformer,
            places[:2].min(axis=1) - margin,
            places[:2].max(axis=1) + margin,
            min(pixel / 100, 0.005),
        )
        if error > pixel / 10:
            warnings.append(
                tr(
                    "The warp follows the transformation only to {error}. Cut the raster in parts."
                ).format(error=length_text(error))
            )
        mesh.write_text(text, encoding="utf-8")
        reading = Pipeline("", (proj_step("tinshift", file=proj_path(str(mesh.absolute()))),))
        return in_crs_order(replace(self.transformer, steps=(reading,)))

    def _frame(
        self, geotransform: np.ndarray, places: np.ndarray, moved: np.ndarray
    ) -> dict[str, Any]:
        """The result's CRS, corners and pixels. After a mere shift, the pixels are the old ones."""
        slope = np.linalg.lstsq(
            (places[:2] - places[:2, 60:61]).T, (moved[:2] - moved[:2, 60:61]).T, rcond=None
        )[0].T
        sizes = np.linalg.norm(slope @ geotransform[:, 1:], axis=1)
        old = np.linalg.norm(geotransform[:, 1:], axis=1)
        width, height = old if np.allclose(sizes, old, rtol=2e-3, atol=0) else sizes
        (west, south), (east, north) = moved[:2].min(axis=1), moved[:2].max(axis=1)
        # Under half a pixel at the edge holds no pixel's centre, and would be an empty line.
        columns, rows = (
            max(math.ceil(span - 0.5), 1)
            for span in ((east - west) / width, (north - south) / height)
        )
        source, target = (
            crs and crs.to_wkt()
            for crs in (self.transformer.source_crs, self.transformer.target_crs)
        )
        bounds = (west, north - rows * height, west + columns * width, north)
        return {
            "srcSRS": source,
            "dstSRS": target,
            "outputBounds": bounds,
            "width": columns,
            "height": rows,
        }

    def _warp(
        self,
        raster: gdal.Dataset,
        path: Path,
        scratch: Path,
        options: dict[str, Any],
        feedback: QgsFeedback,
        warnings: list[str],
    ) -> None:
        """By way of a lossless file, since a compressed block cannot be written twice."""
        blanks, start = Blanks.of(raster), self._converting
        source = blanks.source(raster)
        warped = gdal.Warp(
            str(scratch / "warped.tif"),
            source,
            format="GTiff",
            creationOptions=["COMPRESS=DEFLATE", "ZLEVEL=1", "TILED=YES", "BIGTIFF=IF_SAFER"],
            callback=lambda share, *_: _report(feedback, start + (0.8 - start) * share),
            **options | blanks.warp_options(),
        )
        try:
            made(warped).FlushCache()
            epoch = coordinate_epoch(to_qgis(self._crs, self.transformer.epoch_after(None)))
            warnings += write_geotiff(
                path,
                warped,
                raster,
                blanks,
                (
                    reference_of(self._crs, epoch),
                    lambda more: history_line([*self.describe(), *warnings, *more]),
                ),
                lambda share, *_: _report(feedback, 0.8 + 0.2 * share),
            )
        finally:
            warped = None

    def open(self, path: str) -> QgsRasterLayer:
        """The result as a layer. Older QGIS reads neither a GeoTIFF's epoch nor its history."""
        options = QgsRasterLayer.LayerOptions()
        options.skipCrsValidation = True
        layer = QgsRasterLayer(path, self.result_name, "gdal", options)
        apply_style(layer, self.source.style)
        _hide_blanks(layer)
        layer.setCrs(to_qgis(self._crs, self.transformer.epoch_after(None)))
        metadata = layer.metadata()
        metadata.setHistory([history_line(self.describe())])
        layer.setMetadata(metadata)
        return layer


def values_not_asked_for(name: str) -> DatumError:
    text = tr(
        "The result would have other heights than {layer}, whose values are kept. If it is an "
        "elevation model, choose to transform its values. Otherwise ask for no other heights."
    )
    return DatumError(text.format(layer=name))


def _refuse_altered_values(raster: gdal.Dataset, resampling: str, name: str) -> None:
    """GDAL warps through floating point, and older GDAL blends signed bytes as unsigned ones."""
    first = raster.GetRasterBand(1)
    if "PIXELTYPE" in first.GetMetadata("IMAGE_STRUCTURE") and resampling != "nearest":
        text = tr("{layer} holds signed bytes, which this GDAL cannot blend. Choose nearest.")
        raise DatumError(text.format(layer=name))
    if gdal.GetDataTypeName(first.DataType).endswith("Int64") and any(
        np.abs(band.ComputeRasterMinMax(False)).max() >= 2**53 for band in bands_of(raster)
    ):
        text = tr("{layer} has values of over 15 digits, which a warp would round. Reclassify it.")
        raise DatumError(text.format(layer=name))


def _hide_blanks(layer: QgsRasterLayer) -> None:
    """The source's style knows of no mask that is new. QGIS shows one as a last band."""
    provider, renderer, last = layer.dataProvider(), layer.renderer(), layer.bandCount()
    is_alpha = last > 1 and enum_number(provider.colorInterpretation(last)) == gdal.GCI_AlphaBand
    if renderer and is_alpha and renderer.alphaBand() < 1:
        renderer.setAlphaBand(last)


def _report(feedback: QgsFeedback, share: float) -> int:
    feedback.setProgress(100 * share)
    return int(not feedback.isCanceled())
