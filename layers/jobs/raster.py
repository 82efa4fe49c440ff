"""A raster through a transformer, warped by GDAL with the transformer's own PROJ pipeline."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, osr
from qgis.core import QgsCoordinateReferenceSystem, QgsFeedback, QgsRasterLayer, QgsRectangle

from ...core.base.errors import Cancelled, DatumError
from ...core.base.files import refuse_overwriting, staged
from ...core.base.i18n import tr
from ...core.base.lengths import length_text
from ...core.exchange.texts import in_crs_order
from ...core.exchange.tinshift import mesh_over
from ...core.geodesy.proj_text import proj_path, proj_step
from ...core.routes.gate import through_gate
from ...core.steps.chains import metres_apart
from ...core.steps.control_heights import control_heights
from ...core.steps.pipeline import Pipeline
from ...core.steps.transformation import Points
from ...core.steps.transformer import Transformer
from ..io.crs import coordinate_epoch, to_qgis
from ..io.history import history_line
from ..io.snapshot import apply_style, style_of
from .sampling import extent_sample, naming_part

RESAMPLINGS = ("nearest", "bilinear", "cubic", "lanczos")
RASTER_FILTER = "GeoTIFF (*.tif *.tiff)"


def resampling_labels() -> dict[str, str]:
    return dict(
        zip(RESAMPLINGS, (tr("Nearest: keeps the values"), tr("Bilinear"), tr("Cubic"), "Lanczos"))
    )


@dataclass(frozen=True)
class RasterSnapshot:
    name: str
    path: str
    crs: QgsCoordinateReferenceSystem
    bounds: QgsRectangle
    style: str

    @classmethod
    def of_layer(cls, layer: QgsRasterLayer) -> RasterSnapshot:
        if layer.providerType() != "gdal":
            raise DatumError(
                tr("{layer} is not a raster file. Save it as a GeoTIFF first.").format(
                    layer=layer.name()
                )
            )
        return cls(layer.name(), layer.source(), _dated_crs(layer), layer.extent(), style_of(layer))

    def extent(self) -> QgsRectangle:
        return self.bounds


@dataclass(frozen=True)
class RasterJob:
    """Pixels are moved, and their values never changed: an elevation model keeps its heights."""

    source: RasterSnapshot
    transformer: Transformer
    result_name: str
    warnings: tuple[str, ...] = ()
    may_have_z = False

    def describe(self) -> list[str]:
        return [
            *self.transformer.describe(with_z=False),
            tr("The pixels' values, heights too, are not changed."),
        ]

    def known_warnings(self) -> list[str]:
        return [*self.warnings, *self.transformer.warnings]

    def foreseen_warnings(self) -> list[str]:
        """Also the gate's, for the raster's edges."""
        warnings = self.known_warnings()
        with naming_part(self.source.name):
            sample = replace(extent_sample(self.source.bounds), heightless=True)
            through_gate(self.transformer, sample, warnings)
        return warnings

    def centre(self) -> Points:
        middle = self.source.bounds.center()
        return Points(np.array([[middle.x()], [middle.y()], [0]]), heightless=True)

    def write(self, path: str, resampling: str, feedback: QgsFeedback) -> list[str]:
        """Write a GeoTIFF with the source's style beside it, and return warnings."""
        if Path(path).suffix.lower() not in (".tif", ".tiff"):
            raise DatumError(tr("A raster is saved as GeoTIFF. End its name in .tif."))
        refuse_overwriting(path, [self.source.path])
        raster, warnings = self._opened(resampling), self.known_warnings()
        geotransform = np.reshape(raster.GetGeoTransform(), (2, 3))
        columns, rows = (
            np.linspace(0, size, 11) for size in (raster.RasterXSize, raster.RasterYSize)
        )
        pixels = np.array([np.ones(121), *(axis.ravel() for axis in np.meshgrid(columns, rows))])
        places = np.vstack([geotransform @ pixels, np.zeros(121)])
        with naming_part(self.source.name):
            moved = through_gate(self.transformer, Points(places, heightless=True), warnings)
        if moved.outside_indices():
            warnings.append(
                tr(
                    "Part of the raster lies outside the area of the control points, where the "
                    "fit is a guess."
                )
            )

        with staged(path) as unfinished:
            mesh = unfinished.with_name("mesh.json")
            options = gdal.WarpOptions(
                # The exact transformation for every pixel: GDAL's default may be an eighth of one
                # off.
                options=[
                    "-novshift",
                    "-et",
                    "0",
                    "-ct",
                    self._pipeline(places, geotransform, mesh, warnings),
                ],
                format="GTiff",
                creationOptions=["COMPRESS=DEFLATE", "TILED=YES", "BIGTIFF=IF_SAFER"],
                resampleAlg=resampling.replace("nearest", "near"),
                callback=lambda share, *_: _report(feedback, share),
                **self._frame(geotransform, places, moved.xyz),
            )
            self._warp(raster, unfinished, options, feedback, warnings)
            mesh.unlink(missing_ok=True)
            self.open(str(unfinished)).saveNamedStyle(str(unfinished.with_suffix(".qml")))
        Path(f"{path}.ovr").unlink(missing_ok=True)  # an older file's overviews
        return warnings

    def _opened(self, resampling: str) -> gdal.Dataset:
        if resampling not in RESAMPLINGS:
            raise DatumError(
                tr("The resampling is one of: {names}.").format(names=", ".join(RESAMPLINGS))
            )
        raster = gdal.Open(self.source.path)
        if raster is None or raster.GetGeoTransform(can_return_null=True) is None:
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
        return raster

    def _pipeline(
        self, places: np.ndarray, geotransform: np.ndarray, mesh: Path, warnings: list[str]
    ) -> str:
        """The transformer's own or, where PROJ cannot express it, a fine mesh of it."""
        if not control_heights(self.transformer.steps):  # PROJ would take every pixel at height 0
            with suppress(DatumError):
                return in_crs_order(self.transformer)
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
        options: Any,
        feedback: QgsFeedback,
        warnings: list[str],
    ) -> None:
        gdal.PushErrorHandler("CPLQuietErrorHandler")
        try:
            result = gdal.Warp(str(path), raster, options=options)
            if result is not None:
                self._label(result, warnings)
                gdal.ErrorReset()
                result.FlushCache()
            failed = result is None or gdal.GetLastErrorType() >= gdal.CE_Failure
        except RuntimeError:  # where another plugin has switched GDAL's exceptions on
            failed = True
        finally:
            result = None
            gdal.PopErrorHandler()
        if feedback.isCanceled():
            raise Cancelled
        if failed:
            raise OSError(gdal.GetLastErrorMsg())

    def _label(self, result: gdal.Dataset, warnings: list[str]) -> None:
        result.SetMetadataItem("HISTORY", history_line([*self.describe(), *warnings]))
        crs = to_qgis(self.transformer.target_crs, self.transformer.epoch_after(None))
        reference = (
            osr.SpatialReference(self.transformer.target_crs.to_wkt())
            if self.transformer.target_crs
            else None
        )
        if reference is not None and (epoch := coordinate_epoch(crs)):
            reference.SetCoordinateEpoch(epoch)
        result.SetSpatialRef(reference)  # with none, GDAL would have kept the source's

    def open(self, path: str) -> QgsRasterLayer:
        """The result as a layer. Older QGIS reads neither a GeoTIFF's epoch nor its history."""
        options = QgsRasterLayer.LayerOptions()
        options.skipCrsValidation = True
        layer = QgsRasterLayer(path, self.result_name, "gdal", options)
        apply_style(layer, self.source.style)
        layer.setCrs(to_qgis(self.transformer.target_crs, self.transformer.epoch_after(None)))
        metadata = layer.metadata()
        metadata.setHistory([history_line(self.describe())])
        layer.setMetadata(metadata)
        return layer


def _report(feedback: QgsFeedback, share: float) -> int:
    feedback.setProgress(100 * share)
    return int(not feedback.isCanceled())


def _dated_crs(layer: QgsRasterLayer) -> QgsCoordinateReferenceSystem:
    """With the file's coordinate epoch, which older QGIS does not read."""
    crs = QgsCoordinateReferenceSystem(layer.crs())
    if coordinate_epoch(crs) is None and crs == layer.dataProvider().crs():
        raster = gdal.Open(layer.source())
        reference = raster and raster.GetSpatialRef()
        if reference is not None and reference.GetCoordinateEpoch():
            crs.setCoordinateEpoch(reference.GetCoordinateEpoch())
    return crs
