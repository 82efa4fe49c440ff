"""The shape of the code: which way imports go, and one name for each class."""

import ast
import re
import subprocess
import sys
from collections import Counter

import pytest
from support import ROOT

# From the ground up. A package imports only those before it.
FLOORS = [
    "base",
    "geodesy",
    "stats",
    "formats",
    "steps",
    "frames",
    "velocities",
    "routes",
    "fitting",
    "network",
    "exchange",
    "jobs",
    "reports",
]
CORE = ROOT / "core"


def imports_of(path):
    """The floor that each import in a file of core reaches, and whether it is inside a function."""
    tree = ast.parse(path.read_text(encoding="utf-8"))
    functions = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
    late = {node for function in functions for node in ast.walk(function)}
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.level:
            base = path.relative_to(ROOT).parts[: -node.level]
            yield [*base, *(node.module or node.names[0].name).split(".")][1], node in late


def test_core_holds_only_its_floors():
    assert {path.name for path in CORE.glob("*.py")} == {"__init__.py"}
    assert {path.parent.name for path in CORE.glob("*/*.py")} == set(FLOORS)


@pytest.mark.parametrize("floor", FLOORS)
def test_a_floor_imports_only_those_below_it(floor):
    upward = {
        (path.relative_to(CORE).as_posix(), reached, late)
        for path in (CORE / floor).rglob("*.py")
        for reached, late in imports_of(path)
        if FLOORS.index(reached) > FLOORS.index(floor)
    }
    # Transformer's public constructors are the one exception.
    assert upward == ({("steps/transformer.py", "routes", True)} if floor == "steps" else set())


def test_the_manual_shows_the_same_floors():
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    assert re.findall(r"(?m)^  (\w+)/ ", page) == FLOORS[::-1]


def test_no_two_classes_share_a_name():
    names = Counter(
        node.name
        for folder in ("core", "layers", "algorithms", "cli", "ui")
        for path in (ROOT / folder).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.ClassDef)
    )
    assert len(names) > 100
    assert [name for name, count in names.items() if count > 1] == []


BARRED = {
    "core": {"layers", "algorithms", "ui", "cli", "qgis", "PyQt5", "PyQt6"},
    "cli": {"layers", "algorithms", "ui", "qgis", "PyQt5", "PyQt6"},
    "layers": {"algorithms", "ui", "cli", "PyQt5", "PyQt6"},
    "algorithms": {"ui", "cli", "PyQt5", "PyQt6"},
    "ui": {"algorithms", "cli", "PyQt5", "PyQt6"},
}


def nodes(path, kind):
    return [node for node in ast.walk(ast.parse(path.read_text())) if isinstance(node, kind)]


@pytest.mark.parametrize("folder", BARRED)
def test_imports_go_one_way(folder):
    imported = set()
    for path in (ROOT / folder).rglob("*.py"):
        imported |= {
            alias.name.split(".")[0] for node in nodes(path, ast.Import) for alias in node.names
        }
        for node in nodes(path, ast.ImportFrom):
            base = path.relative_to(ROOT).parts[: -node.level] if node.level else ()
            imported.add([*base, *(node.module or node.names[0].name).split(".")][0])
    assert imported
    assert not imported & (BARRED[folder] | {"datum_workbench"})


def test_the_tests_follow_the_tree_of_the_code():
    folders = {path.parent.relative_to(ROOT / "tests") for path in ROOT.glob("tests/**/test_*.py")}
    assert [folder for folder in folders if not (ROOT / folder).is_dir()] == []


def test_the_tests_of_core_need_no_qgis_qt_or_gdal():
    # A plan imports every file and finds every fixture, but runs no test.
    arguments = [
        "tests/core",
        "--setup-plan",
        "-q",
        "-p",
        "no:pytest_qgis",
        "-p",
        "no:cacheprovider",
    ]
    barred = ["qgis", "processing", "PyQt5", "PyQt6", "osgeo"]
    script = (
        f"import sys, pytest; sys.modules.update(dict.fromkeys({barred})); "
        f"sys.exit(pytest.main({arguments}))"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr
    # Nor may an import wait inside a function.
    late = [
        f"{path.name}:{node.lineno}"
        for path in ROOT.glob("tests/core/**/*.py")
        for node in nodes(path, (ast.Import, ast.ImportFrom))
        if re.match(
            rf"\w+ ({'|'.join(barred)}|datum_workbench\.(layers|ui|algorithms))", ast.unparse(node)
        )
    ]
    assert late == []
