"""Both jobs, played inside the real QGIS desktop. test_package.py checks what it returns."""

import gc
import sys


def play(desktop):
    import qgis.utils
    from qgis.core import QgsCoordinateReferenceSystem, QgsProject
    from qgis.PyQt.QtWidgets import QDialog, QMenu

    control_points, source_crs, target_crs = desktop.arguments
    dialog, project = desktop.dialog, QgsProject.instance()
    found = {"installed_in": str(desktop.folder), "scipy_at_start": "scipy" in sys.modules}
    source = desktop.iface.addVectorLayer(
        str(desktop.samples / "synthetic_parcels_itrf2020.gpkg"), "", "ogr"
    )
    desktop.settle()
    dialog.transform.target_frame.setEditText("ETRF2000")
    for _ in range(3):  # Qt uses its threads again, which pyproj does not expect
        dialog.transform.layer.setLayer(source)
        desktop.click(dialog.transform.run_button)
    result = next(layer for layer in project.mapLayers().values() if layer is not source)
    corners = [next(layer.getFeatures()).geometry().vertexAt(0) for layer in (source, result)]
    found["corners"] = [(corner.x(), corner.y()) for corner in corners]

    dialog.tabs.setCurrentWidget(panel := dialog.fit)
    panel.inputs.file.setFilePath(control_points)
    panel.inputs.source_crs.setCrs(QgsCoordinateReferenceSystem(source_crs))
    panel.inputs.target_crs.setCrs(QgsCoordinateReferenceSystem(target_crs))
    panel.share.setValue(0)
    desktop.click(panel.fit_button)
    found["sigma0"] = panel.fit.sigma0
    found["arrows"] = project.mapLayersByName("Residuals")[0].featureCount()
    found["height"] = dialog.height()

    def traces():
        gc.collect()
        return [
            *(a.text() for menu in desktop.window.findChildren(QMenu) for a in menu.actions()),
            *(action.text() for action in desktop.iface.pluginToolBar().actions()),
            *(widget.windowTitle() for widget in desktop.window.findChildren(QDialog)),
        ]

    found["before"] = [text for text in traces() if "Datum Workbench" in text]
    found["unloaded"] = qgis.utils.unloadPlugin("datum_workbench")
    project.clear()
    found["after"] = [text for text in traces() if "Datum Workbench" in text]
    return found
