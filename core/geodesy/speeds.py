"""How fast the ground can move, which shows a velocity in the wrong unit."""

from __future__ import annotations

import numpy as np

from ..base.errors import refuse_points
from ..base.i18n import tr
from ..base.units import MM

PLATE_SPEED = 0.03  # m/yr: a usual one, to give a size to a difference of epochs
FASTEST = 0.5  # m/yr; the fastest plate boundary, at Tonga, makes 0.25


def check_speeds(velocity: np.ndarray, unit: float, plate_fixed: bool) -> None:
    """Refuse velocities (k, n), now in m/yr, whose size says that ``unit`` was the wrong one.

    In a ``plate_fixed`` frame, real ones can be nearly zero.
    """
    speed = np.sqrt(np.nansum(velocity**2, axis=0))
    refuse_points(
        speed > FASTEST,
        lambda i: tr(
            "a velocity of {speed:.4g} m/yr is faster than any plate. If the numbers are mm/yr, "
            "say so (--velocity-unit mm/yr)."
        ).format(speed=speed[i]),
    )
    if unit == MM and len(speed) and speed.max() < (0.01 if plate_fixed else 0.3) * MM:
        refuse_points(
            speed > 0,
            lambda i: tr(
                "a velocity of {speed:.4g} mm/yr is too slow to be real in this frame. If the "
                "numbers are m/yr, say so (--velocity-unit m/yr)."
            ).format(speed=speed[i] / MM),
        )
