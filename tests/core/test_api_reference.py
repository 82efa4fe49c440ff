"""The supported names are documented in full, their examples run, and docs/api.md is current."""

import doctest
import importlib
import inspect
import re
import sys
from functools import cached_property
from pathlib import Path

import pytest
from make_api_reference import GROUPS, PAGE, anchor, entries, reference

from datum_workbench import core

ENTRIES = entries()
CLASSES = [entry for entry in ENTRIES if inspect.isclass(entry.target)]
CALLABLES = [entry for entry in ENTRIES if entry not in CLASSES]


def for_each(some):
    return pytest.mark.parametrize("entry", some, ids=lambda entry: entry.name)


def declaration(cls, name):
    """The annotation of a field or a property, and the module in which its names are defined."""
    for owner in cls.__mro__:
        member = vars(owner).get(name)
        if isinstance(member, (property, cached_property)):
            getter = member.fget if isinstance(member, property) else member.func
            return getter.__annotations__["return"], owner.__module__
        if name in getattr(owner, "__annotations__", {}):
            return owner.__annotations__[name], owner.__module__
    pytest.fail(f"{cls.__name__} has no field or property '{name}'")


def unexported(annotation, module):
    found = (getattr(sys.modules[module], name, None) for name in re.findall(r"\w+", annotation))
    return [
        cls.__name__
        for cls in found
        if inspect.isclass(cls)
        and cls.__module__.startswith(core.__name__)
        and cls.__name__ not in core.__all__
    ]


def other_doctests():
    """The examples of names that are not supported. These may use their module's names."""
    supported, folder = {entry.target.__doc__ for entry in ENTRIES}, Path(core.__file__).parent
    for path in sorted(folder.rglob("*.py")):
        if ">>>" in path.read_text(encoding="utf-8"):
            parts = path.relative_to(folder).with_suffix("").parts
            module = importlib.import_module(".".join([core.__name__, *parts]))
            found = doctest.DocTestFinder().find(module)
            yield from (test for test in found if test.examples and test.docstring not in supported)


def test_the_page_is_current():
    assert PAGE.read_text(encoding="utf-8").split("\n") == reference().split("\n"), "Run: make api"


def test_no_two_headings_share_an_anchor():
    anchors = [anchor(name) for name in (*GROUPS, *(entry.name for entry in ENTRIES))]
    assert len(set(anchors)) == len(anchors)


@for_each(CALLABLES)
def test_a_callable_documents_its_arguments_and_its_result(entry):
    assert entry.summary
    assert list(entry.items("Args")) == [parameter.name for parameter in entry.parameters]
    result = inspect.signature(entry.target).return_annotation
    assert bool(entry.sections.get("Returns")) == (result != "None")
    assert unexported(result, entry.target.__module__) == []


@for_each(CLASSES)
def test_a_class_documents_what_it_takes_or_holds(entry):
    assert entry.summary
    assert list(entry.items("Args")) == [parameter.name for parameter in entry.parameters or ()]
    names = [*entry.items("Args"), *entry.items("Attributes")]
    assert names or issubclass(entry.target, Exception)
    for name in names:
        assert unexported(*declaration(entry.target, name)) == [], name


@for_each(ENTRIES)
@pytest.mark.filterwarnings("error::UserWarning")
def test_the_example_runs_by_itself(entry, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = entry.sections.get("Example", "")
    example = doctest.DocTestParser().get_doctest(text, {}, entry.name, None, 0)
    assert any(step.want for step in example.examples), "it needs an example that shows a result"
    assert doctest.DocTestRunner(verbose=False).run(example).failed == 0


@pytest.mark.parametrize("example", list(other_doctests()), ids=lambda example: example.name)
def test_an_internal_example_runs(example, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert doctest.DocTestRunner(verbose=False).run(example).failed == 0
