"""The map and the report with which fits, checks and jobs on networks all end."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from qgis.core import QgsProcessingParameterFileDestination, QgsProcessingParameterString

from ..core.base.errors import Cancelled
from ..core.base.files import Outputs, writing_all
from ..core.base.i18n import tr
from ..layers.maps.map_group import ResultMap
from .base import Algorithm, Call
from .choices import exaggeration, map_file


def add_map_and_report(
    algorithm: Algorithm, name: str, label: str, extras: Iterable[str], shown: Iterable[str]
) -> None:
    """``extras`` are the map's optional layers, and ``shown`` those that it has by default."""
    choice = tr("More map layers: {names}").format(names=", ".join(extras))
    algorithm.add(
        QgsProcessingParameterString("MAP_LAYERS", choice, ",".join(shown), optional=True),
        advanced=True,
    )
    algorithm.add(exaggeration(), advanced=True)
    algorithm.add(map_file(name, label, optional=True))
    algorithm.add(
        QgsProcessingParameterFileDestination(
            "REPORT", tr("Report"), "HTML (*.html)", optional=True
        )
    )


def write_map_and_report(
    call: Call,
    name: str,
    draw: Callable[[float, list[str]], ResultMap],
    report: Callable[[], str],
    inputs: Sequence[str | None],
    files: Outputs,
) -> dict[str, Any]:
    """With any other ``files``. Nothing is written unless all of it can be."""
    if call.feedback.isCanceled():
        raise Cancelled
    path, extras = call.output_file("REPORT"), call.text("MAP_LAYERS").replace(",", " ").split()
    with writing_all([*files, (path, report)], inputs):
        drawn = call.write_map(name, draw(call.number("EXAGGERATION"), extras), inputs)
    return {name: drawn or None, "REPORT": path or None}
