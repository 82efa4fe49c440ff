"""Apply a saved fit, or any other transformation, to a table of points."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..core.jobs.point_request import application_to_file
from .common import (
    FILE_FORMS,
    add_table_options,
    add_table_output,
    add_transformation,
    application,
    deliver,
    table_options,
)
from .progress import ProgressLine


def add_arguments(parser: ArgumentParser) -> None:
    add_transformation(parser)
    parser.add_argument(
        "table", metavar="TABLE", help=f"id,x,y[,z] or lon,lat[,h]; or {FILE_FORMS}"
    )
    add_table_output(parser)
    add_table_options(parser)


def run(arguments: Namespace) -> None:
    crss = arguments.crs, arguments.to_crs
    job = application_to_file(
        arguments.table, application(arguments), *crss, table_options(arguments)
    )
    with ProgressLine() as line:
        deliver(
            job, arguments, [arguments.table, arguments.transformation], line.stage("Transforming")
        )
