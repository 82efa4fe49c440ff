"""A step that PROJ runs: an EPSG operation that was asked for by name, or the user's pipeline."""

from __future__ import annotations

import re
from dataclasses import asdict, dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import pyproj
from pyproj.exceptions import ProjError

from ..base.errors import CoverageError, DatumError
from ..base.i18n import tr
from ..geodesy.proj_text import pipeline_text, reversed_steps
from .transformation import Points, Transformation


@dataclass(frozen=True)
class Pipeline(Transformation, kind="pipeline"):
    """``steps`` take and give x = easting or longitude, in the units of the CRSs round them."""

    name: str
    steps: tuple[str, ...]
    radians: bool = False  # between steps that give and take radians
    inverted: bool = False

    @classmethod
    def parse(cls, name: str, text: str) -> Pipeline:
        """From a pipeline or a single step, with or without its plus signs."""
        words = [
            f"+{word.lstrip('+')}"
            for word in re.findall(r'(?:[^\s"]|"[^"]*")+', re.sub(r"(?m)^\s*#.*", "", text))
        ]
        groups: list[list[str]] = [[]]
        for word in words:
            if word == "+step":
                groups.append([])
            elif word != "+proj=pipeline":
                groups[-1].append(word)
        shared, *steps = groups if len(groups) > 1 else [[], *groups]
        # What stands before the first step holds for all of them, and +inv leads, to be found.
        joined = [
            " ".join(sorted([*step, *shared], key=lambda word: word != "+inv")) for step in steps
        ]
        pipeline = cls(name, tuple(joined))
        pipeline.check()
        return pipeline

    def check(self) -> None:
        self._runner()

    def _runner(self) -> pyproj.Transformer:
        try:
            return _compiled(pipeline_text(self.steps), _file_stamps(self.steps))
        except ProjError as error:
            reason = re.sub(r"(?s).*Internal Proj Error: |\)$", "", str(error))[:200]
            raise DatumError(
                tr(
                    "PROJ cannot run {name}: {reason}. Check it, and that its grid files are "
                    "there and whole."
                ).format(name=self.name, reason=reason)
            ) from None

    def apply(self, points: Points) -> Points:
        runner = self._runner()
        if self.inverted and not runner.has_inverse:
            raise DatumError(
                tr("{name} has no way back. Use it forwards only.").format(name=self.name)
            )
        moved = np.array(
            runner.transform(
                *points.xyz,
                radians=self.radians,
                direction="INVERSE" if self.inverted else "FORWARD",
            )
        )
        lost = np.flatnonzero(~np.isfinite(moved).all(axis=0))
        if len(lost):
            raise CoverageError(
                lost.tolist(),
                tr(
                    "outside the coverage of {name}, or in a damaged part of its grid. Leave "
                    "those out, or choose another."
                ).format(name=self.name),
            )
        return points.at(moved)

    def inverse(self) -> Pipeline:
        return replace(self, inverted=not self.inverted)

    def describe(self) -> list[str]:
        telling = [
            step for step in self.steps if not re.search(r"=(push|pop|unitconvert|axisswap) ", step)
        ]
        text = tr("{name}, by PROJ: {pipeline}").format(
            name=self.name, pipeline=" … ".join(telling)
        )
        return [text, *([tr("It is applied backwards.")] if self.inverted else [])]

    def proj_steps(self) -> list[str]:
        return reversed_steps(list(self.steps)) if self.inverted else list(self.steps)

    def state(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_state(cls, state: dict[str, Any]) -> Pipeline:
        return cls(
            str(state["name"]),
            tuple(map(str, state["steps"])),
            bool(state["radians"]),
            bool(state["inverted"]),
        )


@lru_cache(maxsize=128)
def _compiled(text: str, _stamps: tuple[int, ...]) -> pyproj.Transformer:
    return pyproj.Transformer.from_pipeline(text)


def _file_stamps(steps: tuple[str, ...]) -> tuple[int, ...]:
    """When each file that the steps read was written, so that a new one is read anew."""
    names = re.findall(r'\+(?:grids|file)=(?:"((?:[^"]|"")*)"|(\S+))', " ".join(steps))
    paths = (Path(quoted.replace('""', '"') or plain) for quoted, plain in names)
    return tuple(path.stat().st_mtime_ns if path.is_file() else 0 for path in paths)
