"""What a planned network could detect, in each of several datums."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from .networks import add_network_options, add_outcome_options, deliver_outcome, network_request


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("points", metavar="POINTS", help="id,x,y[,z][,role][,block], with postulated ve,vn[,vu]")
    add_network_options(parser, planned=True)
    add(
        "--movement",
        metavar="TEXT",
        help="such as 'II: vn=0.002 rotation=-1e-6', in place of ve, vn, vu",
    )
    add("--years", type=float, default=1.0, help="between the two campaigns (default 1)")
    add("--defect", type=int, metavar="N", help="1, 2, 3, 4, 6, 7 or 12")
    add(
        "--datum",
        metavar="ID,ID",
        action="append",
        default=[],
        help="points or blocks; repeat it to compare datums",
    )
    add_outcome_options(parser)


def run(arguments: Namespace) -> None:
    request = network_request(arguments)
    design = request.design(
        arguments.movement,
        ";".join(arguments.datum),
        years=arguments.years,
        defect=arguments.defect,
        significance=arguments.significance,
    )
    deliver_outcome(design, arguments, request.files)
