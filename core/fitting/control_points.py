"""Points that are known in two systems."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from pyproj import CRS

from ..base.arrays import unmasked
from ..base.errors import DatumError, listing, naming_points, refuse_points
from ..base.i18n import tr
from ..frames.frame_crs import parse_crs
from ..geodesy.crs import map_crs
from ..steps.conversions import ToGeocentric
from ..steps.transformation import Points

FIT, CHECK, OFF = "fit", "check", "off"
ROLES = (FIT, CHECK, OFF)


def role_labels() -> dict[str, str]:
    return {FIT: tr("Fitted"), CHECK: tr("Check"), OFF: tr("Switched off")}


@dataclass(frozen=True, eq=False)
class ControlPoints:
    """Checked pairs of positions. Build them with ``create`` or ``read_control_points``.

    They are immutable, and ``len`` gives their number, n.

    Attributes:
        ids: Each point's own name.
        source: The positions to transform, (3, n) with rows x, y and z, in the units of
            ``source_crs``. An unknown z is NaN.
        target: Where they should arrive, (3, n) in the units of ``target_crs``.
        roles: Each point's role: "fit", "check" or "off".
        sigma: The standard deviation (n,) of each coordinate of the target, or of the pair, in
            metres. It may be None.
        source_sigma: That of the source, where errors lie in both, or None.
        source_crs: The sources' ``pyproj.CRS``, or None for plain metres.
        target_crs: The same for the targets.
        name: That of the files or layers that they came from.
        reading: A line on which columns of their table were taken as what.
        warnings: Sentences on how they were read and prepared.

    Methods:
        create, having, with_roles, only, rows

    Example:
        >>> from datum_workbench.core import ControlPoints
        >>> points = ControlPoints.create(  # synthetic
        ...     [[0, 0], [900, 0], [900, 700], [0, 700]],
        ...     [[10.04, 20], [910, 20], [910, 720.03], [10, 720]],
        ... )
        >>> len(points), points.ids, points.source.shape
        (4, ('1', '2', '3', '4'), (3, 4))
    """

    ids: tuple[str, ...]
    source: np.ndarray
    target: np.ndarray
    roles: tuple[str, ...]
    sigma: np.ndarray | None = None
    source_crs: CRS | None = None
    target_crs: CRS | None = None
    warnings: tuple[str, ...] = ()
    source_sigma: np.ndarray | None = None
    name: str = ""  # of the files or layers that they came from
    reading: str = ""  # which columns were taken as what

    def __post_init__(self) -> None:
        count = len(self.ids)
        lengths = {self.source.shape[1], self.target.shape[1], len(self.roles)}
        sigmas = [sigma for sigma in (self.sigma, self.source_sigma) if sigma is not None]
        if lengths != {count} or any(sigma.shape != (count,) for sigma in sigmas):
            raise DatumError(tr("Give as many ids, sources, targets, sigmas and roles as points."))
        refuse_repeated_ids(self.ids)
        with naming_points(self.name_of):
            both = np.array([self.source, self.target])
            refuse_points(
                ~np.isfinite(both[:, :2]).all(axis=(0, 1)) | np.isinf(both[:, 2]).any(axis=0),
                lambda _: tr(
                    "a coordinate is not a finite number. Correct it or remove the point."
                ),
            )
            refuse_points(
                ~np.isin(self.roles, ROLES),
                lambda i: tr("'{role}' is no role. Use fit, check or off.").format(
                    role=self.roles[i]
                ),
            )
            for sigma in sigmas:
                refuse_points(
                    ~((sigma >= 1e-9) & (sigma <= 1e9)),
                    lambda _: tr(
                        "the sigma is not a positive number. Give its standard deviation in metres."
                    ),
                )

    @classmethod
    def create(
        cls,
        source: Any,
        target: Any,
        *,
        ids: Sequence[Any] | None = None,
        sigma: Any = None,
        source_sigma: Any = None,
        roles: Sequence[str] | None = None,
        source_crs: Any = None,
        target_crs: Any = None,
    ) -> ControlPoints:
        """Control points from rows of numbers.

        Args:
            source: Rows of (x, y) or (x, y, z) in the units of ``source_crs``, with x = easting or
                longitude. A z may be NaN.
            target: As many rows, in the units of ``target_crs``.
            ids: A name of its own for each point. If None, they count from 1.
            sigma: The standard deviation of each target coordinate, in metres: one for all the
                points, or one for each. With no sigmas, all the points weigh the same.
            source_sigma: The same for the sources, where errors lie in them too.
            roles: "fit", "check" or "off" for each point. If None, all are "fit".
            source_crs: The CRS of the sources. If None, they are plain metres.
            target_crs: The same for the targets.

        Returns:
            The points.

        Example:
            >>> from datum_workbench.core import ControlPoints
            >>> points = ControlPoints.create(  # synthetic
            ...     [[0, 0], [900, 0]], [[10, 20], [910, 20]], ids=["A", "B"], sigma=0.02
            ... )
            >>> points.roles, points.sigma.tolist()
            (('fit', 'fit'), [0.02, 0.02])
        """
        source, target = _axes(source), _axes(target)
        count = source.shape[1]
        sigma, source_sigma = (
            None
            if given is None
            else np.array(unmasked(given) if np.ndim(given) else [given] * count, float)
            for given in (sigma, source_sigma)
        )
        return cls(
            tuple(map(str, range(1, count + 1) if ids is None else ids)),
            source,
            target,
            (FIT,) * count if roles is None else tuple(roles),
            sigma,
            None if source_crs is None else parse_crs(source_crs),
            None if target_crs is None else parse_crs(target_crs),
            source_sigma=source_sigma,
        )

    def state(self) -> dict[str, Any]:
        crss = {"source_crs": self.source_crs, "target_crs": self.target_crs}
        return {"name": self.name, "warnings": self.warnings, "rows": self.rows()} | {
            key: crs and crs.to_wkt() for key, crs in crss.items()
        }

    @classmethod
    def from_state(cls, state: Mapping[str, Any]) -> ControlPoints:
        rows = state["rows"]
        source, target = (
            [[*row[side], None][:3] for row in rows] or np.empty((0, 3))
            for side in ("source", "target")
        )
        sigma, source_sigma = (
            [row.get(key) for row in rows]
            if any(row.get(key) is not None for row in rows)
            else None
            for key in ("sigma", "source_sigma")
        )
        points = cls.create(
            source,
            target,
            ids=[row["id"] for row in rows],
            sigma=sigma,
            source_sigma=source_sigma,
            roles=[row["role"] for row in rows],
            source_crs=state["source_crs"],
            target_crs=state["target_crs"],
        )
        return replace(points, name=str(state["name"]), warnings=tuple(state["warnings"]))

    def rows(self) -> list[dict[str, Any]]:
        """Each point as plain values, to save or to edit.

        Returns:
            A dictionary for each point: "id", "role", "source" and "target" in the units of their
            CRSs, and "sigma" and "source_sigma" in metres or None.

        Example:
            >>> from datum_workbench.core import ControlPoints
            >>> points = ControlPoints.create(  # synthetic
            ...     [[0, 0], [900, 0], [900, 700], [0, 700]],
            ...     [[10.04, 20], [910, 20], [910, 720.03], [10, 720]],
            ... )
            >>> points.rows()[0]["target"]
            [10.04, 20.0]
        """
        sigmas = (
            [None] * len(self) if sigma is None else sigma.tolist()
            for sigma in (self.sigma, self.source_sigma)
        )
        sides = (
            [xyz[:2] if math.isnan(xyz[2]) else xyz for xyz in side.T.tolist()]
            for side in (self.source, self.target)
        )
        keys = ("id", "role", "source", "target", "sigma", "source_sigma")
        return [dict(zip(keys, values)) for values in zip(self.ids, self.roles, *sides, *sigmas)]

    def __len__(self) -> int:
        return len(self.ids)

    def name_of(self, index: int) -> str:
        return tr("Point {number}").format(number=self.ids[index])

    def having(self, *roles: str) -> np.ndarray:
        """Which points have one of some roles.

        Args:
            roles: Any of "fit", "check" and "off".

        Returns:
            A boolean array (n,).

        Example:
            >>> from datum_workbench.core import ControlPoints
            >>> points = ControlPoints.create(  # synthetic
            ...     [[0, 0], [900, 0], [900, 700], [0, 700]],
            ...     [[10.04, 20], [910, 20], [910, 720.03], [10, 720]],
            ... )
            >>> points.with_roles(["fit", "fit", "check", "off"]).having("fit", "check").tolist()
            [True, True, True, False]
        """
        return np.isin(self.roles, roles)

    def with_roles(self, roles: Sequence[str]) -> ControlPoints:
        """The same points with other roles.

        Args:
            roles: "fit", "check" or "off" for each point, in order.

        Returns:
            New control points.

        Example:
            >>> from datum_workbench.core import ControlPoints, fit_transformation
            >>> points = ControlPoints.create(  # synthetic
            ...     [[0, 0], [900, 0], [900, 700], [0, 700]],
            ...     [[10.04, 20], [910, 20], [910, 720.03], [10, 720]],
            ... )
            >>> fit_transformation(points.with_roles(["check", "fit", "fit", "fit"])).check.count
            1
        """
        return replace(self, roles=tuple(map(str, roles)))

    def only(self, indices: Sequence[int] | np.ndarray) -> ControlPoints:
        """Some of the points.

        Args:
            indices: Their places, counted from 0, in the order wanted. Turn a boolean mask into
                places with ``numpy.flatnonzero`` first.

        Returns:
            New control points.

        Example:
            >>> from datum_workbench.core import ControlPoints
            >>> points = ControlPoints.create(  # synthetic
            ...     [[0, 0], [900, 0], [900, 700], [0, 700]],
            ...     [[10.04, 20], [910, 20], [910, 720.03], [10, 720]],
            ... )
            >>> points.only([3, 0]).ids
            ('4', '1')
        """
        given = np.asarray(indices)
        chosen = np.flatnonzero(given) if given.dtype == bool else given.astype(int)
        return replace(
            self,
            ids=tuple(self.ids[i] for i in chosen),
            roles=tuple(self.roles[i] for i in chosen),
            source=self.source[:, chosen],
            target=self.target[:, chosen],
            sigma=None if self.sigma is None else self.sigma[chosen],
            source_sigma=None if self.source_sigma is None else self.source_sigma[chosen],
        )

    def on_maps(self) -> ControlPoints:
        """With geocentric positions as longitude, latitude and height on the same datum."""
        changes: dict[str, Any] = {}
        for side, xyz, crs in (
            ("source", self.source, self.source_crs),
            ("target", self.target, self.target_crs),
        ):
            if crs and crs.is_geocentric:
                with naming_points(self.name_of):
                    metres = ToGeocentric(crs).apply(Points(np.nan_to_num(xyz)))
                changes[side] = ToGeocentric(map_crs(crs), inverted=True).apply(metres).xyz
                changes[f"{side}_crs"] = map_crs(crs)
        return replace(self, **changes) if changes else self

    def variances(self) -> tuple[np.ndarray, np.ndarray | None]:
        """Those of the targets and, where errors lie in them too, of the sources."""
        if self.source_sigma is None:
            return (np.ones(len(self)) if self.sigma is None else self.sigma**2), None
        return (np.zeros(len(self)) if self.sigma is None else self.sigma**2), self.source_sigma**2

    @property
    def heights(self) -> np.ndarray:
        """The source's Z or, where it has none at all, the target's."""
        return self.source[2] if np.isfinite(self.source[2]).any() else self.target[2]


def refuse_repeated_ids(
    ids: Sequence[str], rows: Sequence[int] | None = None, name: str = ""
) -> None:
    if len(set(ids)) == len(ids):
        return
    repeated = next(point for point, count in Counter(ids).items() if count > 1)
    numbers = rows or range(1, len(ids) + 1)
    raise DatumError(
        tr(
            "{table}: the id '{id}' is used more than once, in rows {rows}. Give each point its "
            "own id, or remove the duplicate."
        ).format(
            table=name or tr("Control points"),
            id=repeated,
            rows=listing([str(row) for row, point in zip(numbers, ids) if point == repeated]),
        )
    )


def _axes(rows: Any) -> np.ndarray:
    try:
        array = np.array(unmasked(rows), dtype=float)
    except (TypeError, ValueError):
        array = np.empty(0)
    if array.ndim != 2 or array.shape[1] not in (2, 3):
        raise DatumError(tr("Give the positions as rows of two or three numbers."))
    axes = np.full((3, len(array)), np.nan)
    axes[: array.shape[1]] = array.T
    return axes
