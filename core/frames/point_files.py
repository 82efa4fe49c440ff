"""A table of points from any file, with what the file itself says of their frame and epoch."""

from __future__ import annotations

from dataclasses import replace
from os import PathLike
from typing import Any

import numpy as np

from ..base.errors import listing
from ..base.i18n import tr
from ..formats.gnss.reader import is_gnss_file, read_gnss_file
from ..formats.gnss.records import GnssResult
from ..formats.reader import TableOptions, open_table, read_table
from ..formats.stations.reader import is_station_file
from ..formats.table import Table
from .catalogue import known_frame
from .frame_crs import GEOCENTRIC, GEOGRAPHIC_2D, GEOGRAPHIC_3D
from .named_frames import NamedFrame, resolve_frame
from .point_source import PointSource, epoch_span, epochs_of, missing_frame, taken_as
from .stations import StationSolution, read_stations


def read_points(
    path: str | PathLike[str],
    options: TableOptions | None = None,
    valid_at: Any = None,
    *,
    frame: NamedFrame | None = None,
    epoch: float | None = None,
    target: NamedFrame | None = None,
    in_blocks: bool = False,
) -> tuple[Table, PointSource | None]:
    """Read a plain table, a station file or a GNSS result.

    Args:
        path: The file. Its content tells its format.
        options: How to read a plain table. With ``columns``, a GNSS result is read as one.
        valid_at: A decimal year or a date, which picks one of a station's several solutions.
        frame: Of positions in several frames, as OPUS gives them, the one in this frame is taken.
        epoch: Failing that, the one at this decimal year.
        target: Failing that, the one in this frame, and else the one in an ITRF.
        in_blocks: Give only the first block of a long plain table, whose ``blocks`` read on.

    Returns:
        The table, and what the file says of it. That is None for a plain table.

    Example:
        >>> from pathlib import Path
        >>> _ = Path("base.sum").write_text('''MKR SYNTHETIC
        ... POS X IGS20 26:183:43200  4027893.0  4027893.6750  0.6750  0.0098
        ... POS Y IGS20 26:183:43200   307045.0   307045.9069  0.9069  0.0049
        ... POS Z IGS20 26:183:43200  4919475.0  4919475.1721  0.1721  0.0098''')
        >>> table, source = read_points("base.sum")
        >>> table.header, source.frame, source.epoch
        (['id', 'x', 'y', 'z', 'epoch', 'sx', 'sy', 'sz'], 'IGS20', 2026.5)
    """
    options, read = options or TableOptions(), open_table if in_blocks else read_table
    if options.columns and is_gnss_file(path, options.encoding):
        table = read(path, options)
        note = tr(
            "{file} is a GNSS result, but is read as a plain table since its columns are named. "
            "Leave them out, and its frame, epochs, heights and sigmas are taken from it."
        )
        return replace(table, notes=[*table.notes, note.format(file=table.name)]), None
    if results := read_gnss_file(path, options.encoding):
        return _chosen(results, frame, epoch, target)
    if is_station_file(path):
        return station_points(read_stations(path, valid_at=valid_at))
    return read(path, options), None


def station_points(solution: StationSolution) -> tuple[Table, PointSource]:
    return solution.table(), PointSource(solution.frame, solution.epoch)


def read_located_points(
    path: str | PathLike[str],
    valid_at: Any = None,
    frame: str | None = None,
    velocities: str | PathLike[str] | None = None,
) -> tuple[Table, PointSource]:
    """``read_stations`` as a table, which also takes a GNSS result. The arguments are the same."""
    if not is_gnss_file(path):
        solution = read_stations(path, valid_at=valid_at, frame=frame, velocities=velocities)
        return station_points(solution)
    given = resolve_frame(frame) if frame else None
    table, source = _chosen(read_gnss_file(path), given)
    if given is None:
        if source.gnss and source.gnss.label:
            raise missing_frame(source.gnss)
        return table, source
    table, warnings = taken_as(table, source, given.name, given)
    epoch = given.epoch if given.is_held else source.epoch
    return table, replace(source, frame=source.frame or frame, epoch=epoch, warnings=warnings)


def _chosen(
    results: list[GnssResult],
    frame: NamedFrame | None,
    epoch: float | None = None,
    target: NamedFrame | None = None,
) -> tuple[Table, PointSource]:
    source, result = max(
        ((_source_of(result), result) for result in results),
        key=lambda pair: (pair[0].is_in(frame), pair[0].is_at(epoch), pair[0].is_in(target)),
    )
    table = result.table
    notes = [*_reading_notes(result, source.kind), *table.notes]
    if others := [other.frame or "" for other in results if other is not result]:
        text = tr("It also gives the position in {others}. That in {frame} is taken.")
        notes.append(text.format(others=listing(others), frame=result.frame))
    return replace(table, notes=notes), replace(source, gnss=result)


def _source_of(result: GnssResult) -> PointSource:
    header, epochs = result.table.header, epochs_of(result.table)
    return PointSource(
        result.frame if result.frame and known_frame(result.frame) else None,
        float(epochs[0]) if np.ptp(epochs) < 1e-4 else None,
        GEOCENTRIC if "x" in header else GEOGRAPHIC_3D if "h" in header else GEOGRAPHIC_2D,
    )


def _reading_notes(result: GnssResult, kind: int) -> list[str]:
    if result.frame:
        text = tr("{file} is read as {format}, in {frame} at epoch {epoch}.")
    else:
        text = tr("{file} is read as {format}, observed at epoch {epoch}.")
    kinds = {
        GEOCENTRIC: tr("Its geocentric X, Y and Z are taken."),
        GEOGRAPHIC_3D: tr("Its latitudes, longitudes and ellipsoidal heights are taken."),
        GEOGRAPHIC_2D: tr(
            "Its latitudes and longitudes are taken. Its heights are geodetic, which in RTKLIB "
            "means above the geoid."
        ),
    }
    epoch = epoch_span(epochs_of(result.table))
    read = text.format(
        file=result.table.name, format=result.format, frame=result.frame, epoch=epoch
    )
    return [f"{read} {kinds[kind]}"]
