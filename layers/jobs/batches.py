"""A layer's features, some at a time, with their values as the source holds them."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import QgsFeature, QgsFeedback

from ...core.base.errors import Cancelled, DatumError, listing
from ...core.base.i18n import tr
from ..compat import new_field
from ..io.draft import Draft
from ..io.snapshot import LayerSnapshot

# A batch is large enough for numpy to pay, and small enough for Cancel to answer at once.
_BATCH_FEATURES = 2000
_BATCH_BYTES = 1_000_000


def whole_batches(
    source: LayerSnapshot, draft: Draft, feedback: QgsFeedback
) -> Iterator[list[QgsFeature]]:
    """The draft gets the source's schema before the first, and the fields that QGIS cannot read."""
    done = 0
    with source.origin() as origin:
        if source.edits.pending and origin.schema.columns:
            text = tr("New features of {layer} get their {names} only when saved. Save the edits.")
            raise DatumError(text.format(layer=source.name, names=listing(source.edits.pending)))
        draft.schema = origin.schema_after(source.edits)
        draft.warnings += origin.warnings(source.edits)
        for name in origin.unseen:
            draft.fields.append(new_field(name, str))
        for features in _batches(source):
            if feedback.isCanceled():
                raise Cancelled
            origin.restore(features, draft.fields, source.edits)
            yield features
            done += len(features)
            feedback.setProgress(50 * done / max(source.count, done))
    if feedback.isCanceled():
        raise Cancelled
    if done < source.count:  # as when a connection breaks, of which QGIS says nothing
        text = tr(
            "QGIS counts {count} features in {layer}, and gave {done}. If the layer has not "
            "changed meanwhile, check its source."
        )
        draft.warnings.append(text.format(count=source.count, layer=source.name, done=done))


def _batches(source: LayerSnapshot) -> Iterator[list[QgsFeature]]:
    features, size = [], 0
    for feature in source.features():
        features.append(feature)
        size += feature.geometry().wkbSize()
        if len(features) >= _BATCH_FEATURES or size >= _BATCH_BYTES:
            yield features
            features, size = [], 0
    if features:
        yield features
