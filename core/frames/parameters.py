"""The 14 parameters between any two frames, from EUREF Technical Note 1."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from ..base.resources import published_data
from ..base.units import MAS, MM, PPB

NAMES = ("T1", "T2", "T3", "D", "R1", "R2", "R3")
UNITS = ("mm", "mm", "mm", "ppb", "mas", "mas", "mas")
UNIT_SIZES = np.array([MM, MM, MM, PPB, MAS, MAS, MAS])

_HUB = "ITRF2020"  # every published set leads away from it, in one step or two


@dataclass(frozen=True)
class FrameParameters:
    """Three translations, a scale and three rotations at an epoch, and their yearly rates.

    Metres, a plain ratio and radians, in the position vector convention.
    """

    values: tuple[float, ...]
    rates: tuple[float, ...]
    reference_epoch: float
    source: str

    def __post_init__(self) -> None:
        numbers = [*self.values, *self.rates, self.reference_epoch]
        if len(self.values) != 7 or len(self.rates) != 7 or not np.isfinite(numbers).all():
            raise ValueError("seven finite values and seven finite rates are needed")

    def at(self, epoch: float) -> np.ndarray:
        """The seven parameters at an epoch."""
        return np.array(self.values) + np.array(self.rates) * (epoch - self.reference_epoch)

    def shift(self, xyz: np.ndarray, epoch: Any) -> np.ndarray:
        """What the parameters add to geocentric points, at one epoch or at one each."""
        if np.ndim(epoch) == 0:
            return similarity_shift(self.at(epoch), xyz)
        drift = similarity_shift(np.array(self.rates), xyz) * (epoch - self.reference_epoch)
        return similarity_shift(np.array(self.values), xyz) + drift


def similarity_shift(seven: np.ndarray, xyz: np.ndarray) -> np.ndarray:
    """T + D·X + R×X: the general model of Boucher and Altamimi's memo, section 1."""
    scale, r1, r2, r3 = seven[3:]
    matrix = np.array([[scale, -r3, r2], [r3, scale, -r1], [-r2, r1, scale]])
    return matrix @ xyz + seven[:3, None]


@cache
def published_parameters(source: str, target: str) -> FrameParameters:
    """The parameters from one frame to another, summed along the published sets.

    The sum is the memo's one-step form of its cases 2a and 2b. It leaves out products of
    parameters, which stay below 0.001 mm.
    """
    up, down = _route(source), _route(target)
    signed = [(-1, s) for s in up if s not in down] + [(1, s) for s in down if s not in up]
    reference_epoch = 2015.0
    values, rates = np.zeros(7), np.zeros(7)
    for sign, (_, parameters) in signed:
        values += sign * parameters.at(reference_epoch)
        rates += sign * np.array(parameters.rates)
    tables = sorted({parameters.source for _, (_, parameters) in signed})
    citation = ", ".join([published_data("frame_parameters.json")["source"], *tables])
    return FrameParameters(tuple(values.tolist()), tuple(rates.tolist()), reference_epoch, citation)


def _route(frame: str) -> list[tuple[str, FrameParameters]]:
    """The published sets that lead from the hub to a frame, each with the frame it reaches."""
    if frame == _HUB:
        return []
    parent, parameters = _published_sets()[frame]
    return [*_route(parent), (frame, parameters)]


@cache
def _published_sets() -> dict[str, tuple[str, FrameParameters]]:
    return {
        entry["to"]: (
            entry["from"],
            FrameParameters(
                tuple(entry["values"] * UNIT_SIZES),
                tuple(entry["rates"] * UNIT_SIZES),
                table["reference_epoch"],
                table["name"],
            ),
        )
        for table in published_data("frame_parameters.json")["tables"]
        for entry in table["sets"]
    }
