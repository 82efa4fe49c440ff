"""A script that was written for a release goes on working. Additions pass, and losses fail."""

import numpy as np
import pytest
from released_support import (
    REQUIRED,
    describe_name,
    json_keys,
    members_of,
    recorded,
    results,
    write_inputs,
)

from datum_workbench import core

NAMES, RESULTS, KEYS = recorded("python"), recorded("results"), recorded("json_keys")
BY_PLACE = ("positional_only", "positional_or_keyword")
OUTCOMES = ["adjust_network()", "compare_campaigns()", "analyse_strain()", "design_network()"]


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """Today's JSON keys and results."""
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder := tmp_path_factory.mktemp("released"))
        patch.setenv("DATUM_WORKBENCH_HOME", str(folder))
        write_inputs()
        return json_keys(), results()


def argument_losses(released, today):
    """Why a call that worked might now fail, or mean something else."""
    now = {name: (place, kind, default) for place, (name, kind, default) in enumerate(today)}
    for place, (name, kind, default) in enumerate(released):
        if kind.startswith("var_"):
            if kind not in [each[1] for each in today]:
                yield f"*{name} is gone"
            continue
        if name not in now:
            yield f"{name} is gone"
            continue
        new_place, new_kind, new_default = now.pop(name)
        if new_kind not in (kind, "positional_or_keyword"):
            yield f"{name} is now {new_kind}"
        elif kind in BY_PLACE and new_place != place:
            yield f"{name} has moved"
        if default not in (REQUIRED, new_default):
            yield f"{name} defaults to {new_default}, not {default}"
    for name, (_, kind, default) in now.items():
        if default == REQUIRED and not kind.startswith("var_"):
            yield f"{name} is new and required"


def member_losses(released, today):
    for name, arguments in released.items():
        if name not in today:
            yield f"{name} is gone"
        elif (arguments is None) != (today[name] is None):
            yield f"{name} has changed between method and attribute"
        elif arguments:
            yield from (f"{name}: {loss}" for loss in argument_losses(arguments, today[name]))


@pytest.mark.parametrize(("release", "name"), NAMES)
def test_a_released_name_takes_what_it_took(release, name):
    assert name in core.__all__
    released, today = NAMES[release, name], describe_name(getattr(core, name))
    assert set(released.get("bases", ())) <= set(today.get("bases", ()))
    assert list(argument_losses(released.get("arguments", ()), today.get("arguments", ()))) == []
    assert list(member_losses(released.get("members", {}), today.get("members", {}))) == []


@pytest.mark.parametrize(("release", "name"), RESULTS)
def test_a_result_keeps_what_the_manual_named(runs, release, name):
    assert list(member_losses(RESULTS[release, name], members_of(runs[1][name]))) == []


@pytest.mark.parametrize(("release", "name"), KEYS)
def test_a_command_keeps_its_json_keys(runs, release, name):
    assert sorted(set(KEYS[release, name]) - set(runs[0][name])) == []


@pytest.mark.parametrize("name", OUTCOMES)
def test_a_networks_result_still_presents_itself(runs, name):
    result = runs[1][name]
    assert f"{result.title}</h1>" in core.network_report(result)
    assert result.summary()
    for section in [*result.summary(), result.points_section(), *result.details()]:
        assert section.as_text().startswith(section.title)
    ids = "ABCD" if name == "analyse_strain()" else "ABCDEFGH"
    assert [row[0] for row in result.points_section().rows] == list(ids)
    assert result.picture().site.ids == tuple(ids)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("compare_models()", "2D Helmert"),
        ("rank_operations()", "EPSG:3990"),
        ("estimate_plate_rotation()", "Pole latitude"),
        ("analyse_strain().whole", "Scale east"),
    ],
)
def test_a_result_still_has_its_section(runs, name, words):
    assert words in runs[1][name].section().as_text()


def test_a_block_still_has_its_cross(runs):
    # Across the rectangle of 9 km by 8 km, the mean differences of its corners' velocities.
    gradient = np.array([[0.0025 / 9000, 0.0005 / 8000], [0.0005 / 9000, 0.0015 / 8000]])
    cross = runs[1]["analyse_strain().whole"].cross
    assert [cross.e2, cross.e1] == pytest.approx(np.linalg.eigvalsh(gradient + gradient.T) / 2)


@pytest.mark.parametrize(
    ("today", "loses"),
    [
        (lambda a, b=1, *, c=2: None, False),
        (lambda a=0, b=1, c=2, d=3, *, e=4, **more: None, False),
        (lambda a, b=1: None, True),
        (lambda a, renamed=1, *, c=2: None, True),
        (lambda a, new=0, b=1, *, c=2: None, True),
        (lambda a, *, b=1, c=2: None, True),
        (lambda a, /, b=1, *, c=2: None, True),
        (lambda a, b=5, *, c=2: None, True),
        (lambda a, b, *, c=2: None, True),
        (lambda a, b=1, *, c=2, new: None, True),
    ],
)
def test_only_what_breaks_a_call_is_a_loss(today, loses):
    released, today = (describe_name(f)["arguments"] for f in (lambda a, b=1, *, c=2: None, today))
    assert any(argument_losses(released, today)) == loses
