"""Which points kept their places among each other, and which moved."""

from __future__ import annotations

import numpy as np

from ..stats.significance import Verdict
from .datum import defines_datum, pseudo_inverses
from .field import VelocityField
from .site import coordinates_of, diagonal_blocks


def congruent_points(
    field: VelocityField, start: np.ndarray, defect: int, level: float
) -> np.ndarray:
    """Take from ``start``, one at a time, the point that adds most to the quadratic form, until
    the rest pass the test or no more can be spared."""
    kept, size = start.copy(), field.dimensions
    group = field.only(kept)
    weights, flat = group.weights(defect), group.velocities.ravel()
    while True:
        pulls = (weights @ flat).reshape(-1, size)
        verdict = field.verdict(pulls.ravel() @ flat, len(flat) - defect, level)
        if verdict is None or verdict.passed or len(flat) - size <= defect:
            return kept
        inverses, _ = pseudo_inverses(
            diagonal_blocks(weights, len(pulls)), weights.diagonal().mean()
        )
        worst = int(np.einsum("ni,nij,nj->n", pulls, inverses, pulls).argmax())
        fewer = kept.copy()
        fewer[np.flatnonzero(kept)[worst]] = False
        if not defines_datum(field.site, fewer, size, defect):
            return kept
        rows = coordinates_of(np.array([worst]), size)
        weights = weights - weights[:, rows] @ inverses[worst] @ weights[rows]
        weights, flat, kept = (
            np.delete(np.delete(weights, rows, 0), rows, 1),
            np.delete(flat, rows),
            fewer,
        )


def point_tests(field: VelocityField, level: float) -> list[Verdict | None]:
    """Each point's velocity against its own covariance. A point that the datum holds has none."""
    inverses, ranks = pseudo_inverses(field.blocks, field.blocks.max())
    forms = np.einsum("ni,nij,nj->n", field.velocities, inverses, field.velocities)
    return [field.verdict(form, rank, level) for form, rank in zip(forms, ranks)]
