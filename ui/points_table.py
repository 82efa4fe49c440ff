"""The sortable table of control points."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import QModelIndex, QSortFilterProxyModel, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QStyledItemDelegate,
    QTableView,
    QWidget,
)

from . import widgets
from .points_model import ROLE, SORT_ROLE, PointsModel, short_role_labels


class _RoleEditor(QStyledItemDelegate):
    def createEditor(self, parent: QWidget, option: Any, index: QModelIndex) -> QComboBox:
        editor = widgets.choice(short_role_labels())
        editor.setParent(parent)
        editor.activated.connect(lambda _: self.commitData.emit(editor))
        return editor

    def setEditorData(self, editor: QComboBox, index: QModelIndex) -> None:
        editor.setCurrentIndex(editor.findData(index.data(Qt.ItemDataRole.EditRole)))

    def setModelData(self, editor: QComboBox, model: Any, index: QModelIndex) -> None:
        model.setData(index, editor.currentData())


class PointsTable(QTableView):
    points_selected = pyqtSignal(list)

    def __init__(self) -> None:
        super().__init__()
        self.source = PointsModel(self)
        self._sorted = QSortFilterProxyModel(self)
        self._sorted.setSourceModel(self.source)
        self._sorted.setSortRole(SORT_ROLE)
        self._sorted.setDynamicSortFilter(False)  # a row must not jump away from the pointer
        self.setModel(self._sorted)
        self.setItemDelegateForColumn(ROLE, _RoleEditor(self))
        triggers = QAbstractItemView.EditTrigger
        self.setEditTriggers(triggers.DoubleClicked | triggers.EditKeyPressed)
        widgets.compact_table(self)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        self.selectionModel().selectionChanged.connect(
            lambda *_: self.points_selected.emit(self.selected_rows())
        )
        self._sorted.modelReset.connect(self._arrange)

    def selected_rows(self) -> list[int]:
        return [
            self._sorted.mapToSource(index).row() for index in self.selectionModel().selectedRows()
        ]

    def _arrange(self) -> None:
        header = self.horizontalHeader()
        self._sorted.sort(header.sortIndicatorSection(), header.sortIndicatorOrder())
        self.resizeColumnsToContents()
        self.points_selected.emit([])
