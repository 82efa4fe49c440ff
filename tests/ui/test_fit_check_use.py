"""The Fit, Check and Use panels, beyond a plain fit."""

import json
import subprocess
import sys

import numpy as np
import pyproj
import pytest
from fit_support import OFFICIAL
from qgis.core import (
    QgsLayoutItemLegend,
    QgsLayoutItemScaleBar,
    QgsPointXY,
    QgsRectangle,
    QgsSnappingConfig,
    QgsTolerance,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, QPoint, Qt, QTimer, QUrl, pyqtSlot
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication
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
from support import ECUADOR, MM

from datum_workbench.core import transformation_names
from datum_workbench.ui.export_dialog import ExportDialog
from datum_workbench.ui.section_table import SectionDialog

pytestmark = pytest.mark.filterwarnings("ignore:Outside the area")


def test_comparing_models_and_choosing_one(dialog, fitted):
    click(dialog, fitted.compare_button)
    table = fitted.findChild(SectionDialog).table
    assert (fitted.fit.title, table.item(0, 0).text()) == ("2D Helmert + collocation",) * 2
    QTest.mouseClick(
        table.viewport(),
        Qt.MouseButton.LeftButton,
        pos=table.visualItemRect(table.item(1, 0)).center(),
    )
    assert fitted.fit.title == table.item(1, 0).text() == fitted.model.currentText()


def test_the_check_panel_ranks_draws_and_warns(dialog, fitted, project):
    panel = open_tab(dialog, dialog.check)
    click(dialog, panel.check_button)
    assert panel.table.item(panel.table.currentRow(), 0).text().startswith("EPSG:3990")
    assert [(node.name(), node.isVisible()) for node in project.layerTreeRoot().children()] == [
        ("Residuals: PSAD56 to WGS 84 (14)", True),
        ("Residuals: 2D Helmert", False),
    ]
    panel.chooser.choose("typed")
    type_into(panel.parameters, OFFICIAL)
    click(dialog, panel.check_button)
    assert "never guessed" in dialog.bar.shown()
    panel.convention.setCurrentIndex(1)
    click(dialog, panel.check_button)
    assert "fits far better" in panel.readout.toPlainText()


def test_a_coordinate_is_edited_and_a_point_removed(dialog, fitted):
    rows, before = fitted.table.model(), fitted.fit
    column = [
        rows.headerData(c, Qt.Orientation.Horizontal) for c in range(rows.columnCount())
    ].index("Target x")
    assert not rows.setData(rows.index(40, column), "seven")
    assert "'seven' is not a number" in dialog.bar.shown()
    rows.setData(rows.index(40, column), f"{before.points.target[0, 40] - 7:.3f}".replace(".", ","))
    assert fitted.fit.residuals[40, 0] == pytest.approx(before.residuals[40, 0] + 7, abs=0.2)
    fitted.table.selectRow(97)
    click(dialog, fitted.remove_button)
    assert (len(fitted.fit.points), "S098" in fitted.fit.points.ids) == (133, False)


def test_pairs_are_picked_with_snapping(dialog, project, qgis_iface):
    old = np.array(
        [[700000.123, 9900000.456], [701500.789, 9900100.012], [700200.345, 9901600.678]]
    )
    new = old + np.array([-250.5, -60.25])
    layers = [
        project.addMapLayer(make_layer("Point", crs, [f"Point({x} {y})" for x, y in places]))
        for crs, places in (("EPSG:24877", old), ("EPSG:32717", new))
    ]
    canvas, panel = qgis_iface.mapCanvas(), open_tab(dialog, dialog.fit)
    canvas.window().show()
    canvas.setDestinationCrs(crs_of("EPSG:32717"))
    canvas.setLayers(layers)
    canvas.setExtent(QgsRectangle(699000, 9899000, 702000, 9902000))
    snapping = QgsSnappingConfig(project)
    snapping.setEnabled(True)
    snapping.setMode(type(snapping.mode()).AllLayers)
    snapping.setUnits(QgsTolerance.UnitType.Pixels)
    snapping.setTolerance(10)
    canvas.snappingUtils().setConfig(snapping)
    panel.inputs.source_crs.setCrs(layers[0].crs())
    panel.inputs.target_crs.setCrs(layers[1].crs())
    click(dialog, panel.picker)

    def pick(side, index):
        place = canvas.mapSettings().layerToMapCoordinates(
            layers[side], QgsPointXY(*(old, new)[side][index])
        )
        pixel = canvas.getCoordinateTransform().transform(place)
        QTest.mouseClick(
            canvas.viewport(),
            Qt.MouseButton.LeftButton,
            pos=QPoint(int(pixel.x()) + 3, int(pixel.y()) - 2),
        )

    pick(1, 0)
    assert "Pick the source first" in dialog.bar.shown()
    for index in range(3):
        pick(0, index)
        pick(1, index)
    assert (panel.fit.points.source[:2].T.tolist(), panel.fit.points.target[:2].T.tolist()) == (
        old.tolist(),
        new.tolist(),
    )
    dialog.close()
    assert canvas.mapTool() is None


def test_the_panels_come_back_with_the_project(
    plugin, dialog, fitted, project, tmp_path, qgis_iface
):
    import datum_workbench

    rows = fitted.table.model()
    rows.setData(rows.index(40, 0), Qt.CheckState.Unchecked, Qt.ItemDataRole.CheckStateRole)
    fitted.model.setCurrentIndex(fitted.model.findData("affine2d"))
    fitted.map.extras["zones"].trigger()
    click(dialog, open_tab(dialog, dialog.check).check_button)
    before, count = fitted.fit.to_dict(), len(project.mapLayers())
    project.write(str(tmp_path / "saved.qgs"))
    plugin.unload()
    project.clear()

    again = datum_workbench.classFactory(qgis_iface)
    again.initGui()
    project.read(str(tmp_path / "saved.qgs"))
    try:
        assert again.dialog.fit.fit.to_dict() == before
        assert (len(project.mapLayers()), again.dialog.check.shown.title) == (
            count,
            "PSAD56 to WGS 84 (14)",
        )
        assert [layer.featureCount() for layer in project.mapLayersByName("Residuals")] == [
            134,
            134,
        ]
        assert again.dialog.fit.inputs.file.filePath() == str(ECUADOR)
        assert not project.isDirty()
    finally:
        again.unload()


def test_a_report_and_a_print_layout_take_one_action_each(dialog, fitted, project, tmp_path):
    class Browser(QObject):
        @pyqtSlot(QUrl)
        def show(self, url):
            self.shown = url.toLocalFile()

    QDesktopServices.setUrlHandler("file", browser := Browser(), "show")
    save_as(dialog, fitted.map.save_report, tmp_path / "report")
    QDesktopServices.unsetUrlHandler("file")
    assert (browser.shown, "S134" in (tmp_path / "report.html").read_text()) == (
        str(tmp_path / "report.html"),
        True,
    )
    for _ in range(2):
        fitted.map.make_layout.trigger()
    first, _ = project.layoutManager().printLayouts()
    assert {QgsLayoutItemLegend, QgsLayoutItemScaleBar} <= set(map(type, first.items()))
    assert layer_named(project, "Reference arrow") in first.referenceMap().layers()


@pytest.mark.parametrize(
    ("distortion", "tolerance"), [("", 0.1 * MM), ("tin", 0.1 * MM), ("collocation", 5 * MM)]
)
def test_a_registered_fit_draws_right_without_the_plugin(
    dialog, fitted, project, tmp_path, distortion, tolerance
):
    fitted.distortion.setCurrentIndex(fitted.distortion.findData(distortion))
    settle(dialog)
    place = (800_000, 9_900_000)
    lon, lat = pyproj.Proj("EPSG:24877")(*place, inverse=True)
    for name, crs, wkt in (
        ("map", "EPSG:24877", "Point({} {})".format(*place)),
        ("degrees", "EPSG:4248", f"Point({lon} {lat})"),
    ):
        from qgis.core import QgsVectorFileWriter

        QgsVectorFileWriter.writeAsVectorFormatV3(
            make_layer("Point", crs, [wkt]),
            str(tmp_path / name),
            project.transformContext(),
            QgsVectorFileWriter.SaveVectorOptions(),
        )
        project.addMapLayer(QgsVectorLayer(str(tmp_path / f"{name}.gpkg"), name))
    project.setCrs(fitted.map.result.crs)
    panel = open_tab(dialog, dialog.use)
    click(dialog, panel.register_button)
    assert "also without the plugin" in dialog.bar.shown()
    project.write(str(tmp_path / "saved.qgz"))

    script = (
        "from qgis.core import *; import sys; app = QgsApplication([], False); app.initQgis(); p = QgsProject.instance(); p.read(sys.argv[1])\n"
        "view = QgsMapSettings(); view.setDestinationCrs(p.crs()); view.setTransformContext(p.transformContext())\n"
        "print([list(view.layerToMapCoordinates(l, next(l.getFeatures()).geometry().asPoint())) for n in ('map', 'degrees') for l in p.mapLayersByName(n)], flush=True)\n"
        "import os; os._exit(0)"
    )
    drawn = json.loads(
        subprocess.run(
            [sys.executable, "-c", script, tmp_path / "saved.qgz"],
            capture_output=True,
            text=True,
            check=True,
        ).stdout
    )
    assert np.abs(np.subtract(drawn, fitted.fit.transformer.transform(*place))).max() < tolerance
    click(dialog, panel.unregister_button)
    assert project.transformContext().coordinateOperations() == {}


def test_naming_and_exporting_in_the_use_panel(dialog, fitted, run, tmp_path):
    panel = open_tab(dialog, dialog.use)

    def answer():
        asking = QApplication.activeModalWidget()
        asking.setTextValue("Ecuador 2026")
        asking.accept()

    QTimer.singleShot(0, answer)
    click(dialog, panel.keep_button)
    assert transformation_names() == [panel.chooser.name] == ["Ecuador 2026"]
    assert open_tab(dialog, dialog.check).chooser.entries.findText("Ecuador 2026") >= 0
    click(dialog, open_tab(dialog, panel).export_button)
    window = panel.findChild(ExportDialog)
    window.format.setCurrentIndex(window.format.findData("ntv2"))
    window.output.setFilePath(str(tmp_path / "ecuador"))
    click(window, window.export_button)
    assert "largest error found" in window.readout.toPlainText()
    window.close()

    layer = make_layer("Point", "EPSG:24877", ["Point(800000 9900000)"])
    target = fitted.map.result.crs
    by_grid = run(
        "applyfit",
        INPUT=layer,
        FIT=str(tmp_path / "ecuador.gsb"),
        TARGET_CRS=target,
        OUTPUT="memory:",
    )["OUTPUT"]
    assert vertices(by_grid)[:2, 0] == pytest.approx(
        fitted.fit.transformer.transform(8e5, 99e5), abs=5 * MM, rel=0
    )
    export = run(
        "exporttransformation",
        TRANSFORMATION="Ecuador 2026",
        FORMAT="wkt",
        OUTPUT=str(tmp_path / "e.wkt"),
    )
    assert (export["ERROR"] < 0.1 * MM, (tmp_path / "e.wkt").read_text()[:19]) == (
        True,
        "COORDINATEOPERATION",
    )
