"""What a database file holds, and would lose if it were replaced."""

from __future__ import annotations

import os
import sqlite3
from collections.abc import Sequence
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

from osgeo import gdal

from ...core.base.errors import DatumError, listing
from ...core.base.files import writing
from ...core.base.i18n import tr
from ...core.geodesy.epsg import read_only_uri
from .gdal_guards import opened
from .postgis import statement

_NO_LAYERS = ("layer_styles", "qgis_projects")


def layer_names(dataset: gdal.Dataset) -> list[str]:
    return [dataset.GetLayerByIndex(index).GetName() for index in range(dataset.GetLayerCount())]


def names_taken(path: str) -> set[str]:
    """In lower case, since a database tells no two layers apart by that."""
    return {name.lower() for name in _layers_held(path)}


def _layers_held(path: str) -> list[str]:
    """The names of a database file's layers, rasters too. Refuses if they cannot be read."""
    dataset = opened(path, gdal.OF_VECTOR | gdal.OF_RASTER)
    if dataset is None:
        if os.path.isdir(path):
            holds_some = bool(os.listdir(path))
        else:
            with writing(Path(path)), open(path, "rb") as file:
                holds_some = file.read(6) == b"SQLite"
        if not holds_some:
            return []
        raise DatumError(
            tr(
                "{path} cannot be read, and may hold layers that would be lost. Close it in other "
                "programs, or choose a new file."
            ).format(path=path)
        )
    names = layer_names(dataset)
    names += [name.rpartition(":")[2] for name, _ in dataset.GetSubDatasets()]
    if dataset.RasterCount:
        names.append(dataset.GetMetadataItem("IDENTIFIER") or tr("a raster"))
    return [name for name in names if name not in _NO_LAYERS]


def refuse_losing_layers(target: Path, names: Sequence[str]) -> None:
    if not target.exists():
        return
    # SQLite would replay such a log into the new file.
    if os.path.exists(f"{target}-wal") or os.path.exists(f"{target}-journal"):
        raise DatumError(
            tr(
                "{path} is open, in QGIS or another program. Remove its layers from the "
                "project, or choose another name."
            ).format(path=target)
        )
    if projects := _rows(target, "qgis_projects", "name"):
        text = tr(
            "{path} holds QGIS projects ({names}), which would be lost. Choose a new file, or "
            "add the result to this one as a layer."
        )
        raise DatumError(text.format(path=target, names=listing([one for (one,) in projects], 5)))
    held = _layers_held(str(target))
    has_raster = opened(str(target), gdal.OF_RASTER) is not None
    others = [name for name in held if name not in names] or held * has_raster
    if others and (len(held) > 1 or has_raster):
        raise DatumError(
            tr(
                "{path} holds other layers ({names}), which would be lost. Choose a new file, or "
                "add the result to this one as a layer."
            ).format(path=target, names=listing(others, 5))
        )


def lost_styles(target: Path) -> list[str]:
    """A style that is named after its layer is that of an earlier run."""
    styles = _rows(target, "layer_styles", "styleName, f_table_name")
    names = [str(name) for name, table in styles if str(name).lower() != str(table).lower()]
    text = tr("Styles that were saved in the replaced file went with it: {names}.")
    return [text.format(names=listing(names, 5))] if names else []


def _rows(database: Path, table: str, columns: str) -> list[Any]:
    """Empty if the file is not SQLite's, or lacks that table."""
    uri = read_only_uri(database.absolute()) + "&immutable=1"  # which leaves no log beside it
    with suppress(sqlite3.Error), closing(sqlite3.connect(uri, uri=True)) as file:
        return file.execute(statement("SELECT {} FROM {}", columns, table)).fetchall()
    return []
