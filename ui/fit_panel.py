"""The Fit panel: control points in; parameters, statistics and the residual map out."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsFeedback, QgsProject
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtCore import pyqtSlot
from qgis.PyQt.QtWidgets import QLabel, QSpinBox, QSplitter, QVBoxLayout, QWidget

from ..core.errors import Cancelled, DatumError
from ..core.fitting.control_points import CHECK, ControlPoints
from ..core.fitting.fit import Fit, fit_transformation
from ..core.fitting.models import MODELS
from ..core.fitting.summary import summary
from ..core.fitting.validation import PAPER_SHARE, hold_out
from ..core.formats.files import refuse_overwriting
from ..core.i18n import tr
from ..core.transformer import Transformer
from ..layers.crs import to_qgis
from ..layers.residual_map import residual_map
from . import widgets
from .control_inputs import ControlInputs
from .map_controls import MapControls
from .points_table import PointsTable
from .workspace import Workspace, log

_INSTANT = 3000  # points that refit faster than a progress bar could be read


class FitPanel(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.fit: Fit | None = None
        self._inputs: list[str | None] = []

        self.inputs = ControlInputs()
        self.share = QSpinBox(suffix=" %", maximum=90, singleStep=5, value=round(PAPER_SHARE * 100))
        self.share.setToolTip(
            tr("Drawn at random, never from the outline. Not used if the points have check roles.")
        )
        self.seed = QSpinBox(maximum=999_999, value=1)
        self.fit_button = widgets.button(tr("&Read and fit"), workspace.action(self._read))
        self.model = widgets.choice({name: model.label for name, model in MODELS.items()})
        self.table = PointsTable()
        self.readout = widgets.Readout()
        self.map = MapControls(workspace)
        self.save_button = widgets.button(tr("&Save fit…"), workspace.action(self._save))
        self._lay_out()
        self._forget()

        self.model.currentIndexChanged.connect(workspace.action(self._refit))
        self.table.source.roles_changed.connect(workspace.action(self._refit))
        self.table.points_selected.connect(self._highlight)
        QgsProject.instance().cleared.connect(self._forget)

    def transformer(self) -> Transformer | None:
        return self.fit.transformer if self.fit else None

    def _lay_out(self) -> None:
        self.box = QgsCollapsibleGroupBoxBasic(tr("Control points"))
        inside = QVBoxLayout(self.box)
        inside.addWidget(self.inputs)
        inside.addWidget(
            widgets.row(
                QLabel(tr("Hold out for checking")),
                self.share,
                QLabel(tr("Seed")),
                self.seed,
                None,
                self.fit_button,
            )
        )
        results = QSplitter()
        results.addWidget(self.table)
        results.addWidget(self.readout)
        results.setSizes([530, 470])
        results.setChildrenCollapsible(False)
        layout = QVBoxLayout(self)
        layout.addWidget(self.box)
        layout.addWidget(widgets.row(QLabel(tr("Model")), self.model, grow=[1]))
        layout.addWidget(results, 1)
        layout.addWidget(widgets.row(self.map, None, self.save_button))

    def _read(self) -> None:
        request, share, seed = self.inputs.request(), self.share.value() / 100, self.seed.value()

        def work(feedback: QgsFeedback) -> ControlPoints:
            points = request.read()
            if feedback.isCanceled():
                raise Cancelled
            return points if CHECK in points.roles else hold_out(points, share, seed)

        def done(points: ControlPoints) -> None:
            self._inputs = request.input_paths
            self.map.clear()
            self.table.source.load(points)
            for warning in points.warnings:
                log(warning)
            self._refit(first=True)

        self.workspace.start(tr("Reading control points"), work, done)

    def _refit(self, first: bool = False) -> None:
        points, model = self.table.source.points, self.model.currentData()
        if points is None:
            return

        def work(_: QgsFeedback | None = None) -> Fit | DatumError:
            try:
                return fit_transformation(points, model)
            except DatumError as error:
                return error

        self.fit = None
        self.save_button.setEnabled(False)
        if len(points) <= _INSTANT:
            self._show(work(), first)
        else:
            self.workspace.start(tr("Fitting"), work, partial(self._show, first=first))

    def _show(self, fit: Fit | DatumError, first: bool) -> None:
        if isinstance(fit, DatumError):  # the table stays, since the cure is often in it
            self.table.source.show_fit(None)
            self.readout.hint(str(fit))
            self.map.clear()
            raise fit
        self.fit = fit
        self.table.source.show_fit(fit)
        self.readout.present(summary(fit), fit.warnings)
        self.map.draw(partial(residual_map, fit), self._inputs, zoom=first)
        self.save_button.setEnabled(True)
        if first:
            self.table.sort_again()
            self.box.setCollapsed(True)

    def _highlight(self, rows: list[int]) -> None:
        points = self.table.source.points
        if points is not None:
            self.map.highlight.show(points.target[:2, rows].T, to_qgis(points.target_crs))

    def _save(self) -> None:
        path = widgets.ask_save_path(self, tr("Save the fit"), "JSON (*.json)", "json")
        if path and self.fit:
            refuse_overwriting(path, self._inputs)
            self.fit.save(path)
            self.workspace.succeed(tr("Saved {path}.").format(path=path))

    @pyqtSlot()
    def _forget(self) -> None:
        self.fit = None
        self.table.source.load(None)
        self.map.clear()
        self.save_button.setEnabled(False)
        self.box.setCollapsed(False)
        self.readout.hint(tr("Choose the control points, and press Read and fit."))
