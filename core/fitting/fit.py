"""A model fitted to control points, with all that is known of its quality."""

from __future__ import annotations

from dataclasses import asdict, dataclass, replace
from os import PathLike
from typing import Any

import numpy as np

from ..base.files import write_text
from ..stats.significance import (
    Verdict,
)
from ..steps.transformer import TRANSFORMATION_FILE
from .accuracy import accuracy_sentences
from .assessment import Assessment, json_numbers
from .clusters import Clusters
from .control_points import CHECK, FIT
from .diagnostics import Diagnostics
from .models.base import UNIT_SIZES, Model
from .validation import ErrorStatistics, left_out_freedom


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
    ``warnings`` and the rest of those attributes. Its ``accuracy`` is measured on the check points
    or, with none, by cross-validation. A robust fit leaves its suspected blunders out of it.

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
        left_out: Each fitted point's residual in a fit that was screened, tuned and estimated
            without it, (n, 2 or 3) in metres. It is NaN for the other points, and for one that the
            fit cannot do without.
        leave_one_out: The ``ErrorStatistics`` of those, without the points that a robust fit
            rejected. It is None if the fit cannot do without some point.
        without_heights: For a fit in space, the ``ErrorStatistics`` of data that has no heights and
            takes them from the control points. Otherwise None.
        diagnostics: The ``Diagnostics`` of each point.
        screened: A boolean array (n,) that marks the points whose raw difference between target and
            source stands out.
        uncertainty: With collocation, the standard deviation (n,) of each coordinate that it
            predicts at a point, in metres. 2.45 times it is the radius that holds 95 % of new
            points there. Otherwise None.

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
    by_neighbours: bool = False  # blunders were screened against them, not the model alone
    height_offsets: np.ndarray | None = None  # (n, 2): what interpolated heights add
    discounted: np.ndarray | bool = False  # the suspects that do not count in the accuracy
    notes: tuple[str, ...] = ()
    clusters: Clusters | None = None
    checks_are_twins: bool = False  # of fitted points, so that they check nothing

    @property
    def unseen_residuals(self) -> np.ndarray:
        return np.where(self.points.having(FIT)[:, None], self.left_out, self.residuals)

    @property
    def unseen_errors(self) -> np.ndarray:
        return np.linalg.norm(
            self.unseen_residuals[:, : 2 if self.points.target_crs else 3], axis=1
        )

    @property
    def counted(self) -> np.ndarray:
        return self.points.having(FIT, CHECK) & np.logical_not(self.discounted)

    @property
    def witnesses(self) -> np.ndarray:
        return self.points.having(FIT) if self.checks_are_twins else super().witnesses

    @property
    def unseen(self) -> ErrorStatistics | None:
        return self.statistics_of(self.unseen_errors, self.witnesses)

    @property
    def without_heights(self) -> ErrorStatistics | None:
        if self.height_offsets is None or any(
            crs is None or crs.is_geocentric
            for crs in (self.points.source_crs, self.points.target_crs)
        ):
            return None
        errors = np.linalg.norm(self.unseen_residuals[:, :2] + self.height_offsets, axis=1)
        return self.statistics_of(errors, self.witnesses)

    @property
    def leave_one_out(self) -> ErrorStatistics | None:
        """The statistics of the fitted points, each judged by a fit without it."""
        return self.statistics_of(self.unseen_errors, self.points.having(FIT))

    def statistics_of(self, errors: np.ndarray, some: np.ndarray) -> ErrorStatistics | None:
        """Of some check points or some fitted ones, without those that do not count."""
        some, freedom = some & self.counted, 2.0
        if (some & self.points.having(FIT)).any():
            freedom = left_out_freedom(self.diagnostics.redundancy, bool(self.distortion))
        return (
            ErrorStatistics.of(errors[some], freedom) if np.isfinite(errors[some]).all() else None
        )

    def counting(self, counted: np.ndarray) -> Fit:
        """With its accuracy measured on these points alone, and stated by its transformer."""
        fit = replace(self, discounted=self.points.having(FIT, CHECK) & ~counted)
        notes = (*fit.notes, *accuracy_sentences(fit))
        return replace(
            fit, transformer=replace(fit.transformer, notes=notes, accuracy=fit.accuracy)
        )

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
            "without_heights": self.without_heights and asdict(self.without_heights),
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
