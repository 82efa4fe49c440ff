"""The values of a panel's widgets, as JSON and back."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsProject
from qgis.gui import (
    QgsFieldComboBox,
    QgsFileWidget,
    QgsMapLayerComboBox,
    QgsProjectionSelectionWidget,
)
from qgis.PyQt.QtCore import QObject
from qgis.PyQt.QtWidgets import QComboBox, QLineEdit

from ..layers.io.crs import qgis_wkt
from .file_list import FileList


def values_of(widgets: Mapping[str, QObject]) -> dict[str, Any]:
    return {name: _value(widget) for name, widget in widgets.items()}


def set_values(widgets: Mapping[str, QObject], values: Mapping[str, Any]) -> None:
    """In the widgets' order, so that a layer is chosen before its fields."""
    for name, widget in widgets.items():
        if name in values:
            _set(widget, values[name])


def _value(widget: Any) -> Any:
    if isinstance(widget, QgsProjectionSelectionWidget):
        return qgis_wkt(widget.crs())
    if isinstance(widget, QgsFileWidget):
        return QgsProject.instance().writePath(widget.filePath())  # relative, like a layer's
    if isinstance(widget, FileList):
        return [QgsProject.instance().writePath(path) for path in widget.paths()]
    if isinstance(widget, QgsMapLayerComboBox):
        return None if widget.currentLayer() is None else widget.currentLayer().id()
    if isinstance(widget, QgsFieldComboBox):
        return widget.currentField()
    if isinstance(widget, QComboBox):
        return widget.currentText() if widget.isEditable() else widget.currentData()
    if isinstance(widget, QLineEdit):
        return widget.text()
    return widget.isChecked() if hasattr(widget, "isChecked") else widget.value()


def _set(widget: Any, value: Any) -> None:
    if isinstance(widget, QgsProjectionSelectionWidget):
        widget.setCrs(QgsCoordinateReferenceSystem.fromWkt(value))
    elif isinstance(widget, QgsFileWidget):
        widget.setFilePath(QgsProject.instance().readPath(value))
    elif isinstance(widget, FileList):
        widget.set_paths(map(QgsProject.instance().readPath, value))
    elif isinstance(widget, QgsMapLayerComboBox):
        widget.setLayer(QgsProject.instance().mapLayer(value or ""))
    elif isinstance(widget, QgsFieldComboBox):
        widget.setField(value)
    elif isinstance(widget, QComboBox):
        if widget.isEditable():
            widget.setEditText(value)
        else:
            widget.setCurrentIndex(max(widget.findData(value), 0))
    elif isinstance(widget, QLineEdit):
        widget.setText(value)
    elif hasattr(widget, "isChecked"):
        widget.setChecked(value)
    else:
        widget.setValue(value)
