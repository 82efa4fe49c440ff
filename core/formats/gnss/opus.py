"""The reports of OPUS, the US National Geodetic Survey's service, as text or XML.

The text was checked against NGS's description of the output, and against real reports of OPUS
static and OPUS-RS. The XML was checked only against a program that reads NGS's schema 1.0.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from pathlib import PurePath
from xml.etree import ElementTree  # given no DOCTYPE, so no entities  # nosec B405

from ...base.i18n import tr
from .lines import Lines
from .records import (
    GEOCENTRIC_COLUMNS,
    GEOGRAPHIC_COLUMNS,
    GnssResult,
    ReportedPosition,
    degrees,
    epoch_cell,
    number,
    number_cell,
    place_cells,
    results_of_reports,
    sigma_cell,
)

KIND, XML_KIND = "OPUS", "OPUS XML"
SIGNATURE = r"(?m)^[> \t]*REF FRAME:.*\(EPOCH:|NGS OPUS(?:-RS)? SOLUTION REPORT"
XML_SIGNATURE = r"<(?:\w+:)?OPUS_SOLUTION\b"

_FRAME = re.compile(r"(\S{1,40}?) *\(EPOCH: *([\d.]+)\)")
_LABEL = re.compile(r"([XYZ]|LAT|[EW] LON|EL HGT):(.*)")
_LENGTH = re.compile(r"\s*(\S+?)\(m\)\s+(\S+?)\(m\)")
_ANGLE = re.compile(r"\s*(-?\d+\s+\d+\s+[\d.]+)\s+(\S+?)\(m\)")


@dataclass
class _Report:
    """``values`` has a value and its error for each of the ``frames``, under each label."""

    line: int
    station: str
    frames: list[tuple[str, str]]
    values: dict[str, list[tuple[str, str]]] = field(default_factory=dict)

    def estimates(self) -> list[ReportedPosition]:
        return [self._estimate(column) for column in range(len(self.frames))]

    def _estimate(self, column: int) -> ReportedPosition:
        is_geocentric = bool(self.values.keys() & {"X", "Y", "Z"})
        side = "W LON" if "W LON" in self.values else "E LON"
        labels = ("X", "Y", "Z") if is_geocentric else (side, "LAT", "EL HGT")
        (first, second, third), errors = zip(*(self.values[label][column] for label in labels))
        if is_geocentric:
            place = [number_cell(first), number_cell(second)]
        else:
            sign = -1 if side == "W LON" else 1
            place = place_cells(sign * degrees(first.split()), degrees(second.split()))
        frame, epoch = self.frames[column]
        sigmas = [error and sigma_cell(error) for error in errors]
        return ReportedPosition(
            self.line,
            self.station,
            frame.replace("NAD_83", "NAD83"),
            GEOCENTRIC_COLUMNS if is_geocentric else GEOGRAPHIC_COLUMNS,
            [*place, number_cell(third), epoch_cell(number(epoch)), *sigmas],
        )


def read_report(lines: Lines) -> list[GnssResult]:
    """A result for each column: the ITRF at the time of observation, and NAD83 at its epoch."""
    reports: list[_Report] = []
    station, sigma_reports = PurePath(lines.name).stem, set()
    with lines.reading(KIND):
        for line in lines:
            line = " ".join(line.lstrip(">").split())
            if "1-sigma" in line or "OPUS-RS SOLUTION" in line:
                sigma_reports.add(len(reports))
            elif observed := re.match(r"RINEX FILE: ?(\S+)", line):
                station = observed[1]
            elif line.startswith("REF FRAME:"):
                frames = _FRAME.findall(line.partition(":")[2])
                if not frames:
                    raise ValueError
                reports.append(_Report(lines.number, station, frames))
            elif reports and (found := _LABEL.match(line)) and found[1] not in reports[-1].values:
                pattern = _ANGLE if found[1].endswith(("LAT", "LON")) else _LENGTH
                values = pattern.findall(found[2][:400])
                if len(values) != len(reports[-1].frames):
                    raise ValueError
                reports[-1].values[found[1]] = values
        notes = [] if len(sigma_reports) == len(reports) else [_peak_to_peak()]
        estimates = [report.estimates() for report in reports]
        return results_of_reports(estimates, lines.name, KIND, notes)


def read_xml(lines: Lines) -> list[GnssResult]:
    with lines.reading(XML_KIND):
        root = _root("\n".join(lines))
        station = (root.findtext(".//{*}RINEX_FILE") or PurePath(lines.name).stem).strip()
        estimates = []
        for position in root.iterfind(".//{*}POSITION"):
            frame, epoch = (position.findtext(f"{{*}}{tag}", "") for tag in ("REF_FRAME", "EPOCH"))
            report = _Report(1, station, [(frame.strip(), epoch.strip())])
            for axis in position.iterfind(".//{*}RECT_COORD/{*}COORDINATE"):
                if axis.get("UNIT", "m") != "m":
                    raise ValueError
                value = (axis.text or "").strip()
                report.values[axis.attrib["AXIS"]] = [(value, axis.get("UNCERTAINTY", ""))]
            estimates += report.estimates()
        if not estimates:
            raise ValueError
        return results_of_reports([estimates], lines.name, XML_KIND, [_peak_to_peak()])


def _root(text: str) -> ElementTree.Element:
    if "<!DOCTYPE" in text:  # entities, which can expand without end, need one
        raise ValueError
    try:
        return ElementTree.fromstring(text)  # nosec B314
    except ElementTree.ParseError:
        raise ValueError from None


def _peak_to_peak() -> str:
    return tr(
        "The sigmas are OPUS's figures as they stand. For a static session those are peak-to-peak "
        "ranges of three solutions, and not standard deviations."
    )
