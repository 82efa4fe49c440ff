"""The CRS that QGIS's georeferencer writes on the first line of a .points file."""

from __future__ import annotations

import re
from os import PathLike
from pathlib import Path

import numpy as np
from pyproj import CRS

from ..base.errors import DatumError
from ..base.files import LONGEST_LINE, read_bytes
from ..base.i18n import tr
from ..formats.coordinate_sets import find_columns
from ..formats.reader import TableOptions
from ..formats.table import Table
from ..formats.text import evident_encoding
from ..geodesy.area import crs_area
from ..geodesy.crs import as_crs, crs_label
from ..routes.locating import allowance, located
from ..steps.transformation import Points


def georeferencer_crs(
    path: str | PathLike[str], table: Table, options: TableOptions | None
) -> tuple[CRS | None, list[str]]:
    """The CRS of the map coordinates, unless they disagree with it, and a note on either.

    The line holds the CRS that was set when the file was saved, which need not be that in which
    the points were picked.
    """
    definition = _definition(Path(path), options.encoding if options else None)
    if not definition:
        return None, []
    try:
        crs = as_crs(definition)
    except DatumError:
        text = tr("The #CRS line of {table} is no CRS that can be used. Give the target CRS.")
        return None, [text.format(table=table.name)]
    names = {"table": table.name, "crs": crs_label(crs)}
    if _agree(table, crs):
        return crs, [tr("The target CRS is {crs}, from the #CRS line of {table}.").format(**names)]
    text = tr(
        "The #CRS line of {table} names {crs}, but the map coordinates do not lie in it, so it "
        "is not used. Give the target CRS."
    )
    return None, [text.format(**names)]


def _definition(file: Path, encoding: str | None) -> str:
    if not file.is_file():  # a pipe can be read only once
        return ""
    start = read_bytes(file, LONGEST_LINE)
    text = start.decode(encoding or evident_encoding(start) or "utf-8", "replace")
    line = re.match(r"[\ufeff\s]*#CRS:([^\r\n]*)", text)
    return line[1].strip() if line else ""


def _agree(table: Table, crs: CRS) -> bool:
    try:
        xy = find_columns(table, crs, "dst").read(crs, optional_z=True)[:2]
        places = located(Points(np.vstack([xy, np.zeros(len(table))])), np.arange(len(table)), crs)
    except DatumError:
        return False
    if (np.abs(xy.T) <= (360, 100)).all() != crs.is_geographic:  # a latitude may be in gon
        return False
    area = crs_area(crs)
    return area is None or bool((area.distance(places) <= allowance(crs)).all())
