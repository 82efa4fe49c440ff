"""The fixtures that work without QGIS. The others are in qgis_fixtures.py."""

from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
pytest.register_assert_rewrite(*(path.stem for path in ROOT.glob("tests/*_support.py")))


def pytest_configure(config):
    if config.pluginmanager.has_plugin("pytest_qgis"):
        config.pluginmanager.import_plugin("qgis_fixtures")


@pytest.fixture(scope="session")
def reference():
    """Other people's published data, which lies beside the repository if it is anywhere."""
    folder = ROOT.parent / "shared" / "reference"
    if not folder.is_dir():
        pytest.skip("the published reference data (../shared/reference) is not here")
    return folder


@pytest.fixture(autouse=True)
def own_user_folder(tmp_path_factory, monkeypatch):
    """No test may read or change the frames and transformations of whoever runs it."""
    monkeypatch.setenv("DATUM_WORKBENCH_HOME", str(tmp_path_factory.mktemp("home")))


@pytest.fixture
def write(tmp_path):
    def write(content, name="table.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return str(path)

    return write


@pytest.fixture
def cli(capsys):
    """Runs the command line. Gives standard output, or the message of a run that must fail."""
    from datum_workbench.cli import main

    def cli(*arguments, fails=False):
        status = main([str(argument) for argument in arguments])
        out, cli.notes = capsys.readouterr()
        assert status == (2 if fails else 0), cli.notes
        if fails:
            assert (out, cli.notes.count("\n")) == ("", 1)
        return cli.notes if fails else out

    return cli
