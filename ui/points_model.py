"""The control points and their figures as a table, in which the user edits them."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, QObject, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor

from ..core.base.errors import DatumError
from ..core.base.i18n import tr
from ..core.base.lengths import metres
from ..core.fitting.assessment import Assessment
from ..core.fitting.control_points import FIT, OFF, ControlPoints, role_labels
from ..core.fitting.editing import editable_columns, with_value
from ..core.reports.fit_tables import point_figures

ID, ROLE, FIRST_NUMBER = range(3)
SORT_ROLE = Qt.ItemDataRole.UserRole

_Role = Qt.ItemDataRole
_ROOT = QModelIndex()


def short_role_labels() -> dict[str, str]:
    return role_labels() | {OFF: tr("Off")}


class PointsModel(QAbstractTableModel):
    """A point's box switches it on and off. Its figures come first, then its coordinates."""

    edited = pyqtSignal()
    refused = pyqtSignal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.points: ControlPoints | None = None
        self._figures: dict[str, np.ndarray] = {}
        self._given: dict[str, tuple[str, np.ndarray]] = {}
        self._flagged: np.ndarray | None = None
        self._role_when_on: dict[str, str] = {}

    def load(self, points: ControlPoints | None) -> None:
        self.beginResetModel()
        self.points, self._figures, self._flagged = points, {}, None
        self._given = {} if points is None else editable_columns(points)
        self.endResetModel()

    def show_result(self, result: Assessment | None) -> None:
        """With no result the figures are blank, and their columns stay where they are."""
        blank = np.full(self.rowCount(), math.nan)
        figures = dict.fromkeys(self._figures, blank) if result is None else point_figures(result)
        self._flagged = None if result is None else result.flagged
        if list(figures) == list(self._figures):
            self._figures = figures
            self.dataChanged.emit(
                self.index(0, 0), self.index(self.rowCount() - 1, self.columnCount() - 1)
            )
        else:
            self.beginResetModel()
            self._figures = figures
            self.endResetModel()

    def rowCount(self, parent: QModelIndex = _ROOT) -> int:
        return 0 if self.points is None or parent.isValid() else len(self.points)

    def columnCount(self, parent: QModelIndex = _ROOT) -> int:
        return FIRST_NUMBER + len(self._figures) + len(self._given)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= self.columnCount():
            return None
        if role == _Role.ToolTipRole and FIRST_NUMBER <= section < FIRST_NUMBER + 3:
            return tr("A residual is transformed minus target, in metres.")
        titles = (
            tr("Point"),
            tr("Role"),
            *self._figures,
            *(title for title, _ in self._given.values()),
        )
        return titles[section] if role == _Role.DisplayRole else None

    def flags(self, index: QModelIndex) -> Any:
        flags = super().flags(index)
        if index.column() == ID:
            flags |= Qt.ItemFlag.ItemIsUserCheckable
        return flags if self._key(index.column()) is None else flags | Qt.ItemFlag.ItemIsEditable

    def data(self, index: QModelIndex, role: int = _Role.DisplayRole) -> Any:
        if self.points is None:
            return None
        row, column = index.row(), index.column()
        is_off = self.points.roles[row] == OFF
        if role in (_Role.DisplayRole, _Role.EditRole, SORT_ROLE):
            return self._value(self.points, row, column, role)
        if role == _Role.CheckStateRole and column == ID:
            return Qt.CheckState.Unchecked if is_off else Qt.CheckState.Checked
        if role == _Role.TextAlignmentRole and column >= FIRST_NUMBER:
            return int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        if role == _Role.ForegroundRole and is_off:
            return QColor("#888888")
        if column == ID and self._flagged is not None and self._flagged[row]:
            marks = {
                _Role.DecorationRole: QgsApplication.getThemeIcon("/mIconWarning.svg"),
                _Role.ToolTipRole: tr("Suspected blunder"),
            }
            return marks.get(role)
        return None

    def setData(self, index: QModelIndex, value: Any, role: int = _Role.EditRole) -> bool:
        row, key, points = index.row(), self._key(index.column()), self.points
        if points is None or key is None:
            return False
        if role == _Role.CheckStateRole:
            is_on = Qt.CheckState(value) == Qt.CheckState.Checked
            key, value = "role", self._role_when_on.get(points.ids[row], FIT) if is_on else OFF
        elif value == self.data(index, _Role.EditRole):
            return True
        try:
            self.points = with_value(points, row, key, value)
        except DatumError as error:
            self.refused.emit(str(error))
            return False
        if points.roles[row] != OFF:
            self._role_when_on[points.ids[row]] = points.roles[row]
        self._given = editable_columns(self.points)
        self.edited.emit()
        return True

    def _key(self, column: int) -> str | None:
        keys = ("id", "role", *[None] * len(self._figures), *self._given)
        return keys[column] if 0 <= column < len(keys) else None

    def _value(self, points: ControlPoints, row: int, column: int, role: int) -> Any:
        if column == ID:
            name = points.ids[row]
            return name.zfill(20) if role == SORT_ROLE and name.isdigit() else name
        if column == ROLE:
            return (
                points.roles[row]
                if role == _Role.EditRole
                else short_role_labels()[points.roles[row]]
            )
        key = self._key(column)
        value = float(
            (self._given[key][1] if key else list(self._figures.values())[column - FIRST_NUMBER])[
                row
            ]
        )
        if math.isnan(value):
            return -math.inf if role == SORT_ROLE else ""
        if role == SORT_ROLE:
            return value
        return f"{value:.14g}" if key else metres(value)
