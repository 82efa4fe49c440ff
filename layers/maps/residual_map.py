"""The residual map of a fit, or of a check."""

from __future__ import annotations

from collections.abc import Collection
from functools import partial

import numpy as np
from qgis.core import (
    QgsPalLayerSettings,
    QgsProperty,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.base.errors import DatumError
from ...core.base.i18n import tr
from ...core.fitting.accuracy import verdict_sentences
from ...core.fitting.assessment import Assessment
from ...core.fitting.control_points import CHECK, FIT, OFF, ControlPoints, role_labels
from ...core.fitting.fit import Fit
from ...core.fitting.validation import convex_hull
from ...core.reports.error_surface import ErrorField
from ...core.reports.palette import BLUE, GREY, INK, VERMILION
from ..io.crs import to_qgis
from . import symbols
from .arrow_field import ArrowField, polygon
from .error_layers import error_surface, scale_zones
from .map_group import MapLayer, ResultMap, attribute_values

POINTS, ARROWS, OUTLINE = "control_points", "residuals", "fitted_area"

_CROWDED = 300  # points: beyond this, symbols shrink
_ALWAYS_LABELLED = 20  # the largest residuals; the other labels wait until there is room


def extra_labels() -> dict[str, str]:
    """The layers that can be added, by their names."""
    return {
        "ellipses": tr("Error ellipses (95 %)"),
        "vertical": tr("Vertical residuals"),
        "surface": tr("Error surface"),
        "zones": tr("Applicable map scale"),
    }


def residual_map(
    result: Assessment, exaggeration: float | None = None, extras: Collection[str] = ("vertical",)
) -> ResultMap:
    """Arrows run from each target position towards the transformed one.

    ``extras`` that do not apply, such as vertical residuals of a plane fit, are left out.
    """
    if unknown := set(extras) - set(extra_labels()):
        raise DatumError(
            tr("{name} is not known. Use one of: {names}.").format(
                name=min(unknown), names=", ".join(extra_labels())
            )
        )
    points, residuals = result.points.on_maps(), result.residuals.T
    active, has_up = points.having(FIT, CHECK), len(residuals) == 3
    covariances = _covariances(result) if "ellipses" in extras else None
    field = ArrowField(
        points.target_crs,
        points.target[:2],
        residuals[:2],
        exaggeration,
        active,
        result.true_north,
        covariances,
    )
    figures = {
        "res_east": residuals[0],
        "res_north": residuals[1],
        **({"res_up": residuals[2]} if has_up else {}),
    }
    figures |= {"res_length": result.errors, "unseen_error": result.unseen_errors}
    counts = {
        "flagged": result.flagged.astype(int),
        "rank": np.argsort(np.argsort(-result.errors)) + 1,
    }
    columns = {
        "id": str,
        "role": str,
        **dict.fromkeys(figures, float),
        **dict.fromkeys(counts, int),
    }
    values = list(
        zip(points.ids, points.roles, *map(attribute_values, (*figures.values(), *counts.values())))
    )
    crowded = len(points) > _CROWDED
    style = partial(_style_points, crowded=crowded, side=field.side, count=len(points))
    layers = [
        MapLayer(
            POINTS,
            tr("Control points"),
            QgsWkbTypes.Type.Point,
            columns,
            list(zip(field.points(), values)),
            style,
        ),
        field.arrow_layer(
            ARROWS,
            tr("Residuals"),
            columns,
            values,
            partial(_style_arrows, width=0.2 if crowded else 0.3),
        ),
        field.reference_layer(),
    ]
    verdict = verdict_sentences(result)
    notes = [
        *verdict,
        *(line for line in result.transformer.describe(with_z=False) if line not in verdict),
        tr("A residual is transformed minus target, in metres."),
    ]
    if "vertical" in extras and has_up:
        layers.append(field.vertical_layer(points.ids, residuals[2]))
    if covariances is not None:
        layers.append(field.ellipse_layer(extra_labels()["ellipses"], points.ids, covariances))
        notes.append(
            tr("A circle holds the residuals of 95 % of new points there.")
            if isinstance(result, Fit) and result.distortion
            else tr("An ellipse shows how well the transformation is known at its point.")
        )
    if len(convex_hull(points.target[:2, active])) > 2:
        area = [
            make(ErrorField.of(result))
            for name, make in (("surface", error_surface), ("zones", scale_zones))
            if name in extras
        ]
        layers += area or _outline(points)
    title = tr("Residuals: {model}").format(model=result.title)
    return ResultMap(
        title, to_qgis(points.target_crs), layers, field.extent, notes, field.scale.exaggeration
    )


def _covariances(result: Assessment) -> np.ndarray | None:
    if not isinstance(result, Fit) or not result.dof:
        return None
    if result.uncertainty is not None:
        return result.uncertainty[:, None, None] ** 2 * np.eye(2)
    return None if result.distortion else result.diagnostics.covariance[:, :2, :2]


def _outline(points: ControlPoints) -> list[MapLayer]:
    fitted = points.target[:2, points.having(FIT)]
    ring = fitted[:, convex_hull(fitted)].tolist()
    rows = [(polygon(*ring), [fitted.shape[1]])] if len(ring[0]) > 2 else []
    layer = MapLayer(
        OUTLINE,
        tr("Area of the fitted points"),
        QgsWkbTypes.Type.Polygon,
        {"points": int},
        rows,
        _style_outline,
    )
    return [layer] if rows else []


def _role_is(role: str) -> str:
    return f"\"role\" = '{role}'"


def _style_points(layer: QgsVectorLayer, crowded: bool, side: float, count: int) -> None:
    size, labels = 0.6 if crowded else 1.0, role_labels()
    marks = {
        FIT: symbols.marker("equilateral_triangle", 2.6 * size, "white", BLUE, 0.1),
        CHECK: symbols.marker("circle", 1.7 * size, VERMILION, "white", 0.35 * size),
        OFF: symbols.marker("cross2", 2.2, GREY, GREY, 0.4),
    }
    ring = symbols.marker("square", 4.2, INK, "transparent", 0.3)
    symbols.set_rules(
        layer,
        [
            *((labels[role], _role_is(role), mark) for role, mark in marks.items()),
            (tr("Suspected blunder"), '"flagged" = 1', ring),
        ],
    )
    settings = symbols.label_settings("id", 6.5, "#404040")
    settings.dist = 1.3 * size
    properties = settings.dataDefinedProperties()
    properties.setProperty(
        QgsPalLayerSettings.Property.Priority, QgsProperty.fromExpression('max(1, 10 - ln("rank"))')
    )
    properties.setProperty(
        QgsPalLayerSettings.Property.LabelDistance,
        QgsProperty.fromExpression(f'if("flagged" = 1, 3, {settings.dist})'),
    )
    roomy_scale = side / np.sqrt(count) / (0.015 if crowded else 0.011)  # metres apart on paper
    shown = f'"rank" <= {_ALWAYS_LABELLED} OR @map_scale < {roomy_scale:.3f}'
    properties.setProperty(QgsPalLayerSettings.Property.Show, QgsProperty.fromExpression(shown))
    settings.setDataDefinedProperties(properties)
    symbols.set_labels(layer, settings)
    layer.setDisplayExpression('"id"')


def _style_arrows(layer: QgsVectorLayer, width: float) -> None:
    labels = role_labels()
    lines = {
        FIT: symbols.arrow(BLUE, width),
        CHECK: symbols.arrow(VERMILION, width, "1.4;0.5"),
        OFF: symbols.arrow(GREY, width, "0.3;0.6"),
    }
    symbols.set_rules(layer, [(labels[role], _role_is(role), line) for role, line in lines.items()])
    symbols.label_tips(layer, "note", 7)
    layer.setDisplayExpression('"id"')


def _style_outline(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(symbols.area("150,140,110,28", "#a8a290", "dash")))
