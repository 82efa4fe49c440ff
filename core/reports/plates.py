"""A plate's rotation as a table."""

from __future__ import annotations

import numpy as np

from ..base.i18n import tr
from ..base.units import MAS, MM
from ..velocities.plate_fit import PlateRotation
from .sections import Section


def plate_section(plate: PlateRotation) -> Section:
    names = [
        *(f"ω{axis} (mas{tr('/yr')})" for axis in "xyz"),
        tr("Pole latitude (°)"),
        tr("Pole longitude (°)"),
        tr("Rate (°/Myr)"),
    ]
    values = [*plate.rotation / MAS, *plate.pole]
    sigmas = [*np.sqrt(np.diag(plate.covariance)) / MAS, *plate.pole_sigmas]
    east, north = np.sqrt(np.mean(plate.residuals**2, axis=0)) / MM
    return Section(
        tr("Plate rotation"),
        ["", tr("Value"), tr("Std. error")],
        [
            [name, f"{value:.5f}", f"{sigma:.5f}"]
            for name, value, sigma in zip(names, values, sigmas)
        ],
        [
            tr(
                "{count} stations. RMS residual {east:.2f} mm/yr east and {north:.2f} mm/yr north."
            ).format(count=len(plate.residuals), east=east, north=north),
            tr("As a source of velocities: {source}").format(source=plate.source),
        ],
    )
