"""Each field as a format can hold it, converted in the way that loses least."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from ....core.base.i18n import tr
from ..columns import FLOATS, INTEGERS, LISTS, TIMES, Column, Kind, cut_text, free_name
from ..values import as_text
from . import formats
from .changes import Change, Changes
from .formats import DEFAULT, DOMAIN, NOT_NULL, UNIQUE, Format
from .spool import Tally

_DBF_DIGITS = 18  # GDAL reads a longer whole number as floating point
_TEXTS = (Kind.TEXT, Kind.JSON)


@dataclass(frozen=True)
class Field:
    """The column that is written for the one that was tallied."""

    column: Column
    tally: Tally
    most_bytes: int = 0

    def converted(self, values: list[Any], changes: Changes) -> list[Any]:
        kind, before = self.column.kind, self.tally.column
        if kind in _TEXTS and (before.kind not in _TEXTS or self.tally.misfit):
            values = list(map(as_text, values))
        elif kind is Kind.DATETIME and before.kind is Kind.DATE:
            values = [value and f"{value}T00:00:00" for value in values]
        elif kind in FLOATS and before.kind not in FLOATS:
            numbers = [None if value is None else float(value) for value in values]
            pairs = [pair for pair in zip(values, numbers) if _is_rounded(*pair)]
            if pairs:
                changes.altered(before.name, len(pairs), *pairs[0])
            values = numbers
        if 0 < self.most_bytes < self.tally.longest_bytes:
            cut = [value and cut_text(value, self.most_bytes) for value in values]
            changes.add(Change.CUT, sum(a != b for a, b in zip(cut, values)), before.name)
            values = cut
        return values


def _is_rounded(exact: Any, number: float | None) -> bool:
    return number is not None and not math.isnan(number) and Decimal(exact) != Decimal(repr(number))


def fitted_fields(
    tallies: Sequence[Tally], features: int, form: Format, changes: Changes
) -> list[Field]:
    names = _names([tally.column.name for tally in tallies], form)
    fields = []
    for tally, name in zip(tallies, names):
        before, kind = tally.column, _kind(tally, form)
        width, precision = _width(tally, kind, form)
        column = replace(before, name=name, kind=kind, width=width, precision=precision)
        if before.kind in INTEGERS and tally.largest in (2**63 - 1, 2**63):
            text = tr("{name} reaches the limit of 64 bits, so larger numbers may have been cut.")
            changes.remarks.append(text.format(name=before.name))
        if name != before.name:
            changes.add(Change.RENAMED, name=f"{before.name} → {name}")
        if kind is not before.kind:
            column = replace(column, sql_type="")
            if change := _change_of_kind(before.kind, kind):
                changes.add(change, tally.count, before.name)
        elif form is formats.POSTGIS and kind is Kind.DATETIME:
            changes.add(Change.IN_UTC, tally.offset, before.name)
        column = _with_rules(column, tally, features, form, changes)
        fields.append(Field(column, tally, form.text_bytes if kind in _TEXTS else 0))
    return fields


def _change_of_kind(before: Kind, after: Kind) -> Change | None:
    """None for a number of another size."""
    if after in _TEXTS:
        return Change.AS_JSON if before in LISTS else Change.AS_TEXT
    if after in FLOATS and before not in FLOATS:
        return Change.AS_NUMBER
    return Change.AS_MIDNIGHT if after is Kind.DATETIME else None


def _names(names: Sequence[str], form: Format) -> list[str]:
    """A name that can stay has the first claim to it."""
    if form in (formats.GEOJSON, formats.MEMORY):
        return list(names)
    wanted = list(names)
    if form in (formats.GML, formats.GEODATABASE):
        wanted = [
            re.sub(
                r"^(?=[\d_])" if form is formats.GEODATABASE else r"^(?=\d)",
                "f",
                re.sub(r"\W", "_", name),
            )
            for name in names
        ]
    elif form is formats.SHAPEFILE:
        wanted = [name.strip().replace(":", "_") for name in names]
    taken, free = set(_reserved(form)), {}
    for place in sorted(
        range(len(names)),
        key=lambda place: cut_text(wanted[place], form.name_bytes) != names[place],
    ):
        free[place] = free_name(wanted[place] or "field", taken, form.name_bytes)
    return [free[place] for place in range(len(names))]


def _reserved(form: Format) -> tuple[str, ...]:
    """Names that the format or its driver would take for something else."""
    return {
        formats.KML.name: (
            *("timestamp", "begin", "end", "altitudemode", "tessellate", "extrude", "visibility"),
            *("draworder", "icon", "snippet", "heading", "tilt", "roll", "model", "networklink"),
        ),
        formats.GML.name: ("geometryproperty",),
        formats.POSTGIS.name: ("tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"),
    }.get(form.name, ())


def _kind(tally: Tally, form: Format) -> Kind:
    kind, json = tally.column.kind, Kind.JSON if Kind.JSON in form.kinds else Kind.TEXT
    if form is formats.POSTGIS and kind in LISTS and tally.column.sql_type:
        return kind  # with NULLs or several dimensions too
    if tally.misfit:
        return json if kind in LISTS else Kind.TEXT
    if kind in TIMES and not _holds_times(tally, form):
        return Kind.TEXT
    if kind in INTEGERS:
        return _integer_kind(kind, tally.largest, form)
    if kind is Kind.FLOAT32 and form in (formats.KML, formats.SHAPEFILE):
        return Kind.FLOAT64
    if kind in form.kinds:
        return kind
    if kind is Kind.DATE and form is formats.GEODATABASE:
        return Kind.DATETIME
    return Kind.FLOAT64 if kind is Kind.DECIMAL else json if kind in LISTS else Kind.TEXT


def _integer_kind(kind: Kind, largest: float, form: Format) -> Kind:
    if largest >= 2**63 or (form is formats.SHAPEFILE and largest >= 10 ** (_DBF_DIGITS - 1)):
        return Kind.TEXT
    if largest >= 2**31 or (kind is Kind.INT64 and kind in form.kinds):
        if Kind.INT64 in form.kinds:
            return Kind.INT64
        return Kind.FLOAT64 if largest <= 2**53 and form is not formats.KML else Kind.TEXT
    return Kind.INT16 if kind is Kind.INT16 and largest < 2**15 else Kind.INT32


def _holds_times(tally: Tally, form: Format) -> bool:
    if form is formats.POSTGIS:
        return tally.zoned in (0, tally.count)
    if not form.zones:  # whose times GDAL reads in whole seconds, and as UTC
        return not (tally.offset or tally.decimals)
    return not tally.is_too_fine and (tally.column.kind is Kind.DATETIME or not tally.zoned)


def _width(tally: Tally, kind: Kind, form: Format) -> tuple[int, int]:
    """With the precision: the source's own, where the values fit. dBASE needs one for any field."""
    before, digits = tally.column, len(str(int(tally.largest))) + 1
    width, precision = (before.width, before.precision) if kind is before.kind else (0, 0)
    if form is not formats.SHAPEFILE:
        return width if kind is Kind.TEXT and width >= tally.longest else 0, 0
    if kind is Kind.TEXT:
        return min(max(width or 80, tally.longest_bytes or digits), form.text_bytes), 0
    if kind in FLOATS:
        whole = tally.longest if before.kind is Kind.DECIMAL else digits
        decimals = precision or 15
        return min(max(width if precision else 24, whole + 1 + decimals), 254), decimals
    if kind in INTEGERS:
        usual = _DBF_DIGITS if kind is Kind.INT64 else 9
        return min(max(width or usual, digits), _DBF_DIGITS), 0
    return 0, 0


def _with_rules(
    column: Column, tally: Tally, features: int, form: Format, changes: Changes
) -> Column:
    """Without the rules that the format lacks, or that edits have broken."""
    is_same = column.kind is tally.column.kind or column.kind in INTEGERS
    rules: list[tuple[str, str, Any, bool]] = [
        (NOT_NULL, "not_null", False, tally.count == features),
        (UNIQUE, "unique", False, not column.unique or tally.is_unique),
        (
            DEFAULT,
            "default",
            "",
            bool(column.portable_default or (column.sql_type and form is formats.POSTGIS)),
        ),
        (DOMAIN, "domain", None, is_same),
    ]
    for rule, attribute, nothing, holds in rules:
        if getattr(column, attribute) and not (holds and rule in form.rules):
            changes.add(Change.RULES, name=f"{tally.column.name} {rule}")
            column = replace(column, **{attribute: nothing})
    return column
