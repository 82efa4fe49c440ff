"""How Boucher and Altamimi's memo derives an ETRF from an ITRF. Metres, radians and years."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..base.epochs import decimal_year
from ..base.errors import DatumError
from ..base.i18n import tr
from ..stats.least_squares import solve
from .catalogue import find_frame, known_frame
from .parameters import published_parameters, similarity_shift

ETRS89_EPOCH = 1989.0


def etrf_solution(
    frame: str, positions: Any, velocities: Any, epoch: Any
) -> tuple[np.ndarray, np.ndarray]:
    """Section 2: positions at 1989.0 and velocities in ETRFyy, from those of ITRFyy at an epoch.

    All are geocentric rows (n, 3).
    """
    itrf = find_frame(frame)
    etrf = None if itrf.is_european else known_frame(f"E{itrf.name[1:]}")
    if etrf is None:
        raise DatumError(
            tr(
                "No ETRF was derived from {frame}. Transform the stations to an ITRF that has "
                "one, such as ITRF2000."
            ).format(frame=itrf.name)
        )
    xyz, velocity = _rows(positions, velocities)
    parameters = published_parameters(itrf.name, etrf.name)
    at_1989 = xyz + velocity * (ETRS89_EPOCH - decimal_year(epoch))
    shifted = at_1989 + parameters.shift(at_1989, ETRS89_EPOCH)
    return shifted.T, (velocity + similarity_shift(np.array(parameters.rates), xyz)).T


def shift_by_method_a(
    values: Any, rates: Any, reference_epoch: float, barycentre: Any
) -> np.ndarray:
    """Appendix 1, A: what the parameters from ITRFyy to ITRF89 add to a barycentre at 1989.0.

    ``values`` and ``rates`` are T1, T2, T3, D, R1, R2, R3, position vector.
    """
    at_1989 = np.add(values, np.multiply(rates, ETRS89_EPOCH - decimal_year(reference_epoch)))
    return similarity_shift(at_1989, _rows(barycentre)[0])[:, 0]


def shift_by_method_b(itrf_positions: Any, etrf89_positions: Any) -> tuple[np.ndarray, np.ndarray]:
    """Appendix 1, B: the three translations fitted between stations (n, 3) in ITRFyy and in
    ETRF89, both at 1989.0, and their standard errors."""
    source, target = _rows(itrf_positions, etrf89_positions)
    count = source.shape[1]
    solution = solve(np.tile(np.eye(3), (count, 1, 1)), (target - source).T, np.ones(count))
    sigma0 = np.nan if solution.sigma0 is None else solution.sigma0
    return solution.estimates, sigma0 * np.sqrt(np.diag(solution.cofactor))


def _rows(*arrays: Any) -> list[np.ndarray]:
    axes = [np.atleast_2d(np.array(array, dtype=float)).T for array in arrays]
    if any(a.shape != axes[0].shape or len(a) != 3 or not np.isfinite(a).all() for a in axes):
        raise DatumError(tr("Give the same number of rows of three finite numbers in each array."))
    return axes
