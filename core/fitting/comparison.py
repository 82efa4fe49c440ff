"""Every model that applies, ranked by its error on unseen points and by its simplicity."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..base.errors import DatumError
from ..geodesy.crs import has_ellipsoidal_height
from ..stats.significance import SIGNIFICANCE, f_critical
from .control_points import FIT, ControlPoints
from .distortions import DISTORTIONS
from .estimation import RESOLUTION
from .fit import Fit
from .models import MODELS
from .procedure import fit_transformation

COMPARE = "compare"  # in place of a model's name


@dataclass(frozen=True)
class ModelComparison:
    """Models in the order in which to choose them: the result of ``compare_models``.

    Attributes:
        points: The ``ControlPoints`` as they were given.
        fits: A ``Fit`` for each model that applies. A simpler one stands first unless another is
            better beyond chance. All count the same points in their statistics.
        simplest: The first of them: the simplest fit that is as good as any, within chance.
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
    compared: np.ndarray | None = None  # the fitted points but the suspects

    @property
    def simplest(self) -> Fit:
        return self.fits[0]

    def to_dict(self) -> dict[str, Any]:
        """The comparison as plain values, for JSON.

        Returns:
            A dictionary with "refused" and "models". Each model has its names, sigma0, degrees of
            freedom, its accuracy, and its statistics in metres.

        Example:
            >>> from datum_workbench.core import ControlPoints, compare_models
            >>> points = ControlPoints.create(  # synthetic
            ...     [[0, 0], [900, 0], [900, 700], [0, 700]],
            ...     [[10.04, 20], [910, 20], [910, 720.03], [10, 720]],
            ... )
            >>> list(compare_models(points).to_dict()["models"][0])[:7]
            ['model', 'distortion', 'title', 'leave_one_out', 'check', 'sigma0', 'dof']
        """
        keys = ["model", "distortion", "title", "leave_one_out", "check", "sigma0", "dof"]
        keys += ["accuracy", "without_heights"]
        summaries = (fit.to_dict() for fit in self.fits)
        return {
            "models": [{key: summary[key] for key in keys} for summary in summaries],
            "refused": self.refused,
        }


def compare_models(
    points: ControlPoints, *, progress: Callable[[float], None] | None = None, **options: Any
) -> ModelComparison:
    """Fit every model, and each distortion on a 2D Helmert, and rank them.

    They are ranked by cross-validation on the same fitted points, without the suspected blunders.
    The check points stay a test of the winner. Where the sources' CRS has no heights, a model in
    space is judged as it works for data without them.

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
    # Blunders inflate every RMS. The mean logarithm still shows which model tells them best.
    judge = min(fits, key=lambda fit: _mean_log(judged_residuals(fit)[fit.points.having(FIT)]))
    # A blunder is as far off in every model, and would only hide their differences.
    compared = judge.points.having(FIT) & ~judge.flagged
    fits = [fit.counting(judge.counted) for fit in fits]
    ranked = _ranked(fits, compared, options.get("significance", SIGNIFICANCE))
    return ModelComparison(points, ranked, refused, compared)


def is_judged_without_heights(fit: Fit) -> bool:
    crs = fit.points.source_crs
    return bool(fit.without_heights and crs and not has_ellipsoidal_height(crs))


def judged_residuals(fit: Fit) -> np.ndarray:
    """The cross-validated residuals (n, 2) of the fit as it will be used."""
    if fit.height_offsets is not None and is_judged_without_heights(fit):
        return fit.left_out[:, :2] + fit.height_offsets
    return fit.left_out[:, :2]


def _mean_log(residuals: np.ndarray) -> float:
    lengths = np.linalg.norm(residuals, axis=1)
    return float(np.log(lengths + RESOLUTION).mean()) if np.isfinite(lengths).all() else math.inf


def _ranked(fits: list[Fit], compared: np.ndarray, level: float) -> list[Fit]:
    """Again and again, the simplest of those that the best does not beat."""
    errors = {fit: judged_residuals(fit)[compared] for fit in fits}
    squares = {fit: float(np.sum(errors[fit] ** 2)) for fit in fits}
    rest, ranked = [fit for fit in fits if math.isfinite(squares[fit])], []

    def complexity(fit: Fit) -> tuple[bool, int, float]:
        # Heights count again between equals. At 0.01 mm apart, the one listed first wins.
        rms = round(fit.leave_one_out.rms, 5) if fit.leave_one_out else math.inf
        return bool(fit.distortion), len(fit.parameters), rms

    while rest:
        best = min(rest, key=squares.__getitem__)
        equals = (fit for fit in rest if not _is_better(errors[best], errors[fit], level))
        ranked.append(min(equals, key=complexity))
        rest.remove(ranked[-1])
    return ranked + [fit for fit in fits if fit not in ranked]


def _is_better(errors: np.ndarray, others: np.ndarray, level: float) -> bool:
    """Pitman and Morgan's one-sided test of two variances that come from the same points."""
    own, other = (math.sqrt(2 * np.mean(one**2)) for one in (errors, others))
    if other - own < RESOLUTION:
        return False
    sums, differences = (others + errors).ravel(), (others - errors).ravel()
    share = (sums @ differences) ** 2 / (sums @ sums * (differences @ differences))
    dof = max(len(sums) - 2, 1)
    return bool(share * dof > (1 - share) * f_critical(1, dof, min(2 * level, 0.99)))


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
