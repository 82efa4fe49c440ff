"""``datumworkbench:transformlayer``."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterCrs,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterString,
)

from ..core.frames.catalogue import DEFAULT_TARGET, frame_names
from ..core.heights import Z_MODES
from ..core.i18n import tr
from ..layers.requests import FrameRequest
from .base import Algorithm, Call
from .choices import named_choice


class TransformLayer(Algorithm):
    def name(self) -> str:
        return "transformlayer"

    def displayName(self) -> str:
        return tr("Transform layer between frames")

    def tags(self) -> list[str]:
        return ["itrf", "etrf", "etrs89", "epoch", "datum", "reproject"]

    def shortHelpString(self) -> str:
        return tr(
            "Changes a vector layer from one ITRF or ETRF frame to another, with the parameters "
            "of EUREF Technical Note 1.\n"
            "Give frames by name, such as ITRF2020, IGb08 or ETRF2000. The source frame may be "
            "left empty where the layer's CRS names one.\n"
            "The epoch is when the coordinates were measured: a decimal year (2026.5), a date "
            "(2026-07-02), or a field with one for each feature. Left empty, it is the layer's "
            "coordinate epoch. A year of error moves the result by about 2.5 cm in Europe.\n"
            "With no target CRS, the result keeps the layer's projection on the target frame.\n"
            "Z is transformed where the CRS says that it is geocentric or an ellipsoidal height, "
            "and otherwise kept. 'transform' and 'keep' override that.\n"
            "The log and the result's metadata say what was done."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        any_geometry = [QgsProcessing.SourceType.TypeVectorAnyGeometry]
        self.add(QgsProcessingParameterFeatureSource("INPUT", tr("Layer"), any_geometry))
        self.add(named_choice("SOURCE_FRAME", tr("Source frame"), frame_names(), optional=True))
        self.add(named_choice("TARGET_FRAME", tr("Target frame"), frame_names(), DEFAULT_TARGET))
        self.add(QgsProcessingParameterString("EPOCH", tr("Epoch (year or date)"), optional=True))
        self.add(
            QgsProcessingParameterField(
                "EPOCH_FIELD", tr("Epoch field"), parentLayerParameterName="INPUT", optional=True
            )
        )
        self.add(QgsProcessingParameterCrs("TARGET_CRS", tr("Target CRS"), optional=True))
        self.add(named_choice("Z_MODE", tr("Z values"), Z_MODES, "auto"), advanced=True)
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Transformed")))

    def read(self, call: Call) -> None:
        request = FrameRequest(
            source_frame=call.text("SOURCE_FRAME"),
            target_frame=call.text("TARGET_FRAME"),
            epoch=call.text("EPOCH"),
            epoch_field=call.text("EPOCH_FIELD") or None,
            target_crs=call.qgis_crs("TARGET_CRS"),
            z_mode=call.text("Z_MODE"),
        )
        self._job = request.job(call.layer("INPUT"))

    def compute(self, call: Call) -> dict[str, Any]:
        return call.run_job("OUTPUT", self._job)
