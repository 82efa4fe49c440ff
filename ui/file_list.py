"""A list of files, with buttons to add and remove them."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QFileDialog, QGridLayout, QListWidget, QWidget

from ..core.base.i18n import tr
from . import widgets


class FileList(QWidget):
    changed = pyqtSignal()

    def __init__(self, file_filter: str) -> None:
        super().__init__()
        self._filter, self._list = file_filter, QListWidget()
        self._list.setFixedHeight(self.fontMetrics().height() * 5)
        self.add_button = widgets.button(tr("Add…"), self._ask)
        self.remove_button = widgets.button(tr("Remove"), self._remove)
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._list, 0, 0, 3, 1)
        layout.addWidget(self.add_button, 0, 1)
        layout.addWidget(self.remove_button, 1, 1)

    def paths(self) -> list[str]:
        return [self._list.item(row).toolTip() for row in range(self._list.count())]

    def set_paths(self, paths: Iterable[str]) -> None:
        self._list.clear()
        for row, path in enumerate(dict.fromkeys(paths)):
            self._list.addItem(Path(path).name)
            self._list.item(row).setToolTip(path)
        self.changed.emit()

    def _ask(self, *_: Any) -> None:
        folder = str(Path(self.paths()[-1]).parent) if self.paths() else ""
        self.set_paths(
            self.paths()
            + QFileDialog.getOpenFileNames(self, tr("Add files"), folder, self._filter)[0]
        )

    def _remove(self, *_: Any) -> None:
        self._list.takeItem(self._list.currentRow())
        self.changed.emit()
