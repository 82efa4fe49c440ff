"""An A4 print layout of a result map: title, map with grid, legend, scale bar and notes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import count

from qgis.core import (
    QgsLayoutExporter,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutItemScaleBar,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLegendStyle,
    QgsPrintLayout,
    QgsProject,
    QgsTextFormat,
    QgsUnitTypes,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtGui import QFont

from ...core.base.files import staged
from ...core.base.i18n import tr
from ...core.base.lengths import round_number
from .map_group import ResultMap

# Left, top, width and height in millimetres, on a page of 297 by 210.
_TITLE = (12, 8, 273, 10)
_MAP = (18, 21, 190, 176)
_LEGEND = (214, 19, 72, 90)
_NOTES = (216, 112, 72, 70)
_SCALE_BAR = (215, 184, 70, 12)


def print_layout(
    project: QgsProject, result: ResultMap, layers: Sequence[QgsVectorLayer], title: str = ""
) -> QgsPrintLayout:
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.setName(title or result.title)
    _label(layout, title or result.title, _TITLE, 16)

    view = QgsLayoutItemMap(layout)
    view.setRect(0, 0, *_MAP[2:])
    view.setCrs(result.crs)
    view.setExtent(result.extent)  # this reshapes the frame, and zoomToExtent needs it done
    _place(layout, view, _MAP)
    view.setLayers(list(layers))
    view.setKeepLayerSet(True)
    view.zoomToExtent(result.extent)
    view.setFrameEnabled(True)
    _add_grid(view, result.crs.isGeographic())

    legend = QgsLayoutItemLegend(layout)
    legend.setLinkedMap(view)
    legend.setAutoUpdateModel(False)
    root = legend.model().rootGroup()
    root.removeAllChildren()
    for layer in layers:
        root.addLayer(layer)
    legend.setLegendFilterByMapEnabled(True)
    legend.setSymbolWidth(9)
    legend.setSymbolHeight(3)
    for style, bold in (
        (QgsLegendStyle.Style.Subgroup, True),
        (QgsLegendStyle.Style.SymbolLabel, False),
    ):
        legend.setStyleFont(style, _font(8, bold))
    legend.setStyleMargin(QgsLegendStyle.Style.Symbol, QgsLegendStyle.Side.Top, 1.2)
    _place(layout, legend, _LEGEND)

    notes = _label(layout, "\n".join(result.notes), _NOTES, 6.5)
    notes.setVAlign(Qt.AlignmentFlag.AlignBottom)  # the legend grows down towards it
    if result.crs.isValid():
        _add_scale_bar(layout, view)
    return layout


def add_print_layout(
    project: QgsProject, result: ResultMap, layers: Mapping[str, QgsVectorLayer]
) -> QgsPrintLayout:
    """Put a new layout in the project, under a name that no other has."""
    layout, manager = print_layout(project, result, list(layers.values())), project.layoutManager()
    names = (f"{result.title} ({number})" if number > 1 else result.title for number in count(1))
    layout.setName(next(name for name in names if manager.layoutByName(name) is None))
    manager.addLayout(layout)
    return layout


def export_png(layout: QgsPrintLayout, path: str, dpi: int = 150) -> None:
    image = QgsLayoutExporter(layout).renderPageToImage(0, QSize(), dpi)
    with staged(path) as unfinished:
        if not image.save(str(unfinished), "PNG"):
            raise OSError(tr("QGIS could not draw the page"))


def _place(layout: QgsPrintLayout, item: QgsLayoutItem, box: Sequence[float]) -> None:
    layout.addLayoutItem(item)
    item.attemptMove(QgsLayoutPoint(*box[:2]))
    item.attemptResize(QgsLayoutSize(*box[2:]))


def _font(size: float, bold: bool = False) -> QFont:
    font = QFont()
    font.setPointSizeF(size)
    font.setBold(bold)
    return font


def _text_format(size: float) -> QgsTextFormat:
    text = QgsTextFormat()
    text.setSize(size)
    return text


def _label(
    layout: QgsPrintLayout, text: str, box: Sequence[float], size: float
) -> QgsLayoutItemLabel:
    label = QgsLayoutItemLabel(layout)
    label.setText(text.replace("[%", "[\u200b%"))  # a label would run [% … %] as an expression
    label.setFont(_font(size))
    label.setHAlign(Qt.AlignmentFlag.AlignLeft)
    _place(layout, label, box)
    return label


def _add_grid(view: QgsLayoutItemMap, in_degrees: bool) -> None:
    grid = view.grid()
    interval = round_number(view.extent().width() / 3)
    grid.setEnabled(True)
    grid.setIntervalX(interval)
    grid.setIntervalY(interval)
    grid.setStyle(QgsLayoutItemMapGrid.GridStyle.FrameAnnotationsOnly)
    grid.setFrameStyle(QgsLayoutItemMapGrid.FrameStyle.InteriorTicks)
    grid.setAnnotationEnabled(True)
    grid.setRotatedAnnotationsMarginToCorner(8)
    grid.setAnnotationPrecision(len(f"{interval:f}".rstrip("0").partition(".")[2]))
    grid.setAnnotationTextFormat(_text_format(7))
    sides = QgsLayoutItemMapGrid.BorderSide
    grid.setAnnotationDirection(QgsLayoutItemMapGrid.AnnotationDirection.Vertical, sides.Left)
    for side in (sides.Right, sides.Top):
        grid.setAnnotationDisplay(QgsLayoutItemMapGrid.DisplayMode.HideAll, side)
    if in_degrees:
        grid.setAnnotationFormat(QgsLayoutItemMapGrid.AnnotationFormat.DecimalWithSuffix)


def _add_scale_bar(layout: QgsPrintLayout, view: QgsLayoutItemMap) -> None:
    bar = QgsLayoutItemScaleBar(layout)
    bar.setLinkedMap(view)
    bar.setStyle("Line Ticks Up")
    in_km = view.scale() > 40_000
    units = QgsUnitTypes.DistanceUnit
    bar.setUnits(units.DistanceKilometers if in_km else units.DistanceMeters)
    bar.setUnitLabel("km" if in_km else "m")
    bar.setNumberOfSegmentsLeft(0)
    bar.setNumberOfSegments(2)
    bar.setUnitsPerSegment(round_number(view.scale() * 0.028 / (1000 if in_km else 1)))  # 28 mm
    bar.setHeight(1.5)
    bar.setLabelBarSpace(1)
    bar.setTextFormat(_text_format(8))
    _place(layout, bar, _SCALE_BAR)
