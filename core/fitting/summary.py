"""A fit's results as small tables of text, which every front shows in its own way."""

from __future__ import annotations

from ..i18n import tr
from ..sections import Section, grouped
from .control_points import role_labels
from .fit import Fit
from .model import Parameter
from .validation import ErrorStatistics

_SYMBOLS = {"arcsec": "″"}


def summary(fit: Fit) -> list[Section]:
    return [statistics_section(fit), parameters_section(fit), correlations_section(fit)]


def parameters_section(fit: Fit) -> Section:
    labels = {
        "tx": tr("Shift E"),
        "ty": tr("Shift N"),
        "scale": tr("Scale − 1"),
        "rotation": tr("Rotation"),
        "alpha": "α",
    }
    parameters = [*fit.parameters.values(), *([fit.alpha] if fit.alpha else [])]
    notes = [_sigma0_line(fit)]
    if fit.alpha:
        notes.append(tr("The rotation is anticlockwise, and α is the same angle clockwise."))
    if any(fit.pivot):
        pivot = ", ".join(f"{value:.4f}" for value in fit.pivot)
        notes.append(tr("About the centroid ({pivot}).").format(pivot=pivot))
    return Section(
        fit.model.label,
        ["", tr("Value"), tr("Std. error")],
        [
            [f"{labels.get(p.name, p.name)} ({_SYMBOLS.get(p.unit, p.unit)})", *_digits(p)]
            for p in parameters
        ],
        notes,
    )


def statistics_section(fit: Fit) -> Section:
    labels = role_labels()
    groups = [(labels[role], s) for role, s in (("check", fit.check), ("fit", fit.fitted)) if s]
    names = [
        tr("Points"),
        tr("Mean"),
        tr("Maximum"),
        tr("Minimum"),
        tr("Std. deviation"),
        tr("RMS"),
    ]
    columns = [
        [str(s.count), *(_metres(value) for value in (s.mean, s.max, s.min, s.std, s.rms))]
        for _, s in groups
    ]
    return Section(
        tr("Horizontal errors (m)"),
        ["", *(label for label, _ in groups)],
        [list(row) for row in zip(names, *columns)],
        [scale_line(fit.check)],
    )


def scale_line(check: ErrorStatistics | None) -> str:
    if check is None:
        return tr("No check points, so no applicable map scale.")
    return tr(
        "Applicable map scale 1:{exact} (largest error / 0.3 mm): use 1:{safe} or smaller."
    ).format(exact=grouped(max(check.scale, 1)), safe=grouped(check.safe_scale))


def correlations_section(fit: Fit) -> Section:
    names = list(fit.parameters)
    rows = [
        [name, *(f"{round(value, 2) + 0.0:.2f}" for value in row)]
        for name, row in zip(names, fit.correlations)
    ]
    return Section(tr("Correlations"), ["", *names], rows)


def points_section(fit: Fit) -> Section:
    rows = [
        [name, role, *map(_metres, (*residual, error)), tr("suspect") if flagged else ""]
        for name, role, residual, error, flagged in zip(
            fit.points.ids, fit.points.roles, fit.residuals, fit.errors, fit.flagged
        )
    ]
    header = [tr("Id"), tr("Role"), tr("East"), tr("North"), tr("Length"), ""]
    return Section(tr("Residuals: transformed minus target (m)"), header, rows)


def _sigma0_line(fit: Fit) -> str:
    if fit.sigma0 is None:
        return tr("No redundancy, so no σ₀ and no standard errors.")
    if fit.points.sigma is None:
        text = tr("σ₀ = {sigma0:.4f} m, with {dof} degrees of freedom.")
    else:
        text = tr("σ₀ = {sigma0:.3f} times the stated sigmas, with {dof} degrees of freedom.")
    return text.format(sigma0=fit.sigma0, dof=fit.dof)


def _metres(value: float | None) -> str:
    return "–" if value is None else f"{round(value, 4) + 0.0:.4f}"


def _digits(parameter: Parameter) -> list[str]:
    """Enough digits to copy the parameter and stay within 0.1 mm at 10,000 km."""
    style = {"m": ".4f", "rad": ".7e"}.get(parameter.unit, ".6f")
    sigma = "–" if parameter.sigma is None else format(parameter.sigma, style.replace("7e", "2e"))
    return [format(parameter.value, style), sigma]
