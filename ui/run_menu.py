"""The menu that explains the run of the panel on show, and copies it for a script."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial

from qgis.PyQt.QtWidgets import QApplication, QDialog, QTabWidget, QVBoxLayout, QWidget

from ..core.base.i18n import tr
from ..layers.project.script_lines import ScriptLine
from . import widgets
from .workspace import Workspace


class RunMenu(widgets.MenuButton):
    """``lines`` gives each panel's run. Every panel has a method ``working``."""

    def __init__(
        self,
        workspace: Workspace,
        tabs: QTabWidget,
        lines: Mapping[QWidget, Callable[[], ScriptLine]],
    ) -> None:
        super().__init__(tr("This run"))
        self.setFlat(True)
        self._workspace, self._tabs, self._lines = workspace, tabs, lines
        self.readout = widgets.Readout()
        self._window = QDialog(self, windowTitle=tr("Working"))
        QVBoxLayout(self._window).addWidget(self.readout)
        self._window.resize(820, 560)
        self.show_working = self.add(tr("Show the working…"), workspace.action(self._show_working))
        self.copy_python = self.add(
            tr("Copy as Python"), workspace.action(partial(self._copy, ScriptLine.python))
        )
        self.copy_command = self.add(
            tr("Copy as qgis_process"), workspace.action(partial(self._copy, ScriptLine.command))
        )

    def _show_working(self) -> None:
        self.readout.present(self._tabs.currentWidget().working())
        self._window.show()
        self._window.raise_()

    def _copy(self, written: Callable[[ScriptLine], str]) -> None:
        QApplication.clipboard().setText(written(self._lines[self._tabs.currentWidget()]()))
        self._workspace.succeed(tr("Copied."))
