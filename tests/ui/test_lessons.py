"""Each lesson is done with clicks, in both languages, and gives the numbers that it prints."""

import re

import pytest
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis_support import click, open_tab, settle, type_into


def pick(dialog, combo, key):
    assert combo.findData(key) >= 0
    combo.setCurrentIndex(combo.findData(key))
    settle(dialog)


def cells(table):
    model = table.model()
    rows, columns = range(model.rowCount()), range(model.columnCount())
    return " ".join(str(model.index(row, column).data()) for row in rows for column in columns)


def working(dialog):
    dialog.run_menu.show_working.trigger()
    return dialog.run_menu.readout.toPlainText()


def etrf2000(dialog):
    panel = dialog.transform
    yield panel.epoch.text()
    yield panel.readout.toPlainText()
    yield working(dialog)
    click(dialog, panel.run_button)
    yield dialog.bar.shown()
    for epoch in ("2025.4", "2015", "1989"):
        type_into(panel.epoch, epoch)
        yield panel.readout.toPlainText()
    type_into(panel.epoch, "2026.4")
    type_into(panel.target_frame, "ETRF2020")
    yield panel.readout.toPlainText()


def psad56(dialog):
    panel = dialog.fit
    click(dialog, panel.fit_button)
    yield panel.readout.toPlainText()
    model = panel.table.source
    for name in ("S041", "S098"):
        model.setData(
            model.index(panel.points.ids.index(name), 0),
            Qt.CheckState.Unchecked,
            Qt.ItemDataRole.CheckStateRole,
        )
    yield panel.readout.toPlainText()
    yield panel.readout.toPlainText()
    pick(dialog, panel.model, "badekas2d")
    yield panel.readout.toPlainText()
    yield working(dialog)
    click(dialog, open_tab(dialog, dialog.check).check_button)
    yield cells(dialog.check.table)
    pick(dialog, open_tab(dialog, panel).distortion, "collocation")
    yield panel.readout.toPlainText()


def sirgas(dialog):
    panel = dialog.transform
    yield panel.readout.toPlainText()
    pick(dialog, panel.velocity.kind, "plate")
    pick(dialog, panel.velocity.plate, "ITRF2020-PMM:SOAM")
    yield panel.readout.toPlainText()
    yield working(dialog)
    click(dialog, panel.run_button)
    yield dialog.bar.shown()
    type_into(panel.epoch, "2016.4")
    yield panel.readout.toPlainText()
    type_into(panel.epoch, "2026.4")
    pick(dialog, panel.velocity.plate, "ITRF2020-PMM:NAZC")
    yield panel.readout.toPlainText()


def two_blocks(dialog):
    panel = dialog.monitor

    def shown():
        return f"{cells(panel.table)} {panel.readout.toPlainText()}"

    click(dialog, panel.run_button)
    yield shown()
    yield shown()
    type_into(panel.datum, "II")
    QTest.keyClick(panel.datum, Qt.Key.Key_Return)
    yield shown()
    yield shown()
    yield shown()
    pick(dialog, panel.design.defect, "2")
    click(dialog, panel.run_button)
    yield shown()
    pick(dialog, panel.design.defect, "3")
    panel.design.years.setValue(2)
    click(dialog, panel.run_button)
    yield shown()


def numbers_in(text):
    text = re.sub(r"(?<=\d)[ \u00a0](?=\d{3}\b(?!\.))", "", text.replace("−", "-"))
    return set(re.findall(r"-?\d+(?:\.\d+)?", text))


@pytest.mark.parametrize("language", ["en", "es"], indirect=True)
@pytest.mark.parametrize(
    ("place", "lesson"), list(enumerate([etrf2000, psad56, sirgas, two_blocks]))
)
def test_a_lesson_gives_the_numbers_that_it_prints(language, plugin, place, lesson):
    plugin.lessons.actions()[place].trigger()
    dialog, source = plugin.dialog, plugin.manual.browser.source().toLocalFile()
    settle(dialog)
    assert (dialog.bar.shown(), f"/lessons/{language}/" in source) == ("", True)
    with open(source, encoding="utf-8") as page:
        steps = re.split(r"(?m)^\d+\. ", page.read().split("\n## ")[1])[1:]
    screens = list(lesson(dialog))
    assert len(steps) == len(screens)
    expected = [numbers_in(" | ".join(re.findall(r"\*\*(.+?)\*\*", step, re.S))) for step in steps]
    assert sum(map(len, expected)) >= 10
    for number, (wanted, screen) in enumerate(zip(expected, screens), start=1):
        assert wanted <= numbers_in(screen), f"step {number}: {screen}"
