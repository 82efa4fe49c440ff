"""The course of a fit: screening, estimation, distortion and cross-validation."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..base.errors import naming_points
from ..base.i18n import tr
from ..stats.least_squares import correlations
from ..stats.significance import (
    SIGNIFICANCE,
    checked_level,
    f_critical,
    global_test,
)
from ..steps.control_heights import with_control_heights
from .assessment import residuals_of
from .blunders.neighbours import ResidualField
from .blunders.screening import Screen, Screening, raw_outliers
from .clusters import Clusters
from .control_points import CHECK, FIT, ControlPoints
from .cross_validation import CrossValidation
from .diagnostics import Diagnostics
from .distortions import fit_distortion
from .distortions.base import FittedDistortion
from .estimation import Estimate, estimate
from .fit import Fit, Parameter
from .models import find_model
from .models.base import UNIT_SIZES, Model
from .soundness import fit_warnings, lone_misfit_warnings, refuse_degenerate, require_enough
from .space import ModelSpace
from .swaps import refuse_swapped_crss
from .uncertainty import uncertainty_factors
from .validation import hold_out, left_out_freedom


def fit_transformation(
    points: ControlPoints,
    model: str = "helmert2d",
    *,
    check: float = 0,
    seed: int = 1,
    distortion: str | None = None,
    robust: bool = False,
    horizontal: bool = False,
    significance: float = SIGNIFICANCE,
) -> Fit:
    """Fit a model by weighted least squares to the points whose role is "fit".

    Args:
        points: The control points.
        model: In the plane, "translation2d", "rigid2d", "helmert2d", "badekas2d", "affine2d",
            "projective2d", "polynomial2" or "polynomial3". In space, "translation3d", "molodensky",
            "molodensky-abridged", "helmert3d" or "badekas3d".
        check: The share, from 0 to below 1, of the points that are not "off" to hold out as check
            points. Those that have that role already count towards it. The outline and the highest
            and lowest points are never drawn.
        seed: The seed of that draw.
        distortion: "tin", "spline" or "collocation", to interpolate what the model leaves.
        robust: Give no weight to the points that are flagged, and leave them out of the accuracy.
            Otherwise they still count.
        horizontal: Fit a model in space to the horizontal positions alone, with its scale fixed.
            That is done anyway where no point has both heights.
        significance: The chance that a clean set has any point flagged, and the level of the other
            tests: above 0, and up to 0.5.

    Returns:
        The transformer, with its parameters, residuals and tests.

    Example:
        >>> from importlib.resources import files
        >>> from datum_workbench.core import fit_transformation, read_control_points
        >>> samples = files("datum_workbench") / "resources/samples"
        >>> points = read_control_points(
        ...     samples / "synthetic_ecuador_psad56_itrf08.csv",
        ...     source_crs="EPSG:24877",
        ...     target_crs="ITRF2008 / UTM 17S",
        ... )
        >>> fit = fit_transformation(points, "helmert2d", check=0.3)
        >>> print(f"{fit.check.count} check points, RMS {fit.check.rms:.2f} m")
        40 check points, RMS 0.76 m
        >>> [name for name, flagged in zip(points.ids, fit.flagged) if flagged]
        ['S041', 'S098']
    """
    family, level = find_model(model), checked_level(significance)
    if check:
        points = hold_out(points, check, seed)
    require_enough(family, points, horizontal)
    with naming_points(points.name_of):
        refuse_swapped_crss(points)
        space = ModelSpace.of(points, family, horizontal)
        refuse_degenerate(space, family, robust)
        points = space.points
        fitted, active = points.having(FIT), points.having(FIT, CHECK)
        screen = Screen(
            family.suited_to(space.setting(fitted)),
            space.observations,
            space.places,
            active,
            level,
            has_sigmas=points.sigma is not None or points.source_sigma is not None,
            distorted=bool(distortion),
            robust=robust,
        )
        # Check points must not decide which points a fit uses.
        screening = screen.run(fitted if robust else active)
        used = fitted & ~(screening.flagged & robust)
        found = estimate(family.suited_to(space.setting(used)), space.observations[used])
        fit = _build_fit(space, found, used, screen, screening, distortion or None)
    warnings = (
        *points.warnings,
        *fit_warnings(fit, space, screening, wanted_check=bool(check)),
        *lone_misfit_warnings(fit, found, used),
    )
    return replace(fit, warnings=warnings).counting(fit.counted)


def _build_fit(
    space: ModelSpace,
    found: Estimate,
    used: np.ndarray,
    screen: Screen,
    screening: Screening,
    distortion: str | None,
) -> Fit:
    points, every, model, solution = space.points, space.observations, found.model, found.solution
    values, cofactor, pivot = model.restated(found.values, solution.cofactor, found.centroid)
    steps, field, title, level = [found.step], None, model.label, screen.significance
    if distortion:
        moved = space.on_target_plane(found.step)
        shifts = space.flat[1] - moved
        field = fit_distortion(
            distortion, moved[:, used], shifts[:, used], every.total_variance[used]
        )
        steps.append(field.step)
        title = f"{title} + {field.step.label}"
    transformer, height_offsets = space.transformer(used, *steps), None
    if not space.horizontal:
        crss = (points.source_crs, points.target_crs)
        xyz = np.where(np.isnan(points.source), np.nanmedian(points.source[2]), points.source)
        chain, height_offsets = with_control_heights(transformer.steps, crss, xyz, used)
        transformer = replace(transformer, steps=chain)
    crs = points.target_crs
    true_north = bool(crs and (model.dimension == 3 or space.planes[1] is not crs))
    clusters = Clusters.among(space.places, used) if distortion else None
    groups = clusters.groups if clusters else None
    left_out, sigmas = CrossValidation(space, found, used, screen, distortion, groups).residuals()
    uncertainty = None
    if field:
        dof = used.sum() * left_out_freedom(solution.redundancy, distorted=True)
        if groups is None and field.sigmas is not None:
            sigmas[used] = field.sigmas
        scores = np.where(used, np.sum(left_out[:, :2] ** 2, axis=1) / (sigmas**2 + 1e-30), np.nan)
        uncertainty = _uncertainty(field, space, moved, scores, max(dof, 1))
    if true_north and (distortion or model.dimension == 2):
        left_out[:, :2] = space.off_the_plane(left_out[:, :2])
    screened = np.zeros(len(points), dtype=bool)
    screened[screen.tested] = raw_outliers((space.flat[1] - space.flat[0])[:, screen.tested])
    detectable = np.where(screen.tested[:, None], screening.detectable, np.nan)
    provenance = tr("{model}, fitted by least squares to {count} control points.")
    return Fit(
        title=title,
        points=points,
        transformer=transformer,
        residuals=residuals_of(transformer, points, true_north),
        true_north=true_north,
        flagged=screening.flagged,
        warnings=(),
        model=model,
        distortion=distortion,
        robust=screen.robust,
        significance=level,
        parameters=_parameters(model, values, cofactor, solution.sigma0, solution.dof, level),
        correlations=correlations(cofactor),
        pivot=tuple(pivot.tolist()),
        sigma0=solution.sigma0,
        dof=solution.dof,
        global_test=global_test(solution.vtpv, solution.dof, level) if screen.has_sigmas else None,
        diagnostics=Diagnostics.of(found, every, used, detectable),
        left_out=left_out,
        screened=screened,
        uncertainty=uncertainty,
        by_neighbours=screening.local_errors is not None,
        clusters=clusters,
        checks_are_twins=bool(clusters and clusters.hold(space.places[points.having(CHECK)])),
        height_offsets=height_offsets,
        discounted=screening.flagged & screen.robust,
        notes=(*space.notes, provenance.format(model=title, count=int(used.sum()))),
    )


def _uncertainty(
    field: FittedDistortion,
    space: ModelSpace,
    moved: np.ndarray,
    scores: np.ndarray,
    dof: float,
) -> np.ndarray | None:
    if field.uncertainty is None:
        return None
    every = space.observations
    residuals = ResidualField(space.places, (moved - space.flat[1]).T, every.total_variance)
    factors = uncertainty_factors(residuals, scores, dof)
    if factors is None:
        return None
    return factors * field.uncertainty(moved, every.total_variance)


def _parameters(
    model: Model,
    values: np.ndarray,
    cofactor: np.ndarray,
    sigma0: float | None,
    dof: int,
    level: float,
) -> dict[str, Parameter]:
    parameters = {}
    for (name, unit), value, variance in zip(
        model.unknowns.items(), values.tolist(), np.diag(cofactor)
    ):
        size = UNIT_SIZES[unit]
        if sigma0 is None:
            parameters[name] = Parameter(name, value / size, None, unit, None)
        else:
            sigma = sigma0 * math.sqrt(variance)
            significant = bool(value**2 > f_critical(1, dof, level) * sigma**2)
            parameters[name] = Parameter(name, value / size, sigma / size, unit, significant)
    return parameters
