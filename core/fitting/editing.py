"""Control points with one value changed, or one point more."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import count

import numpy as np

from ..base.errors import DatumError
from ..base.i18n import tr
from ..formats.angles import parse_angle
from ..formats.numbers import parse_number, tidy
from .control_points import FIT, ControlPoints


def editable_columns(points: ControlPoints) -> dict[str, tuple[str, np.ndarray]]:
    """For each key that ``with_value`` takes beside id and role, its title and its values."""
    columns = {
        f"{side}_{axis}": (f"{title} {axis}", values)
        for side, title in (("source", tr("Source")), ("target", tr("Target")))
        for axis, values in zip("xyz", getattr(points, side))
    }
    sigmas = {
        "sigma": ("σ", points.sigma),
        "source_sigma": (f"{tr('Source')} σ", points.source_sigma),
    }
    return columns | {
        key: (title, values) for key, (title, values) in sigmas.items() if values is not None
    }


def with_value(points: ControlPoints, row: int, key: str, text: str) -> ControlPoints:
    if key in ("id", "role"):
        if not text.strip():
            raise DatumError(tr("Give the point an id."))
        names = list(points.ids if key == "id" else points.roles)
        names[row] = text.strip()
        return replace(points, ids=tuple(names)) if key == "id" else points.with_roles(names)
    side, _, axis = (key, "", "") if key.endswith("sigma") else key.partition("_")
    crs, written = getattr(points, f"{side}_crs", None), tidy(text)
    number = math.nan if axis == "z" and not written else parse_number(written.replace(",", "."))
    if number is None and crs and crs.is_geographic and axis in ("x", "y"):
        number = parse_angle(written, "longitude" if axis == "x" else "latitude")
    if number is None:
        raise DatumError(
            tr("'{text}' is not a number. The value stays as it was.").format(text=text)
        )
    values = getattr(points, side).copy()
    values[("xyz".index(axis), row) if axis else row] = number
    return replace(points, **{side: values})


def with_pair(points: ControlPoints, source: list[float], target: list[float]) -> ControlPoints:
    """It takes the next free number as its id and, where the others have sigmas, their median."""
    name = next(str(number) for number in count(len(points) + 1) if str(number) not in points.ids)
    sigma, source_sigma = (
        None if given is None or not len(given) else np.append(given, np.median(given))
        for given in (points.sigma, points.source_sigma)
    )
    return replace(
        points,
        ids=(*points.ids, name),
        roles=(*points.roles, FIT),
        source=np.column_stack([points.source, [*source, math.nan]]),
        target=np.column_stack([points.target, [*target, math.nan]]),
        sigma=sigma,
        source_sigma=source_sigma,
    )
