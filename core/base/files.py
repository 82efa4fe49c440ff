"""Reading with plain errors, and writing that never leaves half a file."""

from __future__ import annotations

import errno
import os
import secrets
import shutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Optional

from .errors import DatumError
from .i18n import tr

LARGEST_FILE = 500_000_000  # bytes
LONGEST_LINE = 100_000  # characters
MOST_CELLS = 50_000_000
_PROBE = 2**20  # bytes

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
def staged(
    path: str | os.PathLike[str], stale: Iterable[Path] = (), inputs: Sequence[str | None] = ()
) -> Iterator[Path]:
    """A path to write in place of ``path``. It takes the final name, with any side files,
    only when the block ends without an error. The ``stale`` side files of an older one go."""
    target = Path(path)
    # Not mkdtemp: on Windows, what is made in its folder stays closed to other users.
    folder = target.parent / f".datum-workbench-{secrets.token_hex(4)}"
    try:
        with writing(target, folder):
            folder.mkdir()
            yield folder / target.name
            written = sorted(folder.iterdir(), key=lambda file: file.name == target.name)
            places = [target.parent / file.name for file in written]
            outdated = [file for file in stale if file not in places]
            for place in (*places, *outdated):
                refuse_overwriting(place, inputs)
            _swap(folder, written, places, outdated)
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _swap(folder: Path, written: list[Path], places: list[Path], outdated: list[Path]) -> None:
    """All or nothing, since Windows may refuse to replace any one file that is open. The main
    file goes last, so that it never appears without its side files."""
    for file, place in zip(written, places):
        if place.is_dir() and not file.is_dir():
            raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
    in_the_way = [*outdated, *places[:-1], *(place for place in places[-1:] if place.is_dir())]
    moves = [(old, folder / f".old-{n}") for n, old in enumerate(in_the_way) if old.exists()]
    done: list[tuple[Path, Path]] = []
    try:
        for old, new in (*moves, *zip(written, places)):
            old.replace(new)
            done.append((old, new))
    except OSError:
        for old, new in reversed(done):
            new.replace(old)
        raise


@contextmanager
def writing(target: Path, folder: Path | None = None) -> Iterator[None]:
    """Say truly why a file cannot be written. ``folder`` holds what was written so far."""
    try:
        yield
    except OSError as error:
        cause = error if error.errno or folder is None else _probed(folder) or error
        is_held = getattr(cause, "winerror", None) in (5, 32, 33) and target.exists()
        cures = {
            errno.ENOSPC: tr("Check the room on the disk."),
            errno.EDQUOT: tr("Check the room on the disk."),
            errno.EFBIG: tr("Choose a disk that has room for so large a file."),
            errno.ENOENT: tr("Choose a folder that exists."),
            errno.ENOTDIR: tr("Choose a folder that exists."),
            errno.EACCES: tr("Choose a folder that you may write in."),
            errno.EPERM: tr("Choose a folder that you may write in."),
            errno.EROFS: tr("Choose a folder that you may write in."),
            errno.EBUSY: tr("Close it in other programs, or choose another name."),
            None: tr("Choose another name or format."),
        }
        cure = cures.get(errno.EBUSY if is_held else cause.errno, tr("Choose another name."))
        reason = str(cause.strerror or cause).rstrip(".")
        text = tr("{path} cannot be written: {reason}.").format(path=target, reason=reason)
        raise DatumError(f"{text} {cure}") from None


def _probed(folder: Path) -> OSError | None:
    """The disk's own answer to some more bytes, where a library has failed without it."""
    try:
        files = [file for file in folder.rglob("*") if file.is_file()]
        largest = max(files, key=lambda file: file.stat().st_size, default=folder / "probe")
        with largest.open("ab") as file:
            file.write(bytes(_PROBE))
    except OSError as error:
        return error if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG) else None
    return None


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
    """Stop before an output replaces one of the inputs. A File Geodatabase is a folder, so
    either may also lie inside the other."""
    existing = [Path(name).resolve() for name in inputs if name and os.path.exists(name)]
    own = Path(output).resolve()
    databases = [folder for folder in own.parents if folder.suffix.lower() == ".gdb"]
    read = (
        [*existing, *(folder for name in existing for folder in name.parents)]
        if own.suffix.lower() == ".gdb"
        else existing
    )
    if any(one.samefile(name) for one in (own, *databases) if one.exists() for name in read):
        raise input_as_output(output)


def input_as_output(name: str | os.PathLike[str]) -> DatumError:
    """The refusal to write over a file or a table that the run reads."""
    text = tr(
        "{path} is an input, and inputs are never changed. Choose another name for the output."
    )
    return DatumError(text.format(path=name))
