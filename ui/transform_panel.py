"""The Transform panel: a layer from one frame to another."""

from __future__ import annotations

from contextlib import suppress

from qgis.core import QgsProject
from qgis.PyQt.QtCore import pyqtSlot
from qgis.PyQt.QtWidgets import QFormLayout, QLabel

from ..core.epochs import format_epoch
from ..core.errors import DatumError, naming_points
from ..core.frames.catalogue import DEFAULT_TARGET
from ..core.frames.preview import preview
from ..core.heights import z_mode_labels
from ..core.i18n import tr
from ..core.sections import Section
from ..layers.crs import coordinate_epoch
from ..layers.job import LayerJob
from ..layers.requests import FrameRequest, named_frame
from ..layers.snapshot import LayerSnapshot
from . import widgets
from .layer_panel import LayerPanel
from .workspace import Workspace


class TransformPanel(LayerPanel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("T&ransform"), tr("Same projection, on the target frame"))
        self._watched_id = ""
        self.layer.layerChanged.connect(self._follow_layer)
        self._follow_layer()

    def add_choices(self, form: QFormLayout) -> None:
        self.source_frame = widgets.frame_combo(tr("Choose or type a frame"))
        self.target_frame = widgets.frame_combo(current=DEFAULT_TARGET)
        self.epoch = widgets.text_box(tr("2026.5 or 2026-07-02"))
        self.epoch.setToolTip(tr("When the coordinates were measured"))
        self.epoch_field = widgets.field_combo(self.layer)
        self.z_mode = widgets.choice(z_mode_labels())
        form.addRow(tr("&Source frame"), self.source_frame)
        form.addRow(
            tr("&Epoch"),
            widgets.row(self.epoch, QLabel(tr("or from the field")), self.epoch_field, grow=[0, 2]),
        )
        form.addRow(tr("Tar&get frame"), self.target_frame)
        form.addRow(tr("&Z values"), self.z_mode)
        for signal in (
            self.source_frame.currentTextChanged,
            self.target_frame.currentTextChanged,
            self.epoch.textChanged,
            self.epoch_field.fieldChanged,
            self.z_mode.currentIndexChanged,
        ):
            signal.connect(self.changed)
        self.epoch_field.fieldChanged.connect(lambda field: self.epoch.setDisabled(bool(field)))

    def job(self, source: LayerSnapshot) -> LayerJob:
        field = self.epoch_field.currentField() or None
        return FrameRequest(
            source_frame=self.source_frame.currentText(),
            target_frame=self.target_frame.currentText(),
            epoch=None if field else self.epoch.text(),
            epoch_field=field,
            target_crs=self.target_crs.crs(),
            z_mode=self.z_mode.currentData(),
        ).job(source)

    def preview(self, job: LayerJob, warnings: list[str]) -> list[Section]:
        centre = job.centre(self.layer.currentLayer().extent())
        if centre is not None:
            with naming_points(lambda _: tr("The layer's centre")):
                job.transformer.apply(centre, warnings)
        return [
            *preview(job.transformer, centre),
            Section(tr("Result"), notes=job.transformer.outcome(job.may_have_z)),
        ]

    def _follow_layer(self, *_: object) -> None:
        """Prefill from the chosen layer now, and again if it is given another CRS."""
        layer = self.layer.currentLayer()
        if (layer.id() if layer else "") == self._watched_id:
            return
        if earlier := QgsProject.instance().mapLayer(self._watched_id):
            earlier.crsChanged.disconnect(self._prefill)
        self._watched_id = layer.id() if layer else ""
        if layer:
            layer.crsChanged.connect(self._prefill)
        self._prefill()

    @pyqtSlot()
    def _prefill(self) -> None:
        # What was typed for another layer goes: it would be a guess for this one.
        layer = self.layer.currentLayer()
        epoch = coordinate_epoch(layer.crs()) if layer else None
        self.epoch.setText("" if epoch is None else format_epoch(epoch))
        self.source_frame.setEditText("")
        with suppress(DatumError):  # the preview says what is wrong with the CRS
            self.source_frame.setEditText(named_frame(layer.crs()) if layer else "")
        self.changed()
