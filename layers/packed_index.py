"""A GeoPackage's spatial index, packed in one go. GDAL does this itself from version 3.8.

Before that it inserts the boxes one by one, which takes half of a large run. The nodes are laid
out as in SQLite's R-tree module, whose own check must pass before they are kept.
"""

from __future__ import annotations

import math
import sqlite3
import struct
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr

_WORTHWHILE = 10_000  # features
_AT_ONCE = 250_000  # boxes that are sorted together, which bounds the memory
_CELL = np.dtype([("id", ">i8"), ("box", ">f4", 4)])  # west, east, south, north
_HEAD = 40  # bytes of a stored geometry: its header, and its box or its one point


def is_worthwhile(features: int) -> bool:
    if features < _WORTHWHILE or int(gdal.VersionInfo()) >= 3_080_000:
        return False
    with closing(sqlite3.connect(":memory:")) as probe:
        options = probe.execute("PRAGMA compile_options").fetchall()
    return ("ENABLE_RTREE",) in options and sqlite3.sqlite_version_info >= (3, 24)


def add_index(path: Path, name: str) -> None:
    """To a layer that was written without one. Raises an OSError if that fails."""
    try:
        with closing(sqlite3.connect(path)) as file, file:
            table, geometry, key = file.execute(
                "SELECT table_name, column_name, name FROM gpkg_geometry_columns, "
                "pragma_table_info(table_name) WHERE table_name = ? AND pk",
                (name,),
            ).fetchone()
            _declare(file, path.with_name("twin-" + path.name), table, geometry, key)
            tree = _Tree(file, f"rtree_{table}_{geometry}")
            key, geometry, table = map(_quoted, (key, geometry, table))
            heads = f"substr({geometry}, 1, {_HEAD})"  # the names are quoted
            query = f"SELECT {key}, {heads} FROM {table} WHERE {geometry} NOT NULL"  # nosec B608
            rows = file.execute(query)
            leaves = [np.empty(0, _CELL)]
            while len(cells := _next_cells(rows)):
                leaves.append(tree.pack(cells, "rowid"))
            tree.finish(np.concatenate(leaves))
    except sqlite3.Error as error:
        raise OSError(str(error)) from None


def _quoted(name: str) -> str:
    return '"{}"'.format(name.replace('"', '""'))


def _declare(file: sqlite3.Connection, twin: Path, table: str, geometry: str, key: str) -> None:
    """The empty index, its triggers and its entry, exactly as GDAL writes them for a twin."""
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(twin))
    dataset.CreateLayer(table, options=[f"FID={key}", f"GEOMETRY_NAME={geometry}"])
    del dataset
    with closing(sqlite3.connect(twin)) as model:
        known = {name for (name,) in file.execute("SELECT name FROM sqlite_master")}
        for name, kind, sql in model.execute(
            "SELECT name, type, sql FROM sqlite_master WHERE sql NOT NULL ORDER BY type"
        ):
            of_index = name.startswith("rtree_") and (
                kind == "trigger" or sql.startswith("CREATE VIRTUAL")
            )
            if name not in known and (of_index or name == "gpkg_extensions"):
                file.execute(sql)
        entries = model.execute(
            "SELECT * FROM gpkg_extensions WHERE extension_name = 'gpkg_rtree_index'"
        )
        file.executemany("INSERT INTO gpkg_extensions VALUES (?, ?, ?, ?, ?)", entries)
    twin.unlink()


def _next_cells(rows: sqlite3.Cursor) -> np.ndarray:
    """The ids and boxes of the next geometries that are not empty."""
    parts = [np.empty(0, _CELL)]
    while sum(map(len, parts)) < _AT_ONCE and (batch := rows.fetchmany(10_000)):
        ids, heads = zip(*batch)
        stored = np.array(heads, f"S{_HEAD}").view(np.uint8).reshape(-1, _HEAD)
        # GDAL stores a box for all but points. Bit 4 of the flags marks an empty geometry.
        has_box, empty = stored[:, 3] & 0b1110 > 0, stored[:, 3] & 0b10000 > 0
        boxes = stored[:, 8:].copy().view("<f8")
        boxes[~has_box] = stored[~has_box, 13:29].copy().view("<f8").repeat(2, axis=1)
        cells = np.empty(len(ids), _CELL)
        cells["id"] = ids
        cells["box"] = np.nextafter(boxes.astype("f4"), np.array([-np.inf, np.inf] * 2, "f4"))
        parts.append(cells[~empty & ~np.isnan(boxes).any(axis=1)])
    return np.concatenate(parts)


class _Tree:
    def __init__(self, file: sqlite3.Connection, name: str) -> None:
        self._file, self._name, self._last = file, name, 1  # the root is node 1
        (self._size,) = self._run("SELECT length(data) FROM {}", "node").fetchone()
        self._room = (self._size - 4) // _CELL.itemsize

    def _run(self, sql: str, part: str) -> sqlite3.Cursor:
        return self._file.execute(sql.format(_quoted(f"{self._name}_{part}")))

    def _store(self, part: str, rows: Iterable[tuple[int, int | bytes]]) -> None:
        self._file.executemany(
            "REPLACE INTO {} VALUES (?, ?)".format(_quoted(f"{self._name}_{part}")), rows
        )

    def _node(self, cells: np.ndarray, depth: int = 0) -> bytes:
        return (struct.pack(">HH", depth, len(cells)) + cells.astype(_CELL).tobytes()).ljust(
            self._size, b"\0"
        )

    def pack(self, cells: np.ndarray, links: str) -> np.ndarray:
        """Fill nodes with neighbours, by sort-tile-recursive, and return the nodes' own cells."""
        strip = self._room * math.ceil(math.sqrt(len(cells) / self._room))
        cells = cells[np.argsort(cells["box"][:, 0])]
        cells = cells[np.lexsort([cells["box"][:, 2], np.arange(len(cells)) // strip])]
        starts = np.arange(0, len(cells), self._room)
        nodes = np.empty(len(starts), _CELL)
        nodes["id"] = self._last + 1 + np.arange(len(starts))
        self._last += len(starts)
        nodes["box"][:, ::2] = np.minimum.reduceat(cells["box"][:, ::2], starts)
        nodes["box"][:, 1::2] = np.maximum.reduceat(cells["box"][:, 1::2], starts)
        self._store("node", zip(nodes["id"].tolist(), map(self._node, np.split(cells, starts[1:]))))
        order = np.argsort(cells["id"])
        self._store(
            links, zip(map(int, cells["id"][order]), map(int, nodes["id"][order // self._room]))
        )
        return nodes

    def finish(self, nodes: np.ndarray) -> None:
        depth = int(len(nodes) > 0)
        while len(nodes) > self._room:
            nodes, depth = self.pack(nodes, "parent"), depth + 1
        self._store("node", [(1, self._node(nodes, depth))])
        self._store("parent", [(node, 1) for node in nodes["id"].tolist()])
        (verdict,) = self._file.execute("SELECT rtreecheck(?)", (self._name,)).fetchone()
        if verdict != "ok":
            raise OSError(verdict[:200])
