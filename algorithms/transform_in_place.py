"""``datumworkbench:transforminplace``."""

from __future__ import annotations

from dataclasses import replace
from html import escape
from typing import Any

from qgis.core import (
    Qgis,
    QgsMessageLog,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterVectorLayer,
)

from ..core.base.errors import DatumError
from ..core.base.i18n import tr
from ..layers.io.snapshot import LayerSnapshot
from ..layers.jobs.in_place import InPlaceEdit
from .base import Algorithm, Call
from .choices import z_mode
from .frame_inputs import frame_help
from .transformation_inputs import add_any_transformation, any_request, transformation_help


class TransformInPlace(Algorithm):
    def name(self) -> str:
        return "transforminplace"

    def displayName(self) -> str:
        return tr("Transform layer in place")

    def tags(self) -> list[str]:
        return ["edit", "undo", "datum", "reproject"]

    def flags(self) -> Any:
        return super().flags() | QgsProcessingAlgorithm.Flag.FlagNoThreading

    def shortHelpString(self) -> str:
        about = tr(
            "Transforms an open layer in its edit buffer, with a transformation or, with none "
            "given, the best route. Nothing is saved until you save the edits, and one Undo takes "
            "it all back."
        )
        return "\n".join([about, transformation_help(), frame_help()])

    def initAlgorithm(self, config: Any = None) -> None:
        any_geometry = [QgsProcessing.SourceType.TypeVectorAnyGeometry]
        self.add(QgsProcessingParameterVectorLayer("INPUT", tr("Layer"), any_geometry))
        self.add(QgsProcessingParameterBoolean("SELECTED", tr("Selected features only"), False))
        add_any_transformation(self)
        self.add(z_mode(), advanced=True)
        self.addOutput(QgsProcessingOutputVectorLayer("OUTPUT", tr("Transformed")))

    def compute(self, call: Call) -> dict[str, Any]:
        layer = call.vector_layer("INPUT")
        if layer is None or call.context.temporaryLayerStore().mapLayer(layer.id()):
            raise DatumError(
                tr("The edits would be lost with this run. Add the layer to the project first.")
            )
        request = replace(any_request(call), z_mode=call.text("Z_MODE"))
        job = request.job(LayerSnapshot.of_layer(layer, call.flag("SELECTED")))
        edit = InPlaceEdit(layer, job, _complain)
        edit.compute(call.feedback)
        call.report(job.describe(), edit.apply())
        return {"OUTPUT": layer.id()}


def _complain(text: str) -> None:
    QgsMessageLog.logMessage(
        escape(text, quote=False), "Datum Workbench", Qgis.MessageLevel.Critical
    )
