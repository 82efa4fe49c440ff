"""Fit, Check and Use: the panels and algorithms beyond a plain fit."""

import json
import subprocess
import sys

import numpy as np
import pyproj
import pytest
from osgeo import gdal, ogr, osr
from qgis.core import (
    QgsCoordinateTransform,
    QgsFeedback,
    QgsGeometry,
    QgsLayoutItemLegend,
    QgsLayoutItemScaleBar,
    QgsPointXY,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsRasterLayer,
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
from support import ECUADOR, MM, proj_itrf2014_to_etrf2000
from test_check import OFFICIAL
from test_exchange import synthetic_fit
from test_models import ecuador

from datum_workbench.core import fit_transformation, keep_transformation, transformation_names
from datum_workbench.layers.io.output import to_file
from datum_workbench.layers.io.snapshot import LayerSnapshot
from datum_workbench.layers.jobs.requests import FrameRequest
from datum_workbench.ui.export_dialog import ExportDialog
from datum_workbench.ui.section_table import SectionDialog

UTM = {"SOURCE_CRS": "EPSG:24877", "TARGET_CRS": "EPSG:32717", "TARGET_FRAME": "ITRF08"}
pytestmark = pytest.mark.filterwarnings("ignore:Outside the area")


def test_the_map_gains_ellipses_a_surface_and_scale_zones(run, tmp_path):
    outputs = {
        name: str(tmp_path / file)
        for name, file in (("OUTPUT", "f.json"), ("RESIDUAL_MAP", "m.gpkg"), ("REPORT", "r.html"))
    }
    results = run(
        "fittransformation",
        TABLE=str(ECUADOR),
        MODEL="affine2d",
        CHECK=0.3,
        EXAGGERATION=1000,
        MAP_LAYERS="ellipses, surface zones",
        **UTM,
        **outputs,
    )
    assert (
        results["FLAGGED"],
        "QGIS 3." in (tmp_path / "r.html").read_text()
        or "QGIS 4." in (tmp_path / "r.html").read_text(),
    ) == ("S041,S098", True)
    points, ellipses, surface, zones = (
        list(QgsVectorLayer(f"{outputs['RESIDUAL_MAP']}|layername={name}").getFeatures())
        for name in ("control_points", "ellipses", "error_surface", "scale_zones")
    )
    fitted = [
        ellipse["major_m"] for ellipse, point in zip(ellipses, points) if point["role"] == "fit"
    ]
    # The fitted points' leverages add up to the number of parameters: three for each axis.
    assert np.sum(np.square(fitted)) == pytest.approx(
        3 * (2.4477 * results["SIGMA0"]) ** 2, rel=1e-3
    )
    assert ellipses[0].geometry().area() == pytest.approx(
        np.pi * (1000 * ellipses[0]["major_m"]) ** 2, rel=0.01
    )
    hull = QgsGeometry.collectGeometry([point.geometry() for point in points]).convexHull().area()
    for bands in (surface, zones):
        assert sum(band.geometry().area() for band in bands) == pytest.approx(hull)
    for point in points:
        touching = [
            zone["scale"] for zone in zones if zone.geometry().distance(point.geometry()) < 1e-6
        ]
        assert min(touching) >= point["unseen_error"] / 0.0003
    worst = max(points, key=lambda point: point["unseen_error"])
    assert [band["class"][0] for band in surface if band.geometry().contains(worst.geometry())] == [
        ">"
    ]


def test_vertical_residuals_are_drawn_for_geocentric_points():
    from datum_workbench.layers.maps.residual_map import residual_map

    fit = synthetic_fit("Germany", "helmert3d", heights=True)
    drawn = residual_map(fit, 100)
    (bars,) = (drawn.memory_layer(part) for part in drawn.layers if part.key == "vertical")
    tails, tips = vertices(bars)[:2].T.reshape(-1, 2, 2).transpose(1, 0, 2)
    assert (tips - tails)[:, 1] * 111_200 / 100 == pytest.approx(fit.residuals[:, 2], rel=0.01)


def test_check_in_processing(run, tmp_path):
    assert (
        run(
            "checktransformation", TABLE=str(ECUADOR), RESIDUAL_MAP=str(tmp_path / "m.gpkg"), **UTM
        )["BEST"]
        == "EPSG:3990"
    )
    assert "What QGIS does unasked" in run.log
    run(
        "checktransformation",
        TABLE=str(ECUADOR),
        PARAMETERS=OFFICIAL,
        CONVENTION="position_vector",
        **UTM,
    )
    assert "other rotation convention fits far better" in run.log


def test_what_qgis_does_unasked_is_what_qgis_does(project):
    from datum_workbench.core import rank_operations

    points = synthetic_fit("Ecuador").points
    by_qgis = QgsCoordinateTransform(crs_of("EPSG:24877"), crs_of("EPSG:32717"), project)
    moved = np.array([list(by_qgis.transform(QgsPointXY(x, y))) for x, y in points.source[:2].T])
    assert rank_operations(points).default.result.errors == pytest.approx(
        np.hypot(*(moved.T - points.target[:2])), rel=1e-3, abs=1e-6
    )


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


def make_raster(path, crs, corner, pixel, size=60, kind=gdal.GDT_Byte, bands=1):
    """Value 1 everywhere, and n + 2 in the nth marked pixel. Returns their centres."""
    raster = gdal.GetDriverByName("GTiff").Create(str(path), size, size, bands, kind)
    if corner:
        raster.SetGeoTransform((corner[0], pixel, 0, corner[1], 0, -pixel))
    if crs:
        raster.SetProjection(osr.GetUserInputAsWKT(crs))
    if kind == gdal.GDT_Byte:
        colours = gdal.ColorTable()
        colours.SetColorEntry(2, (200, 10, 20, 255))
        raster.GetRasterBand(1).SetColorTable(colours)
    values, marks = np.ones((size, size)), np.array([[5, 7], [30, 31], [size - 6, size - 9]])
    values[marks[:, 1], marks[:, 0]] = [2, 3, 4]
    for band in map(raster.GetRasterBand, range(1, bands + 1)):
        band.WriteArray(values)
        band.SetNoDataValue(99)
    raster = None
    return (np.array(corner or (0, 0)) + (marks + 0.5) * [pixel, -pixel]).T


def marked(path):
    """Where the three marks lie: the centres of their weight above the background."""
    raster = gdal.Open(str(path))
    values, (x, width, _, y, _, height) = (
        raster.GetRasterBand(1).ReadAsArray(),
        raster.GetGeoTransform(),
    )
    rows, columns = np.transpose([np.argwhere(values == mark).mean(axis=0) for mark in (2, 3, 4)])
    return np.array([x + (columns + 0.5) * width, y + (rows + 0.5) * height])


@pytest.mark.parametrize(
    ("model", "distortion"),
    [
        ("helmert2d", None),
        ("helmert3d", None),
        ("polynomial2", None),
        ("projective2d", None),
        ("helmert2d", "tin"),
        ("helmert2d", "collocation"),
    ],
)
def test_a_rasters_marks_land_where_the_points_do(run, tmp_path, model, distortion):
    fit = fit_transformation(ecuador(), model, distortion=distortion)
    keep_transformation("fit", fit.transformer)
    marks = make_raster(tmp_path / "in.tif", "EPSG:24877", (8e5, 99e5), 0.05)
    result = run(
        "transformraster",
        INPUT=str(tmp_path / "in.tif"),
        TRANSFORMATION="fit",
        OUTPUT=str(tmp_path / "out.tif"),
    )["OUTPUT"]
    assert np.abs(marked(result) - fit.transformer.transform(*marks)).max() < 1 * MM
    raster = gdal.Open(result)
    band = raster.GetRasterBand(1)
    assert (
        raster.RasterXSize,
        band.DataType,
        band.GetNoDataValue(),
        band.GetColorTable().GetColorEntry(2),
    ) == (60, gdal.GDT_Byte, 99, (200, 10, 20, 255))
    assert QgsRasterLayer(result).crs().description() == "ITRF2008 / UTM zone 17S"
    assert sorted(path.name for path in tmp_path.glob("out.*") if path.suffix != ".xml") == [
        "out.qml",
        "out.tif",
    ]


def test_centimetres_survive_on_large_pixels(run, tmp_path):
    """Heights that equal the eastings show, after bilinear resampling, where each pixel came from."""
    fit = fit_transformation(ecuador(), "polynomial3")
    fit.save(tmp_path / "fit.json")
    make_raster(tmp_path / "in.tif", "EPSG:24877", (7e5, 99e5), 500, 200, gdal.GDT_Float64, bands=2)
    raster = gdal.Open(str(tmp_path / "in.tif"), gdal.GA_Update)
    raster.GetRasterBand(2).WriteArray(np.tile(7e5 + 500 * (np.arange(200) + 0.5), (200, 1)))
    raster = None
    result = gdal.Open(
        run(
            "transformraster",
            INPUT=str(tmp_path / "in.tif"),
            FIT=str(tmp_path / "fit.json"),
            RESAMPLING="bilinear",
            OUTPUT=str(tmp_path / "out.tif"),
        )["OUTPUT"]
    )
    x, width, _, y, _, height = result.GetGeoTransform()
    columns, rows = np.meshgrid(np.arange(5, 195), np.arange(5, 195))
    came_from, _ = fit.transformer.transform(
        x + (columns + 0.5) * width, y + (rows + 0.5) * height, direction="inverse"
    )
    assert np.abs(result.GetRasterBand(2).ReadAsArray()[rows, columns] - came_from).max() < 1 * MM


def test_a_geographic_raster_changes_frame_in_the_dialog(dialog, project, tmp_path):
    marks = make_raster(tmp_path / "in.tif", "EPSG:9000", (10, 50), 1e-4)
    dialog.transform.layer.setLayer(
        project.addMapLayer(QgsRasterLayer(str(tmp_path / "in.tif"), "ortho"))
    )
    type_into(dialog.transform.epoch, "2026.5")
    click(dialog, dialog.transform.run_button)
    result = layer_named(project, "ortho (ETRF2000)")
    written = gdal.Open(result.source())
    assert written.GetSpatialRef().GetCoordinateEpoch() == 2026.5
    assert "ITRF2014 to ETRF2000" in written.GetMetadataItem("HISTORY")
    assert (
        np.abs(marked(result.source()) - proj_itrf2014_to_etrf2000(*marks, 0, 2026.5)[:2]).max()
        < 1e-8
    )
    assert (
        result.crs().authid(),
        result.crs().coordinateEpoch(),
        len(result.metadata().history()),
    ) == ("EPSG:9067", 2026.5, 1)


def test_bad_rasters_and_cancelling_harm_nothing(run, tmp_path):
    make_raster(tmp_path / "bare.tif", "EPSG:9000", None, 1)
    make_raster(tmp_path / "in.tif", "EPSG:9000", (10, 50), 1e-4, 1500)
    (tmp_path / "out.tif").write_text("earlier")
    request = {
        "INPUT": str(tmp_path / "in.tif"),
        "EPOCH": 2026,
        "OUTPUT": str(tmp_path / "out.tif"),
    }
    stopping = QgsProcessingFeedback()
    stopping.progressChanged.connect(stopping.cancel)
    for changes, words in (
        ({"INPUT": str(tmp_path / "bare.tif")}, "not georeferenced"),
        ({"RESAMPLING": "cubic"}, "colour table"),
        ({"OUTPUT": request["INPUT"]}, "is an input"),
        ({"feedback": stopping}, "Cancelled"),
    ):
        with pytest.raises(QgsProcessingException, match=words):
            run("transformraster", **request | changes)
    assert ((tmp_path / "out.tif").read_text(), list(tmp_path.glob(".*"))) == ("earlier", [])


def test_all_the_layers_of_a_geopackage_in_one_run(run, tmp_path):
    layers = [
        make_layer(kind, "EPSG:9000", [wkt], name=kind, epoch=2026.5)
        for kind, wkt in (("Point", "Point(10 50)"), ("LineString", "LineString(10 50,11 51)"))
    ]
    drafts = [
        FrameRequest(target_frame="ITRF2014")
        .job(LayerSnapshot.of_layer(layer))
        .draft(QgsFeedback())
        for layer in layers
    ]
    for draft, layer in zip(drafts, layers):
        draft.name = layer.name()
    to_file(drafts, str(tmp_path / "in.gpkg"), keep_names=True)
    package = ogr.Open(str(tmp_path / "in.gpkg"), 1)
    table = package.CreateLayer("owners", geom_type=ogr.wkbNone)
    table.CreateFeature(ogr.Feature(table.GetLayerDefn()))
    package = table = None

    path = run(
        "transformlayers",
        GEOPACKAGE=str(tmp_path / "in.gpkg"),
        INPUT=[layers[0]],
        OUTPUT=str(tmp_path / "out.gpkg"),
    )["OUTPUT"]
    for name in ("Point", "Point_2", "LineString"):
        assert vertices(QgsVectorLayer(f"{path}|layername={name}"))[:2, 0] == pytest.approx(
            proj_itrf2014_to_etrf2000(10, 50, 0, 2026.5)[:2], abs=1e-10, rel=0
        )
    assert QgsVectorLayer(f"{path}|layername=owners").featureCount() == 1
    with pytest.raises(QgsProcessingException, match=r"vague: .*does not say which frame"):
        run(
            "transformlayers",
            INPUT=[layers[0], make_layer("Point", "EPSG:4326", [], name="vague")],
            OUTPUT=str(tmp_path / "not.gpkg"),
        )
    assert not (tmp_path / "not.gpkg").exists()
