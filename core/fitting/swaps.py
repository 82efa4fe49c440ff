"""Recognises control points whose source and target CRSs were given the wrong way round."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..base.errors import DatumError
from ..base.i18n import tr
from ..geodesy.crs import as_crs, crs_label
from ..routes.gate import LARGEST_DATUM_SHIFT
from ..routes.planner import operations_at
from ..steps.conversions import degrees_of_places, on_common_ellipsoid
from .assessment import residuals_of
from .control_points import CHECK, FIT, ControlPoints


def refuse_swapped_crss(points: ControlPoints) -> None:
    """Stop where the two positions of a point are far apart on the Earth, and would not be."""
    sample = _sample(points)
    if sample and _separation(sample) > LARGEST_DATUM_SHIFT > _separation(_swapped(sample)):
        raise DatumError(
            tr(
                "The source and target CRSs are swapped: the sources fit {target}, and the targets "
                "{source}. Exchange them."
            ).format(source=crs_label(sample.source_crs), target=crs_label(sample.target_crs))
        )


def swapped_datums(points: ControlPoints) -> list[str]:
    """A warning where EPSG's operations fit ten times better the other way round."""
    sample = _sample(points)
    if not sample:
        return []
    sample = sample.on_maps()
    if (apart := _separation(sample)) > LARGEST_DATUM_SHIFT:
        return [
            tr(
                "By their CRSs, a point's source and target lie {km:.0f} km apart, which no datum "
                "explains. Check the CRSs."
            ).format(km=apart / 1000)
        ] * math.isfinite(apart)
    stated = _best_miss(sample)
    if not 20 < stated < math.inf or _best_miss(_swapped(sample)) > stated / 10:
        return []
    return [
        tr(
            "The source and target CRSs seem to be swapped: EPSG's operations miss the points by "
            "{miss:.0f} m as they are, and fit them the other way round."
        ).format(miss=stated)
    ]


def _sample(points: ControlPoints) -> ControlPoints | None:
    active = np.flatnonzero(points.having(FIT, CHECK))
    if not (points.source_crs and points.target_crs):
        return None
    return points.only(active[:: max(len(active) // 15, 1)])


def _swapped(points: ControlPoints) -> ControlPoints:
    return replace(points, source_crs=points.target_crs, target_crs=points.source_crs)


def _separation(points: ControlPoints) -> float:
    try:
        source = on_common_ellipsoid(np.nan_to_num(points.source), points.source_crs)
        target = on_common_ellipsoid(np.nan_to_num(points.target), points.target_crs)
    except DatumError:
        return math.inf
    directions = [xyz / np.linalg.norm(xyz, axis=0) for xyz in (source, target)]
    return float(np.median(np.linalg.norm(directions[0] - directions[1], axis=0))) * 6.371e6


def _best_miss(points: ControlPoints) -> float:
    """The median error of the best route, or of the first that is plainly right."""
    best = math.inf
    source, target = as_crs(points.source_crs), as_crs(points.target_crs)
    try:
        place = degrees_of_places(np.nan_to_num(points.source[:, :1]), points.source_crs)[:, 0]
        routes = operations_at(source.srs, target.srs, *np.round(place).tolist())
    except DatumError:
        return best
    for route in routes:
        try:
            residuals = residuals_of(route.transformer, points, True)
        except DatumError:
            continue
        best = min(best, float(np.median(np.hypot(*residuals.T[:2]))))
        if best <= 20:
            break
    return best
