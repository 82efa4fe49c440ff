"""A panel that sends one layer, vector or raster, or a file of points through a transformation.
Subclasses say which."""

from __future__ import annotations

from qgis.core import (
    QgsProject,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import QTimer, pyqtSlot
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import QCheckBox, QVBoxLayout, QWidget

from ..core.base.errors import DatumError
from ..core.base.i18n import tr
from ..core.reports.sections import Section
from ..core.reports.working import chain_working
from ..core.routes.request import RouteRequest
from ..layers.io.raster_snapshot import RasterSnapshot
from ..layers.io.snapshot import LayerSnapshot
from ..layers.jobs.raster import RasterJob, resampling_labels
from ..layers.jobs.requests import Request
from ..layers.jobs.table_files import FileRun
from ..layers.jobs.vector import LayerJob
from ..layers.maps.map_group import MapGroup, result_layers
from ..layers.maps.vector_maps import shift_map
from . import widgets
from .file_result import FileResult
from .file_source import FileSource
from .highlight import zoom_to
from .layer_output import LayerOutput
from .workspace import Workspace


class LayerPanel(QWidget):
    def __init__(
        self, workspace: Workspace, run_label: str, same_crs_label: str, file_crs_label: str
    ) -> None:
        super().__init__()
        self.workspace = workspace
        self.data = widgets.choice({"layer": tr("A layer"), "file": tr("A file")})
        self.layer = widgets.layer_combo(
            widgets.LAYER_FILTERS.HasGeometry | widgets.LAYER_FILTERS.RasterLayer
        )
        self.layer.setExcludedProviders(["wms", "wcs", "arcgismapserver"])
        self.selected_only = QCheckBox(tr("Selected features only"))
        self.resampling = widgets.choice(resampling_labels())
        self.resampling.hide()
        self.target_crs = widgets.crs_selector(same_crs_label)
        self.destination = LayerOutput(workspace)
        self.output = self.destination.file
        self.readout = widgets.Readout()
        self.source = FileSource(self.file_origin, file_crs_label)
        self.result = FileResult(workspace, self.readout)
        self.run_button = widgets.button(run_label, workspace.action(self._run))
        self._pending = QTimer(self, singleShot=True, interval=0, timeout=self._refresh)
        self.shifts = MapGroup(QgsProject.instance())
        self.shift_button = widgets.button(tr("S&hift map"), workspace.action(self._draw_shifts))
        self.without_mean = QCheckBox(tr("Leave out the mean shift"))
        self.buttons = widgets.row(self.shift_button, self.without_mean, None, self.run_button)

        self._choices = QWidget()
        self.form = widgets.form(self._choices)
        self.form.setContentsMargins(0, 0, 0, 0)
        self.layer.layerChanged.connect(self.changed)
        self.selected_only.toggled.connect(self.changed)
        self.target_crs.crsChanged.connect(self.changed)
        widgets.on_change([self.data, self.source, self.result], self.changed)
        QgsProject.instance().layersAdded.connect(self._leave_out_results)
        self._leave_out_results()

    def lay_out(self, *heads: QWidget) -> None:
        """Once the form is filled, since Tab follows the order in which widgets are added."""
        layout = QVBoxLayout(self)
        for part in (*heads, self._choices, self.readout, self.buttons):
            layout.addWidget(part, int(part is self.readout))

    @pyqtSlot()
    def _leave_out_results(self) -> None:
        self.layer.setExceptedLayerList(result_layers(QgsProject.instance()))

    @property
    def is_file(self) -> bool:
        return bool(self.data.currentData() == "file")

    def result_rows(self) -> list[tuple[str, QWidget]]:
        outputs = [(tr("&Output"), part) for part in (self.destination, self.result)]
        return [(tr("Target &CRS"), self.target_crs), *outputs]

    def show_rows(self, rows: list[tuple[str, QWidget]], *absent: QWidget) -> None:
        """Those that suit the kind of data."""
        is_layer = self.data.currentData() == "layer"
        absent += () if is_layer else (self.destination,)
        absent += () if self.is_file else (self.source.details, self.result)
        widgets.set_rows(self.form, [(label, part, part not in absent) for label, part in rows])
        for part in (self.layer, self.shift_button, self.without_mean):
            part.setVisible(is_layer)
        self.source.setVisible(self.is_file)

    def request(self) -> Request:
        raise NotImplementedError

    def file_origin(self, crs: str | None) -> RouteRequest:
        """What a file's points are in, where this is the CRS that was chosen for it."""
        raise NotImplementedError

    def file_run(self) -> FileRun:
        return FileRun.of(self.source.data_file(), self.request())

    def snapshot(self, selected_only: bool = False) -> LayerSnapshot | RasterSnapshot:
        layer = self.layer.currentLayer()
        if isinstance(layer, QgsRasterLayer):
            return RasterSnapshot.of_layer(layer)
        # Until it is run, an empty selection is no fault.
        has_selection = layer is not None and layer.selectedFeatureCount() > 0
        wanted = selected_only or (self.selected_only.isChecked() and has_selection)
        return LayerSnapshot.of_layer(layer, wanted)

    def job(self, selected_only: bool = False) -> LayerJob | RasterJob:
        source = self.snapshot(selected_only)
        if isinstance(source, RasterSnapshot):
            return self.request().raster_job(source)
        return self.request().job(source)

    def show_settings(self) -> None:
        """Bring the widgets up to date with each other, before a preview."""

    def preview(self) -> tuple[list[Section], list[str]]:
        """What will be done, and warnings about it."""
        job = self.job()
        return [Section(tr("What will be done"), notes=job.describe())], job.foreseen_warnings()

    def working(self) -> list[Section]:
        """The layer's centre, step by step."""
        if self.data.currentData() != "layer":
            raise DatumError(tr("The working is shown for a layer's centre. Choose a layer."))
        job = self.job()
        if (centre := job.centre()) is None:
            raise DatumError(tr("The layer has no geometry to work with. Choose another."))
        return chain_working(job.transformer, centre)

    def changed(self, *_: object) -> None:
        """Refresh the preview once, after all the signals of one change."""
        if not self.result.is_adding:  # which would hide what was done
            self._pending.start()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.changed()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        is_raster = isinstance(self.layer.currentLayer(), QgsRasterLayer)
        self.resampling.setVisible(is_raster and self.layer.isVisible())
        self.selected_only.setVisible(not is_raster and self.layer.isVisible())
        self.destination.suit(is_raster)
        self.result.forget()
        with self.workspace.reporting():
            try:
                self.show_settings()
                if self.is_file:
                    self.result.foresee(self.file_run)
                else:
                    self.readout.present(*self.preview())
            except DatumError as unfinished:  # the user is still choosing: no alarm yet
                self.readout.hint(str(unfinished))

    def _draw_shifts(self) -> None:
        drawn = shift_map(self.job(), without_mean=self.without_mean.isChecked())
        self.shifts.remove()
        self.shifts.show(drawn)
        zoom_to(self.workspace.iface.mapCanvas(), drawn.extent, drawn.crs)

    def _run(self) -> None:
        if self.is_file:
            self.result.run(self.file_run)
            return
        job = self.job(self.selected_only.isChecked())
        if isinstance(job, RasterJob):
            self.destination.run_raster(job, self.resampling.currentData())
        else:
            self.destination.run(job, self.layer.currentLayer())
