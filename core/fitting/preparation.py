"""Control points from several zones, frames and epochs, brought into one of each.

This is the preparation of Zambrano, Romero and Tierra (2014), driven by a column for each.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
from pyproj import CRS

from ..base.epochs import format_epoch
from ..base.errors import DatumError, naming_points
from ..base.i18n import tr
from ..formats.table import Table
from ..frames.data_epoch import PER_POINT
from ..frames.frame_crs import frame_of_crs
from ..geodesy.area import crs_area
from ..geodesy.crs import crs_label, map_crs, projected_on
from ..routes.gate import through_gate
from ..routes.planner import frame_route
from ..steps.conversions import ToGeographic
from ..steps.transformation import Points


@dataclass(frozen=True)
class Preparation:
    """How ``read_control_points`` brings targets of several frames and epochs into one.

    The table needs an ``epoch`` column, and the target CRS must be on a frame.

    Args:
        epoch: The decimal year or date to bring the targets to. If None, each stays at its own, as
            in Zambrano, Romero and Tierra (2014), unless their CRS's frame is held at an epoch.
        velocity: The ``VelocityModel`` that moves them in time, or a text that ``velocity_model``
            takes.
        ignore_rates: Change the frames with seven parameters and no rates, as that paper does.

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import Preparation, read_control_points
        >>> _ = Path("dated.csv").write_text('''id,src_x,src_y,dst_x,dst_y,epoch
        ... A,780000,9950000,779750,9949634,2006.0''')  # synthetic
        >>> points = read_control_points(
        ...     "dated.csv",
        ...     target_crs="ITRF2008 / UTM 17S",
        ...     preparation=Preparation(2016.0, "ITRF2008-PMM:SOAM"),
        ... )
        >>> points.target[:2, 0].round(2).tolist()
        [779749.96, 9949634.1]
    """

    epoch: Any = None
    velocity: Any = None
    ignore_rates: bool = False


def in_one_zone(
    table: Table, xyz: np.ndarray, crs: CRS | None, prefix: str, notes: list[str]
) -> np.ndarray:
    """Positions whose UTM zone is in a column, such as 18S, in the CRS's own projection."""
    column = table.find(f"{prefix}zone", "zone")
    if column is None or not (crs and crs.is_projected):
        if column is not None and not crs and len(set(table.texts(column))) > 1:
            raise DatumError(
                tr("{table} has points in several zones. Give the CRS to bring them into.").format(
                    table=table.name
                )
            )
        return xyz
    result, own = xyz.copy(), re.search(r"UTM zone (\d+)([NS])", crs.to_wkt())
    for text, rows in _groups(table, column):
        match = re.fullmatch(r"(\d\d?) ?(NORTE|SUR|SUL|NORTH|SOUTH|[C-HJ-NP-X])?", text.upper())
        hemisphere = match and _hemisphere(match[2], xyz[1, rows], crs, own and own[2])
        if not (match and hemisphere and 1 <= int(match[1]) <= 60):
            raise DatumError(
                tr(
                    "{row}: '{text}' is no UTM zone. Write its number and hemisphere, such as 17S."
                ).format(row=table.where(rows[0]), text=text)
            )
        if own and (int(own[1]), own[2]) == (int(match[1]), hemisphere):
            continue
        zone = projected_on(
            CRS.from_epsg((32600 if hemisphere == "N" else 32700) + int(match[1])),
            map_crs(crs).geodetic_crs,
        )
        with naming_points(lambda i, rows=rows: table.where(rows[i])):  # type: ignore[misc]
            geographic = ToGeographic(zone).apply(_points(xyz[:, rows]))
            result[:2, rows] = ToGeographic(crs, inverted=True).apply(geographic).xyz[:2]
        notes.append(
            tr("Points in zone {zone} ({count}) were brought into {crs}.").format(
                zone=f"{match[1]}{hemisphere}", count=len(rows), crs=crs_label(crs)
            )
        )
    return result


def _hemisphere(letter: str | None, northings: np.ndarray, crs: CRS, own: str | None) -> str | None:
    """S is south, but also the band from 32° to 40° north. The other bands leave no doubt."""
    if not letter or len(letter) > 1:
        return letter[0] if letter else own
    if letter != "S":
        return "N" if letter >= "N" else "S"
    area = crs_area(crs)
    is_northern = own == "N" if own else bool(area and area.lattice(1)[1, 0] > 0)
    return "N" if is_northern and (np.abs(northings - 3.985e6) < 5e5).all() else "S"


def in_one_frame(
    table: Table, xyz: np.ndarray, crs: CRS | None, how: Preparation, notes: list[str]
) -> np.ndarray:
    """Targets whose frame and epoch are in columns, in the frame of their CRS."""
    frames, dates = table.find("dst_frame", "frame"), table.find("dst_epoch", "epoch")
    if frames is None and how.epoch is None:
        return xyz
    goal = crs and frame_of_crs(crs)
    if not goal or dates is None:
        raise DatumError(
            tr(
                "To bring the targets of {table} into one frame or epoch, it needs an epoch "
                "column, and a target CRS on a frame, such as ITRF2008 / UTM 17S."
            ).format(table=table.name)
        )
    epochs, result = table.epochs(dates), xyz.copy()
    groups = [(goal.name, np.arange(len(table)))] if frames is None else _groups(table, frames)
    for name, rows in groups:
        with naming_points(lambda i, rows=rows: table.where(rows[i])):  # type: ignore[misc]
            route = frame_route(
                name,
                goal.name,
                PER_POINT,
                crs=crs,
                target_crs=crs,
                target_epoch=how.epoch,
                velocity=how.velocity if how.epoch or goal.epoch else None,
                ignore_rates=how.ignore_rates,
            )
            moved = through_gate(route, _points(xyz[:, rows], epochs[rows]), notes).xyz
        result[:, rows] = np.where(np.isnan(xyz[:, rows]), np.nan, moved[: len(xyz)])
        steps = [line for step in route.steps for line in (*step.describe()[:1], *step.warnings)]
        notes.append(
            tr("Targets in {frame} ({count}): {steps}").format(
                frame=name, count=len(rows), steps=" ".join(steps)
            )
        )
    if route.new_epoch is None and np.ptp(epochs) > 1:
        notes.append(
            tr(
                "The targets stay at their own epochs, {first} to {last}, and the ground moves "
                "by centimetres a year. Give a target epoch and velocities to join them."
            ).format(first=format_epoch(epochs.min()), last=format_epoch(epochs.max()))
        )
    return result


def _groups(table: Table, column: int) -> list[tuple[str, np.ndarray]]:
    texts = np.array(table.texts(column))
    if (texts == "").any():
        raise DatumError(
            tr("{row}: column {column} is empty. Fill it in or remove the row.").format(
                row=table.where(int(np.argmax(texts == ""))), column=table.header[column]
            )
        )
    return [(str(text), np.flatnonzero(texts == text)) for text in np.unique(texts)]


def _points(xyz: np.ndarray, epochs: np.ndarray | None = None) -> Points:
    full = np.zeros((3, xyz.shape[1]))
    full[: len(xyz)] = np.nan_to_num(xyz)
    return Points(full, epochs)
