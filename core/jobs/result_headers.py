"""Headers that stay true when the coordinates under them change."""

from __future__ import annotations

import re

from pyproj import CRS

from ..base.errors import listing
from ..base.i18n import tr
from ..formats.axis_headers import AxisHeader, without_notation
from ..formats.table import Table
from ..formats.vocabulary import language_of, plain, vocabulary
from ..geodesy.crs import crs_label, horizontal, same_crs
from ..routes.datums import datum_of
from ..routes.header_datums import names_datum_of
from .second_pairs import Pair


def result_headers(
    pair: Pair, with_z: bool, keeps_notation: bool, renames: bool
) -> tuple[dict[int, str], list[str]]:
    """New headers by their columns. Those that must not be ``renamed`` get a warning."""
    columns, crs, table = pair.columns, pair.target_crs, pair.columns.table
    names = {column: table.header[column] for column in (columns.x, columns.y)}
    if pair.crs and pair.crs.is_geographic and not keeps_notation:
        for column, axis in ((columns.x, "longitude"), (columns.y, "latitude")):
            if not table.angle_layout(column, axis).is_plain:
                names[column] = without_notation(names[column])
    if not keeps_notation or all(
        layout.is_plain and not layout.sample for layout in columns.layouts
    ):
        stated = columns.headers_for(crs, with_z)
        names |= {
            c: name
            for c, name in stated.items()
            if names.get(c, table.header[c]) == table.header[c]
        }
    axes = dict(zip((columns.x, columns.y), ("lon", "lat") if crs and crs.is_geographic else "xy"))
    if with_z and columns.z is not None:
        axes[columns.z] = "z" if crs and crs.is_geocentric else "h"
    untrue = [c for c, axis in axes.items() if crs and _is_untrue(table, c, axis, pair)]
    if not (untrue and crs):
        return names, []
    if not renames:
        listed = listing([names.get(column, table.header[column]) for column in untrue])
        if columns.are_named_as_angles and not crs.is_geographic:
            text = tr("The columns {x} and {y} keep their names, but do not hold angles.")
            return names, [text.format(x=names[columns.x], y=names[columns.y])]
        text = tr("The columns {names} keep their names, but now hold coordinates in {crs}.")
        return names, [text.format(names=listed, crs=crs_label(crs))]
    language = language_of(list(table.header)) or "en"
    names |= {column: _renamed(table, column, axes[column], crs, language) for column in untrue}
    for layout in columns.layouts if keeps_notation else ():
        first, *rest = layout.parts
        if first in untrue:
            names |= {part: f"{names[first]} {unit}" for part, unit in zip(rest, ("min", "sec"))}
    return names, []


def system_cells(table: Table, source: CRS | None, target: CRS | None) -> dict[int, str]:
    """The columns that name the input's zone or system, with what they must say of the result."""
    if not (source and target) or same_crs(source, target):
        return {}
    zones = [horizontal(crs).utm_zone or "" for crs in (source, target)]
    cells: dict[int, str] = {}
    for column, heading in enumerate(table.headings):
        if heading.meaning == "zone" and zones[0] and zones[0] != zones[1]:
            own = {re.match(r"\d*", text)[0] for text in table.texts(column) if text}  # type: ignore[index]
            cells |= {column: zones[1]} if own == {zones[0][:-1]} else {}
        elif heading.meaning == "crs" and any(table.texts(column)):
            is_code = all(re.fullmatch(r"(?i)(EPSG:)?\d*", text) for text in table.texts(column))
            code = target.to_epsg(100) if is_code else None
            is_datum = "datum" in heading.about.words
            cells[column] = (
                f"EPSG:{code}" if code else datum_of(target).name if is_datum else target.name
            )
    return cells


def _is_untrue(table: Table, column: int, axis: str, pair: Pair) -> bool:
    about, source, target = table.headings[column].about, pair.crs, pair.target_crs
    if target is None:
        return False
    # Receivers call any height on the ellipsoid WGS84.
    is_loose = axis == "h" and about.datum == "WGS 84"
    if about.datum and not is_loose and names_datum_of(about.datum, target) is not True:
        return not (source and datum_of(source) == datum_of(target))
    if axis in ("h", "z"):
        return about.axis == "h" and axis == "z"
    zone = horizontal(target).utm_zone or ""
    is_moved = not (source and same_crs(source, target))
    if (about.zone and not zone.startswith(about.zone)) or (about.side == "src" and is_moved):
        return True
    if about.has("projection") and not (zone and "utm" in about.words) and _changes_map(pair):
        return True
    return about.letter not in ("x", "y") and (about.axis != axis or target.is_geocentric)


def _changes_map(pair: Pair) -> bool:
    first, second = (
        crs and horizontal(crs).coordinate_operation for crs in (pair.crs, pair.target_crs)
    )
    return not (first and second and first.name == second.name)


def _renamed(table: Table, column: int, axis: str, crs: CRS, language: str) -> str:
    about: AxisHeader = table.headings[column].about
    if crs.is_geocentric or (about.letter in ("x", "y") and about.axis == axis):
        word = axis.upper()
    elif axis == "h":
        word = "h" if about.height else about.axis.upper()
    else:
        known = vocabulary()
        own = (
            w
            for w in re.findall(r"[^\W\d_]+", table.header[column])
            if known.axes.get(plain(w).lower()) == axis
        )
        word = next(own, known.written[axis, language])
    if about.axis == axis and (about.packing or about.direction):  # its notation stays
        word += f" ({' '.join(filter(None, (about.packing, about.direction)))})"
    label = " ".join(sorted(about.label)).capitalize()
    system = datum_of(crs).name if about.datum or about.side else ""
    return " ".join(filter(None, (label, word, system)))
