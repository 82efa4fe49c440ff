"""The part of the Transform panel that lists the routes, and pins one."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QHBoxLayout, QWidget

from ..core.base.i18n import tr
from ..core.reports.routes import route_line
from ..core.routes.route import Route
from . import widgets


class RouteInputs(QWidget):
    """The text is what counts. The list only fills it in."""

    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.routes = widgets.choice({}, shrinks=True)
        self.via = widgets.text_box(tr("Or via: EPSG code, name, file, parameters"))
        self.convention = widgets.convention_choice()
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget, share in ((self.routes, 3), (self.via, 2), (self.convention, 0)):
            layout.addWidget(widget, share)
        self.setFocusProxy(self.routes)
        self.convention.hide()
        self.routes.activated.connect(self._pin)
        self.via.textChanged.connect(self._show_convention)
        widgets.on_change([self.via, self.convention], self.changed)
        self.offer([])

    def offer(self, routes: Sequence[Route]) -> None:
        combo, typed = self.routes, self.via.text().strip()
        combo.clear()
        count = tr("The best of {count}").format(count=len(routes))
        combo.addItem(count if len(routes) > 1 else tr("The best"), "")
        for route in filter(lambda route: route.via, routes):
            combo.addItem(route_line(route), route.via_text.removeprefix("--via "))
        if combo.findData(typed) < 0:
            combo.addItem(tr("As typed"), typed)
        combo.setCurrentIndex(combo.findData(typed))
        combo.view().setTextElideMode(Qt.TextElideMode.ElideRight)
        combo.view().setMinimumWidth(min(combo.view().sizeHintForColumn(0) + 30, 1000))

    def _pin(self, index: int) -> None:
        self.via.setText(self.routes.itemData(index))

    def _show_convention(self, text: str) -> None:
        self.convention.setVisible(widgets.has_rotations(text))
