"""The report on an adjustment, a comparison, a strain analysis or a design."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...base.i18n import tr
from ...network.outcome import Outcome
from ..arrows import ground_metres
from ..drawing import Mark, arrow_map
from ..page import figure, page
from ..palette import BLUE, INK, VERMILION
from ..sections import Section
from .views import view_of

_LABELLED = 60


def network_report(outcome: Outcome, versions: Mapping[str, str] | None = None) -> str:
    """One HTML page that needs no other file."""
    picture = view_of(outcome).picture()
    ids, (vectors, covariances) = picture.site.ids, picture.flat()
    datum, other = (
        Mark(tr("Datum point"), "triangle", BLUE),
        Mark(tr("Other point"), "circle", VERMILION),
    )
    drawing = arrow_map(
        ground_metres(*picture.site.on_map()),
        vectors,
        [datum if member else other for member in picture.datum],
        {int(i): ids[i] for i in np.argsort(-np.hypot(*vectors), kind="stable")[:_LABELLED]},
        (
            Mark(tr("Moved"), "square", INK),
            np.zeros(len(ids), bool) if picture.moved is None else picture.moved,
        ),
        np.ones(len(ids), bool),
        None if picture.covariances is None else covariances,
        tr("/yr") if picture.years else "",
        picture.links,
    )
    caption = " ".join(picture.captions())
    parts: list[Section | str] = [
        *view_of(outcome).summary(),
        figure(drawing, caption),
        view_of(outcome).points_section(),
        *view_of(outcome).details(),
    ]
    return page(view_of(outcome).title, outcome.warnings, parts, versions)
