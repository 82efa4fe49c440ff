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
    """Models in the order of their leave-one-out RMS: the result of ``compare_models``.

    Attributes:
        points: The ``ControlPoints`` as they were given.
        fits: A ``Fit`` for each model that applies, the best first.
        simplest: The fit with the fewest parameters whose RMS is within a standard error of the
            best. One without a distortion is preferred.
        refused: The reason, by its name, for each model that does not apply.

    Methods:
        to_dict

    Example:
        >>> from datum_workbench.core import ControlPoints, compare_models
        >>> points = ControlPoints.create(  # synthetic
        ...     [[0, 0], [900, 0], [900, 700], [0, 700]],
        ...     [[10.04, 20], [910, 20], [910, 720.03], [10, 720]],
        ... )
        >>> comparison = compare_models(points)
        >>> "polynomial3" in comparison.refused
        True
    """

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
        """The comparison as plain values, for JSON.

        Returns:
            A dictionary with "refused" and "models". Each model has its names, sigma0, degrees of
            freedom, and its leave-one-out and check statistics in metres.

        Example:
            >>> from datum_workbench.core import ControlPoints, compare_models
            >>> points = ControlPoints.create(  # synthetic
            ...     [[0, 0], [900, 0], [900, 700], [0, 700]],
            ...     [[10.04, 20], [910, 20], [910, 720.03], [10, 720]],
            ... )
            >>> list(compare_models(points).to_dict()["models"][0])
            ['model', 'distortion', 'title', 'leave_one_out', 'check', 'sigma0', 'dof']
        """
        keys = ("model", "distortion", "title", "leave_one_out", "check", "sigma0", "dof")
        summaries = (fit.to_dict() for fit in self.fits)
        return {
            "models": [{key: summary[key] for key in keys} for summary in summaries],
            "refused": self.refused,
        }


def compare_models(
    points: ControlPoints, *, progress: Callable[[float], None] | None = None, **options: Any
) -> ModelComparison:
    """Fit every model, and each distortion on a 2D Helmert, and rank them.

    They are ranked by the leave-one-out RMS, so that the check points stay a test of the winner.

    Args:
        points: The control points.
        progress: A function that is called before each fit with the share that is done, from 0 to
            1.
        options: ``check``, ``seed``, ``robust``, ``horizontal`` and ``significance``, as
            ``fit_transformation`` takes them.

    Returns:
        The fits, and why the other models do not apply.

    Example:
        >>> from importlib.resources import files
        >>> from datum_workbench.core import compare_models, read_control_points
        >>> samples = files("datum_workbench") / "resources/samples"
        >>> points = read_control_points(
        ...     samples / "synthetic_ecuador_psad56_itrf08.csv",
        ...     source_crs="EPSG:24877",
        ...     target_crs="ITRF2008 / UTM 17S",
        ... )
        >>> best = compare_models(points, robust=True, check=0.3).fits[0]
        >>> print(f"{best.title}: {best.check.rms:.2f} m")
        2D Helmert + collocation: 0.21 m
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
