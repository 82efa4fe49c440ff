"""Reading with plain errors, and writing that never leaves half a file."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Optional

from .errors import DatumError
from .i18n import tr

LARGEST_FILE = 500_000_000  # bytes
LONGEST_LINE = 100_000  # characters
MOST_CELLS = 50_000_000

Outputs = Iterable[tuple[Optional[str], Callable[[], str]]]


def refuse_too_large(path: str | os.PathLike[str], size: int) -> None:
    if size > LARGEST_FILE:
        raise DatumError(
            tr(
                "{path} is larger than {limit} MB, the limit for a table. Split it, or load it "
                "in QGIS and transform the layer."
            ).format(path=path, limit=LARGEST_FILE // 10**6)
        )


def refuse_too_many_cells(name: str, count: int) -> None:
    if count > MOST_CELLS:
        raise DatumError(
            tr(
                "{path} has more than {limit} million cells, the limit for a table. Split it, or "
                "remove columns."
            ).format(path=name, limit=MOST_CELLS // 10**6)
        )


def refuse_long_lines(name: str, text: str, lines_before: int = 0) -> None:
    start = 0
    while len(text) - start > LONGEST_LINE:
        end = text.rfind("\n", start, start + LONGEST_LINE + 1)
        if end < 0:
            raise DatumError(
                tr(
                    "{path}, line {line} is longer than {limit} characters, the limit. Check that "
                    "this is the right file, with one row on each line."
                ).format(
                    path=name,
                    line=lines_before + text.count("\n", 0, start) + 1,
                    limit=LONGEST_LINE,
                )
            )
        start = end + 1


def read_bytes(path: str | os.PathLike[str], count: int = -1) -> bytes:
    """The whole file, or its first bytes."""
    with reading(path), open(path, "rb") as file:
        if count < 0:
            refuse_too_large(path, os.fstat(file.fileno()).st_size)
        return file.read(count)


@contextmanager
def reading(path: str | os.PathLike[str]) -> Iterator[None]:
    """Say plainly why a file cannot be read."""
    try:
        yield
    except OSError as error:
        raise DatumError(
            tr("{path} cannot be read: {reason}. Check its name and folder.").format(
                path=path, reason=error.strerror
            )
        ) from None


@contextmanager
def staged(path: str | os.PathLike[str]) -> Iterator[Path]:
    """A path to write in place of ``path``. It takes the final name, with any side files,
    only when the block ends without an error."""
    target = Path(path)
    folder = None
    try:
        folder = Path(tempfile.mkdtemp(prefix=".datum-workbench-", dir=target.parent))
        yield folder / target.name
        # The main file goes last, so that it never appears without its side files.
        for written in sorted(folder.iterdir(), key=lambda file: file.name == target.name):
            written.replace(target.parent / written.name)
    except OSError as error:
        raise DatumError(
            tr(
                "{path} cannot be written: {reason}. Choose a folder that exists and has room, "
                "and close the file in other programs."
            ).format(path=target, reason=error.strerror or error)
        ) from None
    finally:
        if folder:
            shutil.rmtree(folder, ignore_errors=True)


def write_text(path: str | os.PathLike[str], text: str) -> None:
    with staged(path) as draft:
        draft.write_bytes(text.encode("utf-8"))


@contextmanager
def writing_all(outputs: Outputs, inputs: Sequence[str | None] = ()) -> Iterator[None]:
    """Write each text that has a path. None appears unless all can, and the block succeeds."""
    with ExitStack() as pending:
        for path, text in outputs:
            if path:
                refuse_overwriting(path, inputs)
                pending.enter_context(staged(path)).write_bytes(text().encode("utf-8"))
        yield


def write_all(outputs: Outputs, inputs: Sequence[str | None] = ()) -> None:
    with writing_all(outputs, inputs):
        return


def refuse_overwriting(output: str | os.PathLike[str], inputs: Iterable[str | None]) -> None:
    """Stop before an output replaces one of the inputs."""
    existing = [name for name in inputs if name and os.path.exists(name)]
    if os.path.exists(output) and any(os.path.samefile(name, output) for name in existing):
        raise DatumError(
            tr(
                "{path} is an input, and inputs are never changed. Choose another name for the "
                "output."
            ).format(path=output)
        )
