"""The dialog as a whole: its size, its keys and its threads."""

import numpy as np
import pytest
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QPoint, Qt, QThreadPool
from qgis.PyQt.QtTest import QTest
from qgis_support import choose, click, crs_of, layer_named, make_layer, open_tab, rings, type_into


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
