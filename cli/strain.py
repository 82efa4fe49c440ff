"""Translation, rotation and strain rates from velocities."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..core.network.strain_analysis import analyse_strain, read_velocities
from ..core.velocities.motion_columns import SPEED_UNITS
from .common import table_options
from .networks import add_outcome_options, deliver_outcome


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "velocities",
        metavar="VELOCITIES",
        help="id,e,n or id,lon,lat, then ve,vn,sve,svn; or a station file",
    )
    add("--velocity-unit", choices=SPEED_UNITS, help="where the header states none (default m/yr)")
    add("--block", metavar="COLUMN", help="names each point's block (default: block)")
    add("--triangles", action="store_true", help="also the strain of each Delaunay triangle")
    add(
        "--in-space",
        action="store_true",
        help="all twelve rates, from heights and vertical velocities",
    )
    add("--datum", metavar="ID,ID", help="take the velocities relative to these points or blocks")
    add("--grid-north", action="store_true", help="the velocities are along the axes of --crs")
    add_outcome_options(parser)


def run(arguments: Namespace) -> None:
    field = read_velocities(
        arguments.velocities,
        crs=arguments.crs,
        unit=arguments.velocity_unit,
        block=arguments.block,
        grid_north=arguments.grid_north,
        options=table_options(arguments),
    )
    analysis = analyse_strain(
        field,
        triangles=arguments.triangles,
        in_space=arguments.in_space,
        datum=arguments.datum,
        significance=arguments.significance,
    )
    deliver_outcome(analysis, arguments, [arguments.velocities])
