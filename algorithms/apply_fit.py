"""``datumworkbench:applyfit``."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
)

from ..core.base.i18n import tr
from .base import Algorithm, Call
from .transformation_inputs import add_application_parameters, saved_request, transformation_help


class ApplyFit(Algorithm):
    def name(self) -> str:
        return "applyfit"

    def displayName(self) -> str:
        return tr("Apply transformation to layer")

    def tags(self) -> list[str]:
        return ["helmert", "molodensky", "datum", "reproject", "fit", "ntv2", "pipeline"]

    def shortHelpString(self) -> str:
        about = tr(
            "Applies a fit, or any other transformation, to a vector layer, forward or back.\n"
            "The layer may be in any map or geographic CRS on the datum where it starts, and the "
            "target CRS any on the datum where it ends. Another datum is refused.\n"
            "The log and the result's metadata say what was done."
        )
        return f"{about}\n{transformation_help()}"

    def initAlgorithm(self, config: Any = None) -> None:
        any_geometry = [QgsProcessing.SourceType.TypeVectorAnyGeometry]
        self.add(QgsProcessingParameterFeatureSource("INPUT", tr("Layer"), any_geometry))
        add_application_parameters(self)
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Transformed")))

    def read(self, call: Call) -> None:
        self._job = saved_request(call).job(call.layer("INPUT"))

    def compute(self, call: Call) -> dict[str, Any]:
        return call.run_job("OUTPUT", self._job)
