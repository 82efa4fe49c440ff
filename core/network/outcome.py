"""What every job on a network gives to the fronts: tables, JSON and a picture."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np

from ..i18n import tr
from ..sections import Section
from ..significance import Verdict
from ..units import MM
from .site import AXES, Site


@dataclass(frozen=True)
class Cross:
    """Principal strain rates at a place ``xyz``. ``azimuth`` is that of e1, in degrees, and
    ``radius`` the mean distance to the block's points."""

    name: str
    xyz: np.ndarray
    e1: float
    e2: float
    azimuth: float
    rotation: float
    sigma: float
    radius: float


@dataclass(frozen=True, eq=False)
class Picture:
    """``vectors`` (n, k) and ``covariances`` (n, k, k) are east, north and up, in metres or, with
    ``years`` between the first and last campaign, in m/yr. ``links`` (m, 2) join points, and
    ``attributes`` are further columns of the points."""

    site: Site
    covariances: np.ndarray | None
    datum: np.ndarray
    vectors: np.ndarray | None = None
    years: float | None = None
    moved: np.ndarray | None = None
    links: np.ndarray = field(default_factory=lambda: np.empty((0, 2), int))
    suspect_links: np.ndarray | None = None
    crosses: Sequence[Cross] = ()
    attributes: Mapping[str, np.ndarray] = field(default_factory=dict)

    def in_space(self) -> tuple[np.ndarray, np.ndarray]:
        """Vectors (3, n) and covariances (n, 3, 3), with NaN for what the network lacks."""
        vectors, covariances = (
            np.full((3, len(self.site)), np.nan),
            np.full((len(self.site), 3, 3), np.nan),
        )
        if self.vectors is not None:
            vectors[AXES[self.vectors.shape[1]]] = self.vectors.T
        if self.covariances is not None:
            axes = np.array(AXES[self.covariances.shape[1]])
            covariances[:, axes[:, None], axes] = self.covariances
        return vectors, covariances

    def flat(self) -> tuple[np.ndarray, np.ndarray]:
        """The arrows (2, n) and ellipses (n, 2, 2) to draw. In levelling, up is drawn as north."""
        vectors, covariances = self.in_space()
        axes = [0, 2] if self.levelling else [0, 1]
        return np.nan_to_num(vectors[axes]), np.nan_to_num(covariances[:, axes][:, :, axes])

    def captions(self) -> list[str]:
        captions = [tr("The network.") if self.vectors is None else tr("Velocities.")]
        if self.covariances is not None:
            captions.append(tr("The ellipses are at 95 %, to the scale of the arrows."))
        if self.levelling:
            captions.append(tr("Up is drawn towards the north."))
        if np.isnan(self.site.xyz[:, :2]).any():
            captions.append(tr("The points have no positions, and are drawn in a ring."))
        return captions

    @property
    def levelling(self) -> bool:
        return self.covariances is not None and self.covariances.shape[1] == 1


class Outcome(Protocol):
    @property
    def title(self) -> str: ...

    @property
    def warnings(self) -> Sequence[str]: ...

    @property
    def with_datum(self) -> Callable[[str | Iterable[str] | None], Outcome]: ...

    def summary(self) -> list[Section]: ...

    def points_section(self) -> Section: ...

    def details(self) -> list[Section]:
        """Long tables, for the report."""

    def picture(self) -> Picture: ...

    def to_dict(self) -> dict[str, Any]: ...


def millimetres(values: Iterable[float]) -> list[str]:
    return [
        f"{round(value / MM, 2) + 0.0:.2f}" if math.isfinite(value) else "–" for value in values
    ]


def sigmas_of(covariances: np.ndarray) -> np.ndarray:
    return np.sqrt(np.maximum(np.einsum("...ii->...i", covariances), 0))


def tests_section(
    tests: Mapping[str, tuple[Verdict | None, str, str]], notes: Sequence[str]
) -> Section:
    """For each test's name: its verdict, and the words for passing and failing."""
    rows = [
        [
            name,
            f"{verdict.statistic:.3f}",
            f"{verdict.critical:.3f}",
            passed if verdict.passed else failed,
        ]
        for name, (verdict, passed, failed) in tests.items()
        if verdict
    ]
    return Section(
        tr("Tests"), ["", tr("Statistic"), tr("Critical"), ""] if rows else [], rows, notes
    )


def azimuth_of(east: float, north: float) -> float:
    """The direction of an axis in degrees, clockwise from north, from 0 up to 180."""
    return round(math.degrees(math.atan2(east, north)), 9) % 180
