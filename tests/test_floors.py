"""The shape of the code: the order of core's packages, and one name for each class."""

import ast
import re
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
