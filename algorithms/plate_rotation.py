"""``datumworkbench:platerotation``."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterFeatureSource,
)

from ..core.base.errors import naming_points
from ..core.base.i18n import tr
from ..core.base.units import MAS
from ..core.formats.reader import chosen_columns
from ..core.geodesy.crs import map_crs
from ..core.geodesy.ellipsoid import GRS80
from ..core.reports.plates import plate_section
from ..core.steps.conversions import on_map
from ..core.velocities.plate_fit import estimate_plate_rotation
from ..core.velocities.sources import station_velocities
from ..layers.io.crs import required_crs
from ..layers.io.tables import layer_table
from ..layers.maps.vector_maps import plate_residual_map
from .base import Algorithm, Call
from .choices import exaggeration, map_file
from .frame_inputs import add_velocity_field_parameters


class EstimatePlateRotation(Algorithm):
    def name(self) -> str:
        return "platerotation"

    def displayName(self) -> str:
        return tr("Plate rotation from velocities")

    def tags(self) -> list[str]:
        return ["euler", "pole", "tectonic", "velocity"]

    def shortHelpString(self) -> str:
        return tr(
            "Estimates a rigid plate's rotation and Euler pole, with their standard errors, from "
            "the horizontal velocities of its stations, and draws what it leaves unexplained.\n"
            "The fields are vx, vy, vz or ve, vn. Sigmas (svx… or sve, svn) weight them. Select "
            "only stations on the stable part of the plate.\n"
            "The pole is in the velocities' frame, and can serve as a source of velocities."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        points = [QgsProcessing.SourceType.TypeVectorPoint]
        self.add(QgsProcessingParameterFeatureSource("INPUT", tr("Stations"), points))
        add_velocity_field_parameters(self)
        self.add(exaggeration(), advanced=True)
        self.add(map_file("OUTPUT", tr("Residual velocities")))
        self.addOutput(QgsProcessingOutputString("POLE", tr("Euler pole")))
        for axis in "XYZ":
            self.addOutput(
                QgsProcessingOutputNumber(f"W{axis}", f"ω{axis.lower()} (mas{tr('/yr')})")
            )
            self.addOutput(
                QgsProcessingOutputNumber(f"SIGMA_W{axis}", f"σ ω{axis.lower()} (mas{tr('/yr')})")
            )

    def read(self, call: Call) -> None:
        self._layer = call.layer("INPUT")

    def compute(self, call: Call) -> dict[str, Any]:
        layer = self._layer
        crs = required_crs(layer.definition, layer.name)
        table = layer_table(layer, chosen_columns(call.text("VELOCITY_FIELDS")), "")
        xyz, local, covariance = station_velocities(table, crs, call.text("VELOCITY_UNIT"))
        longitude, latitude = np.degrees(GRS80.to_geodetic(xyz)[:2])
        with naming_points(table.where):
            plate = estimate_plate_rotation(
                longitude,
                latitude,
                local[0],
                local[1],
                None if covariance is None else covariance[:, :2, :2],
            )
        call.report([plate_section(plate).as_text()])
        drawn = plate_residual_map(
            plate, table.ids(), map_crs(crs), on_map(xyz, crs), call.number("EXAGGERATION")
        )
        results: dict[str, Any] = {
            "OUTPUT": call.write_map("OUTPUT", drawn, layer.sources),
            "POLE": plate.source,
        }
        for axis, value, variance in zip("XYZ", plate.rotation, np.diag(plate.covariance)):
            results |= {
                f"W{axis}": float(value / MAS),
                f"SIGMA_W{axis}": float(variance**0.5 / MAS),
            }
        return results
