"""``datumworkbench:applyfit``."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
)

from ..core.i18n import tr
from ..core.transformer import Transformer
from ..layers.requests import saved_job
from .base import Algorithm, Call


class ApplyFit(Algorithm):
    def name(self) -> str:
        return "applyfit"

    def displayName(self) -> str:
        return tr("Apply saved fit to layer")

    def tags(self) -> list[str]:
        return ["helmert", "molodensky", "datum", "reproject"]

    def shortHelpString(self) -> str:
        return tr(
            "Applies a fit that was saved as JSON to a vector layer, forward or back.\n"
            "The layer may be in any map or geographic CRS on the datum where the fit starts, "
            "and the target CRS any on the datum where it ends. Another datum is refused.\n"
            "The log and the result's metadata say what was done."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        any_geometry = [QgsProcessing.SourceType.TypeVectorAnyGeometry]
        self.add(QgsProcessingParameterFeatureSource("INPUT", tr("Layer"), any_geometry))
        self.add(QgsProcessingParameterFile("FIT", tr("Saved fit"), extension="json"))
        self.add(QgsProcessingParameterBoolean("INVERSE", tr("Backwards, target to source"), False))
        self.add(QgsProcessingParameterCrs("TARGET_CRS", tr("Target CRS"), optional=True))
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Transformed")))

    def read(self, call: Call) -> None:
        self._job = saved_job(
            call.layer("INPUT"),
            Transformer.load(call.file("FIT")),
            call.flag("INVERSE"),
            call.qgis_crs("TARGET_CRS"),
        )

    def compute(self, call: Call) -> dict[str, Any]:
        return call.run_job("OUTPUT", self._job)
