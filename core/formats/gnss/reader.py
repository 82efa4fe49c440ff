"""Tells GNSS results apart by their content, and reads any of them."""

from __future__ import annotations

import re
from collections.abc import Callable
from os import PathLike
from pathlib import Path

from . import csrs_series, csrs_summary, ngl, opus, rtklib
from .lines import Lines
from .records import GnssResult

Reader = Callable[[Lines], list[GnssResult]]

_READERS: tuple[tuple[str, Reader], ...] = (
    (rtklib.SIGNATURE, rtklib.read_pos),
    (csrs_series.POS_SIGNATURE, csrs_series.read_pos),
    (csrs_series.CSV_SIGNATURE, csrs_series.read_csv),
    (csrs_summary.SIGNATURE, csrs_summary.read_summary),
    (csrs_summary.OLD_SIGNATURE, csrs_summary.read_old_summary),
    (opus.XML_SIGNATURE, opus.read_xml),
    (opus.SIGNATURE, opus.read_report),
    (ngl.TENV3_SIGNATURE, ngl.read_tenv3),
    (ngl.TXYZ2_SIGNATURE, ngl.read_txyz2),
)


def is_gnss_file(path: str | PathLike[str], encoding: str | None = None) -> bool:
    return _reader(Path(path), encoding) is not None


def read_gnss_file(path: str | PathLike[str], encoding: str | None = None) -> list[GnssResult]:
    """Read a result of CSRS-PPP, OPUS, RTKLIB or the Nevada Geodetic Laboratory.

    Args:
        path: The file, which may be gzipped. Its content tells its format.
        encoding: The name of a codec. If None, it is UTF-8 or UTF-16.

    Returns:
        Its positions in each frame that it gives them in, an ITRF first. The list is empty for a
        file of any other kind.

    Example:
        >>> _ = Path("rover.pos").write_text('''% A synthetic solution
        ... %  GPST  x-ecef(m)  y-ecef(m)  z-ecef(m)  Q  ns
        ... 2026/07/02 12:00:00.000  4027893.6750  307045.9069  4919475.1721  1  9''')
        >>> (result,) = read_gnss_file("rover.pos")
        >>> result.frame, result.table.header[:4], result.table.rows[0][3]
        (None, ['x', 'y', 'z', 'epoch'], '2026.5')
    """
    reader = _reader(Path(path), encoding)
    return reader(Lines(Path(path), encoding)) if reader else []


def _reader(file: Path, encoding: str | None) -> Reader | None:
    if not file.is_file():  # a pipe can be read only once
        return None
    head = Lines(file, encoding).head()
    return next((reader for signature, reader in _READERS if re.search(signature, head)), None)
