"""What a file of points says of itself, for a front to show before anything is asked of it."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass

from pyproj import CRS

from ..base.errors import DatumError
from ..formats.coordinate_sets import coordinate_sets
from ..formats.gnss.reader import read_gnss_file
from ..formats.reader import TableOptions
from ..formats.table import Table
from ..frames.frame_crs import parse_crs
from ..frames.point_files import read_points
from ..frames.point_source import epoch_span, epochs_of
from ..routes.header_datums import stated_crs, suggested_crs
from ..velocities.motion_columns import MotionColumns


@dataclass(frozen=True)
class FileStatement:
    """A run takes the ``frame``, the ``crs`` and the ``epoch`` or ``epoch_column`` where none is
    given. What the headers have only ``suggested`` is never taken."""

    frame: str = ""
    crs: CRS | None = None
    epoch: str = ""
    epoch_column: str = ""
    suggested: tuple[CRS, ...] = ()
    has_velocities: bool = False


def file_statement(path: str, options: TableOptions) -> FileStatement:
    table, source = read_points(path, options, in_blocks=True)
    has_velocities = False
    with suppress(DatumError):  # the run says what is wrong with them
        has_velocities = bool(MotionColumns.find(table).velocities)
    if source and source.gnss and source.gnss.format.startswith("OPUS"):
        results = read_gnss_file(path, options.encoding)  # the request picks one of its frames
        frames = dict.fromkeys(result.frame or "?" for result in results)
        return FileStatement(
            " / ".join(frames), None, " / ".join(_epochs(r.table) for r in results)
        )
    if source:
        crs = source.crs if source.frame else None
        return FileStatement(source.frame or "", crs, _epochs(table), has_velocities=has_velocities)
    column = table.find("epoch")
    dates = table.header[column] if column is not None and any(table.texts(column)) else ""
    hints = dict.fromkeys(suggested_crs(one) for one in coordinate_sets(table) if not one.is_empty)
    suggested = tuple(crs for crs in map(_crs_in, hints) if crs)
    return FileStatement("", stated_crs(table), "", dates, suggested, has_velocities)


def _epochs(table: Table) -> str:
    with suppress(DatumError, ValueError):
        return epoch_span(epochs_of(table))
    return ""


def _crs_in(hint: str) -> CRS | None:
    """None where the hint names only a datum, and no projection."""
    code = re.search(r"EPSG:\d+", hint)
    with suppress(DatumError):
        return parse_crs(code[0] if code else hint) if code or " / UTM " in hint else None
    return None
