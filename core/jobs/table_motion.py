"""Points through a transformer together with their table's velocities and sigmas."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..formats.table import Table
from ..routes.gate import through_gate
from ..steps.transformation import Points
from ..steps.transformer import Transformer
from ..velocities.motion_columns import MotionColumns

MODEL_VELOCITY_COLUMNS = ("ve", "vn", "vu")


@dataclass(frozen=True, eq=False)
class MovedPoints:
    """A point for each row, before and after; the columns that changed; and where they lie."""

    before: Points
    after: Points
    changed: dict[int, np.ndarray | list[str]]
    geocentric: np.ndarray


def transform_with_motion(
    table: Table,
    motion: MotionColumns,
    transformer: Transformer,
    points: Points,
    warnings: list[str],
) -> MovedPoints:
    if transformer.new_epoch is None:  # a change of frame leaves standard deviations as they are
        motion = MotionColumns(motion.velocities, [], [], None)
    place = transformer.geocentric(points)
    points = motion.attach(table, points, place, transformer.starts_plate_fixed)
    result = through_gate(transformer, points, warnings)
    warnings += [d for d in motion.warnings(transformer.needs_velocities) if d not in warnings]
    return MovedPoints(points, result, motion.results(points, result, place), place)
