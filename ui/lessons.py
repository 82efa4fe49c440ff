"""The sample projects of the lessons. Their layers are copies in memory, free to be changed."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import QgsCoordinateReferenceSystem, QgsFeatureRequest, QgsProject

from ..core.base.i18n import tr
from ..core.base.resources import ROOT, SAMPLES
from ..layers.io.crs import qgis_wkt
from ..layers.io.output import open_layer
from .highlight import zoom_to
from .state import set_values

if TYPE_CHECKING:
    from .dialog import WorkbenchDialog

_PAGES = ("1-etrf2000", "2-psad56", "3-sirgas", "4-two-blocks")


def lesson_page(number: int) -> Path:
    return ROOT / "docs" / "lessons" / tr("en") / f"{_PAGES[number - 1]}.md"


def fill_in(dialog: WorkbenchDialog, number: int) -> None:
    """Load a lesson's data into an empty project, and fill its panel in."""
    (_parcels, _ecuador, _brazil, _two_blocks)[number - 1](dialog)
    QgsProject.instance().setDirty(False)


def _sample_layer(dialog: WorkbenchDialog, file: str, name: str, target_frame: str) -> None:
    sample = open_layer(str(SAMPLES / file), name)
    layer = sample.materialize(QgsFeatureRequest())
    layer.setCrs(sample.crs())  # with its epoch
    layer.setCustomProperty("skipMemoryLayersCheck", 1)
    QgsProject.instance().addMapLayer(layer)
    zoom_to(
        dialog.workspace.iface.mapCanvas(),
        layer.extent().buffered(0.1 * layer.extent().width()),
        layer.crs(),
    )
    dialog.tabs.setCurrentWidget(dialog.transform)
    dialog.transform.layer.setLayer(layer)
    dialog.transform.target_frame.setEditText(target_frame)


def _parcels(dialog: WorkbenchDialog) -> None:
    _sample_layer(dialog, "synthetic_parcels_itrf2020.gpkg", tr("Synthetic parcels"), "ETRF2000")


def _brazil(dialog: WorkbenchDialog) -> None:
    _sample_layer(
        dialog, "synthetic_gnss_brazil_itrf2020.gpkg", tr("Synthetic GNSS points"), "SIRGAS 2000"
    )


def _ecuador(dialog: WorkbenchDialog) -> None:
    dialog.tabs.setCurrentWidget(dialog.fit)
    source, target = (
        qgis_wkt(QgsCoordinateReferenceSystem(code)) for code in ("EPSG:24877", "EPSG:32717")
    )
    table = str(SAMPLES / "synthetic_ecuador_psad56_itrf08.csv")
    set_values(
        dialog.fit.inputs.settings(),
        {"file": table, "source_crs": source, "target_crs": target, "target_frame": "ITRF2008"},
    )


def _two_blocks(dialog: WorkbenchDialog) -> None:
    dialog.tabs.setCurrentWidget(dialog.monitor)
    dialog.monitor.jobs.setCurrentWidget(dialog.monitor.design)
    dialog.monitor.design.example_button.click()
