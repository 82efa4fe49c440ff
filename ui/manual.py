"""The manual and the lessons, shown from the plugin's own files in a dock."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QImage, QTextCursor
from qgis.PyQt.QtWidgets import QDockWidget, QTextBrowser, QVBoxLayout, QWidget

from ..core.i18n import tr
from ..core.resources import ROOT
from . import widgets

CONTENTS = ROOT / "README.md"


class _Browser(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl) -> Any:
        """Pictures are made as narrow as the dock."""
        resource = super().loadResource(kind, name)
        if name.path().endswith(".png") and resource:
            width = self.viewport().width() - 30
            return QImage.fromData(resource).scaledToWidth(
                width, Qt.TransformationMode.SmoothTransformation
            )
        return resource


class Manual(QDockWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(tr("Datum Workbench manual"), parent, objectName="datumWorkbenchManual")
        self.browser = _Browser(minimumWidth=380, tabChangesFocus=False)
        self.browser.sourceChanged.connect(self._space_out)
        back = widgets.button(tr("Back"), self.browser.backward)
        back.setEnabled(False)
        self.browser.backwardAvailable.connect(back.setEnabled)
        self.setWidget(QWidget())
        layout = QVBoxLayout(self.widget())
        layout.setContentsMargins(2, 2, 2, 2)
        layout.addWidget(
            widgets.row(back, widgets.button(tr("Contents"), lambda: self.open(CONTENTS)), None)
        )
        layout.addWidget(self.browser)

    def open(self, page: Path) -> None:
        self.show()
        self.raise_()
        self.browser.setSource(QUrl.fromLocalFile(str(page)))

    def _space_out(self, *_: object) -> None:
        """Qt sets Markdown with no room round headings, and lets code run out of the window."""
        block = self.browser.document().begin()
        while block.isValid():
            style = block.blockFormat()
            style.setNonBreakableLines(False)
            if style.headingLevel():
                style.setTopMargin(12)
                style.setBottomMargin(6)
            QTextCursor(block).setBlockFormat(style)
            block = block.next()
