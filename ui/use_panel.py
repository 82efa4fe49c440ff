"""The Use panel: any transformation on a layer or a file, in the project, or in other software."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtWidgets import QInputDialog, QLabel, QVBoxLayout, QWidget

from ..core.base.errors import DatumError
from ..core.base.i18n import tr
from ..core.geodesy.heights import z_mode_labels
from ..core.jobs.file_preview import origin_of
from ..core.reports.sections import Section
from ..core.routes.library import forget_transformation, keep_transformation
from ..core.routes.request import RouteRequest
from ..core.steps.transformer import Transformer
from ..layers.io.crs import from_qgis
from ..layers.jobs.requests import SavedRequest
from ..layers.project.operations import is_registered, register, self_contained, unregister
from . import widgets
from .export_dialog import ExportDialog
from .layer_panel import LayerPanel
from .transformation_chooser import NAMED, Live, TransformationChooser
from .workspace import Workspace


class UsePanel(LayerPanel):
    def __init__(self, workspace: Workspace, live: Live) -> None:
        own_crs = tr("That of the transformation")
        super().__init__(workspace, tr("Appl&y"), own_crs, own_crs)
        self.chooser = TransformationChooser(live)
        self.direction = widgets.choice(
            {"forward": tr("Forward: source to target"), "inverse": tr("Back: target to source")}
        )
        self.z_mode = widgets.choice(z_mode_labels())
        self.epoch = widgets.text_box(tr("The data's own, if it matters"))
        action = workspace.action
        self.register_button = widgets.button(tr("Use in this &project"), action(self._register))
        self.unregister_button = widgets.button(tr("Stop using"), action(self._unregister))
        self.export_button = widgets.button(tr("E&xport…"), action(self._export))
        self.keep_button = widgets.button(tr("&Name and keep…"), action(self._keep))
        self.forget_button = widgets.button(tr("Forget"), action(self._forget))
        uses = (
            self.register_button,
            self.unregister_button,
            self.export_button,
            self.keep_button,
            self.forget_button,
        )
        head = QWidget()
        top = QVBoxLayout(head)
        top.setContentsMargins(0, 0, 0, 8)
        top.addWidget(widgets.row(self.chooser, self.direction, grow=[0]))
        top.addWidget(widgets.row(*uses, None))
        data = (self.data, self.layer, self.selected_only, self.resampling, self.source)
        self._rows = [
            (tr("&Data"), widgets.row(*data, grow=[1, 4])),
            (tr("Source CRS"), self.source.details),
            (
                tr("&Z values"),
                widgets.row(self.z_mode, QLabel(tr("Epoch")), self.epoch, grow=[0, 2]),
            ),
            *self.result_rows(),
        ]
        self._show_rows()
        self.data.currentIndexChanged.connect(self._show_rows)
        self.lay_out(head)
        self.unregister_button.hide()
        self.forget_button.hide()
        widgets.on_change([self.chooser, self.direction, self.z_mode, self.epoch], self.changed)

    def request(self) -> SavedRequest:
        return SavedRequest(
            self.chooser.source(),
            self.direction.currentData() == "inverse",
            self.target_crs.crs(),
            self.chooser.rotations,
            self.z_mode.currentData(),
            self.epoch.text(),
        )

    def file_origin(self, crs: str | None) -> RouteRequest:
        return RouteRequest(crs) if crs else origin_of(self.transformer())

    def transformer(self) -> Transformer:
        """The chosen one. The data lends its CRS only to one that has none."""
        request, data = (
            self.request(),
            self.source.crs if self.is_file else self.layer.currentLayer(),
        )
        try:
            own = request.transformer(None)
        except DatumError:
            if data is None:
                raise
            own = None
        if own is not None and (own.source_crs or data is None):
            return own
        return request.transformer(from_qgis(data.crs()))

    def show_settings(self) -> None:
        self.unregister_button.setVisible(is_registered(QgsProject.instance()))
        self.forget_button.setVisible(bool(self.chooser.name))
        self.keep_button.setVisible(not self.chooser.name)

    def preview(self) -> tuple[list[Section], list[str]]:
        transformer = self.transformer()
        try:
            return super().preview()
        except DatumError as error:  # it can still be exported, or used in the project
            about = Section(tr("What it does"), notes=transformer.describe())
            return [about, Section(tr("Layer"), notes=[str(error)])], list(transformer.warnings)

    def _show_rows(self, *_: object) -> None:
        self.show_rows(self._rows)

    def _register(self) -> None:
        transformer = self.transformer()

        def done(prepared: tuple[Transformer, list[str]]) -> None:
            warnings = register(QgsProject.instance(), prepared[0])
            self.workspace.succeed(
                tr("QGIS now uses it in this project, also without the plugin."),
                [*prepared[1], *warnings],
            )
            self.changed()

        self.workspace.start(
            tr("Preparing the transformation"), lambda _: self_contained(transformer), done
        )

    def _unregister(self) -> None:
        unregister(QgsProject.instance())
        self.workspace.succeed(tr("The project's transformations are as they were before."))
        self.changed()

    def _export(self) -> None:
        ExportDialog(
            self, self.workspace, self.transformer(), [self.chooser.file.filePath()]
        ).show()

    def _keep(self) -> None:
        transformer = self.transformer()
        name, accepted = QInputDialog.getText(
            self, "Datum Workbench", tr("Name of the transformation")
        )
        if accepted:
            keep_transformation(name, transformer)
            self._names_changed()
            self.chooser.choose(NAMED + name.strip())
            self.direction.setCurrentIndex(0)

    def _forget(self) -> None:
        if widgets.confirm(
            self, tr("Forget {name}? It cannot be brought back.").format(name=self.chooser.name)
        ):
            forget_transformation(self.chooser.name)
            self._names_changed()

    def _names_changed(self) -> None:
        self.chooser.refresh()
        QgsApplication.processingRegistry().providerById("datumworkbench").refreshAlgorithms()
