"""Apply a saved fit to a table of points."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..core.formats.point_table import transform_table
from ..core.formats.reader import read_table
from ..core.frames.frame_crs import parse_crs
from ..core.transformer import Transformer
from .common import CRS_FORMS, add_table_options, add_table_output, deliver, table_options


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("fit", metavar="FIT.json", help="saved by fit -o, or by the plugin")
    parser.add_argument("table", metavar="TABLE", help="id,x,y[,z] or lon,lat[,h]")
    parser.add_argument("--inverse", action="store_true", help="go from target to source")
    parser.add_argument("--crs", help=f"of the table, if not the fit's own: {CRS_FORMS}")
    parser.add_argument("--to-crs", help="of the result, if not the fit's own")
    add_table_output(parser)
    add_table_options(parser)


def run(arguments: Namespace) -> None:
    transformer = Transformer.load(arguments.fit)
    if arguments.inverse:
        transformer = transformer.inverse()
    transformer = transformer.for_crs(
        *(crs and parse_crs(crs) for crs in (arguments.crs, arguments.to_crs))
    )
    table = read_table(arguments.table, table_options(arguments))
    column = table.find("epoch") if transformer.needs_epochs else None
    epochs = None if column is None else table.epochs(column)
    deliver(
        transform_table(table, transformer, epochs), arguments, [arguments.table, arguments.fit]
    )
