"""A command line that worked in a release goes on working. Additions pass, and losses fail."""

import pytest
from released_support import command_line, recorded

COMMANDS = recorded("command_line")
WIDER = {None: ("?", "+", "*"), "?": ("*",), "+": ("*",)}  # argparse's nargs


def losses(released, today):
    for flag, old in released.items():
        if (new := today.get(flag)) is None:
            yield f"{flag} is gone"
            continue
        kept = {
            "action": new["action"] == old["action"],
            "type": new["type"] == old["type"],
            "nargs": new["nargs"] in (old["nargs"], *WIDER.get(old["nargs"], ())),
            "required": old["required"] or not new["required"],
            "default": old["required"] or new["default"] == old["default"],
            "choices": not new["choices"] or set(old["choices"] or [None]) <= set(new["choices"]),
        }
        yield from (f"{flag}: {key} was {old[key]}, is {new[key]}" for key in kept if not kept[key])
    for flag, new in today.items():
        if new["required"] and flag not in released:
            yield f"{flag} is new and required"


@pytest.mark.parametrize(("release", "command"), COMMANDS)
def test_a_released_command_takes_what_it_took(release, command):
    assert list(losses(COMMANDS[release, command], command_line()[command])) == []
