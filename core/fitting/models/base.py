"""What the estimator needs to know of a model."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ...base.subclasses import require_complete
from ...base.units import ARCSEC, PPM
from ...geodesy.ellipsoid import Ellipsoid
from ...steps.transformation import Points, Transformation

UNIT_SIZES = {"m": 1.0, "ppm": PPM, "arcsec": ARCSEC, "rad": 1.0, "ppm/km": PPM / 1000}

# Small enough to be linear, and large enough to stand clear of rounding.
_DIFFERENCE_STEPS = {"m": 1.0, "ppm": 1e-5, "arcsec": 1e-5, "ppm/km": 1e-10}


@dataclass(frozen=True, eq=False)
class FitGeometry:
    """What a model may adapt to: the fitted positions (dimension, n) and their two ellipsoids."""

    source: np.ndarray
    target: np.ndarray
    ellipsoids: tuple[Ellipsoid, Ellipsoid] | None
    horizontal: bool


@dataclass(frozen=True)
class Model(ABC):
    """A family of transformations. Its unknowns start with the translations, and are all zero
    for the identity.

    Every model is estimated about the centroid of the points. One that is ``about_origin``
    then has its translations restated at the origin.
    """

    name: str
    about_origin: bool = True
    dimension: ClassVar[int] = 2
    can_mirror: ClassVar[bool] = False

    def __init_subclass__(cls) -> None:
        require_complete(cls)

    @property
    @abstractmethod
    def label(self) -> str:
        """Its name for people."""

    @property
    @abstractmethod
    def formula(self) -> str: ...

    @property
    @abstractmethod
    def unknowns(self) -> dict[str, str]:
        """Each unknown's name, and the unit in which it is reported."""

    @abstractmethod
    def step(self, values: np.ndarray, pivot: np.ndarray) -> Transformation:
        """The transformation with these values, about this point."""

    def suited_to(self, setting: FitGeometry) -> Model:
        """The model as it will be fitted to these points."""
        return self

    def start(self, source: np.ndarray, target: np.ndarray, weights: np.ndarray) -> np.ndarray:
        """First values, from positions less the source's centroid. Zeros do for a linear model."""
        return np.zeros(len(self.unknowns))

    def predict(self, values: np.ndarray, reduced: np.ndarray, centroid: np.ndarray) -> np.ndarray:
        """The transformed positions, like ``reduced`` less the centroid."""
        xyz = np.zeros((3, reduced.shape[1]))
        xyz[: self.dimension] = reduced
        return self.step(values, np.zeros(self.dimension)).apply(Points(xyz)).xyz[: self.dimension]

    def design(self, values: np.ndarray, reduced: np.ndarray, centroid: np.ndarray) -> np.ndarray:
        """The derivatives (n, dimension, unknowns) of the transformed positions."""
        return self.derivatives(lambda v: self.predict(v, reduced, centroid).T, values)

    def derivatives(
        self, function: Callable[[np.ndarray], np.ndarray], values: np.ndarray
    ) -> np.ndarray:
        """By central differences, with a last axis for the unknowns."""
        nudges = np.diag([_DIFFERENCE_STEPS[unit] for unit in self.unknowns.values()])
        return np.stack(
            [(function(values + n) - function(values - n)) / (2 * n.sum()) for n in nudges], axis=-1
        )

    def restated(
        self, values: np.ndarray, cofactor: np.ndarray, centroid: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The values, their cofactors and their pivot, as the model publishes them."""
        if not self.about_origin:
            return values, cofactor, centroid
        origin = -centroid[:, None]
        moved, change = values.copy(), np.eye(len(values))
        moved[: self.dimension] = centroid + self.predict(values, origin, centroid)[:, 0]
        change[: self.dimension] = self.design(values, origin, centroid)[0]
        return moved, change @ cofactor @ change.T, np.zeros(self.dimension)
