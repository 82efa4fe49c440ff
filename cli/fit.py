"""Fit a transformation to control points, and say how good it is."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace

from ..core.fitting.control_tables import read_control_points
from ..core.fitting.fit import fit_transformation
from ..core.fitting.models import MODELS
from ..core.fitting.summary import points_section, summary
from ..core.formats.files import refuse_overwriting
from .common import CRS_FORMS, add_table_options, json_text, print_notes, table_options


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "points", metavar="POINTS", help="id,src_x,src_y,dst_x,dst_y[,sigma][,role]"
    )
    parser.add_argument(
        "--dst-points", metavar="TABLE", help="targets as id,x,y, joined by id to sources in POINTS"
    )
    parser.add_argument("--model", required=True, help=", ".join(MODELS))
    parser.add_argument("--src-crs", help=f"of the sources, else plain metres: {CRS_FORMS}")
    parser.add_argument("--dst-crs", help="of the targets, else plain metres")
    parser.add_argument(
        "--check", type=float, default=0, metavar="SHARE", help="hold out check points, such as 0.3"
    )
    parser.add_argument("--seed", type=int, default=1, help="of the draw of check points")
    parser.add_argument("-o", "--output", metavar="FIT.json", help="save the fit")
    parser.add_argument("--json", action="store_true", help="print the results as JSON")
    add_table_options(parser)


def run(arguments: Namespace) -> None:
    points = read_control_points(
        arguments.points,
        target_path=arguments.dst_points,
        source_crs=arguments.src_crs,
        target_crs=arguments.dst_crs,
        options=table_options(arguments),
    )
    fit = fit_transformation(points, arguments.model, check=arguments.check, seed=arguments.seed)
    if arguments.output:
        refuse_overwriting(arguments.output, [arguments.points, arguments.dst_points])
        fit.save(arguments.output)
    if arguments.json:
        sys.stdout.write(json_text(fit.to_dict()))
    else:
        print("\n\n".join(section.as_text() for section in (*summary(fit), points_section(fit))))
    print_notes(warnings=fit.warnings)
