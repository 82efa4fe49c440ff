"""The outputs that a fit and a check share: the residual map, the report and the headline
figures."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterString,
)

from ..core.errors import Cancelled
from ..core.fitting.assessment import Assessment
from ..core.fitting.summary import summary
from ..core.formats.files import writing_all
from ..core.i18n import tr
from ..core.reports.fit_report import fit_report
from ..core.sections import Section
from ..layers.compat import QGIS_VERSIONS
from ..layers.residual_map import extra_labels, residual_map
from .base import Algorithm, Call
from .choices import exaggeration, map_file


def add_assessment_outputs(algorithm: Algorithm) -> None:
    label = tr("More map layers: {names}").format(names=", ".join(extra_labels()))
    algorithm.add(
        QgsProcessingParameterString("MAP_LAYERS", label, "vertical", optional=True), advanced=True
    )
    algorithm.add(exaggeration(), advanced=True)
    algorithm.add(map_file("RESIDUAL_MAP", tr("Residual map"), optional=True))
    algorithm.add(
        QgsProcessingParameterFileDestination(
            "REPORT", tr("Report"), "HTML (*.html)", optional=True
        )
    )
    algorithm.addOutput(QgsProcessingOutputNumber("CHECK_RMS", tr("RMS of the check points")))
    algorithm.addOutput(QgsProcessingOutputNumber("SCALE", tr("Applicable map scale")))


def deliver(
    call: Call,
    result: Assessment,
    ranking: Sequence[Section],
    inputs: Sequence[str | None],
    files: Sequence[tuple[str, Callable[[], str]]] = (),
) -> dict[str, Any]:
    """Nothing is written unless all of it can be."""
    call.report([section.as_text() for section in (*ranking, *summary(result))], result.warnings)
    if call.feedback.isCanceled():
        raise Cancelled
    report, extras = call.output_file("REPORT"), call.text("MAP_LAYERS").replace(",", " ").split()
    with writing_all(
        [*files, (report, lambda: fit_report(result, ranking, QGIS_VERSIONS))], inputs
    ):
        drawn = call.write_map(
            "RESIDUAL_MAP", residual_map(result, call.number("EXAGGERATION"), extras), inputs
        )
    check = result.check
    return {
        "RESIDUAL_MAP": drawn or None,
        "REPORT": report or None,
        "CHECK_RMS": check and check.rms,
        "SCALE": check and check.scale,
    }
