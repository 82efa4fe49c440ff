"""``datumworkbench:fittransformation``."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
)

from ..core.errors import Cancelled
from ..core.fitting.fit import fit_transformation
from ..core.fitting.models import MODELS
from ..core.fitting.summary import summary
from ..core.formats.files import refuse_overwriting, staged
from ..core.i18n import tr
from ..layers.residual_map import residual_map
from .base import Algorithm, Call
from .choices import exaggeration, map_file, named_choice
from .control_inputs import add_control_parameters, control_help, control_request


class FitTransformation(Algorithm):
    def name(self) -> str:
        return "fittransformation"

    def displayName(self) -> str:
        return tr("Fit transformation to control points")

    def tags(self) -> list[str]:
        return ["helmert", "molodensky", "badekas", "residuals", "least squares", "datum"]

    def shortHelpString(self) -> str:
        about = tr(
            "Fits a transformation by weighted least squares, saves it as JSON, and draws its "
            "residuals in a styled GeoPackage.\n"
            "A share of check points, such as 0.3, is held out of the fit and gives the "
            "applicable map scale: the largest error / 0.3 mm."
        )
        return f"{about}\n{control_help()}"

    def initAlgorithm(self, config: Any = None) -> None:
        number = QgsProcessingParameterNumber
        real, whole = number.Type.Double, number.Type.Integer
        add_control_parameters(self)
        self.add(named_choice("MODEL", tr("Model"), MODELS, "helmert2d"))
        self.add(number("CHECK", tr("Share of check points"), real, 0, minValue=0, maxValue=0.9))
        self.add(number("SEED", tr("Seed of the draw"), whole, 1, minValue=0), advanced=True)
        self.add(
            exaggeration(),
            advanced=True,
        )
        self.add(QgsProcessingParameterFileDestination("OUTPUT", tr("Fit"), "JSON (*.json)"))
        self.add(map_file("RESIDUAL_MAP", tr("Residual map"), optional=True))
        self.addOutput(QgsProcessingOutputNumber("SIGMA0", tr("Sigma0")))
        self.addOutput(QgsProcessingOutputNumber("CHECK_RMS", tr("RMS of the check points")))
        self.addOutput(QgsProcessingOutputNumber("SCALE", tr("Applicable map scale")))

    def read(self, call: Call) -> None:
        self._request = control_request(call)

    def compute(self, call: Call) -> dict[str, Any]:
        fit = fit_transformation(
            self._request.read(),
            call.text("MODEL"),
            check=call.number("CHECK"),
            seed=int(call.number("SEED")),
        )
        call.report([section.as_text() for section in summary(fit)], fit.warnings)
        if call.feedback.isCanceled():
            raise Cancelled
        path, inputs = call.output_file("OUTPUT"), self._request.input_paths
        refuse_overwriting(path, inputs)
        with staged(path) as unfinished:  # so that a map that fails leaves no fit behind
            fit.save(unfinished)
            drawn = call.write_map(
                "RESIDUAL_MAP", residual_map(fit, call.number("EXAGGERATION")), inputs
            )
        return {
            "OUTPUT": path,
            "RESIDUAL_MAP": drawn or None,
            "SIGMA0": fit.sigma0,
            "CHECK_RMS": fit.check and fit.check.rms,
            "SCALE": fit.check and fit.check.scale,
        }
