"""A transformation from parameters as a decree or a paper prints them."""

from __future__ import annotations

import math
import re
from dataclasses import astuple, replace
from typing import Any

import numpy as np

from ..base.epochs import decimal_year
from ..base.errors import DatumError, listing
from ..base.i18n import tr
from ..base.lengths import length_text
from ..base.units import ARCSEC, MAS, MM, PPB, PPM
from ..formats.numbers import parse_number, tidy
from ..frames.frame_crs import parse_crs
from ..geodesy.crs import ellipsoid_of, has_ellipsoidal_height
from ..steps.chains import in_space, inverse_steps, to_plane
from ..steps.drifting import DriftingSimilarity
from ..steps.molodensky import Molodensky
from ..steps.similarity2d import Similarity2D
from ..steps.similarity3d import Similarity3D, rotation_angles
from ..steps.transformation import Transformation
from ..steps.transformer import Transformer

CONVENTIONS = ("position_vector", "coordinate_frame")

_LENGTHS = {"": 1.0, "m": 1.0, "cm": 0.01, "mm": MM}
_ANGLES = {
    "": ARCSEC,
    "arcsec": ARCSEC,
    '"': ARCSEC,
    "″": ARCSEC,
    "mas": MAS,
    "rad": 1.0,
    "urad": 1e-6,
    "cc": ARCSEC * 0.324,
}
_SCALES = {"": PPM, "ppm": PPM, "ppb": PPB}
_SEVEN = {
    **dict.fromkeys(("tx", "ty", "tz"), _LENGTHS),
    **dict.fromkeys(("rx", "ry", "rz"), _ANGLES),
    "s": _SCALES,
}
_UNITS = (
    _SEVEN
    | {f"d{key}": units for key, units in _SEVEN.items()}
    | dict.fromkeys(("px", "py", "pz"), _LENGTHS)
    | {"r": _ANGLES, "a": {"": 1.0}, "b": {"": 1.0}}
)
_WORDS = ("t0", "epoch", "method", "matrix")
_TOWGS84 = re.compile(r"(?i)towgs84\s*[=\[]\s*([-+\d.e]+(?:\s*,\s*[-+\d.e]+)*)")
_METHODS = ("molodensky", "molodensky-abridged")


def convention_labels() -> dict[str, str]:
    return {
        "position_vector": tr("Position vector (anticlockwise)"),
        "coordinate_frame": tr("Coordinate frame (clockwise)"),
    }


def typed_transformer(
    text: str, convention: str | None = None, source_crs: Any = None, target_crs: Any = None
) -> Transformer:
    """See ``Transformer.from_parameters``."""
    note: tuple[str, ...] = (tr("Parameters as typed: {text}").format(text=" ".join(text.split())),)
    if found := _TOWGS84.search(tidy(text)):
        numbers = found[1].split(",")
        if len(numbers) not in (3, 7) or "frame" in (convention or ""):
            raise DatumError(
                tr(
                    "+towgs84 has three or seven numbers, and its rotations are always position "
                    "vector. Correct it, or leave the convention out."
                )
            )
        text, convention = " ".join(map("=".join, zip(_SEVEN, numbers))), CONVENTIONS[0]
    values, words = _parsed(text)
    source, target = (crs and parse_crs(crs) for crs in (source_crs, target_crs))
    turns = any(values.get(key) for key in ("r", "b", "rx", "ry", "rz", "drx", "dry", "drz"))
    convention = re.sub(r"[ -]", "_", (convention or "").strip().lower())
    if turns and convention not in CONVENTIONS:
        raise DatumError(
            tr(
                "The rotations need their convention, which is never guessed: position_vector or "
                "coordinate_frame (--convention). The wrong one can cost hundreds of metres."
            )
        )
    sign = -1 if convention == "coordinate_frame" else 1
    if "tz" not in values:
        if values.keys() & {"a", "b"}:  # E′ = tx + a·E − b·N and N′ = ty + b·E + a·N
            _allow(values, words, "tx ty a b px py")
            factor = complex(values.get("a", 1.0), values.get("b", 0.0))
            if not 0.01 < abs(factor) < 100:
                raise DatumError(
                    tr("a and b are the scale times the cosine and the sine. Give both.")
                )
            values |= {"s": abs(factor) - 1, "r": math.atan2(factor.imag, factor.real)}
        else:
            _allow(values, words, "tx ty r s px py")
        step = Similarity2D(
            _take(values, "tx ty"),
            values.get("s", 0.0),
            sign * values.get("r", 0.0),
            _take(values, "px py"),
        )
        return Transformer(
            (*to_plane(source, source), step, *inverse_steps(to_plane(target, target))),
            source,
            target,
            True,
            note,
            unproven=True,
        )
    # As EPSG defines it, flat data is at height 0 on whichever side it starts.
    flat = bool(source and target and not any(map(has_ellipsoidal_height, (source, target))))
    similarity = _in_space(values, words, sign, source, target)
    if "matrix" not in words and (apart := _small_angle_error(similarity)) > 0.001:
        text = tr(
            "The exact rotation matrix would give up to {size} more or less. If the source of the "
            "parameters uses that, add matrix=exact."
        )
        note += (text.format(size=length_text(apart)),)
    steps = in_space(similarity, source, target, False)
    return Transformer(tuple(steps), source, target, flat, note, unproven=True)


def _small_angle_error(step: Transformation) -> float:
    """In metres on the Earth's surface. A set with a pivot turns too little of it to matter."""
    if not isinstance(step, Similarity3D) or any(step.pivot):
        return 0.0
    return float(np.linalg.norm(step.matrix - replace(step, exact=True).matrix, 2)) * 6.4e6


def _in_space(
    values: dict[str, float], words: dict[str, str], sign: int, source: Any, target: Any
) -> Transformation:
    if "method" in words:
        _allow(values, words, "tx ty tz method")
        if words["method"] not in _METHODS or not (source and target):
            raise DatumError(
                tr("The method is molodensky or molodensky-abridged, and needs both CRSs.")
            )
        first, second = (astuple(ellipsoid_of(crs)) for crs in (source, target))
        return Molodensky(
            _take(values, "tx ty tz"), first, second, words["method"].endswith("abridged")
        )
    _allow(values, words, " ".join([*(set(_UNITS) - {"r", "a", "b"}), "t0", "epoch", "matrix"]))
    if words.get("matrix", "exact") not in ("exact", "small-angle"):
        raise DatumError(tr("The matrix is exact or small-angle."))
    seven, rates = (
        np.array([values.get(prefix + key, 0.0) for key in _SEVEN]) for prefix in ("", "d")
    )
    exact, pivot = words.get("matrix") == "exact", _take(values, "px py pz")
    if not rates.any():
        return _similarity(seven, sign, pivot, exact)
    if "t0" not in words:
        raise DatumError(tr("Rates need their reference epoch, t0."))
    at_t0, later = (_similarity(seven + years * rates, sign, pivot, exact) for years in (0, 1))
    epoch = decimal_year(words["epoch"]) if "epoch" in words else None
    return DriftingSimilarity(at_t0, later, decimal_year(words["t0"]), epoch)


def _similarity(
    seven: np.ndarray, sign: int, pivot: tuple[float, ...], exact: bool
) -> Similarity3D:
    rotation = tuple((sign * seven[3:6]).tolist())
    if exact and sign < 0:  # the transpose, which is not the same as the opposite angles
        turn = Similarity3D((0, 0, 0), tuple(seven[3:6].tolist()), exact=True)
        rotation = rotation_angles(turn.matrix.T)
    return Similarity3D(tuple(seven[:3].tolist()), rotation, float(seven[6]), pivot, exact)


def _take(values: dict[str, float], keys: str) -> tuple[float, ...]:
    return tuple(values.get(key, 0.0) for key in keys.split())


def _allow(values: dict[str, float], words: dict[str, str], keys: str) -> None:
    if extra := [key for key in (*values, *words) if key not in keys.split()]:
        raise DatumError(
            tr(
                "{names} cannot go with the other parameters. A plane set has tx, ty, r and s, "
                "and one in space has tz."
            ).format(names=listing(extra))
        )


def _parsed(text: str) -> tuple[dict[str, float], dict[str, str]]:
    values, words = {}, {}
    plain = re.sub(r"(?:^|\s)(?:\+|method=)?exact(?!\S)", " matrix=exact", tidy(text).lower())
    lead, *parts = re.split(r"([a-z]\w{0,20})\s*=", plain)
    for key, written in zip(parts[::2], (part.strip(" ,;\n\t") for part in parts[1::2])):
        match = (
            re.fullmatch(r"([-+\d.,]+(?:e[-+]?\d+)?)\s*(\D*)", written)
            if len(written) < 200
            else None
        )
        number = match and parse_number(match[1].replace(",", "."))
        if key in _WORDS and key not in words:
            words[key] = written
        elif key in values or not match or number is None or match[2] not in _UNITS.get(key, ()):
            lead = f"{key}={written}"
            break
        else:
            values[key] = number * _UNITS[key][match[2]]
    if lead.strip() or not {"tx", "ty"} <= set(values) or abs(values.get("s", 0)) >= 1:
        raise DatumError(
            tr(
                "The parameters cannot be read at '{text}'. Write each once, as tx=-60.3 ty=245.9 "
                "tz=31.0 rx=-12.3 ry=-3.8 rz=7.4 s=0.45, in metres, arc seconds and ppm."
            ).format(text=(lead.strip() or text.strip())[:40])
        )
    return values, words
