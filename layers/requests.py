"""From what a user chose, in the dialog or in Processing, to a job."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem

from ..core.epochs import decimal_year, format_epoch
from ..core.errors import DatumError
from ..core.frames.catalogue import DEFAULT_TARGET
from ..core.frames.frame_crs import frame_of_crs
from ..core.frames.route import frame_route
from ..core.i18n import tr
from ..core.transformer import Transformer
from .crs import coordinate_epoch, from_qgis, required_crs
from .job import LayerJob
from .snapshot import LayerSnapshot


@dataclass(frozen=True)
class FrameRequest:
    """An empty source frame or epoch is taken from the layer's CRS, if that names one."""

    source_frame: str = ""
    target_frame: str = DEFAULT_TARGET
    epoch: Any = None
    epoch_field: str | None = None
    target_crs: QgsCoordinateReferenceSystem | None = None
    z_mode: str = "auto"

    def job(self, source: LayerSnapshot) -> LayerJob:
        crs = required_crs(source.crs, source.name)
        source_frame = self.source_frame.strip() or named_frame(source.crs)
        if not source_frame:
            raise DatumError(
                tr(
                    "The CRS of {layer}, {crs}, does not say which frame it is in. Choose the "
                    "source frame."
                ).format(layer=source.name, crs=crs.name)
            )
        epoch, warnings = self._epoch(source)
        transformer = frame_route(
            source_frame,
            self.target_frame,
            epoch,
            crs=crs,
            target_crs=from_qgis(self.target_crs),
            z_mode=self.z_mode,
        )
        name = f"{source.name} ({self.target_frame.strip()})"
        return LayerJob(source, transformer, name, epoch, self.epoch_field, tuple(warnings))

    def _epoch(self, source: LayerSnapshot) -> tuple[float | None, list[str]]:
        typed = self.epoch is not None and str(self.epoch).strip() != ""
        own = coordinate_epoch(source.crs)
        if self.epoch_field:
            if typed:
                raise DatumError(tr("An epoch and an epoch field are both given. Give only one."))
            return None, []
        epoch = decimal_year(self.epoch if typed else own)
        if own is None or abs(own - epoch) < 1e-3:
            return epoch, []
        return epoch, [
            tr(
                "The epoch is {epoch}, but the layer's CRS says {own}. The coordinates are taken "
                "as measured at {epoch}, and are not moved in time."
            ).format(epoch=format_epoch(epoch), own=format_epoch(own))
        ]


def named_frame(crs: QgsCoordinateReferenceSystem) -> str:
    """The frame that a layer's CRS names, or nothing."""
    known = from_qgis(crs)
    frame = known and frame_of_crs(known)
    return frame.name if frame else ""


def saved_job(
    source: LayerSnapshot,
    transformer: Transformer,
    inverse: bool = False,
    target_crs: QgsCoordinateReferenceSystem | None = None,
) -> LayerJob:
    """Apply a fit or a saved transformation to a layer."""
    if inverse:
        transformer = transformer.inverse()
    crs = required_crs(source.crs, source.name) if transformer.source_crs else from_qgis(source.crs)
    name = tr("{layer} (transformed)").format(layer=source.name)
    return LayerJob(source, transformer.for_crs(crs, from_qgis(target_crs)), name)
