"""The controls of a result map: its exaggeration, its optional layers, and what can be made of
it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from qgis.core import QgsProject
from qgis.gui import QgsDoubleSpinBox
from qgis.PyQt.QtCore import QTimer, QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QHBoxLayout, QLabel, QWidget

from ..core.base.files import write_all
from ..core.base.i18n import tr
from ..core.base.lengths import round_number
from ..layers.maps.map_group import MapGroup, ResultMap
from ..layers.maps.print_layout import add_print_layout
from . import widgets
from .highlight import Highlight, zoom_to
from .workspace import Workspace

Build = Callable[[float, list[str]], ResultMap]


class _Exaggeration(QgsDoubleSpinBox):
    """Steps through 1, 2, 5, 10 and so on, starting from the automatic value."""

    automatic = 1.0

    def stepBy(self, steps: int) -> None:
        self.setValue(round_number((self.value() or self.automatic) * (2.6 if steps > 0 else 0.99)))

    def textFromValue(self, value: float) -> str:
        return str(self.locale().toString(value, "g", 12))

    def stepEnabled(self) -> QgsDoubleSpinBox.StepEnabled:
        flags = self.StepEnabledFlag
        return flags.StepUpEnabled | flags.StepDownEnabled


class MapControls(QWidget):
    """Owns a map's group in the project, and the highlight on the canvas.

    ``extras`` are the labels of the layers that the user can add. Panels add to ``outputs``.
    """

    def __init__(
        self, workspace: Workspace, extras: Mapping[str, str], shown: Iterable[str] = ()
    ) -> None:
        super().__init__()
        self._workspace = workspace
        self._build: Build | None = None
        self._report: Callable[[], str] = str
        self.inputs: list[str | None] = []
        self.result: ResultMap | None = None
        self.group = MapGroup(QgsProject.instance())
        self.highlight = Highlight(workspace.iface.mapCanvas())
        self.exaggeration = _Exaggeration()
        self.exaggeration.setRange(0, 1e12)
        self.exaggeration.setDecimals(3)
        self.exaggeration.setSpecialValueText(tr("Automatic"))
        self.exaggeration.setKeyboardTracking(False)
        self.exaggeration.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 10 + 45)
        redraw = workspace.action(self._redraw)
        self.exaggeration.valueChanged.connect(redraw)

        layers = widgets.MenuButton(tr("Show"))
        self.extras = {
            key: layers.add_switch(label, redraw, key in shown) for key, label in extras.items()
        }
        self.outputs = widgets.MenuButton(tr("&Save"))
        self.save_map = self.outputs.add(tr("Map as GeoPackage…"), workspace.action(self._save))
        self.make_layout = self.outputs.add(
            tr("Map as print layout"), workspace.action(self._lay_out)
        )
        self.save_report = self.outputs.add(tr("Report…"), workspace.action(self._write_report))
        label = QLabel(tr("Arro&ws ×"))
        label.setBuddy(self.exaggeration)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (label, self.exaggeration, layers, self.outputs):
            layout.addWidget(widget)
        self.setEnabled(False)

    def settings(self) -> dict[str, Any]:
        return {
            "exaggeration": self.exaggeration,
            **{f"show_{key}": action for key, action in self.extras.items()},
        }

    def draw(self, build: Build, report: Callable[[], str], zoom: bool = False) -> None:
        """Show the map that ``build`` makes for an exaggeration (0: automatic) and some extras."""
        self._build, self._report = build, report
        self._redraw()
        self.setEnabled(True)
        if zoom:  # after QGIS, which gives an empty project its CRS and extent a moment later
            QTimer(self, singleShot=True, timeout=self._zoom).start(50)

    def clear(self) -> None:
        """Take the map away, so that an outdated one is never on show."""
        self._build = self.result = None
        self.group.remove()
        self.highlight.clear()
        self.setEnabled(False)

    def save_text(self, title: str, file_filter: str, text: Callable[[], str]) -> str:
        """Ask for a file and write it. Returns its path, or nothing."""
        path = widgets.ask_save_path(self, title, file_filter)
        write_all([(path, text)], self.inputs)
        self._workspace.succeed(path and tr("Saved {path}.").format(path=path))
        return path

    def _zoom(self) -> None:
        if self.result is not None:
            zoom_to(self._workspace.iface.mapCanvas(), self.result.extent, self.result.crs)

    def _redraw(self) -> None:
        if self._build is not None:
            self.result = self._build(
                self.exaggeration.value(),
                [key for key, action in self.extras.items() if action.isChecked()],
            )
            self.exaggeration.automatic = self.result.exaggeration
            self.group.show(self.result)

    def _save(self) -> None:
        path = widgets.ask_save_path(self, tr("Save the map"), "GeoPackage (*.gpkg)")
        if path and self.result is not None:
            self.result.save(path, self.inputs, self.group.layers())
            self._workspace.succeed(tr("Saved {path}.").format(path=path))

    def _lay_out(self) -> None:
        self._redraw()  # brings back any layer that was removed
        if self.result is not None:
            layout = add_print_layout(QgsProject.instance(), self.result, self.group.layers())
            self._workspace.iface.openLayoutDesigner(layout)

    def _write_report(self) -> None:
        if path := self.save_text(tr("Save the report"), "HTML (*.html)", self._report):
            QDesktopServices.openUrl(QUrl.fromLocalFile(path))
