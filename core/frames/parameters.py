"""The 14 parameters between any two frames, from the published sets."""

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

_HUB = "ITRF2020"  # the first set that is listed for each frame leads away from it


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

    @property
    def has_rates(self) -> bool:
        return bool(np.abs(self.rates).max() > 1e-20)  # a sum of sets leaves rounding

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


@dataclass(frozen=True)
class PublishedSet:
    """``table`` says where it stands in the ``publication``. ``accuracy`` is in metres."""

    source: str
    target: str
    parameters: FrameParameters
    publication: str
    table: str
    accuracy: float
    epsg: int | None


@cache
def published_parameters(source: str, target: str) -> FrameParameters:
    """The parameters from one frame to another, summed along the published sets.

    The sum is the memo's one-step form of its cases 2a and 2b. It leaves out products of
    parameters, which stay below 0.001 mm.
    """
    reference_epoch = 2015.0
    values, rates = np.zeros(7), np.zeros(7)
    tables: dict[str, set[str]] = {}
    for sign, published in sets_between(source, target):
        values += sign * published.parameters.at(reference_epoch)
        rates += sign * np.array(published.parameters.rates)
        tables.setdefault(published.publication, set()).add(published.table)
    citation = "; ".join(
        ", ".join([publication, *filter(None, sorted(names))])
        for publication, names in tables.items()
    )
    return FrameParameters(tuple(values.tolist()), tuple(rates.tolist()), reference_epoch, citation)


def sets_between(source: str, target: str) -> list[tuple[int, PublishedSet]]:
    """The one set for this pair or else those by way of the hub, each with its sign."""
    for published in _published_sets():
        if {published.source, published.target} == {source, target}:
            return [(1 if published.source == source else -1, published)]
    up, down = _from_hub(source), _from_hub(target)
    return [(-1, s) for s in up[::-1] if s not in down] + [(1, s) for s in down if s not in up]


def _from_hub(frame: str) -> list[PublishedSet]:
    if frame == _HUB:
        return []
    last = next(published for published in _published_sets() if published.target == frame)
    return [*_from_hub(last.source), last]


@cache
def _published_sets() -> list[PublishedSet]:
    listed = published_data("frame_parameters.json")
    return [
        PublishedSet(
            entry["from"],
            entry["to"],
            FrameParameters(
                tuple(entry["values"] * UNIT_SIZES),
                tuple(entry["rates"] * UNIT_SIZES),
                entry.get("reference_epoch") or table["reference_epoch"],
                "",
            ),
            table.get("source", listed["source"]),
            f"EPSG:{entry['epsg']}" if "epsg" in entry else table.get("name", ""),
            entry.get("accuracy", 0.0),
            entry.get("epsg"),
        )
        for table in listed["tables"]
        for entry in table["sets"]
    ]
