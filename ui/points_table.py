"""The sortable table of control points, where the user sets their roles."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QSortFilterProxyModel,
    Qt,
    pyqtSignal,
)
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QHeaderView,
    QStyledItemDelegate,
    QTableView,
    QWidget,
)

from ..core.fitting.control_points import FIT, OFF, ControlPoints, role_labels
from ..core.fitting.fit import Fit
from ..core.i18n import tr
from . import widgets

ID, ROLE, EAST, NORTH, LENGTH = range(5)

_Role = Qt.ItemDataRole
_SORT = _Role.UserRole
_ROOT = QModelIndex()


def _short_labels() -> dict[str, str]:
    return role_labels() | {OFF: tr("Off")}


class PointsModel(QAbstractTableModel):
    """The points, and their residuals when there is a fit. A point's box switches it on and off."""

    roles_changed = pyqtSignal()

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.points: ControlPoints | None = None
        self._numbers: list[list[float]] = []
        self._flagged: list[bool] = []
        self._role_when_on: dict[int, str] = {}

    def load(self, points: ControlPoints | None) -> None:
        self.beginResetModel()
        self.points, self._numbers, self._flagged, self._role_when_on = points, [], [], {}
        self.endResetModel()

    def show_fit(self, fit: Fit | None) -> None:
        self._numbers, self._flagged = [], []
        if fit is not None:
            self._numbers = [
                [*r[:2], e] for r, e in zip(fit.residuals.tolist(), fit.errors.tolist())
            ]
            self._flagged = fit.flagged.tolist()
        self.dataChanged.emit(self.index(0, 0), self.index(self.rowCount() - 1, LENGTH))

    def rowCount(self, parent: QModelIndex = _ROOT) -> int:
        return 0 if self.points is None or parent.isValid() else len(self.points)

    def columnCount(self, parent: QModelIndex = _ROOT) -> int:
        return LENGTH + 1

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == _Role.ToolTipRole and section in (EAST, NORTH, LENGTH):
            return tr("A residual is transformed minus target, in metres.")
        titles = (tr("Point"), tr("Role"), tr("East"), tr("North"), tr("Length"))
        return titles[section] if role == _Role.DisplayRole else None

    def flags(self, index: QModelIndex) -> Any:
        flags = super().flags(index)
        extra = {ID: Qt.ItemFlag.ItemIsUserCheckable, ROLE: Qt.ItemFlag.ItemIsEditable}
        return flags | extra[index.column()] if index.column() in extra else flags

    def data(self, index: QModelIndex, role: int = _Role.DisplayRole) -> Any:
        if self.points is None:
            return None
        row, column = index.row(), index.column()
        is_off = self.points.roles[row] == OFF
        if role in (_Role.DisplayRole, _SORT):
            value = self._value(self.points, row, column)
            if role == _SORT:
                return value.zfill(20) if column == ID and value.isdigit() else value
            return f"{round(value, 4) + 0.0:.4f}" if isinstance(value, float) else value
        if role == _Role.EditRole:
            return self.points.roles[row]
        if role == _Role.CheckStateRole and column == ID:
            return Qt.CheckState.Unchecked if is_off else Qt.CheckState.Checked
        if role == _Role.TextAlignmentRole and column in (EAST, NORTH, LENGTH):
            return int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        if role == _Role.ForegroundRole and is_off:
            return QColor("#888888")
        if column == ID and self._flagged and self._flagged[row]:
            marks = {
                _Role.DecorationRole: QgsApplication.getThemeIcon("/mIconWarning.svg"),
                _Role.ToolTipRole: tr("Suspected blunder"),
            }
            return marks.get(role)
        return None

    def setData(self, index: QModelIndex, value: Any, role: int = _Role.EditRole) -> bool:
        if self.points is None:
            return False
        row, roles = index.row(), list(self.points.roles)
        if role == _Role.CheckStateRole:
            is_on = Qt.CheckState(value) == Qt.CheckState.Checked
            value = self._role_when_on.get(row, FIT) if is_on else OFF
        if value != roles[row]:
            if roles[row] != OFF:
                self._role_when_on[row] = roles[row]
            roles[row] = value
            self.points = self.points.with_roles(roles)
            self.roles_changed.emit()
        return True

    def _value(self, points: ControlPoints, row: int, column: int) -> Any:
        if column == ID:
            return points.ids[row]
        if column == ROLE:
            return _short_labels()[points.roles[row]]
        if not self._numbers:
            return ""
        return self._numbers[row][column - EAST]


class _RoleEditor(QStyledItemDelegate):
    def createEditor(self, parent: QWidget, option: Any, index: QModelIndex) -> QComboBox:
        editor = widgets.choice(_short_labels())
        editor.setParent(parent)
        editor.activated.connect(lambda _: self.commitData.emit(editor))
        return editor

    def setEditorData(self, editor: QComboBox, index: QModelIndex) -> None:
        editor.setCurrentIndex(editor.findData(index.data(_Role.EditRole)))

    def setModelData(self, editor: QComboBox, model: Any, index: QModelIndex) -> None:
        model.setData(index, editor.currentData())


class PointsTable(QTableView):
    points_selected = pyqtSignal(list)

    def __init__(self) -> None:
        super().__init__()
        self.source = PointsModel(self)
        self._sorted = QSortFilterProxyModel(self)
        self._sorted.setSourceModel(self.source)
        self._sorted.setSortRole(_SORT)
        self._sorted.setDynamicSortFilter(False)  # a row must not jump away from the pointer
        self.setModel(self._sorted)
        self.setItemDelegateForColumn(ROLE, _RoleEditor(self))
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setEditTriggers(self.editTriggers() | QAbstractItemView.EditTrigger.SelectedClicked)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        header = self.horizontalHeader()
        header.setMinimumSectionSize(24)
        header.setResizeContentsPrecision(50)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setStretchLastSection(True)
        header.setStyleSheet("QHeaderView::section {padding: 2px}")
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        self.selectionModel().selectionChanged.connect(self._announce_selection)

    def sort_again(self) -> None:
        header = self.horizontalHeader()
        self._sorted.invalidate()
        self._sorted.sort(header.sortIndicatorSection(), header.sortIndicatorOrder())

    def _announce_selection(self, *_: object) -> None:
        rows = self.selectionModel().selectedRows()
        self.points_selected.emit([self._sorted.mapToSource(index).row() for index in rows])
