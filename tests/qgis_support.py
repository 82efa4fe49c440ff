"""Builders of real layers, and clicks on real widgets."""

import time

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsVectorLayer,
)
from qgis.gui import QgsRubberBand
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QLineEdit

from datum_workbench.ui.background import LatestRead


def crs_of(code, epoch=None):
    crs = QgsCoordinateReferenceSystem(code)
    if epoch:
        crs.setCoordinateEpoch(epoch)
    return crs


def make_layer(kind, crs, wkts, fields="", rows=None, name="layer", epoch=None):
    layer = QgsVectorLayer(f"{kind}?{fields}", name, "memory")
    layer.setCrs(crs_of(crs or "", epoch))
    features = []
    for index, wkt in enumerate(wkts):
        feature = QgsFeature(layer.fields())
        if wkt:
            feature.setGeometry(QgsGeometry.fromWkt(wkt))
            assert feature.hasGeometry(), wkt
        if rows:
            feature.setAttributes(list(rows[index]))
        features.append(feature)
    assert layer.dataProvider().addFeatures(features)[0]
    layer.updateExtents()
    return layer


def vertices(layer):
    """x, y, z and m of every vertex, as (4, n)."""
    found = [
        (v.x(), v.y(), v.z(), v.m())
        for feature in layer.getFeatures()
        if not feature.geometry().isEmpty()
        for v in feature.geometry().vertices()
    ]
    return np.array(found).T


def click(dialog, widget):
    assert widget.isVisible()
    assert widget.isEnabled()
    QTest.mouseClick(widget, Qt.MouseButton.LeftButton)
    settle(dialog)


def settle(dialog):
    deadline = time.monotonic() + 120
    QTest.qWait(20)
    while dialog.workspace.busy or any(reads.busy for reads in dialog.findChildren(LatestRead)):
        assert time.monotonic() < deadline
        QTest.qWait(10)
    QTest.qWait(5)


def open_tab(dialog, panel):
    bar = dialog.tabs.tabBar()
    place = bar.tabRect(dialog.tabs.indexOf(panel)).center()
    QTest.mouseClick(bar, Qt.MouseButton.LeftButton, pos=place)
    settle(dialog)
    return panel


def type_into(widget, text):
    box = widget.lineEdit() if hasattr(widget, "lineEdit") else widget
    box.clear()
    QTest.keyClicks(box, text)
    QTest.qWait(20)


def layer_named(project, name):
    (layer,) = project.mapLayersByName(name)
    return layer


def save_as(dialog, action, path):
    """Choose an entry of a Save menu, and answer the file dialog that it opens."""

    def answer():
        chooser = QApplication.activeModalWidget()
        chooser.findChild(QLineEdit, "fileNameEdit").setText(str(path))
        chooser.accept()

    QTimer.singleShot(0, answer)
    action.trigger()
    settle(dialog)


def choose(dialog, combo, layer):
    combo.setLayer(layer)
    settle(dialog)


def rings(iface):
    return [item for item in iface.mapCanvas().scene().items() if isinstance(item, QgsRubberBand)]
