"""Change a table of points from one ITRF or ETRF frame to another."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..core.epochs import decimal_year
from ..core.formats.point_table import implied_crs, transform_table
from ..core.formats.reader import read_table
from ..core.frames.catalogue import find_frame
from ..core.frames.route import frame_route
from ..core.heights import Z_MODES
from .common import CRS_FORMS, add_table_options, add_table_output, deliver, table_options


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("table", metavar="TABLE", help="id,x,y[,z][,epoch] or lon,lat[,h]")
    parser.add_argument("--from", dest="source", required=True, metavar="FRAME", help="as ITRF2020")
    parser.add_argument("--to", dest="target", required=True, metavar="FRAME", help="as ETRF2000")
    parser.add_argument("--epoch", help="a decimal year or a date; else the epoch column")
    parser.add_argument("--crs", help=f"of the table, else geocentric or lon,lat: {CRS_FORMS}")
    parser.add_argument("--to-crs", help="of the result; else the same kind on the target frame")
    parser.add_argument(
        "--z-mode",
        choices=Z_MODES,
        default="auto",
        help="auto transforms Z where the CRS makes it geocentric or ellipsoidal, else keeps it",
    )
    add_table_output(parser)
    add_table_options(parser)


def run(arguments: Namespace) -> None:
    table = read_table(arguments.table, table_options(arguments))
    column = table.find("epoch")
    epoch = None
    if arguments.epoch is not None or column is None:
        epoch = decimal_year(arguments.epoch)
    transformer = frame_route(
        arguments.source,
        arguments.target,
        epoch,
        crs=arguments.crs or implied_crs(table, find_frame(arguments.source)),
        target_crs=arguments.to_crs,
        z_mode=arguments.z_mode,
    )
    epochs = None if column is None else table.epochs(column, epoch)
    deliver(transform_table(table, transformer, epochs), arguments, [arguments.table])
