"""In the QGIS desktop: the time from switching a control point off until its map is drawn."""

from __future__ import annotations

import statistics
import time
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest


def play(desktop: Any) -> list[float]:
    panel, canvas = desktop.dialog.fit, desktop.iface.mapCanvas()
    desktop.dialog.tabs.setCurrentWidget(panel)
    panel.inputs.file.setFilePath(desktop.arguments[0])
    panel.inputs.source_crs.setCrs(QgsCoordinateReferenceSystem("EPSG:24877"))
    panel.inputs.target_crs.setCrs(QgsCoordinateReferenceSystem("EPSG:32717"))
    desktop.click(panel.fit_button)
    drawn: list[float] = []
    canvas.mapCanvasRefreshed.connect(lambda: drawn.append(time.perf_counter()))
    times = []
    for row in range(5):
        model, start = panel.table.model(), time.perf_counter()
        model.setData(model.index(row, 0), Qt.CheckState.Unchecked, Qt.ItemDataRole.CheckStateRole)
        while desktop.dialog.workspace.busy:
            QTest.qWait(1)
        refitted = time.perf_counter()
        desktop.settle()
        times.append((refitted - start, drawn[-1] - refitted))
    return [statistics.median(column) for column in zip(*times)]
