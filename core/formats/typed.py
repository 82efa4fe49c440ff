"""A few coordinates that were typed or pasted, with or without a header."""

from __future__ import annotations

from pyproj import CRS

from ..base.errors import DatumError
from ..base.i18n import tr
from .cells import split_cells
from .numbers import looks_numeric
from .reader import TableOptions, parse_table
from .table import Table

MOST_LINES = 2000


def typed_table(text: str, crs: CRS | None) -> Table:
    """With no header, a line is an optional name, then x = easting or longitude, y, and z."""
    rows = split_cells(text)
    if crs is None or not rows:
        raise DatumError(tr("Choose the CRS of the coordinates, and type or paste them."))
    if len(rows) > MOST_LINES:
        raise DatumError(
            tr("That is more than {limit} lines. Load them as a layer.").format(limit=MOST_LINES)
        )
    first = [cell for cell in rows[0] if cell.strip()]
    if not any(map(looks_numeric, first)):
        return parse_table(text, tr("Typed coordinates"))
    named = len(first) > 3 or not looks_numeric(first[0])
    axes = ["lon", "lat", "h"] if crs.is_geographic else ["x", "y", "z"]
    columns = ["id"] * named + axes[: max(len(first) - named, 2)]
    return parse_table(text, tr("Typed coordinates"), TableOptions(",".join(columns)))
