"""Guards round GDAL's vector drivers, which can meet a full disk without QGIS hearing of it."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from osgeo import gdal

from ...core.base.i18n import tr

_CACHE_OPTION = "OGR_SQLITE_CACHE"
_CACHE_MB = "16"  # with SQLite's own 2, a GeoPackage's spatial index takes most of a run


@contextmanager
def watched_writing() -> Iterator[None]:
    """Raise an OSError if SQLite fails, as it may while a file is closed and indexed."""
    failures = []

    def note(level: int, _: int, message: str) -> None:
        if level >= gdal.CE_Failure and any(
            word in message.lower() for word in ("sql", "disk", "commit")
        ):
            failures.append(message)

    before = gdal.GetThreadLocalConfigOption(_CACHE_OPTION, None)
    gdal.SetThreadLocalConfigOption(_CACHE_OPTION, gdal.GetConfigOption(_CACHE_OPTION, _CACHE_MB))
    gdal.PushErrorHandler(note)
    try:
        yield
    finally:
        gdal.PopErrorHandler()
        gdal.SetThreadLocalConfigOption(_CACHE_OPTION, before)
    if failures:
        raise OSError(failures[0][-200:])


def require_whole(path: Path) -> None:
    """Raise an OSError if SQLite's log is not merged, or a shapefile's size belies its header."""
    log = Path(f"{path}-wal")
    if log.exists() and log.stat().st_size:
        raise OSError(tr("it does not hold every feature"))
    for suffix in (".shp", ".shx", ".dbf") if path.suffix.lower() == ".shp" else ():
        part = path.with_suffix(suffix)
        with part.open("rb") as file:
            header = file.read(28).ljust(28, b"\xff")
        records, start, width = struct.unpack_from("<IHH", header, 4)
        size = (
            start + records * width if suffix == ".dbf" else 2 * int.from_bytes(header[24:], "big")
        )
        if part.stat().st_size - size not in (0, 1):  # a table may end with one more byte
            raise OSError(tr("it does not hold every feature"))
