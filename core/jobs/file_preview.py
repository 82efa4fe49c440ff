"""A file's first rows with the meaning of each column, as a run would read them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import ClassVar

import numpy as np
from pyproj import CRS

from ..base.errors import DatumError
from ..base.i18n import tr
from ..fitting.control_points import ControlPoints
from ..fitting.control_sides import find_sides
from ..fitting.georeferencer import georeferencer_crs
from ..formats.cells import Cells, read_cells
from ..formats.column_choices import ColumnChoices
from ..formats.coordinates import CoordinateColumns
from ..formats.gnss.reader import is_gnss_file
from ..formats.layout import Record
from ..formats.notation_doubts import notation_warnings
from ..formats.point_rows import rows_with
from ..formats.reader import TableOptions, table_of
from ..formats.spreadsheets import SheetChoiceError
from ..formats.stations.reader import is_station_file
from ..formats.table import Table
from ..frames.point_files import read_points
from ..routes.datums import datum_of
from ..routes.header_datums import stated_crs, suggested_crs
from ..routes.request import RouteRequest
from ..routes.table_reading import TableReading, held_against, read_positions, taken_line
from ..steps.transformer import Transformer
from .setting_names import offered_columns
from .table_request import TableRequest

_ROWS = 100  # that are shown


@dataclass(frozen=True)
class FileView:
    """``options`` are those that read the file so, and ``offers`` other values for their columns.
    With no ``choices``, the file's format fixes its columns."""

    options: TableOptions
    header: Sequence[str] = ()
    body: Sequence[Record] = ()
    meanings: Sequence[str] = ()
    choices: ColumnChoices | None = None
    sheets: Sequence[str] = ()
    sheet: str = ""
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()
    problem: str = ""
    offers: Sequence[str] = ()


@dataclass(eq=False)
class FileViewer:
    """Subclasses read the table as their job does. ``prefixes`` are those of its sides."""

    path: str
    _cells: dict[tuple[str | None, str | None], Cells] = field(default_factory=dict, init=False)
    prefixes: ClassVar[tuple[str, ...]] = ("",)

    def sides(self, table: Table, options: TableOptions) -> dict[str, CoordinateColumns]:
        raise NotImplementedError

    def findings(self, cells: Cells, options: TableOptions) -> tuple[list[str], list[str]]:
        """Notes and warnings. The first point as numbers shows a wrong decimal mark at a glance."""
        raise NotImplementedError

    def view(self, options: TableOptions) -> FileView:
        view = FileView(options)
        try:
            cells = self._read(options)
            sheet = cells.sheet if len(cells.sheets) > 1 else None
            options = replace(options, sheet=sheet)
            view = FileView(options, sheets=cells.sheets, sheet=cells.sheet)
            choices = ColumnChoices.of(cells, options, lambda table: self.sides(table, options))
        except DatumError as error:
            return replace(view, problem=str(error))
        header = ["\n".join(filter(None, two)) for two in zip(choices.groups, choices.header)]
        view = replace(view, header=header, body=choices.body[:_ROWS], choices=choices)
        return self.corrected(view, choices.meanings)

    def corrected(self, view: FileView, meanings: Sequence[str]) -> FileView:
        """The same file, with the meanings that the user gave its columns."""
        if (choices := view.choices) is None:
            return view
        options = replace(choices.options, columns=choices.option(meanings))
        view = replace(view, options=options, meanings=meanings, notes=(), warnings=(), problem="")
        try:
            notes, warnings = self.findings(choices.cells, options)
            view = replace(view, notes=notes, warnings=warnings)
        except DatumError as error:
            view = replace(view, problem=str(error))
        proposed = offered_columns(" ".join([view.problem, *view.warnings]))
        offers = [one for one in proposed if _is_for(one, choices.header)]
        return replace(view, offers=offers)

    def _read(self, options: TableOptions) -> Cells:
        """A workbook with several sheets opens at its first."""
        if (cells := self._cells.get((options.encoding, options.sheet))) is None:
            try:
                cells = read_cells(self.path, options.encoding, options.sheet)
            except SheetChoiceError as choice:
                cells = read_cells(self.path, options.encoding, choice.names[0])
            self._cells = {(options.encoding, name): cells for name in (options.sheet, cells.sheet)}
        return cells


@dataclass(eq=False)
class DataViewer(FileViewer):
    """Of points to transform. The ``origin`` has their CRS or frame, as far as they are given."""

    origin: RouteRequest = field(default_factory=RouteRequest)

    def view(self, options: TableOptions) -> FileView:
        try:
            is_gnss = not options.columns and is_gnss_file(self.path, options.encoding)
            if not (is_gnss or is_station_file(self.path)):
                return super().view(options)
            frame = self.origin.origin.frame if self.origin.crs or self.origin.source else None
            table = read_points(self.path, options, frame=frame)[0]
        except DatumError as error:
            return FileView(options, problem=str(error))
        rows = range(min(len(table), _ROWS))
        body = [(table.row_numbers[row], list(table.rows[row])) for row in rows]
        note = tr("The file's format says what its columns are.")
        return FileView(options, table.header, body, notes=[*table.notes, note])

    def sides(self, table: Table, options: TableOptions) -> dict[str, CoordinateColumns]:
        return {"": self._reading(table).columns}

    def findings(self, cells: Cells, options: TableOptions) -> tuple[list[str], list[str]]:
        table = table_of(cells, options, in_blocks=True)
        reading = self._reading(table)
        columns, crs = reading.columns, reading.crs
        is_angular = columns.are_named_as_angles
        notes = [taken_line(table, {"": columns}, {"epoch": table.find("epoch")})]
        if rows := rows_with(columns):
            crs = crs or (CRS.from_epsg(4326) if is_angular else None)
            first = columns.on(table.only(rows)).read(crs, optional_z=True)[:, 0]
            numbers = ", ".join(f"{value:.12g}" for value in first[np.isfinite(first)])
            notes.append(tr("The first point is ({numbers}).").format(numbers=numbers))
        if reading.crs is None:
            notes.append(tr("Give the CRS, and the columns are also held against it."))
            if hint := suggested_crs(columns):
                notes[-1] += " " + tr("The headers suggest {crs}.").format(crs=hint)
        doubts = reading.warnings if reading.crs else notation_warnings(columns, is_angular)
        return [*notes, *table.notes], list(doubts)

    def _reading(self, table: Table) -> TableReading:
        if self.origin.crs or self.origin.source or stated_crs(table):
            return TableRequest(table, self.origin).reading
        return read_positions(table, lambda _: None)


@dataclass(eq=False)
class ControlViewer(FileViewer):
    """``read`` gives the control points under some options, as the fit will have them."""

    read: Callable[[TableOptions], ControlPoints]
    source_crs: CRS | None = None
    target_crs: CRS | None = None
    prefixes = ("src_", "dst_")

    def sides(self, table: Table, options: TableOptions) -> dict[str, CoordinateColumns]:
        crss = self.source_crs, self.target_crs or georeferencer_crs(self.path, table, options)[0]
        sides = dict(zip(self.prefixes, find_sides(table, *crss)))
        for prefix, crs in zip(self.prefixes, crss):
            with suppress(DatumError):  # the findings say what is wrong
                sides[prefix] = held_against(sides[prefix], crs, prefix)[0]
        return sides

    def findings(self, cells: Cells, options: TableOptions) -> tuple[list[str], list[str]]:
        points = self.read(options)
        first = (f"{value:.12g}" for value in (*points.source[:2, 0], *points.target[:2, 0]))
        text = tr("Rows: {count}. The first leads from ({0}, {1}) to ({2}, {3}).")
        return [points.reading, text.format(*first, count=len(points))], list(points.warnings)


def origin_of(transformer: Transformer) -> RouteRequest:
    """What points with no CRS are taken to be in. A geocentric start serves for degrees too."""
    crs = transformer.source_crs
    if crs and crs.is_geocentric and (datum := datum_of(crs)).is_registered:
        return RouteRequest(source=datum.name)
    return RouteRequest(crs)


def _is_for(columns: str, header: Sequence[str]) -> bool:
    """A message's example of a list is no reading of this table."""
    return "=" in columns or (any(header) and columns.count(",") + 1 == len(header))
