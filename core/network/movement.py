"""The movement that a design postulates, from a table or as it is typed."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..base.errors import DatumError
from ..base.i18n import tr
from ..formats.table import Table
from ..velocities.motion_columns import MotionColumns
from .network import Network
from .site import Site
from .strain import RATES, rate_design
from .strain_analysis import plane_velocities


def postulated_velocities(
    network: Network, points: Table | None = None, movement: str | None = None
) -> np.ndarray:
    """The velocities that a movement gives a network's points, for ``design_network``.

    Args:
        network: The planned network, of n points in k dimensions.
        points: The plugin's own table of the points, whose columns ``ve,vn,vu`` are used where
            there is no ``movement``. A script leaves it out.
        movement: The rates of blocks or points, as in "II: vn=0.002 rotation=-1e-6; P7: ve=0.01".
            They have the names and units of ``BlockRates.rates``, and hold at the centre of the
            points that are named. The parts add up.

    Returns:
        East, north and up, (n, k) in m/yr, and zero where nothing moves. With k = 1 they are up
        alone.

    Example:
        >>> from importlib.resources import files
        >>> from datum_workbench.core import Precision, postulated_velocities, read_network
        >>> network = read_network(
        ...     files("datum_workbench") / "resources/samples/synthetic_two_blocks.csv",
        ...     baselines="all",
        ...     precision={"baselines": Precision(0.003, ppm=0.5, correlation=0.1)},
        ...     planned=True,
        ... )
        >>> postulated_velocities(network, movement="II: vn=0.002")[:, 1].tolist()
        [0.0, 0.0, 0.0, 0.0, 0.002, 0.002, 0.002, 0.002]
    """
    site, size = network.site, network.dimensions
    velocities = np.zeros((len(site), size))
    if not movement and points is not None:
        rows = [points.ids().index(name) for name in site.ids]
        if size == 1 and (up := points.find("vu", "vz")) is not None:
            velocities[:, 0] = _up_velocities(points, up)[rows]
        elif size > 1 and MotionColumns.find(points).velocities:
            given = plane_velocities(points, None, size)[0]
            velocities[:, : given.shape[1]] = given[rows]
    for part in filter(str.strip, (movement or "").split(";")):
        names, _, settings = part.rpartition(":")
        members = site.members(names)
        velocities[members] += _moved_by(site.only(members), size, settings)
    return velocities


def _moved_by(block: Site, size: int, settings: str) -> np.ndarray:
    rates = dict.fromkeys(RATES[size], 0.0)
    try:
        pairs = [setting.split("=") for setting in settings.replace(",", " ").split()]
        rates |= {name: float(value) for name, value in pairs}
    except ValueError:
        pairs = []
    if not (
        pairs
        and len(block)
        and len(rates) == len(RATES[size])
        and all(abs(rate) <= 0.5 for rate in rates.values())
    ):
        raise DatumError(
            tr(
                "'{text}' is no movement. Write it as 'II: {first}=0.002', in m/yr and rad/yr, "
                "with any of: {names}."
            ).format(text=settings.strip(), first=RATES[size][0], names=", ".join(RATES[size]))
        )
    return rate_design(block, size) @ list(rates.values())


def _up_velocities(points: Table, column: int) -> np.ndarray:
    """Read like horizontal ones, for their units and checks."""
    as_plane = replace(
        points, chosen={**points.chosen, "ve": points.header[column], "vn": points.header[column]}
    )
    return plane_velocities(as_plane, None, 2)[0][:, 0]
