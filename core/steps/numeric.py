"""What the transformations that are given by a few numbers share."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import asdict, dataclass, replace
from typing import Any, TypeVar

import numpy as np

from ..base.i18n import tr
from ..base.subclasses import require_complete
from ..geodesy.proj_text import reversed_steps
from .transformation import Points, Transformation

Step = TypeVar("Step", bound="NumericStep")


@dataclass(frozen=True)
class NumericStep(Transformation):
    """Subclasses give the two directions on arrays (3, n), and end in a field ``inverted``."""

    def __init_subclass__(cls, kind: str | None = None) -> None:
        super().__init_subclass__(kind)
        require_complete(cls, "kind", "inverted")

    @abstractmethod
    def forward(self, xyz: np.ndarray) -> np.ndarray:
        """The positions (3, n) in metres, from source to target."""

    @abstractmethod
    def backward(self, xyz: np.ndarray) -> np.ndarray:
        """The exact inverse of ``forward``."""

    @abstractmethod
    def sentence(self) -> str:
        """What ``forward`` does, with its numbers."""

    @abstractmethod
    def forward_steps(self) -> list[str]:
        """PROJ's steps for ``forward``, or a ``DatumError`` that names a format which has it."""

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


def format_numbers(values: Any, decimals: int) -> str:
    return ", ".join(f"{round(value, decimals) + 0.0:.{decimals}f}" for value in values)
