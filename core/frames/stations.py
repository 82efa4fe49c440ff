"""Station files in their frames."""

from __future__ import annotations

from dataclasses import dataclass, replace
from os import PathLike
from typing import Any

import numpy as np
from pyproj import CRS

from ..base.epochs import decimal_year
from ..base.errors import DatumError, listing
from ..base.i18n import tr
from ..formats.stations.reader import read_station_file
from ..formats.stations.records import Station, StationFile
from .catalogue import find_frame, known_frame
from .frame_crs import GEOCENTRIC, frame_crs
from .named_frames import resolve_frame
from .parameters import published_parameters, similarity_shift


@dataclass(frozen=True, eq=False)
class StationSolution(StationFile):
    """The stations of a file, in their frame: the result of ``read_stations``.

    Attributes:
        name: The file's name.
        frame: The name of a known frame, as the file spells it, or None.
        crs: A geocentric ``pyproj.CRS``: on the frame or, where that is None, plain WGS 84.
        stations: A ``Station`` for each of the n stations.
        epoch: The decimal year of all the stations, or None unless they share one.
        covariance: That of all the geocentric positions together, (3n, 3n) in m², or None where the
            file lacks it.
        notes: Sentences on how the file was read.

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import read_stations
        >>> _ = Path("week.crd").write_text('''A synthetic solution
        ... LOCAL GEODETIC DATUM: IGS14  EPOCH: 2020-01-01 00:00:00
        ... NUM  STATION NAME  X (M)  Y (M)  Z (M)  FLAG
        ...   1  AAAA  4027893.6750  307045.9069  4919475.1721  A''')
        >>> solution = read_stations("week.crd")
        >>> solution.frame, solution.epoch, solution.crs.is_geocentric
        ('IGS14', 2020.0, True)
    """

    @property
    def crs(self) -> CRS:
        """Geocentric: on the frame or, where that is not known, plain WGS 84."""
        return (
            frame_crs(resolve_frame(self.frame), GEOCENTRIC) if self.frame else CRS.from_epsg(4978)
        )


def read_stations(
    path: str | PathLike[str],
    *,
    valid_at: Any = None,
    frame: str | None = None,
    velocities: str | PathLike[str] | None = None,
) -> StationSolution:
    """Read a SINEX, SSC, Bernese or SIRGAS CRD, or GLOBK .vel file.

    Args:
        path: The file, which may be gzipped. Its content tells its format.
        valid_at: A decimal year or a date. Of a station's several solutions, the one valid then is
            taken or, if None, the latest. Positions are not moved to that epoch.
        frame: The ITRF or ETRF of a file that names none. One that contradicts the file is refused.
        velocities: A Bernese VEL file. If None, the one with a CRD file's name is read where it
            lies beside it.

    Returns:
        The stations, with their frame.

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import read_stations
        >>> _ = Path("week.crd").write_text('''A synthetic solution
        ... LOCAL GEODETIC DATUM: IGS14  EPOCH: 2020-01-01 00:00:00
        ... NUM  STATION NAME  X (M)  Y (M)  Z (M)  FLAG
        ...   1  AAAA  4027893.6750  307045.9069  4919475.1721  A''')
        >>> [station.code for station in read_stations("week.crd").stations]
        ['AAAA']
    """
    stations, motions = read_station_file(path, velocities)
    solution = _in_frame(stations, frame)
    if motions:
        solution = _with_velocities(solution, motions)
    if np.isnan([station.epoch for station in solution.stations]).all():
        return solution  # in GLOBK's files, a name that comes twice is no second solution
    return solution.valid_at(None if valid_at is None else decimal_year(valid_at))


def _in_frame(file: StationFile, given: str | None) -> StationSolution:
    stated = file.frame if file.frame and known_frame(file.frame) else None
    if given and stated and find_frame(given) != find_frame(stated):
        raise DatumError(
            tr("{name} is in {stated}, not in {given}. Leave its frame empty.").format(
                name=file.name, stated=stated, given=given
            )
        )
    frame = stated or (find_frame(given).name if given else None)
    return StationSolution(file.name, frame, file.stations, file.covariance, file.notes)


def _with_velocities(solution: StationSolution, motions: StationFile) -> StationSolution:
    """Add those of a VEL file, brought into the frame of the positions."""
    frames = (find_frame(file.frame).name for file in (motions, solution))
    rates = np.array(published_parameters(*frames).rates)
    by_code: dict[str, list[Station]] = {}
    for motion in motions.stations:
        by_code.setdefault(motion.code, []).append(motion)
    stations, without = [], []
    for station in solution.stations:
        found = [
            motion.velocity
            for motion in by_code.get(station.code, [])
            if motion.domes == station.domes or not (motion.domes and station.domes)
        ]
        if len(found) == 1:
            change = similarity_shift(rates, np.array([station.position]).T)[:, 0]
            station = replace(station, velocity=(found[0] + change).tolist())
        else:
            without.append(station.code)
        stations.append(station)
    notes = [*solution.notes, tr("Velocities are from {file}.").format(file=motions.name)]
    if without:
        notes.append(tr("It has none for: {ids}.").format(ids=listing(without)))
    return replace(solution, stations=stations, notes=notes)
