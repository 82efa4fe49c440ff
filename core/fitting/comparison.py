"""Every model that applies, ranked by its error on points that it did not see."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ..base.errors import DatumError
from .control_points import FIT, ControlPoints
from .distortions import DISTORTIONS
from .fit import Fit, fit_transformation
from .models import MODELS

COMPARE = "compare"  # in place of a model's name


@dataclass(frozen=True)
class ModelComparison:
    """``fits``, the best first, and for each model that does not apply, the reason."""

    points: ControlPoints
    fits: list[Fit]
    refused: dict[str, str]

    @property
    def simplest(self) -> Fit:
        """The fit with the fewest parameters whose error is within a standard error of the best."""
        best = self.fits[0].leave_one_out
        if best is None:
            return self.fits[0]
        limit = best.rms * (1 + 0.5 / math.sqrt(self.points.having(FIT).sum()))
        close = [fit for fit in self.fits if fit.leave_one_out and fit.leave_one_out.rms <= limit]
        return min(close, key=lambda fit: (bool(fit.distortion), -fit.dof))

    def to_dict(self) -> dict[str, Any]:
        keys = ("model", "distortion", "title", "leave_one_out", "check", "sigma0", "dof")
        summaries = (fit.to_dict() for fit in self.fits)
        return {
            "models": [{key: summary[key] for key in keys} for summary in summaries],
            "refused": self.refused,
        }


def compare_models(
    points: ControlPoints, *, progress: Callable[[float], None] | None = None, **options: Any
) -> ModelComparison:
    """Rank by the leave-one-out RMS, so that the check points stay a test of the winner.

    The distortions are tried on the 2D Helmert. ``options`` go to ``fit_transformation``, and
    ``progress`` is told the share that is done.
    """
    trials = [(name, None) for name in MODELS] + [("helmert2d", name) for name in DISTORTIONS]
    fits, refused = [], {}
    for done, (model, distortion) in enumerate(trials):
        if progress:
            progress(done / len(trials))
        try:
            fits.append(fit_transformation(points, model, distortion=distortion, **options))
        except DatumError as error:
            refused[f"{model}+{distortion}" if distortion else model] = str(error)
    if not fits:
        raise DatumError(refused["helmert2d"])
    # Where two agree to 0.01 mm, the simpler one, which is listed first, wins.
    fits.sort(key=lambda fit: round(fit.leave_one_out.rms, 5) if fit.leave_one_out else math.inf)
    return ModelComparison(points, fits, refused)


def fit_or_compare(
    points: ControlPoints,
    model: str,
    distortion: str | None,
    progress: Callable[[float], None] | None = None,
    **options: Any,
) -> tuple[Fit, ModelComparison | None]:
    """The fit of one model or, for "compare", the best of all with their ranking."""
    if model != COMPARE:
        return fit_transformation(points, model, distortion=distortion, **options), None
    comparison = compare_models(points, progress=progress, **options)
    return comparison.fits[0], comparison
