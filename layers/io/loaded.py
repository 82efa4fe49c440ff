"""The project's layers that are read from what an output is about to replace.

QGIS is not told of the change. Such a layer would show the new features in the old CRS, and its
edits, which go by feature id, would be saved to the wrong features.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsApplication, QgsDataSourceUri, QgsProject
from qgis.PyQt.QtCore import QThread

from ...core.base.errors import DatumError
from ...core.base.i18n import tr
from .inputs import Source


class _Loaded(NamedTuple):
    name: str
    source: Source
    is_edited: bool


_noted: list[_Loaded] = []


def note_loaded_layers() -> None:
    """Before work goes to another thread, which may not look at the project."""
    _noted[:] = [
        _Loaded(layer.name(), Source(layer.providerType(), layer.source()), layer.isEditable())
        for layer in QgsProject.instance().mapLayers().values()
    ]


def outdated_by_file(path: Path, names: Sequence[str] | None = None) -> list[str]:
    """Warnings for the layers of a file, or of those ``names`` in it. Refuses any in edit mode."""

    def is_replaced(source: Source) -> bool:
        parts = source.parts
        file, name = str(parts.get("path") or ""), str(parts.get("layerName") or "").lower()
        is_named = names is None or any(name in ("", one.lower()) for one in names)
        return is_named and os.path.exists(file) and path.samefile(file)

    return _outdated(is_replaced) if path.exists() else []


def outdated_by_table(uri: QgsDataSourceUri) -> list[str]:
    """The same for a table of PostGIS."""

    def table(one: QgsDataSourceUri) -> tuple[str, ...]:
        server = one.service(), one.host(), one.port() or "5432"
        return *server, one.database(), one.schema() or "public", one.table()

    return _outdated(
        lambda one: one.provider == "postgres" and table(QgsDataSourceUri(one.uri)) == table(uri)
    )


def _outdated(is_replaced: Callable[[Source], bool]) -> list[str]:
    if QThread.currentThread() == QgsApplication.instance().thread():
        note_loaded_layers()
    layers = [layer for layer in list(_noted) if is_replaced(layer.source)]
    for layer in layers:
        if layer.is_edited:
            text = tr(
                "{layer} is being edited, and the output would replace it. Stop editing it, or "
                "choose another name."
            )
            raise DatumError(text.format(layer=layer.name))
    text = tr(
        "The project's layer {layer} was opened from what has now been replaced, and keeps its "
        "old CRS and extent. Remove it, and use the new result."
    )
    return [text.format(layer=layer.name) for layer in layers]
