"""The command line, for tables of points. It needs no QGIS."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from ..core.base.errors import DatumError
from ..core.base.resources import version
from . import (
    adjust,
    apply,
    check,
    compare,
    design,
    export,
    fit,
    frames,
    library,
    routes,
    strain,
    transform,
)

_COMMANDS = (
    transform,
    routes,
    frames,
    fit,
    check,
    apply,
    export,
    library,
    adjust,
    compare,
    strain,
    design,
)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise DatumError(f"{message}. See: {self.prog} --help")


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="datum-workbench",
        description="Datum transformations for tables of points. Tables go to standard output "
        "and notes to standard error.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {version()}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for command in _COMMANDS:
        name = command.__name__.rpartition(".")[2]
        # No abbreviations: a later option could change what one means.
        subparser = commands.add_parser(
            name, help=command.__doc__, description=command.__doc__, allow_abbrev=False
        )
        command.add_arguments(subparser)
        subparser.set_defaults(run=command.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command. Bad input gives one message and the exit status 2."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        arguments = build_parser().parse_args(argv)
        arguments.run(arguments)
        sys.stdout.flush()
    except DatumError as error:
        # A header that it quotes may hold a line break.
        print("datum-workbench:", *str(error).splitlines(), file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader, such as head, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
