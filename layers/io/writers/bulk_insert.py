"""Many rows into a table of SQLite with few statements."""

from __future__ import annotations

import sqlite3
from collections.abc import Sequence
from typing import Any

from ..postgis import quoted, statement

MOST_VALUES = 999  # in one statement, before SQLite 3.32


def insert_columns(
    database: sqlite3.Connection, table: str, names: Sequence[str], columns: Sequence[list[Any]]
) -> None:
    """``columns`` are equally long, and hold the values for those ``names``. The first is the
    table's integer key. A table with AUTOINCREMENT must never have lost a row."""
    if _follow_on(database, table, names[0], columns[0]):
        names, columns = names[1:], columns[1:]  # SQLite appends faster than it seeks a key
    width = len(names)
    cells: list[Any] = [None] * (width * len(columns[0]))
    for place, column in enumerate(columns):
        cells[place::width] = column
    # With OR FAIL, SQLite keeps no journal to undo a single statement.
    start = statement(
        "INSERT OR FAIL INTO {} ({}) VALUES ", quoted(table), ",".join(map(quoted, names))
    )
    row, step = f"({','.join('?' * width)})", MOST_VALUES // width * width
    whole = len(cells) - len(cells) % step
    database.executemany(
        start + ",".join([row] * (step // width)),
        (cells[at : at + step] for at in range(0, whole, step)),
    )
    database.executemany(
        start + row, (cells[at : at + width] for at in range(whole, len(cells), width))
    )


def _follow_on(database: sqlite3.Connection, table: str, key: str, keys: list[int]) -> bool:
    """Whether SQLite would give new rows these very keys."""
    query = statement("SELECT coalesce(max({}), 0) + 1 FROM {}", quoted(key), quoted(table))
    (first,) = database.execute(query).fetchone()
    return keys[:1] == [first] and keys == list(range(first, first + len(keys)))
