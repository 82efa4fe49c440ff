"""The half of desktop.py that runs inside QGIS: installs the ZIP and plays the scenario."""

from __future__ import annotations

import faulthandler
import json
import os
import runpy
import sys
import traceback
from pathlib import Path
from typing import Any

import pyplugin_installer
import qgis.utils
from qgis.PyQt.QtCore import QObject, Qt, QTimer
from qgis.PyQt.QtGui import QPainter
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDockWidget, QWidget


class Desktop:
    def __init__(self, arguments: list[str]) -> None:
        self.arguments = arguments
        self.iface = qgis.utils.iface
        self.window = self.iface.mainWindow()
        self.window.setGeometry(0, 0, 1366, 768)
        for name in ("Browser", "ProcessingToolbox"):
            self.window.findChild(QDockWidget, name).hide()
        plugin = qgis.utils.plugins["datum_workbench"]
        self.folder = Path(sys.modules["datum_workbench"].__file__ or "").parent
        self.samples = self.folder / "resources/samples"
        plugin.action.trigger()
        self.dialog = plugin.dialog

    def click(self, widget: QWidget) -> None:
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton)
        self.settle()

    def settle(self) -> None:
        QTest.qWait(300)
        while self.iface.mapCanvas().isDrawing() or any(
            getattr(part, "busy", False) for part in self.dialog.findChildren(QObject)
        ):
            QTest.qWait(100)
        QTest.qWait(300)

    def picture(self, path: str, with_window: bool = False) -> None:
        """The dialog, alone or over the right of QGIS's window."""
        self.settle()
        self.iface.messageBar().clearWidgets()
        self.settle()
        image = self.dialog.grab()
        if with_window:
            dialog, image = image, self.window.grab()
            painter = QPainter(image)
            left, top = image.width() - dialog.width() - 4, image.height() - dialog.height() - 40
            painter.drawPixmap(left, top, dialog)
            painter.drawRect(left - 1, top - 1, dialog.width() + 1, dialog.height() + 1)
            painter.end()
        image.save(path)


def main() -> None:
    order = json.loads(os.environ["SCENARIO"])
    faulthandler.enable(sys.__stderr__ or 2)

    def finish(**outcome: Any) -> None:
        Path(order["outcome"]).write_text(json.dumps(outcome))
        os._exit(0)  # QGIS would ask whether to save the project

    sys.excepthook = lambda *fault: finish(error="".join(traceback.format_exception(*fault)))
    pyplugin_installer.instance().installFromZipFile(order["zip"])
    finish(result=runpy.run_path(order["scenario"])["play"](Desktop(order["arguments"])))


QTimer.singleShot(500, main)
