"""The symbols and labels that the result maps share."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import (
    QgsEllipseSymbolLayer,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRuleBasedRenderer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ...core.reports.palette import INK

# A variable, since layer_property() would make the drawing thread wait for the main one.
NO_CRS = "datum_workbench_no_crs"


def marker(shape: str, size: float, stroke: str, fill: str, width: float = 0.3) -> QgsMarkerSymbol:
    return QgsMarkerSymbol.createSimple(
        {
            "name": shape,
            "size": str(size),
            "color": fill,
            "outline_color": stroke,
            "outline_width": str(width),
            "joinstyle": "miter",
        }
    )


def line(colour: str, width: float = 0.3, dashes: str | None = None) -> QgsLineSymbol:
    properties = {"line_color": colour, "line_width": str(width), "capstyle": "flat"}
    if dashes:
        properties |= {"use_custom_dash": "1", "customdash": dashes}
    return QgsLineSymbol.createSimple(properties)


def arrow(colour: str, width: float = 0.3, dashes: str | None = None) -> QgsLineSymbol:
    """A line whose head's tip is on its last vertex. The head shrinks on a short one, by its
    length on the ground in the field drawn_m."""
    full = round(1.1 + 2.5 * width, 2)
    shape = QgsEllipseSymbolLayer.create(
        {
            "symbol_name": "triangle",
            "symbol_width": str(0.6 * full),
            "symbol_height": str(full),
            "angle": "90",
            "vertical_anchor_point": "0",  # the top, which is the tip
            "color": colour,
            "outline_color": colour,
            "outline_width": str(width / 2),
            "joinstyle": "miter",
        }
    )
    # With no CRS on a map in degrees, a metre is drawn as a degree.
    metre = f"if(@map_units = 'degrees' and @{NO_CRS}, 1e5, 1)"
    size = f'coalesce(min({full}, 0.7 * "drawn_m" * {metre} / @map_scale * 1000), {full})'
    properties = QgsSymbolLayer.Property
    for key, share in ((properties.PropertyHeight, 1), (properties.PropertyWidth, 0.6)):
        shape.setDataDefinedProperty(key, QgsProperty.fromExpression(f"{share} * {size}"))
    head = QgsMarkerSymbol()
    head.changeSymbolLayer(0, shape)  # unlike the constructor, this takes ownership
    tip = QgsMarkerLineSymbolLayer.create({"placement": "lastvertex", "placements": "LastVertex"})
    tip.setSubSymbol(head)
    symbol = line(colour, width, dashes)
    symbol.appendSymbolLayer(tip)
    return symbol


def area(fill: str, stroke: str, style: str = "solid") -> QgsFillSymbol:
    return QgsFillSymbol.createSimple(
        {"color": fill, "outline_color": stroke, "outline_width": "0.2", "outline_style": style}
    )


def set_rules(layer: QgsVectorLayer, rules: Iterable[tuple[str, str, QgsSymbol]]) -> None:
    """Draw a layer by rules, each a legend label, a filter and a symbol."""
    root = QgsRuleBasedRenderer.Rule(None)
    for label, condition, symbol in rules:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, label))
    layer.setRenderer(QgsRuleBasedRenderer(root))


def label_settings(field: str, size: float, colour: str = INK) -> QgsPalLayerSettings:
    """Labels that show a field as it is: its text is never read as an expression or as HTML."""
    text = QgsTextFormat()
    text.setSize(size)
    text.setColor(QColor(colour))
    halo = text.buffer()
    halo.setEnabled(True)
    halo.setSize(size / 11)
    halo.setColor(QColor("white"))
    text.setBuffer(halo)
    settings = QgsPalLayerSettings()
    settings.fieldName = field
    settings.setFormat(text)
    return settings


def stress_labels(settings: QgsPalLayerSettings, condition: str) -> None:
    """Make the labels of features that meet a condition bold, and show them in any case."""
    keys, properties = QgsPalLayerSettings.Property, settings.dataDefinedProperties()
    for key, expression in (
        (keys.Bold, condition),
        (keys.AlwaysShow, condition),
        (keys.Priority, f"if({condition}, 10, 5)"),
        (keys.LabelDistance, f"if({condition}, {settings.dist + 1}, {settings.dist})"),
    ):
        properties.setProperty(key, QgsProperty.fromExpression(expression))
    settings.setDataDefinedProperties(properties)


def set_labels(layer: QgsVectorLayer, settings: QgsPalLayerSettings) -> None:
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def label_tips(layer: QgsVectorLayer, field: str, size: float) -> None:
    """Write a field to the right of each line's end, whatever else is there."""
    settings = label_settings(field, size)
    settings.geometryGeneratorEnabled = True
    settings.geometryGenerator = "end_point($geometry)"
    settings.geometryGeneratorType = QgsWkbTypes.GeometryType.PointGeometry
    settings.placement = QgsPalLayerSettings.Placement.OverPoint
    settings.quadOffset = QgsPalLayerSettings.QuadrantPosition.QuadrantRight
    settings.xOffset = 1.5
    settings.priority = 10
    settings.displayAll = True
    set_labels(layer, settings)
