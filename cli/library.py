"""List your named transformations, add one (a fit, grid, EPSG code and so on), or forget one."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..core.routes.library import (
    forget_transformation,
    keep_transformation,
    open_transformation,
    transformation_names,
)
from .common import add_settings, print_notes


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--add", nargs=2, metavar=("NAME", "SOURCE"))
    parser.add_argument("--src-crs", help="for a source that names none")
    parser.add_argument("--dst-crs", help="for a source that names none")
    add_settings(parser)
    parser.add_argument("--forget", metavar="NAME")


def run(arguments: Namespace) -> None:
    if arguments.add:
        name, source = arguments.add
        transformer = open_transformation(
            source,
            arguments.src_crs,
            arguments.dst_crs,
            convention=arguments.convention,
            grids=arguments.grids,
        )
        keep_transformation(name, transformer)
        print_notes(transformer.describe())
    elif arguments.forget:
        forget_transformation(arguments.forget)
    else:
        for name in transformation_names():
            print(name)
