"""What a file says of its angles outside the names that its columns are read under."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import zip_longest

from ..base.i18n import tr
from .axis_headers import SEXAGESIMAL, as_angle, packings_in, read_axis_header
from .header_units import bracketed_text
from .layout import COMMENT, Layout, Record, is_data
from .vocabulary import plain

# As in "converted from DD.MMSS to decimal degrees", or "not DD.MMSS".
_RESERVATION = re.compile(
    r"(?i)de[cz]im|dziesi|conver|umgerech|umgewand|przelicz|origin|\b(not?|nao|non|pas|nicht|nie)\b"
)


def remarked_packing(name: str, top: Sequence[Record], layout: Layout) -> tuple[str, list[str]]:
    """The one that titles, comments and footnotes state, or a note where they only mention one."""
    remarks = [
        (line, " ".join(filter(None, map(str.strip, cells))))
        for place, (line, cells) in enumerate(top)
        if cells not in layout.repeats
        and (place < layout.start or COMMENT.match(cells[0]) or not is_data(cells))
    ]
    found = [
        (line, text, packing)
        for line, text in remarks
        for packing in packings_in(text[:500])
        if packing != SEXAGESIMAL
    ]
    if not found:
        return "", []
    line, _, packing = found[0]
    if all(own == packing and not _RESERVATION.search(plain(text)) for _, text, own in found):
        return packing, []
    note = tr(
        "{table}, row {row} mentions {packing}, which is not taken to hold for the angles. If it "
        "does, end their headers in ({packing})."
    )
    return "", [note.format(table=name, row=line, packing=packing)]


def with_own_notation(names: Sequence[str], layout: Layout) -> list[str]:
    """Names that replace a header keep its hemisphere and packing, unless they have brackets."""
    noted: dict[str, str] = {}
    for name, header, group in zip_longest(names, layout.header or (), layout.groups, fillvalue=""):
        given, text = read_axis_header(name), f"{group} {header}"
        is_angle = {given.axis, read_axis_header(text).axis} & {"lon", "lat"}
        is_open = is_angle and not (given.notation or bracketed_text(name))
        own = as_angle(given, text, given.axis) if is_open else given
        says_more = is_open and (own.packing or own.direction in ("S", "W", "O"))
        angle = {"x": "lon", "y": "lat"}.get(given.axis, "")
        stem = f"{given.side}_{angle}".lstrip("_") if angle else name
        noted.setdefault(name, f"{stem} ({own.notation})" if says_more else name)
    return [noted[name] for name in names]
