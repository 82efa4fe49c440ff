"""A model fitted to control points, with all that is known of its quality."""

from __future__ import annotations

import math
from dataclasses import asdict, dataclass, replace
from os import PathLike
from typing import Any

import numpy as np

from ..base.errors import naming_points
from ..base.files import write_text
from ..base.i18n import tr
from ..stats.least_squares import correlations
from ..stats.significance import (
    SIGNIFICANCE,
    Verdict,
    checked_level,
    f_critical,
    global_test,
    sidak_level,
)
from ..steps.transformer import TRANSFORMATION_FILE
from .assessment import Assessment, json_numbers, residuals_of
from .blunders import data_snooping, prediction_outliers, raw_outliers, robust_inliers
from .control_points import CHECK, FIT, ControlPoints
from .diagnostics import Diagnostics
from .distortions import fit_distortion
from .estimation import Estimate, estimate
from .models import find_model
from .models.base import UNIT_SIZES, Model
from .screening import fit_warnings, refuse_degenerate, require_enough
from .space import ModelSpace
from .swaps import refuse_swapped_crss
from .validation import ErrorStatistics, hold_out


@dataclass(frozen=True)
class Parameter:
    """One estimated parameter of a ``Fit``.

    Attributes:
        name: Such as "tx", "scale" or "rotation".
        value: The estimate, in ``unit``. A scale is its difference from 1.
        sigma: Its standard error in ``unit``, scaled by sigma0, or None without redundancy.
        unit: "m", "ppm", "arcsec", "rad" or "ppm/km".
        significant: Whether it differs from zero by a t test, or None without redundancy.

    Example:
        >>> from datum_workbench.core import ControlPoints, fit_transformation
        >>> points = ControlPoints.create(  # synthetic
        ...     [[0, 0], [900, 0], [900, 700], [0, 700]],
        ...     [[10.04, 20], [910, 20], [910, 720.03], [10, 720]],
        ... )
        >>> tx = fit_transformation(points).parameters["tx"]
        >>> print(f"{tx.value:.2f} ± {tx.sigma:.2f} {tx.unit}", tx.significant)
        10.02 ± 0.01 m True
    """

    name: str
    value: float
    sigma: float | None
    unit: str
    significant: bool | None


@dataclass(frozen=True, eq=False)
class Fit(Assessment):
    """A model fitted to n control points: the result of ``fit_transformation``.

    It is an ``Assessment``, so it also has ``transformer``, ``residuals``, ``check``, ``flagged``,
    ``warnings`` and the rest of those attributes.

    Attributes:
        parameters: Each ``Parameter``, by its name. Rotations are in the position vector
            convention: anticlockwise.
        alpha: The plane rotation as Zambrano, Romero and Tierra give it: a ``Parameter``, clockwise
            in radians. It is None for a model with no "rotation".
        correlations: The correlation matrix of the parameters, in their order.
        pivot: The point about which the parameters are stated, in metres: zeros, or the centroid of
            the sources.
        distortion: "tin", "spline", "collocation" or None.
        robust: Whether the flagged points were given no weight.
        significance: The level of the tests.
        sigma0: The standard deviation of unit weight: in metres, or a plain ratio where the points
            have sigmas. It is None without redundancy.
        dof: The degrees of freedom of the model.
        global_test: The ``Verdict`` of the χ² test that the residuals are no larger than the sigmas
            allow. It is None without sigmas or without redundancy.
        left_out: Each fitted point's residual in a fit without it, (n, 2 or 3) in metres. It is NaN
            for the other points, and for one that the fit cannot do without.
        leave_one_out: The ``ErrorStatistics`` of those, without the points that a robust fit
            rejected. It is None if the fit cannot do without some point.
        diagnostics: The ``Diagnostics`` of each point.
        screened: A boolean array (n,) that marks the points whose raw difference between target and
            source stands out.
        uncertainty: With collocation, the standard deviation (n,) of each coordinate that it
            predicts at a point, in metres. Otherwise None.

    Methods:
        save, to_dict

    Example:
        >>> from datum_workbench.core import ControlPoints, fit_transformation
        >>> points = ControlPoints.create(  # synthetic
        ...     [[0, 0], [900, 0], [900, 700], [0, 700]],
        ...     [[10.04, 20], [910, 20], [910, 720.03], [10, 720]],
        ... )
        >>> fit = fit_transformation(points)
        >>> list(fit.parameters), fit.dof
        (['tx', 'ty', 'scale', 'rotation'], 4)
        >>> print("%.2f %.2f" % fit.transformer.transform(450, 350))
        460.01 370.01
    """

    model: Model
    distortion: str | None
    robust: bool
    significance: float
    parameters: dict[str, Parameter]
    correlations: np.ndarray
    pivot: tuple[float, ...]
    sigma0: float | None
    dof: int
    global_test: Verdict | None
    diagnostics: Diagnostics
    left_out: np.ndarray
    screened: np.ndarray
    uncertainty: np.ndarray | None

    @property
    def unseen_errors(self) -> np.ndarray:
        lengths = np.linalg.norm(self.left_out[:, : 2 if self.points.target_crs else 3], axis=1)
        return np.where(self.points.having(FIT), lengths, self.errors)

    @property
    def leave_one_out(self) -> ErrorStatistics | None:
        """The statistics of the fitted points, each judged by a fit without it."""
        errors = self.unseen_errors[self.points.having(FIT) & ~(self.flagged & self.robust)]
        return ErrorStatistics.of(errors) if np.isfinite(errors).all() else None

    @property
    def alpha(self) -> Parameter | None:
        """The plane rotation as Zambrano, Romero and Tierra give it: clockwise, in radians."""
        rotation = self.parameters.get("rotation")
        if rotation is None:
            return None
        size = UNIT_SIZES[rotation.unit]
        sigma = None if rotation.sigma is None else rotation.sigma * size
        return Parameter("alpha", -rotation.value * size, sigma, "rad", rotation.significant)

    @property
    def all_parameters(self) -> list[Parameter]:
        return [*self.parameters.values(), *([self.alpha] if self.alpha else [])]

    def to_dict(self) -> dict[str, Any]:
        """The fit as plain values, for JSON.

        Returns:
            What ``Assessment.to_dict`` gives, with the model's name and formula, its parameters
            with their units, its tests, and each point's diagnostics.

        Example:
            >>> from datum_workbench.core import ControlPoints, fit_transformation
            >>> points = ControlPoints.create(  # synthetic
            ...     [[0, 0], [900, 0], [900, 700], [0, 700]],
            ...     [[10.04, 20], [910, 20], [910, 720.03], [10, 720]],
            ... )
            >>> fit_transformation(points, "rigid2d").to_dict()["model"]
            'rigid2d'
        """
        result, about = super().to_dict(), self.diagnostics
        for index, row in enumerate(result["points"]):
            row |= {
                "left_out": json_numbers(self.left_out[index]),
                "redundancy": json_numbers(about.redundancy[index]),
                "standardised": json_numbers(about.standardised[index]),
                "detectable": json_numbers(about.detectable[index]),
                "screened": bool(self.screened[index]),
                "uncertainty": None if self.uncertainty is None else float(self.uncertainty[index]),
            }
        test = self.global_test
        return {
            "model": self.model.name,
            "distortion": self.distortion,
            "robust": self.robust,
            "formula": self.model.formula,
            "convention": "position_vector",
            "parameters": {
                p.name: {k: v for k, v in asdict(p).items() if k != "name"}
                for p in self.all_parameters
            },
            "pivot": list(self.pivot),
            "correlations": {"order": list(self.parameters), "matrix": self.correlations.tolist()},
            "sigma0": self.sigma0,
            "dof": self.dof,
            "significance": self.significance,
            "global_test": test and asdict(test) | {"passed": test.passed},
            "leave_one_out": self.leave_one_out and asdict(self.leave_one_out),
            **result,
        }

    def to_json(self) -> str:
        return TRANSFORMATION_FILE.dumps(
            {"transformation": self.transformer.state(), "fit": self.to_dict()}
        )

    def save(self, path: str | PathLike[str]) -> None:
        """Write the fit and its statistics as the JSON that ``Transformer.load`` reads.

        Args:
            path: The file to write. One that exists is replaced.

        Example:
            >>> from datum_workbench.core import ControlPoints, Transformer, fit_transformation
            >>> points = ControlPoints.create(  # synthetic
            ...     [[0, 0], [900, 0], [900, 700], [0, 700]],
            ...     [[10.04, 20], [910, 20], [910, 720.03], [10, 720]],
            ... )
            >>> fit_transformation(points).save("fit.json")
            >>> print("%.2f %.2f" % Transformer.load("fit.json").transform(450, 350))
            460.01 370.01
        """
        write_text(path, self.to_json())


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
        robust: Give no weight to the points that are flagged. Otherwise they still count.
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
        refuse_degenerate(space, family)
        points, every = space.points, space.observations
        fitted, active = points.having(FIT), points.having(FIT, CHECK)
        family = family.suited_to(space.setting(fitted))
        used, flagged = fitted.copy(), np.zeros(len(points), dtype=bool)
        if robust:
            used[fitted] = robust_inliers(family, every[fitted], level)
            family = find_model(model).suited_to(space.setting(used))
        found = estimate(family, every[used])
        if robust:
            flagged = (
                active
                & ~used
                & prediction_outliers(found, every, sidak_level(int(fitted.sum()), level))
            )
            flagged |= fitted & ~used
        else:
            flagged[active] = data_snooping(family, every[active], level)
        fit = _build_fit(space, found, used, flagged, distortion or None, robust, level)
    unseen = fit.check or fit.leave_one_out
    notes = (*space.notes, _provenance(fit, used))
    transformer = replace(fit.transformer, notes=notes, accuracy=unseen.rms if unseen else None)
    warnings = (*points.warnings, *fit_warnings(fit, space, wanted_check=bool(check)))
    return replace(fit, transformer=transformer, warnings=warnings)


def _build_fit(
    space: ModelSpace,
    found: Estimate,
    used: np.ndarray,
    flagged: np.ndarray,
    distortion: str | None,
    robust: bool,
    level: float,
) -> Fit:
    points, model, solution = space.points, found.model, found.solution
    values, cofactor, pivot = model.restated(found.values, solution.cofactor, found.centroid)
    step = model.step(values, pivot)
    transformer = space.transformer(step)
    has_sigmas = points.sigma is not None or points.source_sigma is not None
    diagnostics = Diagnostics.of(found, space.observations, used, level, has_sigmas)
    left_out, uncertainty, title = diagnostics.left_out, None, model.label
    if distortion:
        moved = space.on_target_plane(transformer)
        field = fit_distortion(
            distortion,
            moved[:, used],
            (space.flat[1] - moved)[:, used],
            space.observations.total_variance[used],
        )
        transformer, uncertainty = space.transformer(step, field.step), field.uncertainty(moved)
        left_out = left_out.copy()
        left_out[used, :2] = field.left_out.T
        title = f"{title} + {field.step.label}"
    crs = points.target_crs
    true_north = bool(crs and (model.dimension == 3 or not crs.is_projected))
    residuals = residuals_of(transformer, points, true_north)
    left_out = np.where((points.having(FIT) & ~used)[:, None], residuals, left_out)
    screened, active = np.zeros(len(points), dtype=bool), points.having(FIT, CHECK)
    screened[active] = raw_outliers((space.flat[1] - space.flat[0])[:, active])
    return Fit(
        title=title,
        points=points,
        transformer=transformer,
        residuals=residuals,
        true_north=true_north,
        flagged=flagged,
        warnings=(),
        model=model,
        distortion=distortion,
        robust=robust,
        significance=level,
        parameters=_parameters(model, values, cofactor, solution.sigma0, solution.dof, level),
        correlations=correlations(cofactor),
        pivot=tuple(pivot.tolist()),
        sigma0=solution.sigma0,
        dof=solution.dof,
        global_test=global_test(solution.vtpv, solution.dof, level) if has_sigmas else None,
        diagnostics=diagnostics,
        left_out=left_out,
        screened=screened,
        uncertainty=uncertainty,
    )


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


def _provenance(fit: Fit, used: np.ndarray) -> str:
    return tr(
        "{model}, fitted by least squares to {count} control points, with an RMS residual of "
        "{rms:.4f} m."
    ).format(model=fit.title, count=int(used.sum()), rms=math.sqrt(np.mean(fit.errors[used] ** 2)))
