"""Headers that stay true when the coordinates under them change."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace

from pyproj import CRS

from ..base.errors import listing
from ..base.i18n import tr
from ..formats.angle_columns import AngleLayout
from ..formats.axis_headers import AxisHeader, as_angle, read_axis_header, without_notation
from ..formats.table import Table
from ..formats.vocabulary import language_of, plain, vocabulary
from ..geodesy.crs import crs_label, horizontal, same_crs
from ..routes.datums import datum_of
from ..routes.header_datums import names_datum_of
from .second_pairs import Pair

_CROSSWISE = {"x": ("y", "lat"), "lon": ("y", "lat"), "y": ("x", "lon"), "lat": ("x", "lon")}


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
    for layout in columns.layouts if keeps_notation else ():
        # A remark, or a row over the header, may have said it.
        column = layout.parts[0]
        if (notation := _notation(table, layout)) and not _says(names[column], layout, notation):
            names[column] += f" ({notation})"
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
    crossed = [column for column, axis in axes.items() if _is_crossed(table, column, axis)]
    if not ((untrue or crossed) and crs):
        return names, []
    if not renames:
        return names, _kept_names(pair, crs, names, untrue, bool(crossed))
    language, untrue = language_of(list(table.header)) or "en", [*untrue, *crossed]
    names |= {column: _renamed(pair, column, axes[column], crs, language) for column in untrue}
    for layout in columns.layouts if keeps_notation else ():
        first, *rest = layout.parts
        if first in untrue:
            names[first] += f" ({notation})" if (notation := _notation(table, layout)) else ""
            names |= {part: f"{names[first]} {unit}" for part, unit in zip(rest, ("min", "sec"))}
    return names, []


def left_headers(table: Table, written: Collection[int]) -> dict[int, str]:
    """Coordinates that stay as they are keep what the row over their header said of them."""

    def said(header: str) -> tuple[str, ...]:
        about = read_axis_header(header)
        return about.datum, about.zone, about.side, about.notation

    return {
        column: table.full_header(column)
        for column, name in enumerate(table.header)
        if column not in written and said(name) != said(table.full_header(column))
    }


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


def _kept_names(
    pair: Pair, crs: CRS, names: dict[int, str], untrue: list[int], is_crossed: bool
) -> list[str]:
    columns, warnings = pair.columns, []
    both = {"x": names[columns.x], "y": names[columns.y]}
    if untrue and columns.are_named_as_angles and not crs.is_geographic:
        text = tr("The columns {x} and {y} keep their names, but do not hold angles.")
        warnings.append(text.format(**both))
    elif untrue:
        listed = listing([names.get(column, columns.table.header[column]) for column in untrue])
        text = tr("The columns {names} keep their names, but now hold coordinates in {crs}.")
        warnings.append(text.format(names=listed, crs=crs_label(crs)))
    if is_crossed:
        text = tr(
            "In the result too, {x} is x and {y} is y, against their names. Say so when you read "
            "it, or have them renamed (--notation input)."
        )
        warnings.append(text.format(**both))
    return warnings


def _notation(table: Table, layout: AngleLayout) -> str:
    about = table.headings[layout.parts[0]].about
    return replace(about, packing=about.packing or layout.packing).notation


def _says(name: str, layout: AngleLayout, notation: str) -> bool:
    return as_angle(AxisHeader(), name, layout.axis[:3]).notation == notation or layout.is_plain


def _is_crossed(table: Table, column: int, axis: str) -> bool:
    """As where X is the northing: read by its header, the result would be swapped."""
    return read_axis_header(table.header[column]).axis in _CROSSWISE.get(axis, ())


def _stale_words(about: AxisHeader, pair: Pair) -> frozenset[str]:
    """Those that are short for the source CRS and not for the target, as in ESTE_84 or X_Bogota."""
    source, target = pair.crs, pair.target_crs
    if not (about.label and source and target):
        return frozenset()

    def words(crs: CRS) -> set[str]:
        datum = datum_of(crs)
        text = f"{crs_label(crs)} {datum.name} {'WGS 84' * datum.is_global}"
        found = re.findall(r"[a-z]{2,}|\d{2,}", plain(text).lower())
        return {*found, *(word[2:] for word in found if re.fullmatch(r"(19|20)\d\d", word))}

    return about.label & words(source) - words(target)


def _is_untrue(table: Table, column: int, axis: str, pair: Pair) -> bool:
    about, source, target = table.headings[column].about, pair.crs, pair.target_crs
    if target is None:
        return False
    # Receivers call any height on the ellipsoid WGS84.
    is_loose = axis == "h" and about.datum == "WGS 84"
    if about.datum and not is_loose and names_datum_of(about.datum, target) is not True:
        return not (source and datum_of(source) == datum_of(target))
    if _stale_words(about, pair):
        return True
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


def _renamed(pair: Pair, column: int, axis: str, crs: CRS, language: str) -> str:
    table = pair.columns.table
    about, letter = table.headings[column].about, read_axis_header(table.header[column]).letter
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
        if letter in ("x", "y") and _is_crossed(table, column, axis):
            word = f"{letter.upper()} ({word})"
    stale = _stale_words(about, pair)
    label = " ".join(sorted(about.label - stale)).capitalize()
    system = datum_of(crs).name if about.datum or about.side or stale else ""
    return " ".join(filter(None, (label, word, system)))
