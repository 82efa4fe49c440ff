"""Change a table of points, or a station file, to another frame or epoch."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..core.frames.named_frames import resolve_frame
from ..core.frames.stations import read_points
from ..core.geodesy.heights import Z_MODES
from ..core.jobs.table_request import change_table_frame
from ..core.velocities.motion_columns import SPEED_UNITS
from ..core.velocities.sources import OWN, velocity_model
from .common import CRS_FORMS, add_table_options, add_table_output, deliver, table_options


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "table",
        metavar="TABLE",
        help="id,x,y[,z][,vx,vy,vz][,epoch] or lon,lat[,h]; or SINEX, SSC, CRD",
    )
    add("--from", dest="source", required=True, metavar="FRAME", help="as ITRF2020; see: frames")
    add("--to", dest="target", required=True, metavar="FRAME", help="as ETRF2000 or 'SIRGAS 2000'")
    add("--epoch", help="a decimal year or a date; else the epoch column")
    add("--crs", help=f"of the table, else geocentric or lon,lat: {CRS_FORMS}")
    add("--to-crs", help="of the result; else the same kind on the target frame")
    add(
        "--z-mode",
        choices=Z_MODES,
        default="auto",
        help="auto transforms Z where the CRS makes it geocentric or ellipsoidal, else keeps it",
    )
    add("--ignore-rates", action="store_true", help="the 7-parameter variant, for comparison only")
    add = parser.add_argument_group("moving in time").add_argument
    add("--to-epoch", metavar="EPOCH", help="needs velocities")
    add(
        "--velocity",
        metavar="SOURCE",
        help="ITRF2020-PMM:SOAM, pole:LAT,LON,DEG_PER_MYR or a model file; else the table's own",
    )
    add("--velocity-frame", metavar="FRAME", help="of a pole, or of a file that names none")
    add("--velocity-unit", choices=SPEED_UNITS, help="of columns that state none; else m/yr")
    add("--add-velocities", action="store_true", help="write the model's as ve, vn and vu")
    add_table_output(parser)
    add_table_options(parser)


def run(arguments: Namespace) -> None:
    wanted = arguments.to_epoch or resolve_frame(arguments.target).epoch
    table, stations = read_points(arguments.table, table_options(arguments), wanted)
    velocity = arguments.velocity
    if velocity not in (None, OWN):
        velocity = velocity_model(velocity, arguments.velocity_frame, arguments.velocity_unit)
    result = change_table_frame(
        table,
        arguments.source,
        arguments.target,
        arguments.epoch,
        crs=stations.crs if stations and stations.frame else arguments.crs,
        target_crs=arguments.to_crs,
        z_mode=arguments.z_mode,
        target_epoch=arguments.to_epoch,
        velocity=velocity,
        velocity_unit=None if stations else arguments.velocity_unit,
        add_velocities=arguments.add_velocities,
        ignore_rates=arguments.ignore_rates,
    )
    deliver(result, arguments, [arguments.table, arguments.velocity])
