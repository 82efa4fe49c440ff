"""Attributes as plain values that JSON can hold.

Bytes are hexadecimal, times are ISO 8601, and JSON and exact decimals are their own text.
"""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from typing import Any

from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, Qt, QTime, QVariant

from .columns import FLOATS, INTEGERS, LISTS, TIMES, Kind

_MOMENT = re.compile(
    r"(?:(\d{4})[-/](\d\d)[-/](\d\d))?[T ]?"
    r"(?:([01]\d|2[0-3]):(\d\d):(\d\d)(?:\.(\d+))?(Z|[+-]\d\d(?::?\d\d)?)?)?"
)
_TYPES: dict[Kind, set[type]] = {
    Kind.BOOLEAN: {bool},
    **{kind: {int} for kind in INTEGERS},
    **{kind: {float, int} for kind in FLOATS},
    **{kind: {list} for kind in LISTS},
}
_ITEM_TYPES: dict[Kind, set[type]] = {Kind.TEXT_LIST: {str}, Kind.FLOAT_LIST: {float, int}}
_PLAIN = {type(None), bool, int, float, str}


def plain_values(values: Sequence[Any], kind: Kind) -> list[Any]:
    """A column of QGIS's attributes."""
    is_plain = set(map(type, values)) <= _PLAIN
    plain = list(values) if is_plain else [_plain(value) for value in values]
    if kind is Kind.JSON:
        return [as_text(value) for value in plain]
    if kind is Kind.DECIMAL:
        return [None if value is None else str(value) for value in plain]
    return plain


def all_fit(values: Sequence[Any], kind: Kind) -> bool:
    """Whether values, none of them None, are of the kind. QGIS lets a field hold anything."""
    if not set(map(type, values)) <= _TYPES.get(kind, {str}):
        return False
    if kind in LISTS:
        return {type(item) for value in values for item in value} <= _ITEM_TYPES.get(kind, {int})
    return kind not in TIMES or all(value and _MOMENT.fullmatch(value) for value in values)


def as_text(value: Any) -> str | None:
    return value if value is None or isinstance(value, str) else json_text(value)


def json_text(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)


def moment_parts(text: str) -> tuple[list[int], str, int | None]:
    """Year to second, the digits of the second's fraction, and the zone in minutes."""
    match = _MOMENT.fullmatch(text)
    *parts, fraction, zone = match.groups("") if match else [""] * 8
    digits = zone[1:].replace(":", "")
    minutes = 60 * int(digits[:2] or 0) + int(digits[2:] or 0)
    offset = (-minutes if zone[0] == "-" else minutes) if zone else None
    return [int(part or 0) for part in parts], fraction.rstrip("0"), offset


def moment_text(kind: Kind, parts: Sequence[int], fraction: str, offset: int | None) -> str:
    day, clock = "{:04}-{:02}-{:02}".format(*parts[:3]), "{:02}:{:02}:{:02}".format(*parts[3:])
    if fraction.strip("0"):
        clock += "." + fraction.rstrip("0").ljust(3, "0")
    if offset is not None:
        clock += "{}{:02}:{:02}".format("-" if offset < 0 else "+", *divmod(abs(offset), 60))
    return {Kind.DATE: day, Kind.TIME: clock}.get(kind, f"{day}T{clock}")


def usual_moment(text: str, kind: Kind) -> str:
    """Another spelling of a time, as ``moment_text`` has it."""
    return moment_text(kind, *moment_parts(text)) if text and _MOMENT.fullmatch(text) else text


def qt_value(value: Any, kind: Kind) -> Any:
    """A plain value as a layer in memory takes it."""
    if value is None:
        return None
    if kind is Kind.BINARY:
        return QByteArray(bytes.fromhex(value))
    if kind in TIMES:
        maker = {Kind.DATE: QDate, Kind.TIME: QTime}.get(kind, QDateTime)
        return maker.fromString(value, Qt.DateFormat.ISODate)
    return value


def is_unset(value: Any) -> bool:
    return type(value).__name__ == "QgsUnsetAttributeValue"  # which older QGIS does not have


def _plain(value: Any) -> Any:
    if type(value) in _PLAIN:
        return value
    if isinstance(value, (QVariant, QDate, QTime, QDateTime, QByteArray)) and value.isNull():
        return None
    if isinstance(value, (QByteArray, bytes)):
        return bytes(value).hex()
    if isinstance(value, QDate):
        return value.toString(Qt.DateFormat.ISODate)
    if isinstance(value, (QTime, QDateTime)):
        kind = Kind.TIME if isinstance(value, QTime) else Kind.DATETIME
        return usual_moment(value.toString(Qt.DateFormat.ISODateWithMs), kind)
    if isinstance(value, dict):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [_plain(item) for item in value]
    if is_unset(value):
        return None
    return value.asWkt() if hasattr(value, "asWkt") else str(value)
