"""A connection to the database of a PostGIS layer, and PostgreSQL's types and values."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

from qgis.core import QgsCredentials, QgsDataSourceUri

from ...core.base.errors import DatumError
from ...core.base.i18n import tr
from .columns import FLOATS, TIMES, Kind
from .values import usual_moment

SQL_TYPES = {
    Kind.BOOLEAN: "boolean",
    Kind.INT16: "smallint",
    Kind.INT32: "integer",
    Kind.INT64: "bigint",
    Kind.FLOAT32: "real",
    Kind.FLOAT64: "double precision",
    Kind.DECIMAL: "numeric",
    Kind.TEXT: "text",
    Kind.JSON: "json",
    Kind.BINARY: "bytea",
    Kind.DATE: "date",
    Kind.TIME: "time",
    Kind.DATETIME: "timestamp",
    Kind.INT32_LIST: "integer[]",
    Kind.INT64_LIST: "bigint[]",
    Kind.FLOAT_LIST: "double precision[]",
    Kind.TEXT_LIST: "text[]",
}
_KINDS = {name: kind for kind, name in SQL_TYPES.items()} | {
    "jsonb": Kind.JSON,
    "smallint[]": Kind.INT32_LIST,
    "real[]": Kind.FLOAT_LIST,
    "character varying[]": Kind.TEXT_LIST,
}
_SESSION = "SET TIME ZONE 'UTC'; SET extra_float_digits = 3; SET bytea_output = 'hex'"


def psycopg() -> Any:
    try:
        return import_module("psycopg2")
    except ImportError:
        raise DatumError(
            tr("PostGIS needs Python's psycopg2, which this QGIS lacks. Install it.")
        ) from None


def connect(uri: QgsDataSourceUri) -> Any:
    """A cursor in an open transaction. Close its ``connection``."""
    with database_errors(uri):
        try:
            connection = psycopg().connect(uri.connectionInfo(True))
        except psycopg().OperationalError as error:
            if not re.search("password|role|authentication", str(error)):
                raise
            # QGIS keeps a password that was typed apart from the layer's source.
            realm, keeper = uri.connectionInfo(False), QgsCredentials.instance()
            is_given, user, password = keeper.get(realm, uri.username(), "", str(error))
            if not is_given:
                raise
            connection = psycopg().connect(uri.connectionInfo(True), user=user, password=password)
            keeper.put(realm, user, password)
        connection.set_client_encoding("UTF8")
        cursor = connection.cursor()
        cursor.execute(_SESSION)
        return cursor


@contextmanager
def connected(uri: QgsDataSourceUri) -> Iterator[Any]:
    """What is not committed inside is undone."""
    cursor = connect(uri)
    try:
        with database_errors(uri):
            yield cursor
    finally:
        cursor.connection.close()


@contextmanager
def database_errors(uri: QgsDataSourceUri) -> Iterator[None]:
    try:
        yield
    except psycopg().Error as error:
        reason = error.diag.message_primary or " ".join(str(error).split())
        cures = {
            "2BP01": tr("Remove the views or keys that depend on it, or choose another name."),
            "3F000": tr("Create the schema, or choose another."),
            "42501": tr("Ask the database's administrator for that right."),
            "42809": tr("Choose another name."),
            "53100": tr("Check the room on the disk."),
            "55P03": tr("Close it in other programs, or choose another name."),
            None: tr("Check the connection."),
        }
        text = tr("PostGIS, table {table}: {reason}.")
        text = text.format(table=uri.table(), reason=reason.rstrip("."))
        raise DatumError(f"{text} {cures.get(error.pgcode, '')}".strip()) from None


def quoted(name: str) -> str:
    return '"{}"'.format(name.replace('"', '""'))


def relation(uri: QgsDataSourceUri) -> str:
    """The table's name in SQL, or the query that stands for one."""
    if uri.table().startswith("("):
        return str(uri.table())
    return ".".join(map(quoted, filter(None, [uri.schema(), uri.table()])))


def statement(template: str, *parts: str) -> str:
    """SQL from parts that are SQL already: quoted names, literals and the catalogue's own text."""
    return template.format(*parts)


def literal(cursor: Any, value: Any) -> str:
    return str(cursor.mogrify("%s", [value]).decode())


def kind_of(sql_type: str) -> Kind:
    plain = re.sub(r"\(.*?\)| with(out)? time zone", "", sql_type)
    return _KINDS.get(plain, Kind.JSON if plain.endswith("[]") else Kind.TEXT)


def selected(name: str, kind: Kind) -> str:
    """The expression whose text ``value_of`` reads."""
    return f"{quoted(name)}::text" if kind is Kind.TEXT else f"to_json({quoted(name)})::text"


def value_of(text: str | None, kind: Kind) -> Any:
    if text is None or kind in (Kind.TEXT, Kind.JSON):
        return text
    if kind is Kind.DECIMAL or kind in FLOATS:
        return text.strip('"') if kind is Kind.DECIMAL else float(text.strip('"'))
    value = json.loads(text)
    if kind is Kind.BINARY:
        return value[2:]
    return usual_moment(value, kind) if kind in TIMES else value
