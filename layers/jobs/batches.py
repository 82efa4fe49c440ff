"""A layer's features, some at a time, with their values as the source holds them."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsFeature, QgsFeedback

from ...core.base.errors import Cancelled, DatumError, PointError, listing
from ...core.base.i18n import tr
from ...core.formats.wkb import Joined, Vertices
from ..compat import new_field
from ..io.columns import Kind, column_of
from ..io.draft import Draft, FeatureRows
from ..io.gpkg_rows import UnusualRowsError, reading
from ..io.origin import FeatureTable
from ..io.snapshot import LayerSnapshot
from ..io.writers.shape_types import Shape, ShapeType, family_of

# A batch is large enough for numpy to pay, and small enough for Cancel to answer at once.
_BATCH_FEATURES = 20_000
_BATCH_BYTES = 2_000_000
_HEAVY_FEATURES = 2000  # with many fields, or binary ones, which may hold photographs
_MANY_FIELDS = 20


@dataclass(frozen=True)
class StoredRows:
    """Features that were read by SQL. The first column of ``rows`` is the key, as in QGIS."""

    rows: FeatureRows
    vertices: Vertices

    @classmethod
    def of(cls, rows: FeatureRows, kind: ShapeType) -> StoredRows:
        """QGIS or GDAL may alter any geometry but a regular one of the layer's own ``kind``."""
        try:
            vertices = Vertices(rows.shapes)
        except PointError:
            raise UnusualRowsError from None
        is_own = (Joined.of(rows.shapes).codes == kind.code).all()
        if not (is_own and vertices.regular and np.isfinite(vertices.xyz).all()):
            raise UnusualRowsError
        if family_of(kind.flat) == Shape.POLYGON and not vertices.are_rings:  # QGIS closes them
            raise UnusualRowsError
        return cls(replace(rows, values=[rows.ids, *rows.values]), vertices)

    def __len__(self) -> int:
        return len(self.rows.ids)

    def moved_to(self, xyz: np.ndarray) -> FeatureRows:
        shapes, envelopes = self.vertices.joined_with(xyz), self.vertices.envelopes(xyz)
        return replace(self.rows, shapes=shapes, envelopes=envelopes)


def whole_batches(
    source: LayerSnapshot, draft: Draft, feedback: QgsFeedback, as_rows: bool = False
) -> Iterator[list[QgsFeature] | StoredRows]:
    """The draft gets the source's schema before the first, and the fields that QGIS cannot read.
    With ``as_rows``, a GeoPackage is read by SQL for as long as that gives the same."""
    done = 0
    with source.origin() as origin:
        if source.edits.pending and origin.schema.columns:
            text = tr("New features of {layer} get their {names} only when saved. Save the edits.")
            raise DatumError(text.format(layer=source.name, names=listing(source.edits.pending)))
        draft.schema = origin.schema_after(source.edits)
        draft.warnings += origin.warnings(source.edits)
        for name in origin.unseen:
            draft.fields.append(new_field(name, str))
        with closing(_batches(source, origin.table if as_rows else None)) as batches:
            for batch in batches:
                if feedback.isCanceled():
                    raise Cancelled
                if isinstance(batch, list):
                    origin.restore(batch, draft.fields, source.edits)
                    origin.look_for_damage(batch, source.edits)
                yield batch
                done += len(batch)
                feedback.setProgress(50 * done / max(source.count, done))
        draft.warnings += origin.damage_warnings(source.name)
    if feedback.isCanceled():
        raise Cancelled
    if done < source.count:  # as when a connection breaks, of which QGIS says nothing
        text = tr(
            "QGIS counts {count} features in {layer}, and gave {done}. If the layer has not "
            "changed meanwhile, check its source."
        )
        draft.warnings.append(text.format(count=source.count, layer=source.name, done=done))


def _batches(
    source: LayerSnapshot, table: FeatureTable | None
) -> Generator[list[QgsFeature] | StoredRows, None, None]:
    """Both ways end a batch at the same feature, so the gate sees the same points together."""
    last, most = None, _most_features(source)
    if table and _is_table(source, table):
        kind = ShapeType.of(source.wkb_type)
        most_bytes = None if kind.flat == Shape.POINT else _BATCH_BYTES  # points never reach it
        with suppress(UnusualRowsError), reading(table) as reader:
            while (rows := reader.read(most, most_bytes)).ids:
                yield StoredRows.of(rows, kind)
                last = rows.ids[-1]
            return
    features, size = [], 0
    for feature in source.features():
        if last is not None and feature.id() <= last:
            continue
        features.append(feature)
        size += feature.geometry().wkbSize()
        if len(features) >= most or size >= _BATCH_BYTES:
            yield features
            features, size = [], 0
    if features:
        yield features


def _most_features(source: LayerSnapshot) -> int:
    kinds = [column_of(field).kind for field in source.fields]
    is_heavy = len(kinds) > _MANY_FIELDS or Kind.BINARY in kinds
    return _HEAVY_FEATURES if is_heavy else _BATCH_FEATURES


def _is_table(source: LayerSnapshot, table: FeatureTable) -> bool:
    """The file may have been given other fields since QGIS opened it."""
    names = [table.key, *(column.name for column in table.columns)]
    return (
        source.is_as_stored and source.fields.names() == names and source.key_fields == (table.key,)
    )
