"""The Check panel: transformations that exist, held against the Fit panel's control points."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QLabel, QSplitter, QVBoxLayout, QWidget

from ..core.base.errors import DatumError
from ..core.base.i18n import tr
from ..core.fitting.assessment import Assessment
from ..core.fitting.check import Ranking, check_named
from ..core.reports.fit_report import fit_report
from ..core.reports.fit_tables import summary
from ..core.reports.rankings import ranking_section
from ..core.reports.sections import Section
from ..core.reports.working import assessment_working
from ..core.steps.transformer import Transformer
from ..layers.compat import QGIS_VERSIONS
from ..layers.io.crs import grid_folders
from ..layers.maps.residual_map import extra_labels, residual_map
from . import widgets
from .fit_panel import FitPanel
from .map_controls import MapControls
from .section_table import SectionTable
from .state import set_values, values_of
from .transformation_chooser import TransformationChooser
from .workspace import Workspace

ALL, TYPED = "all", "typed"


class CheckPanel(QWidget):
    def __init__(self, workspace: Workspace, fit_panel: FitPanel) -> None:
        super().__init__()
        self.workspace, self._fit_panel = workspace, fit_panel
        self.ranking: Ranking | None = None
        self.shown: Assessment | None = None
        self.chooser = TransformationChooser(
            {ALL: (tr("All of EPSG's, ranked"), str), TYPED: (tr("Typed parameters"), str)}
        )
        self.parameters = widgets.text_box(
            "tx=-60.31 ty=245.935 tz=31.008 rx=-12.324 ry=-3.755 rz=7.37 s=0.447"
        )
        self.parameters.setToolTip(
            tr("Metres, arc seconds and ppm. In the plane: tx, ty, r and s.")
        )
        self.convention = widgets.convention_choice()
        self.check_button = widgets.button(tr("Chec&k"), workspace.action(self._check))
        self.table = SectionTable(lambda row: workspace.action(partial(self._show, row))())
        self.readout = widgets.Readout()
        self.map = MapControls(workspace, extra_labels(), ["vertical"])
        self._typed_row = widgets.row(self.parameters, self.convention, grow=[0])

        results = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        results.addWidget(self.table)
        results.addWidget(self.readout)
        layout = QVBoxLayout(self)
        layout.addWidget(
            widgets.row(QLabel(tr("Transformation")), self.chooser, self.check_button, grow=[1])
        )
        layout.addWidget(self._typed_row)
        layout.addWidget(results, 1)
        layout.addWidget(widgets.row(None, self.map))
        self.chooser.changed.connect(self._show_rows)
        fit_panel.points_changed.connect(self.forget)
        self._show_rows()
        self.forget()

    def transformer(self) -> Transformer:
        if self.shown is None:
            raise DatumError(
                tr("Nothing is checked yet. Use the Check panel, or choose another transformation.")
            )
        return self.shown.transformer

    def working(self) -> list[Section]:
        self.transformer()  # says so if nothing is checked
        return assessment_working(self.shown) if self.shown else []

    def state(self) -> dict[str, Any] | None:
        if self._fit_panel.points is None:
            return None
        return {
            "settings": values_of(self._settings()),
            "layers": self.map.group.state(),
            "row": self.table.currentRow(),
        }

    def restore(self, state: dict[str, Any]) -> None:
        set_values(self._settings(), state["settings"])
        self.map.group.restore(state.get("layers", {}))
        if state.get("row", -1) >= 0:
            self._list(self._work()(None), state["row"])

    def forget(self) -> None:
        """The results are of other points now."""
        self.ranking = self.shown = None
        self.table.present(Section(""))
        self.map.clear()
        self.readout.hint(
            tr("Read control points in the Fit panel, with both CRSs. Then press Check.")
        )

    def _settings(self) -> dict[str, Any]:
        chooser = {
            "source": self.chooser.entries,
            "file": self.chooser.file,
            "code": self.chooser.code,
            "code_convention": self.chooser.convention,
        }
        return {
            **chooser,
            "parameters": self.parameters,
            "convention": self.convention,
            **self.map.settings(),
        }

    def _show_rows(self) -> None:
        self._typed_row.setVisible(self.chooser.key == TYPED)

    def _work(self) -> Any:
        points, own, typed = self._fit_panel.points, self._fit_panel.fit, self.chooser.key == TYPED
        if points is None:
            raise DatumError(
                tr("There are no control points yet. Read them in the Fit panel first.")
            )
        source, convention = str(self.chooser.source()), self.convention.currentData()
        parameters = (self.parameters.text() or " ") if typed else None
        self.map.inputs = [*self._fit_panel.map.inputs, source]
        convention, grids = convention if typed else self.chooser.rotations, grid_folders()
        return lambda _: check_named(points, source, parameters, convention, own, grids)

    def _check(self) -> None:
        self.workspace.start(tr("Checking"), self._work(), self._list)

    def _list(self, ranking: Ranking, row: int | None = None) -> None:
        self.ranking = ranking
        self.table.present(ranking_section(ranking))
        places = [candidate is ranking.best for candidate in ranking.everything]
        self.table.selectRow(places.index(True) if row is None or row >= len(places) else row)

    def _show(self, row: int) -> None:
        if self.ranking is None:
            return
        self.shown = result = self.ranking.everything[row].result
        listed = ranking_section(self.ranking)
        missing = [Section(tr("Not available here"), notes=listed.notes)] if listed.notes else []
        self.readout.present([*summary(result), *missing], self.ranking.warnings)
        self.map.draw(
            partial(residual_map, result), partial(fit_report, result, [listed], QGIS_VERSIONS)
        )
        self._fit_panel.map.group.set_visible(False)
        self.workspace.changed()
