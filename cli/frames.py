"""List the frames, or define one of your own as a parent frame and an epoch."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace

from ..core.formats.writing import csv_text
from ..core.frames.named_frames import all_frame_names, define_frame, remove_frame, resolve_frame


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--define", nargs=3, metavar=("NAME", "PARENT", "EPOCH"))
    parser.add_argument("--remove", metavar="NAME")


def run(arguments: Namespace) -> None:
    if arguments.define:
        define_frame(*arguments.define)
    elif arguments.remove:
        remove_frame(arguments.remove)
    else:
        rows = [[name, resolve_frame(name).definition] for name in all_frame_names()]
        sys.stdout.write(csv_text(["name", "taken_as"], rows))
