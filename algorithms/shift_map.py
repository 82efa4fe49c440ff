"""``datumworkbench:shiftmap``."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterNumber,
)

from ..core.base.i18n import tr
from ..layers.maps.vector_maps import shift_map
from .base import Algorithm, Call
from .choices import exaggeration, map_file
from .frame_inputs import frame_help
from .transformation_inputs import add_any_transformation, any_request, transformation_help


class ShiftMap(Algorithm):
    def name(self) -> str:
        return "shiftmap"

    def displayName(self) -> str:
        return tr("Shift map")

    def shortHelpString(self) -> str:
        about = tr(
            "Draws how far a transformation moves each place, as arrows on a grid over a layer's "
            "extent. Give a saved transformation, or else a target CRS or frame."
        )
        return "\n".join([about, transformation_help(), frame_help()])

    def initAlgorithm(self, config: Any = None) -> None:
        any_geometry = [QgsProcessing.SourceType.TypeVectorAnyGeometry]
        whole = QgsProcessingParameterNumber.Type.Integer
        self.add(QgsProcessingParameterFeatureSource("INPUT", tr("Layer"), any_geometry))
        add_any_transformation(self)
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
        self._job = any_request(call).job(call.layer("INPUT"))
        self._warnings = self._job.foreseen_warnings()

    def compute(self, call: Call) -> dict[str, Any]:
        job = self._job
        drawn = shift_map(
            job,
            int(call.number("NODES")),
            call.flag("WITHOUT_MEAN"),
            call.number("EXAGGERATION"),
        )
        call.report(drawn.notes, self._warnings)
        return {"OUTPUT": call.write_map("OUTPUT", drawn, job.inputs)}
