"""A spooled draft, made ready for one format."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

import numpy as np

from ..columns import Column, Kind, free_name
from ..draft import FeatureRows
from ..snapshot import with_renamed_fields
from .changes import Change, Changes
from .fields import fitted_fields
from .formats import GEOJSON, POSTGIS, Format
from .shapes import Shapes
from .spool import Spool, Tally


class Parcel:
    """``keeps_ids`` if the features' ids are written as such. The source's column for them is then
    no field of a database, but its key, which is called ``key_name``."""

    def __init__(self, spool: Spool, form: Format) -> None:
        self.spool, self.draft, self.form, self.changes = spool, spool.draft, form, Changes()
        known = spool.ids[spool.ids >= 0]
        self._has_new = len(known) < spool.count
        self._next_id = int(known.max(initial=0)) + 1
        fit = all(int(end) in form.ids for end in (known.min(initial=1), self._next_id))
        is_lossless = spool.key is None or spool.tallies[spool.key].count == len(known)
        has_ids = self.draft.schema.has_ids and spool.key is None
        are_own = has_ids or spool.key is not None or not _are_places(known)
        self.keeps_ids = are_own and fit and is_lossless and bool(np.diff(np.sort(known)).all())
        self._key = spool.key if self.keeps_ids and form is not GEOJSON else None
        tallies = [tally for place, tally in enumerate(spool.tallies) if place != self._key]
        self._adds_ids = has_ids and not self.keeps_ids
        if self._adds_ids:
            name = free_name("id", {tally.column.name.lower() for tally in tallies})
            tallies.append(Tally(Column(name, Kind.INT64), len(known), largest=self._next_id))
            self.changes.add(Change.IDS_AS_FIELD, len(known), name)
        elif spool.key is not None and form.ids and not self.keeps_ids:
            self.changes.add(Change.IDS_AS_FIELD, spool.count, spool.tallies[spool.key].column.name)
        self.fields = fitted_fields(tallies, spool.count, form, self.changes)
        names = ((field.tally.column.name, field.column.name) for field in self.fields)
        if self.draft.style and (renamed := {old: new for old, new in names if old != new}):
            self.draft.style = with_renamed_fields(self.draft.style, renamed)
        self.shapes = Shapes(spool, form)
        taken = {column.name.lower() for column in self.columns}
        self.key = None if self._key is None else spool.tallies[self._key].column
        self.key_name = self._key_name(taken)
        self.geometry_name = free_name(self.draft.schema.geometry_name or "geom", taken)
        lost = [
            *self.draft.schema.other_rules,
            *(() if form is POSTGIS else self.draft.schema.checks),
        ]
        if form is not POSTGIS:
            lost += [f"UNIQUE{sql}" for is_unique, sql in self.draft.schema.indexes if is_unique]
        for rule in lost:
            self.changes.add(Change.RULES, name=rule)

    def _key_name(self, taken: set[str]) -> str:
        if self.key:
            return free_name(self.key.name, taken, self.form.name_bytes)
        usual = {"GPKG": "fid" if "fid" not in taken else "gpkg_fid", "OpenFileGDB": "OBJECTID"}
        return free_name(usual.get(self.form.driver, "fid"), taken)

    @property
    def columns(self) -> list[Column]:
        return [field.column for field in self.fields]

    @property
    def key_column(self) -> Column:
        return Column(self.key_name, self.key.kind if self.key else Kind.INT64)

    @property
    def is_in_order(self) -> bool:
        """Whether a database, which gives its features by their ids, gives them as written."""
        return not (self.keeps_ids and (np.diff(self.spool.ids, prepend=-1) <= 0).any())

    def to_write(self) -> Iterator[FeatureRows]:
        return self._rows(self.changes, 50, 80)

    def to_check(self) -> Iterator[FeatureRows]:
        return self._rows(Changes(), 80, 100)

    def _rows(self, changes: Changes, start: float, end: float) -> Iterator[FeatureRows]:
        new = count(self._next_id if self.keeps_ids else 1)
        for rows in self.spool.rows(start, end, without=self._key):
            ids = rows.ids
            if not self.keeps_ids or self._has_new:
                ids = [key if key >= 0 and self.keeps_ids else next(new) for key in ids]
            given = rows.values
            if self._adds_ids:
                given.append([key if key >= 0 else None for key in rows.ids])
            values = [field.converted(one, changes) for field, one in zip(self.fields, given)]
            if self.shapes.are_unchanged:
                yield FeatureRows(ids, values, rows.shapes, rows.envelopes)
            else:
                yield FeatureRows(ids, values, self.shapes.converted(rows.shapes, changes))


def _are_places(ids: np.ndarray) -> bool:
    """Whether they merely count the features, or the lines of a file with a header."""
    return not len(ids) or (ids[0] <= 2 and bool((np.diff(ids) == 1).all()))
