"""A model fitted to control points, with all that is known of its quality."""

from __future__ import annotations

import math
from dataclasses import asdict, dataclass, replace
from os import PathLike
from typing import Any

import numpy as np
from pyproj import CRS

from ..conversions import ToPlane
from ..errors import DatumError, listing, naming_points
from ..i18n import tr
from ..least_squares import RankError, correlations
from ..transformation import Points, Transformation
from ..transformer import TRANSFORMATION_FILE, Transformer
from .control_points import CHECK, FIT, ControlPoints
from .estimation import estimate, suspects
from .model import UNIT_SIZES, Model, Parameter
from .models import find_model
from .validation import ErrorStatistics, hold_out


@dataclass(frozen=True, eq=False)
class Fit:
    """The result of ``fit_transformation``.

    ``residuals`` (n, 2) are transformed minus target, east and north in metres, for every point
    whatever its role. ``sigma0`` is in metres, or a plain ratio where the points have sigmas.
    ``flagged`` marks suspected blunders, which stay in the fit until the user takes them out.
    """

    model: Model
    points: ControlPoints
    transformer: Transformer
    parameters: dict[str, Parameter]
    correlations: np.ndarray
    pivot: tuple[float, ...]
    sigma0: float | None
    dof: int
    residuals: np.ndarray
    flagged: np.ndarray
    warnings: tuple[str, ...]

    @property
    def errors(self) -> np.ndarray:
        """Each point's horizontal residual as a length."""
        return np.hypot(*self.residuals.T[:2])

    @property
    def check(self) -> ErrorStatistics | None:
        """The statistics of the check points, if there are any."""
        return ErrorStatistics.of(self.errors[self.points.having(CHECK)])

    @property
    def fitted(self) -> ErrorStatistics | None:
        return ErrorStatistics.of(self.errors[self.points.having(FIT)])

    @property
    def alpha(self) -> Parameter | None:
        """The plane rotation as Zambrano, Romero and Tierra give it: clockwise, in radians."""
        rotation = self.parameters.get("rotation")
        if rotation is None:
            return None
        size = UNIT_SIZES[rotation.unit]
        sigma = None if rotation.sigma is None else rotation.sigma * size
        return Parameter("alpha", -rotation.value * size, sigma, "rad")

    def to_dict(self) -> dict[str, Any]:
        points = self.points
        sigmas = [None] * len(points) if points.sigma is None else points.sigma.tolist()
        parameters = [*self.parameters.values(), *([self.alpha] if self.alpha else [])]
        return {
            "model": self.model.name,
            "parameters": {
                p.name: {"value": p.value, "sigma": p.sigma, "unit": p.unit} for p in parameters
            },
            "convention": "position_vector",
            "pivot": list(self.pivot),
            "correlations": {"order": list(self.parameters), "matrix": self.correlations.tolist()},
            "sigma0": self.sigma0,
            "dof": self.dof,
            "check": self.check and asdict(self.check),
            "fitted": self.fitted and asdict(self.fitted),
            "warnings": list(self.warnings),
            "points": [
                {
                    "id": points.ids[i],
                    "role": points.roles[i],
                    "source": _known(points.source[:, i]),
                    "target": _known(points.target[:, i]),
                    "sigma": sigmas[i],
                    "residual": _known(self.residuals[i]),
                    "flagged": bool(self.flagged[i]),
                }
                for i in range(len(points))
            ],
        }

    def save(self, path: str | PathLike[str]) -> None:
        """Write the JSON that ``Transformer.load`` reads."""
        content = {"transformation": self.transformer.state(), "fit": self.to_dict()}
        TRANSFORMATION_FILE.write(path, content)


def fit_transformation(
    points: ControlPoints, model: str = "helmert2d", *, check: float = 0, seed: int = 1
) -> Fit:
    """Fit a model by weighted least squares to the points whose role is "fit".

    ``check`` is the share of points to hold out first, as ``hold_out`` draws them with ``seed``.
    """
    family = find_model(model)
    if check:
        points = hold_out(points, check, seed)
    with naming_points(points.name_of):
        source = _in_plane(points.source, points.source_crs)
        target = _in_plane(points.target, points.target_crs)
    fitted, active = points.having(FIT), points.having(FIT, CHECK)
    _require_enough(family, int(fitted.sum()))
    _refuse_coincident(points, active, source, target)
    weights = np.ones(len(points)) if points.sigma is None else points.sigma**-2.0
    try:
        found = estimate(family, source[:, fitted], target[:, fitted], weights[fitted])
    except RankError:
        raise DatumError(
            tr(
                "The fitted points do not determine {model}. Add points that are spread over "
                "the area, or choose a simpler model."
            ).format(model=family.label)
        ) from None
    solution, centroid = found.solution, found.centroid[:, None]
    residuals = family.predict(found.values, source - centroid) - (target - centroid)
    values, cofactor, pivot = family.restated(found.values, solution.cofactor, found.centroid)
    flagged = np.zeros(len(points), dtype=bool)
    flagged[active] = suspects(family, source[:, active], target[:, active], weights[active])

    fit = Fit(
        model=family,
        points=points,
        transformer=_chained(family.step(values, pivot), points),
        parameters=_parameters(family, values, cofactor, solution.sigma0),
        correlations=correlations(cofactor),
        pivot=tuple(pivot.tolist()),
        sigma0=solution.sigma0,
        dof=solution.dof,
        residuals=residuals.T,
        flagged=flagged,
        warnings=(),
    )
    doubts = _doubts(fit, source[:, fitted], target[:, fitted], wanted_check=bool(check))
    transformer = replace(fit.transformer, notes=(_provenance(fit),))
    return replace(fit, transformer=transformer, warnings=(*points.warnings, *doubts))


def _in_plane(xyz: np.ndarray, crs: CRS | None) -> np.ndarray:
    return xyz[:2] if crs is None else ToPlane(crs).apply(Points(xyz)).xyz[:2]


def _chained(step: Transformation, points: ControlPoints) -> Transformer:
    before = [ToPlane(points.source_crs)] if points.source_crs else []
    after = [ToPlane(points.target_crs, inverted=True)] if points.target_crs else []
    return Transformer((*before, step, *after), points.source_crs, points.target_crs, keeps_z=True)


def _parameters(
    model: Model, values: np.ndarray, cofactor: np.ndarray, sigma0: float | None
) -> dict[str, Parameter]:
    parameters = {}
    for (name, unit), value, variance in zip(model.unknowns.items(), values, np.diag(cofactor)):
        sigma = None if sigma0 is None else sigma0 * math.sqrt(variance) / UNIT_SIZES[unit]
        parameters[name] = Parameter(name, float(value) / UNIT_SIZES[unit], sigma, unit)
    return parameters


def _require_enough(model: Model, count: int) -> None:
    needed = math.ceil(len(model.unknowns) / model.dimension)
    if count < needed:
        raise DatumError(
            tr(
                "{model} needs at least {needed} fitted points, and has {count}. Add points, or "
                "give more of them the role fit."
            ).format(model=model.label, needed=needed, count=count)
        )


def _refuse_coincident(points: ControlPoints, active: np.ndarray, *sides: np.ndarray) -> None:
    indices = np.flatnonzero(active)
    for side in sides:
        rounded = np.round(side[:, indices], 4)
        order = np.lexsort(rounded)
        twins = np.flatnonzero((np.diff(rounded[:, order]) == 0).all(axis=0))
        if len(twins):
            first, second = (points.ids[indices[order[twins[0] + k]]] for k in (0, 1))
            raise DatumError(
                tr(
                    "Points {first} and {second} coincide: they have the same source or target "
                    "position. Correct one, remove it, or switch it off."
                ).format(first=first, second=second)
            )


def _doubts(fit: Fit, source: np.ndarray, target: np.ndarray, wanted_check: bool) -> list[str]:
    points, doubts = fit.points, []
    for side, crs in ((source, points.source_crs), (target, points.target_crs)):
        if crs is None and _could_be_degrees(side):
            doubts = [
                tr(
                    "With no CRS the coordinates are taken as metres, but they could be degrees. "
                    "If they are, the fit means nothing: give their CRS."
                )
            ]
    if not fit.dof:
        doubts.append(
            tr(
                "There are only as many coordinates as parameters, so the fitted points' zero "
                "residuals prove nothing. Add points."
            )
        )
    if wanted_check and not fit.check:
        doubts.append(
            tr(
                "No point could be held out for checking, as the outline stays among the fitted "
                "points. Add points inside the area, or set the roles yourself."
            )
        )
    if fit.flagged.any():
        doubts.append(
            tr(
                "Suspected blunders: {ids}. They count in the results until you switch them off."
            ).format(ids=listing([points.ids[i] for i in np.flatnonzero(fit.flagged)]))
        )
    return doubts


def _could_be_degrees(flat: np.ndarray) -> bool:
    in_range = (np.abs(flat[0]) <= 180).all() and (np.abs(flat[1]) <= 90).all()
    return bool(in_range and (flat != np.round(flat)).any())


def _provenance(fit: Fit) -> str:
    return tr(
        "{model}, fitted by least squares to {count} control points, with an RMS residual of "
        "{rms:.4f} m."
    ).format(
        model=fit.model.label,
        count=int(fit.points.having(FIT).sum()),
        rms=fit.fitted.rms if fit.fitted else 0,
    )


def _known(values: np.ndarray) -> list[float]:
    return [value for value in values.tolist() if not math.isnan(value)]
