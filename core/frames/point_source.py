"""What a file says of its points, held against what the user says."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from pyproj import CRS

from ..base.epochs import format_epoch, same_epoch
from ..base.errors import DatumError
from ..base.i18n import tr
from ..base.lengths import length_text
from ..formats.gnss.records import GnssResult
from ..formats.packed_rows import PackedRows
from ..formats.table import Table
from ..geodesy.epsg import name_key
from ..geodesy.speeds import PLATE_SPEED
from .frame_crs import GEOCENTRIC, GEOGRAPHIC_2D, GEOGRAPHIC_3D, frame_crs
from .named_frames import NamedFrame, resolve_frame

ROUNDED_EPOCH = 0.1  # years: an epoch given so near to a file's is that one, rounded

_PLAIN_WGS84 = {GEOCENTRIC: 4978, GEOGRAPHIC_3D: 4979, GEOGRAPHIC_2D: 4326}


@dataclass(frozen=True)
class PointSource:
    """What a station file or a GNSS result says of its points. Its units are metres and years.

    Attributes:
        frame: The name of a known frame, as the file spells it, or None.
        epoch: The decimal year of all the points, or None unless they share one.
        kind: ``GEOCENTRIC``, ``GEOGRAPHIC_3D`` or, for heights above the geoid, ``GEOGRAPHIC_2D``.
        gnss: The GNSS result, or None for a station file.
        warnings: Doubts about a frame that the user gave it.
    """

    frame: str | None
    epoch: float | None
    kind: int = GEOCENTRIC
    gnss: GnssResult | None = None
    warnings: Sequence[str] = ()

    @property
    def has_ellipsoidal_heights(self) -> bool:
        return self.kind != GEOGRAPHIC_2D

    @property
    def crs(self) -> CRS:
        """That of the table's coordinates: on the frame or, where that is None, plain WGS 84."""
        return self.crs_of(self.kind)

    def crs_of(self, kind: int) -> CRS:
        if self.frame is None:
            return CRS.from_epsg(_PLAIN_WGS84[kind])
        return frame_crs(resolve_frame(self.frame), kind)

    def is_in(self, frame: NamedFrame | None) -> bool:
        """A frame at an epoch, such as NAD83(CSRS)v7, also names its parent at that epoch."""
        stated = self.frame and resolve_frame(self.frame)
        if not (stated and frame and frame.parent == stated.parent):
            return False
        return frame.epoch is None or frame == stated or self.is_at(frame.epoch)

    def is_at(self, epoch: float | None) -> bool:
        return bool(epoch and self.epoch and abs(epoch - self.epoch) <= ROUNDED_EPOCH)


def taken_as(
    table: Table,
    source: PointSource,
    name: str,
    frame: NamedFrame | None,
    epoch: float | None = None,
) -> tuple[Table, list[str]]:
    """A GNSS result in the frame and at the epoch that the user says, and warnings about that.

    What the file contradicts is refused. ``frame`` is None where ``name`` is that of a datum.
    """
    if (result := source.gnss) is None:
        return table, []
    refuse_other_frame(table, source, name, frame)
    warnings = []
    label = "" if source.frame else result.label or result.frame
    if label and name_key(label) != name_key(name):
        text = tr("{file} is labelled {label}, but is taken as {frame}: make sure that it is.")
        text = text.format(file=table.name, label=label, frame=name)
        warnings.append(f"{text} {result.frame_advice}".strip())
    return _dated(table, result, frame, epoch, warnings), warnings


def refuse_other_frame(
    table: Table, source: PointSource, name: str, frame: NamedFrame | None
) -> None:
    """``name`` is what the points are said to be in: the ``frame`` or, with None, a datum."""
    if source.frame and not source.is_in(frame):
        stated = source.frame
        if frame and frame.parent == resolve_frame(stated).parent:
            stated = f"{stated}@{epoch_span(epochs_of(table))}"
        raise DatumError(
            tr("{name} is in {stated}, not in {given}. Leave its frame empty.").format(
                name=table.name, stated=stated, given=name
            )
        )


def missing_frame(result: GnssResult) -> DatumError:
    if result.frame:
        text = tr("{file} is in '{frame}', which is no known frame. Give its frame (--from).")
    else:
        text = tr("{file} ({format}) names no frame. Give its frame (--from). {advice}")
    return DatumError(
        text.format(
            file=result.table.name,
            frame=result.frame,
            format=result.format,
            advice=result.frame_advice,
        )
    )


def epochs_of(table: Table) -> np.ndarray:
    """Those of a GNSS result, which are decimal years already."""
    column = table.require("epoch")
    return np.fromiter((float(row[column]) for row in table.rows), float, len(table))


def epoch_span(epochs: np.ndarray) -> str:
    """One epoch for people, or the first and the last."""
    return " – ".join(dict.fromkeys(map(format_epoch, (epochs.min(), epochs.max()))))


def _dated(
    table: Table,
    result: GnssResult,
    frame: NamedFrame | None,
    given: float | None,
    warnings: list[str],
) -> Table:
    """The table at the epoch that is given, where the file allows it, or at a held frame's own."""
    held_at = frame.epoch if frame and frame.is_held else None
    if (epoch := given or held_at) is None:
        return table
    epochs, notes = epochs_of(table), list(table.notes)
    years = float(np.abs(epochs - epoch).max())
    names = {"file": table.name, "own": epoch_span(epochs), "epoch": format_epoch(epoch)}
    if years > ROUNDED_EPOCH and result.states_epoch:
        if given:
            text = tr("{file} is at epoch {own}, not at {epoch}. Leave the epoch empty.")
        else:
            text = tr("{file} is at epoch {own}, but that frame is held at {epoch}. Give its ITRF.")
        raise DatumError(text.format(**names))
    if years > ROUNDED_EPOCH and not held_at:
        text = tr(
            "{file} was observed at epoch {own}, but is taken at {epoch}, and plates move by about "
            "{size} between them. That is right only if it was computed for that epoch, as from "
            "a base station's coordinates. Otherwise leave the epoch empty."
        )
        warnings.append(text.format(**names, size=length_text(years * PLATE_SPEED)))
    elif not same_epoch(epochs, epoch):
        notes.append(tr("Its coordinates are taken to hold at epoch {epoch}.").format(**names))
    column, cell = table.require("epoch"), format_epoch(epoch)
    rows = PackedRows([*row[:column], cell, *row[column + 1 :]] for row in table.rows)
    return replace(table, rows=rows, notes=notes)
