"""What the transformations that are given by a few numbers share."""

from __future__ import annotations

from dataclasses import asdict, dataclass, replace
from typing import Any, TypeVar

import numpy as np

from ...i18n import tr
from ...transformation import Points, Transformation, reversed_steps

Step = TypeVar("Step", bound="NumericStep")


@dataclass(frozen=True)
class NumericStep(Transformation):
    """Subclasses give the two directions on arrays (3, n), and end in a field ``inverted``."""

    def forward(self, xyz: np.ndarray) -> np.ndarray:
        raise NotImplementedError

    def backward(self, xyz: np.ndarray) -> np.ndarray:
        raise NotImplementedError

    def sentence(self) -> str:
        raise NotImplementedError

    def forward_steps(self) -> list[str]:
        raise NotImplementedError

    @property
    def _is_inverted(self) -> bool:
        return bool(vars(self)["inverted"])

    def apply(self, points: Points) -> Points:
        return points.at(
            self.backward(points.xyz) if self._is_inverted else self.forward(points.xyz)
        )

    def inverse(self: Step) -> Step:
        changes: dict[str, Any] = {"inverted": not self._is_inverted}
        return replace(self, **changes)

    def describe(self) -> list[str]:
        return [self.sentence(), *([tr("It is applied backwards.")] if self._is_inverted else [])]

    def proj_steps(self) -> list[str]:
        return reversed_steps(self.forward_steps()) if self._is_inverted else self.forward_steps()

    def state(self) -> dict[str, Any]:
        return {**asdict(self), "convention": "position_vector"}

    @classmethod
    def from_state(cls: type[Step], state: dict[str, Any]) -> Step:
        fields = {name: tuple(v) if isinstance(v, list) else v for name, v in state.items()}
        if fields.pop("convention") != "position_vector":
            raise ValueError("convention")
        step = cls(**fields)
        # A wrong count or kind of number shows now, and not in the middle of a run.
        if not np.isfinite(step.forward(np.array([[4e6], [1e6], [4.8e6]]))).all():
            raise ValueError("parameters")
        return step


def with_z(flat: np.ndarray, xyz: np.ndarray) -> np.ndarray:
    return np.array([*flat, xyz[2]])


def column(values: Any) -> np.ndarray:
    return np.array([values], dtype=float).T


def spelled(values: Any, decimals: int) -> str:
    return ", ".join(f"{round(value, decimals) + 0.0:.{decimals}f}" for value in values)
