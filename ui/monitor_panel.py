"""The Monitor panel: adjust, compare, strain and design, each in a datum that the user picks."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.PyQt.QtCore import Qt, QTimer, pyqtSlot
from qgis.PyQt.QtWidgets import QLabel, QTableWidgetItem, QTabWidget, QVBoxLayout, QWidget

from ..core.base.errors import DatumError
from ..core.base.i18n import tr
from ..core.network.adjustment import Adjustment
from ..core.network.outcome import Outcome
from ..core.reports.network.report import network_report
from ..core.reports.network.views import view_of
from ..core.reports.network.working import network_working
from ..core.reports.sections import Section
from ..layers.compat import QGIS_VERSIONS
from ..layers.maps.network_map import POINTS, USUAL_EXTRAS, extra_labels, network_map
from . import widgets
from .map_controls import MapControls
from .monitor_forms import AdjustForm, CompareForm, DesignForm, JobForm, StrainForm
from .section_table import SectionTable
from .state import set_values, values_of
from .workspace import Workspace


class MonitorPanel(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.outcome: Outcome | None = None
        self._as_run: Outcome | None = None  # before the datum was changed
        self._chosen: list[str] = []
        self._run_with: dict[str, Any] = {}
        self._watched = ""
        self.adjust, self.compare, self.strain, self.design = (
            AdjustForm(),
            CompareForm(),
            StrainForm(),
            DesignForm(),
        )
        self._forms = {
            "adjust": self.adjust,
            "compare": self.compare,
            "strain": self.strain,
            "design": self.design,
        }
        self.jobs = QTabWidget(documentMode=True)
        for form, label in zip(
            self._forms.values(), (tr("Adjust"), tr("Compare"), tr("Strain"), tr("Design"))
        ):
            self.jobs.addTab(form, label)
        self.datum = widgets.text_box()
        self.datum.setToolTip(tr("Ids or blocks, parted by commas. Or tick points in the table."))
        self.datum.editingFinished.connect(self._datum_typed)
        self.follow = widgets.button(tr("Select on map"), workspace.action(self._start_selecting))
        self.follow.setCheckable(True)
        self.follow.setToolTip(tr("The points that you select on the map become the datum."))
        self.level = widgets.significance_box()
        self.run_button = widgets.button(tr("&Run"), workspace.action(self._run))
        self.table, self.readout = SectionTable(self._highlight), widgets.Readout()
        self._caption = widgets.plain_label()
        self.table.itemChanged.connect(self._ticked)
        self.map = MapControls(workspace, extra_labels(), USUAL_EXTRAS)
        self.save_campaign = self.map.outputs.add(
            tr("Campaign…"), workspace.action(self._save_campaign)
        )
        # A redraw refills the layer, which must not happen while it is still signalling.
        self._selected = QTimer(self, singleShot=True, timeout=self._use_selection)

        layout = QVBoxLayout(self)
        layout.setSpacing(4)
        layout.addWidget(self.jobs)
        layout.addWidget(
            widgets.row(
                QLabel(tr("Datum points")),
                self.datum,
                self.follow,
                QLabel(tr("Significance level")),
                self.level,
                self.run_button,
                grow=[1],
            )
        )
        points = QWidget()
        column = QVBoxLayout(points)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self._caption)
        column.addWidget(self.table)
        layout.addWidget(widgets.side_by_side(points, self.readout), 1)
        layout.addWidget(widgets.row(None, self.map))
        self.jobs.currentChanged.connect(self._job_changed)
        self.forget()

    @property
    def form(self) -> JobForm:
        return self.jobs.currentWidget()

    def working(self) -> list[Section]:
        if self.outcome is None:
            raise DatumError(tr("There is no result yet. Press Run."))
        return network_working(self.outcome)

    def state(self) -> dict[str, Any] | None:
        if self.outcome is None:
            return None
        job = next(key for key, form in self._forms.items() if form is self.form)
        return {
            "job": job,
            "inputs": self._run_with,
            "datum": self._chosen,
            "map": values_of(self.map.settings()),
            "layers": self.map.group.state(),
        }

    def restore(self, state: dict[str, Any]) -> None:
        self.jobs.setCurrentWidget(self._forms[state["job"]])
        set_values(self._inputs(), state["inputs"])
        set_values(self.map.settings(), state["map"])
        self.map.group.restore(state["layers"])
        work, self.map.inputs = self.form.job()
        self._as_run, self._run_with = work(self.level.value() / 100), state["inputs"]
        self._set_datum(state["datum"])

    def forget(self) -> None:
        self.outcome = self._as_run = None
        self._chosen = []
        self.table.present(Section(""))
        self._caption.setText(tr("Points"))
        self.jobs.setMaximumHeight(
            self.form.sizeHint().height() + self.jobs.tabBar().sizeHint().height()
        )
        self.map.clear()
        self.follow.setChecked(False)
        self.follow.setEnabled(False)
        self.datum.setPlaceholderText(self.form.automatic)
        self.readout.hint(self.form.hint)

    def _inputs(self) -> dict[str, Any]:
        return {**self.form.settings(), "level": self.level}

    def _job_changed(self, _: int) -> None:
        self.datum.clear()
        self.forget()

    def _run(self) -> None:
        self.forget()
        (work, self.map.inputs), level, typed = (
            self.form.job(),
            self.level.value() / 100,
            self.datum.text().strip(),
        )
        self._run_with = values_of(self._inputs())

        def prepared(_: Any) -> tuple[Outcome, Outcome]:
            as_run = work(level)
            outcome = as_run.with_datum(typed) if typed else as_run
            view_of(outcome).summary()  # the statistics are worked out here, in the background
            return as_run, outcome

        def done(outcomes: tuple[Outcome, Outcome]) -> None:
            self._as_run, outcome = outcomes
            site = view_of(outcome).picture().site
            self._chosen = site.names(site.members(typed))
            self._show(outcome, zoom=True)

        self.workspace.start(self.jobs.tabText(self.jobs.currentIndex()), prepared, done)

    def _set_datum(self, names: list[str]) -> None:
        """Points that cannot be a datum stay ticked, so that more can be added to them."""
        if self._as_run is not None:
            self.datum.setText(", ".join(names))
            self._show(self._as_run.with_datum(names) if names else self._as_run)
            self._chosen = names

    def _show(self, outcome: Outcome, zoom: bool = False) -> None:
        datum, points = view_of(outcome).picture().datum, view_of(outcome).points_section()
        self.outcome = outcome
        self.table.blockSignals(True)
        self.table.present(points)
        self._caption.setText(points.title)
        for row, member in enumerate(datum):
            self.table.item(row, 0).setCheckState(
                Qt.CheckState.Checked if member else Qt.CheckState.Unchecked
            )
        self.table.resizeColumnToContents(0)
        self.table.blockSignals(False)
        key = Section(
            tr("In the table"),
            notes=[tr("The ticked points are the datum."), *points.notes],
        )
        self.readout.present([*view_of(outcome).summary(), key], outcome.warnings)
        self.map.draw(
            partial(network_map, outcome), partial(network_report, outcome, QGIS_VERSIONS), zoom
        )
        self.save_campaign.setEnabled(isinstance(outcome, Adjustment))
        self.follow.setEnabled(True)
        self.workspace.changed()

    def _datum_typed(self) -> None:
        typed = self.datum.text().strip()
        if self.outcome is not None and self.datum.isModified():
            self.datum.setModified(False)
            site = view_of(self.outcome).picture().site
            self.workspace.action(lambda: self._set_datum(site.names(site.members(typed))))()

    def _ticked(self, _: QTableWidgetItem) -> None:
        items = (self.table.item(row, 0) for row in range(self.table.rowCount()))
        names = [item.text() for item in items if item.checkState() == Qt.CheckState.Checked]
        # Later, as the table is rebuilt and its item is still in use.
        QTimer(
            self, singleShot=True, timeout=self.workspace.action(partial(self._set_datum, names))
        ).start(0)

    def _start_selecting(self) -> None:
        layer = self.map.group.layers().get(POINTS)
        if not self.follow.isChecked():
            return
        if layer is None:
            self.follow.setChecked(False)
            raise DatumError(tr("The map's points were removed. Press Run to draw them again."))
        if layer.id() != self._watched:
            self._watched = layer.id()
            layer.selectionChanged.connect(self._selection_changed)
        self.workspace.iface.setActiveLayer(layer)
        self.workspace.iface.actionSelectRectangle().trigger()

    @pyqtSlot()
    def _selection_changed(self) -> None:
        if self.follow.isChecked():
            self._selected.start(0)

    def _use_selection(self) -> None:
        layer = self.map.group.layers().get(POINTS)
        names = [] if layer is None else [feature["id"] for feature in layer.getSelectedFeatures()]
        if layer is None or not names:
            return
        self.workspace.action(partial(self._set_datum, sorted(names)))()
        # The features are new ones. Selecting them again lets Shift add to the datum.
        layer.selectByIds(
            [feature.id() for feature in layer.getFeatures() if feature["id"] in names]
        )
        self._selected.stop()

    def _highlight(self, row: int) -> None:
        if self.outcome is not None and self.map.result is not None:
            self.map.highlight.show(
                [view_of(self.outcome).picture().site.on_map()[1][:, row]], self.map.result.crs
            )

    def _save_campaign(self) -> None:
        if isinstance(self.outcome, Adjustment):
            if values_of(self._inputs()) != self._run_with:
                raise DatumError(
                    tr("The inputs have changed since this adjustment. Press Run first.")
                )
            if path := self.map.save_text(
                tr("Save the campaign"), "JSON (*.json)", self.outcome.to_json
            ):
                self.compare.campaigns.set_paths([*self.compare.campaigns.paths(), path])
