"""The residual map of a fit."""

from __future__ import annotations

from functools import partial

import numpy as np
from qgis.core import (
    QgsGeometry,
    QgsPalLayerSettings,
    QgsPointXY,
    QgsProperty,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ..core.fitting.control_points import CHECK, FIT, OFF, role_labels
from ..core.fitting.fit import Fit
from ..core.fitting.summary import scale_line
from ..core.fitting.validation import outline
from ..core.i18n import tr
from . import symbols
from .arrow_field import ArrowField
from .crs import to_qgis
from .map_group import MapLayer, ResultMap

POINTS, ARROWS, OUTLINE = "control_points", "residuals", "fitted_area"

_CROWDED = 300  # points: beyond this, symbols shrink
_ALWAYS_LABELLED = 20  # the largest residuals; the other labels wait until there is room

_COLUMNS = {
    "id": str,
    "role": str,
    "res_east": float,
    "res_north": float,
    "res_length": float,
    "flagged": int,
    "rank": int,
}


def residual_map(fit: Fit, exaggeration: float | None = None) -> ResultMap:
    """Arrows run from each target position towards the transformed one."""
    points = fit.points
    field = ArrowField(
        points.target_crs,
        points.target[:2],
        fit.residuals.T[:2],
        exaggeration,
        typical=points.having(FIT, CHECK),
    )
    errors = fit.errors
    ranks = np.argsort(np.argsort(-errors)) + 1
    columns = (*fit.residuals.T[:2], errors, fit.flagged.astype(int), ranks)
    values = list(zip(points.ids, points.roles, *(column.tolist() for column in columns)))
    fitted = points.target[:2, points.having(FIT)]
    ring = [QgsPointXY(x, y) for x, y in fitted[:, outline(fitted)].T.tolist()]
    crowded = len(points) > _CROWDED
    layers = [
        MapLayer(
            POINTS,
            tr("Control points"),
            QgsWkbTypes.Type.Point,
            _COLUMNS,
            list(zip(field.points(), values)),
            partial(_style_points, crowded=crowded, side=field.side, count=len(points)),
        ),
        field.arrow_layer(
            ARROWS,
            tr("Residuals"),
            _COLUMNS,
            values,
            partial(_style_arrows, width=0.2 if crowded else 0.3),
        ),
        field.reference_layer(),
        MapLayer(
            OUTLINE,
            tr("Area of the fitted points"),
            QgsWkbTypes.Type.Polygon,
            {"points": int},
            [(QgsGeometry.fromPolygonXY([ring]), [fitted.shape[1]])] if len(ring) > 2 else [],
            _style_outline,
        ),
    ]
    notes = [
        *fit.transformer.describe(with_z=False),
        tr("A residual is transformed minus target, in metres."),
        scale_line(fit.check),
    ]
    title = tr("Residuals: {model}").format(model=fit.model.label)
    crs = to_qgis(points.target_crs)
    return ResultMap(title, crs, layers, field.extent, notes, field.scale.exaggeration)


def _role_is(role: str) -> str:
    return f"\"role\" = '{role}'"


def _style_points(layer: QgsVectorLayer, crowded: bool, side: float, count: int) -> None:
    size, labels = 0.6 if crowded else 1.0, role_labels()
    marks = {
        FIT: symbols.marker("equilateral_triangle", 2.6 * size, "white", symbols.BLUE, 0.1),
        CHECK: symbols.marker("circle", 1.7 * size, symbols.VERMILION, "white", 0.35 * size),
        OFF: symbols.marker("cross2", 2.2, symbols.GREY, symbols.GREY, 0.4),
    }
    ring = symbols.marker("square", 4.2, symbols.INK, "transparent", 0.3)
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
        FIT: symbols.arrow(symbols.BLUE, width),
        CHECK: symbols.arrow(symbols.VERMILION, width, "1.4;0.5"),
        OFF: symbols.arrow(symbols.GREY, width, "0.3;0.6"),
    }
    symbols.set_rules(layer, [(labels[role], _role_is(role), line) for role, line in lines.items()])
    symbols.label_tips(layer, "note", 7)
    layer.setDisplayExpression('"id"')


def _style_outline(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(symbols.area("150,140,110,28", "#a8a290", "dash")))
