"""What the estimator needs to know of a model."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from ..transformation import Points, Transformation
from ..units import ARCSEC, PPM

UNIT_SIZES = {"m": 1.0, "ppm": PPM, "arcsec": ARCSEC, "rad": 1.0}


@dataclass(frozen=True)
class Parameter:
    """An estimate and its standard error, both in ``unit``. No redundancy gives no error."""

    name: str
    value: float
    sigma: float | None
    unit: str


@dataclass(frozen=True)
class Model(ABC):
    """A family of transformations. Its unknowns start with the translations.

    Every model is estimated about the centroid of the points. One that is ``about_origin``
    then has its translations restated at the origin.
    """

    name: str
    about_origin: bool = True
    dimension = 2

    @property
    @abstractmethod
    def label(self) -> str:
        """Its name for people."""

    @property
    @abstractmethod
    def unknowns(self) -> dict[str, str]:
        """Each unknown's name, and the unit in which it is reported."""

    @abstractmethod
    def start(self, source: np.ndarray, target: np.ndarray, weights: np.ndarray) -> np.ndarray:
        """First values of the unknowns, from positions reduced to the source's centroid."""

    @abstractmethod
    def design(self, values: np.ndarray, reduced: np.ndarray) -> np.ndarray:
        """The derivatives (n, dimension, unknowns) of the transformed positions."""

    @abstractmethod
    def step(self, values: np.ndarray, pivot: np.ndarray) -> Transformation:
        """The transformation with these values, about this point."""

    def predict(self, values: np.ndarray, reduced: np.ndarray) -> np.ndarray:
        xyz = np.zeros((3, reduced.shape[1]))
        xyz[: self.dimension] = reduced
        step = self.step(values, np.zeros(self.dimension))
        return step.apply(Points(xyz)).xyz[: self.dimension]

    def restated(
        self, values: np.ndarray, cofactor: np.ndarray, centroid: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The values, their cofactors and their pivot, as the model publishes them."""
        if not self.about_origin:
            return values, cofactor, centroid
        origin = -centroid[:, None]
        moved, change = values.copy(), np.eye(len(values))
        moved[: self.dimension] = centroid + self.predict(values, origin)[:, 0]
        change[: self.dimension] = self.design(values, origin)[0]
        return moved, change @ cofactor @ change.T, np.zeros(self.dimension)
