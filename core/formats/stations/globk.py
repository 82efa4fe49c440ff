"""GLOBK's .vel files: local velocities in mm/yr, at longitudes and latitudes with no height."""

from __future__ import annotations

import re

import numpy as np

from ...base.i18n import tr
from ...base.units import MM
from ...geodesy.ellipsoid import GRS80, local_axes
from .records import Station, StationFile, bad_line, finite

# GLOBK itself writes these lines with no star before them.
_CAPTION = re.compile(
    r"\s*(?:[*#]|$|SUMMARY VELOCITY|Long\b.*\bLat\b.*Rate|\(deg\)|VEL STATISTICS)"
)


def looks_like_globk(lines: list[str]) -> bool:
    rows = [line.split() for line in lines[:50] if not _CAPTION.match(line)]
    return (
        bool(rows)
        and len(rows[0]) == 13
        and all(re.fullmatch(r"-?\d*\.\d+", c) for c in rows[0][:12])
    )


def read_globk(lines: list[str], name: str) -> StationFile:
    stations = []
    for number, line in enumerate(lines, start=1):
        if _CAPTION.match(line):
            continue
        *texts, site = line.split()
        try:
            lon, lat, east, north, _, _, se, sn, rho, up, _, su = finite(texts, 12)
            if abs(lat) > 90 or abs(rho) > 1:
                raise ValueError
        except ValueError:
            raise bad_line(name, number, "GLOBK .vel") from None
        xyz = GRS80.on_surface([[lon], [lat]])
        axes = local_axes(xyz)[0]
        local = np.array(
            [[se * se, rho * se * sn, 0], [rho * se * sn, sn * sn, 0], [0, 0, su * su]]
        )
        covariance = np.zeros((6, 6))
        covariance[3:, 3:] = axes.T @ local @ axes * MM**2
        stations.append(
            Station(
                site.rstrip("*"),
                xyz[:, 0].tolist(),
                velocity=(axes.T @ [east, north, up] * MM).tolist(),
                velocity_sigma=np.sqrt(np.diag(covariance)[3:]).tolist(),
                covariance=covariance,
            )
        )
    rotated = re.search(r"rotated from \S+\s+to (\S+)", "\n".join(lines[:10]))
    frame = rotated[1] if rotated else None
    note = tr(
        "A GLOBK file gives positions to about a metre, with no height or epoch: use its "
        "velocities only."
    )
    return StationFile(name, frame, stations, notes=[note])
