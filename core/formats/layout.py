"""Where a table's header is, over how many rows, and where its data begins."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from .axis_headers import read_axis_header
from .header_units import unit_named
from .headers import OBSERVED, read_header, read_headers
from .numbers import looks_numeric
from .table import NO_VALUE
from .vocabulary import vocabulary

SAMPLE = 200  # rows that are looked at to find the layout
# A spreadsheet's error value, such as #N/A or #¡REF!, starts no comment.
COMMENT = re.compile(r"\s*(#(?!N/[AD]|[¡¿]?[A-Z/0]{3,7}[!?])|//|%)\s*")

_MOST_ROWS = 3  # of a header, above and below its best one

Record = tuple[int, list[str]]


@dataclass(frozen=True)
class Layout:
    """``header`` has a name for each column, or is None. ``groups`` has what stands over a name and
    is not part of it. The data begins at the record ``start``, and ``repeats`` are the header's own
    rows, which a printed table has on every page."""

    header: list[str] | None
    start: int
    groups: Sequence[str] = ()
    repeats: Sequence[list[str]] = ()


def is_data(cells: Sequence[str]) -> bool:
    numeric = (cell for cell in cells if looks_numeric(cell))
    return next(numeric, None) is not None and next(numeric, None) is not None


def known_names(cells: Sequence[str]) -> int:
    """How many different meanings a row has as a header."""
    headings = read_headers(cells[:200])
    # Years may head the columns beside a pair of coordinates.
    if any(map(looks_numeric, cells[:50])) and not names_coordinates(cells, in_words=True):
        return 0
    found = [one.meaning or one.about.axis or None for one in headings]
    known = set(found) - {None}
    # "From", "a" and "date" are also the words of titles, so alone they show no header.
    neighbours = [set(pair) for pair in zip(found, found[1:])]
    if {"from", "to"} in neighbours or None not in found:
        return len(known)
    return len(known - {*OBSERVED, "date", "block"})


def names_coordinates(cells: Sequence[str], in_words: bool = False) -> bool:
    abouts = (read_header(cell).about for cell in cells[:200] if not looks_numeric(cell))
    axes = {about.axis for about in abouts if not (in_words and about.letter in ("e", "n"))}
    return axes >= {"x", "y"} or axes >= {"lon", "lat"}


def find_layout(top: Sequence[Record], is_aligned: bool) -> Layout:
    """From the first records. Rows that spaces part are not ``is_aligned`` in their columns."""
    rows = [cells for _, cells in top]
    scores = [known_names(cells) for cells in rows]
    data = [
        place
        for place, cells in enumerate(rows)
        if scores[place] < 2 and is_data(cells) and not COMMENT.match(cells[0])
    ]
    place = _header_place(rows, scores, data)
    if place is not None:
        return _header_at(top, place, is_aligned)
    if not data:
        return Layout(None, len(top))
    first = data[0]
    # A header may be parted by spaces over rows that are parted otherwise.
    if first and len(rows[first - 1]) == 1:
        words = re.findall(r"\S+(?: [(\[]\S*[)\]])?", COMMENT.sub("", rows[first - 1][0], 1))
        if len(words) == len(rows[first]) and known_names(words) >= 2:
            return Layout(words, first)
    width = len(rows[first])
    return Layout(None, next(i for i, r in enumerate(rows) if len(r) >= width and _has_number(r)))


def is_comment(cells: Sequence[str], width: int) -> bool:
    """A point may be called #12, but "# 12,…" is a row that was commented out."""
    marker = COMMENT.match(cells[0])
    if not marker:
        return False
    is_id = marker[0].lstrip() == "#" and len(cells[0].strip()) > 1
    return not (is_id and len(cells) >= width and is_data(cells[1:]))


def _header_place(rows: list[list[str]], scores: list[int], data: list[int]) -> int | None:
    # A row of data above a header would be lost, so that is none.
    named = [
        place
        for place, score in enumerate(scores)
        if score >= 2
        and not any(_filled(rows[i]) >= _filled(rows[place]) for i in data if i < place)
    ]
    if named:
        return max(
            named,
            key=lambda i: (
                names_coordinates(rows[i]),
                any(0 < place - i <= _MOST_ROWS for place in data),
                scores[i],
                not COMMENT.match(rows[i][0]),
                -i,
            ),
        )
    if data and data[0]:
        cells = rows[data[0] - 1]
        if _filled(cells) >= 2 and len(cells) == len(rows[data[0]]) and not _has_number(cells):
            return data[0] - 1
    return None


def _header_at(top: Sequence[Record], place: int, is_aligned: bool) -> Layout:
    rows = [cells for _, cells in top]
    header = [cell.strip() for cell in rows[place]]
    if (marker := COMMENT.match(header[0])) and (header[0] != "#" or not is_aligned):
        rest = header[0][marker.end() :]
        following = next((r for r in rows[place + 1 :] if not COMMENT.match(r[0])), [])
        header = [rest, *header[1:]] if rest else header[len(header) > len(following) :]
    stack, start, units = [header], place + 1, list[str]()
    while start < min(len(rows), place + 1 + _MOST_ROWS) and not units:
        below = [cell.strip() for cell in rows[start]]
        if all(unit_named(cell) for cell in below if cell.strip(" -")):
            units = [cell.strip(" -()[]") for cell in below]
        elif is_aligned and _continues_header(below, stack[-1]):
            stack.append(below)
        else:
            break
        start += 1
    first = place
    while is_aligned and first > max(place - _MOST_ROWS, 0):
        above = [cell.strip() for cell in rows[first - 1]]
        if top[first][0] - top[first - 1][0] > 1 or not _heads(above, _composed(stack)[0]):
            break
        stack.insert(0, above)
        first -= 1
    names, groups = _composed(stack)
    names = [f"{n} ({u})" if u else n for n, u in zip(names, units + [""] * len(names))]
    while names and not names[-1]:
        names.pop()
    return Layout(names, start, groups[: len(names)], rows[first:start])


def _continues_header(cells: list[str], above: list[str]) -> bool:
    """Whether a row under a header goes on with it, as "G M S" or "Este Norte" do."""
    known, count = vocabulary(), 0
    if _has_number(cells) or COMMENT.match(cells[0]) or NO_VALUE & {c.lower() for c in cells if c}:
        return False
    for cell, over in zip(cells, above + [""] * len(cells)):
        if cell and cell != over:  # a cell that is merged downwards repeats itself
            about = read_axis_header(cell)
            is_part = any(
                map(about.has, ("degrees", "minutes", "seconds", "hemisphere", "heading"))
            )
            is_word = about.words <= known.directions.keys() or about.axis or about.datum
            count += 1 if is_part or is_word or unit_named(cell) else -1
    return count >= 2


def _heads(cells: list[str], names: list[str]) -> bool:
    """Whether a row over a header belongs to it, and is no title."""
    texts = set(filter(None, cells))
    if (
        is_data(cells)
        or COMMENT.match(cells[0])
        or any(t.endswith(":") or len(t) > 60 for t in texts)
    ):
        return False
    if len(texts) == 1 and cells[0]:
        return False
    counts = Counter(filter(None, names))
    is_needed = max(counts.values(), default=0) > 1 or any(
        cell and not name for cell, name in zip(cells, names + [""] * len(cells))
    )
    abouts = map(read_axis_header, texts)
    return is_needed or any(
        one.datum or one.has("other") or one.has("sigma") or one.words & vocabulary().sides.keys()
        for one in abouts
    )


def _composed(stack: list[list[str]]) -> tuple[list[str], list[str]]:
    """A name for each column from the rows of a header, and what else stands over it."""
    width = max(map(len, stack))
    rows = [row + [""] * (width - len(row)) for row in stack]
    for upper in reversed(range(len(rows) - 1)):
        rows[upper] = _spread(rows[upper], rows[upper + 1])
    columns = [list(dict.fromkeys(filter(None, texts))) or [""] for texts in zip(*rows)]
    counts = Counter(texts[-1] for texts in columns)
    names, groups = [], []
    for *over, own in columns:
        group = " ".join(over)
        alone, together = read_header(own), read_header(f"{group} {own}")
        if alone.meaning and not alone.about.axis and not read_axis_header(group).axis:
            names.append(own if counts[own] == 1 else f"{group} {own}".strip())
            groups.append("")
        elif counts[own] == 1 and alone.about.axis and alone.about.axis == together.about.axis:
            names.append(own)
            groups.append(group)
        else:
            names.append(f"{group} {own}".strip())
            groups.append("")
    return names, groups


def _spread(upper: list[str], lower: list[str]) -> list[str]:
    """In a text file, a merged cell has become one cell with empty ones beside it."""
    if any(first and first == second for first, second in zip(upper, upper[1:])):
        return upper  # a workbook says how far each reaches
    runs = _runs(lower)
    labels = [set(filter(None, (upper[column] for column in run))) for run in runs]
    result = list(upper)
    if len(runs) > 1 and all(len(texts) == 1 for texts in labels):
        for run, (text,) in zip(runs, labels):  # it may stand over the middle of its columns
            for column in run:
                result[column] = text
        return result
    for column in range(1, len(upper)):
        own, before = read_header(lower[column]), result[column - 1]
        is_other = own.meaning and not own.about.axis and not read_axis_header(before).axis
        if not upper[column] and lower[column] and lower[column - 1] and not is_other:
            result[column] = before
    return result


def _runs(names: list[str]) -> list[list[int]]:
    """Neighbouring columns of coordinates, up to where an axis comes again."""
    runs: list[list[int]] = []
    axes = [read_header(name).about.axis for name in names]
    for column, axis in enumerate(axes):
        if axis and runs and runs[-1][-1] == column - 1 and axis not in (axes[c] for c in runs[-1]):
            runs[-1].append(column)
        elif axis:
            runs.append([column])
    return runs


def _has_number(cells: Sequence[str]) -> bool:
    return any(map(looks_numeric, cells))


def _filled(cells: Sequence[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)
