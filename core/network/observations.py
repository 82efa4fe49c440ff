"""Baselines, distances and height differences, and their precision."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..base.errors import DatumError, naming_points, refuse_points
from ..base.i18n import tr
from ..base.units import PPM
from ..formats.header_units import LENGTH_UNITS
from ..geodesy.ellipsoid import GRS80
from .site import AXES, Site

BASELINES, DISTANCES, LEVELLING = KINDS = ("baselines", "distances", "levelling")
_NUMBER = r"(\d+(?:[.,]\d+)?|\.\d+)"
_PRECISION = re.compile(rf"{_NUMBER}\s*(mm|cm|m)(?:\s*\+\s*{_NUMBER}\s*ppm)?")


def kind_labels() -> dict[str, str]:
    return {
        BASELINES: tr("Baselines"),
        DISTANCES: tr("Distances"),
        LEVELLING: tr("Height differences"),
    }


@dataclass(frozen=True)
class Precision:
    """The standard deviation of a kind of observation: a constant plus a share of the length.

    The two parts are added as they are, not as squares. Give it to ``read_network``.

    Args:
        constant: The constant part, in metres.
        ppm: The part that grows, in millionths of the length. For a height difference, that is the
            horizontal distance between its points.
        correlation: That between any two components of a baseline.

    Methods:
        parse

    Example:
        >>> from datum_workbench.core import Precision
        >>> Precision(0.003, ppm=0.5)
        Precision(constant=0.003, ppm=0.5, correlation=0.0)
    """

    constant: float
    ppm: float = 0.0
    correlation: float = 0.0

    @classmethod
    def parse(cls, text: str | None, correlation: float = 0.0) -> Precision | None:
        """A precision from its text.

        Args:
            text: A length in mm, cm or m, which may be followed by ppm: "3 mm + 0.5 ppm".
            correlation: That between any two components of a baseline.

        Returns:
            The precision, or None if the text is empty or None.

        Example:
            >>> from datum_workbench.core import Precision
            >>> Precision.parse("3 mm + 0.5 ppm")
            Precision(constant=0.003, ppm=0.5, correlation=0.0)
        """
        if not text or not text.strip():
            return None
        match = _PRECISION.fullmatch(text.strip().lower())
        if not match:
            raise DatumError(
                tr("'{text}' is no precision. Write it as 3 mm + 0.5 ppm.").format(text=text)
            )
        constant, ppm = (float((match[group] or "0").replace(",", ".")) for group in (1, 3))
        return cls(constant * LENGTH_UNITS[match[2]], ppm, correlation)

    def sigmas(self, lengths: np.ndarray) -> np.ndarray:
        return self.constant + self.ppm * PPM * (lengths if self.ppm else np.zeros(len(lengths)))


def covariances_from(sigmas: np.ndarray, correlation: float = 0.0) -> np.ndarray:
    """Covariances (m, c, c) from sigmas (m, c)."""
    refuse_points(
        ~(sigmas > 0).all(axis=1),
        lambda _: tr("a sigma is zero, negative or missing. Give one above zero."),
    )
    unit = np.eye(sigmas.shape[1])
    return sigmas[:, :, None] * sigmas[:, None] * (unit + correlation * (1 - unit))


@dataclass(frozen=True, eq=False)
class Observations:
    """Observations of one kind. ``ends`` (m, 2) are the places of their from and to points,
    ``values`` (m, c) are in metres, and ``rows`` say where each was read."""

    kind: str
    ends: np.ndarray
    values: np.ndarray
    covariances: np.ndarray
    rows: Sequence[str]

    def __post_init__(self) -> None:
        with naming_points(self.rows.__getitem__):
            refuse_points(
                self.ends[:, 0] == self.ends[:, 1],
                lambda _: tr("it starts and ends at one point. Correct an id."),
            )
            spread = np.linalg.eigvalsh(np.nan_to_num(self.covariances))
            refuse_points(
                ~(spread[:, 0] > 1e-12 * spread[:, -1]),
                lambda _: tr(
                    "the covariance is not positive definite. Check the order of its columns, and "
                    "the correlation."
                ),
            )
            if self.kind == DISTANCES:
                refuse_points(
                    self.values[:, 0] <= 0,
                    lambda _: tr("a distance must be above zero. Correct it."),
                )

    def __len__(self) -> int:
        return len(self.ends)

    def to_dict(self) -> dict[str, Any]:
        arrays = {name: getattr(self, name).tolist() for name in ("ends", "values", "covariances")}
        return {"kind": self.kind, **arrays, "rows": list(self.rows)}

    @classmethod
    def from_dict(cls, saved: dict[str, Any]) -> Observations:
        count, size = np.shape(saved["values"])
        return cls(
            KINDS[KINDS.index(saved["kind"])],
            np.array(saved["ends"], int).reshape(count, 2),
            np.asarray_chkfinite(np.array(saved["values"], float)),
            np.asarray_chkfinite(saved["covariances"], float).reshape(count, size, size),
            [str(saved["rows"][row]) for row in range(count)],
        )


def observation_equations(
    kind: str, ends: np.ndarray, site: Site, dimensions: int
) -> tuple[np.ndarray, np.ndarray]:
    """What the site's coordinates give (m, c), and its derivatives (m, c, k) by the to point.

    Those by the from point have the other sign.
    """
    start, end = ends.T
    vectors = (site.xyz[end] - site.xyz[start])[:, AXES[dimensions]]
    if kind == BASELINES:
        return vectors, np.tile(np.eye(dimensions), (len(ends), 1, 1))
    if kind == DISTANCES:
        lengths = np.linalg.norm(vectors, axis=1, keepdims=True)
        refuse_points(
            lengths[:, 0] == 0,
            lambda _: tr("its two points have the same coordinates. Correct them."),
        )
        return lengths, (vectors / lengths)[:, None]
    heights = GRS80.to_geodetic(site.xyz.T)[2] if site.geocentric else site.xyz[:, 2]
    ups = site.directions[ends, 2].mean(axis=1)[:, AXES[dimensions]]
    return (heights[end] - heights[start])[:, None], ups[:, None]
