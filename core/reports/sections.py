"""A titled table of text, shown as plain text or as HTML."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

_WORD = re.compile(r"[^\W\d]{2}")
_LABEL, _NUMBER = 'align="left"', 'align="right" style="white-space: nowrap"'


@dataclass(frozen=True)
class Section:
    """The first column holds labels and the others numbers. ``notes`` stand below."""

    title: str
    header: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    notes: Sequence[str] = ()

    @property
    def numeric_columns(self) -> set[int]:
        """Those that are set to the right."""
        columns = list(enumerate(zip(*self.rows)))[1:]
        return {place for place, cells in columns if not _WORD.search(" ".join(cells))}

    def as_text(self) -> str:
        table = [row for row in (self.header, *self.rows) if row]
        widths = [max(map(len, column)) for column in zip(*table)]
        right = self.numeric_columns
        styles = [f"{'>' if place in right else '<'}{width}" for place, width in enumerate(widths)]
        lines = ["  ".join(map(format, row, styles)).rstrip() for row in table]
        return "\n".join([self.title, *(f"  {line}" for line in (*lines, *self.notes))])

    def as_html(self) -> str:
        """HTML simple enough for Qt's text widgets, with every cell escaped."""
        parts = [f"<h4>{escape(self.title)}</h4>"] if self.title else []
        if self.rows:
            rows = [_html_row(self.header, "th"), *(_html_row(row, "td") for row in self.rows)]
            parts.append(f'<table width="98%" cellspacing="0">{"".join(rows)}</table>')
        return "".join(parts + [f"<p>{escape(note)}</p>" for note in self.notes])


def _html_row(cells: Sequence[str], tag: str) -> str:
    aligned = (
        f"<{tag} {_NUMBER if column else _LABEL}>{escape(cell)}</{tag}>"
        for column, cell in enumerate(cells)
    )
    return f"<tr>{''.join(aligned)}</tr>"
