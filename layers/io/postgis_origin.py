"""The origin of a PostGIS layer."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from qgis.core import QgsDataSourceUri, QgsFeature, QgsFields

from ...core.base.errors import listing
from ...core.base.i18n import tr
from . import postgis
from .columns import FLOATS, LISTS, Column, Domain, Kind, Schema
from .origin import ALTERED_BY_QGIS, Origin, as_shown_warning, other_geometries_warning
from .postgis import literal, quoted, relation, statement
from .values import plain_values

_COLUMNS = """
SELECT a.attname, format_type(a.atttypid, a.atttypmod),
  format_type(coalesce(nullif(t.typbasetype, 0), t.oid), a.atttypmod), a.attnotnull,
  EXISTS (SELECT FROM pg_index i WHERE i.indrelid = a.attrelid AND i.indisunique
    AND NOT i.indisprimary AND i.indpred IS NULL AND i.indnatts = 1 AND i.indkey[0] = a.attnum),
  coalesce(pg_get_expr(d.adbin, d.adrelid), '')
    || repeat(' GENERATED', length(a.attgenerated::text)),
  coalesce(col_description(a.attrelid, a.attnum), ''), t.typname,
  ARRAY(SELECT enumlabel::text FROM pg_enum WHERE enumtypid = t.oid ORDER BY enumsortorder)
FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid
  LEFT JOIN pg_attrdef d ON (d.adrelid, d.adnum) = (a.attrelid, a.attnum)
WHERE a.attrelid = to_regclass(%s) AND a.attnum > 0 AND NOT a.attisdropped
  AND has_column_privilege(a.attrelid, a.attnum, 'SELECT') ORDER BY a.attnum
"""
_RULES = """
SELECT conname, pg_get_constraintdef(c.oid), contype IN ('c', 'u'),
  EXISTS (SELECT FROM pg_attribute a
    WHERE a.attrelid = conrelid AND a.attnum = ANY (conkey) AND a.attname = %s)
FROM pg_constraint c WHERE conrelid = to_regclass(%s)
  AND (contype IN ('c', 'f', 'x') OR contype = 'u' AND cardinality(conkey) > 1)
"""
_INDEXES = """
SELECT indisunique, substring(pg_get_indexdef(indexrelid) FROM ' USING .*') FROM pg_index i
WHERE indrelid = to_regclass(%s) AND NOT (indisunique AND indpred IS NULL AND indnatts = 1
  AND indexprs IS NULL) AND NOT EXISTS (SELECT FROM pg_constraint WHERE conindid = indexrelid)
  AND NOT EXISTS (SELECT FROM pg_attribute
    WHERE attrelid = indrelid AND attnum = ANY (indkey) AND attname = %s)
"""
_CONSTANT = re.compile(r"('(?:[^']|'')*')::[\w .\"]+")
_ALTERED = ALTERED_BY_QGIS | LISTS | {Kind.DECIMAL}
_RESTORED = _ALTERED | FLOATS | {Kind.DATE, Kind.BOOLEAN}  # QGIS reads an infinity as NULL


class PostgisOrigin(Origin):
    def __init__(
        self, source: str, fields: QgsFields, keys: Sequence[str], shown: Sequence[str]
    ) -> None:
        """``shown`` are the names that QGIS's provider has, before any edit."""
        self._uri, self._keys = QgsDataSourceUri(source), keys
        self._cursor = postgis.connect(self._uri)
        with postgis.database_errors(self._uri):
            is_query = self._uri.table().startswith("(")
            self.schema = self._of_query(fields) if is_query else self._of_table()
        columns = self.schema.columns
        names = [name for name in shown if name in columns]
        unseen = [name for name in columns if name not in shown]
        if keys and set(keys) <= set(names) & set(fields.names()):
            restored = [name for name in names if _is_restored(columns[name])]
            self.unseen, self.restored = unseen, [*restored, *unseen]
            return
        altered = [name for name in names if columns[name].kind in _ALTERED]
        warnings = [*self.schema.warnings, *as_shown_warning(altered)]
        text = tr("QGIS does not read these columns, so the result lacks them: {names}.")
        warnings += [text.format(names=listing(unseen))] * bool(unseen)
        self.schema = Schema(warnings=warnings)

    def _of_query(self, fields: QgsFields) -> Schema:
        cursor, shown = self._cursor, set(fields.names())
        cursor.execute(statement("SELECT * FROM {} AS t LIMIT 0", relation(self._uri)))
        columns = {}
        for name, code in [(one.name, one.type_code) for one in cursor.description]:
            cursor.execute("SELECT format_type(%s, NULL)", [code])
            if name in shown:
                sql_type = cursor.fetchone()[0]
                columns[name] = Column(name, postgis.kind_of(sql_type), sql_type=sql_type)
        return Schema(columns)

    def _of_table(self) -> Schema:
        cursor, table, geometry = self._cursor, relation(self._uri), self._uri.geometryColumn()
        cursor.execute(_COLUMNS, [table])
        columns = {row[0]: _column(*row) for row in cursor.fetchall()}
        own = columns.pop(geometry, None)
        generated = [name for name, one in columns.items() if one.default.endswith(" GENERATED")]
        columns |= {name: replace(columns[name], default="") for name in generated}
        cursor.execute(_RULES, [geometry, table])
        rules = cursor.fetchall()
        cursor.execute(_INDEXES, [table, geometry])
        indexes = cursor.fetchall()
        shapes = ("geometry", "geography")
        others = [name for name, column in columns.items() if column.sql_type.startswith(shapes)]
        return Schema(
            columns,
            geometry,
            checks=[sql for _, sql, is_own, is_spatial in rules if is_own and not is_spatial],
            is_geography=bool(own and own.sql_type.startswith("geography")),
            indexes=indexes,
            other_rules=[name for name, _, is_own, is_spatial in rules if is_spatial or not is_own]
            + [f"{name} GENERATED" for name in generated],
            warnings=other_geometries_warning(others),
        )

    def stored(self, features: Sequence[QgsFeature]) -> list[Sequence[Any] | None]:
        cursor, columns = self._cursor, self.schema.columns
        kinds = [columns[name].kind for name in self.restored]
        keys = [plain_values([one[name] for one in features], Kind.TEXT) for name in self._keys]
        rows = [
            ", ".join([str(place), *(literal(cursor, str(value)) for value in key)])
            for place, key in enumerate(zip(*keys))
            if features[place].id() >= 0 and None not in key
        ]
        if not rows:
            return [None] * len(features)
        names = [f"key_{place}_" for place in range(len(keys))]
        query = statement(
            "SELECT place_, {} FROM (VALUES ({})) AS k (place_, {}) JOIN {} AS t ON {}",
            ", ".join(map(postgis.selected, self.restored, kinds)),
            "), (".join(rows),
            ", ".join(names),
            relation(self._uri),
            " AND ".join(
                f"t.{quoted(key)} = k.{name}::{columns[key].sql_type}"
                for key, name in zip(self._keys, names)
            ),
        )
        found: dict[int, Sequence[Any] | None] = {}
        with postgis.database_errors(self._uri):
            cursor.execute(query)
            for place, *texts in cursor.fetchall():  # a view's key may not be one
                found[place] = None if place in found else list(map(postgis.value_of, texts, kinds))
        return [found.get(place) for place in range(len(features))]

    def close(self) -> None:
        self._cursor.connection.close()


def _is_restored(column: Column) -> bool:
    """Also for a type that we hold as text, such as hstore, which QGIS may have taken apart."""
    is_other = column.kind is Kind.TEXT and not column.sql_type.startswith(("text", "character"))
    return column.kind in _RESTORED or is_other


def _column(
    name: str,
    sql_type: str,
    base_type: str,
    not_null: bool,
    unique: bool,
    default: str,
    comment: str,
    type_name: str,
    labels: list[str],
) -> Column:
    kind = postgis.kind_of(base_type)
    length = re.fullmatch(r"character varying\((\d+)\)", base_type)
    constant = _CONSTANT.fullmatch(default)
    return Column(
        name,
        kind,
        int(length[1]) if length else 0,
        not_null=not_null,
        unique=unique,
        default=constant[1]
        if constant
        else {"now()": "CURRENT_TIMESTAMP", "true": "1", "false": "0"}.get(default, default),
        domain=Domain(type_name, codes=dict(zip(labels, labels))) if labels else None,
        comment=comment,
        sql_type=sql_type,
    )
