"""Apply a saved fit, or any other transformation, to a table of points."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..core.formats.reader import read_table
from ..core.jobs.table_request import apply_to_table
from .common import (
    add_table_options,
    add_table_output,
    add_transformation,
    application,
    deliver,
    table_options,
)


def add_arguments(parser: ArgumentParser) -> None:
    add_transformation(parser)
    parser.add_argument("table", metavar="TABLE", help="id,x,y[,z] or lon,lat[,h]")
    add_table_output(parser)
    add_table_options(parser)


def run(arguments: Namespace) -> None:
    table = read_table(arguments.table, table_options(arguments))
    result = apply_to_table(table, application(arguments), arguments.crs, arguments.to_crs)
    deliver(result, arguments, [arguments.table, arguments.transformation])
