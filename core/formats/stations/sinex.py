"""SINEX 2: station positions and velocities, with their covariance matrix."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from ...base.errors import DatumError
from ...base.i18n import tr
from .records import Station, StationFile, bad_line, finite, sinex_epoch

MOST_PARAMETERS = 12_000  # a full matrix of them is 1.2 GB

_TYPES = ("STAX", "STAY", "STAZ", "VELX", "VELY", "VELZ")

Block = list[tuple[int, str]]
Key = tuple[str, str, str]  # site code, point code, solution


def read_sinex(lines: list[str], name: str) -> StationFile:
    blocks = _blocks(lines, name)
    estimates: dict[Key, dict[str, tuple[int, float, float, float]]] = {}
    count = 0
    for number, line in blocks.get("SOLUTION/ESTIMATE", []):
        with _reading(name, number):
            index, kind, unit = int(line[1:6]), line[7:13].strip(), line[40:44].strip()
            count = max(count, index)
            if kind in _TYPES:
                if unit != ("m" if kind.startswith("STA") else "m/y"):
                    raise ValueError
                value, sigma = finite(line[46:].split(), 2)
                estimates.setdefault(_key(line, 14), {})[kind] = (
                    index - 1,
                    value,
                    sigma,
                    sinex_epoch(line[27:39]),
                )
    if not estimates or any(not set(_TYPES[:3]) <= set(found) for found in estimates.values()):
        raise DatumError(
            tr(
                "{file} lacks STAX, STAY or STAZ in SOLUTION/ESTIMATE. Choose a file with station "
                "positions."
            ).format(file=name)
        )
    matrix = _covariance(blocks, count, name)
    sites = {
        _key(line, 1)[:2]: (line[9:18].strip(), line[21:43].strip())
        for _, line in blocks.get("SITE/ID", [])
    }
    spans = {}
    for number, line in blocks.get("SOLUTION/EPOCHS", []):
        with _reading(name, number):
            spans[_key(line, 1)] = (
                sinex_epoch(line[16:28], -math.inf),
                sinex_epoch(line[29:41], math.inf),
            )

    stations = []
    for key, found in estimates.items():
        indices, values, sigmas, epochs = zip(
            *(found.get(kind, (-1, math.nan, math.nan, 0.0)) for kind in _TYPES)
        )
        own = None
        if matrix is not None:
            known = np.array(indices) >= 0
            own = matrix[np.ix_(indices, indices)] * np.outer(known, known)
        domes, site = sites.get(key[:2], ("", ""))
        domes = domes if len(domes) == 9 and "-" not in domes else ""
        # Two monuments can share a code, and only the point code then tells them apart.
        twins = sum(other[0] == key[0] for other in sites) > 1 and not domes
        code = f"{key[0]}_{key[1]}" if twins else key[0]
        start, end = spans.get(key, (-math.inf, math.inf))
        stations.append(
            Station(
                code,
                values[:3],
                epochs[0],
                values[3:],
                sigmas[:3],
                sigmas[3:],
                domes,
                site,
                key[2],
                "",
                start,
                end,
                own,
            )
        )
    rows = [found[kind][0] for found in estimates.values() for kind in _TYPES[:3]]
    return StationFile(
        name, _frame(blocks), stations, None if matrix is None else matrix[np.ix_(rows, rows)]
    )


@contextmanager
def _reading(name: str, number: int) -> Iterator[None]:
    try:
        yield
    except (ValueError, IndexError):
        raise bad_line(name, number, "SINEX") from None


def _key(line: str, start: int) -> Key:
    return (
        line[start : start + 4].strip(),
        line[start + 5 : start + 7].strip(),
        line[start + 8 : start + 12].strip(),
    )


def _blocks(lines: list[str], name: str) -> dict[str, Block]:
    blocks: dict[str, Block] = {}
    current: Block | None = None
    for number, line in enumerate(lines, start=1):
        if line.startswith("%ENDSNX") and current is None:
            return blocks
        if line.startswith("+") and current is None:
            current = blocks.setdefault(" ".join(line[1:].split()), [])
        elif line.startswith("-"):
            current = None
        elif line.startswith(("+", "%END")):
            raise bad_line(name, number, "SINEX")
        elif current is not None and line.strip() and not line.startswith("*"):
            current.append((number, line))
    raise bad_line(name, len(lines), "SINEX")


def _frame(blocks: dict[str, Block]) -> str | None:
    """SINEX has no field for it. Bernese writes a comment, and nothing less is trusted."""
    comments = "\n".join(line for _, line in blocks.get("FILE/COMMENT", []))
    match = re.search(
        r"(?:GEODETIC[ _]DATUM|REFERENCE[ _]FRAME)\s*:\s*(\S+)", comments, re.IGNORECASE
    )
    return match[1] if match else None


def _covariance(blocks: dict[str, Block], count: int, name: str) -> np.ndarray | None:
    title = next((title for title in blocks if title.startswith("SOLUTION/MATRIX_ESTIMATE")), None)
    if title is None or not blocks[title]:
        return None
    if count > MOST_PARAMETERS:
        raise DatumError(
            tr(
                "{file} has a matrix of {count} parameters, and the limit is {limit}. Use the "
                "version without the matrix, or fewer stations."
            ).format(file=name, count=count, limit=MOST_PARAMETERS)
        )
    matrix = np.zeros((count, count))
    for number, line in blocks[title]:
        with _reading(name, number):
            first, second, *texts = line.split()
            row, column = int(first) - 1, int(second) - 1
            if min(row, column) < 0 or not texts:
                raise ValueError
            for offset, value in enumerate(finite(texts, len(texts))):
                matrix[row, column + offset] = matrix[column + offset, row] = value
    if title.endswith("CORR"):  # standard deviations on the diagonal, correlations off it
        sigmas = np.diag(matrix).copy()
        np.fill_diagonal(matrix, 1)
        return matrix * np.outer(sigmas, sigmas)
    if title.endswith("INFO"):
        with _reading(name, blocks[title][0][0]):  # numpy's LinAlgError is a ValueError
            return np.linalg.inv(matrix)
    return matrix
