"""Where a file's result goes, what it will be, and the run that makes it."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence

from qgis.core import QgsApplication, QgsFeedback, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QWidget

from ..core.base.errors import DatumError
from ..core.base.i18n import tr
from ..core.jobs.file_job import Outlook
from ..core.jobs.setting_names import naming_settings, offered_columns
from ..core.reports.sections import Section
from ..layers.io.draft import Draft
from ..layers.io.memory import to_memory
from ..layers.jobs.table_files import FileRun, table_filter
from . import widgets
from .background import LatestRead
from .wording import failure, setting_labels, worded
from .workspace import Workspace, log

_COLUMNS = 9  # that are shown


class FileResult(QWidget):
    """The widget is the row of the output. It writes to the ``readout``.

    The ``outlook`` is None until it is that of the run which was last foreseen. While it
    ``is_adding`` its layer, lists of layers change, though no setting of the run does.
    """

    changed = pyqtSignal()
    foreseen = pyqtSignal()

    def __init__(self, workspace: Workspace, readout: widgets.Readout) -> None:
        super().__init__()
        self._workspace, self._readout = workspace, readout
        self._reads = LatestRead(self, self._show_outlook)
        self.outlook: Outlook | None = None
        self.is_adding = False
        self.file = widgets.file_chooser(table_filter(), tr("A .csv or .xlsx file"), save=True)
        self.notation = widgets.choice({"input": tr("As the input"), "plain": tr("Plain")})
        self.notation.setToolTip(
            tr("Keep the separator, decimal mark, encoding and angles, or write plain CSV")
        )
        self.on_map = QCheckBox(tr("Show on the map"), checked=True)
        widgets.fill_row(self, self.file, self.notation, self.on_map, grow=[0])
        self.notation.currentIndexChanged.connect(self.changed)

    def forget(self) -> None:
        self.outlook = None
        self._reads.cancel()

    def foresee(self, make: Callable[[], FileRun]) -> None:
        self.forget()
        try:
            run = make()
        except DatumError as unfinished:  # the user is still choosing: no alarm yet
            self._show_outlook(unfinished)
            return
        notation = self.notation.currentData()
        self._readout.hint(tr("Reading {file}…").format(file=run.name))
        self._reads.start(lambda progress: run.task.outlook(notation, progress))

    def run(self, make: Callable[[], FileRun]) -> None:
        labels, notation = setting_labels(), self.notation.currentData()
        with naming_settings(labels):
            run, on_map = make(), self.on_map.isChecked()
        is_workbook = run.name.lower().endswith((".xlsx", ".xlsm", ".ods"))
        path = widgets.output_path(self, self.file, ".xlsx" if is_workbook else ".csv")
        if path is None:
            return
        if not (path or on_map):
            raise DatumError(tr("Give an output file, or tick 'Show on the map'."))
        layers: list[QgsVectorLayer] = []
        doubts: list[str] = []

        def keep(draft: Draft) -> None:
            layer = to_memory(draft)
            layer.moveToThread(QgsApplication.instance().thread())
            layers.append(layer)
            doubts.extend(draft.warnings)

        def work(feedback: QgsFeedback) -> tuple[list[str], list[str]]:
            with naming_settings(labels):
                return run.write(path, notation, feedback, keep if on_map else None)

        def done(found: tuple[list[str], list[str]]) -> None:
            notes, warnings = _worded(found[0]), _worded([*found[1], *doubts])
            said = [tr("Wrote {file}.").format(file=os.path.basename(path))] * bool(path)
            for layer in layers:
                self.is_adding = True
                QgsProject.instance().addMapLayer(layer)
                self.is_adding = False
                said.append(tr("Added {layer}.").format(layer=layer.name()))
            log(" ".join(notes))
            self._readout.present([Section(tr("What was done"), notes=notes)], warnings)
            self._workspace.succeed(" ".join(said), warnings)

        if self._reads.busy:  # the run reads it all anyway
            self.forget()
            self._readout.clear()
        self._workspace.start(tr("Transforming {layer}").format(layer=run.name), work, done)

    def _show_outlook(self, outlook: Outlook | Exception) -> None:
        if isinstance(outlook, Exception):
            outlook = Outlook(problem=failure(outlook))
        self.outlook = outlook
        if (first := outlook.first) is None:
            advice = [tr("Preview… lets you choose.")] * bool(offered_columns(outlook.problem))
            problem = Section("", notes=[" ".join([worded(outlook.problem), *advice])])
            about = [Section(tr("The file"), notes=_worded(outlook.notes))] * bool(outlook.notes)
            self._readout.present([problem, *about])
        else:
            columns, *notes = _worded(first.notes)
            header, *rows = map(_shortened, (first.header, *first.rows))
            sections = [
                Section("", notes=[columns]),
                Section(tr("First rows of the result"), header, rows),
                Section(tr("What will be done"), notes=notes),
            ]
            self._readout.present(sections, _worded(first.warnings))
        self.foreseen.emit()


def _worded(texts: Sequence[str]) -> list[str]:
    return [worded(text) for text in texts]


def _shortened(row: Sequence[str]) -> list[str]:
    return [*(cell[:40] for cell in row[:_COLUMNS]), *["…"] * (len(row) > _COLUMNS)]
