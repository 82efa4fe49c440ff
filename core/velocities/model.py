"""What every source of velocities offers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from ..errors import CoverageError, DatumError, refuse_points
from ..i18n import tr
from ..units import MM

FASTEST = 0.5  # m/yr; the fastest plate boundary, at Tonga, makes 0.25


@dataclass(frozen=True, eq=False)
class VelocityModel(ABC):
    """Velocities at any place that it covers, in its own ``frame``."""

    name: str
    frame: str
    kind: ClassVar[str]
    _kinds: ClassVar[dict[str, type[VelocityModel]]] = {}

    def __init_subclass__(cls, kind: str) -> None:
        cls.kind = kind
        cls._kinds[kind] = cls

    @abstractmethod
    def sample(self, xyz: np.ndarray) -> np.ndarray:
        """Geocentric velocities (3, n) in m/yr at geocentric points, NaN outside the coverage."""

    @abstractmethod
    def describe(self) -> str: ...

    def review(self, xyz: np.ndarray) -> list[str]:
        return []

    def proj_steps(self, years: float) -> list[str]:
        """PROJ's steps that move geocentric points on by some years."""
        raise DatumError(
            tr(
                "A PROJ pipeline cannot hold the velocities of {model}. A grid can hold the "
                "whole shift: export as NTv2 or GeoTIFF."
            ).format(model=self.name)
        )

    def at(self, xyz: np.ndarray) -> np.ndarray:
        velocities = self.sample(xyz)
        outside = np.flatnonzero(~np.isfinite(velocities).all(axis=0))
        if len(outside):
            raise CoverageError(
                outside.tolist(),
                tr(
                    "outside the coverage of {model}, and no velocity is assumed there. Choose "
                    "a model that covers all the data, or leave those out."
                ).format(model=self.name),
            )
        return velocities

    def to_dict(self) -> dict[str, Any]:
        fields = {
            name: getattr(self, name)
            for name in self.__dataclass_fields__
            if name not in ("kind", "_kinds")
        }
        plain = {k: v.tolist() if isinstance(v, np.ndarray) else v for k, v in fields.items()}
        return {"kind": self.kind, **plain}

    @staticmethod
    def from_dict(saved: dict[str, Any]) -> VelocityModel:
        state: dict[str, Any] = {
            k: np.array(v, float) if isinstance(v, list) else v for k, v in saved.items()
        }
        return VelocityModel._kinds[state.pop("kind")](**state)


def check_speeds(velocity: np.ndarray, unit: float, plate_fixed: bool) -> None:
    """Refuse velocities (k, n), now in m/yr, whose size says that ``unit`` was the wrong one.

    In a ``plate_fixed`` frame, real ones can be nearly zero.
    """
    speed = np.sqrt(np.nansum(velocity**2, axis=0))
    refuse_points(
        speed > FASTEST,
        lambda i: tr(
            "a velocity of {speed:.4g} m/yr is faster than any plate. If the numbers are mm/yr, "
            "say so (--velocity-unit mm/yr)."
        ).format(speed=speed[i]),
    )
    if unit == MM and len(speed) and speed.max() < (0.01 if plate_fixed else 0.3) * MM:
        refuse_points(
            speed > 0,
            lambda i: tr(
                "a velocity of {speed:.4g} mm/yr is too slow to be real in this frame. If the "
                "numbers are m/yr, say so (--velocity-unit m/yr)."
            ).format(speed=speed[i] / MM),
        )
