"""The dialog, driven with clicks and keys."""

import numpy as np
import pytest
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsVectorLayer,
)
from qgis.gui import QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QPoint, Qt, QThreadPool
from qgis.PyQt.QtTest import QTest
from qgis_support import (
    click,
    crs_of,
    layer_named,
    make_layer,
    open_tab,
    save_as,
    settle,
    type_into,
    vertices,
)
from support import DEGREE, ECUADOR, MM, numbers, proj_itrf2014_to_etrf2000, rows_of

LEFT = Qt.MouseButton.LeftButton


def choose(dialog, combo, layer):
    combo.setLayer(layer)
    settle(dialog)


def rings(iface):
    return [item for item in iface.mapCanvas().scene().items() if isinstance(item, QgsRubberBand)]


def test_transform_from_choosing_a_layer_to_the_result(dialog, project):
    panel = dialog.transform
    source = project.addMapLayer(
        make_layer("Point", "EPSG:9000", ["Point(10 50)"], name="<b>gnss", epoch=2026.5)
    )
    choose(dialog, panel.layer, source)
    chosen = (
        panel.source_frame.currentText(),
        panel.epoch.text(),
        panel.target_frame.currentText(),
    )
    assert chosen == ("ITRF2014", "2026.5", "ETRF2000")
    expected = proj_itrf2014_to_etrf2000(10, 50, 0, 2026.5)
    north = (expected[1] - 50) * 111_229.06 / MM  # metres in a degree of latitude at 50°
    shown = panel.readout.toPlainText().split()
    assert {f"{north:.1f}", f"{expected[2] / MM:.1f}", "56.4", "18.375"} <= set(shown)

    click(dialog, panel.run_button)
    result = layer_named(project, "<b>gnss (ETRF2000)")
    assert np.abs(vertices(result)[:2, 0] - expected[:2]).max() < 0.01 * MM / DEGREE
    assert "<b>gnss" in dialog.bar.shown()
    assert result.thread() == QgsApplication.instance().thread()


def test_nothing_is_prefilled_that_the_crs_does_not_say(dialog, project):
    panel = dialog.transform
    known = project.addMapLayer(make_layer("Point", "EPSG:9000", ["Point(10 50)"], epoch=2020))
    vague = project.addMapLayer(
        make_layer("Point", "EPSG:4326", ["Point(-78 0)", "Point(-79 0)"], name="vague")
    )
    choose(dialog, panel.layer, known)
    choose(dialog, panel.layer, vague)
    assert (panel.source_frame.currentText(), panel.epoch.text()) == ("", "")
    click(dialog, panel.run_button)
    assert "Choose the source frame" in dialog.bar.shown()
    type_into(panel.source_frame, "igs14")
    type_into(panel.epoch, "20265")
    click(dialog, panel.run_button)
    assert "20265 is not between" in dialog.bar.shown()
    assert len(project.mapLayers()) == 2

    type_into(panel.epoch, "2026-07-02")
    type_into(panel.target_frame, "ETRF2005")
    assert all(
        words in panel.readout.toPlainText() for words in ("not to use ETRF2005", "outside Europe")
    )
    vague.setCrs(crs_of("EPSG:8999", 2011))
    assert (panel.source_frame.currentText(), panel.epoch.text()) == ("ITRF2008", "2011.0")


def test_selected_features_go_to_a_file(dialog, project, tmp_path):
    panel = dialog.transform
    source = project.addMapLayer(
        make_layer("Point", "EPSG:9000", ["Point(10 50)", "Point(12 50)"], epoch=2020)
    )
    choose(dialog, panel.layer, source)
    QTest.mouseClick(panel.selected_only, LEFT, pos=QPoint(6, panel.selected_only.height() // 2))
    click(dialog, panel.run_button)
    assert "Nothing is selected" in dialog.bar.shown()
    source.selectByIds([2])
    panel.output.setFilePath(str(tmp_path / "out"))
    click(dialog, panel.run_button)
    result = layer_named(project, "layer (ETRF2000)")
    assert "out.gpkg" in result.source()
    assert vertices(result)[0] == pytest.approx([12], abs=1e-4)


@pytest.mark.parametrize("how", ["cancel", "unload"])
def test_a_stopped_run_leaves_nothing(plugin, dialog, project, tmp_path, how):
    line = "LineString({})".format(",".join(f"10 {50 + n / 1e4}" for n in range(200)))
    choose(
        dialog,
        dialog.transform.layer,
        project.addMapLayer(make_layer("LineString", "EPSG:9000", [line] * 6000, epoch=2020)),
    )
    dialog.transform.output.setFilePath(str(tmp_path / "out.gpkg"))
    QTest.mouseClick(dialog.transform.run_button, LEFT)
    if how == "cancel":
        click(dialog, dialog.progress.cancel_button)
        assert "Cancelled" in dialog.bar.shown()
    else:
        plugin.unload()
    while QgsApplication.taskManager().countActiveTasks():
        QTest.qWait(10)
    assert (list(tmp_path.iterdir()), len(project.mapLayers())) == ([], 1)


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


def test_the_dialog_fits_a_small_screen_and_unloading_leaves_nothing(
    plugin, dialog, fitted, qgis_iface
):
    fitted.box.setCollapsed(False)
    for mode in range(fitted.inputs.mode.count()):
        fitted.inputs.mode.setCurrentIndex(mode)
        QTest.qWait(10)
        assert dialog.minimumSizeHint().width() <= 800
        assert dialog.minimumSizeHint().height() <= 640
    assert not dialog.isModal()
    fitted.table.selectRow(0)
    plugin.unload()
    assert sip.isdeleted(dialog)
    assert rings(qgis_iface) == []
    assert QgsApplication.processingRegistry().providerById("datumworkbench") is None


def test_a_results_crs_outlives_the_thread_that_made_it(dialog, project):
    for pool in (
        QThreadPool.globalInstance(),
        *QgsApplication.taskManager().findChildren(QThreadPool),
    ):
        pool.waitForDone()  # ends the threads that are there
        pool.setExpiryTimeout(50)
    QgsCoordinateReferenceSystem.invalidateCache()  # what those threads made went with them
    QgsCoordinateTransform.invalidateCache()
    source = make_layer("Point", "EPSG:9000", ["Point(10 50)"], epoch=2020)
    choose(dialog, dialog.transform.layer, project.addMapLayer(source))
    type_into(dialog.transform.target_frame, "ETRF91")  # a CRS that QGIS has not met yet
    click(dialog, dialog.transform.run_button)
    assert crs_of("EPSG:9061").toWkt()
    QTest.qWait(400)
    assert "European_Terrestrial_Reference_Frame_1991" in crs_of("EPSG:9061").toWkt()
    assert layer_named(project, "layer (ETRF91)").crs().toWkt()


@pytest.mark.parametrize("name", ["transform", "use"])
def test_the_tab_key_goes_down_the_panel(dialog, name):
    panel = open_tab(dialog, getattr(dialog, name))
    dialog.tabs.tabBar().setFocus()
    heights = []
    for _ in range(40):
        QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Tab)
        if not panel.isAncestorOf(widget := dialog.focusWidget()):
            break
        heights.append(widget.mapTo(panel, QPoint()).y())
    assert len(heights) > 8
    assert np.diff(heights).min() > -8  # widgets in one row differ a little
