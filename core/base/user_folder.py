"""Where a user's own frames and transformations are kept, for QGIS and the command line alike."""

from __future__ import annotations

import os
from pathlib import Path

from .errors import DatumError
from .i18n import tr


def user_folder() -> Path:
    if chosen := os.environ.get("DATUM_WORKBENCH_HOME"):
        return Path(chosen)
    base = os.environ.get("APPDATA") or os.environ.get("XDG_CONFIG_HOME")
    return (Path(base) if base else Path.home() / ".config") / "datum-workbench"


def ensure_folder(folder: Path) -> Path:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise DatumError(
            tr(
                "The folder {path} cannot be made: {reason}. Set DATUM_WORKBENCH_HOME to one "
                "that can."
            ).format(path=folder, reason=error.strerror)
        ) from None
    return folder
