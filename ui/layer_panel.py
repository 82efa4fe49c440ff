"""A panel that sends one layer through a transformation. Subclasses say which."""

from __future__ import annotations

import os
from html import escape

from qgis.core import QgsApplication, QgsFeedback, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import QCheckBox, QMessageBox, QVBoxLayout, QWidget

from ..core.errors import DatumError
from ..core.i18n import tr
from ..core.sections import Section
from ..layers.job import LayerJob
from ..layers.map_group import MapGroup
from ..layers.output import FILE_FILTER, open_layer, to_file, to_memory
from ..layers.snapshot import LayerSnapshot
from ..layers.vector_maps import shift_map
from . import widgets
from .highlight import zoom_to
from .workspace import Workspace, log


class LayerPanel(QWidget):
    def __init__(self, workspace: Workspace, run_label: str, same_crs_label: str) -> None:
        super().__init__()
        self.workspace = workspace
        self.layer = widgets.layer_combo(widgets.LAYER_FILTERS.HasGeometry)
        self.selected_only = QCheckBox(tr("Selected features only"))
        self.target_crs = widgets.crs_selector(same_crs_label)
        self.output = widgets.file_chooser(FILE_FILTER, tr("Temporary layer"), save=True)
        self.readout = widgets.Readout()
        self.run_button = widgets.button(run_label, workspace.action(self._run))
        self._pending = QTimer(self, singleShot=True, interval=0, timeout=self._refresh)

        self.shifts = MapGroup(QgsProject.instance())
        self.shift_button = widgets.button(tr("Shift &map"), workspace.action(self._draw_shifts))
        self.without_mean = QCheckBox(tr("Leave out the mean shift"))
        self.layer_actions = (self.shift_button, self.without_mean, self.run_button)
        self.buttons = widgets.row(self.shift_button, self.without_mean, None, self.run_button)

        choices = QWidget()
        self.form = widgets.form(choices)
        self.form.setContentsMargins(0, 0, 0, 0)
        layout = QVBoxLayout(self)
        layout.addWidget(choices)
        layout.addWidget(self.readout, 1)
        layout.addWidget(self.buttons)
        self.layer.layerChanged.connect(self.changed)
        self.target_crs.crsChanged.connect(self.changed)

    def result_rows(self) -> list[tuple[str, QWidget]]:
        return [(tr("Target &CRS"), self.target_crs), (tr("&Output"), self.output)]

    def job(self, source: LayerSnapshot) -> LayerJob:
        raise NotImplementedError

    def preview(self) -> tuple[list[Section], list[str]]:
        """What will be done, and warnings about it."""
        job = self.job(LayerSnapshot.of_layer(self.layer.currentLayer()))
        return [Section(tr("What will be done"), notes=job.describe())], job.known_warnings()

    def changed(self, *_: object) -> None:
        """Refresh the preview once, after all the signals of one change."""
        self._pending.start()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.changed()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        with self.workspace.reporting():
            try:
                self.readout.present(*self.preview())
            except DatumError as unfinished:  # the user is still choosing: no alarm yet
                self.readout.hint(str(unfinished))

    def _draw_shifts(self) -> None:
        job = self.job(LayerSnapshot.of_layer(self.layer.currentLayer()))
        drawn = shift_map(job, without_mean=self.without_mean.isChecked())
        self.shifts.remove()
        self.shifts.show(drawn)
        zoom_to(self.workspace.iface.mapCanvas(), drawn.extent, drawn.crs)

    def _run(self) -> None:
        source = LayerSnapshot.of_layer(self.layer.currentLayer(), self.selected_only.isChecked())
        job, path = self.job(source), self.output.filePath().strip()
        if path and not os.path.splitext(path)[1]:
            path += ".gpkg"
        if path and not os.path.isabs(path):
            raise DatumError(tr("Give the output's whole path, or choose it with the … button."))
        if os.path.exists(path) and not self._may_replace(path):
            return

        def work(feedback: QgsFeedback) -> tuple[QgsVectorLayer | str, list[str]]:
            draft = job.draft(feedback)
            if path:
                return to_file([draft], path, [source.path])[0], draft.warnings
            layer = to_memory(draft)
            layer.moveToThread(QgsApplication.instance().thread())
            return layer, draft.warnings

        def done(outcome: tuple[QgsVectorLayer | str, list[str]]) -> None:
            result, warnings = outcome
            layer = open_layer(result, job.result_name) if isinstance(result, str) else result
            QgsProject.instance().addMapLayer(layer)
            log(layer.metadata().history()[-1] if layer.metadata().history() else layer.name())
            text = tr("Added {layer}. Features transformed: {count}.")
            self.workspace.succeed(
                text.format(layer=layer.name(), count=layer.featureCount()), warnings
            )

        self.workspace.start(tr("Transforming {layer}").format(layer=source.name), work, done)

    def _may_replace(self, path: str) -> bool:
        question = tr("{file} exists. Replace it?").format(file=escape(os.path.basename(path)))
        answer = QMessageBox.question(self, "Datum Workbench", f"<p>{question}</p>")
        return bool(answer == QMessageBox.StandardButton.Yes)
