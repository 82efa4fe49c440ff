"""What a change of frame will do at one place, before it is run."""

from __future__ import annotations

import numpy as np

from ..base.epochs import format_epoch
from ..base.i18n import tr
from ..base.units import MM
from ..frames.frame_change import FrameChange
from ..frames.parameters import NAMES, UNITS
from ..geodesy.ellipsoid import to_local
from ..steps.transformation import Points
from ..steps.transformer import Transformer
from ..velocities.epoch_change import EpochChange
from .sections import Section


def preview(transformer: Transformer, place: Points | None) -> list[Section]:
    """The shift at one point in the source CRS, if there is one, and the seven parameters."""
    change = next(step for step in transformer.steps if isinstance(step, FrameChange))
    sections = [] if place is None else [_shifts(transformer, place)]
    epoch = change.epoch
    if epoch is None and place is not None and place.epoch is not None:
        epoch = float(place.epoch[0])
    if epoch is not None:
        sections.append(_parameters(change, epoch))
    moves = [step for step in transformer.steps if isinstance(step, EpochChange)]
    sections += [Section(tr("Velocities"), notes=step.describe()[1:]) for step in moves]
    return sections


def _shifts(transformer: Transformer, place: Points) -> Section:
    rows = []
    for step, before, after in transformer.trace(place):
        if isinstance(step, (FrameChange, EpochChange)):
            kind = tr("Frame") if isinstance(step, FrameChange) else tr("Epoch")
            east, north, up = to_local(before.xyz, after.xyz - before.xyz)[:, 0] / MM
            sizes = (east, north, up, np.hypot(east, north))
            rows.append([f"{kind}: {step.label}", *(f"{round(v, 1) + 0.0:.1f}" for v in sizes)])
    header = ["", tr("East"), tr("North"), tr("Up"), tr("Horizontal")]
    return Section(tr("Shift at the layer's centre (mm)"), header, rows)


def _parameters(change: FrameChange, epoch: float) -> Section:
    values = [
        f"{value:.{1 if unit == 'mm' else 3}f}"
        for value, unit in zip(change.seven_parameters(epoch), UNITS)
    ]
    return Section(
        tr("Parameters at epoch {epoch}").format(epoch=format_epoch(epoch)),
        ["", *NAMES],
        [["", *values], ["", *UNITS]],
        [tr("Position vector convention. {source}.").format(source=change.parameters.source)],
    )
