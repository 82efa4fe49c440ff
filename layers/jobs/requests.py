"""From what a user chose, in the dialog or in Processing, to a job."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Union

from qgis.core import QgsCoordinateReferenceSystem

from ...core.base.epochs import decimal_year, format_epoch, same_epoch
from ...core.base.errors import DatumError
from ...core.base.i18n import tr
from ...core.formats.reader import chosen_columns
from ...core.formats.table import Table
from ...core.frames.catalogue import DEFAULT_TARGET
from ...core.frames.data_epoch import PER_POINT, data_epoch
from ...core.frames.frame_crs import frame_of_crs
from ...core.frames.named_frames import resolve_frame
from ...core.jobs.table import TransformedTable
from ...core.jobs.table_request import change_table_frame
from ...core.routes.frame_route import frame_route
from ...core.routes.library import directed
from ...core.steps.transformer import Transformer
from ...core.velocities.model import VelocityModel
from ...core.velocities.sources import OWN, settled_frame, station_model, velocity_model
from ..io.crs import coordinate_epoch, from_qgis, required_crs
from ..io.snapshot import LayerSnapshot
from ..io.tables import layer_table
from .motion_fields import MotionFields
from .raster import RasterJob, RasterSnapshot
from .vector import LayerJob


@dataclass(frozen=True)
class VelocityRequest:
    """``source`` is "own", a plate, a pole or a file; or ``stations`` is a layer to interpolate.

    ``columns`` names velocity fields that lack the usual names, as in "ve=East,vn=North".
    """

    source: str = ""
    stations: LayerSnapshot | None = None
    frame: str = ""
    unit: str | None = None
    columns: str = ""
    add: bool = False

    def resolved(self) -> VelocityModel | str | None:
        if self.stations is None:
            if self.source in ("", OWN):
                return self.source or None
            return velocity_model(self.source, self.frame, self.unit)
        if self.source:
            raise DatumError(tr("Two sources of velocities are given. Give only one."))
        layer = self.stations
        frame = settled_frame(layer.name, self.frame, named_frame(layer.crs))
        table = layer_table(layer, chosen_columns(self.columns), "")
        return station_model(table, required_crs(layer.crs, layer.name), frame, self.unit)

    def motion(self) -> MotionFields:
        if self.source == OWN:
            return MotionFields(True, chosen_columns(self.columns), self.unit)
        return MotionFields(add=self.add)


@dataclass(frozen=True)
class FrameRequest:
    """An empty source frame or epoch is taken from the layer's CRS, if that names one."""

    source_frame: str = ""
    target_frame: str = DEFAULT_TARGET
    epoch: str = ""
    epoch_field: str | None = None
    target_crs: QgsCoordinateReferenceSystem | None = None
    z_mode: str = "auto"
    target_epoch: str = ""
    velocity: VelocityRequest = field(default_factory=VelocityRequest)
    ignore_rates: bool = False

    def job(self, source: LayerSnapshot) -> LayerJob:
        transformer, name, warnings = self._for(source)
        return LayerJob(
            source, transformer, name, self.epoch_field, warnings, self.velocity.motion()
        )

    def raster_job(self, source: RasterSnapshot) -> RasterJob:
        if self.epoch_field or self.velocity.source == OWN:
            raise DatumError(
                tr(
                    "A raster has no fields. Give one epoch, and velocities from a plate or a "
                    "model."
                )
            )
        return RasterJob(source, *self._for(source))

    def _for(
        self, layer: LayerSnapshot | RasterSnapshot
    ) -> tuple[Transformer, str, tuple[str, ...]]:
        crs = required_crs(layer.crs, layer.name)
        source_frame = self._source_frame(layer.crs, layer.name)
        epoch, warnings = self._epoch(layer.crs, source_frame)
        transformer = frame_route(source_frame, self.target_frame, epoch, crs=crs, **self._route())
        return transformer, f"{layer.name} ({self.target_frame.strip()})", tuple(warnings)

    def typed(self, table: Table, crs: QgsCoordinateReferenceSystem) -> TransformedTable:
        """The same change for a few coordinates that are in no layer."""
        return change_table_frame(
            table,
            self._source_frame(crs, table.name),
            self.target_frame,
            self.epoch.strip() or None,
            crs=from_qgis(crs),
            velocity_unit=self.velocity.unit,
            add_velocities=self.velocity.add,
            **self._route(),
        )

    def _route(self) -> dict[str, Any]:
        return {
            "target_crs": from_qgis(self.target_crs),
            "z_mode": self.z_mode,
            "target_epoch": self.target_epoch.strip() or None,
            "velocity": self.velocity.resolved(),
            "ignore_rates": self.ignore_rates,
        }

    def _source_frame(self, crs: QgsCoordinateReferenceSystem, name: str) -> str:
        frame = self.source_frame.strip() or named_frame(crs)
        if not frame:
            raise DatumError(
                tr(
                    "The CRS of {layer} does not say which frame it is in. Choose the source frame."
                ).format(layer=name)
            )
        return frame

    def _epoch(self, crs: QgsCoordinateReferenceSystem, frame: str) -> tuple[Any, list[str]]:
        typed, own = self.epoch.strip(), coordinate_epoch(crs)
        if self.epoch_field:
            if typed:
                raise DatumError(tr("An epoch and an epoch field are both given. Give only one."))
            return PER_POINT, []
        epoch = decimal_year(data_epoch(resolve_frame(frame), typed or None, own))
        return epoch, _epoch_warning(epoch, own)


def named_frame(crs: QgsCoordinateReferenceSystem) -> str:
    """The frame that a layer's CRS names, or nothing."""
    known = from_qgis(crs)
    frame = known and frame_of_crs(known)
    return frame.name if frame else ""


@dataclass(frozen=True)
class SavedRequest:
    """A transformer, or whatever ``open_transformation`` takes."""

    source: Transformer | str
    inverse: bool = False
    target_crs: QgsCoordinateReferenceSystem | None = None

    def job(self, source: LayerSnapshot) -> LayerJob:
        transformer, warnings = self._for(source)
        motion = MotionFields() if transformer.moves_velocities else None
        return LayerJob(source, transformer, _result_name(source), None, warnings, motion)

    def raster_job(self, source: RasterSnapshot) -> RasterJob:
        transformer, warnings = self._for(source)
        return RasterJob(source, transformer, _result_name(source), warnings)

    def _for(self, layer: LayerSnapshot | RasterSnapshot) -> tuple[Transformer, tuple[str, ...]]:
        transformer = directed(
            self.source, self.inverse, from_qgis(layer.crs), from_qgis(self.target_crs)
        )
        if transformer.source_crs:
            required_crs(layer.crs, layer.name)
        epoch = transformer.inverse().epoch_after(None)
        return transformer, tuple(
            _epoch_warning(epoch, coordinate_epoch(layer.crs)) if epoch else ()
        )


Request = Union[FrameRequest, SavedRequest]


def _result_name(source: LayerSnapshot | RasterSnapshot) -> str:
    return tr("{layer} (transformed)").format(layer=source.name)


def _epoch_warning(epoch: float, own: float | None) -> list[str]:
    if own is None or same_epoch(own, epoch):
        return []
    return [
        tr(
            "The epoch is {epoch}, but the layer's CRS says {own}. The coordinates are taken "
            "as measured at {epoch}. To move them in time, give a target epoch instead."
        ).format(epoch=format_epoch(epoch), own=format_epoch(own))
    ]
