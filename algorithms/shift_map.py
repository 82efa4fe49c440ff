"""``datumworkbench:shiftmap``."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterNumber,
)

from ..core.i18n import tr
from ..core.transformer import Transformer
from ..layers.requests import saved_job
from ..layers.vector_maps import shift_map
from .base import Algorithm, Call
from .choices import exaggeration, map_file
from .frame_inputs import add_frame_parameters, frame_help, frame_request


class ShiftMap(Algorithm):
    def name(self) -> str:
        return "shiftmap"

    def displayName(self) -> str:
        return tr("Shift map")

    def shortHelpString(self) -> str:
        about = tr(
            "Draws how far a transformation moves each place, as arrows on a grid over a layer's "
            "extent. Give a saved transformation, or else frames and epochs."
        )
        return f"{about}\n{frame_help()}"

    def initAlgorithm(self, config: Any = None) -> None:
        any_geometry = [QgsProcessing.SourceType.TypeVectorAnyGeometry]
        whole = QgsProcessingParameterNumber.Type.Integer
        self.add(QgsProcessingParameterFeatureSource("INPUT", tr("Layer"), any_geometry))
        self.add(
            QgsProcessingParameterFile("FIT", tr("Saved fit"), extension="json", optional=True)
        )
        add_frame_parameters(self)
        self.add(
            QgsProcessingParameterNumber(
                "NODES", tr("Arrows along the longer side"), whole, 12, minValue=2, maxValue=200
            )
        )
        self.add(
            QgsProcessingParameterBoolean("WITHOUT_MEAN", tr("Leave out the mean shift"), False)
        )
        self.add(exaggeration(), advanced=True)
        self.add(map_file("OUTPUT", tr("Shift map")))

    def read(self, call: Call) -> None:
        source = call.layer("INPUT")
        if call.given("FIT"):
            self._job = saved_job(source, Transformer.load(call.file("FIT")))
        else:
            self._job = frame_request(call).job(source)

    def compute(self, call: Call) -> dict[str, Any]:
        job = self._job
        drawn = shift_map(
            job,
            int(call.number("NODES")),
            call.flag("WITHOUT_MEAN"),
            call.number("EXAGGERATION"),
        )
        call.report(drawn.notes, [*job.warnings, *job.transformer.warnings])
        return {"OUTPUT": call.write_map("OUTPUT", drawn, [job.source.path])}
