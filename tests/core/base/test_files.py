"""Files that appear whole or not at all, errors that name their cause, and Windows' own rules."""

import errno
import os
import re
import sqlite3
from contextlib import closing
from pathlib import Path, PureWindowsPath

import pytest

from datum_workbench.core import DatumError
from datum_workbench.core.base.files import staged, write_text
from datum_workbench.core.base.shell import command_line
from datum_workbench.core.geodesy.epsg import read_only_uri


def test_only_a_full_disk_is_called_full(tmp_path):
    (tmp_path / "folder").mkdir()
    for path, words in (
        (tmp_path / "absent/a.txt", "Choose a folder that exists"),
        (tmp_path / "folder", "Is a directory. Choose another name"),
        (tmp_path / ("a" * 300), "too long. Choose another name"),
    ):
        with pytest.raises(DatumError, match=words) as refusal:
            write_text(path, "text")
        assert "room" not in str(refusal.value)
    with pytest.raises(DatumError, match="Check the room on the disk"), staged(tmp_path / "a"):
        Path("/dev/full").write_text("text")
    assert os.listdir(tmp_path) == ["folder"]


def test_a_file_that_is_held_open_leaves_all_its_side_files_as_they_were(tmp_path, monkeypatch):
    """Linux replaces an open file, so Windows' refusal is simulated."""
    older = {tmp_path / f"a.{end}": b"older" for end in ("shp", "dbf", "qix")}
    for path, content in older.items():
        path.write_bytes(content)
    replace = Path.replace

    def refusing(path, target):
        if target == tmp_path / "a.shp":
            error = PermissionError(errno.EACCES, "The file is being used by another process")
            error.winerror = 32
            raise error
        return replace(path, target)

    def write():
        with staged(tmp_path / "a.shp", [tmp_path / "a.qix"]) as unfinished:
            for end in (".shp", ".dbf", ".prj"):
                unfinished.with_suffix(end).write_bytes(b"newer")

    monkeypatch.setattr(Path, "replace", refusing)
    with pytest.raises(DatumError, match="Close it in other programs"):
        write()
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == older


def test_the_folder_for_a_draft_has_the_usual_rights(tmp_path):
    """One made for its owner alone would, on Windows, pass that on to the output."""
    (tmp_path / "usual").mkdir()
    with staged(tmp_path / "a.txt") as unfinished:
        assert unfinished.parent.stat().st_mode == (tmp_path / "usual").stat().st_mode


def test_sqlite_takes_the_uri_of_a_file_on_a_share(tmp_path):
    """Linux reads //tmp/x as /tmp/x, so the share's server is called tmp here."""
    with closing(sqlite3.connect(path := tmp_path / "a #1.db")) as database:
        database.execute("CREATE TABLE t (n)")
    with closing(sqlite3.connect(read_only_uri(PureWindowsPath(f"/{path}")), uri=True)) as database:
        assert database.execute("SELECT count(*) FROM t").fetchone() == (0,)


def as_cmd_passes_it(line):
    """By cmd's documented rules. Fails at anything that it would act on."""
    assert not re.search(r"%\w+%", line)
    passed, is_quoted, characters = "", False, iter(line)
    for character in characters:
        is_quoted ^= character == '"'
        assert is_quoted or character not in "|&<>()"
        passed += next(characters) if character == "^" and not is_quoted else character
    return passed


def as_a_program_splits_it(line):
    """By the rules of Microsoft's C runtime."""
    words, is_quoted = [""], False
    tokens = re.findall(r'\\+"|.', line)
    while tokens:
        token = tokens.pop(0)
        words[-1] += "\\" * ((len(token) - 1) // 2)
        if token[-1] != '"':
            words += [""] * (token == " " and not is_quoted)
            words[-1] += token * (token != " " or is_quoted)
        elif len(token) % 2 == 0 or (is_quoted and tokens[:1] == ['"'] and tokens.pop(0)):
            words[-1] += '"'
        else:
            is_quoted = not is_quoted
    return words


def test_cmd_gets_each_word_as_it_is():
    words = [
        "qgis_process",
        r"INPUT=\\server\share\a.gpkg|layername=b",
        "OUTPUT=C:\\R&D (new)\\",
        'CRS=GEOGCRS["a & b",ID["x"]]',
        r"NAME=100%PATH%% ^ C:\%x",
    ]
    assert as_a_program_splits_it(as_cmd_passes_it(command_line(words, for_cmd=True))) == words
