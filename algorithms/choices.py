"""Parameters that several algorithms have. Choices are stored by name, never by position."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import (
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

from ..core.base.i18n import tr
from ..core.frames.named_frames import listed_frames
from ..core.geodesy.heights import Z_MODES
from ..core.routes.parameters import CONVENTIONS
from ..core.stats.significance import SIGNIFICANCE


def named_choice(
    name: str,
    label: str,
    choices: Iterable[str],
    default: str | None = None,
    optional: bool = False,
) -> QgsProcessingParameterString:
    """Text that the toolbox offers as a list, and that scripts may spell as they like."""
    parameter = QgsProcessingParameterString(name, label, default, optional=optional)
    if hints := list(choices):
        parameter.setMetadata({"widget_wrapper": {"value_hints": hints}})
    return parameter


def frame_choice(name: str, label: str, default: str | None = None) -> QgsProcessingParameterString:
    return named_choice(name, label, listed_frames(), default, optional=True)


def exaggeration() -> QgsProcessingParameterNumber:
    real = QgsProcessingParameterNumber.Type.Double
    label = tr("Arrow exaggeration (0: automatic)")
    return QgsProcessingParameterNumber("EXAGGERATION", label, real, 0, minValue=0)


def map_file(
    name: str, label: str, optional: bool = False
) -> QgsProcessingParameterFileDestination:
    return QgsProcessingParameterFileDestination(
        name, label, "GeoPackage (*.gpkg)", optional=optional
    )


def significance() -> QgsProcessingParameterNumber:
    real = QgsProcessingParameterNumber.Type.Double
    return QgsProcessingParameterNumber(
        "SIGNIFICANCE", tr("Significance level"), real, SIGNIFICANCE
    )


def convention() -> QgsProcessingParameterString:
    label = tr("Rotation convention of typed parameters")
    return named_choice("CONVENTION", label, CONVENTIONS, optional=True)


def grids_folder() -> QgsProcessingParameterFile:
    folder = QgsProcessingParameterFile.Behavior.Folder
    return QgsProcessingParameterFile("GRIDS", tr("Folder of grids"), folder, optional=True)


def z_mode() -> QgsProcessingParameterString:
    return named_choice("Z_MODE", tr("Z values"), Z_MODES, "auto")
