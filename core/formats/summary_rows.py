"""The totals and means that people put under a table, and that must not pass for points."""

from __future__ import annotations

from ..base.errors import DatumError
from ..base.i18n import tr
from .headers import best_headers
from .table import Table

_ENGLISH = (
    "total totals subtotal sum mean average avg median minimum maximum min max stdev rms rmse"
)
_SPANISH = "totales suma media promedio mediana mínimo máximo minimo maximo"
_WORDS = {*_ENGLISH.split(), *_SPANISH.split(), "grand total", "total general", "std dev"}


def summary_warnings(table: Table) -> list[str]:
    """Refuse a summary in the last row. Higher up it may be a point's name, and gets a warning."""
    ids = best_headers(table.header, "id")
    if table.chosen.get("id") in table.header:
        ids = [list(table.header).index(table.chosen["id"])]
    labels = [
        (index, row[column].strip())
        for column in sorted({0, *ids[:1]})
        for index, row in enumerate(table.rows)
        if row[column].lower().strip(" .:") in _WORDS
    ]
    for index, label in labels:
        if index == len(table) - 1 > 0:
            raise DatumError(
                tr(
                    "{row}: '{label}' looks like a summary of the rows above. Remove the row or, "
                    "if it is a point, rename it."
                ).format(row=table.where(index), label=label)
            )
    warnings = [
        tr("{row}: '{label}' is read as a point. If it is a summary, remove the row.").format(
            row=table.where(index), label=label
        )
        for index, label in labels[:5]
    ]
    unnamed = [i for i, row in enumerate(table.rows) if ids and not row[ids[0]].strip()]
    if len(table) > 2 and unnamed == [len(table) - 1]:
        warnings.append(
            tr("{row} alone has no id. If it is a summary, remove the row.").format(
                row=table.where(unnamed[0])
            )
        )
    return warnings
