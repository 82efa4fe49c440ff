"""A place on the map canvas as coordinates of a control point."""

from __future__ import annotations

import numpy as np
from pyproj import CRS
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsPointLocator,
    QgsPointXY,
    QgsProject,
)

from ...core.base.errors import DatumError
from ...core.base.i18n import tr
from ...core.frames.frame_crs import is_global
from ...core.geodesy.crs import crs_label, same_crs, same_datum
from ...core.steps.chains import apply_steps
from ...core.steps.conversions import ToGeographic
from ..io.crs import from_qgis, to_qgis


def picked_position(
    place: QgsPointXY,
    match: QgsPointLocator.Match,
    canvas_crs: QgsCoordinateReferenceSystem,
    crs: CRS | None,
) -> list[float]:
    """A snapped vertex is read from its layer, so that QGIS's way of drawing it plays no part.

    Any other place is traced back as QGIS would draw a layer of ``crs`` there.
    """
    if crs and crs.is_geocentric:
        raise DatumError(tr("Geocentric points cannot be picked on a map. Type them in the table."))
    layer = match.layer() if match.hasVertex() else None
    if layer is None:
        if crs:
            try:
                place = QgsCoordinateTransform(
                    canvas_crs, to_qgis(crs), QgsProject.instance()
                ).transform(place)
            except QgsCsException:
                raise DatumError(
                    tr("That place is not in {crs}. Pick another.").format(crs=crs_label(crs))
                ) from None
        return [place.x(), place.y()]
    vertex, own = (
        layer.getFeature(match.featureId()).geometry().vertexAt(match.vertexIndex()),
        from_qgis(layer.crs()),
    )
    position = [vertex.x(), vertex.y()]
    if not (crs and own) or same_crs(crs, own):
        return position
    if not (same_datum(crs, own) or (is_global(crs) and is_global(own) and "WGS 84" in own.name)):
        raise DatumError(
            tr(
                "That point is of {layer}, which is not on the datum of {crs}. Pick the source "
                "first, then the target."
            ).format(layer=layer.name(), crs=crs_label(crs))
        )
    return apply_steps(
        [ToGeographic(own), ToGeographic(crs, inverted=True)], np.array([[*position, 0]]).T
    )[:2, 0].tolist()
