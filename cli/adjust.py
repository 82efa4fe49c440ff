"""Adjust one campaign of baselines, distances and height differences."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ..core.network.adjustment import adjust_network
from .networks import add_network_options, add_outcome_options, deliver_outcome, network_request


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "points",
        metavar="POINTS",
        nargs="?",
        help="id,x,y,z,role[,block], with role fixed, datum or new",
    )
    add_network_options(parser)
    add("--epoch", help="a decimal year or a date")
    add("--free", action="store_true", help="take the fixed points as datum points")
    add("--datum", metavar="ID,ID", help="adjust free on these points or blocks")
    add("-o", "--output", metavar="CAMPAIGN.json", help="save the campaign here")
    add_outcome_options(parser)


def run(arguments: Namespace) -> None:
    request = network_request(arguments)
    adjustment = adjust_network(
        request.network(),
        epoch=arguments.epoch,
        free=arguments.free,
        datum=arguments.datum,
        significance=arguments.significance,
    )
    deliver_outcome(adjustment, arguments, request.files, [(arguments.output, adjustment.to_json)])
