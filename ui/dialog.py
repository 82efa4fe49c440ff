"""The one dialog: a tab for each panel, a message bar, and progress with Cancel."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import QgsApplication, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import pyqtSignal, pyqtSlot
from qgis.PyQt.QtGui import QHideEvent, QIcon
from qgis.PyQt.QtWidgets import QDialog, QTabWidget, QVBoxLayout

from ..core.base.i18n import tr
from ..core.base.resources import ICON, PANELS_ENTRY, PROJECT_SCOPE, ROOT
from ..core.base.saved import SavedFormat
from . import runs, widgets
from .background import LatestRead
from .check_panel import CheckPanel
from .fit_panel import FitPanel
from .message_bar import MessageBar
from .monitor_panel import MonitorPanel
from .run_menu import RunMenu
from .transform_panel import TransformPanel
from .use_panel import UsePanel
from .workspace import Workspace

PANELS = SavedFormat("datum-workbench-panels", version=1)

_PAGES = ("transform", "fit", "check", "use", "monitor")  # of the manual, for each tab
_TOOLS = ("loadstations", "platerotation", "transformlayers")


class WorkbenchDialog(QDialog):
    help_wanted = pyqtSignal(object)

    def __init__(self, iface: Any) -> None:
        super().__init__(iface.mainWindow())
        self.setWindowTitle("Datum Workbench")
        self.setWindowIcon(QIcon(str(ICON)))
        self.bar = MessageBar()
        self.workspace = Workspace(iface, self.bar)
        self.transform = TransformPanel(self.workspace)
        self.fit = FitPanel(self.workspace)
        self.check = CheckPanel(self.workspace, self.fit)
        self.use = UsePanel(
            self.workspace,
            {
                "fit": (tr("The Fit panel's fit"), self.fit.transformer),
                "check": (tr("The one chosen in the Check panel"), self.check.transformer),
                "frames": (tr("The Transform panel's route"), self.transform.transformer),
            },
        )
        self.monitor = MonitorPanel(self.workspace)
        self._saved_panels: dict[str, Any] = {
            "fit": self.fit,
            "check": self.check,
            "monitor": self.monitor,
        }
        self._unreadable = False
        self.tabs = QTabWidget()
        for panel, label in (
            (self.transform, tr("&Transform")),
            (self.fit, tr("&Fit")),
            (self.check, tr("Ch&eck")),
            (self.use, tr("&Use")),
            (self.monitor, tr("&Monitor")),
        ):
            self.tabs.addTab(panel, label)
        self.run_menu = RunMenu(
            self.workspace,
            self.tabs,
            {
                self.transform: partial(runs.transform_line, self.transform),
                self.fit: partial(runs.fit_line, self.fit),
                self.check: lambda: runs.check_line(self.check, self.fit.points),
                self.use: partial(runs.use_line, self.use),
                self.monitor: partial(runs.monitor_line, self.monitor),
            },
        )
        self.help_button = widgets.button(tr("Help"), self._ask_for_help)
        self.help_button.setFlat(True)
        self.help_button.setShortcut("F1")
        self.tabs.setCornerWidget(widgets.row(self.run_menu, self._tools(), self.help_button))
        self.progress = widgets.ProgressRow(self.workspace)

        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 6, 6, 6)
        layout.addWidget(self.bar)
        layout.addWidget(self.tabs, 1)
        layout.addWidget(self.progress)
        self.resize(780, 600)
        self.workspace.busy_changed.connect(self.tabs.setDisabled)
        self.tabs.currentChanged.connect(self._show_its_map)
        QgsProject.instance().cleared.connect(self._forget)
        QgsProject.instance().writeProject.connect(self._save_state)
        if (active := iface.activeLayer()) is not None:
            for combo in (self.transform.layer, self.use.layer):
                if combo.findText(active.name()) >= 0:
                    combo.setLayer(active)

    def restore(self, text: str) -> None:
        """Fill the panels from what a project saved, and draw their maps again."""

        def fill(saved: dict[str, Any]) -> None:
            self._unreadable = False
            for key, panel in self._saved_panels.items():
                if saved.get(key):
                    with self.workspace.reporting():
                        panel.restore(saved[key])

        self._unreadable = True  # what a newer version saved must outlive this one's saving
        with self.workspace.reporting():
            PANELS.loads(text, tr("The project"), fill)

    def hideEvent(self, event: QHideEvent) -> None:
        self.fit.table.clearSelection()  # and with it the highlight on the map
        self.fit.picker.setChecked(False)
        self.monitor.map.highlight.clear()
        self.monitor.follow.setChecked(False)
        super().hideEvent(event)

    def dispose(self) -> None:
        """Stop any job and leave nothing behind but the user's layers and project state."""
        for workspace in self.findChildren(Workspace):
            workspace.abandon()
        for reads in self.findChildren(LatestRead):
            reads.abandon()
        self._save_state()
        self.close()
        sip.delete(self)

    @pyqtSlot()
    def _save_state(self) -> None:
        states = {key: panel.state() for key, panel in self._saved_panels.items()}
        if any(states.values()) and not self._unreadable:
            QgsProject.instance().writeEntry(
                PROJECT_SCOPE, PANELS_ENTRY, PANELS.dumps(states, compact=True)
            )

    @pyqtSlot()
    def _forget(self) -> None:
        self._unreadable = False
        self.workspace.disown()
        for panel in self._saved_panels.values():
            panel.forget()

    def _ask_for_help(self, *_: object) -> None:
        self.help_wanted.emit(ROOT / "docs" / f"{_PAGES[self.tabs.currentIndex()]}.md")

    def _show_its_map(self, index: int) -> None:
        """The maps of the fit and the check lie on each other, so one shows at a time."""
        panels = (self.fit, self.check)
        if self.tabs.widget(index) in panels and all(panel.map.result for panel in panels):
            for panel in panels:
                panel.map.group.set_visible(panel is self.tabs.widget(index))

    def _tools(self) -> widgets.MenuButton:
        """The jobs that have no panel, as their Processing dialogs."""
        button = widgets.MenuButton(tr("Tools"))
        button.setFlat(True)
        for name in _TOOLS:
            algorithm = QgsApplication.processingRegistry().algorithmById(f"datumworkbench:{name}")
            button.add(
                f"{algorithm.displayName()}…",
                self.workspace.action(partial(_open_algorithm, algorithm.id())),
            )
        return button


def _open_algorithm(name: str) -> None:
    import processing  # QGIS's own plugin, which may load after this one

    processing.execAlgorithmDialog(name)
