"""The controls of a result map: its exaggeration, and saving it."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from qgis.core import QgsProject
from qgis.gui import QgsDoubleSpinBox
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QHBoxLayout, QLabel, QWidget

from ..core.arrows import round_number
from ..core.i18n import tr
from ..layers.map_group import MapGroup, ResultMap
from . import widgets
from .highlight import Highlight, zoom_to
from .workspace import Workspace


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
    """Owns a map's group in the project, and the highlight on the canvas."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._build: Callable[[float], ResultMap] | None = None
        self._inputs: list[str | None] = []
        self.result: ResultMap | None = None
        self.group = MapGroup(QgsProject.instance())
        self.highlight = Highlight(workspace.iface.mapCanvas())
        self.exaggeration = _Exaggeration()
        self.exaggeration.setRange(0, 1e12)
        self.exaggeration.setDecimals(3)
        self.exaggeration.setSpecialValueText(tr("Automatic"))
        self.exaggeration.setKeyboardTracking(False)
        self.exaggeration.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 10 + 55)
        self.exaggeration.valueChanged.connect(workspace.action(self._redraw))
        self.save_button = widgets.button(tr("Save &map…"), workspace.action(self._save))
        label = QLabel(tr("Arro&ws ×"))
        label.setBuddy(self.exaggeration)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (label, self.exaggeration, self.save_button):
            layout.addWidget(widget)
        self.setEnabled(False)

    def draw(
        self, build: Callable[[float], ResultMap], inputs: Iterable[str | None], zoom: bool = False
    ) -> None:
        """Show the map that ``build`` makes for an exaggeration, where 0 is automatic."""
        self._build, self._inputs = build, list(inputs)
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

    def _zoom(self) -> None:
        if self.result is not None:
            zoom_to(self._workspace.iface.mapCanvas(), self.result.extent, self.result.crs)

    def _redraw(self) -> None:
        if self._build is not None:
            self.result = self._build(self.exaggeration.value())
            self.exaggeration.automatic = self.result.exaggeration
            self.group.show(self.result)

    def _save(self) -> None:
        path = widgets.ask_save_path(self, tr("Save the map"), "GeoPackage (*.gpkg)", "gpkg")
        if path and self.result is not None:
            self.result.save(path, self._inputs, self.group.layers())
            self._workspace.succeed(tr("Saved {path}.").format(path=path))
