"""The three translations of Molodensky's formulas as a model."""

from __future__ import annotations

from dataclasses import astuple, dataclass, replace
from typing import ClassVar

import numpy as np

from ...base.errors import DatumError
from ...base.i18n import tr
from ...steps.molodensky import Molodensky, molodensky_label
from ...steps.transformation import Points
from .base import FitGeometry, Model


@dataclass(frozen=True)
class MolodenskyModel(Model):
    abridged: bool = False
    ellipsoids: tuple[tuple[float, ...], ...] = ()
    centre: tuple[float, ...] = ()
    dimension: ClassVar[int] = 3

    @property
    def label(self) -> str:
        return molodensky_label(self.abridged)

    @property
    def formula(self) -> str:
        method = 9605 if self.abridged else 9604
        return f"(φ′, λ′, h′) = (φ, λ, h) + Δ(tx, ty, tz, Δa, Δf),  EPSG {method}"

    @property
    def unknowns(self) -> dict[str, str]:
        return dict.fromkeys(("tx", "ty", "tz"), "m")

    def suited_to(self, setting: FitGeometry) -> Model:
        if setting.ellipsoids is None:
            raise DatumError(
                tr("{model} needs the two ellipsoids. Give the source and target CRS.").format(
                    model=self.label
                )
            )
        centre = setting.ellipsoids[0].to_geodetic(setting.source.mean(axis=1))[:2].tolist()
        return replace(
            self, ellipsoids=tuple(map(astuple, setting.ellipsoids)), centre=tuple(centre)
        )

    def predict(self, values: np.ndarray, reduced: np.ndarray, centroid: np.ndarray) -> np.ndarray:
        return (
            self.step(values, centroid).apply(Points(reduced + centroid[:, None])).xyz
            - centroid[:, None]
        )

    def restated(
        self, values: np.ndarray, cofactor: np.ndarray, centroid: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        return values, cofactor, np.zeros(3)

    def step(self, values: np.ndarray, pivot: np.ndarray) -> Molodensky:
        source, target = self.ellipsoids
        return Molodensky(tuple(values.tolist()), source, target, self.abridged, self.centre)
