"""The Fit panel: control points in; parameters, statistics and the residual map out."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import Qgis, QgsFeedback
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QLabel, QSpinBox, QVBoxLayout, QWidget

from ..core.base.errors import Cancelled, DatumError
from ..core.base.i18n import tr
from ..core.fitting.comparison import ModelComparison, compare_models
from ..core.fitting.control_points import ControlPoints
from ..core.fitting.distortions import distortion_labels
from ..core.fitting.editing import with_pair
from ..core.fitting.fit import Fit
from ..core.fitting.models import MODELS
from ..core.fitting.procedure import fit_transformation
from ..core.fitting.validation import PAPER_SHARE, hold_out
from ..core.jobs.setting_names import naming_settings
from ..core.reports.fit_report import fit_report
from ..core.reports.fit_tables import summary
from ..core.reports.rankings import comparison_section
from ..core.reports.sections import Section
from ..core.reports.working import assessment_working
from ..core.steps.transformer import Transformer
from ..layers.compat import QGIS_VERSIONS
from ..layers.io.crs import to_qgis
from ..layers.jobs.progress import progress_of
from ..layers.maps.residual_map import extra_labels, residual_map
from . import widgets
from .control_inputs import ControlInputs
from .map_controls import MapControls
from .pair_picker import PairPicker
from .points_table import PointsTable
from .section_table import SectionDialog
from .state import set_values, values_of
from .wording import setting_labels, worded
from .workspace import Workspace, log

# Numbers of points that refit faster than a progress bar could be read.
_INSTANT, _INSTANT_WITH_MORE = 1000, 60


class FitPanel(QWidget):
    points_changed = pyqtSignal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.fit: Fit | None = None
        self._comparison: ModelComparison | None = None
        self._restoring = False

        self.inputs = ControlInputs()
        self.share = QSpinBox(suffix=" %", maximum=90, singleStep=5, value=round(PAPER_SHARE * 100))
        self.share.setToolTip(
            tr("Drawn at random, never from the outline. Not used if the points have check roles.")
        )
        self.seed = QSpinBox(maximum=999_999, value=1)
        self.fit_button = widgets.button(tr("&Read and fit"), workspace.action(self._read))
        self.model = widgets.choice(
            {name: model.label for name, model in MODELS.items()}, shrinks=True
        )
        self.model.setCurrentIndex(self.model.findData("helmert2d"))
        self.distortion = widgets.choice({"": tr("no distortion"), **distortion_labels()})
        self.compare_button = widgets.button(tr("C&ompare models"), workspace.action(self._compare))
        self.robust = QCheckBox(
            tr("Robust"), toolTip=tr("No weight for points that disagree with most")
        )
        self.horizontal = QCheckBox(tr("3D without heights"))
        self.significance = widgets.significance_box()
        self.table = PointsTable()
        self.readout = widgets.Readout()
        self.picker = PairPicker(workspace, self._points_so_far)
        self.remove_button = widgets.button(tr("Remo&ve"), workspace.action(self._remove_selected))
        self.map = MapControls(workspace, extra_labels(), ["vertical"])
        self.save_fit = self.map.outputs.add(tr("Fit as JSON…"), workspace.action(self._save))
        self._lay_out()
        self.forget()

        refit = workspace.action(self._refit)
        widgets.on_change(
            [self.model, self.distortion, self.robust, self.horizontal, self.significance], refit
        )
        self.table.source.edited.connect(refit)
        self.table.source.refused.connect(
            lambda text: workspace.bar.say(text, Qgis.MessageLevel.Critical)
        )
        self.table.points_selected.connect(self._highlight)
        self.picker.pair_picked.connect(self._add_pair)

    @property
    def points(self) -> ControlPoints | None:
        return self.table.source.points

    def transformer(self) -> Transformer:
        if self.fit is None:
            raise DatumError(
                tr(
                    "There is no fit yet. Make one in the Fit panel, or choose another "
                    "transformation."
                )
            )
        return self.fit.transformer

    def working(self) -> list[Section]:
        """For the point that is selected, or else the first."""
        self.transformer()  # says so if there is no fit
        return assessment_working(self.fit, *self.table.selected_rows()[:1]) if self.fit else []

    def state(self) -> dict[str, Any] | None:
        """The points themselves are kept, with their edits, and not just where they came from."""
        if self.points is None:
            return None
        return {
            "settings": values_of(self._settings()),
            "points": self.points.state(),
            "layers": self.map.group.state(),
        }

    def restore(self, state: dict[str, Any]) -> None:
        self._restoring = True
        try:
            set_values(self._settings(), state["settings"])
        finally:
            self._restoring = False
        self.map.group.restore(state.get("layers", {}))
        self.table.source.load(ControlPoints.from_state(state["points"]))
        self.box.setCollapsed(True)
        self._refit(at_once=True)

    def forget(self) -> None:
        self.fit = self._comparison = None
        self.picker.setChecked(False)
        self.table.source.load(None)
        self.map.clear()
        self.box.setCollapsed(False)
        self.readout.hint(
            tr("Choose the control points, and press Read and fit. Or pick pairs on the map.")
        )
        self.points_changed.emit()

    def _settings(self) -> dict[str, Any]:
        names = ("share", "seed", "model", "distortion", "robust", "horizontal", "significance")
        return (
            self.inputs.settings()
            | {name: getattr(self, name) for name in names}
            | self.map.settings()
        )

    def _lay_out(self) -> None:
        self.box = QgsCollapsibleGroupBoxBasic(tr("Control points"))
        inside = QVBoxLayout(self.box)
        inside.setSpacing(4)
        inside.addWidget(self.inputs)
        drawing = (QLabel(tr("Hold out for checking")), self.share, QLabel(tr("Seed")), self.seed)
        inside.addWidget(widgets.row(*drawing, None, self.fit_button))
        layout = QVBoxLayout(self)
        layout.setSpacing(4)
        layout.addWidget(self.box)
        layout.addWidget(
            widgets.row(
                QLabel(tr("Model")),
                self.model,
                QLabel("+"),
                self.distortion,
                self.compare_button,
                grow=[1],
            )
        )
        layout.addWidget(
            widgets.row(
                self.robust,
                self.horizontal,
                None,
                QLabel(tr("Significance level")),
                self.significance,
            )
        )
        layout.addWidget(widgets.side_by_side(self.table, self.readout), 1)
        layout.addWidget(widgets.row(self.picker, self.remove_button, None, self.map))

    def options(self) -> dict[str, Any]:
        return {
            "robust": self.robust.isChecked(),
            "horizontal": self.horizontal.isChecked(),
            "significance": self.significance.value() / 100,
        }

    def _read(self) -> None:
        request, share, seed = self.inputs.request(), self.share.value() / 100, self.seed.value()
        labels = setting_labels()

        def work(feedback: QgsFeedback) -> ControlPoints:
            with naming_settings(labels):
                points = request.read()
            if feedback.isCanceled():
                raise Cancelled
            return hold_out(points, share, seed, top_up=False)

        def done(points: ControlPoints) -> None:
            self.map.inputs = request.input_paths
            self.map.clear()
            self.table.source.load(points)
            for warning in points.warnings:
                log(warning)
            self._refit(first=True)

        self.workspace.start(tr("Reading control points"), work, done)

    def _refit(self, first: bool = False, at_once: bool = False) -> None:
        points, options = self.points, self.options()
        if points is None or self._restoring:
            return
        model, distortion = self.model.currentData(), self.distortion.currentData()

        def work(_: QgsFeedback | None = None) -> Fit | DatumError:
            try:
                return fit_transformation(points, model, distortion=distortion, **options)
            except DatumError as error:
                return error

        self.fit = None
        if at_once or len(points) <= (
            _INSTANT_WITH_MORE if distortion or options["robust"] else _INSTANT
        ):
            self._show(work(), first)
        else:
            self.map.setEnabled(False)
            self.workspace.start(tr("Fitting"), work, partial(self._show, first=first))

    def _show(self, fit: Fit | DatumError, first: bool) -> None:
        self.fit = None if isinstance(fit, DatumError) else fit
        self.table.source.show_result(self.fit)
        self.workspace.changed()
        self.points_changed.emit()
        if isinstance(fit, DatumError):  # the table stays, since the cure is often in it
            self.readout.hint(str(fit))
            self.map.clear()
            if not self.picker.isChecked():  # too few points is no mistake while they are picked
                raise fit
            return
        if self._comparison and self._comparison.points is not self.points:
            self._comparison = None
        ranking = [comparison_section(self._comparison)] if self._comparison else []
        self.readout.present(summary(fit), map(worded, fit.warnings))
        self.map.draw(
            partial(residual_map, fit), partial(fit_report, fit, ranking, QGIS_VERSIONS), zoom=first
        )
        if first:
            self.box.setCollapsed(True)

    def _compare(self) -> None:
        points, options = self.points, self.options()
        if points is None:
            raise DatumError(
                tr("There are no control points yet. Read them in the Fit panel first.")
            )

        def done(comparison: ModelComparison) -> None:
            self._comparison = comparison
            SectionDialog(
                self, comparison_section(comparison), lambda row: self._use(comparison.fits[row])
            ).show()
            self._use(comparison.fits[0])

        self.workspace.start(
            tr("Comparing models"),
            lambda feedback: compare_models(points, progress=progress_of(feedback), **options),
            done,
        )

    def _use(self, fit: Fit) -> None:
        self._restoring = True
        set_values(self._settings(), {"model": fit.model.name, "distortion": fit.distortion or ""})
        self._restoring = False
        self.workspace.action(self._refit)()

    def _points_so_far(self) -> ControlPoints:
        return self.inputs.no_points() if self.points is None else self.points

    def _add_pair(self, source: list[float], target: list[float]) -> None:
        with self.workspace.reporting():
            self.table.source.load(with_pair(self._points_so_far(), source, target))
            self.box.setCollapsed(True)
            self._refit()

    def _remove_selected(self) -> None:
        gone = set(self.table.selected_rows())
        if self.points is None or not gone:
            raise DatumError(tr("Select the rows to remove. Their file or layer is not changed."))
        self.table.source.load(
            self.points.only([row for row in range(len(self.points)) if row not in gone])
        )
        self._refit()

    def _highlight(self, rows: list[int]) -> None:
        self.map.highlight.clear()
        if rows and self.points is not None:
            with self.workspace.reporting():
                chosen = self.points.only(rows).on_maps()
                self.map.highlight.show(chosen.target[:2].T, to_qgis(chosen.target_crs))

    def _save(self) -> None:
        if self.fit:
            self.map.save_text(tr("Save the fit"), "JSON (*.json)", self.fit.to_json)
