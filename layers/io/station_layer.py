"""A station file as a point layer."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from pyproj import CRS
from qgis.core import QgsFeature, QgsFields, QgsGeometry, QgsPoint, QgsWkbTypes

from ...core.base.i18n import tr
from ...core.formats.stations.records import TEXT_COLUMNS
from ...core.frames.frame_crs import GEOGRAPHIC_3D, frame_crs
from ...core.frames.named_frames import resolve_frame
from ...core.frames.stations import StationSolution
from ...core.geodesy.ellipsoid import GRS80
from ..compat import new_field
from .crs import to_qgis
from .history import history_line
from .output import Draft


def station_draft(solution: StationSolution) -> Draft:
    """Longitude, latitude and ellipsoidal height are the geometry, so that QGIS can draw it.

    X, Y and Z are no fields: a transformation would leave them behind.
    """
    table = solution.table()
    kinds = {
        column: str if name in TEXT_COLUMNS else float
        for column, name in enumerate(table.header)
        if name not in ("x", "y", "z")
    }
    fields = QgsFields()
    for column, kind in kinds.items():
        fields.append(new_field(table.header[column], kind))
    longitude, latitude, height = GRS80.to_geodetic(
        np.array([s.position for s in solution.stations]).T
    )

    def features() -> Iterator[QgsFeature]:
        for row, *place in zip(table.rows, np.degrees(longitude), np.degrees(latitude), height):
            feature = QgsFeature(fields)
            feature.setGeometry(QgsGeometry(QgsPoint(*map(float, place))))
            feature.setAttributes([kind(row[c]) if row[c] else None for c, kind in kinds.items()])
            yield feature

    frame = solution.frame
    crs = frame_crs(resolve_frame(frame), GEOGRAPHIC_3D) if frame else CRS.from_epsg(4979)
    draft = Draft(
        solution.name,
        fields,
        QgsWkbTypes.Type.PointZ,
        to_qgis(crs, solution.epoch),
        [list(features())],
    )
    if frame:
        origin = tr("Stations of {file}, in {frame}. Metres and m/yr, geocentric.")
    else:
        origin = tr(
            "{file} names no frame, so its layer is labelled plain WGS 84. Give the frame when "
            "you load or transform it."
        )
    origin = origin.format(file=solution.name, frame=frame)
    draft.warnings = [] if frame else [origin]
    draft.metadata.addHistoryItem(history_line([origin, *solution.notes]))
    return draft
