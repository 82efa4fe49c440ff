"""QGIS's message bar, with messages that wrap and are never read as HTML."""

from __future__ import annotations

from qgis.core import Qgis
from qgis.gui import QgsMessageBar, QgsMessageBarItem
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QLabel, QSizePolicy

_LONGEST = 700  # characters; the log has the rest


class MessageBar(QgsMessageBar):
    def say(self, text: str, level: Qgis.MessageLevel) -> None:
        label = QLabel(text if len(text) <= _LONGEST else text[:_LONGEST] + "…")
        label.setTextFormat(Qt.TextFormat.PlainText)
        label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        label.setWordWrap(True)
        label.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Minimum)
        stays = level in (Qgis.MessageLevel.Warning, Qgis.MessageLevel.Critical)
        item = QgsMessageBarItem(label, level, 0 if stays else 8)
        label.setParent(item)  # or Python, which still owns the label, would delete it
        item.layout().setStretchFactor(label, 1)
        self.pushItem(item)

    def shown(self) -> str:
        """The text of the message on top."""
        item = self.currentItem()
        return str(item.widget().text()) if item else ""
