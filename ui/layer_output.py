"""Where a transformed layer goes, and the run that takes it there."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import partial
from html import escape
from typing import Any

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsDataSourceUri,
    QgsFeedback,
    QgsMapLayer,
    QgsProcessingUtils,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorLayer,
)
from qgis.gui import QgsProviderConnectionComboBox
from qgis.PyQt.QtWidgets import QWidget

from ..core.base.errors import DatumError
from ..core.base.i18n import tr
from ..layers.io.memory import to_memory
from ..layers.io.output import deliver, has_table, layers_held, open_result
from ..layers.io.writers.formats import file_filter
from ..layers.jobs.in_place import InPlaceEdit
from ..layers.jobs.raster import RASTER_FILTER, RasterJob
from ..layers.jobs.vector import LayerJob
from . import widgets
from .workspace import Workspace, log

FILE, ADD, POSTGIS, IN_PLACE = "file", "add", "postgis", "in place"


class LayerOutput(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._is_raster = workspace, False
        self.way = widgets.choice(
            {
                FILE: tr("New file"),
                ADD: tr("In a GeoPackage"),
                POSTGIS: tr("In PostGIS"),
                IN_PLACE: tr("Edit in place"),
            }
        )
        self.file = widgets.file_chooser(file_filter(), save=True)
        self.connection = widgets.narrow(QgsProviderConnectionComboBox("postgres"))
        self.table = widgets.text_box()
        self._about = widgets.plain_label(tr("One Undo takes it back, until you save the edits."))
        parts = (self.way, self.file, self.connection, self.table, self._about)
        widgets.fill_row(self, *parts, grow=[1, 2, 4])
        self.way.currentIndexChanged.connect(self._show_parts)
        self._show_parts()

    @property
    def chosen(self) -> str:
        return FILE if self._is_raster else str(self.way.currentData())

    def suit(self, is_raster: bool) -> None:
        self._is_raster = is_raster
        self._show_parts()

    def _show_parts(self, *_: object) -> None:
        way = self.chosen
        self.way.setVisible(not self._is_raster)
        self.file.setVisible(way in (FILE, ADD))
        self.connection.setVisible(way == POSTGIS)
        self.table.setVisible(way in (ADD, POSTGIS))
        self._about.setVisible(way == IN_PLACE)
        files = RASTER_FILTER if self._is_raster else file_filter()
        self.file.setFilter("GeoPackage (*.gpkg)" if way == ADD else files)
        self.file.lineEdit().setPlaceholderText("" if way == ADD else tr("Temporary layer"))
        self.table.setPlaceholderText(tr("Layer name") if way == ADD else tr("schema.table"))

    def destination(self) -> str:
        """As Processing takes it, and empty for a temporary layer."""
        name = self.table.text().strip()
        if self.chosen == FILE:
            return widgets.typed_path(self.file, ".tif" if self._is_raster else ".gpkg")
        if self.chosen == ADD:
            path = widgets.typed_path(self.file, ".gpkg")
            if not (path and name) or "|" in name:
                raise DatumError(tr("Choose the GeoPackage, and give the new layer a name."))
            return f"{path}|layername={name}"
        known = QgsProviderRegistry.instance().providerMetadata("postgres").connections(False)
        if (connection := known.get(self.connection.currentConnection())) is None:
            raise DatumError(tr("Add a PostGIS connection in QGIS's Browser, and choose it."))
        uri, (schema, _, table) = QgsDataSourceUri(connection.uri()), name.rpartition(".")
        uri.setDataSource(schema or "public", table, "")
        return f"postgres://{uri.uri(False)}"

    def _may_write(self, destination: str) -> bool:
        """Asks before anything is replaced."""
        name, path = self.table.text().strip(), destination.partition("|")[0]
        if self.chosen == POSTGIS:
            is_taken = has_table(QgsDataSourceUri(destination.partition("://")[2]))
        elif self.chosen == ADD:
            is_taken = os.path.exists(path) and name.lower() in map(str.lower, layers_held(path))
        else:
            name, is_taken = os.path.basename(destination), os.path.exists(destination)
        question = tr("{file} exists. Replace it?").format(file=name)
        return not is_taken or widgets.confirm(self, question)

    def run(self, job: LayerJob, layer: QgsVectorLayer) -> None:
        if self.chosen == IN_PLACE:
            self._edit(job, layer)
            return
        destination = self.destination()

        def work(feedback: QgsFeedback) -> tuple[Callable[[], QgsVectorLayer], list[str]]:
            draft = job.draft(feedback)
            if destination:
                written = deliver(draft, destination, job.inputs)
                return partial(open_result, draft, *written), draft.warnings
            result = to_memory(draft)
            result.moveToThread(QgsApplication.instance().thread())
            return lambda: result, draft.warnings

        def done(outcome: tuple[Callable[[], QgsVectorLayer], list[str]]) -> None:
            result = outcome[0]()
            count = tr("Features transformed: {count}.").format(
                count=job.source.count if job.source.count >= 0 else result.featureCount()
            )
            self._succeed(job, f"{_added(result)} {count}", outcome[1])

        if self._may_write(destination):
            self._start(job, work, done)

    def run_raster(self, job: RasterJob, resampling: str) -> None:
        if self._may_write(path := self.destination()):
            file = path or QgsProcessingUtils.generateTempFilename("transformed.tif")
            work = partial(job.write, file, resampling)
            self._start(job, work, lambda found: self._succeed(job, _added(job.open(file)), found))

    def _edit(self, job: LayerJob, layer: QgsVectorLayer) -> None:
        bar = self._workspace.iface.messageBar()

        def complain(text: str) -> None:
            bar.pushMessage(escape(text), Qgis.MessageLevel.Critical, 0)

        edit = InPlaceEdit(layer, job, complain)
        text = tr("{layer} is edited. Save its edits to keep this, or press Undo in QGIS.")
        said = text.format(layer=layer.name())
        self._workspace.iface.setActiveLayer(layer)  # which is the one that Undo acts on
        self._start(job, edit.compute, lambda _: self._succeed(job, said, edit.apply()))

    def _start(
        self,
        job: LayerJob | RasterJob,
        work: Callable[[QgsFeedback], Any],
        done: Callable[[Any], None],
    ) -> None:
        self._workspace.start(tr("Transforming {layer}").format(layer=job.source.name), work, done)

    def _succeed(self, job: LayerJob | RasterJob, text: str, warnings: list[str]) -> None:
        log(" ".join(job.describe()))
        self._workspace.succeed(text, warnings)


def _added(layer: QgsMapLayer) -> str:
    QgsProject.instance().addMapLayer(layer)
    return tr("Added {layer}.").format(layer=layer.name())
