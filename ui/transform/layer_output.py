"""Where transformed layers go, and the run that takes them there."""

from __future__ import annotations

import os
from collections.abc import Sequence
from html import escape

from qgis.core import (
    Qgis,
    QgsDataSourceUri,
    QgsMapLayer,
    QgsProcessingFeedback,
    QgsProject,
    QgsProviderRegistry,
)
from qgis.gui import QgsProviderConnectionComboBox
from qgis.PyQt.QtWidgets import QWidget

from ...core.base.errors import Cancelled, DatumError, listing
from ...core.base.i18n import tr
from ...layers.io.database_contents import names_taken
from ...layers.io.output import has_table
from ...layers.io.writers.formats import file_filter
from ...layers.jobs.delivery import Delivery, plain_names, rasters_beside
from ...layers.jobs.in_place import InPlaceEdit
from ...layers.jobs.raster import RASTER_FILTER, RasterJob
from ...layers.jobs.vector import LayerJob
from .. import file_choosers, layouts, widgets
from ..workspace import Workspace, failure, log

Jobs = Sequence["LayerJob | RasterJob"]

FILE, ADD, POSTGIS, IN_PLACE = "file", "add", "postgis", "in place"


class LayerOutput(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._count, self._rasters = workspace, 1, 0
        self.made: set[str] = set()  # the ids of the results
        self.way = widgets.choice(
            {
                FILE: tr("New file"),
                ADD: tr("In a GeoPackage"),
                POSTGIS: tr("In PostGIS"),
                IN_PLACE: tr("Edit in place"),
            }
        )
        self.file = file_choosers.file_chooser(file_filter(), save=True)
        self.connection = widgets.narrow(QgsProviderConnectionComboBox("postgres"))
        self.table = widgets.text_box()
        self._about = widgets.plain_label(tr("One Undo takes it back, until you save the edits."))
        parts = (self.way, self.file, self.connection, self.table, self._about)
        layouts.fill_row(self, *parts, grow=[1, 2, 4])
        self.way.currentIndexChanged.connect(self._show_parts)
        self._show_parts()

    @property
    def chosen(self) -> str:
        """A raster always goes to a new file."""
        return FILE if self._rasters else str(self.way.currentData())

    def suit(self, count: int, rasters: int) -> None:
        self._count, self._rasters = count, rasters
        self._show_parts()

    def _show_parts(self, *_: object) -> None:
        way, is_one = self.chosen, self._count <= 1
        self.way.setVisible(not self._rasters)
        self.file.setVisible(way in (FILE, ADD))
        self.connection.setVisible(way == POSTGIS)
        self.table.setVisible(way == POSTGIS or (way == ADD and is_one))
        self._about.setVisible(way == IN_PLACE)
        if self._rasters and self._rasters == self._count:
            self.file.setFilter(RASTER_FILTER)
        else:
            self.file.setFilter(file_filter() if is_one and way == FILE else "GeoPackage (*.gpkg)")
        temporary = tr("Temporary layer") if is_one else tr("Temporary layers")
        self.file.lineEdit().setPlaceholderText("" if way == ADD else temporary)
        table = tr("schema.table") if is_one else tr("schema")
        self.table.setPlaceholderText(tr("Layer name") if way == ADD else table)

    def delivery(self, jobs: Jobs, resampling: str = "nearest") -> Delivery:
        name, nowhere = self.table.text().strip(), [""] * len(jobs)
        if self.chosen == POSTGIS:
            names = [name] if len(jobs) == 1 else [f"{name}.{t.lower()}" for t in plain_names(jobs)]
            return Delivery(jobs, list(map(self._in_postgis, names)))
        path = file_choosers.typed_path(
            self.file, ".tif" if self._rasters == len(jobs) else ".gpkg"
        )
        if self.chosen == ADD and not (path and (len(jobs) > 1 or (name and "|" not in name))):
            raise DatumError(tr("Choose the GeoPackage, and give the new layer a name."))
        if len(jobs) == 1:
            place = f"{path}|layername={name}" if self.chosen == ADD else path
            return Delivery(jobs, [place], resampling=resampling)
        places = rasters_beside(path, jobs) if path else nowhere
        package = path if self._rasters < len(jobs) else ""
        return Delivery(jobs, places, package, self.chosen == ADD, resampling)

    def run(self, jobs: Jobs, layers: Sequence[QgsMapLayer], resampling: str) -> None:
        if self.chosen == IN_PLACE:
            self._edit([job for job in jobs if isinstance(job, LayerJob)], layers)
            return
        delivery = self.delivery(jobs, resampling)

        def work(feedback: QgsProcessingFeedback) -> Exception | None:
            try:
                delivery.write(feedback)
            except Exception as error:
                if not delivery.results:
                    raise
                return error
            return None

        def done(error: Exception | None) -> None:
            added = [QgsProject.instance().addMapLayer(opened()) for opened in delivery.results]
            self.made |= {layer.id() for layer in added}
            said = tr("Added {layer}.").format(layer=", ".join(layer.name() for layer in added))
            if error:
                why = tr("Cancelled.") if isinstance(error, Cancelled) else failure(error)
                text = tr("The other layers were not transformed.")
                raise DatumError(" ".join([why, said, text, *delivery.warnings]))
            counts = [job.source.count for job in jobs if isinstance(job, LayerJob)]
            if counts and min(counts) >= 0:
                said += " " + tr("Features transformed: {count}.").format(count=sum(counts))
            self._succeed(jobs, said, delivery.warnings)

        if self._may_write(delivery):
            self._workspace.start(_title(jobs), work, done)

    def _in_postgis(self, name: str) -> str:
        known = QgsProviderRegistry.instance().providerMetadata("postgres").connections(False)
        if (connection := known.get(self.connection.currentConnection())) is None:
            raise DatumError(tr("Add a PostGIS connection in QGIS's Browser, and choose it."))
        uri, (schema, _, table) = QgsDataSourceUri(connection.uri()), name.rpartition(".")
        uri.setDataSource(schema or "public", table, "")
        return f"postgres://{uri.uri(False)}"

    def _may_write(self, delivery: Delivery) -> bool:
        """Asks before anything is replaced."""
        places = [*delivery.destinations, *[delivery.package] * (not delivery.adds)]
        taken = list(filter(None, map(_name_if_taken, filter(None, places))))
        question = tr("{file} exists. Replace it?").format(file=listing(taken))
        return not taken or widgets.confirm(self, question)

    def _edit(self, jobs: Sequence[LayerJob], layers: Sequence[QgsMapLayer]) -> None:
        bar = self._workspace.iface.messageBar()

        def complain(text: str) -> None:
            bar.pushMessage(escape(text), Qgis.MessageLevel.Critical, 0)

        edits = [InPlaceEdit(layer, job, complain) for layer, job in zip(layers, jobs)]

        def work(feedback: QgsProcessingFeedback) -> None:
            for edit in edits:
                edit.compute(feedback)

        def done(_: None) -> None:
            text = tr("{layer} is edited. Save its edits to keep this, or press Undo in QGIS.")
            said, warnings = list[str](), list[str]()
            for edit in edits:
                try:
                    warnings += edit.apply()
                except DatumError as error:
                    raise DatumError(
                        " ".join([*said, f"{edit.job.source.name}: {error}"])
                    ) from None
                said.append(text.format(layer=edit.job.source.name))
            self._succeed(jobs, " ".join(said), warnings)

        self._workspace.iface.setActiveLayer(layers[0])  # which is the one that Undo acts on
        self._workspace.start(_title(jobs), work, done)

    def _succeed(self, jobs: Jobs, text: str, warnings: list[str]) -> None:
        for job in jobs:
            log(self._workspace.card.worded(f"{job.source.name}: {' '.join(job.describe())}"))
        self._workspace.succeed(text, warnings)


def _title(jobs: Jobs) -> str:
    return tr("Transforming {layer}").format(layer=listing([job.source.name for job in jobs], 3))


def _name_if_taken(destination: str) -> str:
    if destination.startswith("postgres://"):
        uri = QgsDataSourceUri(destination.partition("://")[2])
        return str(uri.table()) if has_table(uri) else ""
    path, _, name = destination.partition("|layername=")
    if not os.path.exists(path):
        return ""
    if name:
        return name if name.lower() in names_taken(path) else ""
    return os.path.basename(path)
