"""What a model leaves unexplained, interpolated between the control points."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...base.errors import DatumError
from ...base.i18n import tr
from .base import FittedDistortion
from .collocation import fit_collocation
from .spline import fit_spline
from .tin import fit_tin

DISTORTIONS: dict[str, Callable[..., FittedDistortion]] = {
    "tin": fit_tin,
    "spline": fit_spline,
    "collocation": fit_collocation,
}


def distortion_labels() -> dict[str, str]:
    return {"tin": tr("TIN"), "spline": tr("thin-plate spline"), "collocation": tr("collocation")}


def fit_distortion(
    name: str,
    nodes: np.ndarray,
    shifts: np.ndarray,
    variances: np.ndarray,
    tuning: np.ndarray | None = None,
) -> FittedDistortion:
    """Interpolate the ``shifts`` (2, n) that are still needed at ``nodes`` (2, n), in metres.

    A fold of a cross-validation marks the nodes that ``tuning`` may use, and may have only three.
    """
    if name not in DISTORTIONS:
        raise DatumError(
            tr("The distortion '{name}' is not known. Use one of: {names}.").format(
                name=name, names=", ".join(DISTORTIONS)
            )
        )
    spread = np.linalg.svd(nodes - nodes.mean(axis=1, keepdims=True), compute_uv=False)
    if nodes.shape[1] < (4 if tuning is None else 3) or spread[1] < 1e-6 * spread[0]:
        raise DatumError(
            tr("A distortion needs at least 4 fitted points that are not on one line. Add points.")
        )
    tuning = np.ones(len(variances), bool) if tuning is None else tuning
    return DISTORTIONS[name](nodes, shifts, variances, tuning)
