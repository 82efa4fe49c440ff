"""The Fit panel, driven with clicks and keys."""

import numpy as np
import pytest
from qgis.core import (
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis_support import choose, click, layer_named, make_layer, open_tab, rings, save_as, vertices
from support import ECUADOR, numbers, rows_of

LEFT = Qt.MouseButton.LeftButton


def test_switching_the_worst_point_off_refits_and_redraws(dialog, fitted, project, qgis_iface):
    (group,) = project.layerTreeRoot().children()
    assert [node.name() for node in group.children()][:3] == [
        "Control points",
        "Residuals",
        "Reference arrow",
    ]
    table, header, before = fitted.table, fitted.table.horizontalHeader(), fitted.fit
    for _ in range(2):
        if (
            header.sortIndicatorSection() != 4
            or header.sortIndicatorOrder() != Qt.SortOrder.DescendingOrder
        ):
            QTest.mouseClick(
                header.viewport(), LEFT, pos=QPoint(header.sectionViewportPosition(4) + 15, 8)
            )
    worst = table.model().index(0, 0)
    assert worst.data() == before.points.ids[before.errors.argmax()]

    QTest.mouseClick(
        table.viewport(), LEFT, pos=table.visualRect(worst.siblingAtColumn(2)).center()
    )
    (ring,) = rings(qgis_iface)
    place = ring.asGeometry().vertexAt(0)
    assert [place.x(), place.y()] == pytest.approx(before.points.target[:2, before.errors.argmax()])

    box = table.visualRect(worst).topLeft() + QPoint(9, 10)
    QTest.mouseClick(table.viewport(), LEFT, pos=box)
    assert fitted.fit.sigma0 < 0.9 * before.sigma0
    drawn = {f["id"]: f for f in layer_named(project, "Residuals").getFeatures()}
    assert (len(drawn), drawn[worst.data()]["role"]) == (134, "off")
    assert [f["res_length"] for f in drawn.values()] == fitted.fit.errors.tolist()
    QTest.mouseClick(table.viewport(), LEFT, pos=box)
    assert fitted.fit.points.roles == before.points.roles
    dialog.close()
    assert rings(qgis_iface) == []


def test_a_role_is_chosen_in_the_table(fitted):
    row = fitted.fit.points.roles.index("fit")
    fitted.table.edit(fitted.table.model().index(row, 1))
    QTest.keyClick(fitted.table.indexWidget(fitted.table.model().index(row, 1)), Qt.Key.Key_Down)
    assert (fitted.fit.points.roles[row], fitted.fit.check.count) == ("check", 41)


def test_the_exaggeration_steps_from_the_automatic_one(fitted, project):
    def first_arrow():
        return next(layer_named(project, "Residuals").getFeatures()).geometry().length()

    automatic = first_arrow()
    QTest.keyClick(fitted.map.exaggeration, Qt.Key.Key_Up)
    assert (fitted.map.exaggeration.value(), first_arrow()) == (
        100_000,
        pytest.approx(2 * automatic),
    )


def test_a_fit_and_its_map_are_saved_and_the_fit_applied(dialog, fitted, project, tmp_path):
    save_as(dialog, fitted.save_fit, tmp_path / "fit")
    layer_named(project, "Control points").setLabelsEnabled(False)
    save_as(dialog, fitted.map.save_map, tmp_path / "map")
    points = QgsVectorLayer(f"{tmp_path}/map.gpkg|layername=control_points")
    assert (points.featureCount(), points.renderer().type(), points.labelsEnabled()) == (
        134,
        "RuleRenderer",
        False,
    )

    x, y, *target = numbers(rows_of(ECUADOR), "src_x", "src_y", "dst_x", "dst_y")[0]
    panel = open_tab(dialog, dialog.use)
    choose(
        dialog,
        panel.layer,
        project.addMapLayer(make_layer("Point", "EPSG:24877", [f"Point({x} {y})"])),
    )
    panel.chooser.file.setFilePath(str(tmp_path / "fit.json"))
    for entry in ("fit", "file"):
        panel.chooser.choose(entry)
        click(dialog, panel.run_button)
    results = [vertices(layer)[:2, 0] for layer in project.mapLayersByName("layer (transformed)")]
    assert np.array(results) == pytest.approx(
        np.tile(target + fitted.fit.residuals[0], (2, 1)), abs=1e-6
    )


def test_a_fit_from_two_layers_lists_unmatched_ids_and_recovers_from_a_mistake(dialog, project):
    panel = open_tab(dialog, dialog.fit)
    places = [(0, 0), (900, 0), (0, 900), (900, 900)]
    for combo, name, ids, shift in (
        (panel.inputs.layer, "old", "abcd", 7e5),
        (panel.inputs.target_layer, "new", "abcx", 8e5),
    ):
        wkts = [f"Point({x + shift} {y + 99e5})" for x, y in places]
        choose(
            dialog,
            combo,
            project.addMapLayer(
                make_layer("Point", "EPSG:32717", wkts, "field=Punto:string", list(ids), name)
            ),
        )
    QTest.keyClick(panel.inputs.mode, Qt.Key.Key_End)
    click(dialog, panel.fit_button)
    assert panel.fit.parameters["tx"].value == pytest.approx(1e5, abs=1e-4)
    assert "Only in new, and so left out (1): x." in panel.readout.toPlainText()

    rows, box = panel.table.model(), Qt.ItemDataRole.CheckStateRole
    for row in (0, 1):
        rows.setData(rows.index(row, 0), Qt.CheckState.Unchecked, box)
    assert "at least 2 fitted points" in dialog.bar.shown()
    assert (panel.fit, len(project.mapLayers())) == (None, 2)
    rows.setData(rows.index(0, 0), Qt.CheckState.Checked, box)
    assert (panel.fit.dof, len(project.mapLayers()), dialog.bar.shown()) == (0, 5, "")
