"""The frame of a report. Everything that it is given as text is escaped."""

from __future__ import annotations

import platform
from collections.abc import Iterable, Mapping
from datetime import datetime, timezone
from html import escape

import numpy as np
import pyproj

from ..base.errors import scipy_module
from ..base.i18n import tr
from ..base.resources import version
from .sections import Section

_STYLE = """
@page { size: A4; margin: 16mm }
body { font: 10pt/1.4 sans-serif; color: #202020; background: #fff; max-width: 180mm; margin: 8mm
auto } h1 { font-size: 17pt; margin: 0 0 4mm }
h4 { font-size: 11.5pt; margin: 6mm 0 1.5mm; break-after: avoid }
p { margin: 1mm 0; overflow-wrap: anywhere }
table { width: 100%; border-collapse: collapse; font-size: 8.5pt; font-variant-numeric: tabular-nums
} th { border-bottom: .3mm solid #202020 }
td { border-bottom: .1mm solid #ddd }
th, td { padding: .5mm 1.2mm }
tr, figure { break-inside: avoid }
figure { margin: 5mm 0; flex: 1 }
figcaption { font-size: 8.5pt; color: #555 }
.pair { display: flex; gap: 8mm }
.warning { border-left: 1mm solid #d55e00; background: #fff4e0; padding: 1.5mm 3mm }
svg { width: 99%; max-height: 135mm; font-family: sans-serif }
"""


def page(
    title: str,
    warnings: Iterable[str],
    parts: Iterable[Section | str],
    versions: Mapping[str, str] | None = None,
) -> str:
    """``parts`` are sections, or HTML that this package made."""
    used = {
        "Datum Workbench": version(),
        **(versions or {}),
        "PROJ": pyproj.proj_version_str,
        "EPSG": pyproj.database.get_database_metadata("EPSG.VERSION"),
        "pyproj": pyproj.__version__,
        "numpy": np.__version__,
        "scipy": scipy_module("version").version,
        "Python": platform.python_version(),
    }
    made = tr("Made on {date} with {programs}.").format(
        date=datetime.now(timezone.utc).strftime("%Y-%m-%d %H:%M UTC"),
        programs=", ".join(f"{name} {number}" for name, number in used.items()),
    )
    body = [
        f"<h1>{escape(title)}</h1>",
        *(f'<p class="warning">{escape(warning)}</p>' for warning in warnings),
        *(part if isinstance(part, str) else part.as_html() for part in parts),
        Section(tr("Versions"), notes=[made]).as_html(),
    ]
    head = f'<meta charset="utf-8"><title>{escape(title)}</title><style>{_STYLE}</style>'
    return (
        f'<!DOCTYPE html>\n<html lang="{tr("en")}"><head>{head}</head><body>\n'
        + "\n".join(body)
        + "\n</body></html>\n"
    )


def figure(svg: str, caption: str) -> str:
    return f"<figure>{svg}<figcaption>{escape(caption)}</figcaption></figure>"


def side_by_side(*figures: str) -> str:
    return f'<div class="pair">{"".join(figures)}</div>'
