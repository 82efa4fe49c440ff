"""The options and the output that the commands share."""

from __future__ import annotations

import io
import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable
from typing import Any

from ..core.formats.notation import NOTATIONS
from ..core.formats.reader import TableOptions
from ..core.formats.text import decode
from ..core.geodesy.heights import Z_MODES
from ..core.jobs.table import TableJob
from ..core.jobs.table_output import save_table, send_table
from ..core.reports.sections import Section
from ..core.routes.applying import Application
from ..core.routes.parameters import CONVENTIONS

CRS_FORMS = "EPSG:code, WKT, or UTM on a frame such as 'ITRF2008 / UTM 17S'"
FILE_FORMS = "SINEX, SSC, CRD, or a result of CSRS-PPP, OPUS, RTKLIB or NGL"
TRANSFORMATION_FORMS = "a saved name, a file, EPSG:code, a pipeline or 'tx=… ty=… tz=…'"


def add_table_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("reading tables")
    group.add_argument(
        "--columns",
        metavar="NAMES",
        help="every column in order (id,y,x or PNEZD), or meaning=header pairs (x=Este,y=Norte)",
    )
    group.add_argument("--encoding", help="such as cp1250, for a file that is not Unicode")
    group.add_argument("--decimal", metavar="point|comma", help="the decimal mark")
    group.add_argument("--sheet", metavar="NAME", help="of an xlsx or ods file that has several")


def table_options(arguments: Namespace) -> TableOptions:
    return TableOptions(arguments.columns, arguments.encoding, arguments.decimal, arguments.sheet)


def add_table_output(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="write the table here; .xlsx gives a workbook"
    )
    parser.add_argument(
        "--notation",
        choices=NOTATIONS,
        default="plain",
        help="input keeps the table's separator, decimal mark, encoding and angles",
    )
    parser.add_argument("--json", action="store_true", help="write JSON in place of CSV")


def add_settings(parser: ArgumentParser) -> None:
    """What is needed to open a transformation, wherever one is named."""
    add = parser.add_argument
    add("--convention", choices=CONVENTIONS, help="of the rotations of typed parameters")
    add(
        "--grids",
        action="append",
        default=[],
        metavar="DIR",
        help="a folder of official grids under PROJ's file names",
    )


def add_z_mode(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--z-mode",
        choices=Z_MODES,
        default="auto",
        help="auto transforms Z where the CRS makes it geocentric or ellipsoidal, else keeps it",
    )


def add_transformation(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("transformation", metavar="TRANSFORMATION", help=TRANSFORMATION_FORMS)
    add("--inverse", action="store_true", help="go from target to source")
    add("--crs", help=f"of the input, if not the transformation's own: {CRS_FORMS}")
    add("--to-crs", help="of the result, if not the transformation's own")
    add("--epoch", help="of the data, for a transformation that depends on it")
    add_settings(parser)
    add_z_mode(parser)


def application(arguments: Namespace) -> Application:
    return Application(
        arguments.transformation,
        arguments.inverse,
        arguments.convention,
        arguments.z_mode,
        arguments.epoch,
        arguments.grids,
    )


def print_notes(notes: Iterable[str] = (), warnings: Iterable[str] = ()) -> None:
    for line in (*notes, *(f"Warning: {warning}" for warning in warnings)):
        print(line, file=sys.stderr)


def json_text(document: Any) -> str:
    return json.dumps(document, indent=1, ensure_ascii=False, allow_nan=False) + "\n"


def print_results(
    arguments: Namespace,
    document: Callable[[], Any],
    sections: Callable[[], Iterable[Section]],
    warnings: Iterable[str],
) -> None:
    if arguments.json:
        sys.stdout.write(json_text(document()))
    else:
        print("\n\n".join(section.as_text() for section in sections()))
    sys.stdout.flush()  # before the notes, where both go to one place
    print_notes(warnings=warnings)


def deliver(
    job: TableJob,
    arguments: Namespace,
    inputs: Iterable[str | None],
    progress: Callable[[float], None],
) -> None:
    """Write a transformed table where the options say, and its notes to standard error."""
    if arguments.output:
        save_table(job, arguments.output, arguments.notation, inputs, progress, arguments.json)
    else:
        sys.stdout.flush()
        # A program that calls main() may have put a stream of text in its place.
        stream = getattr(sys.stdout, "buffer", None) or io.BytesIO()
        send_table(job, stream, arguments.notation, progress, arguments.json)
        if not hasattr(sys.stdout, "buffer") and isinstance(stream, io.BytesIO):
            sys.stdout.write(decode(stream.getvalue(), "")[0])
        sys.stdout.flush()
    print_notes(job.notes, job.warnings)
