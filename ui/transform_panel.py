"""The Transform panel: a layer, or a few typed coordinates, to another CRS, frame or epoch."""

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
from ..core.jobs.table import TransformedTable
from ..core.reports.preview import preview
from ..core.reports.sections import Section
from ..core.steps.transformer import Transformer
from ..layers.io.crs import coordinate_epoch, from_qgis
from ..layers.io.snapshot import LayerSnapshot
from ..layers.jobs.motion_fields import has_velocity_fields
from ..layers.jobs.requests import FrameRequest, named_frame
from . import widgets
from .layer_panel import LayerPanel
from .own_frames import OwnFramesDialog
from .route_inputs import RouteInputs
from .velocity_inputs import VelocityInputs
from .workspace import Workspace


class TransformPanel(LayerPanel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("T&ransform"), tr("Same projection, on the target frame"))
        self._watched_id = ""
        self.data = widgets.choice({"layer": tr("A layer"), "typed": tr("Typed coordinates")})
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
        self._show_rows()
        self.lay_out()
        self._follow_layer()

    @property
    def is_typed(self) -> bool:
        return bool(self.data.currentData() == "typed")

    def request(self) -> FrameRequest:
        field = None if self.is_typed else self.epoch_field.currentField() or None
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

    def transformer(self) -> Transformer:
        return self.job().transformer

    def preview(self) -> tuple[list[Section], list[str]]:
        for box, combo, unset in (
            (self.epoch, self.source_frame, tr("2026.5 or 2026-07-02")),
            (self.target_epoch, self.target_frame, tr("Unchanged")),
        ):
            box.setPlaceholderText(
                _own_epoch(combo.currentText() or combo.lineEdit().placeholderText()) or unset
            )
        self._list_routes()
        if self.is_typed:
            result = self._typed_result()
            table = Section(tr("Result"), result.header, result.rows)
            return [table, Section(tr("What was done"), notes=result.notes)], result.warnings
        job = self.job()
        with naming_points(lambda _: tr("The layer's centre")):
            return preview(job.transformer, job.centre(), job.may_have_z), job.foreseen_warnings()

    def working(self) -> list[Section]:
        if self.is_typed:
            raise DatumError(tr("The working is shown for a layer's centre. Choose a layer."))
        return super().working()

    def _choice_rows(self) -> list[tuple[str, QWidget]]:
        at = [QLabel(tr("at epoch")) for _ in range(2)]
        for frame in (self.source_frame, self.target_frame):
            frame.setMinimumContentsLength(18)
        crs_row, output_row = self.result_rows()
        return [
            (
                tr("&Data"),
                widgets.row(
                    self.data,
                    self.layer,
                    self.selected_only,
                    self.resampling,
                    self.typed_crs,
                    grow=[1, 4],
                ),
            ),
            ("", self.typed),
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
            output_row,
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

    def _show_rows(self, *_: object) -> None:
        typed = self.is_typed
        absent = self.output if typed else self.typed
        widgets.set_rows(
            self.form, [(label, part, part is not absent) for label, part in self._fixed_rows]
        )
        for widget in (
            self.layer,
            self._field_label,
            self.epoch_field,
            *self.layer_actions,
        ):
            widget.setVisible(not typed)
        for widget in (self.typed_crs, self.copy_button):
            widget.setVisible(typed)
        self.epoch.setEnabled(typed or not self.epoch_field.currentField())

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
            earlier.crsChanged.disconnect(self._prefill)
        self._watched_id = layer.id() if layer is not None else ""
        if layer is not None:
            layer.crsChanged.connect(self._prefill)
        if not self.is_typed:
            self._prefill()

    @pyqtSlot()
    def _prefill(self) -> None:
        # What was typed for other data goes: it would be a guess for this.
        layer = None if self.is_typed else self.layer.currentLayer()
        crs = self.typed_crs.crs() if layer is None else layer.crs()
        epoch = coordinate_epoch(crs)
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
        self.changed()


def _own_epoch(name: str) -> str:
    """What an empty epoch means beside a frame that has one."""
    with suppress(DatumError):
        frame = resolve_frame(name)
        if frame.epoch is not None:
            return tr("The frame's: {epoch}").format(epoch=format_epoch(frame.epoch))
    return ""
