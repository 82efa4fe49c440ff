"""A layer through a transformer. Written once, for every kind of transformation."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timezone
from itertools import islice

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsFeedback,
    QgsGeometry,
    QgsLayerMetadata,
    QgsRectangle,
    QgsWkbTypes,
)

from ..core.epochs import decimal_years, format_epoch
from ..core.errors import Cancelled, DatumError, naming_points
from ..core.i18n import tr
from ..core.resources import version
from ..core.transformation import Points
from ..core.transformer import Transformer
from ..core.wkb import Vertices
from .compat import plain_value
from .crs import to_qgis
from .output import Draft
from .snapshot import LayerSnapshot

# A batch is large enough for numpy to pay, and small enough for Cancel to answer at once.
_BATCH_FEATURES = 5000
_BATCH_BYTES = 4_000_000


@dataclass(frozen=True)
class LayerJob:
    """``epoch`` labels the result's CRS. ``epoch_field`` gives each feature its own."""

    source: LayerSnapshot
    transformer: Transformer
    result_name: str
    epoch: float | None = None
    epoch_field: str | None = None
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if self.source.wkb_type == QgsWkbTypes.Type.NoGeometry:
            raise DatumError(
                tr("{layer} has no geometry. Load it as a point layer first.").format(
                    layer=self.source.name
                )
            )
        if self.epoch_field:
            self.source.field_index(self.epoch_field)

    @property
    def may_have_z(self) -> bool:
        kind = self.source.wkb_type
        return bool(QgsWkbTypes.hasZ(kind) or kind == QgsWkbTypes.Type.Unknown)

    def describe(self) -> list[str]:
        return self.transformer.describe(self.may_have_z)

    def draft(self, feedback: QgsFeedback) -> Draft:
        """The result. Its features are computed while it is being written."""
        source = self.source
        draft = Draft(
            self.result_name,
            source.fields,
            source.wkb_type,
            to_qgis(self.transformer.target_crs, self.epoch),
            (),
            source.style,
            QgsLayerMetadata(source.metadata),
            source.key_fields,
            [*self.warnings, *self.transformer.warnings],
        )
        draft.batches = self._transformed(draft, feedback)
        return draft

    def centre(self, extent: QgsRectangle) -> Points | None:
        """A point that stands for the layer in a preview, with the first features' middle epoch."""
        sample = [f for f in islice(self.source.features(), 100) if not f.geometry().isEmpty()]
        if not sample:
            return None
        xyz = Vertices([f.geometry().asWkb().data() for f in sample]).xyz.mean(axis=1)
        crs = self.transformer.source_crs
        if crs and not crs.is_geocentric:
            xyz[:2] = extent.center().x(), extent.center().y()
        epochs = self._epochs_of(sample)
        return Points(xyz[:, None], None if epochs is None else np.median(epochs, keepdims=True))

    def _epochs_of(self, features: list[QgsFeature]) -> np.ndarray | None:
        if not self.epoch_field:
            return None
        index = self.source.field_index(self.epoch_field)
        values = np.array([plain_value(feature[index]) for feature in features], dtype=object)
        with naming_points(
            lambda i: tr("{feature}, field {field}").format(
                feature=self.source.feature_name(features[i].id()), field=self.epoch_field
            )
        ):
            return decimal_years(values)

    def _transformed(self, draft: Draft, feedback: QgsFeedback) -> Iterator[list[QgsFeature]]:
        done, epochs_seen = 0, []
        for features, geometries in _batches(self.source, feedback):
            epochs = self._transform(features, geometries, draft.warnings)
            if epochs is not None and len(epochs):
                epochs_seen += [epochs.min(), epochs.max()]
            yield features
            done += len(features)
            feedback.setProgress(100 * done / max(self.source.count, done))
        if feedback.isCanceled():
            raise Cancelled
        lines = self.describe()
        if epochs_seen:
            lines.append(
                tr("Epochs from the field {field}: {first} to {last}.").format(
                    field=self.epoch_field,
                    first=format_epoch(min(epochs_seen)),
                    last=format_epoch(max(epochs_seen)),
                )
            )
        draft.metadata.addHistoryItem(history_line([*lines, *draft.warnings]))
        draft.metadata.setCrs(draft.crs)

    def _transform(
        self, features: list[QgsFeature], geometries: list[bytes], warnings: list[str]
    ) -> np.ndarray | None:
        """Give the features their new geometries, and return the epochs of their vertices."""
        with naming_points(lambda i: self.source.feature_name(features[i].id())):
            vertices = Vertices(geometries)
        placed, owner = np.unique(vertices.owner, return_inverse=True)
        moving = [features[index] for index in placed]  # the others need no epoch
        epochs = self._epochs_of(moving)
        epochs = None if epochs is None else epochs[owner]
        if not vertices.has_z.all():
            self.transformer.require_no_z_needed()
        with naming_points(lambda i: self.source.feature_name(moving[owner[i]].id())):
            result = self.transformer.apply(Points(vertices.xyz, epochs), warnings)
        rewritten = vertices.geometries_with(result.xyz)
        for feature, index in zip(moving, placed.tolist()):
            geometry = QgsGeometry()
            geometry.fromWkb(rewritten[index])
            feature.setGeometry(geometry)
        return epochs


def history_line(sentences: list[str]) -> str:
    today = datetime.now(timezone.utc).date().isoformat()
    return " ".join([f"{today} Datum Workbench {version()}:", *sentences])


def _batches(
    source: LayerSnapshot, feedback: QgsFeedback
) -> Iterator[tuple[list[QgsFeature], list[bytes]]]:
    features, geometries, size = [], [], 0
    for feature in source.features():
        wkb = feature.geometry().asWkb().data()
        features.append(feature)
        geometries.append(wkb)
        size += len(wkb)
        if len(features) >= _BATCH_FEATURES or size >= _BATCH_BYTES:
            if feedback.isCanceled():
                raise Cancelled
            yield features, geometries
            features, geometries, size = [], [], 0
    if features:
        yield features, geometries
