"""Shows a file of control points as it is read, with a list over each column for its meaning."""

from __future__ import annotations

from collections import Counter
from pathlib import Path

from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QLabel,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ..core.base.errors import DatumError
from ..core.base.i18n import tr
from ..core.fitting.control_sides import find_sides
from ..core.formats.cells import read_cells
from ..core.formats.column_choices import ColumnChoices
from ..core.formats.reader import Cells, TableOptions, table_of
from ..core.formats.spreadsheets import SheetChoiceError
from . import widgets

_ROWS = 100  # that are shown
_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "cp850")


def _labels() -> dict[str, str]:
    return {
        "": tr("Not used"),
        "id": tr("Id"),
        "src_x": tr("Source x (east)"),
        "src_y": tr("Source y (north)"),
        "src_z": tr("Source z"),
        "dst_x": tr("Target x (east)"),
        "dst_y": tr("Target y (north)"),
        "dst_z": tr("Target z"),
        "src_lon": tr("Source longitude"),
        "src_lat": tr("Source latitude"),
        "src_h": tr("Source height"),
        "dst_lon": tr("Target longitude"),
        "dst_lat": tr("Target latitude"),
        "dst_h": tr("Target height"),
        "h": tr("Height"),
        "sigma": tr("Sigma"),
        "src_sigma": tr("Source sigma"),
        "role": tr("Role"),
        "enable": tr("Enabled (1 or 0)"),
        "zone": tr("UTM zone"),
        "frame": tr("Frame"),
        "epoch": tr("Epoch"),
    }


class TablePreview(QDialog):
    def __init__(self, path: str, options: TableOptions, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Preview of {file}").format(file=Path(path).name))
        self._path, self._columns = path, options.columns
        self._cells: Cells | None = None
        self._choices: ColumnChoices | None = None
        self.combos: list[QComboBox] = []
        self.sheet = QComboBox()
        self._sheet_label = QLabel(tr("Sheet"))
        self.decimal = widgets.choice({"": tr("Detect"), "point": "1.5", "comma": "1,5"})
        self.decimal.setCurrentIndex(max(self.decimal.findData(options.decimal), 0))
        names = filter(None, (*_ENCODINGS, options.encoding))
        self.encoding = widgets.choice({"": tr("Detect")} | {name: name for name in names})
        self.encoding.setCurrentIndex(max(self.encoding.findData(options.encoding), 0))
        self.table = QTableWidget()
        self.status = widgets.plain_label()
        kinds = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
        self.ok_button = buttons.button(kinds.Ok)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._lay_out(buttons)
        self._read(options.sheet)
        self.sheet.activated.connect(self._change_sheet)
        self.encoding.activated.connect(self._change_encoding)
        self.decimal.activated.connect(self._check)

    def options(self) -> TableOptions:
        columns = self._choices.option(self._meanings()) if self._choices else self._columns
        sheet = self.sheet.currentText() if self.sheet.count() > 1 else ""
        texts = (columns, self.encoding.currentData(), self.decimal.currentData(), sheet)
        return TableOptions(*(text or None for text in texts))

    def _lay_out(self, buttons: QWidget) -> None:
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.table.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self.table.setTabKeyNavigation(False)
        self.table.setWordWrap(False)
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        reading = (QLabel(tr("Decimal")), self.decimal, QLabel(tr("Encoding")), self.encoding)
        layout = QVBoxLayout(self)
        layout.addWidget(widgets.row(self._sheet_label, self.sheet, *reading, None))
        for part in (self.table, self.status, buttons):
            layout.addWidget(part)
        self.resize(900, 480)

    def _meanings(self) -> list[str]:
        return [combo.currentData() for combo in self.combos]

    def _change_sheet(self, *_: object) -> None:
        self._columns = None
        self._read(self.sheet.currentText())

    def _change_encoding(self, *_: object) -> None:
        self._columns = self.options().columns
        self._read(self.sheet.currentText())

    def _read(self, sheet: str | None) -> None:
        self._cells, self._choices, self.combos = None, None, []
        self.table.setRowCount(0)
        self.table.setColumnCount(0)
        options = TableOptions(self._columns, self.encoding.currentData() or None, None, sheet)
        try:
            try:
                self._cells = read_cells(self._path, options.encoding, sheet)
            except SheetChoiceError as choice:
                self._list_sheets(choice.names, choice.names[0])
                self._cells = read_cells(self._path, options.encoding, choice.names[0])
            self._list_sheets(self._cells.sheets, self._cells.sheet)
            self._choices = ColumnChoices.of(
                self._cells,
                options,
                lambda table: dict(zip(("src_", "dst_"), find_sides(table, None, None))),
            )
        except DatumError as error:
            self.status.setText(f"⚠ {error}")
            self.ok_button.setEnabled(False)
        else:
            self._fill(self._choices)
            self._check()
        for part in (self._sheet_label, self.sheet):
            part.setVisible(self.sheet.count() > 1)

    def _list_sheets(self, names: list[str], current: str) -> None:
        self.sheet.clear()
        self.sheet.addItems(names)
        self.sheet.setCurrentText(current)

    def _fill(self, choices: ColumnChoices) -> None:
        table, shown = self.table, choices.body[:_ROWS]
        table.setColumnCount(len(choices.meanings))
        table.setRowCount(len(shown) + 1)
        table.setHorizontalHeaderLabels(choices.header)
        table.setVerticalHeaderLabels(["", *(str(line) for line, _ in shown)])
        for row, (_, cells) in enumerate(shown, start=1):
            for column, cell in enumerate(cells[: len(choices.meanings)]):
                table.setItem(row, column, QTableWidgetItem(cell.strip()[:40]))
        for column, meaning in enumerate(choices.meanings):
            combo = widgets.choice({**_labels(), meaning: _labels().get(meaning, meaning)})
            combo.setCurrentIndex(combo.findData(meaning))
            combo.setMaxVisibleItems(combo.count())
            combo.currentIndexChanged.connect(self._check)
            table.setCellWidget(0, column, combo)
            self.combos.append(combo)
        table.resizeColumnsToContents()
        table.resizeRowToContents(0)

    def _check(self, *_: object) -> None:
        if not (self._cells and self._choices):
            return
        # Only an angle has parts: degrees, minutes, seconds and a letter.
        counts = Counter(self._meanings())
        twice = [key for key, n in counts.items() if n > 1 and key[-3:] not in ("", "lon", "lat")]
        self.ok_button.setEnabled(not twice)
        if twice:
            text = tr("Two columns are '{meaning}'. Change one.")
            self.status.setText("⚠ " + text.format(meaning=_labels().get(twice[0], twice[0])))
            return
        try:
            self.status.setText(self._outcome(self._cells, set(counts)))
        except DatumError as error:
            self.status.setText(f"⚠ {error}")

    def _outcome(self, cells: Cells, meanings: set[str]) -> str:
        """The first point as numbers, which shows a wrong decimal mark or order at a glance."""
        pairs = [
            (f"{side}_{flat}", f"{side}_{angle}")
            for side in ("src", "dst")
            for flat, angle in (("x", "lon"), ("y", "lat"))
        ]
        if missing := [_labels()[pair[0]] for pair in pairs if not meanings & set(pair)]:
            raise DatumError(tr("Choose a column for: {names}.").format(names=", ".join(missing)))
        table, first = table_of(cells, self.options()), []
        for pair, axis in zip(pairs, ("longitude", "latitude") * 2):
            column = table.require(*pair)
            is_angle = table.meaning(column) == pair[1] or "°" in table.rows[0][column]
            first.append((table.angles(column, axis) if is_angle else table.numbers(column))[0])
        text = tr("Rows: {count}. The first leads from ({0}, {1}) to ({2}, {3}).").format(
            *(f"{value:.12g}" for value in first), count=len(table)
        )
        return "\n".join([text, *(f"⚠ {note}" for note in table.notes)])
