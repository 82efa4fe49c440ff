"""Ranked models and ranked transformations, as tables."""

from __future__ import annotations

from ..base.i18n import tr
from ..base.lengths import grouped, metres
from ..fitting.check import Ranking
from ..fitting.comparison import ModelComparison
from .sections import Section


def comparison_section(comparison: ModelComparison) -> Section:
    rows = [
        [
            fit.title,
            metres(fit.leave_one_out.rms if fit.leave_one_out else None),
            metres(fit.check.rms if fit.check else None),
            metres(fit.check.max if fit.check else None),
            f"1:{grouped(fit.check.safe_scale)}" if fit.check else "–",
        ]
        for fit in comparison.fits
    ]
    header = [
        tr("Model"),
        tr("Left-out RMS"),
        tr("Check RMS"),
        tr("Check maximum"),
        tr("Map scale"),
    ]
    notes = list(dict.fromkeys(comparison.refused.values()))
    if comparison.simplest is not comparison.fits[0]:
        advice = tr("{model} is simpler than the first, and as good within chance.")
        notes.insert(0, advice.format(model=comparison.simplest.title))
    return Section(tr("Models, the best first (m)"), header, rows, notes)


def ranking_section(ranking: Ranking) -> Section:
    rows = [
        [
            f"{one.code} {one.result.title}".strip(),
            metres(statistics.rms),
            metres(statistics.max),
            f"1:{grouped(statistics.safe_scale)}",
            one.remark,
        ]
        for one in ranking.everything
        if (statistics := one.result.check)
    ]
    notes = [f"{name}: {reason}" for name, reason in ranking.unavailable.values()]
    header = [
        tr("Transformation"),
        tr("RMS") + " (m)",
        tr("Maximum") + " (m)",
        tr("Map scale"),
        tr("Remark"),
    ]
    return Section(tr("Transformations, the best first"), header, rows, notes)
