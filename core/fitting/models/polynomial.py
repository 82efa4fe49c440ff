"""The polynomial models."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from ...base.i18n import tr
from ...base.lengths import round_number
from ...steps.polynomial import Polynomial2D, powers
from .base import FitGeometry, Model


@dataclass(frozen=True)
class PolynomialModel(Model):
    degree: int = 2
    length: float = 1000.0
    can_mirror: ClassVar[bool] = True

    @property
    def label(self) -> str:
        return tr("Polynomial, degree {degree}").format(degree=self.degree)

    @property
    def formula(self) -> str:
        sums = "E′ = E + Σ aij · uⁱ · vʲ,  N′ = N + Σ bij · uⁱ · vʲ"
        return f"{sums},  (u, v) = (X − P) / {self.length:g} m"

    @property
    def unknowns(self) -> dict[str, str]:
        return {f"{axis}{i}{j}": "m" for i, j in powers(self.degree) for axis in "ab"}

    def suited_to(self, setting: FitGeometry) -> Model:
        return replace(self, length=round_number(max(np.ptp(setting.source, axis=1).max() / 2, 1)))

    def design(self, values: np.ndarray, reduced: np.ndarray, centroid: np.ndarray) -> np.ndarray:
        u, v = reduced / self.length
        terms = np.array([u**i * v**j for i, j in powers(self.degree)]).T
        return np.einsum("nt,ab->natb", terms, np.eye(2)).reshape(len(u), 2, -1)

    def step(self, values: np.ndarray, pivot: np.ndarray) -> Polynomial2D:
        east, north, about = (tuple(part.tolist()) for part in (values[::2], values[1::2], pivot))
        return Polynomial2D(east, north, about, self.length)
