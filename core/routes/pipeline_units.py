"""What a pipeline takes and gives, held against the CRSs at its two ends."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from pyproj import CRS

from ..base.errors import DatumError
from ..base.i18n import tr
from ..geodesy.crs import crs_label, has_ellipsoidal_height, has_north_first
from ..geodesy.proj_text import AXIS_SWAP, reversed_steps
from ..steps.conversions import ToGeocentric
from ..steps.drifting import DriftingSimilarity
from ..steps.pipeline import Pipeline
from ..steps.similarity3d import Similarity3D
from ..steps.transformation import Transformation
from ..steps.transformer import Transformer

ANGLES, MAP, GEOCENTRIC_METRES = "angles", "map", "geocentric"
_IDLE = re.compile(r"=(axisswap|set|push|pop|noop)\b|=unitconvert (?!.*xy_(in|out)=(deg|g?rad))")
_IN_SPACE = re.compile(
    r"^\+inv \+proj=(cart|geocent)\b|=(molobadekas|deformation|xyzgridshift)\b|\+init=ITRF"
    r"|=helmert (?!.*\+theta=).*\+d?(z|r[xyz])="
)


def takes_radians(steps: Sequence[str]) -> bool:
    """PROJ does not say, but it refuses to put such a step after one that gives metres."""

    def follows(step: str) -> bool:
        try:
            Pipeline("", (step, *steps)).check()
        except DatumError:
            return False
        return True

    return follows("+inv +proj=eqc +R=7") and not follows("+proj=eqc +R=7")


def kind_taken(step: Transformation) -> str | None:
    """The kind of coordinates that a pipeline or a typed set takes, where that can be told."""
    if isinstance(step, (Similarity3D, DriftingSimilarity)):
        return GEOCENTRIC_METRES
    texts = step.proj_steps() if isinstance(step, Pipeline) and not step.radians else ()
    first = next((text for text in texts if not _IDLE.search(text)), "")
    if _IN_SPACE.search(first):
        return GEOCENTRIC_METRES
    if "=unitconvert " in first:
        return ANGLES
    return MAP if first and takes_radians(reversed_steps([first])) else None


def in_its_units(transformer: Transformer) -> Transformer:
    """A lone pipeline or typed set, made to suit the CRSs that it was given, or refused.

    PROJ's manual prints a Helmert set without the way to geocentric coordinates and back, and
    projinfo prints a pipeline for latitude first. Both are meant for the CRSs as they are.
    """
    if len(transformer.steps) != 1:
        return transformer
    (step,), source, target = transformer.steps, transformer.source_crs, transformer.target_crs
    step, before = _suited(step, source)
    back, after = _suited(step.inverse(), target)
    if (before and not target) or (after and not source):
        raise DatumError(
            tr(
                "These parameters work on geocentric X, Y, Z, which needs both ellipsoids. Give "
                "the source and the target CRS."
            )
        )
    if not (before or after):
        return replace(transformer, steps=(back.inverse(),))
    note = tr("It works on geocentric X, Y, Z, so the coordinates are converted there and back.")
    return replace(
        transformer,
        steps=(*before, back.inverse(), *(one.inverse() for one in after)),
        keeps_z=not any(map(has_ellipsoidal_height, (source, target))),
        notes=(*transformer.notes, note),
    )


def _suited(step: Transformation, crs: CRS | None) -> tuple[Transformation, list[Transformation]]:
    """The step for input in this CRS, and any conversion that must go before it."""
    kind = kind_taken(step) if crs else None
    if crs is None or kind is None:
        return step, []
    own = GEOCENTRIC_METRES if crs.is_geocentric else ANGLES if crs.is_geographic else MAP
    if kind == GEOCENTRIC_METRES != own:
        return step, [ToGeocentric(crs)]
    if kind != own:
        words = {
            ANGLES: tr("longitude and latitude"),
            MAP: tr("eastings and northings"),
            GEOCENTRIC_METRES: tr("geocentric X, Y, Z"),
        }
        raise DatumError(
            tr(
                "The pipeline has {expected} at one end, but {crs} has {found} there. Correct the "
                "CRS, or add the projection to the pipeline."
            ).format(expected=words[kind], crs=crs_label(crs), found=words[own])
        )
    if isinstance(step, Pipeline) and step.area is None and has_north_first(crs):
        end = -1 if step.inverted else 0
        if step.steps[end].removeprefix("+inv ") == AXIS_SWAP and not step.name.startswith("EPSG:"):
            return replace(step, steps=step.steps[:-1] if end else step.steps[1:]), []
    return step, []
