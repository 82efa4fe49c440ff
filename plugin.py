"""Registers the plugin with QGIS, and takes it all away again."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import QCoreApplication, QTranslator
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction

from .algorithms.provider import DatumWorkbenchProvider
from .core.i18n import CONTEXT, set_translator
from .core.resources import ICON, PANELS_ENTRY, PROJECT_SCOPE, ROOT

NAME = "Datum Workbench"


class DatumWorkbenchPlugin:
    """``iface`` is None under qgis_process, which calls only ``initProcessing``."""

    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: DatumWorkbenchProvider | None = None
        self.action: QAction | None = None
        self.dialog: Any = None
        self._translator = QTranslator()
        if self._translator.load(f"datum_workbench_{QgsApplication.locale()}", str(ROOT / "i18n")):
            QCoreApplication.installTranslator(self._translator)
        set_translator(_translate)

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = DatumWorkbenchProvider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()
        self.action = QAction(QIcon(str(ICON)), f"{NAME}…", self.iface.mainWindow())
        self.action.setObjectName("datumWorkbenchOpen")
        self.action.triggered.connect(self.open_dialog)
        self.iface.addToolBarIcon(self.action)
        self.iface.addPluginToMenu(NAME, self.action)
        QgsProject.instance().readProject.connect(self._project_read)
        self._project_read()

    def _project_read(self, *_: object) -> None:
        """Result maps are held in memory, so a project that has some needs them drawn again."""
        if saved := QgsProject.instance().readEntry(PROJECT_SCOPE, PANELS_ENTRY)[0]:
            was_dirty = QgsProject.instance().isDirty()
            self._dialog().restore(saved)
            QgsProject.instance().setDirty(was_dirty)

    def _dialog(self) -> Any:
        if self.dialog is None:
            from .ui.dialog import WorkbenchDialog  # not at start-up, which it would slow

            self.dialog = WorkbenchDialog(self.iface)
        return self.dialog

    def open_dialog(self) -> None:
        self._dialog().show()
        self.dialog.raise_()
        self.dialog.activateWindow()

    def unload(self) -> None:
        if self.dialog is not None:
            self.dialog.dispose()
            self.dialog = None
        if self.action is not None:
            QgsProject.instance().readProject.disconnect(self._project_read)
            self.iface.removeToolBarIcon(self.action)
            self.iface.removePluginMenu(NAME, self.action)
            self.action.setParent(None)
            self.action = None
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
            self.provider = None
        QCoreApplication.removeTranslator(self._translator)
        set_translator(None)


def _translate(text: str) -> str:
    # As bytes, since PyQt5 would take a str for ASCII.
    return str(QCoreApplication.translate(CONTEXT, text.encode("utf-8")))
