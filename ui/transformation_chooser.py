"""The one list from which a transformation is chosen."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import QHBoxLayout, QWidget

from ..core.base.errors import DatumError
from ..core.base.i18n import tr
from ..core.routes.library import transformation_names
from ..core.steps.transformer import Transformer
from . import widgets

Live = Mapping[str, tuple[str, Callable[[], "Transformer | str"]]]

FILE, CODE, NAMED = "file", "code", "named:"


class TransformationChooser(QWidget):
    """``live`` gives, by key, the label and the getter of each entry that a panel provides."""

    changed = pyqtSignal()

    def __init__(self, live: Live) -> None:
        super().__init__()
        self._live = live
        self.entries = widgets.choice({}, shrinks=True)
        self.file = widgets.file_chooser(tr("All files (*)"), tr("Fit, pipeline, grid or tinshift"))
        self.code = widgets.text_box(tr("EPSG:3990, tx=… ty=… tz=…, or +proj=…"))
        self.convention = widgets.convention_choice()
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self.entries, self.file, self.code):
            layout.addWidget(widget, 1 if widget is self.entries else 2)
        layout.addWidget(self.convention)
        self.setFocusProxy(self.entries)
        self.entries.currentIndexChanged.connect(self._show_details)
        widgets.on_change([self.code, self.file], self._show_details)
        widgets.on_change([self.entries, self.file, self.code, self.convention], self.changed)
        self.refresh()

    @property
    def key(self) -> str:
        return str(self.entries.currentData() or "")

    @property
    def name(self) -> str:
        """That of a named transformation, if one is chosen."""
        return self.key.removeprefix(NAMED) if self.key.startswith(NAMED) else ""

    @property
    def rotations(self) -> str:
        """The convention, where one is asked for."""
        return "" if self.convention.isHidden() else str(self.convention.currentData())

    def choose(self, key: str) -> None:
        self.entries.setCurrentIndex(max(self.entries.findData(key), 0))

    def source(self) -> Transformer | str:
        if self.key in self._live:
            return self._live[self.key][1]()
        text = {FILE: self.file.filePath(), CODE: self.code.text().strip()}.get(self.key, self.name)
        if not text:
            raise DatumError(tr("Say which file, EPSG code or pipeline to use."))
        return f"EPSG:{text}" if self.key == CODE and text.isdigit() else str(text)

    def refresh(self) -> None:
        labels = {key: label for key, (label, _) in self._live.items()}
        labels |= {NAMED + name: name for name in transformation_names()}
        labels |= {FILE: tr("From a file"), CODE: tr("An EPSG code, parameters or a pipeline")}
        if list(labels) != [self.entries.itemData(row) for row in range(self.entries.count())]:
            chosen = self.key
            self.entries.clear()
            for key, label in labels.items():
                self.entries.addItem(label, key)
            self.choose(chosen)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()
        super().showEvent(event)

    def _show_details(self, *_: object) -> None:
        self.file.setVisible(self.key == FILE)
        self.code.setVisible(self.key == CODE)
        is_text_file = self.key == FILE and self.file.filePath().lower().endswith(".txt")
        is_typed = self.key == CODE and widgets.has_rotations(self.code.text())
        self.convention.setVisible(is_text_file or is_typed)
