"""The one dialog: a tab for each panel, a message bar, and progress with Cancel."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QHideEvent, QIcon
from qgis.PyQt.QtWidgets import QDialog, QMenu, QProgressBar, QTabWidget, QToolButton, QVBoxLayout

from ..core.i18n import tr
from ..core.resources import ICON
from . import widgets
from .apply_panel import ApplyPanel
from .fit_panel import FitPanel
from .message_bar import MessageBar
from .transform_panel import TransformPanel
from .workspace import Workspace

_TOOLS = ("loadstations", "platerotation")


class WorkbenchDialog(QDialog):
    def __init__(self, iface: Any) -> None:
        super().__init__(iface.mainWindow())
        self.setWindowTitle("Datum Workbench")
        self.setWindowIcon(QIcon(str(ICON)))
        self.bar = MessageBar()
        self.workspace = Workspace(iface, self.bar)
        self.transform = TransformPanel(self.workspace)
        self.fit = FitPanel(self.workspace)
        self.apply = ApplyPanel(self.workspace, self.fit.transformer)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.transform, tr("&Transform"))
        self.tabs.addTab(self.fit, tr("&Fit"))
        self.tabs.addTab(self.apply, tr("&Apply a fit"))
        self.tabs.setCornerWidget(self._tools())
        self.progress = QProgressBar()
        self.cancel_button = widgets.button(tr("Cancel"), self.workspace.cancel)
        self._running = widgets.row(self.progress, self.cancel_button, grow=[0])

        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 6, 6, 6)
        layout.addWidget(self.bar)
        layout.addWidget(self.tabs, 1)
        layout.addWidget(self._running)
        self.resize(760, 580)
        self._show_busy(False)
        self.workspace.busy_changed.connect(self._show_busy)
        self.workspace.progress_changed.connect(self._show_progress)
        if (active := iface.activeLayer()) is not None:
            for combo in (self.transform.layer, self.apply.layer):
                if combo.findText(active.name()) >= 0:
                    combo.setLayer(active)

    def hideEvent(self, event: QHideEvent) -> None:
        self.fit.table.clearSelection()  # and with it the highlight on the map
        super().hideEvent(event)

    def dispose(self) -> None:
        """Stop any job and leave nothing behind but the user's layers."""
        self.workspace.abandon()
        self.close()
        sip.delete(self)

    def _tools(self) -> QToolButton:
        """The jobs that have no panel, as their Processing dialogs."""
        button = QToolButton(text=tr("Too&ls"), autoRaise=True)
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setMenu(menu := QMenu(button))
        for name in _TOOLS:
            algorithm = QgsApplication.processingRegistry().algorithmById(f"datumworkbench:{name}")
            action = menu.addAction(f"{algorithm.displayName()}…")
            action.triggered.connect(
                self.workspace.action(partial(_open_algorithm, algorithm.id()))
            )
        return button

    def _show_busy(self, busy: bool) -> None:
        self.progress.setRange(0, 0)
        self._running.setVisible(busy)
        self.tabs.setEnabled(not busy)

    def _show_progress(self, percent: float) -> None:
        self.progress.setRange(0, 100)
        self.progress.setValue(int(percent))


def _open_algorithm(name: str) -> None:
    import processing  # QGIS's own plugin, which may load after this one

    processing.execAlgorithmDialog(name)
