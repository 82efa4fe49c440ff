"""The manual's examples run, print what it shows, and its links and names lead somewhere."""

import doctest
import re
import shlex
import shutil
import subprocess
import sys

import numpy as np
import pytest
from support import DEGREE, ECUADOR, MM, ROOT, numbers, proj_itrf2014_to_etrf2000, rows_of

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]

# A script of its own, as a user's is. It prints how many tasks the workers ran.
ON_A_CLUSTER = """
from pathlib import Path
from dask.distributed import Client, LocalCluster, get_task_stream

if __name__ == "__main__":
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=2,
        processes=True,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",  # the scheduler's HTTP port, which would be 8787
        scheduler_kwargs={"dashboard": False},
        local_directory="scratch",
    )
    with cluster, Client(cluster), get_task_stream() as tasks:
        exec(Path("recipe.py").read_text())
    print(len(tasks.data))
"""


def text_of(page):
    return page.read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```$", text_of(page))


def pages_with(language):
    """Without the API reference, whose examples run one by one in core/test_api_reference.py."""
    pages = [page for page in PAGES if blocks(page, language) and page.name != "api.md"]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A reader's working folder, with the samples where the manual says that they are."""
    shutil.copytree(ROOT / "resources/samples", tmp_path / "resources/samples")
    shutil.copy(ECUADOR, tmp_path / "points.csv")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def is_shown_as(printed, shown):
    """A line of … stands for any lines. The last digit of a number depends on the platform."""
    number = r"(-?\d+\.\d+(?:e-?\d+)?)"
    printed, shown = (re.sub(r"[^\S\n]+", " ", text) for text in (printed, shown))
    wanted, places = [], []
    for index, part in enumerate(re.split(number, shown)):
        if index % 2:
            places.append(part)
        wanted.append(number if index % 2 else re.escape(part).replace("…\\\n", r"(?:.*\n)*?"))
    match = re.fullmatch("".join(wanted), printed)
    return bool(match) and all(
        float(found)
        == pytest.approx(float(text), rel=1e-12, abs=1.5 * 0.1 ** len(text.partition(".")[2]))
        for found, text in zip(match.groups(), places)
    )


@pages_with("console")
def test_the_commands_print_what_is_shown(page, folder, cli):
    session = re.sub(r"\\\n\s*", "", "".join(blocks(page, "console")))
    for entry in re.split(r"(?m)^\$ ", session)[1:]:
        command, _, shown = entry.partition("\n")
        program, *arguments = shlex.split(command)
        if program == "cat":
            (folder / arguments[0]).write_text(shown, encoding="utf-8")
        elif program == "cp":
            shutil.copy(*arguments)
        else:
            assert program == "datum-workbench"
            printed = cli(*arguments)
            assert not shown or is_shown_as(printed, shown), f"{command}\n{printed[:2000]}"


@pages_with("pycon")
def test_the_python_sessions_print_what_is_shown(page, folder):
    session = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(session, {}, page.name, str(page), 0)
    failed, tried = doctest.DocTestRunner().run(examples)
    assert (failed, tried) == (0, session.count(">>> "))


def test_the_hold_out_recipe_tries_every_distortion(folder, capsys):
    (recipe,) = blocks(ROOT / "docs/validation.md", "python")
    exec(recipe, {})
    errors = dict(line.split() for line in capsys.readouterr().out.splitlines())
    assert list(errors) == ["None", "tin", "spline", "collocation"]

    rows = rows_of(ECUADOR)
    source, target = (numbers(rows, f"{end}_x", f"{end}_y") @ [1, 1j] for end in ("src", "dst"))
    source, held = source - source.mean(), np.arange(len(rows)) % 10 < 3
    misses = np.polyval(np.polyfit(source[~held], target[~held], 1), source) - target
    assert float(errors["None"]) == pytest.approx(np.sqrt(np.mean(abs(misses[held]) ** 2)))


def test_the_dask_recipe_agrees_with_proj_on_a_local_cluster(folder):
    given = np.random.default_rng(1).uniform([-5, 40, 0, 1995], [25, 65, 2000, 2030], (2000, 4))
    ids = [f"{index:05}" for index in range(len(given))]
    lines = [",".join([name, *map(repr, row)]) for name, row in zip(ids, given.tolist())]
    (folder / "points").mkdir()
    for part, rows in enumerate((lines[:1], lines[1:700], [], lines[700:])):
        (folder / f"points/{part}.csv").write_text("\n".join(["id,lon,lat,h,epoch", *rows, ""]))
    (recipe,) = blocks(ROOT / "docs/dask.md", "python")
    (folder / "recipe.py").write_text(recipe)
    (folder / "on_a_cluster.py").write_text(ON_A_CLUSTER)
    done = subprocess.run(
        [sys.executable, "on_a_cluster.py"], capture_output=True, text=True, timeout=180
    )
    assert done.returncode == 0, done.stderr[-3000:]
    assert int(done.stdout) >= 4

    parts = sorted((folder / "etrf2000").glob("part-*.csv"))
    rows = [row for part in parts for row in rows_of(part)]
    assert (len(parts), [row["id"] for row in rows]) == (4, ids)
    misses = numbers(rows, "lon", "lat", "h") - proj_itrf2014_to_etrf2000(*given.T).T
    assert np.abs(misses * [DEGREE, DEGREE, 1]).max() < 0.01 * MM


def test_every_link_leads_to_a_file_and_a_heading():
    broken = []
    for page in PAGES:
        for link in re.findall(r"\]\((?!\w+:)([^)]+)\)", text_of(page)):
            name, _, anchor = link.partition("#")
            target = page.parent / name if name else page
            if not target.exists():
                broken.append((page.name, link))
            elif anchor:
                headings = re.findall(r"(?m)^#+ (.*)", text_of(target).lower())
                if anchor not in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]:
                    broken.append((page.name, link))
    assert broken == []


def test_the_processing_names_in_the_manual_exist(plugin):
    from qgis.core import QgsApplication

    tables = text_of(ROOT / "docs/scripting.md").partition("## Processing")[2]
    rows = re.findall(r"(?m)^\| `([a-z]+)` \|(.*)", tables)
    assert len(rows) >= 10
    for name, row in rows:
        algorithm = QgsApplication.processingRegistry().algorithmById(f"datumworkbench:{name}")
        definitions = (*algorithm.parameterDefinitions(), *algorithm.outputDefinitions())
        for group in re.findall(r"\*(\w+)\*", row):
            row += "".join(re.findall(rf"(?m)^\| \*{group}\*.*", tables))
        listed = set(re.findall(r"`([A-Z_0-9]+)`", row))
        assert listed <= {definition.name() for definition in definitions}, name
