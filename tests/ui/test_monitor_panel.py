"""The Monitor panel and its map."""

import numpy as np
import pytest
from network_support import ON_EARTH
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction
from qgis_support import click, open_tab, save_as, settle, type_into
from support import MM

NORTH_IN_DATUM_II = [-27, -27, -17, -17, 0, 0, 0, 0]


def field_of(layer, name):
    return [feature[name] for feature in layer.getFeatures()]


def north(panel):
    return np.array(field_of(panel.map.group.layers()["points"], "north")) / MM


@pytest.fixture
def designed(dialog):
    panel = open_tab(dialog, dialog.monitor)
    panel.jobs.setCurrentWidget(panel.design)
    click(dialog, panel.design.example_button)
    click(dialog, panel.run_button)
    assert dialog.bar.shown() == ""
    return panel


def test_campaigns_are_adjusted_saved_and_compared(dialog, campaign_files, tmp_path):
    panel, (points, lines) = open_tab(dialog, dialog.monitor), campaign_files
    panel.adjust.points.setFilePath(points)
    for year, path in lines.items():
        panel.adjust.tables["baselines"].setFilePath(path)
        type_into(panel.adjust.epoch, year)
        click(dialog, panel.run_button)
        assert {
            key: layer.featureCount()
            for key, layer in panel.map.group.layers().items()
            if key != "reference_arrow"
        } == {"points": 8, "ellipses": 8, "links": 28}
        save_as(dialog, panel.save_campaign, tmp_path / f"{year}.json")
    panel.jobs.setCurrentWidget(panel.compare)
    click(dialog, panel.run_button)
    layer = panel.map.group.layers()["points"]
    assert field_of(layer, "moved") == [0, 0, 1, 0, 0, 0, 0, 0]
    assert "Moved: P2." in panel.readout.toPlainText()
    speed = field_of(layer, "east")[2]
    assert speed == pytest.approx(0.02 * np.cos(np.arctan2(ON_EARTH[1], ON_EARTH[0])), abs=2 * MM)
    panel.map.extras["displacements"].trigger()
    assert field_of(layer, "east")[2] == pytest.approx(2 * speed)


def test_typing_ticking_or_selecting_datum_points_redraws(dialog, designed, qgis_iface):
    panel = designed
    assert north(panel) == pytest.approx([0, 0, 0, 0, 7, 7, -3, -3], abs=1e-6)
    type_into(panel.datum, "II")
    QTest.keyClick(panel.datum, Qt.Key.Key_Return)
    assert north(panel) == pytest.approx(NORTH_IN_DATUM_II, abs=1e-6)

    box = panel.table.visualItemRect(panel.table.item(0, 0)).topLeft() + QPoint(10, 9)
    QTest.mouseClick(panel.table.viewport(), Qt.MouseButton.LeftButton, pos=box)
    settle(dialog)
    layer = panel.map.group.layers()["points"]
    assert field_of(layer, "datum") == [1, 0, 0, 0, 1, 1, 1, 1]

    qgis_iface.actionSelectRectangle = QAction  # pytest-qgis's interface has no tools
    click(dialog, panel.follow)
    layer.selectByExpression("block = 'II'")
    settle(dialog)
    assert north(panel) == pytest.approx(NORTH_IN_DATUM_II, abs=1e-6)
    assert {feature["id"] for feature in layer.getSelectedFeatures()} == set("5678")
    layer.selectByExpression("id = '1'")
    settle(dialog)
    assert "(1) cannot hold" in dialog.bar.shown()


def test_the_panel_is_saved_with_the_project(dialog, designed, project, tmp_path):
    type_into(designed.datum, "II")
    QTest.keyClick(designed.datum, Qt.Key.Key_Return)
    assert project.write(str(tmp_path / "p.qgz"))
    project.clear()
    designed.jobs.setCurrentWidget(designed.adjust)
    assert project.read(str(tmp_path / "p.qgz"))
    settle(dialog)
    assert north(designed) == pytest.approx(NORTH_IN_DATUM_II, abs=1e-6)
    assert len(project.layerTreeRoot().findGroups()) == 1


def test_strain_by_field_and_by_selection(dialog, stations):
    panel = open_tab(dialog, dialog.monitor)
    panel.jobs.setCurrentWidget(panel.strain)
    panel.strain.layer.setLayer(stations)
    panel.strain.block.setField("plate")
    click(dialog, panel.strain.grid_north)
    click(dialog, panel.run_button)
    arms = list(panel.map.group.layers()["strain"].getFeatures())
    assert [arm["rate"] for arm in arms[:8]] == pytest.approx(
        [1e-7, 0] * 2 + [0, -2e-7] * 2, abs=1e-13
    )
    start, end = arms[0].geometry().asPolyline()
    assert (end.x() - start.x(), end.y() - start.y()) == pytest.approx(
        (arms[0]["drawn_m"], 0), abs=0.01
    )
    stations.selectByExpression("plate = 'B'")
    click(dialog, panel.strain.selected)
    click(dialog, panel.run_button)
    assert panel.outcome.whole.principal["e2"] == pytest.approx(-2e-7)
