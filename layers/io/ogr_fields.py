"""Between GDAL's fields, domains and values and our own."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from itertools import repeat
from typing import Any

from osgeo import gdal, ogr

from .columns import FLOATS, INTEGERS, LISTS, TIMES, Column, Domain, Kind
from .values import moment_parts, moment_text

_TYPES = {
    Kind.BOOLEAN: (ogr.OFTInteger, ogr.OFSTBoolean),
    Kind.INT16: (ogr.OFTInteger, ogr.OFSTInt16),
    Kind.INT32: (ogr.OFTInteger, ogr.OFSTNone),
    Kind.INT64: (ogr.OFTInteger64, ogr.OFSTNone),
    Kind.FLOAT32: (ogr.OFTReal, ogr.OFSTFloat32),
    Kind.FLOAT64: (ogr.OFTReal, ogr.OFSTNone),
    Kind.TEXT: (ogr.OFTString, ogr.OFSTNone),
    Kind.JSON: (ogr.OFTString, ogr.OFSTJSON),
    Kind.BINARY: (ogr.OFTBinary, ogr.OFSTNone),
    Kind.DATE: (ogr.OFTDate, ogr.OFSTNone),
    Kind.TIME: (ogr.OFTTime, ogr.OFSTNone),
    Kind.DATETIME: (ogr.OFTDateTime, ogr.OFSTNone),
    Kind.INT32_LIST: (ogr.OFTIntegerList, ogr.OFSTNone),
    Kind.INT64_LIST: (ogr.OFTInteger64List, ogr.OFSTNone),
    Kind.FLOAT_LIST: (ogr.OFTRealList, ogr.OFSTNone),
    Kind.TEXT_LIST: (ogr.OFTStringList, ogr.OFSTNone),
}
_KINDS = {pair: kind for kind, pair in _TYPES.items()}
_ITEMS = {
    Kind.INT32_LIST: "Integer",
    Kind.INT64_LIST: "Integer64",
    Kind.FLOAT_LIST: "Double",
    Kind.TEXT_LIST: "String",
}
_UTC = 100  # GDAL counts zones in quarters of an hour from this. 0 and 1 are no zone.


def kind_of(definition: ogr.FieldDefn) -> Kind:
    main = definition.GetType()
    return _KINDS.get((main, definition.GetSubType())) or _KINDS.get(
        (main, ogr.OFSTNone), Kind.TEXT
    )


def column_from(definition: ogr.FieldDefn, dataset: gdal.Dataset) -> Column:
    name = definition.GetDomainName() if hasattr(definition, "GetDomainName") else ""
    domain = dataset.GetFieldDomain(name) if name else None
    # GDAL parts a date with slashes, which other databases do not read.
    default = re.sub(r"^'(\d{4})/(\d\d)/", r"'\1-\2-", definition.GetDefault() or "")
    kind = kind_of(definition)
    return Column(
        definition.GetName(),
        kind,
        definition.GetWidth(),
        definition.GetPrecision(),
        not definition.IsNullable(),
        bool(definition.IsUnique()),
        default if kind in TIMES else definition.GetDefault() or "",
        None if domain is None else _domain_from(domain),
        definition.GetAlternativeName() or "",
        definition.GetComment() if hasattr(definition, "GetComment") else "",
    )


def _domain_from(domain: ogr.FieldDomain) -> Domain:
    name, description = domain.GetName(), domain.GetDescription() or ""
    if domain.GetDomainType() == ogr.OFDT_CODED:
        return Domain(name, description, dict(domain.GetEnumeration()))
    if domain.GetDomainType() == ogr.OFDT_GLOB:
        return Domain(name, description, glob=domain.GetGlob())
    lowest, highest = (
        (bound, bool(is_allowed)) if math.isfinite(bound) else None
        for bound, is_allowed in (
            (domain.GetMinAsDouble(), domain.IsMinInclusive()),
            (domain.GetMaxAsDouble(), domain.IsMaxInclusive()),
        )
    )
    return Domain(name, description, None, lowest, highest)


def definition_of(column: Column) -> ogr.FieldDefn:
    main, subtype = _TYPES[column.kind]
    definition = ogr.FieldDefn(column.name, main)
    definition.SetSubType(subtype)
    definition.SetWidth(column.width)
    definition.SetPrecision(column.precision)
    definition.SetNullable(not column.not_null)
    definition.SetUnique(column.unique)
    if default := column.portable_default:
        is_moment = column.kind is Kind.DATETIME
        definition.SetDefault(
            default.replace("-", "/", 2).replace("T", " ")
            if is_moment and default[0] == "'"
            else default
        )
    if column.alias:
        definition.SetAlternativeName(column.alias)
    if column.comment and hasattr(definition, "SetComment"):
        definition.SetComment(column.comment)
    return definition


def ogr_domain(domain: Domain, kind: Kind) -> ogr.FieldDomain | None:
    """None for a range of anything but numbers, which GDAL's bindings cannot make."""
    about = (domain.name, domain.description, *_TYPES[kind])
    if domain.codes is not None:
        return ogr.CreateCodedFieldDomain(*about, dict(domain.codes))
    if domain.glob:
        return ogr.CreateGlobFieldDomain(*about, domain.glob)
    if kind not in INTEGERS | FLOATS:
        return None
    most = {Kind.INT16: 2**15 - 1, Kind.INT32: 2**31 - 1, Kind.INT64: 2**62}.get(kind, math.inf)
    return ogr.CreateRangeFieldDomain(
        *about, *(domain.lowest or (-most, True)), *(domain.highest or (most, True))
    )


def setter(kind: Kind) -> Callable[[ogr.Feature, int, Any], object]:
    """What gives a feature's field a plain value other than None."""
    if kind in TIMES:
        return _set_moment
    if kind in LISTS:
        return getattr(ogr.Feature, f"SetField{_ITEMS[kind]}List")
    if kind in FLOATS:
        return lambda feature, index, value: feature.SetField(index, float(value))
    if kind is Kind.BINARY:
        return ogr.Feature.SetFieldBinaryFromHexString
    return ogr.Feature.SetFieldString if kind in (Kind.TEXT, Kind.JSON) else _set_integer


def getter(kind: Kind) -> Callable[[ogr.Feature, int], Any]:
    """What reads a feature's field that is set and not NULL."""
    if kind in TIMES:
        return lambda feature, index: _moment(kind, feature.GetFieldAsDateTime(index))
    if kind in LISTS:
        read = getattr(ogr.Feature, f"GetFieldAs{_ITEMS[kind]}List")
        return lambda feature, index: list(read(feature, index) or ())
    if kind is Kind.BINARY:
        return lambda feature, index: bytes(feature.GetFieldAsBinary(index) or b"").hex()
    if kind is Kind.BOOLEAN:
        return lambda feature, index: bool(feature.GetFieldAsInteger(index))
    if kind in INTEGERS:
        return ogr.Feature.GetFieldAsInteger64
    return ogr.Feature.GetFieldAsDouble if kind in FLOATS else ogr.Feature.GetFieldAsString


def column_values(features: Sequence[ogr.Feature], index: int, kind: Kind) -> list[Any]:
    """GDAL reads NULL as 0 or as empty, so only those values need a second look."""
    read, is_set = getter(kind), ogr.Feature.IsFieldSetAndNotNull
    if kind in TIMES:
        return [read(one, index) if is_set(one, index) else None for one in features]
    values = zip(map(read, features, repeat(index)), features)
    return [value if value or is_set(one, index) else None for value, one in values]


def wkb_of(feature: ogr.Feature) -> bytes:
    geometry = feature.GetGeometryRef()
    return b"" if geometry is None else bytes(geometry.ExportToIsoWkb(ogr.wkbNDR))


def _set_integer(feature: ogr.Feature, index: int, value: int) -> None:
    feature.SetFieldInteger64(index, int(value))


def _set_moment(feature: ogr.Feature, index: int, text: str) -> None:
    (*parts, second), fraction, offset = moment_parts(text)
    zone = 0 if offset is None else _UTC + offset // 15
    feature.SetField(index, *parts, float(f"{second}.{fraction}"), zone)


def _moment(kind: Kind, parts: list[Any]) -> str:
    *rest, seconds, zone = parts
    second, thousandths = divmod(round(seconds * 1000), 1000)
    offset = None if zone < 2 else 15 * (zone - _UTC)
    return moment_text(kind, [*rest, second], f"{thousandths:03}", offset)
