"""The Transform panel: a layer, a file or typed coordinates to another CRS, frame or epoch."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import pyqtSlot
from qgis.PyQt.QtWidgets import QApplication, QCheckBox, QLabel, QPlainTextEdit, QWidget

from ..core.base.epochs import format_epoch
from ..core.base.errors import DatumError, naming_points
from ..core.base.i18n import tr
from ..core.formats.table import Table
from ..core.formats.typed import typed_table
from ..core.formats.writing import csv_text
from ..core.frames.named_frames import resolve_frame
from ..core.geodesy.heights import z_mode_labels
from ..core.jobs.file_statement import FileStatement
from ..core.jobs.table import TransformedTable
from ..core.reports.preview import preview
from ..core.reports.sections import Section
from ..core.routes.request import RouteRequest
from ..core.steps.transformer import Transformer
from ..layers.io.crs import coordinate_epoch, from_qgis
from ..layers.io.snapshot import LayerSnapshot
from ..layers.jobs.motion_fields import has_velocity_fields
from ..layers.jobs.requests import FrameRequest, named_frame
from ..layers.jobs.vector import LayerJob
from . import widgets
from .layer_panel import LayerPanel
from .own_frames import OwnFramesDialog
from .route_inputs import RouteInputs
from .velocity_inputs import VelocityInputs
from .wording import worded
from .workspace import Workspace


class TransformPanel(LayerPanel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(
            workspace,
            tr("T&ransform"),
            tr("Same projection, on the target frame"),
            tr("Choose their CRS"),
        )
        self._watched_id = ""
        self.data.addItem(tr("Typed coordinates"), "typed")
        self.typed = QPlainTextEdit(tabChangesFocus=True, maximumHeight=64)
        self.typed.setPlaceholderText(
            tr("A point a line: [name] easting or longitude, northing or latitude [, height]")
        )
        self.typed_crs = widgets.crs_selector(tr("Choose their CRS"))
        self.source_frame = widgets.frame_combo(tr("As its CRS"))
        self.target_frame = widgets.frame_combo(tr("As the target CRS"))
        self.route = RouteInputs()
        self.epoch = widgets.text_box(tr("2026.5 or 2026-07-02"))
        self.epoch.setToolTip(tr("When the coordinates were measured"))
        self.epoch_field = widgets.field_combo(self.layer)
        self.target_epoch = widgets.text_box(tr("Unchanged"))
        self.velocity = VelocityInputs()
        self.z_mode = widgets.choice(z_mode_labels())
        self.ignore_rates = QCheckBox(tr("7 parameters: ignore the rates"))
        self.own_frames = widgets.button(tr("Own frames…"), workspace.action(self._edit_own_frames))
        self.copy_button = widgets.button(tr("Cop&y result"), workspace.action(self._copy))
        self.buttons.layout().addWidget(self.copy_button)
        self._field_label = QLabel(tr("or field"))
        self._fixed_rows = self._choice_rows()

        choices = (self.typed, self.typed_crs, self.source_frame, self.target_frame, self.epoch)
        more = (self.epoch_field, self.target_epoch, self.velocity, self.z_mode, self.ignore_rates)
        widgets.on_change([*choices, *more, self.route], self.changed)
        self.epoch_field.fieldChanged.connect(self._show_rows)
        self.data.currentIndexChanged.connect(self._show_rows)
        self.data.currentIndexChanged.connect(self._prefill)
        self.typed_crs.crsChanged.connect(self._prefill)
        self.layer.layerChanged.connect(self._follow_layer)
        self.source.stated.connect(self._follow_file)
        self.result.foreseen.connect(self._list_file_routes)
        self._show_rows()
        self.lay_out()
        self._follow_layer()

    @property
    def is_typed(self) -> bool:
        return bool(self.data.currentData() == "typed")

    @property
    def _is_layer(self) -> bool:
        return not (self.is_typed or self.is_file)

    def request(self) -> FrameRequest:
        field = (self._is_layer and self.epoch_field.currentField()) or None
        return FrameRequest(
            source_frame=self.source_frame.currentText(),
            target_frame=self.target_frame.currentText(),
            epoch="" if field else self.epoch.text(),
            epoch_field=field,
            target_crs=self.target_crs.crs(),
            z_mode=self.z_mode.currentData(),
            target_epoch=self.target_epoch.text(),
            velocity=self.velocity.request(),
            ignore_rates=self.ignore_rates.isChecked(),
            via=self.route.via.text(),
            convention=self.route.convention.currentData(),
        )

    def file_origin(self, crs: str | None) -> RouteRequest:
        return RouteRequest(crs, source=self.source_frame.currentText().strip() or None)

    def transformer(self) -> Transformer:
        if not self.is_file:
            return self.job().transformer
        if (outlook := self.result.outlook) is None:
            raise DatumError(tr("The Transform panel has not read its file yet. Look there first."))
        if outlook.transformer is None:
            raise DatumError(worded(outlook.problem))
        return outlook.transformer

    def show_settings(self) -> None:
        """An empty box shows what it stands for."""
        stated = self.source.statement if self.is_file else FileStatement()
        own, unset = tr("The file's: {value}"), tr("2026.5 or 2026-07-02")
        frame = self.source_frame.lineEdit()
        if self.is_file:
            frame.setPlaceholderText(
                own.format(value=stated.frame) if stated.frame else tr("As its CRS")
            )
        if stated.epoch_column:
            unset = tr("The column {name}").format(name=stated.epoch_column)
        self.epoch.setPlaceholderText(
            _own_epoch(frame.text() or frame.placeholderText())
            or (own.format(value=stated.epoch) if stated.epoch else unset)
        )
        target = self.target_frame.currentText()
        self.target_epoch.setPlaceholderText(_own_epoch(target) or tr("Unchanged"))

    def preview(self) -> tuple[list[Section], list[str]]:
        self._list_routes()
        if self.is_typed:
            result = self._typed_result()
            table = Section(tr("Result"), result.header, result.rows)
            return [table, Section(tr("What was done"), notes=result.notes)], result.warnings
        job = self.job()
        with naming_points(lambda _: tr("The layer's centre")):
            route, *rest = preview(job.transformer, job.centre(), job.may_have_z)
            fields = job.coordinate_fields.notes() if isinstance(job, LayerJob) else []
            return [replace(route, notes=[*route.notes, *fields]), *rest], job.foreseen_warnings()

    def _choice_rows(self) -> list[tuple[str, QWidget]]:
        at = [QLabel(tr("at epoch")) for _ in range(2)]
        for frame in (self.source_frame, self.target_frame):
            frame.setMinimumContentsLength(18)
        crs_row, *output_rows = self.result_rows()
        return [
            (
                tr("&Data"),
                widgets.row(
                    self.data,
                    self.layer,
                    self.selected_only,
                    self.resampling,
                    self.typed_crs,
                    self.source,
                    grow=[1, 4, 5],
                ),
            ),
            ("", self.typed),
            (tr("Source CRS"), self.source.details),
            (
                tr("&Source frame"),
                widgets.row(
                    self.source_frame,
                    at[0],
                    self.epoch,
                    self._field_label,
                    self.epoch_field,
                    grow=[2],
                ),
            ),
            (
                tr("Tar&get frame"),
                widgets.row(self.target_frame, at[1], self.target_epoch, self.own_frames, grow=[2]),
            ),
            crs_row,
            (tr("Rout&e"), self.route),
            (tr("&Velocities"), self.velocity),
            (tr("&Z values"), widgets.row(self.z_mode, self.ignore_rates, grow=[0])),
            *output_rows,
        ]

    def _list_routes(self) -> None:
        """All of them, also while one is pinned or the best lacks something."""
        request, routes = replace(self.request(), via=""), []
        with suppress(DatumError):  # the preview says what is wrong
            if self.is_typed:
                routes = request.typed_plan(self._typed_table(), self.typed_crs.crs()).routes()
            else:
                routes = request.plan(self.snapshot()).routes()
        self.route.offer(routes)

    def _list_file_routes(self) -> None:
        self.route.offer(self.result.outlook.routes if self.result.outlook else [])

    def _show_rows(self, *_: object) -> None:
        typed = self.is_typed
        self.show_rows(self._fixed_rows, *([] if typed else [self.typed]))
        for widget in (self._field_label, self.epoch_field):
            widget.setVisible(self._is_layer)
        for widget in (self.typed_crs, self.copy_button):
            widget.setVisible(typed)
        self.run_button.setVisible(not typed)
        self.epoch.setEnabled(not (self._is_layer and self.epoch_field.currentField()))

    def _typed_table(self) -> Table:
        return typed_table(self.typed.toPlainText(), from_qgis(self.typed_crs.crs()))

    def _typed_result(self) -> TransformedTable:
        return self.request().typed(self._typed_table(), self.typed_crs.crs())

    def _copy(self) -> None:
        result = self._typed_result()
        QApplication.clipboard().setText(csv_text(result.header, result.rows, delimiter="\t"))
        self.workspace.succeed(tr("Copied."))

    def _edit_own_frames(self) -> None:
        dialog = OwnFramesDialog(self)
        dialog.exec()
        dialog.deleteLater()
        for combo in (self.source_frame, self.target_frame):
            widgets.list_frames(combo)
        self.changed()

    def _follow_layer(self, *_: object) -> None:
        """Prefill from the chosen layer now, and again if it is given another CRS."""
        layer = self.layer.currentLayer()
        if (layer.id() if layer is not None else "") == self._watched_id:
            return
        earlier = QgsProject.instance().mapLayer(self._watched_id)
        if earlier is not None:
            earlier.crsChanged.disconnect(self._prefill_for_layer)
        self._watched_id = layer.id() if layer is not None else ""
        if layer is not None:
            layer.crsChanged.connect(self._prefill_for_layer)
        self._prefill_for_layer()

    def _follow_file(self) -> None:
        """What a file states is shown in the boxes that are empty, and replaces nothing."""
        if self.is_file:
            self.show_settings()
            if not self.velocity.columns.text().strip():  # else the user has named them
                self.velocity.offer_own(self.source.statement.has_velocities)

    @pyqtSlot()
    def _prefill_for_layer(self) -> None:
        if self._is_layer:
            self._prefill()

    @pyqtSlot()
    def _prefill(self) -> None:
        # What was typed for other data goes: it would be a guess for this.
        layer = self.layer.currentLayer() if self._is_layer else None
        crs = self.typed_crs.crs() if layer is None else layer.crs()
        epoch = None if self.is_file else coordinate_epoch(crs)
        self.epoch.setText("" if epoch is None else format_epoch(epoch))
        self.source_frame.setEditText("")
        self.route.via.clear()
        with suppress(DatumError):  # the preview says what is wrong
            own = named_frame(crs)
            self.source_frame.lineEdit().setPlaceholderText(own or tr("As its CRS"))
            self.velocity.offer_own(
                isinstance(layer, QgsVectorLayer)
                and has_velocity_fields(LayerSnapshot.of_layer(layer))
            )
        self._follow_file()
        self.changed()


def _own_epoch(name: str) -> str:
    """What an empty epoch means beside a frame that has one."""
    with suppress(DatumError):
        frame = resolve_frame(name)
        if frame.epoch is not None:
            return tr("The frame's: {epoch}").format(epoch=format_epoch(frame.epoch))
    return ""
