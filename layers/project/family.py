"""The CRSs for which a transformation holds at one of its ends."""

from __future__ import annotations

import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from pyproj import CRS
from qgis.core import QgsCoordinateReferenceSystem, QgsMapLayer, QgsProject

from ...core.base.epochs import format_epoch, same_epoch
from ...core.base.errors import DatumError
from ...core.base.i18n import tr
from ...core.geodesy.area import WORLD, crs_area
from ...core.geodesy.crs import horizontal
from ...core.routes.applying import labelled
from ...core.routes.families import crss_at, stands_for
from ...core.routes.gate import drift, through_gate
from ...core.steps.conversions import degrees_of_places
from ...core.steps.transformer import Transformer
from ..io.crs import coordinate_epoch, from_qgis, to_qgis
from ..jobs.sampling import extent_sample


@dataclass(frozen=True)
class Family:
    """Those for the start of ``transformer``."""

    transformer: Transformer

    def __contains__(self, crs: QgsCoordinateReferenceSystem) -> bool:
        with suppress(DatumError):
            known, stated, epoch = from_qgis(crs), coordinate_epoch(crs), self._epoch
            in_time = epoch is None or stated is None or same_epoch(epoch, stated)
            return bool(known and in_time and self._takes(known))
        return False

    def in_use(self, project: QgsProject) -> list[QgsCoordinateReferenceSystem]:
        """Its own, and those of the project and its layers."""
        used = [project.crs(), *(layer.crs() for layer in project.mapLayers().values())]
        return distinct([to_qgis(self.transformer.source_crs), *filter(self.__contains__, used)])

    def registered_at(self, places: np.ndarray) -> list[QgsCoordinateReferenceSystem]:
        """EPSG's, whose areas hold one of the places (2, n), in degrees."""
        codes = crss_at(self.transformer.source_crs, self.transformer.target_crs, places)
        found = (QgsCoordinateReferenceSystem(f"EPSG:{code}") for code in codes)
        return list(filter(self.__contains__, found))

    def places(self, project: QgsProject) -> np.ndarray:
        """The centres (2, n) of the project's layers in it, in degrees."""
        found = [np.empty((2, 0))]
        for layer in project.mapLayers().values():
            if layer.crs() in self and not layer.extent().isNull():
                centre = layer.extent().center()
                with suppress(DatumError):
                    xyz = np.array([[centre.x()], [centre.y()], [0]])
                    found.append(degrees_of_places(xyz, from_qgis(layer.crs())))
        return np.hstack(found)

    def warnings(self, layers: Iterable[QgsMapLayer]) -> list[str]:
        """QGIS chooses by the CRS alone, wherever a layer lies and whatever its epoch."""
        lines = []
        for layer in layers:
            undated = QgsCoordinateReferenceSystem(layer.crs())
            undated.setCoordinateEpoch(math.nan)
            if undated not in self:
                continue
            found: list[str] = []
            if layer.crs() not in self:
                stated, epoch = coordinate_epoch(layer.crs()) or 0, self._epoch or 0
                text = tr(
                    "It is at epoch {own}, and the project's transformation is for {epoch}. QGIS "
                    "can draw it about {size} off."
                )
                own, made_for = map(format_epoch, (stated, epoch))
                found.append(text.format(own=own, epoch=made_for, size=drift(stated - epoch)))
            with suppress(DatumError):  # QGIS then draws nothing, which is plain to see
                if not layer.extent().isNull():
                    in_degrees = horizontal(self.transformer.target_crs).geodetic_crs
                    own_way = labelled(self.transformer, from_qgis(undated), in_degrees)
                    through_gate(own_way, extent_sample(layer.extent()), found)
            lines += [f"{layer.name()}: {warning}" for warning in found]
        return lines

    @property
    def _epoch(self) -> float | None:
        return self.transformer.inverse().epoch_after(None)

    def _takes(self, crs: CRS) -> bool:
        own, other = self.transformer.source_crs, self.transformer.target_crs
        area = crs_area(crs) or WORLD  # Ecuador's operation is not for Chile's zones
        is_near = all(area.meets(limit) for _, limit in self.transformer.areas)
        return not crs.is_geocentric and is_near and stands_for(crs, own, other)


def distinct(crss: list[QgsCoordinateReferenceSystem]) -> list[QgsCoordinateReferenceSystem]:
    return [crs for place, crs in enumerate(crss) if crs not in crss[:place]]
