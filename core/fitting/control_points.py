"""Points that are known in two systems."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from pyproj import CRS

from ..errors import DatumError, listing, naming_points, refuse_points
from ..frames.frame_crs import parse_crs
from ..i18n import tr

FIT, CHECK, OFF = "fit", "check", "off"
ROLES = (FIT, CHECK, OFF)


def role_labels() -> dict[str, str]:
    return {FIT: tr("Fitted"), CHECK: tr("Check"), OFF: tr("Switched off")}


@dataclass(frozen=True, eq=False)
class ControlPoints:
    """Checked pairs of positions. Build them with ``create`` or ``read_control_points``.

    ``source`` and ``target`` are (3, n) in their CRS's units, with NaN for an unknown Z.
    ``sigma`` is the standard deviation of each coordinate of a pair, in metres.
    """

    ids: tuple[str, ...]
    source: np.ndarray
    target: np.ndarray
    roles: tuple[str, ...]
    sigma: np.ndarray | None = None
    source_crs: CRS | None = None
    target_crs: CRS | None = None
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        count = len(self.ids)
        lengths = {self.source.shape[1], self.target.shape[1], len(self.roles)}
        if lengths != {count} or (self.sigma is not None and self.sigma.shape != (count,)):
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
            if self.sigma is not None:
                refuse_points(
                    ~((self.sigma >= 1e-9) & (self.sigma <= 1e9)),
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
        roles: Sequence[str] | None = None,
        source_crs: Any = None,
        target_crs: Any = None,
    ) -> ControlPoints:
        """From rows of (x, y) or (x, y, z). Ids count from 1, and roles are "fit", by default."""
        source, target = _axes(source), _axes(target)
        count = source.shape[1]
        if sigma is not None:
            sigma = np.full(count, sigma, float) if np.ndim(sigma) == 0 else np.array(sigma, float)
        return cls(
            tuple(map(str, range(1, count + 1) if ids is None else ids)),
            source,
            target,
            (FIT,) * count if roles is None else tuple(roles),
            sigma,
            None if source_crs is None else parse_crs(source_crs),
            None if target_crs is None else parse_crs(target_crs),
        )

    def __len__(self) -> int:
        return len(self.ids)

    def name_of(self, index: int) -> str:
        return tr("Point {number}").format(number=self.ids[index])

    def having(self, *roles: str) -> np.ndarray:
        """Which points have one of these roles."""
        return np.isin(self.roles, roles)

    def with_roles(self, roles: Sequence[str]) -> ControlPoints:
        return replace(self, roles=tuple(map(str, roles)))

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
        array = np.array(rows, dtype=float)
    except (TypeError, ValueError):
        array = np.empty(0)
    if array.ndim != 2 or array.shape[1] not in (2, 3):
        raise DatumError(tr("Give the positions as rows of two or three numbers."))
    axes = np.full((3, len(array)), np.nan)
    axes[: array.shape[1]] = array.T
    return axes
