"""A plate's rotation from the velocities of its stations (the memo's Appendix 2)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..base.arrays import as_rows, unmasked
from ..base.errors import DatumError, refuse_points
from ..base.i18n import tr
from ..base.units import DEGREE_PER_MYR
from ..geodesy.ellipsoid import GRS80, local_axes
from ..geodesy.speeds import check_speeds
from ..stats.least_squares import RankError, solve


@dataclass(frozen=True, eq=False)
class PlateRotation:
    """The rotation of a rigid plate: the result of ``estimate_plate_rotation``.

    Attributes:
        rotation: The geocentric vector ω, (3,) in rad/yr, in the frame of the velocities.
        covariance: Its covariance, (3, 3) in (rad/yr)², scaled by ``sigma0`` squared.
        pole: The Euler pole, (3,): latitude and longitude in degrees, and the rate in degrees per
            million years.
        pole_sigmas: The standard errors (3,) of those, in the same units.
        residuals: Observed minus plate, (n, 2) east and north in m/yr: each station's motion as it
            is seen from the plate.
        sigma0: The standard deviation of unit weight: in m/yr, or a plain ratio where the
            velocities had covariances.
        dof: The degrees of freedom, 2n − 3.
        source: The pole as a text that ``velocity_model`` takes.

    Example:
        >>> from datum_workbench.core import estimate_plate_rotation, velocity_model
        >>> plate = estimate_plate_rotation(  # synthetic
        ...     [-4, 10, 25], [40, 50, 60], [0.0193, 0.0188, 0.0199], [0.0164, 0.0156, 0.0134]
        ... )
        >>> plate.residuals.shape, plate.dof
        ((3, 2), 3)
        >>> velocity_model(plate.source, frame="ITRF2014").frame
        'ITRF2014'
    """

    rotation: np.ndarray
    covariance: np.ndarray
    residuals: np.ndarray
    sigma0: float
    dof: int

    @property
    def pole(self) -> np.ndarray:
        """The Euler pole: latitude and longitude in degrees, and degrees per million years."""
        x, y, z = self.rotation
        angles = np.degrees([np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)])
        return np.array([*angles, np.linalg.norm(self.rotation) / DEGREE_PER_MYR])

    @property
    def pole_sigmas(self) -> np.ndarray:
        (x, y, z), rate = self.rotation, np.linalg.norm(self.rotation)
        flat = np.hypot(x, y)
        if flat == 0:
            return np.full(3, np.inf)
        change = np.array(
            [
                np.degrees([-x * z, -y * z, flat**2]) / (rate**2 * flat),
                np.degrees([-y, x, 0]) / flat**2,
                self.rotation / rate / DEGREE_PER_MYR,
            ]
        )
        return np.sqrt(np.diag(change @ self.covariance @ change.T))

    @property
    def source(self) -> str:
        """This plate as a source of velocities."""
        return "pole:{:.5f},{:.5f},{:.7f}".format(*self.pole)


def estimate_plate_rotation(
    longitude: Any, latitude: Any, east: Any, north: Any, covariance: Any = None
) -> PlateRotation:
    """Fit v = ω × X to horizontal velocities, as Appendix 2 of the EUREF memo does.

    Args:
        longitude: Those of n stations, in degrees. At least two places are needed.
        latitude: Their latitudes, in degrees.
        east: Their velocities to the east, in m/yr.
        north: Their velocities to the north, in m/yr.
        covariance: That of each velocity, (n, 2, 2) east and north in (m/yr)². If None, all weigh
            the same.

    Returns:
        The rotation, in the frame of the velocities.

    Example:
        >>> from datum_workbench.core import estimate_plate_rotation
        >>> plate = estimate_plate_rotation(  # synthetic
        ...     [-4, 10, 25], [40, 50, 60], [0.0193, 0.0188, 0.0199], [0.0164, 0.0156, 0.0134]
        ... )
        >>> plate.pole.round(2).tolist()
        [55.05, -99.22, 0.26]
    """
    given = {"longitude": longitude, "latitude": latitude, "east": east, "north": north}
    count = np.size(longitude)
    numbers = np.array([as_rows(unmasked(one), name, (), count) for name, one in given.items()])
    refuse_points(
        ~np.isfinite(numbers).all(axis=0),
        lambda _: tr("a coordinate is not a finite number. Correct it or remove the point."),
    )
    check_speeds(numbers[2:], 1.0, plate_fixed=True)
    xyz = GRS80.on_surface(numbers[:2])
    weights = np.ones(numbers.shape[1])
    if covariance is not None:
        covariance = as_rows(unmasked(covariance), "covariance", (2, 2), count)
        refuse_points(
            ~(np.linalg.eigvalsh(np.nan_to_num(covariance))[:, 0] > 1e-20),
            lambda _: tr("the sigmas of its velocity are missing or zero. Give positive ones."),
        )
        weights = np.linalg.inv(covariance)
    design = np.cross(xyz.T[:, None, :], local_axes(xyz)[:, :2])  # e · (ω × X) = (X × e) · ω
    try:
        solution = solve(design, numbers[2:].T, weights)
    except RankError:
        raise DatumError(
            tr("A rotation needs at least two stations at different places.")
        ) from None
    sigma0 = solution.sigma0 or 0.0
    return PlateRotation(
        solution.estimates, sigma0**2 * solution.cofactor, -solution.residuals, sigma0, solution.dof
    )
