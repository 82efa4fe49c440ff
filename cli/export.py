"""Write a transformation for PROJ, GDAL, PostGIS and other software."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from ..core.exchange.export import FORMATS, GRID_TOLERANCE, export_transformation
from .common import add_transformation, application, json_text, print_notes


def add_arguments(parser: ArgumentParser) -> None:
    add_transformation(parser)
    add = parser.add_argument
    add("--format", required=True, choices=FORMATS)
    add("-o", "--output", metavar="FILE", help="needed for a grid")
    add("--tolerance", type=float, default=GRID_TOLERANCE, metavar="METRES", help="of a grid")
    add(
        "--extent",
        type=float,
        nargs=4,
        metavar=("W", "S", "E", "N"),
        help="in degrees; else the fit's",
    )
    add("--json", action="store_true", help="print the export, its commands and its error as JSON")


def run(arguments: Namespace) -> None:
    result = export_transformation(
        application(arguments).transformer(arguments.crs, arguments.to_crs),
        arguments.format,
        arguments.output,
        tolerance=arguments.tolerance,
        extent=arguments.extent,
        inputs=[arguments.transformation],
    )
    if arguments.json:
        sys.stdout.write(json_text(asdict(result)))
        return
    if not arguments.output:
        print(result.text)
    print_notes(
        [*result.notes, *(f"\n{name}:\n{line}" for name, line in result.commands.items())],
        result.warnings,
    )
