"""Velocities of a rigid plate: the ITRF plate motion models, or the user's own Euler pole."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..base.errors import DatumError
from ..base.i18n import tr
from ..base.resources import published_data
from ..base.units import ARCSEC, DEGREE_PER_MYR, MAS, MM
from ..geodesy.ellipsoid import from_local, to_local, unit_vector
from ..geodesy.proj_text import proj_step
from .model import VelocityModel

_FASTEST_TURN = 15 * DEGREE_PER_MYR  # beyond the quickest microplates


@dataclass(frozen=True, eq=False)
class PlateMotion(VelocityModel, kind="plate"):
    """v = ω × X in rad/yr, plus the horizontal part of an origin rate ``bias`` in m/yr."""

    rotation: np.ndarray
    bias: np.ndarray
    source: str = ""

    @classmethod
    def published(cls, model: str, plate: str) -> PlateMotion:
        models = published_data("plate_models.json")["models"]
        entry = models.get(model)
        if entry is None or plate not in entry["rotation_mas_yr"]:
            raise DatumError(
                tr("{name} is not known. Use one of: {names}.").format(
                    name=f"{model}:{plate}",
                    names=", ".join(entry["rotation_mas_yr"] if entry else models),
                )
            )
        bias = np.array(entry["origin_rate_bias_mm_yr"]) * MM * entry["add_bias"]
        rotation = np.array(entry["rotation_mas_yr"][plate]) * MAS
        return cls(f"{model}:{plate}", entry["frame"], rotation, bias, entry["source"])

    @classmethod
    def from_pole(cls, latitude: float, longitude: float, rate: float, frame: str) -> PlateMotion:
        """From an Euler pole in degrees, and a rate in degrees per million years anticlockwise."""
        if not (
            abs(latitude) <= 90
            and abs(longitude) <= 360
            and abs(rate) * DEGREE_PER_MYR < _FASTEST_TURN
        ):
            raise DatumError(
                tr(
                    "That is no Euler pole. Give latitude and longitude in degrees, then the "
                    "rate in degrees per million years, as in pole:-18.9,-132.8,0.115."
                )
            )
        axis = unit_vector(math.radians(longitude), math.radians(latitude))
        name = f"pole:{latitude:g},{longitude:g},{rate:g}"
        return cls(name, frame, axis * rate * DEGREE_PER_MYR, np.zeros(3))

    def sample(self, xyz: np.ndarray) -> np.ndarray:
        velocity = np.cross(self.rotation, xyz, axis=0)
        if self.bias.any():
            bias = to_local(xyz, np.broadcast_to(self.bias[:, None], xyz.shape))
            velocity += from_local(xyz, bias * [[1], [1], [0]])
        return velocity

    def describe(self) -> str:
        text = tr(
            "Velocities of the rigid plate {name}, in {frame}: rotation ({rotation}) mas/yr."
        ).format(
            name=self.name,
            frame=self.frame,
            rotation=", ".join(f"{value:.4f}" for value in self.rotation / MAS),
        )
        if not self.source:
            return text
        if self.bias.any():
            bias = tr(
                "The origin rate bias ({bias}) mm/yr is added, without its vertical part."
            ).format(bias=", ".join(f"{value:.2f}" for value in self.bias / MM))
        else:
            bias = tr("No origin rate bias is added: this model was published without one.")
        return " ".join([text, bias, tr("Source: {source}.").format(source=self.source)])

    def review(self, xyz: np.ndarray) -> list[str]:
        reach = published_data("plate_models.json")["reach"].get(self.name.partition(":")[2])
        if reach is None:
            return []
        longitude, latitude, radius = np.radians(reach)
        cosines = unit_vector(longitude, latitude) @ xyz / np.linalg.norm(xyz, axis=0)
        if (cosines >= math.cos(radius)).all():
            return []
        return [
            tr("Some of the data lies far from the plate {name}. Check the plate.").format(
                name=self.name
            )
        ]

    def proj_steps(self, years: float) -> list[str]:
        rx, ry, rz = self.rotation * years / ARCSEC
        steps = [proj_step("helmert", rx=rx, ry=ry, rz=rz, convention="position_vector")]
        if self.bias.any():
            x, y, z = self.bias * years
            cartesian = "+proj=cart +ellps=GRS80"
            steps += [f"+inv {cartesian}", "+proj=push +v_3", cartesian]
            steps += [
                proj_step("helmert", x=x, y=y, z=z),
                f"+inv {cartesian}",
                "+proj=pop +v_3",
                cartesian,
            ]
        return steps


def plate_names() -> list[str]:
    models = published_data("plate_models.json")["models"]
    return [
        f"{name}:{plate}" for name, model in models.items() for plate in model["rotation_mas_yr"]
    ]
