"""A table's result as delimited text, a workbook or JSON. None is left half written."""

from __future__ import annotations

import json
import shutil
import tempfile
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from ..base.errors import DatumError
from ..base.files import refuse_overwriting, staged
from ..base.i18n import tr
from ..formats.notation import Notation
from ..formats.writing import Rows, write_text_table
from ..formats.xlsx_writing import write_workbook
from .table import TableJob

_NOT_WRITTEN = (".xls", ".xlsm", ".xlsb", ".ods", ".gpkg", ".shp", ".dxf", ".kml", ".geojson")

Progress = Callable[[float], None]


def save_table(
    job: TableJob,
    path: str,
    notation: str,
    inputs: Iterable[str | None],
    progress: Progress | None = None,
    as_json: bool = False,
    along_with: Callable[[], None] | None = None,
) -> None:
    """A name that ends in .xlsx gives a workbook. ``notation`` is "plain" or "input". The file
    appears only if ``along_with``, which makes another result, succeeds too."""
    suffix = Path(path).suffix.lower()
    if suffix in _NOT_WRITTEN or (as_json and suffix == ".xlsx"):
        text = tr(
            "A table is written as text or, if its name ends in .xlsx, as a workbook. "
            "Rename {path}."
        )
        raise DatumError(text.format(path=path))
    refuse_overwriting(path, inputs)
    job.notation = Notation.named(notation, job.reading.columns, suffix == ".xlsx")
    with staged(path) as draft:
        with open(draft, "wb") as file:
            _write(job, file, progress, as_json)
        if along_with:
            along_with()


def send_table(
    job: TableJob,
    stream: BinaryIO,
    notation: str,
    progress: Progress | None = None,
    as_json: bool = False,
) -> None:
    """Nothing is sent until the last row has passed."""
    job.notation = Notation.named(notation, job.reading.columns)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table")
        with staged(path) as draft, open(draft, "wb") as file:
            _write(job, file, progress, as_json)
        with open(path, "rb") as whole:
            shutil.copyfileobj(whole, stream)


def _write(job: TableJob, file: BinaryIO, progress: Progress | None, as_json: bool) -> None:
    blocks = (block.rows for block in job.blocks(progress))
    if as_json:
        file.writelines(text.encode() for text in _json(job, blocks))
        return
    with_header = chain([[job.header, *next(blocks)]], blocks)
    if job.notation.style:
        write_text_table(file, with_header, job.notation.style)
    else:
        write_workbook(file, with_header)


def _json(job: TableJob, blocks: Iterable[Rows]) -> Iterator[str]:
    def text(value: object) -> str:
        return json.dumps(value, ensure_ascii=False)

    yield f'{{\n "columns": {text(job.header)},\n "rows": ['
    for place, row in enumerate(chain.from_iterable(blocks)):
        yield f"{',' * bool(place)}\n  {text(row)}"
    yield f'\n ],\n "notes": {text(job.notes)},\n "warnings": {text(job.warnings)}\n}}\n'
