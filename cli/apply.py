"""Apply a saved fit, or any other transformation, to a table of points."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..core.formats.reader import read_table
from ..core.jobs.table import transform_table
from .common import (
    add_table_options,
    add_table_output,
    add_transformation,
    deliver,
    table_options,
    transformation,
)


def add_arguments(parser: ArgumentParser) -> None:
    add_transformation(parser)
    parser.add_argument("table", metavar="TABLE", help="id,x,y[,z] or lon,lat[,h]")
    add_table_output(parser)
    add_table_options(parser)


def run(arguments: Namespace) -> None:
    transformer = transformation(arguments)
    table = read_table(arguments.table, table_options(arguments))
    column = table.find("epoch") if transformer.needs_epochs else None
    epochs = None if column is None else table.epochs(column)
    deliver(
        transform_table(table, transformer, epochs),
        arguments,
        [arguments.table, arguments.transformation],
    )
