"""Polynomials of the second and third degree in the plane."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.polynomial.polynomial import polyder, polyval2d

from ..base.errors import refuse_points
from ..base.i18n import tr
from ..geodesy.proj_text import proj_step
from .numeric import NumericStep, column, format_numbers, with_z
from .similarity2d import affine_step

_CONVERGED = 1e-7  # m
_MAX_ITERATIONS = 30


def powers(degree: int) -> list[tuple[int, int]]:
    """The exponents of u and v, in the order of the coefficients: 1, u, v, u², uv, v²…"""
    return [(total - j, j) for total in range(degree + 1) for j in range(total + 1)]


def horner_step(terms: Mapping[tuple[int, int], Any]) -> str:
    """PROJ's step for the two coefficients, of x' and y', of each xⁱ · yʲ."""
    degree = max(map(sum, terms))
    order = [(low, high) for high in range(degree + 1) for low in range(degree + 1 - high)]
    return proj_step(
        "horner",
        ellps="GRS80",
        deg=str(degree),
        range=1e9,
        inv_tolerance=_CONVERGED,
        fwd_origin="0,0",
        fwd_u=",".join(repr(float(terms[i, j][0])) for i, j in order),
        fwd_v=",".join(repr(float(terms[i, j][1])) for j, i in order),
    )


@dataclass(frozen=True)
class Polynomial2D(NumericStep, kind="polynomial2d"):
    """X' = X + Σ c · uⁱ · vʲ, where (u, v) = (X − pivot) / length. The coefficients are metres."""

    east: tuple[float, ...]
    north: tuple[float, ...]
    pivot: tuple[float, ...]
    length: float
    inverted: bool = False

    def forward(self, xyz: np.ndarray) -> np.ndarray:
        pivot = column(self.pivot)
        return with_z(_values(self._tables, (xyz[:2] - pivot) / self.length) + pivot, xyz)

    def backward(self, xyz: np.ndarray) -> np.ndarray:
        """Newton's method, from the pivot."""
        tables, wanted = self._tables, xyz[:2] - column(self.pivot)
        by_u, by_v = polyder(tables, axis=1), polyder(tables, axis=2)
        place = np.zeros_like(wanted)
        with np.errstate(all="ignore"):
            for _ in range(_MAX_ITERATIONS):
                miss = _values(tables, place) - wanted
                if not (np.abs(miss) > _CONVERGED / 10).any():
                    break
                (a, c), (b, d) = _values(by_u, place), _values(by_v, place)
                place = place - np.array([d * miss[0] - b * miss[1], a * miss[1] - c * miss[0]]) / (
                    a * d - b * c
                )
        refuse_points(
            ~(np.abs(miss) <= _CONVERGED).all(axis=0),
            lambda _: tr(
                "the polynomial cannot be undone so far from its control points. Leave it out."
            ),
        )
        return with_z(place * self.length + column(self.pivot), xyz)

    def sentence(self) -> str:
        return tr(
            "Polynomial about ({pivot}), with u and v in units of {length:g} m. Coefficients of "
            "1, u, v, u², uv, v²… in metres: east ({east}), north ({north})."
        ).format(
            pivot=format_numbers(self.pivot, 4),
            length=self.length,
            east=format_numbers(self.east, 6),
            north=format_numbers(self.north, 6),
        )

    def forward_steps(self) -> list[str]:
        """The linear part goes last, by itself: PROJ's inverse settles only near the identity."""
        tables = self._tables
        shift, matrix = (
            tables[:, 0, 0].copy(),
            np.array([tables[:, 1, 0], tables[:, 0, 1]]).T / self.length,
        )
        tables[:, 0, 0] = 0
        east, north = np.einsum("ab,bij->aij", np.linalg.inv(matrix), tables)
        terms = {
            (i, j): np.array([east[i, j], north[i, j]]) / self.length ** (i + j)
            for i, j in powers(len(east) - 1)
        }
        horner = horner_step(terms)
        to_pivot = proj_step("affine", xoff=-self.pivot[0], yoff=-self.pivot[1])
        return [to_pivot, horner, affine_step(matrix, tuple(shift + self.pivot), (0, 0))]

    @property
    def _tables(self) -> np.ndarray:
        """The whole map from (u, v) to X' − pivot, as coefficients [axis, i, j]."""
        degree = {6: 2, 10: 3}[len(self.east)]
        tables = np.zeros((2, degree + 1, degree + 1))
        tables[(slice(None), *np.transpose(powers(degree)))] = [self.east, self.north]
        tables[0, 1, 0] += self.length
        tables[1, 0, 1] += self.length
        return tables


def _values(tables: np.ndarray, place: np.ndarray) -> np.ndarray:
    return np.array([polyval2d(place[0], place[1], table) for table in tables])
