"""How Boucher and Altamimi's memo derives an ETRF from an ITRF. Metres, radians and years."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..base.arrays import as_rows, unmasked
from ..base.epochs import decimal_year
from ..base.errors import DatumError
from ..base.i18n import tr
from ..stats.least_squares import solve
from .catalogue import ITRS, find_frame, known_frame
from .parameters import published_parameters, similarity_shift

ETRS89_EPOCH = 1989.0


def etrf_solution(
    frame: str, positions: Any, velocities: Any, epoch: Any
) -> tuple[np.ndarray, np.ndarray]:
    """Derive an ETRF solution at 1989.0 from an ITRF one, as section 2 of the EUREF memo does.

    Args:
        frame: The ITRF of the stations, such as "ITRF2000". The result is in the ETRF of the same
            year, and an ITRF that has none is refused.
        positions: Geocentric rows (n, 3), in metres.
        velocities: Geocentric rows (n, 3), in m/yr.
        epoch: That of the positions, as a decimal year or a date.

    Returns:
        The positions (n, 3) at 1989.0 in metres, and the velocities (n, 3) in m/yr.

    Example:
        >>> from datum_workbench.core import etrf_solution
        >>> position = [4027893.6812, 307045.9082, 4919475.1547]
        >>> velocity = [-0.01307, 0.0169, 0.00908]
        >>> positions, velocities = etrf_solution("ITRF2000", [position], [velocity], 2010.0)
        >>> positions.round(3).tolist(), velocities.round(4).tolist()
        ([[4027894.01, 307045.604, 4919474.916]], [[-0.0002, -0.0005, -0.0004]])
    """
    itrf = find_frame(frame)
    etrf = known_frame(f"E{itrf.name[1:]}") if itrf.family == ITRS else None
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
    """The shift of an ETRF from published parameters: the EUREF memo's Appendix 1, method A.

    Args:
        values: T1, T2, T3, D, R1, R2 and R3 from ITRFyy to ITRF89, in the position vector
            convention: metres, a plain ratio and radians.
        rates: Their seven rates, in the same units a year.
        reference_epoch: That of ``values``, as a decimal year.
        barycentre: The geocentric X, Y and Z of the network's centre, in metres.

    Returns:
        What the parameters add to the barycentre at 1989.0: an array (3,) in metres.

    Example:
        >>> from datum_workbench.core import shift_by_method_a
        >>> values, centre = [0.006, 0.02, -0.054, 0.37e-8, 0, 0, 0], [4.2e6, 1.2e6, 4.4e6]
        >>> shift_by_method_a(values, [0] * 7, 1988.0, centre).round(3).tolist()
        [0.022, 0.024, -0.038]
    """
    start, change = (
        as_rows(unmasked(given), name, (7,), 1)[0]
        for name, given in (("values", values), ("rates", rates))
    )
    at_1989 = start + change * (ETRS89_EPOCH - decimal_year(reference_epoch))
    return similarity_shift(at_1989, _rows(as_rows(barycentre, "barycentre", (3,), 1))[0])[:, 0]


def shift_by_method_b(itrf_positions: Any, etrf89_positions: Any) -> tuple[np.ndarray, np.ndarray]:
    """The shift of an ETRF fitted to stations: the EUREF memo's Appendix 1, method B.

    Args:
        itrf_positions: Geocentric rows (n, 3) in ITRFyy at 1989.0, in metres.
        etrf89_positions: The same stations in ETRF89 at 1989.0, in metres.

    Returns:
        The translations (3,) from the first to the second, and their standard errors (3,), in
        metres. With one station the errors are NaN.

    Example:
        >>> import numpy as np
        >>> from datum_workbench.core import shift_by_method_b
        >>> itrf = np.array([[4.0e6, 0.3e6, 4.9e6], [4.6e6, 1.4e6, 4.1e6]])  # synthetic
        >>> etrf = itrf + [[0.02, 0.03, -0.04], [0.04, 0.03, -0.02]]
        >>> shift, sigma = shift_by_method_b(itrf, etrf)
        >>> shift.round(3).tolist(), sigma.round(3).tolist()
        ([0.03, 0.03, -0.03], [0.008, 0.008, 0.008])
    """
    source, target = _rows(itrf_positions, etrf89_positions)
    count = source.shape[1]
    solution = solve(np.tile(np.eye(3), (count, 1, 1)), (target - source).T, np.ones(count))
    sigma0 = np.nan if solution.sigma0 is None else solution.sigma0
    return solution.estimates, sigma0 * np.sqrt(np.diag(solution.cofactor))


def _rows(*arrays: Any) -> list[np.ndarray]:
    axes = [np.atleast_2d(np.array(unmasked(array), dtype=float)).T for array in arrays]
    if any(
        a.shape != axes[0].shape or a.shape[:-1] != (3,) or not np.isfinite(a).all() for a in axes
    ):
        raise DatumError(tr("Give the same number of rows of three finite numbers in each array."))
    return axes
