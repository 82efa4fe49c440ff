"""The one dialog: a tab for each panel, a message bar, and progress with Cancel."""

from __future__ import annotations

from typing import Any

from qgis.PyQt import sip
from qgis.PyQt.QtGui import QHideEvent, QIcon
from qgis.PyQt.QtWidgets import QDialog, QProgressBar, QTabWidget, QVBoxLayout

from ..core.i18n import tr
from ..core.resources import ICON
from . import widgets
from .apply_panel import ApplyPanel
from .fit_panel import FitPanel
from .message_bar import MessageBar
from .transform_panel import TransformPanel
from .workspace import Workspace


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
        if active := iface.activeLayer():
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

    def _show_busy(self, busy: bool) -> None:
        self.progress.setRange(0, 0)
        self._running.setVisible(busy)
        self.tabs.setEnabled(not busy)

    def _show_progress(self, percent: float) -> None:
        self.progress.setRange(0, 100)
        self.progress.setValue(int(percent))
