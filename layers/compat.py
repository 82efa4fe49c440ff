"""What differs between QGIS 3.22 and 4.x, and between the libraries that come with them."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis, QgsField, QgsVectorLayer
from qgis.PyQt.QtCore import QDate, QDateTime, QMetaType, Qt, QVariant

if Qgis.QGIS_VERSION_INT >= 33800:
    _FIELD_TYPES = {
        str: QMetaType.Type.QString,
        float: QMetaType.Type.Double,
        int: QMetaType.Type.Int,
    }
else:
    _FIELD_TYPES = {str: QVariant.String, float: QVariant.Double, int: QVariant.Int}  # noqa: QGS402

QGIS_VERSIONS = {"QGIS": Qgis.QGIS_VERSION}


def enum_number(member: Any) -> int:
    """The number of one of Qt's or QGIS's constants, which are not integers in Qt 6."""
    return int(getattr(member, "value", member))


def new_field(name: str, kind: type) -> QgsField:
    """A field for ``str``, ``float`` or ``int`` values."""
    return QgsField(name, _FIELD_TYPES[kind])


def field_of_type(name: str, code: int, item_code: int = 0) -> QgsField:
    """By QMetaType's numbers."""
    types = type(_FIELD_TYPES[str])
    return QgsField(name, types(code), "", 0, 0, "", types(item_code))


def save_default_style(layer: QgsVectorLayer) -> None:
    """Into the layer's own database, under its name, in place of any style of that name."""
    # QGIS 3.22 would ask in a dialog, even on a worker thread.
    own, ids, names, *_ = layer.listStylesInDatabase()
    for style, name in zip(ids[: max(own, 0)], names):
        if name == layer.name():
            layer.deleteStyleFromDatabase(style)
    save = getattr(layer, "saveStyleToDatabaseV2", None) or layer.saveStyleToDatabase
    save(layer.name(), "", True, "")


def value_type(field: QgsField) -> type:
    """``int``, ``float``, ``QDate``, ``QDateTime`` or, for anything else, ``str``."""
    code = enum_number(field.type())  # the same numbers in Qt 5 and 6
    return {2: int, 3: int, 4: int, 5: int, 6: float, 14: QDate, 16: QDateTime}.get(code, str)


def plain_value(value: Any) -> Any:
    """An attribute without Qt's types: None for NULL, and ISO text for a date."""
    if isinstance(value, (QVariant, QDate, QDateTime)) and value.isNull():
        return None
    if isinstance(value, QDateTime):
        # A time with no zone is taken as written, so the machine's own zone cannot move it.
        local = value.timeSpec() == Qt.TimeSpec.LocalTime
        return (value if local else value.toUTC()).toString("yyyy-MM-ddTHH:mm:ss")
    if isinstance(value, QDate):
        return value.toString(Qt.DateFormat.ISODate)
    return value
