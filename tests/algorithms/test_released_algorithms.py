"""A model or script that ran in a release goes on running. Additions pass, and losses fail."""

import pytest
from released_support import processing_algorithms, recorded

from datum_workbench.core.jobs.processing_names import PROCESSING_NAMES

ALGORITHMS = recorded("processing")


def is_needed(parameter):
    return not parameter["optional"] and parameter["default"] is None


def losses(released, today):
    for name, old in released["parameters"].items():
        if (new := today["parameters"].get(name)) is None:
            yield f"{name} is gone"
            continue
        kept = {
            "type": new["type"] == old["type"],
            "default": is_needed(old) or new["default"] == old["default"],
            "optional": new["optional"] or not old["optional"],
        }
        yield from (f"{name}: {key} was {old[key]}, is {new[key]}" for key in kept if not kept[key])
    for name, new in today["parameters"].items():
        if is_needed(new) and name not in released["parameters"]:
            yield f"{name} is new and required"
    for name, kind in released["outputs"].items():
        if today["outputs"].get(name) != kind:
            yield f"the {kind} {name} is gone"


@pytest.mark.parametrize(("release", "name"), ALGORITHMS)
def test_a_released_algorithm_takes_and_gives_what_it_did(plugin, release, name):
    today = processing_algorithms(plugin.provider)[name]
    assert list(losses(ALGORITHMS[release, name], today)) == []


@pytest.mark.parametrize("name", PROCESSING_NAMES)
def test_the_names_of_a_copied_run_are_parameters(plugin, name):
    today = processing_algorithms(plugin.provider)[f"datumworkbench:{name}"]
    assert set(PROCESSING_NAMES[name].values()) - set(today["parameters"]) == set()
