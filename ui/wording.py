"""The core's messages about files, in the dialog's words."""

from __future__ import annotations

import traceback

from qgis.core import Qgis

from ..core.base.errors import DatumError
from ..core.base.i18n import tr
from ..core.jobs.setting_names import renamed_flags
from .workspace import log


def setting_labels(in_preview: bool = False) -> dict[str, str]:
    """What the panels call the setting of each flag."""
    way = "" if in_preview else f"{tr('Preview…')} → "
    return {
        "columns": tr("Columns"),
        "decimal": way + tr("Decimal"),
        "encoding": way + tr("Encoding"),
        "sheet": way + tr("Sheet"),
        "from": tr("Source frame"),
        "via": tr("Route"),
        "convention": tr("Rotation convention?").strip("¿?"),
        "velocity": tr("Velocities"),
        "velocity-unit": tr("Velocities"),
        "velocity-frame": tr("Their frame"),
    }


def worded(text: str, in_preview: bool = False) -> str:
    return renamed_flags(text, setting_labels(in_preview))


def failure(error: Exception) -> str:
    """What stopped a read. The traceback of a real bug goes to the log."""
    if isinstance(error, DatumError):
        return str(error)
    lines = traceback.format_exception(type(error), error, error.__traceback__)
    log("".join(lines), Qgis.MessageLevel.Critical)
    text = tr("A fault in Datum Workbench stopped this: {error}. See the message log.")
    return text.format(error=repr(error))
