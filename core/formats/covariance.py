"""A station's 6 × 6 covariance as one cell of a table."""

from __future__ import annotations

import numpy as np

from ..base.errors import DatumError
from ..base.i18n import tr

_UPPER = np.triu_indices(6)


def covariance_text(matrix: np.ndarray) -> str:
    """The upper triangle of a station's 6 × 6 covariance, row by row."""
    return " ".join(f"{value:.9g}" for value in matrix[_UPPER]) if np.isfinite(matrix).all() else ""


def parse_covariance(text: str, where: str) -> np.ndarray:
    matrix = np.zeros((6, 6))
    try:
        matrix[_UPPER] = np.array(text.split(), dtype=float).reshape(21)
    except ValueError:
        raise DatumError(
            tr("{row}: the covariance is not 21 numbers. Correct it, or empty the cell.").format(
                row=where
            )
        ) from None
    return matrix + np.triu(matrix, 1).T
