"""Compare campaigns: velocities, and the points that moved."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..core.jobs.network_request import gathered_campaigns
from ..core.network.comparison import compare_campaigns
from .common import table_options
from .networks import add_outcome_options, deliver_outcome


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "campaigns",
        metavar="CAMPAIGN",
        nargs="+",
        help="saved by adjust, SINEX, or a table id,x,y[,z],sigma,date",
    )
    add(
        "--defect",
        type=int,
        metavar="N",
        help="1, 2, 3, 4, 6, 7 or 12; 0 if the campaigns are in one datum",
    )
    add(
        "--datum",
        metavar="ID,ID",
        help="points or blocks; by default the largest congruent group",
    )
    add("--epochs", metavar="E,E", help="for the campaigns that have none, in order")
    add("--only", metavar="E,E", help="compare only the campaigns at these epochs")
    add(
        "--each-point",
        action="store_true",
        help="the significance level is each point's, not that of all together",
    )
    add("--a-priori", action="store_true", help="do not scale the sigmas by sigma0")
    add_outcome_options(parser)


def run(arguments: Namespace) -> None:
    comparison = compare_campaigns(
        gathered_campaigns(
            arguments.campaigns,
            arguments.epochs,
            arguments.only,
            arguments.crs,
            table_options(arguments),
        ),
        defect=arguments.defect,
        datum=arguments.datum,
        significance=arguments.significance,
        each_point=arguments.each_point,
        a_priori=arguments.a_priori,
    )
    deliver_outcome(comparison, arguments, arguments.campaigns)
