"""QGIS's and Qt's widgets, set up the way that all the panels use them."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Mapping
from html import escape
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsMapLayerProxyModel, QgsSettings
from qgis.gui import (
    QgsFieldComboBox,
    QgsFileWidget,
    QgsMapLayerComboBox,
    QgsProjectionSelectionWidget,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QAction,
    QComboBox,
    QDoubleSpinBox,
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QMenu,
    QMessageBox,
    QProgressBar,
    QPushButton,
    QSplitter,
    QTableView,
    QTextBrowser,
    QWidget,
)

from ..core.base.errors import DatumError
from ..core.base.i18n import tr
from ..core.frames.named_frames import listed_frames
from ..core.reports.sections import Section
from ..core.routes.parameters import convention_labels
from ..core.stats.significance import SIGNIFICANCE
from .workspace import Workspace

LAYER_FILTERS = QgsMapLayerProxyModel.Filter

_LAST_FOLDER = "datum_workbench/last_folder"


def form(parent: QWidget | None = None) -> QFormLayout:
    layout = QFormLayout(parent)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    layout.setVerticalSpacing(4)
    return layout


def row(*parts: QWidget | None, grow: Iterable[int] = ()) -> QWidget:
    """Widgets side by side. None is empty space, and ``grow`` the places that take the rest."""
    return fill_row(QWidget(), *parts, grow=grow)


def fill_row(holder: QWidget, *parts: QWidget | None, grow: Iterable[int] = ()) -> QWidget:
    layout = QHBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    holder.setFocusProxy(next(part for part in parts if part is not None))  # for a label's shortcut
    for place, part in enumerate(parts):
        if part is None:
            layout.addStretch(1)
        else:
            layout.addWidget(part, int(place in grow))
    return holder


def set_rows(layout: QFormLayout, rows: Iterable[tuple[str, QWidget, bool]]) -> None:
    """Refill a form with the wanted rows. Qt 5 would leave a gap for each that is only hidden."""
    while layout.rowCount():
        taken = layout.takeRow(0)
        if taken.labelItem:
            taken.labelItem.widget().hide()
            taken.labelItem.widget().deleteLater()
    for label, widget, wanted in rows:
        if widget.parent() is None:
            widget.setParent(layout.parentWidget())
        if wanted:
            layout.addRow(label, widget)
        widget.setVisible(wanted)


def side_by_side(left: QWidget, right: QWidget) -> QSplitter:
    splitter = QSplitter(childrenCollapsible=False)
    splitter.addWidget(left)
    splitter.addWidget(right)
    splitter.setSizes([510, 490])
    return splitter


def compact_table(table: QTableView) -> None:
    table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
    table.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
    table.setTabKeyNavigation(False)
    table.setWordWrap(False)
    table.verticalHeader().hide()
    table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 6)
    table.horizontalHeader().setResizeContentsPrecision(50)
    table.horizontalHeader().setStretchLastSection(True)


def button(text: str, slot: Callable[..., None]) -> QPushButton:
    widget = QPushButton(text)
    widget.setAutoDefault(False)
    widget.clicked.connect(slot)
    return widget


def narrow(combo: QComboBox) -> Any:
    """Keep a long entry from widening the whole dialog."""
    combo.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    combo.setMinimumContentsLength(8)
    return combo


def choice(labels: Mapping[str, str], shrinks: bool = False) -> QComboBox:
    """A list that shows the labels, and whose ``currentData`` is the key."""
    combo = narrow(QComboBox()) if shrinks else QComboBox()
    for key, label in labels.items():
        combo.addItem(label, key)
    return combo


def text_box(placeholder: str = "") -> QLineEdit:
    box = QLineEdit()
    box.setPlaceholderText(placeholder)
    return box


def significance_box() -> QDoubleSpinBox:
    """In per cent."""
    box = QDoubleSpinBox(suffix=" %", decimals=1, minimum=0.1, maximum=50, keyboardTracking=False)
    box.setValue(100 * SIGNIFICANCE)
    return box


def plain_label(text: str = "") -> QLabel:
    label = QLabel(text, wordWrap=True)
    label.setTextFormat(Qt.TextFormat.PlainText)
    return label


def on_change(parts: Iterable[QWidget], slot: Any) -> None:
    """Call a slot, or emit a signal, when the user changes any of these."""
    names = (
        "changed",
        "crsChanged",
        "fileChanged",
        "currentTextChanged",
        "valueChanged",
        "textChanged",
        "toggled",
    )
    for part in parts:
        next(getattr(part, name) for name in names if hasattr(part, name)).connect(slot)


def list_frames(combo: QComboBox) -> None:
    text = combo.currentText()
    combo.clear()
    combo.addItems(listed_frames())
    combo.setEditText(text)


def frame_combo(placeholder: str = "", current: str = "") -> QComboBox:
    combo = narrow(QComboBox())
    combo.setEditable(True)
    combo.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
    list_frames(combo)
    combo.completer().setCompletionMode(combo.completer().CompletionMode.PopupCompletion)
    combo.completer().setFilterMode(Qt.MatchFlag.MatchContains)
    combo.setCurrentIndex(combo.findText(current))
    combo.lineEdit().setPlaceholderText(placeholder)
    return combo


def layer_combo(filters: QgsMapLayerProxyModel.Filter) -> QgsMapLayerComboBox:
    combo = narrow(QgsMapLayerComboBox())
    combo.setFilters(filters)
    return combo


def field_combo(layers: QgsMapLayerComboBox) -> QgsFieldComboBox:
    """An optional field of whichever layer is chosen."""
    combo = narrow(QgsFieldComboBox())
    combo.setAllowEmptyFieldName(True)
    combo.setLayer(layers.currentLayer())
    layers.layerChanged.connect(combo.setLayer)
    return combo


def crs_selector(unset: str) -> QgsProjectionSelectionWidget:
    selector = QgsProjectionSelectionWidget()
    selector.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
    selector.setNotSetText(unset)
    selector.setCrs(QgsCoordinateReferenceSystem())
    narrow(selector.findChild(QComboBox))
    return selector


def file_chooser(file_filter: str, placeholder: str = "", save: bool = False) -> QgsFileWidget:
    chooser = QgsFileWidget()
    chooser.setFilter(file_filter)
    chooser.lineEdit().setPlaceholderText(placeholder)
    if save:
        chooser.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        chooser.setConfirmOverwrite(False)  # the panel asks, for typed names too
    return chooser


def confirm(parent: QWidget, question: str) -> bool:
    answer = QMessageBox.question(parent, "Datum Workbench", f"<p>{escape(question)}</p>")
    return bool(answer == QMessageBox.StandardButton.Yes)


def typed_path(chooser: QgsFileWidget, suffix: str) -> str:
    """The file in a chooser, which may be empty."""
    path = str(chooser.filePath()).strip()
    if path and not os.path.splitext(path)[1]:
        path += suffix
    if path and not os.path.isabs(path):
        raise DatumError(tr("Give the output's whole path, or choose it with the … button."))
    return path


def output_path(parent: QWidget, chooser: QgsFileWidget, suffix: str) -> str | None:
    """``typed_path``, or None if the user would rather not replace the file."""
    path = typed_path(chooser, suffix)
    question = tr("{file} exists. Replace it?").format(file=os.path.basename(path))
    return None if os.path.exists(path) and not confirm(parent, question) else path


def ask_save_path(parent: QWidget, title: str, file_filter: str) -> str:
    """A file name from the user, or nothing. The dialog asks before one is replaced."""
    suffix = file_filter.rpartition("*.")[2].rstrip(")")
    dialog = QFileDialog(parent, title, QgsSettings().value(_LAST_FOLDER, ""), file_filter)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix)
    path = str(dialog.selectedFiles()[0]) if dialog.exec() else ""
    if path:
        QgsSettings().setValue(_LAST_FOLDER, dialog.directory().absolutePath())
    dialog.deleteLater()
    return path


class Readout(QTextBrowser):
    """Results and warnings as text that can be selected and copied."""

    def __init__(self) -> None:
        super().__init__()
        self.setOpenLinks(False)
        self.setTabChangesFocus(True)
        self.document().setDefaultStyleSheet(
            "h4 {margin-top: 8px; margin-bottom: 2px} p {margin-top: 3px; margin-bottom: 3px}"
            "td, th {padding-left: 3px; padding-right: 3px} th {font-weight: normal}"
            ".warning {background-color: #ffe9a8; color: #202020}"
        )

    def present(self, sections: Iterable[Section] = (), warnings: Iterable[str] = ()) -> None:
        place = self.verticalScrollBar().value()
        marked = [f'<p class="warning">⚠ {escape(text)}</p>' for text in warnings]
        self.setHtml("".join(marked + [section.as_html() for section in sections]))
        self.verticalScrollBar().setValue(place)

    def hint(self, text: str) -> None:
        self.present([Section("", notes=[text])])


class MenuButton(QPushButton):
    def __init__(self, text: str) -> None:
        super().__init__(text, autoDefault=False)
        self.setMenu(QMenu(self))

    def add(self, text: str, slot: Callable[..., None]) -> QAction:
        action = self.menu().addAction(text)
        action.triggered.connect(slot)
        return action

    def add_switch(self, text: str, slot: Callable[..., None], on: bool) -> QAction:
        action = self.add(text, slot)
        action.setCheckable(True)
        action.setChecked(on)
        return action


class ProgressRow(QWidget):
    """A progress bar with Cancel, on show while a workspace is busy."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._bar = QProgressBar()
        self.cancel_button = button(tr("Cancel"), workspace.cancel)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._bar, 1)
        layout.addWidget(self.cancel_button)
        workspace.busy_changed.connect(self._show_busy)
        workspace.progress_changed.connect(self._show_progress)
        self.hide()

    def _show_busy(self, busy: bool) -> None:
        self._bar.setRange(0, 0)
        self.setVisible(busy)

    def _show_progress(self, percent: float) -> None:
        self._bar.setRange(0, 100)
        self._bar.setValue(int(percent))


def has_rotations(parameters: str) -> bool:
    return bool(re.search(r"(?i)(?<![+\w])(d?r[xyz]?|b)\s*=", parameters))


def convention_choice() -> QComboBox:
    return choice({"": tr("Rotation convention?"), **convention_labels()})
