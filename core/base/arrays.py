"""Arrays that scripts give, held to their shape and never reshaped to fit."""

from __future__ import annotations

from typing import Any

import numpy as np

from .errors import DatumError
from .i18n import tr


def as_rows(given: Any, name: str, row: tuple[int, ...], count: int | None = None) -> np.ndarray:
    """Floats of the shape (count, *row), with any mask. One row may stand alone."""
    wanted = f"({', '.join(map(str, ('n' if count is None else count, *row)))})"
    try:
        array = given.astype(float) if np.ma.isMaskedArray(given) else np.array(given, dtype=float)
    except (TypeError, ValueError):
        text = tr("Give '{name}' as finite numbers, in an array of the shape {wanted}.")
        raise DatumError(text.format(name=name, wanted=wanted)) from None
    rows = array[None] if array.shape == row else array
    if rows.shape[1:] != row or count not in (None, len(rows)):
        text = tr("'{name}' has the shape {shape}. Give it as {wanted}, with a row for each point.")
        raise DatumError(text.format(name=name, shape=array.shape, wanted=wanted))
    return rows


def unmasked(given: Any) -> Any:
    """With NaN for what is masked, so that the value under a mask is never used."""
    return given.astype(float).filled(np.nan) if np.ma.isMaskedArray(given) else given
