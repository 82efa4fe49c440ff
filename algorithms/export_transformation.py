"""``datumworkbench:exporttransformation``."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterCrs,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

from ..core.base.i18n import tr
from ..core.exchange.coverage import parse_extent
from ..core.exchange.export import FORMATS, GRID_TOLERANCE, export_transformation
from ..core.routes.library import directed
from ..layers.jobs.progress import progress_of
from .base import Algorithm, Call
from .choices import named_choice
from .transformation_inputs import add_transformation_parameters, chosen_source, transformation_help


class ExportTransformation(Algorithm):
    def name(self) -> str:
        return "exporttransformation"

    def displayName(self) -> str:
        return tr("Export transformation")

    def tags(self) -> list[str]:
        return ["proj", "pipeline", "wkt", "ntv2", "grid", "tinshift", "postgis"]

    def shortHelpString(self) -> str:
        about = tr(
            "Writes a transformation as a PROJ pipeline, a WKT2 operation, an NTv2 or GeoTIFF "
            "grid, or a tinshift file. The log has lines to paste for cct, ogr2ogr, gdalwarp and "
            "PostGIS.\n"
            "A grid gets the spacing that meets the tolerance, over the area of a fit's points "
            "or the extent that you give."
        )
        return f"{about}\n{transformation_help()}"

    def initAlgorithm(self, config: Any = None) -> None:
        real = QgsProcessingParameterNumber.Type.Double
        add_transformation_parameters(self)
        self.add(QgsProcessingParameterCrs("SOURCE_CRS", tr("Source CRS"), optional=True))
        self.add(named_choice("FORMAT", tr("Format"), FORMATS, "proj"))
        self.add(
            QgsProcessingParameterNumber(
                "TOLERANCE", tr("Tolerance of a grid (m)"), real, GRID_TOLERANCE
            )
        )
        self.add(
            QgsProcessingParameterString(
                "EXTENT", tr("West, south, east, north (°)"), optional=True
            )
        )
        self.add(QgsProcessingParameterFileDestination("OUTPUT", tr("Export")))
        self.addOutput(QgsProcessingOutputString("PIPELINE", tr("PROJ pipeline")))
        self.addOutput(QgsProcessingOutputNumber("ERROR", tr("Largest error (m)")))

    def compute(self, call: Call) -> dict[str, Any]:
        source, path = chosen_source(call, required=True), call.output_file("OUTPUT")
        export = export_transformation(
            directed(source, call.flag("INVERSE"), call.crs("SOURCE_CRS"), call.crs("TARGET_CRS")),
            call.text("FORMAT"),
            path,
            tolerance=call.number("TOLERANCE"),
            extent=parse_extent(call.text("EXTENT")),
            inputs=[source],
            progress=progress_of(call.feedback),
        )
        call.report(
            [*export.notes, *(f"{name}: {line}" for name, line in export.commands.items())],
            export.warnings,
        )
        return {"OUTPUT": path, "PIPELINE": export.pipeline, "ERROR": export.error}
