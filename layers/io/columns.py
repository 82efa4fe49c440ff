"""A layer's fields with their types and rules, in terms that every format can be given."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from qgis.core import QgsField, QgsFields

from ..compat import enum_number


class Kind(Enum):
    BOOLEAN = auto()
    INT16 = auto()
    INT32 = auto()
    INT64 = auto()
    FLOAT32 = auto()
    FLOAT64 = auto()
    DECIMAL = auto()
    TEXT = auto()
    JSON = auto()
    BINARY = auto()
    DATE = auto()
    TIME = auto()
    DATETIME = auto()
    INT32_LIST = auto()
    INT64_LIST = auto()
    FLOAT_LIST = auto()
    TEXT_LIST = auto()


STYLE = "OGR_STYLE"
INTEGERS = frozenset({Kind.INT16, Kind.INT32, Kind.INT64})
FLOATS = frozenset({Kind.FLOAT32, Kind.FLOAT64})
TIMES = frozenset({Kind.DATE, Kind.TIME, Kind.DATETIME})
LISTS = frozenset({Kind.INT32_LIST, Kind.INT64_LIST, Kind.FLOAT_LIST, Kind.TEXT_LIST})

# By QMetaType's numbers, which are the same in Qt 5 and 6.
_KINDS = {
    1: Kind.BOOLEAN,
    2: Kind.INT32,
    3: Kind.INT64,
    4: Kind.INT64,
    5: Kind.INT64,
    6: Kind.FLOAT64,
    8: Kind.JSON,
    11: Kind.TEXT_LIST,
    12: Kind.BINARY,
    14: Kind.DATE,
    15: Kind.TIME,
    16: Kind.DATETIME,
}
_LIST_KINDS = {2: Kind.INT32_LIST, 4: Kind.INT64_LIST, 6: Kind.FLOAT_LIST, 10: Kind.TEXT_LIST}
_LIST = 9

_PORTABLE = re.compile(
    r"[+-]?\d+(\.\d*)?([eE][+-]?\d+)?|'([^'\\]|'')*'|CURRENT_(TIMESTAMP|DATE|TIME)"
)


@dataclass(frozen=True)
class Domain:
    """The values that a field may take: ``codes`` with their labels, a range, or a pattern.
    A bound is a number, and whether it is itself allowed."""

    name: str
    description: str = ""
    codes: Mapping[str, str | None] | None = None
    lowest: tuple[float, bool] | None = None
    highest: tuple[float, bool] | None = None
    glob: str = ""


@dataclass(frozen=True)
class Column:
    """``default`` is SQL. ``sql_type`` is the type in PostgreSQL, for a field from there."""

    name: str
    kind: Kind
    width: int = 0
    precision: int = 0
    not_null: bool = False
    unique: bool = False
    default: str = ""
    domain: Domain | None = None
    alias: str = ""
    comment: str = ""
    sql_type: str = ""

    @property
    def portable_default(self) -> str:
        """The default, if it is a constant or the clock, which mean the same in any database."""
        return self.default if _PORTABLE.fullmatch(self.default) else ""


@dataclass(frozen=True)
class Schema:
    """What a source says of itself beyond QGIS's fields. ``checks`` are PostgreSQL's, as SQL, and
    ``other_rules`` name what no output is given, such as foreign keys."""

    columns: Mapping[str, Column] = field(default_factory=dict)
    geometry_name: str = ""
    has_any_geometry: bool = False
    has_ids: bool = False  # of its own, which no field holds
    is_geography: bool = False
    checks: Sequence[str] = ()
    indexes: Sequence[tuple[bool, str]] = ()  # whether unique, and the SQL from USING on
    other_rules: Sequence[str] = ()
    warnings: Sequence[str] = ()

    def columns_of(self, fields: QgsFields) -> list[Column]:
        return [self.columns.get(one.name()) or column_of(one) for one in fields]


def column_of(one: QgsField) -> Column:
    code, item = enum_number(one.type()), enum_number(one.subType())
    kind = _LIST_KINDS.get(item, Kind.JSON) if code == _LIST else _KINDS.get(code, Kind.TEXT)
    width, precision = max(one.length(), 0), max(one.precision(), 0)
    return Column(one.name(), kind, width, precision, alias=one.alias(), comment=one.comment())


def type_codes(kind: Kind) -> tuple[int, int]:
    """QMetaType's numbers for a field, and for its items."""
    wider = {Kind.INT16: 2, Kind.INT64: 4, Kind.FLOAT32: 6, Kind.TEXT: 10}
    code = ({kind: code for code, kind in _KINDS.items()} | wider).get(kind, _LIST)
    return code, {kind: code for code, kind in _LIST_KINDS.items()}.get(kind, 0)


def free_name(name: str, taken: set[str], most_bytes: int = 255) -> str:
    """The name, cut to fit and numbered if it is ``taken``, which holds names in lower case."""
    free, number = cut_text(name, most_bytes), 1
    while free.lower() in taken:
        number += 1
        free = cut_text(name, most_bytes - len(f"_{number}")) + f"_{number}"
    taken.add(free.lower())
    return free


def cut_text(text: str, most_bytes: int) -> str:
    return text.encode()[:most_bytes].decode(errors="ignore")
